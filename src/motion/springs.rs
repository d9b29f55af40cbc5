//! VRM's spring bones, by the steps of its specification.

use glam::{Mat4, Quat, Vec3};

use super::physics::STEP;
use super::pose::turned_about;
use crate::character::Rig;
use crate::character::rig::Spring;

pub struct Springs {
    /// For each bone, its place among the rig's springs.
    of_bone: Vec<Option<usize>>,
    /// For each spring, in the space of its centre: where its tail is, and where it was a step before.
    tails: Vec<Option<[Vec3; 2]>>,
}

impl Springs {
    pub fn new(rig: &Rig) -> Self {
        let mut of_bone = vec![None; rig.bones.len()];
        for (index, spring) in rig.springs.iter().enumerate() {
            of_bone[spring.bone] = Some(index);
        }
        Self { of_bone, tails: vec![None; rig.springs.len()] }
    }

    /// Moves the tails on by one step, toward the pose that `still` is.
    pub fn step(&mut self, rig: &Rig, still: &[Mat4]) {
        let mut matrices = still.to_vec();
        let tails = &mut self.tails;
        swing(rig, &self.of_bone, &mut matrices, |index, head, resting| {
            let (spring, center) = (&rig.springs[index], center_of(&rig.springs[index], still));
            let [now, before] =
                tails[index].map_or([resting; 2], |tails| tails.map(|tail| center.transform_point3(tail)));
            let pull = (resting - head).normalize_or_zero() * spring.stiffness + spring.gravity;
            let at_length = |tail: Vec3| head + (tail - head).normalize_or_zero() * resting.distance(head);
            let mut next = at_length(now + (now - before) * (1.0 - spring.drag) + pull * STEP);
            for collider in spring.colliders.iter().filter_map(|collider| rig.colliders.get(*collider)) {
                let Some(matrix) = still.get(collider.bone) else { continue };
                let [start, end] = collider.ends.map(|end| matrix.transform_point3(end));
                let share = (next - start).dot(end - start) / start.distance_squared(end).max(1e-12);
                let (nearest, reach) = (start.lerp(end, share.clamp(0.0, 1.0)), collider.radius + spring.radius);
                if next.distance(nearest) < reach {
                    next = at_length(nearest + (next - nearest).normalize_or_zero() * reach);
                }
            }
            let to_center = center.try_inverse().unwrap_or(Mat4::IDENTITY);
            tails[index] = Some([next, now].map(|tail| to_center.transform_point3(tail)));
            next
        });
    }

    /// Turns each spring bone toward its tail. `share` is how much of the last step has passed.
    pub fn apply(&self, rig: &Rig, matrices: &mut [Mat4], share: f32) {
        let still = matrices.to_vec();
        swing(rig, &self.of_bone, matrices, |index, _, resting| match self.tails[index] {
            Some([now, before]) => center_of(&rig.springs[index], &still).transform_point3(before.lerp(now, share)),
            None => resting,
        });
    }
}

fn center_of(spring: &Spring, matrices: &[Mat4]) -> Mat4 {
    spring.center.and_then(|center| matrices.get(center).copied()).unwrap_or(Mat4::IDENTITY)
}

/// Turns each spring bone, with all below it, toward what `tail` makes of the spring, its head and its resting tail.
fn swing(rig: &Rig, of_bone: &[Option<usize>], matrices: &mut [Mat4], mut tail: impl FnMut(usize, Vec3, Vec3) -> Vec3) {
    let mut swings: Vec<Option<Mat4>> = vec![None; matrices.len()];
    for &bone in &rig.order {
        let mut swing = rig.bones[bone].parent.and_then(|parent| swings[parent]);
        if let Some(index) = of_bone[bone] {
            let above = swing.unwrap_or(Mat4::IDENTITY);
            let [head, resting] = [rig.bones[bone].position, rig.springs[index].tail]
                .map(|point| (above * matrices[bone]).transform_point3(point));
            if let (Some(from), Some(to)) =
                ((resting - head).try_normalize(), (tail(index, head, resting) - head).try_normalize())
            {
                swing = Some(turned_about(head, Quat::from_rotation_arc(from, to), head) * above);
            }
        }
        if let Some(swing) = swing {
            matrices[bone] = swing * matrices[bone];
        }
        swings[bone] = swing;
    }
}

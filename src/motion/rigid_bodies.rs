//! MMD's rigid bodies and joints. Bullet, which MMD itself uses, moves them in MMD's own space and units.

use glam::{EulerRot, Mat4, Quat, Vec3};
use mmd_anim_physics_bullet::{
    BulletError, BulletWorld, RigidBodyDesc, RigidBodyHandle, RigidBodyShape, SixDofSpringJointDesc, Transform,
};

use super::physics::STEP;
use super::pose::turned_about;
use crate::character::Rig;
use crate::character::rig::{BodyMode, BodyShape, FROM_MMD, Joint, RigidBody, rotation_of};

const SUBSTEPS: u32 = 2;
/// A bone that moves farther than this in one step has jumped, and what hangs from it goes along. In MMD's units.
const LONGEST_STRIDE: f32 = 8.0;
/// A body that gets this far from where its bone would hold it has been flung off, and is put back.
const FARTHEST_STRAY: f32 = 40.0;
/// By custom the last group is the floor's.
const FLOOR_GROUP: u16 = 15;

pub struct RigidBodies {
    world: BulletWorld,
    handles: Vec<RigidBodyHandle>,
    /// From MMD's space to the model's.
    to_model: Mat4,
    /// For each body, where its bone held it at the last step.
    held: Vec<Placement>,
    /// For each bone that a body moves, its swing a step ago and now.
    swings: Vec<Option<[Placement; 2]>>,
}

#[derive(Clone, Copy)]
struct Placement {
    position: Vec3,
    rotation: Quat,
}

impl Placement {
    const IDENTITY: Self = Self { position: Vec3::ZERO, rotation: Quat::IDENTITY };

    fn at_rest(body: &RigidBody) -> Self {
        Self { position: body.position, rotation: turn_of(body.angles) }
    }

    fn matrix(self) -> Mat4 {
        Mat4::from_rotation_translation(self.rotation, self.position)
    }

    fn moved(self, matrix: Mat4) -> Self {
        Self { position: matrix.transform_point3(self.position), rotation: rotation_of(&matrix) * self.rotation }
    }

    fn toward(self, other: Self, share: f32) -> Self {
        let rotation = self.rotation.slerp(other.rotation, share).normalize();
        Self { position: self.position.lerp(other.position, share), rotation }
    }
}

fn turn_of(angles: Vec3) -> Quat {
    Quat::from_euler(EulerRot::YXZ, angles.y, angles.x, angles.z)
}

/// Bullet turns about X first, then about Y, then about Z.
fn bullet_angles(angles: Vec3) -> [f32; 3] {
    let (z, y, x) = turn_of(angles).as_dquat().normalize().to_euler(EulerRot::ZYX);
    [x as f32, y as f32, z as f32]
}

fn body_description(body: &RigidBody) -> RigidBodyDesc {
    RigidBodyDesc {
        shape: match body.shape {
            BodyShape::Sphere { radius } => RigidBodyShape::Sphere { radius },
            BodyShape::Box { half_size } => RigidBodyShape::Box { half_extents: half_size.into() },
            BodyShape::Capsule { radius, height } => RigidBodyShape::Capsule { radius, height },
        },
        position: body.position.into(),
        rotation_euler: bullet_angles(body.angles),
        mass: if swings_freely(body) { body.mass.max(1e-4) } else { 0.0 },
        linear_damping: body.linear_damping,
        angular_damping: body.angular_damping,
        friction: body.friction,
        restitution: body.restitution,
        collision_group: body.group.into(),
        collision_mask: body.collides_with,
    }
}

fn joint_description(joint: &Joint, handles: &[RigidBodyHandle]) -> SixDofSpringJointDesc {
    SixDofSpringJointDesc {
        rigidbody_a: handles[joint.bodies[0]],
        rigidbody_b: handles[joint.bodies[1]],
        position: joint.position.into(),
        rotation_euler: bullet_angles(joint.angles),
        translation_lower_limit: joint.shift_limits[0].into(),
        translation_upper_limit: joint.shift_limits[1].into(),
        rotation_lower_limit: joint.turn_limits[0].into(),
        rotation_upper_limit: joint.turn_limits[1].into(),
        spring_translation_factor: joint.shift_stiffness.into(),
        spring_rotation_factor: joint.turn_stiffness.into(),
    }
}

fn swings_freely(body: &RigidBody) -> bool {
    body.mode != BodyMode::Kinematic && body.mass > 0.0
}

impl RigidBodies {
    /// The bodies in the rest pose, which `whole` moves as one.
    pub fn new(rig: &Rig, whole: Mat4) -> Result<Self, BulletError> {
        let mut world = BulletWorld::new()?;
        let handles = rig.bodies.iter().map(|body| world.add_rigidbody(body_description(body)));
        let handles: Vec<RigidBodyHandle> = handles.collect::<Result<_, _>>()?;
        // Bullet cannot solve a joint between two bodies that do not give.
        for joint in rig.joints.iter().filter(|joint| joint.bodies.iter().any(|body| swings_freely(&rig.bodies[*body])))
        {
            world.add_6dof_spring_joint(joint_description(joint, &handles))?;
        }
        let to_model = rig.placement * Mat4::from_scale(FROM_MMD);
        let whole = to_model.inverse() * whole * to_model;
        world.add_rigidbody(RigidBodyDesc {
            shape: RigidBodyShape::Box { half_extents: [2000.0, 1.0, 2000.0] },
            collision_group: FLOOR_GROUP,
            ..RigidBodyDesc::dynamic_sphere(1.0, [0.0, -1.0, 0.0], 0.0)
        })?;
        let held = rig.bodies.iter().map(|body| Placement::at_rest(body).moved(whole)).collect();
        let mut bodies = Self { world, handles, to_model, held, swings: vec![None; rig.bones.len()] };
        bodies.put_back();
        Ok(bodies)
    }

    /// Takes the bodies that follow bones to the pose `still` over so many steps, and lets the others swing.
    pub fn glide(&mut self, rig: &Rig, still: &[Mat4], steps: u32) {
        let from_model = self.to_model.inverse();
        let held_by_bone = |body: &RigidBody| match body.bone {
            Some(bone) => Placement::at_rest(body).moved(from_model * still[bone] * self.to_model),
            None => Placement::at_rest(body),
        };
        let goals: Vec<Placement> = rig.bodies.iter().map(held_by_bone).collect();
        let starts = std::mem::replace(&mut self.held, goals);
        let stride = starts.iter().zip(&self.held).map(|(start, goal)| start.position.distance(goal.position));
        if steps == 1 && stride.fold(0.0, f32::max) > LONGEST_STRIDE {
            self.put_back();
            return self.read_swings(rig, still);
        }
        for substep in 1..=steps * SUBSTEPS {
            for body in (0..rig.bodies.len()).filter(|body| !swings_freely(&rig.bodies[*body])) {
                self.place(body, starts[body].toward(self.held[body], substep as f32 / (steps * SUBSTEPS) as f32));
            }
            // With no substeps of its own, Bullet reports the very end of the step.
            _ = self.world.step(STEP / SUBSTEPS as f32, 0);
        }
        let is_near = |body: usize| {
            let Placement { position, rotation } = self.placement(body);
            let is_tied = rig.bodies[body].bone.is_some();
            rotation.is_finite()
                && position.is_finite()
                && (!is_tied || position.distance(self.held[body].position) < FARTHEST_STRAY)
        };
        if !(0..rig.bodies.len()).all(is_near) {
            self.put_back();
        }
        self.read_swings(rig, still);
    }

    /// Swings each bone, with all below it. `share` is how much of the last step has passed.
    pub fn apply(&self, rig: &Rig, matrices: &mut [Mat4], share: f32) {
        let swing_of =
            |bone: usize| self.swings.get(bone).copied().flatten().map(|[before, now]| before.toward(now, share));
        swing(rig, matrices, |bone, _| {
            // A bone may take a share of the turn of one that swings.
            let append = rig.mmd[bone].append.filter(|append| append.turns && append.ratio.abs() < 1e3);
            let shared = || {
                let rotation = Quat::IDENTITY.slerp(swing_of(append?.source)?.rotation, append?.ratio).normalize();
                Some(Placement { rotation, ..Placement::IDENTITY })
            };
            swing_of(bone).or_else(shared)
        });
    }

    /// Notes how each bone must move, from where its parent holds it, to lie with its body.
    fn read_swings(&mut self, rig: &Rig, still: &[Mat4]) {
        let (mut wanted, from_model) = (vec![None; rig.bones.len()], self.to_model.inverse());
        for (index, body) in rig.bodies.iter().enumerate().filter(|(_, body)| swings_freely(body)) {
            let matrix = self.placement(index).matrix() * Placement::at_rest(body).matrix().inverse();
            if let Some(bone) = body.bone {
                wanted[bone] = Some((self.to_model * matrix * from_model, body.mode));
            }
        }
        swing(rig, &mut still.to_vec(), |bone, held| {
            let (matrix, mode) = wanted[bone]?;
            let (own, pivot) = (held.try_inverse()? * matrix, rig.bones[bone].position);
            let position = if mode == BodyMode::Dynamic { own.transform_point3(pivot) - pivot } else { Vec3::ZERO };
            let now = Placement { position, rotation: rotation_of(&own) };
            self.swings[bone] = Some([self.swings[bone].map_or(now, |[_, before]| before), now]);
            Some(now)
        });
    }

    /// Every body goes to where its bone holds it, and stops.
    fn put_back(&mut self) {
        (0..self.held.len()).for_each(|body| self.place(body, self.held[body]));
        _ = self.world.settle_to_current();
    }

    /// Bullet fails only for a handle that it did not give out.
    fn place(&mut self, body: usize, Placement { position, rotation }: Placement) {
        let transform = Transform { position: position.into(), rotation_xyzw: rotation.normalize().into() };
        _ = self.world.set_rigidbody_transform(self.handles[body], transform);
    }

    fn placement(&self, body: usize) -> Placement {
        let transform = self.world.rigidbody_transform(self.handles[body]).unwrap_or(Transform::IDENTITY);
        Placement {
            position: transform.position.into(),
            rotation: Quat::from_array(transform.rotation_xyzw).normalize(),
        }
    }
}

/// Gives each bone, parents first, the swing that `own` makes of it and of the matrix that its parent holds it in.
fn swing(rig: &Rig, matrices: &mut [Mat4], mut own: impl FnMut(usize, Mat4) -> Option<Placement>) {
    let mut changes: Vec<Option<Mat4>> = vec![None; matrices.len()];
    for &bone in &rig.order {
        let still = matrices[bone];
        changes[bone] = rig.bones[bone].parent.and_then(|parent| changes[parent]);
        matrices[bone] = changes[bone].map_or(still, |change| change * still);
        if let Some(Placement { position, rotation }) = own(bone, matrices[bone]) {
            let pivot = rig.bones[bone].position;
            matrices[bone] *= turned_about(pivot, rotation, pivot + position);
            changes[bone] = still.try_inverse().map(|back| matrices[bone] * back);
        }
    }
}

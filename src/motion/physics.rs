//! Steps hair and clothes at a fixed rate, whatever the frame rate is, so that a time always gives the same pose.

use glam::Mat4;

use super::rigid_bodies::RigidBodies;
use super::springs::Springs;
use crate::character::Rig;

pub const STEP: f32 = 1.0 / 60.0;
/// Everything hangs in the first pose for this many steps, so that it starts at rest.
const SETTLING_STEPS: i64 = 90;
/// Rigid bodies are led from the rest pose into the first over this many of them, so that a leg pushes a skirt aside.
const ENTERING_STEPS: i64 = 30;

pub struct Physics {
    /// A jump in time starts from at most this many seconds before where it lands, so that it takes no long while.
    pub run_up: f32,
    /// With the number of the last step that it made.
    running: Option<(Simulation, i64)>,
    /// The bone that carries the rest pose to where the model first stands.
    hips: Option<usize>,
}

enum Simulation {
    Springs(Springs),
    Bodies(RigidBodies),
}

impl Physics {
    pub fn new(hips: Option<usize>) -> Self {
        Self { run_up: 20.0, running: None, hips }
    }

    /// Adds the swing at `time` to `matrices`. `still` gives the bones at any time without it.
    pub fn apply(&mut self, rig: &Rig, time: f32, matrices: &mut [Mat4], mut still: impl FnMut(f32) -> Vec<Mat4>) {
        let steps = time.clamp(0.0, 1e6) / STEP;
        let last = steps.ceil() as i64;
        let earliest = (last - (self.run_up / STEP) as i64).max(0);
        self.running.take_if(|(_, done)| !(earliest..=last).contains(done));
        if self.running.is_none() {
            self.running = self.settle(rig, &still(earliest as f32 * STEP)).map(|settled| (settled, earliest));
        }
        let Some((simulation, done)) = &mut self.running else { return };
        while *done < last {
            *done += 1;
            simulation.step(rig, &still(*done as f32 * STEP));
        }
        let share = 1.0 - (last as f32 - steps);
        match simulation {
            Simulation::Springs(springs) => springs.apply(rig, matrices, share),
            Simulation::Bodies(bodies) => bodies.apply(rig, matrices, share),
        }
    }

    fn settle(&self, rig: &Rig, first: &[Mat4]) -> Option<Simulation> {
        let (mut simulation, mut steps) = (Simulation::Springs(Springs::new(rig)), SETTLING_STEPS);
        if rig.springs.is_empty() {
            let mut bodies = RigidBodies::new(rig, self.hips.map_or(Mat4::IDENTITY, |hips| first[hips])).ok()?;
            bodies.glide(rig, first, ENTERING_STEPS as u32);
            simulation = Simulation::Bodies(bodies);
            steps -= ENTERING_STEPS;
        }
        for _ in 0..steps {
            simulation.step(rig, first);
        }
        Some(simulation)
    }
}

impl Simulation {
    fn step(&mut self, rig: &Rig, still: &[Mat4]) {
        match self {
            Self::Springs(springs) => springs.step(rig, still),
            Self::Bodies(bodies) => bodies.glide(rig, still, 1),
        }
    }
}

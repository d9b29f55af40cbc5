//! The bundled stance and loops. Each is a formula of time, so that it loops exactly and fits any person.

use std::f32::consts::TAU;

use glam::{EulerRot, Quat, Vec3};

use super::humanoid::HumanPose;
use super::joints::{self, CHEST, COUNT, EYE, FINGERS, HAND, HEAD, LOWER_ARM, NECK, SHOULDER, SPINE, Side, UPPER_ARM};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bundled {
    Relaxed,
    Idle,
    LookAround,
    Wave,
}

/// In degrees: about X first, then about Y, then about Z.
fn turn(x: f32, y: f32, z: f32) -> Quat {
    Quat::from_euler(EulerRot::ZYX, z.to_radians(), y.to_radians(), x.to_radians())
}

/// The same turn for either side, given for the left.
fn mirrored(side: Side, x: f32, y: f32, z: f32) -> Quat {
    turn(x, side.sign() * y, side.sign() * z)
}

/// From 0 to 1 between two times, starting and ending gently.
fn rise(time: f32, from: f32, to: f32) -> f32 {
    let share = ((time - from) / (to - from)).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

impl Bundled {
    pub const ALL: [Self; 4] = [Self::Relaxed, Self::Idle, Self::LookAround, Self::Wave];

    pub fn name(self) -> &'static str {
        ["relaxed", "idle", "look-around", "wave"][self as usize]
    }

    pub fn duration(self) -> f32 {
        [0.0, 4.0, 8.0, 4.0][self as usize]
    }

    fn time_in_loop(self, time: f32) -> f32 {
        if self == Self::Relaxed { 0.0 } else { time.rem_euclid(self.duration()) }
    }

    /// The weight of the blink.
    pub(super) fn blink(self, time: f32) -> f32 {
        let time = self.time_in_loop(time) % 4.0;
        rise(time, 3.3, 3.38) - rise(time, 3.42, 3.56)
    }

    /// `hips` is where the model's are at rest. They stay there, and so the feet do too.
    pub(super) fn pose(self, time: f32, hips: Vec3) -> HumanPose {
        let time = self.time_in_loop(time);
        let (mut turns, breath) = (vec![Quat::IDENTITY; COUNT], 0.5 - 0.5 * (TAU * time / 4.0).cos());
        turns[SPINE] = turn(0.6 * breath, 0.0, 0.7 * (TAU * time / 4.0).sin());
        turns[CHEST] = turn(-2.2 * breath, 0.0, 0.0);
        turns[NECK] = turn(1.2 * breath, 0.0, 0.0);
        for side in Side::BOTH {
            turns[side.joint(SHOULDER)] = mirrored(side, 0.0, 0.0, 1.5 * breath - 3.0);
            turns[side.joint(UPPER_ARM)] = mirrored(side, 0.0, 3.0, -66.0);
            turns[side.joint(LOWER_ARM)] = mirrored(side, 0.0, -16.0 - 2.0 * breath, 0.0);
            turns[side.joint(HAND)] = mirrored(side, 0.0, 0.0, 6.0);
            // The thumb stays as it is, and each further finger curls a little more.
            for (number, finger) in FINGERS.enumerate().skip(3) {
                turns[side.joint(finger)] = mirrored(side, 0.0, 0.0, -8.0 - 3.5 * (number / 3) as f32);
            }
        }
        match self {
            Self::Relaxed | Self::Idle => {}
            Self::LookAround => look_around(&mut turns, time),
            Self::Wave => wave(&mut turns, time),
        }
        for joint in 1..COUNT {
            turns[joint] = joints::parent(joint).map_or(Quat::IDENTITY, |parent| turns[parent]) * turns[joint];
        }
        HumanPose { turns, hips }
    }
}

fn look_around(turns: &mut [Quat], time: f32) {
    let aside = |time: f32| rise(time, 0.5, 1.7) - 2.0 * rise(time, 3.0, 4.8) + rise(time, 6.2, 7.5);
    turns[CHEST] *= turn(0.0, 9.0 * aside(time - 0.15), 0.0);
    turns[NECK] *= turn(0.0, 14.0 * aside(time), 0.0);
    turns[HEAD] = turn(-3.0 * aside(time).abs(), 24.0 * aside(time), -3.0 * aside(time));
    // The eyes go ahead of the head.
    for side in Side::BOTH {
        turns[side.joint(EYE)] = turn(0.0, 12.0 * (aside(time + 0.25) - 0.7 * aside(time)), 0.0);
    }
}

fn wave(turns: &mut [Quat], time: f32) {
    let (side, raised) = (Side::Right, rise(time, 0.1, 0.9) - rise(time, 3.0, 3.9));
    let swing = (TAU * 1.6 * time).sin();
    let waving = [
        (SHOULDER, mirrored(side, 0.0, 0.0, 4.0)),
        // The arm rolls back, so that the bent elbow lifts the hand with its palm forward.
        (UPPER_ARM, mirrored(side, -75.0, -20.0, -32.0)),
        (LOWER_ARM, mirrored(side, 0.0, -112.0 + 14.0 * swing, 0.0)),
        (HAND, mirrored(side, -15.0, 10.0 * swing, 0.0)),
    ];
    for (joint, lifted) in waving.into_iter().chain(FINGERS.map(|finger| (finger, Quat::IDENTITY))) {
        turns[side.joint(joint)] = turns[side.joint(joint)].slerp(lifted, raised);
    }
    turns[HEAD] = turn(0.0, 0.0, -5.0 * raised);
}

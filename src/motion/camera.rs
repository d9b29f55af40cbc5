//! A VMD's camera keys.

use glam::{EulerRot, Mat4, Quat, Vec3};

use super::vmd::{self, FRAMES_A_SECOND, eased};
use crate::character::MmdReader;
use crate::character::rig::sound_vector;

/// A camera that sits on its target, or beyond it, is given one this far ahead, in MMD's units.
const LEAST_DISTANCE: f32 = 5.0;

#[derive(Default)]
pub struct Track(Vec<Key>);

/// In MMD's own space and units.
#[derive(Clone, Copy)]
struct Key {
    time: f32,
    target: Vec3,
    /// In radians.
    angles: Vec3,
    /// From the target back to the camera.
    distance: f32,
    fov: f32,
    orthographic: bool,
    /// The curves that lead here: for x, y, z, the angles, the distance and the field of view.
    handles: [[u8; 4]; 6],
}

/// The camera at one moment, in the model's space. Angles are degrees.
#[derive(Clone, Copy, Debug)]
pub struct Shot {
    pub target: Vec3,
    pub distance: f32,
    /// Azimuth and elevation.
    pub angles: [f32; 2],
    pub roll: f32,
    pub fov: f32,
    pub orthographic: bool,
}

impl Track {
    pub fn read(reader: &mut MmdReader, count: usize) -> Result<Self, String> {
        let mut keys = Vec::with_capacity(count);
        for _ in 0..count {
            let time = vmd::time(reader)?;
            let distance = -sound_vector(Vec3::splat(reader.float()?)).x;
            let target = sound_vector(reader.floats()?.into());
            let angles = sound_vector(reader.floats()?.into());
            // Unlike a bone's, each curve has its two x first.
            let curves = reader.take(24)?;
            let handles = std::array::from_fn(|curve| [0, 2, 1, 3].map(|place| curves[4 * curve + place].min(127)));
            let fov = reader.unsigned(4)?.clamp(1, 150) as f32;
            keys.push(Key { time, target, angles, distance, fov, orthographic: reader.byte()? != 0, handles });
        }
        keys.sort_by(|a, b| a.time.total_cmp(&b.time));
        Ok(Self(keys))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn end(&self) -> f32 {
        self.0.last().map_or(0.0, |key| key.time)
    }

    /// `to_model` takes MMD's space to the model's.
    pub fn shot(&self, time: f32, to_model: Mat4) -> Option<Shot> {
        let Key { target, angles, distance, fov, orthographic, .. } = self.at(time)?;
        let ahead = Quat::from_euler(EulerRot::YXZ, -angles.y, -angles.x, -angles.z) * Vec3::Z;
        let farther = (LEAST_DISTANCE - distance).max(0.0);
        Some(Shot {
            target: to_model.transform_point3(target + farther * ahead),
            distance: (distance + farther) * to_model.x_axis.length(),
            angles: [angles.y.to_degrees(), -angles.x.to_degrees()],
            roll: -angles.z.to_degrees(),
            fov,
            orthographic,
        })
    }

    fn at(&self, time: f32) -> Option<Key> {
        let next = self.0.partition_point(|key| key.time <= time);
        let before = *self.0.get(next.saturating_sub(1))?;
        // Two keys on neighbouring frames are a cut.
        let Some(after) = self.0.get(next).filter(|after| next > 0 && after.time - before.time > 1.5 / FRAMES_A_SECOND)
        else {
            return Some(before);
        };
        let [x, y, z, turn, distance, fov] =
            after.handles.map(|handles| eased(handles, (time - before.time) / (after.time - before.time)));
        Some(Key {
            target: before.target + (after.target - before.target) * Vec3::new(x, y, z),
            angles: before.angles.lerp(after.angles, turn),
            distance: before.distance + (after.distance - before.distance) * distance,
            fov: before.fov + (after.fov - before.fov) * fov,
            ..before
        })
    }
}

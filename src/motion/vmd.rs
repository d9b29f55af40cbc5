//! VMD, MMD's motion format. Everything stays in MMD's own space and units.

use glam::{Quat, Vec2, Vec3, Vec4};
use indexmap::IndexMap;

use super::camera::Track;
use crate::character::MmdReader;
use crate::character::clip::{Curve, Interpolation};
use crate::character::rig::{sound_rotation, sound_vector};

pub const SIGNATURE: &[u8] = b"Vocaloid Motion Data";
pub const FRAMES_A_SECOND: f32 = 30.0;
/// A day, which keeps every frame's time exact enough.
const LAST_FRAME: u32 = 2_592_000;
/// A file keeps this many bytes of the name of a bone or a morph.
const NAME_SIZE: usize = 15;

/// A name as the file has it: in Shift-JIS, and cut short, perhaps in the middle of a letter.
pub type Name = Vec<u8>;

#[derive(Default)]
pub struct Keys {
    pub bones: IndexMap<Name, Vec<BoneKey>>,
    pub morphs: IndexMap<Name, Curve>,
    /// From each time on, whether the IK of the bone of that name is on.
    pub ik: IndexMap<Name, Vec<(f32, bool)>>,
}

#[derive(Clone, Copy)]
pub struct BoneKey {
    pub time: f32,
    pub shift: Vec3,
    pub turn: Quat,
    /// For x, y, z and the turn: the two handles of the curve that leads here, each from 0 to 127.
    pub handles: [[u8; 4]; 4],
}

pub fn name_of(text: &str) -> Name {
    encoding_rs::SHIFT_JIS.encode(text).0.iter().copied().take(NAME_SIZE).collect()
}

pub fn text_of(name: &[u8]) -> String {
    encoding_rs::SHIFT_JIS.decode_without_bom_handling(name).0.into_owned()
}

fn name(reader: &mut MmdReader, size: usize) -> Result<Name, String> {
    Ok(reader.take(size)?.iter().copied().take_while(|byte| *byte != 0).take(NAME_SIZE).collect())
}

pub fn time(reader: &mut MmdReader) -> Result<f32, String> {
    match reader.unsigned(4)? {
        frame @ ..=LAST_FRAME => Ok(frame as f32 / FRAMES_A_SECOND),
        _ => Err("it has a key more than a day from its start. Remove that key.".to_owned()),
    }
}

/// Older files end after any section.
fn count(reader: &mut MmdReader, section: &'static str, least_bytes: usize) -> Result<usize, String> {
    if reader.rest.is_empty() { Ok(0) } else { reader.count(section, least_bytes) }
}

pub fn read(bytes: &[u8]) -> Result<(Keys, Track), String> {
    let reader = &mut MmdReader { rest: bytes, format: "VMD", section: "header" };
    let is_first_version = reader.take(30)?[SIGNATURE.len()..].starts_with(b" file");
    reader.take(if is_first_version { 10 } else { 20 })?;
    let mut keys = Keys::default();
    for _ in 0..reader.count("bone keys", 111)? {
        let (name, time) = (name(reader, NAME_SIZE)?, time(reader)?);
        let (shift, turn) = (sound_vector(reader.floats()?.into()), sound_rotation(reader.floats()?));
        let curves = reader.take(64)?;
        let handles = std::array::from_fn(|channel| [0, 4, 8, 12].map(|place| curves[16 * channel + place].min(127)));
        keys.bones.entry(name).or_default().push(BoneKey { time, shift, turn, handles });
    }
    keys.bones.values_mut().for_each(|track| track.sort_by(|a, b| a.time.total_cmp(&b.time)));

    let mut morphs: IndexMap<Name, Vec<(f32, f32)>> = IndexMap::new();
    for _ in 0..count(reader, "morph keys", 23)? {
        let (name, key) = (name(reader, NAME_SIZE)?, (time(reader)?, reader.float()?));
        morphs.entry(name).or_default().push(key);
    }
    for (name, track) in morphs {
        keys.add_morph(name, track).ok_or_else(|| reader.damaged())?;
    }

    let camera_keys = count(reader, "camera keys", 61)?;
    let camera = Track::read(reader, camera_keys)?;
    for (section, size) in [("light keys", 28), ("shadow keys", 9)] {
        let count = count(reader, section, size)?;
        reader.take(count * size)?;
    }
    for _ in 0..count(reader, "IK keys", 9)? {
        let time = time(reader)?;
        reader.take(1)?;
        for _ in 0..reader.count("IK keys", 21)? {
            let (name, is_on) = (name(reader, 20)?, reader.byte()? != 0);
            keys.ik.entry(name).or_default().push((time, is_on));
        }
    }
    keys.ik.values_mut().for_each(|track| track.sort_by(|a, b| a.0.total_cmp(&b.0)));
    if camera.is_empty() && keys.bones.is_empty() && keys.morphs.is_empty() {
        return Err("this VMD moves no bone, morph or camera. Choose the dance itself.".to_owned());
    }
    Ok((keys, camera))
}

impl Keys {
    /// None if a weight is damaged.
    pub fn add_morph(&mut self, name: Name, mut track: Vec<(f32, f32)>) -> Option<()> {
        track.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (times, weights) = track.into_iter().map(|(time, weight)| (time, Vec4::splat(weight))).unzip();
        self.morphs.insert(name, Curve::new(times, weights, Interpolation::Linear)?);
        Some(())
    }

    pub fn duration(&self) -> f32 {
        let bones = self.bones.values().filter_map(|track| Some(track.last()?.time));
        bones.chain(self.morphs.values().map(Curve::end)).fold(0.0, f32::max)
    }
}

/// A bone's shift and turn at a time. The track has at least one key.
pub fn sample(track: &[BoneKey], time: f32) -> (Vec3, Quat) {
    let next = track.partition_point(|key| key.time <= time);
    let before = &track[next.saturating_sub(1)];
    let Some(after) = track.get(next).filter(|_| next > 0) else { return (before.shift, before.turn) };
    let [x, y, z, turn] =
        after.handles.map(|handles| eased(handles, (time - before.time) / (after.time - before.time)));
    (before.shift + (after.shift - before.shift) * Vec3::new(x, y, z), before.turn.slerp(after.turn, turn).normalize())
}

/// The height at `x` of the Bézier curve from (0, 0) to (1, 1) with these handles.
pub fn eased([x1, y1, x2, y2]: [u8; 4], x: f32) -> f32 {
    if x1 == y1 && x2 == y2 {
        return x;
    }
    let [first, second] = [[x1, y1], [x2, y2]].map(|handle| Vec2::from(handle.map(f32::from)) / 127.0);
    let at = |t: f32| 3.0 * t * (1.0 - t) * first.lerp(second, t) + t * t * t;
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..20 {
        let middle = 0.5 * (low + high);
        if at(middle).x < x {
            low = middle;
        } else {
            high = middle;
        }
    }
    at(0.5 * (low + high)).y
}

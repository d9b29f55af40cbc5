//! VPD, MMD's pose format: text with a block for each bone and morph. It becomes a motion of one key.

use super::vmd::{self, BoneKey, Keys};
use crate::character::rig::{sound_rotation, sound_vector};

const SIGNATURE: &[u8] = b"Vocaloid Pose Data";
const MOST_BYTES: usize = 4 << 20;

pub fn is_one(bytes: &[u8]) -> bool {
    bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).starts_with(SIGNATURE)
}

pub fn read(bytes: &[u8]) -> Result<Keys, String> {
    if bytes.len() > MOST_BYTES {
        return Err("the pose is over the limit of 4 MB. Save it again from MMD.".to_owned());
    }
    // MMD writes Shift-JIS, and some other tools UTF-8.
    let text = String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| vmd::text_of(bytes));
    let lines: Vec<&str> = text.lines().map(|line| line.split("//").next().unwrap_or_default().trim()).collect();
    let mut keys = Keys::default();
    for block in lines.join("\n").split('}') {
        let Some((before, body)) = block.split_once('{') else { continue };
        let (name, numbers) = body.split_once('\n').unwrap_or((body, ""));
        let damaged = || format!("the VPD file is damaged at `{name}`. Save it again from MMD.");
        let words = numbers.split([',', ';']).map(str::trim).filter(|word| !word.is_empty());
        let numbers: Vec<f32> = words.map(str::parse).collect::<Result<_, _>>().map_err(|_| damaged())?;
        let is_morph = before.lines().last().is_some_and(|label| label.starts_with("Morph"));
        match numbers[..] {
            [weight] if is_morph => keys.add_morph(vmd::name_of(name), vec![(0.0, weight)]).ok_or_else(damaged)?,
            [x, y, z, i, j, k, w] if !is_morph => {
                let (shift, turn) = (sound_vector([x, y, z].into()), sound_rotation([i, j, k, w]));
                keys.bones
                    .insert(vmd::name_of(name), vec![BoneKey { time: 0.0, shift, turn, handles: Default::default() }]);
            }
            _ => return Err(damaged()),
        }
    }
    Ok(keys)
}

//! Keeps what the rays found, by the hash of what they were traced on. Losing the cache costs only time.

use std::path::{Path, PathBuf};

use glam::Vec2;

use crate::util::files;

const MOST_FILES: usize = 64;
const BYTES_A_POINT: usize = 4;

fn path_of(key: u64) -> Option<PathBuf> {
    Some(files::cache_folder()?.join("bakes").join(format!("{key:016x}.rays")))
}

pub fn read(key: u64, points: usize) -> Option<Vec<Vec2>> {
    let size = BYTES_A_POINT * points;
    let bytes = files::read(&path_of(key)?, size as u64 + 4).ok()?;
    let (content, checksum) = bytes.split_last_chunk()?;
    if content.len() != size || crc32fast::hash(content).to_le_bytes() != *checksum {
        return None;
    }
    Some(decode(content))
}

/// Returns the values as they will be read back, so that a bake is the same with and without the cache.
pub fn write(key: u64, values: &[Vec2]) -> Vec<Vec2> {
    let word = |unit: f32| ((unit * 65535.0).round() as u16).to_le_bytes();
    let mut bytes: Vec<u8> = values.iter().flat_map(|value| value.to_array().map(word)).flatten().collect();
    let stored = decode(&bytes);
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    if let Some(path) = path_of(key)
        && std::fs::create_dir_all(files::folder_of(&path)).is_ok()
    {
        _ = files::write_atomically(&path, &bytes);
        remove_oldest(files::folder_of(&path));
    }
    stored
}

fn decode(bytes: &[u8]) -> Vec<Vec2> {
    let unit = |word: [u8; 2]| f32::from(u16::from_le_bytes(word)) / 65535.0;
    bytes.as_chunks::<BYTES_A_POINT>().0.iter().map(|&[a, b, c, d]| Vec2::new(unit([a, b]), unit([c, d]))).collect()
}

fn remove_oldest(folder: &Path) {
    let mut kept = files::walk(folder, 0);
    kept.retain(|path| files::extension(path) == "rays");
    kept.sort_by_cached_key(|path| std::cmp::Reverse(files::modified(path)));
    for path in kept.iter().skip(MOST_FILES) {
        _ = std::fs::remove_file(path);
    }
}

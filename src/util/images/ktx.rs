//! KTX2 textures: Basis Universal in ETC1S or UASTC, as glTF uses them, and plain 8-bit pixels.
//!
//! The few header fields are read here, since the ktx2 crate panics on a damaged format descriptor.

use basisu::{DecodeFlags, TargetFormat, Transcoder};
use image::{DynamicImage, RgbImage, RgbaImage};

use super::{damaged, word_at};

/// The most that a level may claim to unpack to, for each pixel. Small images are padded to whole blocks.
const MOST_BYTES_A_PIXEL: u64 = 16;
/// Vulkan's numbers for the linear and the sRGB form of each.
const RGB: [u32; 2] = [23, 29];
const RGBA: [u32; 2] = [37, 43];

struct Header<'a> {
    format: u32,
    width: u32,
    height: u32,
    is_flat: bool,
    is_supercompressed: bool,
    first_level: &'a [u8],
    unpacked_size: u64,
}

fn header(bytes: &[u8]) -> Option<Header<'_>> {
    let word = |offset| word_at(bytes, offset);
    let long = |offset| Some(u64::from(word(offset)?) | u64::from(word(offset + 4)?) << 32);
    let (depth, layers, faces) = (word(28)?, word(32)?, word(36)?);
    Some(Header {
        format: word(12)?,
        width: word(20)?,
        height: word(24)?,
        is_flat: depth <= 1 && layers <= 1 && faces == 1,
        is_supercompressed: word(44)? != 0,
        first_level: bytes.get(long(80)? as usize..)?.get(..long(88)? as usize)?,
        unpacked_size: long(96)?,
    })
}

pub fn decode(bytes: &[u8]) -> Result<DynamicImage, String> {
    let header = header(bytes).ok_or_else(|| damaged("it is cut short"))?;
    let Header { width, height, .. } = header;
    if !header.is_flat || header.unpacked_size > MOST_BYTES_A_PIXEL * u64::from(width) * u64::from(height) {
        return Err(damaged("it is not a plain 2D texture"));
    }
    let image = if RGBA.contains(&header.format) && !header.is_supercompressed {
        RgbaImage::from_raw(width, height, header.first_level.to_vec()).map(DynamicImage::from)
    } else if RGB.contains(&header.format) && !header.is_supercompressed {
        RgbImage::from_raw(width, height, header.first_level.to_vec()).map(DynamicImage::from)
    } else {
        let pixels = Transcoder::new(bytes)
            .and_then(|transcoder| transcoder.transcode(0, TargetFormat::Rgba32, DecodeFlags::NONE))
            .map_err(|_| damaged("it is damaged, or holds neither Basis Universal nor plain pixels"))?;
        RgbaImage::from_raw(width, height, pixels).map(DynamicImage::from)
    };
    image.ok_or_else(|| damaged("it is cut short"))
}

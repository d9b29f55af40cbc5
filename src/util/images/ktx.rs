//! KTX2 textures: Basis Universal in ETC1S or UASTC, as glTF uses them, and plain 8-bit pixels.

use basisu::{DecodeFlags, TargetFormat, Transcoder};
use image::{DynamicImage, RgbImage, RgbaImage};
use ktx2::{Format, Reader};

use super::damaged;

/// The most that a level may claim to unpack to, for each pixel. Small images are padded to whole blocks.
const MOST_BYTES_A_PIXEL: u64 = 16;

pub fn decode(bytes: &[u8]) -> Result<DynamicImage, String> {
    let reader = Reader::new(bytes).map_err(damaged)?;
    let header = reader.header();
    let (width, height) = (header.pixel_width, header.pixel_height);
    let level = reader.levels().next().ok_or_else(|| damaged("it has no pixels"))?;
    let is_flat = header.pixel_depth <= 1 && header.layer_count <= 1 && header.face_count == 1;
    if !is_flat || level.uncompressed_byte_length > MOST_BYTES_A_PIXEL * u64::from(width) * u64::from(height) {
        return Err(damaged("it is not a plain 2D texture"));
    }
    let is_plain = header.supercompression_scheme.is_none();
    let image = match header.format {
        Some(Format::R8G8B8A8_SRGB | Format::R8G8B8A8_UNORM) if is_plain => {
            RgbaImage::from_raw(width, height, level.data.to_vec()).map(DynamicImage::from)
        }
        Some(Format::R8G8B8_SRGB | Format::R8G8B8_UNORM) if is_plain => {
            RgbImage::from_raw(width, height, level.data.to_vec()).map(DynamicImage::from)
        }
        _ => {
            let pixels = Transcoder::new(bytes)
                .and_then(|transcoder| transcoder.transcode(0, TargetFormat::Rgba32, DecodeFlags::NONE))
                .map_err(|_| damaged("it is damaged, or holds neither Basis Universal nor plain pixels"))?;
            RgbaImage::from_raw(width, height, pixels).map(DynamicImage::from)
        }
    };
    image.ok_or_else(|| damaged("it is cut short"))
}

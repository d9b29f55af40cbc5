//! Decodes images, told apart by content, into straight RGBA of 8 or 16 bits.

mod bmp;
mod dds;
#[cfg(feature = "render")]
mod ktx;
mod png;

use std::io::Cursor;
use std::path::Path;

use image::{DynamicImage, ImageFormat, ImageReader, Limits};

use super::files;

pub const MOST_BYTES: u64 = 512 << 20;
pub const LONGEST_SIDE: u32 = 16_384;
/// Of all the images of one model, or of one look: 64 of 4096 pixels a side.
const MOST_PIXELS: u64 = 1 << 30;
const KTX2_SIGNATURE: &[u8] = b"\xabKTX 20\xbb";

/// Either `ImageRgba8` or `ImageRgba16`. Colour under zero alpha is kept, since maps pack data there.
pub type Image = DynamicImage;

pub fn load_with<T>(path: &Path, decode: impl FnOnce(&[u8]) -> Result<T, String>) -> Result<T, String> {
    let bytes = files::read(path, MOST_BYTES).map_err(|error| error.to_string())?;
    decode(&bytes).map_err(|message| format!("{}: {message}", path.display()))
}

pub fn decode(bytes: &[u8]) -> Result<Image, String> {
    decode_any(bytes).map(to_rgba)
}

/// As stored, so that an HDR image keeps its range.
pub fn decode_any(bytes: &[u8]) -> Result<DynamicImage, String> {
    if claimed_size(bytes).is_some_and(|[width, height]| width.max(height) > LONGEST_SIDE) && has_signature(bytes) {
        return Err(too_large());
    }
    let image = match bytes {
        _ if bytes.starts_with(dds::SIGNATURE) => dds::decode(bytes)?,
        #[cfg(feature = "render")]
        _ if bytes.starts_with(KTX2_SIGNATURE) => ktx::decode(bytes)?,
        [b'B', b'M', ..] => bmp::with_alpha(decode_common(bytes)?, bytes),
        [0x89, b'P', b'N', b'G', ..] => match decode_common(bytes) {
            Ok(image) => image,
            Err(error) => decode_common(&png::with_mended_checksums(bytes).ok_or(error)?)?,
        },
        _ => decode_common(bytes)?,
    };
    if image.width() == 0 || image.height() == 0 { Err(damaged("it has no pixels")) } else { Ok(image) }
}

fn decode_common(bytes: &[u8]) -> Result<DynamicImage, String> {
    let mut reader = reader(bytes);
    let mut limits = Limits::default();
    limits.max_image_width = Some(LONGEST_SIDE);
    limits.max_image_height = Some(LONGEST_SIDE);
    limits.max_alloc = Some(1 << 30);
    reader.limits(limits);
    reader.decode().map_err(|error| match error {
        _ if !has_signature(bytes) => {
            "this is not a PNG, JPEG, TGA, BMP, DDS, KTX2 or WebP image. Save it as one of those.".to_owned()
        }
        image::ImageError::Limits(_) => too_large(),
        error => damaged(error),
    })
}

fn has_signature(bytes: &[u8]) -> bool {
    image::guess_format(bytes).is_ok() || (cfg!(feature = "render") && bytes.starts_with(KTX2_SIGNATURE))
}

fn too_large() -> String {
    format!("the image is larger than the limit of {LONGEST_SIDE} pixels a side. Scale it down.")
}

fn damaged(error: impl std::fmt::Display) -> String {
    format!("the image cannot be read ({error}). Save it again as PNG.")
}

/// The little-endian 32-bit number at this offset of a header.
fn word_at(bytes: &[u8], offset: usize) -> Option<u32> {
    Some(u32::from_le_bytes(*bytes.get(offset..)?.first_chunk()?))
}

fn reader(bytes: &[u8]) -> ImageReader<Cursor<&[u8]>> {
    // TGA is the one format without a signature.
    ImageReader::with_format(Cursor::new(bytes), image::guess_format(bytes).unwrap_or(ImageFormat::Tga))
}

/// The width and height that the header claims.
pub fn claimed_size(bytes: &[u8]) -> Option<[u32; 2]> {
    if bytes.starts_with(dds::SIGNATURE) {
        return Some([word_at(bytes, 16)?, word_at(bytes, 12)?]);
    }
    if bytes.starts_with(KTX2_SIGNATURE) {
        return Some([word_at(bytes, 20)?, word_at(bytes, 24)?]);
    }
    reader(bytes).into_dimensions().ok().map(Into::into)
}

/// What an image file counts toward the limit on all together: its pixels, or its length in pixels if that is more.
pub fn weight(bytes: &[u8]) -> u64 {
    let size = claimed_size(bytes).filter(|size| size.iter().all(|side| *side <= LONGEST_SIDE));
    size.map_or(0, |[width, height]| u64::from(width) * u64::from(height)).max(bytes.len() as u64 / 4)
}

/// Small files can unpack to more than any machine holds. Stops at the first weight that is too much.
pub fn check_total(weights: impl IntoIterator<Item = u64>) -> Result<(), String> {
    let add = |total: u64, weight| Some(total + weight).filter(|total| *total <= MOST_PIXELS);
    weights.into_iter().try_fold(0, add).map(drop).ok_or_else(|| {
        format!(
            "its images together are over the limit of {} million pixels. Scale them down.",
            MOST_PIXELS / 1_000_000
        )
    })
}

pub fn to_rgba(image: DynamicImage) -> Image {
    let color = image.color();
    if color.bytes_per_pixel() > color.channel_count() { image.into_rgba16().into() } else { image.into_rgba8().into() }
}

pub fn solid(rgba: [u8; 4]) -> Image {
    image::RgbaImage::from_pixel(1, 1, image::Rgba(rgba)).into()
}

pub fn encode_png(image: &DynamicImage) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.write_to(&mut bytes, ImageFormat::Png).expect("PNG holds any image of 8 or 16 bits");
    bytes.into_inner()
}

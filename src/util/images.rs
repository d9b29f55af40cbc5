//! Decodes images, told apart by content, into straight RGBA of 8 or 16 bits.

use std::io::Cursor;
use std::path::Path;

use image::{DynamicImage, ImageFormat, ImageReader, Limits};

use super::files;

pub const MOST_BYTES: u64 = 512 << 20;
pub const LONGEST_SIDE: u32 = 16_384;
/// Of all the images of one model, or of one look: 64 of 4096 pixels a side.
const MOST_PIXELS: u64 = 1 << 30;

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
    let too_large = || format!("the image is larger than the limit of {LONGEST_SIDE} pixels a side. Scale it down.");
    let damaged = |error: &dyn std::fmt::Display| format!("the image cannot be read ({error}). Save it again as PNG.");
    let image = if bytes.starts_with(b"DDS ") {
        let dds = image_dds::ddsfile::Dds::read(bytes).map_err(|error| damaged(&error))?;
        if dds.get_width().max(dds.get_height()) > LONGEST_SIDE {
            return Err(too_large());
        }
        if dds.get_depth() > 1 || dds.get_num_array_layers() > 6 || dds.get_num_mipmap_levels() > 15 {
            return Err(damaged(&"it is not a plain 2D texture"));
        }
        image_dds::image_from_dds(&dds, 0).map_err(|error| damaged(&error))?.into()
    } else {
        let mut reader = reader(bytes);
        let mut limits = Limits::default();
        (limits.max_image_width, limits.max_image_height) = (Some(LONGEST_SIDE), Some(LONGEST_SIDE));
        limits.max_alloc = Some(1 << 30);
        reader.limits(limits);
        reader.decode().map_err(|error| match error {
            _ if image::guess_format(bytes).is_err() => {
                "this is not a PNG, JPEG, TGA, BMP, DDS or WebP image. Save it as one of those.".to_owned()
            }
            image::ImageError::Limits(_) => too_large(),
            error => damaged(&error),
        })?
    };
    if image.width() == 0 || image.height() == 0 { Err(damaged(&"it has no pixels")) } else { Ok(image) }
}

fn reader(bytes: &[u8]) -> ImageReader<Cursor<&[u8]>> {
    // TGA is the one format without a signature.
    ImageReader::with_format(Cursor::new(bytes), image::guess_format(bytes).unwrap_or(ImageFormat::Tga))
}

/// The width and height that the header claims.
pub fn claimed_size(bytes: &[u8]) -> Option<[u32; 2]> {
    if bytes.starts_with(b"DDS ") {
        let word = |at: usize| Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
        return Some([word(16)?, word(12)?]);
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

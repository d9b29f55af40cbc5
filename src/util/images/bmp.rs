//! Alpha in 32-bit BMP files. The format calls the fourth byte unused, but MMD and its artists keep alpha there.

use image::DynamicImage;

use super::word_at;

/// The decoded image, with the file's fourth bytes as its alpha if they hold any.
pub fn with_alpha(image: DynamicImage, bytes: &[u8]) -> DynamicImage {
    let (width, height) = (image.width() as usize, image.height() as usize);
    let Some(stored) = plain_32_bit_pixels(bytes, width * height) else { return image };
    // Programs that know of no alpha write zero throughout.
    if stored.iter().all(|pixel| pixel[3] == 0) {
        return image;
    }
    let is_top_down = word_at(bytes, 22).is_some_and(|height| height.cast_signed() < 0);
    let mut image = image.into_rgba8();
    for (x, y, pixel) in image.enumerate_pixels_mut() {
        let row = if is_top_down { y as usize } else { height - 1 - y as usize };
        pixel[3] = stored[row * width + x as usize][3];
    }
    image.into()
}

fn plain_32_bit_pixels(bytes: &[u8], count: usize) -> Option<&[[u8; 4]]> {
    const INFO_HEADER_SIZE: u32 = 40;
    const UNCOMPRESSED: u32 = 0;
    let bits = word_at(bytes, 28)? & 0xffff;
    if word_at(bytes, 14)? < INFO_HEADER_SIZE || bits != 32 || word_at(bytes, 30)? != UNCOMPRESSED {
        return None;
    }
    bytes.get(word_at(bytes, 10)? as usize..)?.as_chunks().0.get(..count)
}

//! DDS textures: the compressed kinds through image_dds, and plain ones by their channel masks.

use image::{DynamicImage, RgbaImage};
use image_dds::ddsfile::{Dds, PixelFormatFlags};

use super::damaged;

pub const SIGNATURE: &[u8] = b"DDS ";

pub fn decode(bytes: &[u8]) -> Result<DynamicImage, String> {
    let dds = Dds::read(bytes).map_err(damaged)?;
    if dds.get_depth() > 1 || dds.get_num_array_layers() > 6 || dds.get_num_mipmap_levels() > 15 {
        return Err(damaged("it is not a plain 2D texture"));
    }
    if dds.header.spf.fourcc.is_none() {
        return by_masks(&dds).map(Into::into).ok_or_else(|| damaged("its pixels are cut short or of an unknown size"));
    }
    Ok(image_dds::image_from_dds(&dds, 0).map_err(damaged)?.into())
}

fn by_masks(dds: &Dds) -> Option<RgbaImage> {
    let format = &dds.header.spf;
    let size = match format.rgb_bit_count? {
        bits @ (8 | 16 | 24 | 32) => bits as usize / 8,
        _ => return None,
    };
    let mut masks = [format.r_bit_mask, format.g_bit_mask, format.b_bit_mask, format.a_bit_mask];
    if format.flags.contains(PixelFormatFlags::LUMINANCE) {
        masks[1] = masks[0];
        masks[2] = masks[0];
    }
    let stored = dds.data.get(..dds.get_width() as usize * dds.get_height() as usize * size)?;
    let mut pixels = Vec::with_capacity(4 * stored.len() / size);
    for pixel in stored.chunks_exact(size) {
        let bits = pixel.iter().rev().fold(0, |bits, &byte| bits << 8 | u32::from(byte));
        for (mask, absent) in masks.into_iter().zip([0, 0, 0, u8::MAX]) {
            pixels.push(match mask {
                None | Some(0) => absent,
                Some(mask) => ((u64::from(bits & mask) * 255 + u64::from(mask) / 2) / u64::from(mask)) as u8,
            });
        }
    }
    RgbaImage::from_raw(dds.get_width(), dds.get_height(), pixels)
}

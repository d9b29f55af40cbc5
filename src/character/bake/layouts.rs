//! Writes texels in the channels of each game's maps.

use image::RgbaImage;

use super::ramps;
use super::substance::Substance;
use super::texels::{Texel, Texels};
use crate::library::Slot;
use crate::util::images::Image;

/// How a substance is written.
pub struct Recipe {
    /// Of 8, 5 and 5, as each game's map counts them.
    pub starrail_id: u8,
    pub genshin_id: u8,
    zzz_id: u8,
    specular: f32,
    smoothness: f32,
    matcap: f32,
}

impl Substance {
    pub fn recipe(self) -> Recipe {
        let (starrail_id, genshin_id, zzz_id, specular, smoothness, matcap) = match self {
            Self::Skin => (0, 4, 0, 0.1, 0.3, 0.2),
            Self::Cloth => (2, 1, 1, 0.0, 0.2, 0.15),
            Self::Leather => (5, 3, 2, 0.55, 0.58, 0.6),
            Self::Metal => (4, 2, 3, 1.0, 0.7, 0.55),
            Self::Hair => (0, 0, 4, 0.0, 0.5, 0.3),
        };
        Recipe { starrail_id, genshin_id, zzz_id, specular, smoothness, matcap }
    }
}

/// `slot` is one of `BAKED_SLOTS`.
pub fn image(texels: &Texels, slot: Slot) -> Image {
    match slot {
        Slot::CoolRamp | Slot::WarmRamp | Slot::ShadowRamp => ramps::image(&texels.colors, slot),
        _ => paint(texels, |texel| channels(texel, slot).map(|unit| (255.0 * unit + 0.5) as u8)),
    }
}

/// Plain ambient occlusion, which no look reads but which helps in painting.
pub fn openness_image(texels: &Texels) -> Image {
    paint(texels, |texel| [texel.openness, texel.openness, texel.openness, u8::MAX])
}

fn paint(texels: &Texels, pixel: impl Fn(&Texel) -> [u8; 4]) -> Image {
    let bytes = texels.texels.iter().flat_map(pixel).collect();
    RgbaImage::from_vec(texels.size[0], texels.size[1], bytes).expect("four bytes a texel").into()
}

/// The Game Map node lays a bake in the vertex colours over these in the same way.
fn channels(texel: &Texel, slot: Slot) -> [f32; 4] {
    let recipe = texel.substance.recipe();
    let [occlusion, bias, highlight] =
        [texel.occlusion, texel.shade_bias, texel.highlight].map(|byte| f32::from(byte) / 255.0);
    let specular = recipe.specular.max(highlight);
    let is_metal = texel.substance == Substance::Metal;
    match slot {
        Slot::LightMap => [occlusion, 0.44 - 0.25 * bias, specular, f32::from(recipe.starrail_id) / 8.0 + 0.02],
        Slot::GenshinLightMap => {
            let light = 0.6 * (1.0 - 0.35 * bias) * (0.25 + 0.75 * occlusion);
            let [strength, threshold] =
                if is_metal { [1.0, 0.5] } else { [0.8 * specular, 0.42 * recipe.specular + highlight] };
            [strength, light, threshold, f32::from(recipe.genshin_id) / 5.0 + 0.1]
        }
        Slot::ZzzLight => [0.5, 0.5, 0.5 - 0.07 * bias - 0.2 * (1.0 - occlusion), 1.0],
        Slot::ZzzData1 => [0.9 - f32::from(recipe.zzz_id) / 5.0, 0.65 * f32::from(is_metal), specular, 1.0],
        _ => [0.0, recipe.smoothness, recipe.matcap, 1.0],
    }
}

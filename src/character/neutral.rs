//! What an empty slot reads: values that leave a look's picture whole, and ramps that suit the part's role.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use image::{ImageBuffer, Rgba};

use super::Map;
use crate::document::{Role, textures};
use crate::library::{Gradient, Slot};
use crate::util::images::{self, Image};
use crate::util::stored_image::StoredImage;

static MAPS: LazyLock<HashMap<(Slot, Tone), Arc<StoredImage>>> = LazyLock::new(|| {
    let tones =
        |slot| [Tone::Cloth, Tone::Skin, Tone::Hair].map(|tone| ((slot, tone), Arc::new(image(slot, tone).into())));
    Slot::ALL.into_iter().flat_map(tones).collect()
});

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Tone {
    Cloth,
    Skin,
    Hair,
}

pub fn map(slot: Slot, role: Role) -> Map {
    let tone = match role {
        Role::Skin | Role::Face | Role::Eye | Role::Brow | Role::Overlay => Tone::Skin,
        Role::Hair => Tone::Hair,
        Role::Body | Role::Hidden => Tone::Cloth,
    };
    Map::new("neutral", MAPS[&(slot, tone)].clone(), slot.usage().wrap(), "the part has no such map")
}

fn image(slot: Slot, tone: Tone) -> Image {
    // Skin shades toward red, as light scatters in it; cloth and hair toward the sky's blue.
    let (cool, warm, edge) = match tone {
        Tone::Cloth => ([0.42, 0.43, 0.6], [0.5, 0.47, 0.6], [0.76, 0.68, 0.74]),
        Tone::Skin => ([0.74, 0.54, 0.6], [0.83, 0.58, 0.56], [0.97, 0.7, 0.63]),
        Tone::Hair => ([0.42, 0.41, 0.58], [0.52, 0.45, 0.56], [0.8, 0.68, 0.72]),
    };
    let root = [[0.79, 0.78, 0.81], [0.9, 0.83, 0.825], [0.83, 0.815, 0.84]][tone as usize];
    let ramp = |stops: &[(f64, [f64; 3])]| {
        textures::gradient_image(&[Gradient(stops.iter().map(|&(at, [r, g, b])| [at, r, g, b]).collect())])
    };
    let words = |rgba: [u16; 4]| Image::from(ImageBuffer::from_pixel(1, 1, Rgba(rgba)));
    images::solid(match slot {
        // The StarRail style shades with the last quarter of its ramps, and outlines with the 16th power of their start.
        Slot::CoolRamp => {
            return ramp(&[(0.0, root), (0.3, cool), (0.855, cool), (0.875, edge), (0.895, [1.0; 3])]);
        }
        Slot::WarmRamp => {
            return ramp(&[(0.0, root), (0.3, warm), (0.855, warm), (0.875, edge), (0.895, [1.0; 3])]);
        }
        Slot::ShadowRamp => return ramp(&[(0.0, warm), (0.1, warm), (0.2, edge), (0.3, [1.0; 3])]),
        // Eight bits have no middle, and would tilt every normal a little.
        Slot::NormalMap => return words([0x8000, 0x8000, u16::MAX, u16::MAX]),
        Slot::ZzzLight => return words([0x8000, 0x8000, 0x8000, u16::MAX]),
        Slot::Matcap | Slot::ShadingShift | Slot::Stockings => [0, 0, 0, 255],
        Slot::Paint => super::paint::UNPAINTED,
        Slot::LightMap => [255, 128, 0, 0],
        Slot::GenshinLightMap => [0, 128, 0, 255],
        Slot::HairShift => [128, 128, 128, 255],
        // ZZZ's id 0 is skin, at the top of the range; cloth takes id 1 and hair id 4.
        Slot::ZzzData1 => [[179, 230, 26][tone as usize], 0, 0, 255],
        Slot::ZzzData2 => [0, 128, 0, 255],
        _ => [255; 4],
    })
}

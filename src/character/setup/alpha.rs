//! Whether a base map's alpha is opacity, for formats that do not say, and for games that keep data there.

use glam::Vec2;
use image::GenericImageView;
use rayon::prelude::*;

use super::game::Origin;
use super::names;
use crate::character::import::{Imported, ImportedPart};
use crate::character::{AlphaMode, Map, Material, Vertex, mesh};
use crate::document::Role;
use crate::library::Slot;
use crate::util::images::Image;

/// Spread over a part by area. A clear patch of a thousandth of the part is then all but sure to be met.
const SAMPLES: f32 = 8_192.0;
const SOLID: f32 = 240.0 / 255.0;
const CLEAR: f32 = 0.1;

#[derive(Clone, Debug)]
pub struct Alpha {
    pub mode: AlphaMode,
    pub reason: String,
    /// Whether the base map's alpha is a mask for something else, whatever image takes its place.
    pub is_data: bool,
}

impl Alpha {
    fn new(mode: AlphaMode, reason: &str) -> Self {
        Self { mode, reason: reason.to_owned(), is_data: false }
    }

    fn data(reason: String) -> Self {
        Self { mode: AlphaMode::Opaque, reason, is_data: true }
    }

    /// By the material's own alpha and the texels that the triangles use.
    pub fn from_pixels(material: &Material, base: Option<&Map>, triangles: &[[u32; 3]], vertices: &[Vertex]) -> Self {
        if material.base_color.w < 0.99 {
            return Self::new(AlphaMode::Blend, "its material is see-through");
        }
        match base {
            None => Self::new(AlphaMode::Opaque, "its material is solid"),
            Some(map) if map.image.may_be_clear && has_clear_texels(&map.image.pixels(), triangles, vertices) => {
                Self::new(AlphaMode::Blend, "its base map is see-through where the part uses it")
            }
            Some(_) => Self::new(AlphaMode::Opaque, "its base map is solid where the part uses it"),
        }
    }
}

pub fn decide(model: &Imported, part: &ImportedPart, origin: Option<&Origin>) -> Alpha {
    let material = &part.material;
    if let Some(reason) = &part.alpha_reason {
        return Alpha::new(material.alpha, reason);
    }
    let base = part.maps.get(&Slot::BaseColor);
    let mut alpha = match material.alpha_from_pixels {
        true => Alpha::from_pixels(material, base, &part.triangles, &model.vertices),
        false => Alpha::new(material.alpha, "the file says so"),
    };
    let role = names::role(&part.name).map(|named| named.role);
    let Some(base) =
        base.filter(|_| material.base_color.w >= 0.99 && !material.is_mtoon && role != Some(Role::Overlay))
    else {
        return alpha;
    };
    let is_see_through = alpha.mode != AlphaMode::Opaque;
    let clear_share = || clear_share(&base.image.pixels(), &part.triangles, &model.vertices);
    if let Some(origin) = origin {
        let has_data_map = |other: &ImportedPart| {
            let shares_base = other.maps.get(&Slot::BaseColor).is_some_and(|map| map.name == base.name);
            shares_base && other.maps.keys().any(|slot| slot.is_game_data())
        };
        let is_main_face = role == Some(Role::Face) && is_largest_face(model, part);
        let is_surely_data = material.alpha_from_pixels && (model.parts.iter().any(has_data_map) || is_main_face);
        // Lashes and brows are mostly clear in earnest.
        let could_be_data = is_see_through && !matches!(role, Some(Role::Brow | Role::Eye));
        if is_surely_data || (could_be_data && clear_share() > 0.6) {
            alpha = Alpha::data(format!("{} keeps a mask in the base map's alpha", origin.game.title));
        }
    } else if is_see_through && role == Some(Role::Face) && is_largest_face(model, part) && clear_share() > 0.8 {
        alpha = Alpha::data("its base map's alpha would leave no face, so it is a mask".to_owned());
    }
    alpha
}

/// A smaller face part may be a blush or a tattoo that lies on the real one.
fn is_largest_face(model: &Imported, part: &ImportedPart) -> bool {
    let is_rival = |other: &&ImportedPart| {
        !std::ptr::eq(*other, part)
            && other.is_shown()
            && names::role(&other.name).is_some_and(|named| named.role == Role::Face)
    };
    let own = part.area(&model.vertices);
    model.parts.iter().filter(is_rival).all(|other| other.area(&model.vertices) < 0.9 * own)
}

fn has_clear_texels(image: &Image, triangles: &[[u32; 3]], vertices: &[Vertex]) -> bool {
    let is_clear_inside = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|index| vertices[index as usize].uv);
        let probes = [(a + b + c) / 3.0, (4.0 * a + b + c) / 6.0, (a + 4.0 * b + c) / 6.0, (a + b + 4.0 * c) / 6.0];
        probes.into_iter().any(|uv| alpha_at(image, uv) < SOLID)
    };
    // The samples also come close to an island's edge, where paint often stops a texel short, so one is too few.
    triangles.par_iter().with_min_len(1024).any(is_clear_inside)
        || samples(triangles, vertices).filter(|uv| is_hole(image, *uv)).nth(3).is_some()
}

/// Opening a model reads some hundred thousand of these, so it goes straight to the byte.
fn alpha_at(image: &Image, uv: Vec2) -> f32 {
    let place = |share: f32, side: u32| {
        let within = share - share as i32 as f32;
        (((if within < 0.0 { within + 1.0 } else { within }) * side as f32) as u32).min(side - 1)
    };
    let alpha = match image {
        Image::ImageRgba8(bytes) => {
            let (x, y) = (place(uv.x, bytes.width()), place(uv.y, bytes.height()));
            bytes.as_raw()[4 * (y as usize * bytes.width() as usize + x as usize) + 3]
        }
        _ => image.get_pixel(place(uv.x, image.width()), place(uv.y, image.height()))[3],
    };
    f32::from(alpha) / 255.0
}

fn is_hole(image: &Image, uv: Vec2) -> bool {
    alpha_at(image, uv) < 0.5
}

fn clear_share(image: &Image, triangles: &[[u32; 3]], vertices: &[Vertex]) -> f32 {
    let alphas: Vec<f32> = samples(triangles, vertices).map(|uv| alpha_at(image, uv)).collect();
    alphas.iter().filter(|alpha| **alpha < CLEAR).count() as f32 / alphas.len().max(1) as f32
}

/// UVs spread evenly over the triangles' surface.
pub fn samples<'a>(triangles: &'a [[u32; 3]], vertices: &'a [Vertex]) -> impl Iterator<Item = Vec2> + 'a {
    // Steps by these two numbers fill a square evenly at any count.
    const STEP: Vec2 = Vec2::new(0.754_877_7, 0.569_840_3);
    let area = |triangle: &[u32; 3]| f64::from(mesh::area_normal(mesh::corners(vertices, triangle)).length());
    let density = f64::from(SAMPLES) / triangles.iter().map(area).sum::<f64>().max(f64::MIN_POSITIVE);
    let mut due = 0.0;
    triangles.iter().flat_map(move |triangle| {
        let first = due as u32;
        due = (due + area(triangle) * density).min(SAMPLES.into());
        let [a, b, c] = triangle.map(|index| vertices[index as usize].uv);
        (first..due as u32).map(move |number| {
            let square = (0.5 + STEP * number as f32).fract();
            let folded = if square.element_sum() > 1.0 { 1.0 - square } else { square };
            a + (b - a) * folded.x + (c - a) * folded.y
        })
    })
}

//! A part's own values, as its file gives them.

use std::collections::BTreeMap;

use glam::{Vec3, Vec4};
use image::GenericImageView;

use super::{Map, Vertex};
use crate::library::Slot;
use crate::util::images::Image;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AlphaMode {
    Opaque,
    Mask(f32),
    Blend,
}

/// A part's own values, in linear colour. The toon ones are those of MToon 1.0.
#[derive(Clone, Debug)]
pub struct Material {
    pub base_color: Vec4,
    pub alpha: AlphaMode,
    /// The format has no alpha mode, so `alpha` is whatever the base colour map's pixels say.
    pub alpha_from_pixels: bool,
    pub two_sided: bool,
    pub edge: bool,
    pub vertex_color: bool,
    pub normal_scale: f32,
    pub emission: Vec3,
    pub emission_uv2: bool,
    /// Orders see-through parts.
    pub queue: i32,
    pub shade_color: Vec3,
    pub shading_shift: f32,
    pub shading_shift_scale: f32,
    pub shading_toony: f32,
    pub gi_equalization: f32,
    pub matcap_color: Vec3,
    /// 0 none, 1 multiply, 2 add.
    pub matcap_mode: u8,
    pub rim_color: Vec3,
    pub rim_power: f32,
    pub rim_lift: f32,
    pub rim_lighting_mix: f32,
    pub outline_color: Vec3,
    pub outline_width: f32,
    /// 0 none, 1 metres, 2 share of the picture's height.
    pub outline_mode: u8,
    pub outline_lighting_mix: f32,
    pub uv_speed: Vec3,
    /// Whether the file gave the toon values, or they are our defaults.
    pub is_mtoon: bool,
}

impl Default for Material {
    fn default() -> Self {
        Self {
            base_color: Vec4::ONE,
            alpha: AlphaMode::Opaque,
            alpha_from_pixels: false,
            two_sided: false,
            edge: true,
            vertex_color: false,
            normal_scale: 1.0,
            emission: Vec3::ZERO,
            emission_uv2: false,
            queue: 0,
            shade_color: Vec3::new(0.68, 0.55, 0.66),
            shading_shift: 0.0,
            shading_shift_scale: 1.0,
            shading_toony: 0.9,
            gi_equalization: 0.9,
            matcap_color: Vec3::ONE,
            matcap_mode: 0,
            rim_color: Vec3::ZERO,
            rim_power: 5.0,
            rim_lift: 0.0,
            rim_lighting_mix: 1.0,
            outline_color: Vec3::splat(0.03),
            outline_width: 0.0012,
            outline_mode: 1,
            outline_lighting_mix: 1.0,
            uv_speed: Vec3::ZERO,
            is_mtoon: false,
        }
    }
}

impl Material {
    /// The alpha mode with these maps. Where the format gives none, the texels that the triangles use decide.
    pub fn alpha_with(&self, maps: &BTreeMap<Slot, Map>, triangles: &[[u32; 3]], vertices: &[Vertex]) -> AlphaMode {
        let is_clear_at = |image: &Image, triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| vertices[index as usize].uv);
            let size = glam::UVec2::from(image.dimensions());
            let probes = [(a + b + c) / 3.0, (4.0 * a + b + c) / 6.0, (a + 4.0 * b + c) / 6.0, (a + b + 4.0 * c) / 6.0];
            probes
                .into_iter()
                .map(|uv| ((uv - uv.floor()) * size.as_vec2()).as_uvec2().min(size - 1))
                .any(|texel| image.get_pixel(texel.x, texel.y)[3] < 240)
        };
        let has_clear_texels = || {
            let image = maps.get(&Slot::BaseColor).map(|map| map.image.pixels());
            image.is_some_and(|image| triangles.iter().any(|triangle| is_clear_at(&image, triangle)))
        };
        // Beside a light map, base alpha is a game's emission mask and not opacity.
        let alpha_is_data = [Slot::LightMap, Slot::FaceMap, Slot::ZzzData1, Slot::GenshinLightMap]
            .iter()
            .any(|slot| maps.contains_key(slot));
        match self.alpha_from_pixels {
            false => self.alpha,
            true if self.base_color.w < 0.99 || (!alpha_is_data && has_clear_texels()) => AlphaMode::Blend,
            true => AlphaMode::Opaque,
        }
    }
}

//! A part's own values, as its file gives them.

use glam::{Vec3, Vec4};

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
    /// Whether the solid pixels of a blended part hide what is behind them, whatever the order of drawing.
    pub has_solid_core: bool,
    pub two_sided: bool,
    /// Whether back faces read every map through the second UV set, whose v then runs up the image.
    pub backs_use_uv2: bool,
    pub is_unlit: bool,
    /// Whether the map in the `face_sdf` slot holds the cosine of the light's angle.
    pub face_sdf_by_cosine: bool,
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
    /// 0 none, 1 multiply, 2 add, 3 multiply by the second UV set.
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
    pub mmd: Option<MmdValues>,
}

/// A PMX or PMD material's own values. MMD lights them as they are, in sRGB.
#[derive(Clone, Copy, Debug, Default)]
pub struct MmdValues {
    pub diffuse: Vec3,
    pub ambient: Vec3,
    pub specular: Vec3,
    pub shininess: f32,
    pub edge_size: f32,
    pub edge_alpha: f32,
}

impl Default for Material {
    fn default() -> Self {
        Self {
            base_color: Vec4::ONE,
            alpha: AlphaMode::Opaque,
            alpha_from_pixels: false,
            has_solid_core: true,
            two_sided: false,
            backs_use_uv2: false,
            is_unlit: false,
            face_sdf_by_cosine: false,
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
            mmd: None,
        }
    }
}

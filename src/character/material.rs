//! A part's own values, as its file gives them.

use glam::{Vec3, Vec4};

use super::rig::{ColorTarget, MaterialChange, Morph};
use crate::util::color;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AlphaMode {
    Opaque,
    Mask(f32),
    Blend,
}

/// A part's own values, in linear colour. The toon ones are those of MToon 1.0.
#[derive(Clone, Debug)]
pub struct Material {
    /// Its place among the file's materials, by which morphs name it.
    pub number: Option<usize>,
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
    pub edge_color: Vec3,
    pub edge_alpha: f32,
    pub has_texture: bool,
}

impl Default for Material {
    fn default() -> Self {
        Self {
            number: None,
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

impl Material {
    /// Takes an MMD material's values, and what follows from them for the other looks.
    pub fn set_mmd(&mut self, values: MmdValues, alpha: f32) {
        // Over a texture MMD shows ambient plus 0.6 diffuse, which authors tune to come out white.
        let tint = if values.has_texture { values.ambient + 0.6 * values.diffuse } else { values.diffuse };
        self.base_color = to_linear(tint).extend(alpha);
        self.outline_color = to_linear(values.edge_color);
        self.outline_width = 0.0015 * values.edge_size;
        self.mmd = Some(values);
    }

    /// The material under morphs of these weights, or None if they leave it alone.
    pub fn morphed(&self, morphs: &[Morph], weights: &[f32]) -> Option<Self> {
        let mut changes = Vec::new();
        for (morph, &weight) in morphs.iter().zip(weights).filter(|(_, weight)| **weight != 0.0) {
            changes.extend(morph.changes_of(self.number).map(|change| (change, weight)));
        }
        if changes.is_empty() {
            return None;
        }
        let mut morphed = self.clone();
        if let Some(values) = self.mmd {
            morphed.morph_mmd(values, &changes);
        }
        for (change, weight) in changes {
            let MaterialChange::FadeTo(target, color) = *change else { continue };
            let step_from = |own: Vec3| weight * (color.truncate() - own);
            match target {
                ColorTarget::Base => morphed.base_color += weight * (color - self.base_color),
                ColorTarget::Emission => morphed.emission += step_from(self.emission),
                ColorTarget::Shade => morphed.shade_color += step_from(self.shade_color),
                ColorTarget::Matcap => morphed.matcap_color += step_from(self.matcap_color),
                ColorTarget::Rim => morphed.rim_color += step_from(self.rim_color),
                ColorTarget::Outline => morphed.outline_color += step_from(self.outline_color),
            }
        }
        if !self.is_mtoon {
            morphed.shade_color = Self::default().shade_color * morphed.base_color.truncate();
        }
        Some(morphed)
    }

    /// MMD multiplies by every factor first, and then adds every amount.
    fn morph_mmd(&mut self, own: MmdValues, changes: &[(&MaterialChange, f32)]) {
        let mut diffuse = own.diffuse.extend(self.base_color.w);
        let mut specular = own.specular.extend(own.shininess);
        let mut edge = own.edge_color.extend(own.edge_alpha);
        let (mut ambient, mut edge_size, mut tint) = (own.ambient, own.edge_size, Vec3::ONE);
        for &(change, weight) in changes {
            let MaterialChange::Multiply(factors) = change else { continue };
            diffuse *= Vec4::ONE.lerp(factors.diffuse, weight);
            specular *= Vec4::ONE.lerp(factors.specular, weight);
            edge *= Vec4::ONE.lerp(factors.edge_color, weight);
            ambient *= Vec3::ONE.lerp(factors.ambient, weight);
            edge_size *= 1.0 + (factors.edge_size - 1.0) * weight;
            tint *= Vec3::ONE.lerp(factors.texture_tint, weight);
            self.matcap_color *= to_linear(Vec3::ONE.lerp(factors.sphere_tint, weight));
        }
        for &(change, weight) in changes {
            let MaterialChange::Add(amounts) = change else { continue };
            diffuse += weight * amounts.diffuse;
            specular += weight * amounts.specular;
            edge += weight * amounts.edge_color;
            ambient += weight * amounts.ambient;
            edge_size += weight * amounts.edge_size;
        }
        let tint = if own.has_texture { tint } else { Vec3::ONE };
        let values = MmdValues {
            diffuse: diffuse.truncate() * tint,
            ambient: ambient * tint,
            specular: specular.truncate(),
            shininess: specular.w,
            edge_size,
            edge_color: edge.truncate(),
            edge_alpha: edge.w,
            ..own
        };
        self.set_mmd(values.in_range(), within(diffuse.w, 1.0));
    }
}

impl MmdValues {
    pub fn in_range(self) -> Self {
        let color = |color: Vec3| color.map(|channel| within(channel, 4.0));
        Self {
            diffuse: color(self.diffuse),
            ambient: color(self.ambient),
            specular: color(self.specular),
            shininess: within(self.shininess, 1000.0),
            edge_size: within(self.edge_size, 100.0),
            edge_color: color(self.edge_color),
            edge_alpha: within(self.edge_alpha, 1.0),
            ..self
        }
    }
}

fn within(number: f32, greatest: f32) -> f32 {
    if number.is_nan() { 0.0 } else { number.clamp(0.0, greatest) }
}

fn to_linear(srgb: Vec3) -> Vec3 {
    srgb.map(|channel| color::to_linear(within(channel, 1.0)))
}

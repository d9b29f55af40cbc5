//! The content of the uniforms that `prelude/scene.wgsl` declares, as floats in WGSL's layout.

use glam::camera::rh::{proj::directx as projection, view};
use glam::{DVec3, Mat4, Vec3};

use super::ambient::{self, Harmonics};
use super::{Camera, camera};
use crate::character::{AlphaMode, Bounds, Character, HeadFrame};
use crate::compile::plan::Draw;
use crate::document::{Lighting, Look};

pub const SHADOW_SIZE: u32 = 2048;

/// Floats laid out as a WGSL struct.
#[derive(Default)]
struct Layout(Vec<f32>);

impl Layout {
    fn with(mut self, member: &[f32]) -> Self {
        self.0.resize(self.0.len().next_multiple_of(member.len().next_power_of_two().min(4)), 0.0);
        self.0.extend(member);
        self
    }

    fn vector(self, member: Vec3) -> Self {
        self.with(&member.to_array())
    }

    fn floats(self, members: &[f32]) -> Self {
        members.iter().fold(self, |layout, member| layout.with(&[*member]))
    }

    fn done(mut self) -> Vec<f32> {
        self.0.resize(self.0.len().next_multiple_of(4), 0.0);
        self.0
    }
}

fn rgb(color: [f64; 3], intensity: f64) -> Vec3 {
    (DVec3::from(color) * intensity).as_vec3()
}

pub fn view_projection(camera: &Camera, [width, height]: [u32; 2], bounds: &Bounds) -> Mat4 {
    camera.projection(width as f32 / height as f32, bounds) * camera.view()
}

/// The shadow pass keeps the viewer's camera and swaps only `view_projection`, so that graphs compute the same there.
pub fn camera(camera: &Camera, size: [u32; 2], view_projection: Mat4) -> Vec<f32> {
    let layout = Layout::default().with(camera.view().as_ref()).with(view_projection.as_ref());
    let layout = layout.vector(camera.position()).floats(&[camera.orthographic.into()]);
    let layout = layout.vector(-camera::direction(camera.angles)).floats(&[camera.fov]);
    layout.with(&size.map(|side| side as f32)).floats(&[camera.half_height]).done()
}

fn shadow_radius(bounds: &Bounds) -> f32 {
    0.55 * bounds.size().length()
}

pub fn shadow_matrix(angles: [f32; 2], bounds: &Bounds) -> Mat4 {
    let (radius, [_, up, back]) = (shadow_radius(bounds), camera::axes(angles));
    projection::orthographic(-radius, radius, -radius, radius, -2.0 * radius, 2.0 * radius)
        * view::look_to_mat4(bounds.center(), -back, up)
}

pub fn light(lighting: &Lighting, angles: [f32; 2], bounds: &Bounds) -> Vec<f32> {
    let layout = Layout::default().with(shadow_matrix(angles, bounds).as_ref());
    let layout = layout.vector(camera::direction(angles)).floats(&[lighting.intensity as f32]);
    layout
        .vector(rgb(lighting.color, lighting.intensity))
        .floats(&[2.0 * shadow_radius(bounds) / SHADOW_SIZE as f32])
        .done()
}

pub fn head(head: &HeadFrame) -> Vec<f32> {
    Layout::default()
        .vector(head.center)
        .floats(&[head.radius])
        .vector(head.forward())
        .vector(head.right())
        .vector(head.up())
        .done()
}

/// The look's ambient light. An image that cannot be read leaves the sky gradient, and a sentence.
pub fn ambient(look: &Look) -> (Harmonics, Option<String>) {
    match look.lighting.environment.as_ref().map(|path| ambient::of_image(look, path)) {
        Some(Ok(harmonics)) => (harmonics, None),
        other => (ambient::of_sky(&look.lighting), other.and_then(Result::err)),
    }
}

pub fn world(lighting: &Lighting, ambient: &Harmonics, time: f32) -> Vec<f32> {
    let layout = ambient
        .iter()
        .fold(Layout::default(), |layout, weight| layout.vector(*weight * lighting.ambient_intensity as f32));
    let points = || (0..Lighting::MOST_POINTS).map(|index| lighting.points.get(index));
    let layout = points().fold(layout, |layout, point| {
        layout.with(
            &point.map_or([0.0, 0.0, 0.0, 1.0], |point| rgb(point.position, 1.0).extend(point.range as f32).into()),
        )
    });
    let layout = points().fold(layout, |layout, point| {
        layout.vector(point.map_or(Vec3::ZERO, |point| rgb(point.color, point.intensity)))
    });
    let (fog_color, density) =
        lighting.fog.as_ref().map_or((Vec3::ZERO, 0.0), |fog| (rgb(fog.color, 1.0), fog.density as f32));
    layout.vector(fog_color).floats(&[density, time]).done()
}

/// `reads_face_maps` says whether the shader does: an image of the artist's own goes by the mesh's UVs.
pub fn part(character: &Character, draw: &Draw, reads_face_maps: bool) -> Vec<f32> {
    let (material, dressing) = (&character.model.parts[draw.part].material, &character.parts[draw.part]);
    let mut layout = Layout::default().with(Mat4::IDENTITY.as_ref()).with(material.base_color.as_ref());
    let pairs = [
        (material.emission, material.emission_uv2.into()),
        (material.shade_color, material.shading_shift),
        (material.rim_color, material.rim_power),
        (material.matcap_color, material.matcap_mode.into()),
        (material.outline_color, material.outline_width),
        (material.uv_speed, material.outline_mode.into()),
    ];
    for (vector, float) in pairs {
        layout = layout.vector(vector).floats(&[float]);
    }
    let clip = if let AlphaMode::Mask(cutoff) = dressing.alpha { cutoff } else { 0.0 };
    layout
        .floats(&[material.shading_toony, material.shading_shift_scale, material.gi_equalization, material.rim_lift])
        .floats(&[
            material.rim_lighting_mix,
            material.outline_lighting_mix,
            material.normal_scale,
            material.vertex_color.into(),
        ])
        .floats(&[clip, (dressing.alpha != AlphaMode::Opaque).into(), material.is_mtoon.into()])
        .floats(&[f32::from(dressing.role as u8), (dressing.face_projected && reads_face_maps).into()])
        .floats(&[draw.opaque.into(), draw.keep[0], draw.keep[1], draw.front_only.into()])
        .floats(&[material.is_unlit.into(), material.backs_use_uv2.into()])
        .done()
}

//! The content of the uniforms that `prelude/scene.wgsl` declares, as floats in WGSL's layout.

use glam::camera::rh::{proj::directx as projection, view};
use glam::{DVec3, Mat4, Vec3};

use super::ambient::{self, Harmonics};
use super::{Camera, Prepared, View, camera};
use crate::character::{AlphaMode, Bake, Bounds, Character, HeadFrame, Material};
use crate::compile::Shader;
use crate::compile::plan::Draw;
use crate::document::{Lighting, Look, Role};
use crate::motion::Pose;

pub const SHADOW_SIZE: u32 = 2048;

/// Bind group 0 for one sample of a picture.
pub(super) struct SceneUniforms {
    pub camera: Vec<f32>,
    /// What the shadow pass has in the camera's place.
    pub shadow_camera: Vec<f32>,
    pub light: Vec<f32>,
    pub head: Vec<f32>,
    pub world: Vec<f32>,
}

impl SceneUniforms {
    pub fn new(
        prepared: &Prepared,
        view: &View,
        pose: Option<&Pose>,
        bounds: &Bounds,
        size: [u32; 2],
        sample: u32,
        texture_bias: f32,
    ) -> Self {
        let (character, lighting) = (&prepared.character, &prepared.lighting);
        let light_angles = view.light.unwrap_or(lighting.angles.map(|angle| angle as f32));
        let turned = character.head.turned(view.head);
        let jittered = view.samples.jitter(sample, size) * view_projection(&view.camera, size, bounds);
        Self {
            camera: camera(&view.camera, size, jittered, texture_bias),
            shadow_camera: camera(&view.camera, size, shadow_matrix(light_angles, bounds), texture_bias),
            light: light(lighting, light_angles, bounds),
            head: head(&pose.map_or(turned, |pose| pose.head(&character.model.rig, turned))),
            world: world(lighting, &prepared.ambient, view.time),
        }
    }
}

/// Floats laid out as a WGSL struct.
#[derive(Default)]
pub(super) struct Layout(Vec<f32>);

impl Layout {
    pub fn with(mut self, member: &[f32]) -> Self {
        self.0.resize(self.0.len().next_multiple_of(member.len().next_power_of_two().min(4)), 0.0);
        self.0.extend(member);
        self
    }

    pub fn vector(self, member: Vec3) -> Self {
        self.with(&member.to_array())
    }

    pub fn floats(self, members: &[f32]) -> Self {
        members.iter().fold(self, |layout, member| layout.with(&[*member]))
    }

    pub fn done(mut self) -> Vec<f32> {
        self.0.resize(self.0.len().next_multiple_of(4), 0.0);
        self.0
    }
}

pub(super) fn rgb(color: [f64; 3], intensity: f64) -> Vec3 {
    (DVec3::from(color) * intensity).as_vec3()
}

pub fn view_projection(camera: &Camera, [width, height]: [u32; 2], bounds: &Bounds) -> Mat4 {
    camera.projection(width as f32 / height as f32, bounds) * camera.view()
}

/// The shadow pass keeps the viewer's camera and swaps only `view_projection`, so that graphs compute the same there.
pub fn camera(camera: &Camera, size: [u32; 2], view_projection: Mat4, texture_bias: f32) -> Vec<f32> {
    let layout = Layout::default().with(camera.view().as_ref()).with(view_projection.as_ref());
    let layout = layout.vector(camera.position()).floats(&[camera.orthographic.into()]);
    let layout = layout.vector(-camera::direction(camera.angles)).floats(&[camera.fov]);
    layout.with(&size.map(|side| side as f32)).floats(&[camera.half_height, texture_bias]).done()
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

/// The `part` uniform with the part's own material.
pub fn part(look: &Look, character: &Character, draw: &Draw, shader: &Shader) -> Vec<f32> {
    PartUniform::new(look, character, draw, shader).with(&character.parts[draw.part].material)
}

/// What the `part` uniform holds besides the material.
pub(super) struct PartUniform {
    draw: Draw,
    alpha: AlphaMode,
    role: Role,
    face_projected: bool,
    bake_use: u8,
    color_is_baked: bool,
}

impl PartUniform {
    pub fn new(look: &Look, character: &Character, draw: &Draw, shader: &Shader) -> Self {
        let dressing = &character.parts[draw.part];
        Self {
            draw: draw.clone(),
            alpha: dressing.alpha,
            role: dressing.role_when_shown.unwrap_or(dressing.role),
            // An image of the artist's own goes by the mesh's UVs, even where the generated face maps are projected.
            face_projected: dressing.face_projected && shader.reads_face_maps(),
            bake_use: character.bake_use(look, draw.part, shader) as u8,
            color_is_baked: character.bake_in(look).is_some_and(Bake::is_in_vertex_colors),
        }
    }

    pub fn with(&self, material: &Material) -> Vec<f32> {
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
        let (draw, mmd) = (&self.draw, material.mmd.unwrap_or_default());
        let clip = if let AlphaMode::Mask(cutoff) = self.alpha { cutoff } else { 0.0 };
        // Half floats hold whole numbers up to 2048.
        let id = if self.role.is_on_face() { 1 } else { 2 + draw.part % 2000 };
        layout
            .floats(&[material.shading_toony, material.shading_shift_scale, material.gi_equalization])
            .floats(&[material.rim_lift, material.rim_lighting_mix, material.outline_lighting_mix])
            .floats(&[material.normal_scale, material.vertex_color.into()])
            .floats(&[clip, (self.alpha != AlphaMode::Opaque).into(), material.is_mtoon.into()])
            .floats(&[f32::from(self.role as u8), self.face_projected.into()])
            .floats(&[draw.opaque.into(), draw.keep[0], draw.keep[1], draw.front_only.into()])
            .floats(&[material.is_unlit.into(), material.backs_use_uv2.into(), draw.fades_lines.into(), id as f32])
            .floats(&[self.bake_use.into(), self.color_is_baked.into()])
            .vector(mmd.diffuse)
            .floats(&[material.mmd.is_some().into()])
            .vector(mmd.ambient)
            .floats(&[mmd.edge_size])
            .vector(mmd.specular)
            .floats(&[mmd.shininess, mmd.edge_alpha])
            .done()
    }
}

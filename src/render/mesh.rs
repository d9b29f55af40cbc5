//! The character's mesh on the device, at rest or in a pose.

use std::sync::Arc;

use glam::Vec3;

use super::morphed_materials::Drawn;
use super::skinning::{self, Skinning};
use super::{Gpu, Prepared, RenderError};
use crate::character::{Bounds, Character, MeshNeeds};
use crate::compile::plan::Attachment;
use crate::motion::Pose;

pub struct Mesh {
    character: Arc<Character>,
    head: [f32; 2],
    needs: MeshNeeds,
    vertices: wgpu::Buffer,
    indices: wgpu::Buffer,
    /// Made for the first pose.
    skinning: Option<Skinning>,
    pub pose: Option<Arc<Pose>>,
    /// Some of its vertices in that pose.
    pub points: Vec<Vec3>,
    pub bounds: Bounds,
}

/// Refuses a model that is too large for the device to pose.
pub fn check_size(gpu: &Gpu, character: &Character) -> Result<(), RenderError> {
    // Tangents may split every corner of a triangle off.
    let (model, most) = (&character.model, skinning::most_vertices(gpu));
    if model.vertices.len() > most || (3 * model.triangles.len() > most && model.with_tangents().vertices.len() > most)
    {
        return Err(RenderError::TooLargeToPose(model.name.clone(), most));
    }
    Ok(())
}

impl Mesh {
    pub fn new(gpu: &Gpu, prepared: &Prepared, head: [f32; 2]) -> Self {
        let (character, needs) = (prepared.character.clone(), prepared.mesh_needs.clone());
        let posed = character.posed(head, &needs);
        let vertices = gpu.buffer(wgpu::BufferUsages::VERTEX, bytemuck::cast_slice(&posed.vertices));
        let indices = gpu.buffer(wgpu::BufferUsages::INDEX, bytemuck::cast_slice(&posed.triangles));
        Self {
            bounds: character.bounds,
            character,
            head,
            needs,
            vertices,
            indices,
            skinning: None,
            pose: None,
            points: Vec::new(),
        }
    }

    pub fn serves(&self, prepared: &Prepared, head: [f32; 2]) -> bool {
        Arc::ptr_eq(&self.character, &prepared.character)
            && self.head == head
            && self.needs.covers(&prepared.mesh_needs)
    }

    pub fn set_pose(&mut self, gpu: &Gpu, pose: Option<&Arc<Pose>>) {
        if self.pose.as_ref().map(Arc::as_ptr) == pose.map(Arc::as_ptr) {
            return;
        }
        let character = &self.character;
        self.pose = pose.cloned();
        self.bounds = character.bounds;
        let Some(pose) = pose else { return };
        let make = || Skinning::new(gpu, &character.model, character.posed(self.head, &self.needs));
        self.skinning.get_or_insert_with(make).pose(gpu, &character.model, pose);
        self.points = pose.points(character);
        // The shadow map keeps its size as the limbs move, so that shadows do not shimmer.
        if let Some(moved) = Bounds::of(self.points.iter().copied()) {
            let half = Vec3::splat(0.3 * character.bounds.size().length()).max(0.55 * moved.size());
            self.bounds = Bounds { min: moved.center() - half, max: moved.center() + half };
        }
    }

    pub fn bind(&self, pass: &mut wgpu::RenderPass) {
        let posed = self.skinning.as_ref().filter(|_| self.pose.is_some());
        pass.set_vertex_buffer(0, posed.map_or(&self.vertices, |skinning| &skinning.posed).slice(..));
        pass.set_vertex_buffer(1, self.vertices.slice(..));
        pass.set_index_buffer(self.indices.slice(..), wgpu::IndexFormat::Uint32);
    }

    pub fn draw(
        &self,
        pass: &mut wgpu::RenderPass,
        prepared: &Prepared,
        attachment: Attachment,
        screen: &[wgpu::BindGroup],
        materials: &[Drawn],
    ) {
        self.bind(pass);
        for (draw, drawn) in prepared.draws.iter().zip(materials).filter(|(draw, _)| draw.attachment == attachment) {
            let material = match drawn {
                Drawn::AsPrepared => &draw.material,
                Drawn::Morphed(material) => material,
                Drawn::Hidden => continue,
            };
            let triangles = &self.character.model.parts[draw.part].triangles;
            pass.set_pipeline(&draw.pipeline);
            pass.set_bind_group(1, material, &[]);
            pass.set_bind_group(2, &screen[draw.screen_variant], &[]);
            pass.set_stencil_reference(draw.stencil_reference);
            pass.draw_indexed(3 * triangles.start as u32..3 * triangles.end as u32, 0, 0..1);
        }
    }
}

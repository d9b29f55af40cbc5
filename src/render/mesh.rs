//! The character's mesh on the device, at rest or in a pose.

use std::sync::Arc;

use glam::Vec3;

use super::skinning::Skinning;
use super::{Gpu, Prepared, RenderError, stage};
use crate::character::{self, Bounds, Character, MeshNeeds, Vertex};
use crate::compile::plan::Attachment;
use crate::motion::Pose;

pub struct Mesh {
    pub source: MeshSource,
    vertices: wgpu::Buffer,
    indices: wgpu::Buffer,
    /// Made for the first pose.
    skinning: Option<Skinning>,
    pub pose: Option<Arc<Pose>>,
    pub posed: PosedBounds,
}

/// All that the vertices at rest depend on.
pub struct MeshSource {
    pub character: Arc<Character>,
    head: [f32; 2],
    needs: MeshNeeds,
}

/// Where the character is in a pose.
pub struct PosedBounds {
    pub bounds: Bounds,
    /// Some of its vertices. None at rest.
    points: Option<Vec<Vec3>>,
}

/// Refuses a model whose vertices do not fit in one of the device's buffers.
pub fn check_size(gpu: &Gpu, prepared: &Prepared) -> Result<(), RenderError> {
    let model = &prepared.character.model;
    let most = (gpu.device.limits().max_buffer_size / size_of::<Vertex>() as u64) as usize;
    // Tangents split some vertices.
    let vertices = if prepared.mesh_needs.tangents { &model.with_tangents().vertices } else { &model.vertices };
    if vertices.len() > most {
        return Err(RenderError::TooManyVertices(model.name.clone(), most));
    }
    Ok(())
}

impl MeshSource {
    pub fn new(prepared: &Prepared, head: [f32; 2]) -> Self {
        Self { character: prepared.character.clone(), head, needs: prepared.mesh_needs.clone() }
    }

    pub fn serves(&self, prepared: &Prepared, head: [f32; 2]) -> bool {
        Arc::ptr_eq(&self.character, &prepared.character)
            && self.head == head
            && self.needs.covers(&prepared.mesh_needs)
    }

    pub fn build(&self) -> character::Mesh {
        self.character.posed(self.head, &self.needs)
    }
}

impl PosedBounds {
    pub fn new(character: &Character, pose: Option<&Pose>) -> Self {
        let points = pose.map(|pose| pose.points(character));
        let Some(moved) = Bounds::of(points.iter().flatten().copied()) else {
            return Self { bounds: character.bounds, points };
        };
        // The shadow map keeps its size as the limbs move, so that shadows do not shimmer.
        let half = Vec3::splat(0.3 * character.bounds.size().length()).max(0.55 * moved.size());
        Self { bounds: Bounds { min: moved.center() - half, max: moved.center() + half }, points }
    }

    /// The stage's uniform, with the feet where they are now.
    pub fn stage(&self, prepared: &Prepared) -> Option<Vec<f32>> {
        let at_rest = prepared.stage.as_ref()?;
        match &self.points {
            Some(points) => Some(stage::with_feet_among(at_rest, &prepared.character.bounds, points)),
            None => Some(at_rest.clone()),
        }
    }
}

impl Mesh {
    pub fn new(gpu: &Gpu, source: MeshSource) -> Self {
        let at_rest = source.build();
        Self {
            vertices: gpu.buffer(wgpu::BufferUsages::VERTEX, bytemuck::cast_slice(&at_rest.vertices)),
            indices: gpu.buffer(wgpu::BufferUsages::INDEX, bytemuck::cast_slice(&at_rest.triangles)),
            skinning: None,
            pose: None,
            posed: PosedBounds::new(&source.character, None),
            source,
        }
    }

    pub fn set_pose(&mut self, gpu: &Gpu, pose: Option<&Arc<Pose>>) {
        if self.pose.as_ref().map(Arc::as_ptr) == pose.map(Arc::as_ptr) {
            return;
        }
        let character = &self.source.character;
        self.pose = pose.cloned();
        self.posed = PosedBounds::new(character, self.pose.as_deref());
        if let Some(pose) = pose {
            let make = || Skinning::new(gpu, &character.model, self.source.build());
            self.skinning.get_or_insert_with(make).pose(gpu, &character.model, pose);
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
        materials: &[Option<wgpu::BindGroup>],
    ) {
        self.bind(pass);
        let bound = prepared.bound.as_deref().unwrap_or_default();
        for ((draw, bound), material) in prepared.draws.iter().zip(bound).zip(materials) {
            if draw.state.attachment != attachment || material.is_none() {
                continue;
            }
            let triangles = &self.source.character.model.parts[draw.part].triangles;
            pass.set_pipeline(&bound.pipeline);
            pass.set_bind_group(1, material, &[]);
            pass.set_bind_group(2, &screen[bound.program.screen_variant], &[]);
            pass.set_stencil_reference(draw.state.stencil.reference);
            pass.draw_indexed(3 * triangles.start as u32..3 * triangles.end as u32, 0, 0..1);
        }
    }
}

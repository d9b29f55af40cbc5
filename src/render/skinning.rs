//! Puts the mesh on the device into a pose. Morphs are added on the processor, since few vertices have any.

use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Quat, Vec4};
use wgpu::BufferUsages;

use super::Gpu;
use crate::character::rig::rotation_of;
use crate::character::{Mesh, Model, Vertex};
use crate::motion::Pose;

/// As in skinning.wgsl.
const WORKGROUP_SIZE: usize = 256;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Skin {
    bones: [u32; 4],
    weights: [f32; 4],
    sdef: [Vec4; 3],
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Bone {
    matrix: Mat4,
    turn: Quat,
}

pub struct Skinning {
    pipeline: wgpu::ComputePipeline,
    group: wgpu::BindGroup,
    rest: Vec<Vertex>,
    /// For each of the mesh's vertices, the model's that it is a copy of.
    origins: Vec<u32>,
    /// The weights that `rest_buffer` has in it.
    morphs: Vec<f32>,
    rest_buffer: wgpu::Buffer,
    bone_buffer: wgpu::Buffer,
    pub posed: wgpu::Buffer,
}

/// The most vertices that a device can pose.
pub fn most_vertices(gpu: &Gpu) -> usize {
    gpu.device.limits().max_storage_buffer_binding_size as usize / size_of::<Vertex>()
}

fn skins(model: &Model, origins: &[u32]) -> Vec<Skin> {
    let plain = |vertex: usize| {
        let weights = model.rig.weights(vertex);
        Skin { bones: weights.map(|(bone, _)| bone), weights: weights.map(|(_, weight)| weight), sdef: [Vec4::ZERO; 3] }
    };
    let mut skins: Vec<Skin> = (0..model.vertices.len()).map(plain).collect();
    for sdef in model.rig.sdef.iter().filter(|sdef| sdef.points.iter().all(|point| point.is_finite())) {
        let (skin, [center, first, second]) = (&mut skins[sdef.vertex as usize], sdef.points);
        // The two points are moved so that their weighted mean is the centre, and then half-way toward it.
        let mean = first * skin.weights[0] + second * skin.weights[1];
        skin.sdef =
            [center, center + 0.5 * (first - mean), center + 0.5 * (second - mean)].map(|point| point.extend(1.0));
    }
    origins.iter().map(|origin| skins[*origin as usize]).collect()
}

impl Skinning {
    /// `mesh` has the model's triangles in their order, and may have split some of its vertices.
    pub fn new(gpu: &Gpu, model: &Model, mesh: Mesh) -> Self {
        let mut origins = vec![0; mesh.vertices.len()];
        for (copy, origin) in mesh.triangles.as_flattened().iter().zip(model.triangles.as_flattened()) {
            origins[*copy as usize] = *origin;
        }
        let pipeline = gpu.device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: None,
            module: &gpu.shader(include_str!("skinning.wgsl")),
            entry_point: None,
            compilation_options: Default::default(),
            cache: None,
        });
        let vertices = bytemuck::cast_slice(&mesh.vertices);
        let rest_buffer = gpu.buffer(BufferUsages::STORAGE, vertices);
        let skin_buffer = gpu.buffer(BufferUsages::STORAGE, bytemuck::cast_slice(&skins(model, &origins)));
        let bone_buffer = gpu.buffer(BufferUsages::STORAGE, &vec![0; size_of::<Bone>() * model.rig.bones.len().max(1)]);
        let posed = gpu.buffer(BufferUsages::STORAGE | BufferUsages::VERTEX, vertices);
        let buffers = [&rest_buffer, &skin_buffer, &bone_buffer, &posed].map(wgpu::Buffer::as_entire_binding);
        let group = gpu.bind(&pipeline.get_bind_group_layout(0), (0..).zip(buffers));
        Self {
            pipeline,
            group,
            rest: mesh.vertices,
            origins,
            morphs: vec![0.0; model.rig.morphs.len()],
            rest_buffer,
            bone_buffer,
            posed,
        }
    }

    pub fn pose(&mut self, gpu: &Gpu, model: &Model, pose: &Pose) {
        let morphs = pose.morph_weights(&model.rig);
        if morphs != self.morphs {
            gpu.queue.write_buffer(&self.rest_buffer, 0, bytemuck::cast_slice(&self.morphed(model, &morphs)));
            self.morphs = morphs;
        }
        let bones: Vec<Bone> =
            pose.bones.iter().map(|matrix| Bone { matrix: *matrix, turn: rotation_of(matrix) }).collect();
        gpu.queue.write_buffer(&self.bone_buffer, 0, bytemuck::cast_slice(&bones));
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, &self.group, &[]);
        pass.dispatch_workgroups(self.rest.len().div_ceil(WORKGROUP_SIZE) as u32, 1, 1);
        drop(pass);
        gpu.queue.submit([encoder.finish()]);
    }

    fn morphed(&self, model: &Model, weights: &[f32]) -> Vec<Vertex> {
        let mut offsets = vec![(glam::Vec3::ZERO, glam::Vec2::ZERO); model.vertices.len()];
        for (morph, &weight) in model.rig.morphs.iter().zip(weights).filter(|(_, weight)| **weight != 0.0) {
            for (vertex, offset) in
                morph.positions.iter().filter(|(vertex, _)| (*vertex as usize) < model.vertices.len())
            {
                offsets[*vertex as usize].0 += weight * offset;
            }
            for (vertex, offset) in morph.uvs.iter().filter(|(vertex, _)| (*vertex as usize) < model.vertices.len()) {
                offsets[*vertex as usize].1 += weight * offset;
            }
        }
        let moved = |(vertex, origin): (&Vertex, &u32)| {
            let (position, uv) = offsets[*origin as usize];
            Vertex { position: vertex.position + position, uv: vertex.uv + uv, ..*vertex }
        };
        self.rest.iter().zip(&self.origins).map(moved).collect()
    }
}

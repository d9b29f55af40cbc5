//! Puts the mesh on the device into a pose. Morphs are added on the processor, since few vertices have any.

use wgpu::BufferUsages;

use super::Gpu;
use super::skinned_mesh::{Bone, SkinnedMesh, bones_in};
use crate::character::{Mesh, Model};
use crate::motion::Pose;

/// As in skinning.wgsl.
const WORKGROUP_SIZE: u32 = 256;
const STORAGE_BUFFERS: u32 = 4;

pub struct Skinning {
    mesh: SkinnedMesh,
    /// None for a mesh that is too large for the device's compute shaders, which the processor poses instead.
    compute: Option<ComputePass>,
    pub posed: wgpu::Buffer,
}

struct ComputePass {
    pipeline: wgpu::ComputePipeline,
    group: wgpu::BindGroup,
    /// The weights that `rest` has in it.
    morphs: Vec<f32>,
    rest: wgpu::Buffer,
    bones: wgpu::Buffer,
}

impl Skinning {
    pub fn new(gpu: &Gpu, model: &Model, mesh: Mesh) -> Self {
        let (mesh, limits) = (SkinnedMesh::new(model, mesh), gpu.device.limits());
        let vertices: &[u8] = bytemuck::cast_slice(&mesh.rest);
        let fits = vertices.len() as u64 <= limits.max_storage_buffer_binding_size
            && limits.max_storage_buffers_per_shader_stage >= STORAGE_BUFFERS
            && limits.max_compute_workgroup_size_x >= WORKGROUP_SIZE
            && limits.max_compute_workgroups_per_dimension >= workgroups(&mesh);
        if !fits {
            return Self { posed: gpu.buffer(BufferUsages::VERTEX, vertices), compute: None, mesh };
        }
        let posed = gpu.buffer(BufferUsages::STORAGE | BufferUsages::VERTEX, vertices);
        Self { compute: Some(ComputePass::new(gpu, model, &mesh, &posed)), posed, mesh }
    }

    pub fn pose(&mut self, gpu: &Gpu, model: &Model, pose: &Pose) {
        match &mut self.compute {
            Some(compute) => compute.run(gpu, model, &self.mesh, pose),
            None => gpu.queue.write_buffer(&self.posed, 0, bytemuck::cast_slice(&self.mesh.posed(model, pose))),
        }
    }
}

fn workgroups(mesh: &SkinnedMesh) -> u32 {
    (mesh.rest.len() as u32).div_ceil(WORKGROUP_SIZE)
}

impl ComputePass {
    fn new(gpu: &Gpu, model: &Model, mesh: &SkinnedMesh, posed: &wgpu::Buffer) -> Self {
        let pipeline = gpu.device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: None,
            module: &gpu.shader(include_str!("skinning.wgsl")),
            entry_point: None,
            compilation_options: Default::default(),
            cache: None,
        });
        let rest = gpu.buffer(BufferUsages::STORAGE, bytemuck::cast_slice(&mesh.rest));
        let skins = gpu.buffer(BufferUsages::STORAGE, bytemuck::cast_slice(&mesh.skins(model)));
        let bones = gpu.buffer(BufferUsages::STORAGE, &vec![0; size_of::<Bone>() * model.rig.bones.len().max(1)]);
        let buffers = [&rest, &skins, &bones, posed].map(wgpu::Buffer::as_entire_binding);
        let group = gpu.bind(&pipeline.get_bind_group_layout(0), (0..).zip(buffers));
        Self { pipeline, group, morphs: vec![0.0; model.rig.morphs.len()], rest, bones }
    }

    fn run(&mut self, gpu: &Gpu, model: &Model, mesh: &SkinnedMesh, pose: &Pose) {
        let morphs = pose.morph_weights(&model.rig);
        if morphs != self.morphs {
            gpu.queue.write_buffer(&self.rest, 0, bytemuck::cast_slice(&mesh.morphed(model, &morphs)));
            self.morphs = morphs;
        }
        gpu.queue.write_buffer(&self.bones, 0, bytemuck::cast_slice(&bones_in(pose)));
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, &self.group, &[]);
        pass.dispatch_workgroups(workgroups(mesh), 1, 1);
        drop(pass);
        gpu.queue.submit([encoder.finish()]);
    }
}

//! Draws one picture of a prepared character.

use std::ops::Range;
use std::sync::Arc;

use super::finish::Finisher;
use super::gpu::begin_pass;
use super::interpreter::Interpreter;
use super::mesh::{self, Mesh, MeshSource};
use super::scene::{self, SAMPLES, ScreenTextures};
use super::stage::StagePipeline;
use super::uniforms::{self, SceneUniforms};
use super::{Gpu, PixelProbe, Prepared, RenderError, Samples, View, Workshop, morphed_materials};
use crate::compile::plan::Attachment;
use crate::document::Picture;
use crate::motion::Pose;

const MOST_PIXELS: u64 = 36_000_000;

pub struct Renderer {
    workshop: Arc<Workshop>,
    finisher: Finisher,
    stage: Option<StagePipeline>,
    targets: Option<Targets>,
    shadow_map: Option<wgpu::TextureView>,
    mesh: Option<Mesh>,
    /// Holds nothing while the device draws.
    interpreter: Interpreter,
    /// For the pictures that follow. One that was made for another model is passed over.
    pub pose: Option<Arc<Pose>>,
}

struct PrePasses {
    encoder: wgpu::CommandEncoder,
    scene: wgpu::BindGroup,
    drawn: ScreenTextures,
}

struct Targets {
    size: [u32; 2],
    color: wgpu::TextureView,
    depth_stencil: wgpu::TextureView,
    /// The same one, unless the pre-passes have fewer samples.
    pre_pass_depth: wgpu::TextureView,
    eye_depth: Option<wgpu::TextureView>,
    normals: Option<wgpu::TextureView>,
    /// The mean of the samples so far, in linear light.
    linear: wgpu::TextureView,
    /// A sample after the first, before it joins the mean.
    sample: Option<wgpu::TextureView>,
    output: wgpu::TextureView,
}

impl Renderer {
    pub fn new(workshop: Arc<Workshop>) -> Self {
        let finisher = Finisher::new(&workshop.gpu);
        Self {
            workshop,
            finisher,
            stage: None,
            targets: None,
            shadow_map: None,
            mesh: None,
            interpreter: Interpreter::default(),
            pose: None,
        }
    }

    /// The picture as an `Rgba8Unorm` texture of sRGB values. It is drawn over by the next call.
    pub fn draw(&mut self, prepared: &Prepared, view: &View, size: [u32; 2]) -> Result<wgpu::TextureView, RenderError> {
        self.draw_samples(prepared, view, size, 0..view.samples.count())
    }

    /// Draws some of the view's samples. Unless they start at 0, the last call must have drawn those before them.
    pub fn draw_samples(
        &mut self,
        prepared: &Prepared,
        view: &View,
        size: [u32; 2],
        samples: Range<u32>,
    ) -> Result<wgpu::TextureView, RenderError> {
        let gpu = self.workshop.gpu.clone();
        let (limit, [width, height]) = (gpu.device.limits().max_texture_dimension_2d, size);
        if width.min(height) == 0 || width.max(height) > limit || u64::from(width) * u64::from(height) > MOST_PIXELS {
            return Err(RenderError::TooLarge(width, height, limit));
        }
        if !prepared.is_compiled() {
            return self.interpret(&gpu, prepared, view, size, samples);
        }
        self.interpreter = Interpreter::default();
        mesh::check_size(&gpu, prepared)?;
        let drawn = gpu.guarded(|| {
            self.make_resources(&gpu, prepared, view, size);
            let pose = self.mesh.as_ref().and_then(|mesh| mesh.pose.as_deref());
            let materials = morphed_materials::bind(&self.workshop, prepared, pose);
            for sample in samples {
                self.draw_sample(&gpu, prepared, &materials, view, sample);
            }
            self.finish(&gpu, prepared, view)
        });
        if drawn.is_err() {
            self.targets = None;
            self.mesh = None;
        }
        drawn
    }

    fn interpret(
        &mut self,
        gpu: &Gpu,
        prepared: &Prepared,
        view: &View,
        size: [u32; 2],
        samples: Range<u32>,
    ) -> Result<wgpu::TextureView, RenderError> {
        let pose = self.pose.clone().filter(|pose| pose.fits(&prepared.character.model.rig));
        for sample in samples {
            let pixels = self
                .interpreter
                .draw(prepared, view, pose.as_ref(), size, sample)
                .map_err(|_| RenderError::NotCompiled)?;
            gpu.guarded(|| {
                self.make_targets(gpu, view, size);
                let Some(targets) = &self.targets else { return };
                gpu.write(targets.for_sample(sample).texture(), 0, bytemuck::cast_slice(&pixels));
                self.submit_sample(gpu, gpu.device.create_command_encoder(&Default::default()), targets, sample);
            })?;
        }
        gpu.guarded(|| self.finish(gpu, prepared, view))
    }

    pub fn picture(
        &mut self,
        prepared: &Prepared,
        view: &View,
        size: [u32; 2],
    ) -> Result<image::RgbaImage, RenderError> {
        let output = self.draw(prepared, view, size)?;
        let bytes = self.workshop.gpu.read(output.texture(), [0, 0], size)?;
        Ok(image::RgbaImage::from_vec(size[0], size[1], bytes).expect("four bytes a pixel"))
    }

    /// The last picture before its finish, as half floats. Its alpha is how much of each pixel is covered.
    pub fn linear_picture(&self) -> Option<wgpu::Texture> {
        Some(self.targets.as_ref()?.linear.texture().clone())
    }

    /// Every output of a shader of [`TileShape::Pixel`](crate::compile::TileShape) at one pixel of the picture.
    /// None if the probe's triangle does not cover that pixel.
    pub fn values_at(
        &mut self,
        prepared: &Prepared,
        view: &View,
        probe: &PixelProbe,
    ) -> Result<Option<Vec<[f32; 4]>>, RenderError> {
        let (gpu, view) = (self.workshop.gpu.clone(), View { samples: Samples::One, ..*view });
        let target = gpu.guarded(|| {
            self.make_resources(&gpu, prepared, &view, probe.size);
            let mesh = self.mesh.as_ref()?;
            let materials = morphed_materials::bind(&self.workshop, prepared, mesh.pose.as_deref());
            let PrePasses { mut encoder, scene, drawn } = self.pre_passes(prepared, &materials, &view, 0)?;
            let target = probe.draw(&gpu, &mut encoder, mesh, &scene, &self.workshop.layouts.bind_screen(&gpu, &drawn));
            gpu.queue.submit([encoder.finish()]);
            Some(target)
        })?;
        target.map_or(Ok(None), |target| probe.read(&gpu, &target))
    }

    fn make_targets(&mut self, gpu: &Gpu, view: &View, size: [u32; 2]) -> &mut Targets {
        self.targets.take_if(|targets| targets.size != size);
        let targets = self.targets.get_or_insert_with(|| Targets::new(gpu, size));
        if view.samples != Samples::One {
            targets.sample.get_or_insert_with(|| gpu.target(size, scene::COLOR_FORMAT, 1));
        }
        targets
    }

    /// Keeps what still fits from the last picture, and makes the rest.
    fn make_resources(&mut self, gpu: &Gpu, prepared: &Prepared, view: &View, size: [u32; 2]) {
        self.mesh.take_if(|mesh| !mesh.source.serves(prepared, view.head));
        let pose = self.pose.as_ref().filter(|pose| pose.fits(&prepared.character.model.rig));
        self.mesh.get_or_insert_with(|| Mesh::new(gpu, MeshSource::new(prepared, view.head))).set_pose(gpu, pose);
        let targets = self.make_targets(gpu, view, size);
        if prepared.draws_to(Attachment::Depth) {
            targets.eye_depth.get_or_insert_with(|| gpu.target(size, gpu.eye_depth_format(), gpu.readable_samples()));
        }
        if prepared.draws_to(Attachment::Normals) {
            targets.normals.get_or_insert_with(|| gpu.target(size, scene::NORMALS_FORMAT, gpu.readable_samples()));
        }
        if prepared.draws_to(Attachment::Shadow) {
            self.shadow_map.get_or_insert_with(|| gpu.target([uniforms::SHADOW_SIZE; 2], scene::SHADOW_FORMAT, 1));
        }
        if prepared.stage.is_some() {
            self.stage.get_or_insert_with(|| StagePipeline::new(gpu, &self.workshop.layouts));
        }
    }

    /// Sets up the scene's uniforms, and draws what the colour pass reads.
    fn pre_passes(
        &self,
        prepared: &Prepared,
        materials: &[Option<wgpu::BindGroup>],
        view: &View,
        sample: u32,
    ) -> Option<PrePasses> {
        let (gpu, layouts) = (&self.workshop.gpu, &self.workshop.layouts);
        let (targets, mesh) = (self.targets.as_ref()?, self.mesh.as_ref()?);
        let texture_bias = view.samples.texture_bias(gpu.driver.filters_anisotropically());
        let SceneUniforms { camera, shadow_camera, light, head, world } = SceneUniforms::new(
            prepared,
            view,
            mesh.pose.as_deref(),
            &mesh.posed.bounds,
            targets.size,
            sample,
            texture_bias,
        );
        let scene = layouts.bind_scene(gpu, [&camera, &light, &head, &world]);
        let draw_parts = |mut pass: wgpu::RenderPass, attachment, scene: &wgpu::BindGroup, drawn: &ScreenTextures| {
            pass.set_bind_group(0, scene, &[]);
            mesh.draw(&mut pass, prepared, attachment, &layouts.bind_screen(gpu, drawn), materials);
        };

        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let mut drawn = layouts.stand_ins.clone();
        if let Some(map) = &self.shadow_map
            && prepared.draws_to(Attachment::Shadow)
        {
            // The light's view is the same for every sample.
            if sample == 0 {
                let from_light = layouts.bind_scene(gpu, [&shadow_camera, &light, &head, &world]);
                draw_parts(begin_pass(&mut encoder, None, None, Some(map)), Attachment::Shadow, &from_light, &drawn);
            }
            drawn.shadow = map.clone();
        }
        let depth_stencil = Some(&targets.pre_pass_depth);
        if let Some(target) = &targets.eye_depth
            && prepared.draws_to(Attachment::Depth)
        {
            let pass = begin_pass(&mut encoder, Some((target, None)), Some(scene::FAR), depth_stencil);
            draw_parts(pass, Attachment::Depth, &scene, &drawn);
            drawn.depth = target.clone();
        }
        if let Some(target) = &targets.normals
            && prepared.draws_to(Attachment::Normals)
        {
            let pass = begin_pass(&mut encoder, Some((target, None)), Some(wgpu::Color::TRANSPARENT), depth_stencil);
            draw_parts(pass, Attachment::Normals, &scene, &drawn);
            drawn.normals = target.clone();
        }
        Some(PrePasses { encoder, scene, drawn })
    }

    fn draw_sample(
        &self,
        gpu: &Gpu,
        prepared: &Prepared,
        materials: &[Option<wgpu::BindGroup>],
        view: &View,
        sample: u32,
    ) {
        let (Some(targets), Some(mesh)) = (&self.targets, &self.mesh) else { return };
        let Some(PrePasses { mut encoder, scene, drawn }) = self.pre_passes(prepared, materials, view, sample) else {
            return;
        };
        let layouts = &self.workshop.layouts;
        let [r, g, b, a] = view.background.clear_color().map(f64::from);
        let color = Some((&targets.color, Some(targets.for_sample(sample))));
        let mut pass = begin_pass(&mut encoder, color, Some(wgpu::Color { r, g, b, a }), Some(&targets.depth_stencil));
        pass.set_bind_group(0, &scene, &[]);
        if let (Some(pipeline), Some(stage)) = (&self.stage, mesh.posed.stage(prepared)) {
            pipeline.draw(gpu, layouts, &mut pass, &stage, &drawn.shadow);
        }
        mesh.draw(&mut pass, prepared, Attachment::Color, &layouts.bind_screen(gpu, &drawn), materials);
        drop(pass);
        self.submit_sample(gpu, encoder, targets, sample);
    }

    fn submit_sample(&self, gpu: &Gpu, mut encoder: wgpu::CommandEncoder, targets: &Targets, sample: u32) {
        if sample > 0 {
            self.finisher.accumulate(gpu, &mut encoder, targets.for_sample(sample), &targets.linear, sample);
        }
        gpu.queue.submit([encoder.finish()]);
    }

    fn finish(&mut self, gpu: &Gpu, prepared: &Prepared, view: &View) -> wgpu::TextureView {
        let targets = self.targets.as_ref().expect("the targets are made first");
        let raw = Picture::raw();
        let lut = prepared.lut.as_ref().map(|strip| self.workshop.textures.view(gpu, strip));
        let finish = if view.raw { (&raw, None) } else { (&prepared.picture, lut.as_ref()) };
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        self.finisher.finish(gpu, &mut encoder, [&targets.linear, &targets.output], finish, view);
        gpu.queue.submit([encoder.finish()]);
        targets.output.clone()
    }
}

impl Targets {
    fn new(gpu: &Gpu, size: [u32; 2]) -> Self {
        let depth_stencil = gpu.target(size, scene::DEPTH_STENCIL_FORMAT, SAMPLES);
        let pre_pass_depth = match gpu.readable_samples() {
            SAMPLES => depth_stencil.clone(),
            samples => gpu.target(size, scene::DEPTH_STENCIL_FORMAT, samples),
        };
        Self {
            size,
            color: gpu.target(size, scene::COLOR_FORMAT, SAMPLES),
            depth_stencil,
            pre_pass_depth,
            eye_depth: None,
            normals: None,
            linear: gpu.target(size, scene::COLOR_FORMAT, 1),
            sample: None,
            output: gpu.target(size, wgpu::TextureFormat::Rgba8Unorm, 1),
        }
    }

    /// Where a sample is drawn. The first is the mean so far.
    fn for_sample(&self, sample: u32) -> &wgpu::TextureView {
        match &self.sample {
            Some(later) if sample > 0 => later,
            _ => &self.linear,
        }
    }
}

//! The device, and the small chores that every pass has.

use std::panic::AssertUnwindSafe;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use half::f16;
use wgpu::TextureFormat;

use super::adapter::{self, AdapterSearch};
use super::driver::{self, Driver};
use super::scene::{self, Formats};

#[derive(Debug, thiserror::Error)]
pub enum RenderError {
    #[error("{0}: this graphics device can hold at most {1} vertices. Decimate the model.")]
    TooManyVertices(String, usize),
    #[error(
        "No graphics device was found. Install your GPU's Vulkan, Metal, DirectX 12 or OpenGL driver; on Linux without a GPU, install mesa-vulkan-drivers. `check` and `export` work without one."
    )]
    NoDevice,
    #[error("The graphics driver refused the work: {0}. Update the driver, or simplify the graph.")]
    Refused(String),
    #[error("A picture of {0}×{1} is too large: the limit is {2} pixels a side, and 36 million in all.")]
    TooLarge(u32, u32, u32),
    /// The interpreter cannot stand in for this look.
    #[error("The graphics driver has yet to compile this look. Try again in a moment.")]
    NotCompiled,
}

#[derive(Clone)]
pub struct Gpu {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    pub driver: Arc<dyn Driver>,
    is_opengl: bool,
    errors: Arc<AtomicUsize>,
    /// How many of the next guarded calls are made to fail.
    #[cfg(feature = "internals")]
    pub errors_to_inject: Arc<AtomicUsize>,
}

impl Gpu {
    pub fn new(device: wgpu::Device, queue: wgpu::Queue) -> Self {
        Self {
            driver: driver::driver_of(&device),
            is_opengl: device.adapter_info().backend == wgpu::Backend::Gl,
            device,
            queue,
            errors: Arc::default(),
            #[cfg(feature = "internals")]
            errors_to_inject: Arc::default(),
        }
    }

    /// A device without a window.
    pub fn headless() -> Result<Self, RenderError> {
        for search in AdapterSearch::IN_TURN {
            let adapters =
                pollster::block_on(adapter::new_instance(search.backends()).enumerate_adapters(search.backends()));
            if let Some(Ok(gpu)) = search.choose(&adapters).as_ref().map(Self::open) {
                return Ok(gpu);
            }
        }
        Err(RenderError::NoDevice)
    }

    /// Another device of the same adapter, which shares nothing with the first.
    pub fn like(other: &Self) -> Result<Self, RenderError> {
        let info = other.device.adapter_info();
        let backends = info.backend.into();
        let adapters = pollster::block_on(adapter::new_instance(backends).enumerate_adapters(backends));
        Self::open(adapters.iter().find(|adapter| adapter.get_info().name == info.name).ok_or(RenderError::NoDevice)?)
    }

    fn open(adapter: &wgpu::Adapter) -> Result<Self, RenderError> {
        let opened = pollster::block_on(adapter.request_device(&adapter::device_descriptor(adapter)));
        let (device, queue) = opened.map_err(|_| RenderError::NoDevice)?;
        Ok(Self::new(device, queue))
    }

    /// The samples a pixel of a target that a shader reads. wgpu's OpenGL cannot read a multisampled one.
    pub(super) fn readable_samples(&self) -> u32 {
        if self.is_opengl { 1 } else { scene::SAMPLES }
    }

    /// On some OpenGL drivers wgpu cannot draw to 32-bit floats, so there these two formats have 16.
    pub(super) fn eye_depth_format(&self) -> TextureFormat {
        if self.is_opengl { TextureFormat::R16Float } else { TextureFormat::R32Float }
    }

    pub(super) fn values_format(&self) -> TextureFormat {
        if self.is_opengl { TextureFormat::Rgba16Float } else { TextureFormat::Rgba32Float }
    }

    /// Whether an sRGB texture can also be read as the values that it stores.
    pub(super) fn can_reinterpret_srgb(&self) -> bool {
        !self.is_opengl
    }

    /// Runs `work`, turning what the driver objects to into an error instead of a panic.
    pub fn guarded<T>(&self, work: impl FnOnce() -> T) -> Result<T, RenderError> {
        let filters = [wgpu::ErrorFilter::Validation, wgpu::ErrorFilter::OutOfMemory, wgpu::ErrorFilter::Internal];
        let scopes = filters.map(|filter| self.device.push_error_scope(filter));
        #[cfg(feature = "internals")]
        if self.errors_to_inject.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(1)).is_ok()
        {
            self.target([0, 0], TextureFormat::Rgba8Unorm, 1);
        }
        let result = work();
        let errors: Vec<wgpu::Error> =
            scopes.into_iter().rev().filter_map(|scope| pollster::block_on(scope.pop())).collect();
        match errors.last() {
            Some(error) => Err(self.refusal(error.to_string().split_whitespace().collect::<Vec<_>>().join(" "))),
            None => Ok(result),
        }
    }

    /// How often the driver has refused something. What was made on the device at such a time may be unusable.
    pub fn error_count(&self) -> usize {
        self.errors.load(Ordering::Relaxed)
    }

    fn refusal(&self, reason: String) -> RenderError {
        log::warn!("The graphics driver refused: {reason}");
        self.errors.fetch_add(1, Ordering::Relaxed);
        RenderError::Refused(reason)
    }

    /// Waits for all that has been submitted.
    pub fn wait(&self) {
        let (sender, receiver) = mpsc::channel();
        self.queue.on_submitted_work_done(move || _ = sender.send(()));
        // A blocking poll would hold locks that other threads need. And wgpu's poll panics on a device that is lost.
        let poll = || self.device.poll(wgpu::PollType::Poll).is_ok();
        while matches!(std::panic::catch_unwind(AssertUnwindSafe(poll)), Ok(true))
            && receiver.try_recv() == Err(mpsc::TryRecvError::Empty)
        {
            std::thread::sleep(Duration::from_micros(400));
        }
    }

    pub(super) fn target(
        &self,
        [width, height]: [u32; 2],
        format: wgpu::TextureFormat,
        sample_count: u32,
    ) -> wgpu::TextureView {
        use wgpu::TextureUsages as Usage;
        let mut usage = Usage::RENDER_ATTACHMENT;
        usage.set(Usage::TEXTURE_BINDING, sample_count <= self.readable_samples());
        usage.set(Usage::COPY_SRC | Usage::COPY_DST, sample_count == 1 && !format.is_depth_stencil_format());
        let stored_format = if self.can_reinterpret_srgb() { format.remove_srgb_suffix() } else { format };
        let texture = self.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage,
            view_formats: &[stored_format],
        });
        texture.create_view(&Default::default())
    }

    pub(super) fn buffer(&self, usage: wgpu::BufferUsages, contents: &[u8]) -> wgpu::Buffer {
        let size = (contents.len() as u64).max(16);
        let buffer = self.device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size,
            usage: usage | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        self.queue.write_buffer(&buffer, 0, contents);
        buffer
    }

    pub(super) fn bind<'a>(
        &self,
        layout: &wgpu::BindGroupLayout,
        resources: impl IntoIterator<Item = (u32, wgpu::BindingResource<'a>)>,
    ) -> wgpu::BindGroup {
        let entries: Vec<_> =
            resources.into_iter().map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource }).collect();
        self.device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout, entries: &entries })
    }

    pub(super) fn shader(&self, wgsl: &str) -> wgpu::ShaderModule {
        self.device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label: None,
            source: wgpu::ShaderSource::Wgsl(wgsl.into()),
        })
    }

    /// A pipeline that draws one triangle over its whole viewport. `scene` is for a multisampled pass.
    pub(super) fn screen_pipeline(
        &self,
        module: &wgpu::ShaderModule,
        layout: Option<&wgpu::PipelineLayout>,
        [vertex, fragment]: [&str; 2],
        target: wgpu::ColorTargetState,
        scene: Option<&Formats>,
    ) -> wgpu::RenderPipeline {
        let untouched = |format| wgpu::DepthStencilState {
            format,
            depth_write_enabled: Some(false),
            depth_compare: Some(wgpu::CompareFunction::Always),
            stencil: Default::default(),
            bias: Default::default(),
        };
        let count = scene.map_or(1, |formats| formats.samples);
        self.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some(fragment),
            layout,
            vertex: wgpu::VertexState {
                module,
                entry_point: Some(vertex),
                compilation_options: Default::default(),
                buffers: &[],
            },
            primitive: Default::default(),
            depth_stencil: scene.and_then(|formats| formats.depth).map(untouched),
            multisample: wgpu::MultisampleState { count, ..Default::default() },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: Some(fragment),
                compilation_options: Default::default(),
                targets: &[Some(target)],
            }),
            multiview_mask: None,
            cache: None,
        })
    }

    /// Fills one level of a texture, row after row.
    pub(super) fn write(&self, texture: &wgpu::Texture, mip_level: u32, bytes: &[u8]) {
        let size = texture.size().mip_level_size(mip_level, wgpu::TextureDimension::D2);
        let bytes_per_row = Some((bytes.len() / size.height as usize) as u32);
        let layout = wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row, rows_per_image: None };
        self.queue.write_texture(
            wgpu::TexelCopyTextureInfo { mip_level, ..texture.as_image_copy() },
            bytes,
            layout,
            size,
        );
    }

    /// The texels of a rectangle of a texture of four floats, or four half floats.
    pub fn read_colors(
        &self,
        texture: &wgpu::Texture,
        corner: [u32; 2],
        size: [u32; 2],
    ) -> Result<Vec<[f32; 4]>, RenderError> {
        let bytes = self.read(texture, corner, size)?;
        if texture.format() == TextureFormat::Rgba32Float {
            return Ok(bytes.chunks_exact(16).map(bytemuck::pod_read_unaligned).collect());
        }
        Ok(bytes
            .chunks_exact(8)
            .map(|texel| bytemuck::pod_read_unaligned::<[f16; 4]>(texel).map(f16::to_f32))
            .collect())
    }

    /// The bytes of a rectangle of a texture, row after row.
    pub fn read(
        &self,
        texture: &wgpu::Texture,
        [x, y]: [u32; 2],
        [width, height]: [u32; 2],
    ) -> Result<Vec<u8>, RenderError> {
        let row = width * texture.format().block_copy_size(None).unwrap_or(4);
        let padded = row.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let (sender, receiver) = mpsc::channel();
        let buffer = self.guarded(|| {
            let usage = wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ;
            let buffer = self.device.create_buffer(&wgpu::BufferDescriptor {
                label: None,
                size: u64::from(padded) * u64::from(height),
                usage,
                mapped_at_creation: false,
            });
            let mut encoder = self.device.create_command_encoder(&Default::default());
            let layout = wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(padded), rows_per_image: None };
            let source =
                wgpu::TexelCopyTextureInfo { origin: wgpu::Origin3d { x, y, z: 0 }, ..texture.as_image_copy() };
            encoder.copy_texture_to_buffer(
                source,
                wgpu::TexelCopyBufferInfo { buffer: &buffer, layout },
                wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            );
            self.queue.submit([encoder.finish()]);
            buffer.map_async(wgpu::MapMode::Read, .., move |mapped| _ = sender.send(mapped));
            buffer
        })?;
        self.wait();
        let lost = || self.refusal("the device was lost".to_owned());
        receiver.recv_timeout(Duration::from_secs(10)).map_err(|_| lost())?.map_err(|_| lost())?;
        let mapped = buffer.get_mapped_range(..).map_err(|_| lost())?;
        Ok(mapped.chunks(padded as usize).map(|padded| &padded[..row as usize]).collect::<Vec<_>>().concat())
    }
}

/// Starts a pass with at most one colour target, which is cleared unless `clear` is None.
pub(super) fn begin_pass<'a>(
    encoder: &'a mut wgpu::CommandEncoder,
    color: Option<(&wgpu::TextureView, Option<&wgpu::TextureView>)>,
    clear: Option<wgpu::Color>,
    depth: Option<&wgpu::TextureView>,
) -> wgpu::RenderPass<'a> {
    let store = wgpu::StoreOp::Store;
    let ops = wgpu::Operations { load: clear.map_or(wgpu::LoadOp::Load, wgpu::LoadOp::Clear), store };
    let colors: Vec<_> = color
        .iter()
        .map(|&(view, resolve_target)| {
            Some(wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target, ops })
        })
        .collect();
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &colors,
        depth_stencil_attachment: depth.map(|view| wgpu::RenderPassDepthStencilAttachment {
            view,
            depth_ops: Some(wgpu::Operations { load: wgpu::LoadOp::Clear(1.0), store }),
            stencil_ops: view
                .texture()
                .format()
                .has_stencil_aspect()
                .then_some(wgpu::Operations { load: wgpu::LoadOp::Clear(0), store }),
        }),
        ..Default::default()
    })
}

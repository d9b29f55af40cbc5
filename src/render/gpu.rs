//! The device, and the small chores that every pass has.

use std::sync::mpsc;

use super::scene::Formats;

#[derive(Debug, thiserror::Error)]
pub enum RenderError {
    #[error("{0}: this graphics device can move at most {1} vertices. Decimate the model, or draw it at rest.")]
    TooLargeToPose(String, usize),
    #[error(
        "No graphics device was found. Install your GPU's Vulkan, Metal or DirectX 12 driver; on Linux without a GPU, install mesa-vulkan-drivers. `check` and `export` work without one."
    )]
    NoDevice,
    #[error("The graphics driver refused the work: {0}. Update the driver, or simplify the graph.")]
    Refused(String),
    #[error("A picture of {0}×{1} is too large: the limit is {2} pixels a side, and 36 million in all.")]
    TooLarge(u32, u32, u32),
}

#[derive(Clone)]
pub struct Gpu {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
}

impl Gpu {
    /// A device without a window.
    pub fn headless() -> Result<Self, RenderError> {
        Self::open(false)
    }

    /// A device of the software driver, which shares no thread with any other.
    pub(super) fn software() -> Result<Self, RenderError> {
        Self::open(true)
    }

    fn open(force_fallback_adapter: bool) -> Result<Self, RenderError> {
        let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
        (descriptor.backends, descriptor.flags) = (wgpu::Backends::PRIMARY, wgpu::InstanceFlags::empty());
        let instance = wgpu::Instance::new(descriptor.with_env());
        let options = wgpu::RequestAdapterOptions {
            power_preference: wgpu::PowerPreference::HighPerformance,
            force_fallback_adapter,
            ..Default::default()
        };
        let adapter = pollster::block_on(instance.request_adapter(&options)).map_err(|_| RenderError::NoDevice)?;
        let (device, queue) =
            pollster::block_on(adapter.request_device(&Default::default())).map_err(|_| RenderError::NoDevice)?;
        Ok(Self { device, queue })
    }

    /// Such a device compiles at the first draw, where a graphics card does when a pipeline is built.
    pub fn is_software(&self) -> bool {
        self.device.adapter_info().device_type == wgpu::DeviceType::Cpu
    }

    /// The anisotropic filter of Mesa's software driver is slow, and leaves dots on small triangles.
    pub(super) fn filters_anisotropically(&self) -> bool {
        !self.is_software()
    }

    /// Runs `work`, turning what the driver objects to into an error instead of a panic.
    pub fn guarded<T>(&self, work: impl FnOnce() -> T) -> Result<T, RenderError> {
        let filters = [wgpu::ErrorFilter::Validation, wgpu::ErrorFilter::OutOfMemory, wgpu::ErrorFilter::Internal];
        let scopes = filters.map(|filter| self.device.push_error_scope(filter));
        let result = work();
        let errors: Vec<wgpu::Error> =
            scopes.into_iter().rev().filter_map(|scope| pollster::block_on(scope.pop())).collect();
        errors.last().map_or(Ok(result), |error| {
            Err(RenderError::Refused(error.to_string().split_whitespace().collect::<Vec<_>>().join(" ")))
        })
    }

    pub fn wait(&self) {
        // A lost device has nothing left to wait for, and is reported where it is next used.
        _ = self.device.poll(wgpu::PollType::wait_indefinitely());
    }

    pub(super) fn target(
        &self,
        [width, height]: [u32; 2],
        format: wgpu::TextureFormat,
        sample_count: u32,
    ) -> wgpu::TextureView {
        use wgpu::TextureUsages as Usage;
        let copyable =
            if sample_count == 1 && !format.is_depth_stencil_format() { Usage::COPY_SRC } else { Usage::empty() };
        let texture = self.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage: Usage::RENDER_ATTACHMENT | Usage::TEXTURE_BINDING | copyable,
            view_formats: &[format.remove_srgb_suffix()],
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
        let lost = || RenderError::Refused("the device was lost".to_owned());
        receiver.recv_timeout(std::time::Duration::from_secs(60)).map_err(|_| lost())?.map_err(|_| lost())?;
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

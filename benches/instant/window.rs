//! Runs and paints a frame of the editor whenever it asks for one, as a window does.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use celgraph::internals::document::{Document, Look};
use celgraph::internals::editor::commands::Screen;
use celgraph::internals::editor::{Editor, device};
use celgraph::internals::render::{AdapterSearch, put_window_first};
use eframe::egui_wgpu::{RenderState, RendererOptions, ScreenDescriptor, WgpuSetup};
use egui_kittest::Harness;
use egui_kittest::wgpu::{WgpuTestRenderer, create_render_state, default_wgpu_setup};

use crate::time_ms;

const SIZE: [u32; 2] = [1600, 950];
const FRAME: Duration = Duration::from_millis(16);

pub struct Window {
    harness: Harness<'static, Editor>,
    state: RenderState,
    /// The picture is painted into the first and copied to the second, as it would be to the screen.
    surfaces: [wgpu::Texture; 2],
    next_frame: Arc<Mutex<Option<Instant>>>,
    /// In milliseconds.
    pub frame_times: Vec<f64>,
}

impl Window {
    pub fn open(look: Look) -> Self {
        put_window_first();
        let mut setup = default_wgpu_setup();
        device::configure(&mut setup, AdapterSearch::WithOpenGl);
        if let WgpuSetup::CreateNew(setup) = &mut setup {
            setup.instance_descriptor.backends = AdapterSearch::First.backends();
        }
        let state = create_render_state(setup, RendererOptions { dithering: false, ..Default::default() });
        let builder = Harness::builder().with_size(SIZE.map(|side| side as f32)).with_step_dt(1.0 / 60.0);
        let harness = builder.renderer(WgpuTestRenderer::from_render_state(state.clone())).build_eframe(|creation| {
            let mut editor = Editor::new(creation, Document::new(look, None), "zzz", None).unwrap();
            editor.files.settings.preferences.screen = Screen::Nodes;
            editor
        });
        let surface = wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width: SIZE[0], height: SIZE[1], depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: state.target_format,
            usage: wgpu::TextureUsages::RENDER_ATTACHMENT
                | wgpu::TextureUsages::COPY_SRC
                | wgpu::TextureUsages::COPY_DST,
            view_formats: &[],
        };
        let next_frame: Arc<Mutex<Option<Instant>>> = Arc::default();
        let asked = next_frame.clone();
        harness.ctx.set_request_repaint_callback(move |request| {
            let mut next = asked.lock().unwrap();
            *next = next.iter().copied().chain(Instant::now().checked_add(request.delay)).min();
        });
        let surfaces = [(); 2].map(|()| state.device.create_texture(&surface));
        let window = Self { harness, state, surfaces, next_frame, frame_times: Vec::new() };
        // A window appears with its first frame, so no one sees it stand still for that.
        window.paint();
        window
    }

    pub fn editor(&mut self) -> &mut Editor {
        self.harness.state_mut()
    }

    pub fn run_until(&mut self, is_done: impl Fn(&Editor) -> bool) {
        loop {
            let start = Instant::now();
            let time = time_ms(|| {
                self.harness.step();
                self.paint();
            });
            self.frame_times.push(time);
            if is_done(self.harness.state()) {
                return;
            }
            std::thread::sleep(FRAME.saturating_sub(start.elapsed()));
            while self.next_frame.lock().unwrap().take_if(|next| *next <= Instant::now()).is_none() {
                assert!(start.elapsed() < Duration::from_secs(120), "the editor asks for no frame, and is not done");
                std::thread::sleep(Duration::from_millis(1));
            }
        }
    }

    fn paint(&self) {
        let RenderState { device, queue, .. } = &self.state;
        let [painted, screen] = &self.surfaces;
        let meshes = self.harness.ctx.tessellate(self.harness.output().shapes.clone(), 1.0);
        let descriptor = ScreenDescriptor { size_in_pixels: SIZE, pixels_per_point: 1.0 };
        let mut renderer = self.state.renderer.write();
        let mut encoder = device.create_command_encoder(&Default::default());
        renderer.update_buffers(device, queue, &mut encoder, &meshes, &descriptor);
        let view = painted.create_view(&Default::default());
        let target = wgpu::RenderPassColorAttachment {
            view: &view,
            depth_slice: None,
            resolve_target: None,
            ops: Default::default(),
        };
        let pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(target)],
            ..Default::default()
        });
        renderer.render(&mut pass.forget_lifetime(), &meshes, &descriptor);
        encoder.copy_texture_to_texture(painted.as_image_copy(), screen.as_image_copy(), painted.size());
        queue.submit([encoder.finish()]);
        device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
    }
}

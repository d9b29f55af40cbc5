//! Choosing an adapter, OpenGL, a device's limits, and `doctor`.

use std::sync::Arc;

use celgraph::internals::character::{Character, Vertex};
use celgraph::internals::compile::{Values, compile};
use celgraph::internals::document::Look;
use celgraph::internals::motion::Pose;
use celgraph::internals::render::{Camera, Framing, Gpu, RenderError, Renderer, View, Workshop};
use celgraph::internals::render::{adapter_rank, new_instance};
use celgraph::wgpu::{self, Backend, DeviceType};
use glam::Mat4;
use image::RgbaImage;

use crate::harness::{CATALOG, has_outside_tools};
use crate::support::{Run, Sandbox, mean_difference};

#[test]
fn a_card_goes_before_opengl_and_software_and_vulkan_before_directx() {
    let best_first = [
        (DeviceType::DiscreteGpu, Backend::Vulkan),
        (DeviceType::DiscreteGpu, Backend::Dx12),
        (DeviceType::IntegratedGpu, Backend::Vulkan),
        (DeviceType::IntegratedGpu, Backend::Dx12),
        (DeviceType::Other, Backend::Gl),
        (DeviceType::Cpu, Backend::Dx12),
        (DeviceType::Cpu, Backend::Gl),
    ];
    let info = Gpu::headless().unwrap().device.adapter_info();
    let rank = |(device_type, backend), saves_power| {
        adapter_rank(&wgpu::AdapterInfo { device_type, backend, ..info.clone() }, saves_power)
    };
    for pair in best_first.windows(2) {
        assert!(rank(pair[0], false) < rank(pair[1], false), "{pair:?}");
    }
    assert!(rank(best_first[2], true) < rank(best_first[0], true));
}

#[test]
fn without_vulkan_opengl_draws_the_same_picture() {
    if !has_outside_tools() {
        return;
    }
    let sandbox = Sandbox::new();
    let without_vulkan = |arguments: &str| {
        let mut command = sandbox.command(&Vec::from_iter(arguments.split(' ')));
        Run::of(command.env("VK_ICD_FILENAMES", "none.json").env("LIBGL_ALWAYS_SOFTWARE", "1"), "").succeeds()
    };
    let report = without_vulkan("doctor").stdout;
    assert!(report.lines().any(|line| line.starts_with("Adapter in use") && line.contains("(Gl,")), "{report}");
    // Between them these read the depth, the normals and the shadow map, and the motion needs skinning.
    for (look, motion) in [("starrail", " --motion wave --time 1"), ("manga", "")] {
        let flags = format!("--size 300x300 --samples 1{motion}");
        without_vulkan(&format!("render {look} -o gl.png {flags}"));
        let with_opengl = image::open(sandbox.path("gl.png")).unwrap().into_rgba8();
        // Its inner lines have one sample a pixel, so single pixels may differ and small areas may not.
        let [a, b] =
            [with_opengl, sandbox.render(look, &flags)].map(|picture| image::imageops::thumbnail(&picture, 60, 60));
        let difference = mean_difference(&a, &b);
        assert!(difference < 1.0, "{look}: {difference}");
    }
}

/// The bundled character with its bones moved, on a device with these limits.
fn posed_picture(required_limits: wgpu::Limits) -> Result<RgbaImage, RenderError> {
    let adapter =
        pollster::block_on(new_instance(wgpu::Backends::PRIMARY).request_adapter(&Default::default())).unwrap();
    let descriptor = wgpu::DeviceDescriptor { required_limits, ..Default::default() };
    let (device, queue) = pollster::block_on(adapter.request_device(&descriptor)).unwrap();
    let mut look = crate::harness::parse(&crate::support::painted_by("0.5 + 0.5 * geometry.normal"));
    look = Look { model: None, ..look };
    let workshop = Arc::new(Workshop::new(Gpu::new(device, queue)));
    let character = Arc::new(Character::load(&look, &workshop.images).unwrap());
    let mut pose = Pose::file_rest(&character.model.rig);
    pose.bones.iter_mut().step_by(2).for_each(|bone| *bone = Mat4::from_rotation_y(0.7) * *bone);
    let mut renderer = Renderer::new(workshop.clone());
    renderer.pose = Some(Arc::new(pose));
    let view = View { camera: Camera::default().framed(&character, Framing::Body, 1.0), ..View::default() };
    let prepared = workshop.prepare_all(&look, &character, &compile(&look, &CATALOG, Values::Constant).shaders)?;
    renderer.picture(&prepared, &view, [200; 2])
}

#[test]
fn a_mesh_too_large_for_compute_shaders_is_posed_alike_by_the_processor() {
    let small = wgpu::Limits { max_storage_buffer_binding_size: 1024, ..Default::default() };
    let difference = mean_difference(&posed_picture(small).unwrap(), &posed_picture(Default::default()).unwrap());
    assert!(difference < 0.02, "{difference}");
}

#[test]
fn the_device_is_asked_for_room_for_ten_million_vertices_and_a_smaller_one_says_so() {
    let room = |vertices: u64| vertices * size_of::<Vertex>() as u64;
    assert!(Gpu::headless().unwrap().device.limits().max_buffer_size >= room(10_000_000));
    let error = posed_picture(wgpu::Limits { max_buffer_size: room(4000), ..Default::default() }).unwrap_err();
    assert!(error.to_string().contains("at most 4000 vertices. Decimate"), "{error}");
}

#[test]
fn doctor_names_the_adapter_its_limits_and_the_log_and_works_without_a_device() {
    let (sandbox, gpu) = (Sandbox::new(), Gpu::headless().unwrap());
    let (report, info) = (sandbox.run(&["doctor"]).succeeds().stdout, gpu.device.adapter_info());
    let buffer = format!("Buffer: {} bytes", gpu.device.limits().max_buffer_size);
    for expected in [&*info.name, &info.driver_info, &buffer, "celgraph.log", env!("CARGO_PKG_VERSION")] {
        assert!(report.contains(expected), "{expected} is not in {report}");
    }
    let report = Run::of(sandbox.command(&["doctor"]).env("WGPU_BACKEND", "noop"), "").succeeds().stdout;
    assert!(report.contains("No graphics device was found") && report.contains("celgraph.log"), "{report}");
}

#[test]
fn completions_name_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let script = Sandbox::new().run(&["completions", shell]).succeeds().stdout;
        assert!(["render", "doctor", "ortho"].iter().all(|word| script.contains(word)), "{shell}");
    }
}

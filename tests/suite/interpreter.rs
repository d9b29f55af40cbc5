//! The interpreter that stands in until the driver has compiled, beside the device and beside plain arithmetic.

use std::sync::Arc;

use celgraph::internals::character::Character;
use celgraph::internals::compile::{Values, compile};
use celgraph::internals::document::{Catalog, Look};
use celgraph::internals::motion::Pose;
use celgraph::internals::render::{Camera, Framing, Gpu, Prepared, RenderError, Renderer, View, Workshop};
use glam::{Mat4, Vec3};
use image::RgbaImage;
use serde_json::{Value, json};

use crate::engines::translation::NodeChart;
use crate::harness::{parse, preset_names};
use crate::support::{Sandbox, linear, look_of, mean_difference, shared_model};

struct Scene {
    workshop: Arc<Workshop>,
    planned: Prepared,
    view: View,
    pose: Option<Arc<Pose>>,
}

impl Scene {
    fn new(look: &Look) -> Self {
        let workshop = Arc::new(Workshop::new(Gpu::headless().unwrap()));
        let character = Arc::new(Character::load(look, &workshop.images).unwrap());
        let compiled = compile(look, &Catalog::for_look(look), Values::Constant);
        assert!(!compiled.problems.iter().any(|problem| problem.is_error()), "{:?}", compiled.problems);
        let view = View { camera: Camera::default().framed(&character, Framing::Body, 1.0), ..View::default() };
        Self { planned: workshop.plan_all(look, &character, &compiled.shaders), workshop, view, pose: None }
    }

    fn picture(&self, prepared: &Prepared, side: u32) -> Result<RgbaImage, RenderError> {
        let mut renderer = Renderer::new(self.workshop.clone());
        renderer.pose = self.pose.clone();
        renderer.picture(prepared, &self.view, [side; 2])
    }

    /// The interpreter's picture, and the device's.
    fn both(&self, side: u32) -> [RgbaImage; 2] {
        let built = self.workshop.pipelines_built();
        let interpreted = self.picture(&self.planned, side).unwrap();
        assert_eq!(self.workshop.pipelines_built(), built);
        [interpreted, self.picture(&self.workshop.compile(&self.planned).unwrap(), side).unwrap()]
    }

    /// The hand-over to the device must not be seen: on average under half a level, and few pixels far off.
    #[track_caller]
    fn assert_alike(&self, name: &str) {
        let pictures @ [interpreted, drawn] = &self.both(301);
        if let Some(folder) = std::env::var_os("CELGRAPH_SCREENSHOTS") {
            for (picture, by) in pictures.iter().zip(["interpreter", "device"]) {
                picture.save(std::path::Path::new(&folder).join(format!("{name} {by}.png"))).unwrap();
            }
        }
        let is_far =
            |(a, b): &(&image::Rgba<u8>, &image::Rgba<u8>)| (0..3).any(|channel| a[channel].abs_diff(b[channel]) > 24);
        let far = interpreted.pixels().zip(drawn.pixels()).filter(is_far).count();
        let mean = mean_difference(interpreted, drawn);
        println!("{name}: mean {mean:.3}, {far} pixels far off");
        assert!(mean < 0.5 && far < 301 * 301 / 200, "{name}: mean {mean}, {far} pixels far off");
    }
}

#[test]
fn every_preset_looks_as_it_does_on_the_device() {
    for name in preset_names() {
        let mut scene = Scene::new(&Look::open(name.as_ref()).unwrap());
        scene.view.camera =
            Camera { angles: [25.0, 10.0], ..scene.view.camera }.framed(&scene.planned.character, Framing::Face, 1.0);
        scene.view.camera.half_height *= 2.0;
        scene.assert_alike(&name);
    }
}

#[test]
fn a_real_character_looks_as_on_the_device_in_a_pose_and_from_inside() {
    let Some(gene) = shared_model("gene/Gene_light.pmx") else { return };
    let mut look = Look::open("starrail".as_ref()).unwrap();
    look.set_model(gene.as_ref());
    let mut scene = Scene::new(&look);
    scene.assert_alike("at rest");

    let mut pose = Pose::file_rest(&scene.planned.character.model.rig);
    for (index, bone) in pose.bones.iter_mut().enumerate() {
        *bone = Mat4::from_rotation_y(0.1 * (index % 5) as f32) * *bone;
    }
    pose.morphs.iter_mut().step_by(7).for_each(|weight| *weight = 0.6);
    scene.pose = Some(Arc::new(pose));
    scene.assert_alike("posed");

    // The near plane and the picture's sides now cut through triangles.
    scene.view.camera = Camera { half_height: 0.06, fov: 90.0, ..scene.view.camera };
    scene.assert_alike("inside");
}

#[test]
fn every_node_gives_what_it_gives_on_the_device() {
    let (chart, sandbox) = (NodeChart::new(), Sandbox::new());
    let mut look = parse(&chart.look);
    look.set_model(&sandbox.write("rows.glb", &chart.model));
    let mut scene = Scene::new(&look);
    scene.view = View { raw: true, light: Some([40.0, 30.0]), ..scene.view };
    let [interpreted, drawn] = scene.both(NodeChart::SIDE);
    assert_eq!(chart.differences(&interpreted, &drawn), [""; 0]);
}

fn on_a_square(code: &str) -> Value {
    let mut look = look_of(json!({
        "own": { "type": "wgsl", "inputs": { "code": code } },
        "out": { "type": "surface", "inputs": { "color": { "from": "own" } } },
    }));
    look["model"] = "quad".into();
    look
}

#[test]
fn branches_loops_and_indices_that_differ_between_pixels_are_followed() {
    let code = "
    fn first_over(limit: i32) -> i32 {
        for (var n = 0; n < 9; n++) {
            if n * n > limit { return n; }
        }
        return -1;
    }
    fn own() -> vec3f {
        let column = i32(geometry.uv.x * 8.0);
        var sum = 0;
        for (var n = 0; n < 6; n++) {
            if n == column % 3 { continue; }
            if n > column { break; }
            sum += n;
        }
        var table = array(0.1, 0.2, 0.3, 0.4);
        table[column / 2] += 0.5;
        switch column {
            case 1, 6: { table[1] = 0.0; }
            case 4: { if sum > 0 { break; } table[1] = 1.0; }
            default: { table[1] *= 0.5; }
        }
        return vec3f(f32(sum) / 16.0, table[1], f32(first_over(column * 3)) / 8.0);
    }";
    let mut scene = Scene::new(&parse(&on_a_square(code)));
    scene.view.raw = true;
    let picture = scene.picture(&scene.planned, 216).unwrap();
    for column in 0..8 {
        let sum: u32 = (0..6).filter(|n| *n != column % 3 && *n <= column).sum();
        let second = if column / 2 == 1 { 0.7 } else { 0.2 };
        let second = match column {
            1 | 6 => 0.0,
            4 => second,
            _ => second * 0.5,
        };
        let expected = Vec3::new(sum as f32 / 16.0, second, ((column * 3).isqrt() + 1) as f32 / 8.0);
        let found = Vec3::from_slice(&picture[(8 + 25 * column + 12, 108)].0.map(linear));
        assert!(found.abs_diff_eq(expected, 0.01), "column {column}: {found} is not {expected}");
    }
}

#[test]
fn a_loop_whose_end_differs_between_pixels_is_left_to_the_driver() {
    let code = "fn own() -> vec3f { var x = geometry.uv.x + 0.01; while x < 0.5 { x *= 2.0; } return vec3f(x); }";
    let scene = Scene::new(&parse(&on_a_square(code)));
    assert!(matches!(scene.picture(&scene.planned, 32), Err(RenderError::NotCompiled)));
    let drawn = scene.picture(&scene.workshop.compile(&scene.planned).unwrap(), 32).unwrap();
    assert!(linear(drawn[(8, 16)][0]) >= 0.49);
}

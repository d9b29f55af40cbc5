//! Every node, and an artist's own WGSL, in each engine's language.

use celgraph::internals::library::Type;
use celgraph::internals::render::Framing;
use image::RgbaImage;
use serde_json::{Value, json};

use super::dxc::{assert_accepted, hlsl_jobs, unity_jobs};
use super::projects::{Engine, LOOK, Shot, Subject, keep};
use crate::harness::has_outside_tools;
use crate::models::writers::{Gltf, Mesh};
use crate::nodes::{computing, filled};
use crate::support::{look_of, srgb};

const SHOT: Shot = Shot::new(Framing::Body, [40.0, 30.0]);
/// A graph can read only so many textures, so the nodes are shared out among the roles. Each has a row of the picture.
const ROLES: [&str; 6] = ["body", "skin", "face", "hair", "eye", "brow"];
const SIZE: [u32; 2] = [1080, 1080];

/// The pixel at these shares of the way across and down a square of one metre.
fn pixel_at(picture: &RgbaImage, across: f32, down: f32) -> [u8; 4] {
    let place = |share: f32| (540.0 + 1000.0 * (share - 0.5)) as u32;
    picture[(place(across), place(down))].0
}

#[track_caller]
pub fn assert_dxc_accepts(subject: &Subject) {
    let sandbox = &subject.sandbox;
    for target in ["unity", "hlsl"] {
        sandbox.run(&["export", LOOK, "--target", target, "-o", target]).succeeds();
    }
    let jobs = [unity_jobs(sandbox, "unity", |pass| pass.contains("CEL_COLOR")), hlsl_jobs(sandbox, "hlsl")];
    assert_accepted(sandbox, &jobs.concat());
}

/// Each output of each node, and of each generic one at two widths: a label, the node and the output.
fn cases() -> Vec<(String, Value, String)> {
    let mut cases = Vec::new();
    for node in computing() {
        for width in if node.is_generic() { vec![1, 3] } else { vec![1] } {
            let generic = node.inputs.iter().filter(|socket| socket.ty == Type::Generic).enumerate();
            let inputs: Value = generic
                .map(|(index, socket)| (socket.id.clone(), filled(socket, 0.3 + 0.13 * index as f64, width).unwrap()))
                .collect();
            for socket in node.outputs.iter().filter(|socket| socket.ty != Type::Texture) {
                let label = format!("{}.{} at width {width}", node.id, socket.id);
                cases.push((label, json!({ "type": node.id, "inputs": inputs }), socket.id.clone()));
            }
        }
    }
    cases
}

/// A look and a model that show each output of each node in a cell of its own.
pub struct NodeChart {
    pub look: Value,
    pub model: Vec<u8>,
    labels: Vec<String>,
    columns: usize,
}

impl NodeChart {
    pub const SIDE: u32 = SIZE[0];

    pub fn new() -> Self {
        let cases = cases();
        let columns = cases.len().div_ceil(ROLES.len());
        // A column shows its own value, squeezed into 0 to 1, and passes on what the columns before it show.
        let code = format!(
            "fn column(before: vec3f, x: f32, y: f32, z: f32, index: f32) -> vec3f {{
            let value = vec3f(x, y, z);
            return select(before, 0.5 + 0.5 * value / (1.0 + abs(value)), floor(geometry.uv.x * {columns}.0) == index);
        }}"
        );
        let (mut look, mut model) = (look_of(json!({})), Gltf::new());
        for (row, (role, cases)) in ROLES.iter().zip(cases.chunks(columns)).enumerate() {
            let (mut nodes, mut before) = (json!({}), json!(0));
            for (index, (_, node, output)) in cases.iter().enumerate() {
                nodes[format!("it{index}")] = node.clone();
                nodes[format!("split{index}")] =
                    json!({ "type": "split", "inputs": { "vector": { "from": format!("it{index}.{output}") } } });
                let mut inputs = json!({ "code": code, "before": before, "index": index });
                for axis in ["x", "y", "z"] {
                    inputs[axis] = json!({ "from": format!("split{index}.{axis}") });
                }
                nodes[format!("column{index}")] = json!({ "type": "wgsl", "inputs": inputs });
                before = json!({ "from": format!("column{index}") });
            }
            nodes["out"] = json!({ "type": "surface", "inputs": { "color": before } });
            look["graphs"][role] = json!({ "nodes": nodes });
            look["parts"][role] = json!({ "role": role });
            let height = 1.0 / ROLES.len() as f32;
            model.add(
                &Mesh::card([0.0, 0.5 - (row as f32 + 0.5) * height, 0.0], [1.0, height]),
                json!({ "name": role }),
            );
        }
        assert!(cases.len() > 300);
        Self { look, model: model.glb(), labels: cases.into_iter().map(|(label, ..)| label).collect(), columns }
    }

    /// The labels of the cells in which two pictures differ.
    pub fn differences(&self, ours: &RgbaImage, theirs: &RgbaImage) -> Vec<&str> {
        let mut wrong = Vec::new();
        for (index, label) in self.labels.iter().enumerate() {
            // A pattern's edge may cross one of three places, but not two.
            let differs_at = |share: &&f32| {
                let across = ((index % self.columns) as f32 + 0.5) / self.columns as f32;
                let down = ((index / self.columns) as f32 + **share) / ROLES.len() as f32;
                let [a, b] = [ours, theirs].map(|picture| pixel_at(picture, across, down));
                (0..3).any(|channel| a[channel].abs_diff(b[channel]) > 3)
            };
            if [0.23, 0.47, 0.81].iter().filter(differs_at).count() > 1 {
                wrong.push(label.as_str());
            }
        }
        wrong
    }
}

#[test]
fn every_node_compiles_for_every_engine_and_gives_what_it_gives_in_celgraph() {
    if !has_outside_tools() {
        return;
    }
    let chart = NodeChart::new();
    let subject = Subject::new(chart.look.clone(), Some("rows.glb"), SIZE);
    subject.sandbox.write("rows.glb", &chart.model);
    assert_dxc_accepts(&subject);

    let ours = subject.rendered(SHOT, "--samples 1");
    keep("nodes celgraph", &ours);
    let mut wrong = Vec::new();
    for engine in Engine::ALL {
        let theirs = subject.drawn_by(engine, &[SHOT]).remove(0);
        keep(&format!("nodes {engine:?}"), &theirs);
        wrong.extend(chart.differences(&ours, &theirs).iter().map(|label| format!("{label} in {engine:?}")));
    }
    // It is the size of an orthographic view, and this camera has perspective.
    wrong.retain(|label| !label.starts_with("camera.half_height"));
    assert!(wrong.is_empty(), "{wrong:#?}");
}

const OWN_CODE: &str = "
struct Pair { first: vec2f, texture: f32 }
const TABLE = array(0.1, 0.2, 0.4);

fn bump(total: ptr<function, f32>, by: f32) { *total += by; }

fn own(one: f32) -> vec3f {
    let column = i32(geometry.uv.x * 6.0);
    var total = 0.0;
    for (var round = 0; round < 5; round++) {
        if round == 1 { continue; }
        bump(&total, 0.05 * f32(round) * one);
    }
    let turn = mat3x3f(0.0, one, 0.0, 0.0, 0.0, one, one, 0.0, 0.0);
    let pair = Pair(vec2f(0.3, 0.6) * one, 0.9);
    let slopes = vec2f(dpdx(geometry.uv.x), dpdy(geometry.uv.y));
    var table = TABLE;
    for (var index = 0; index < 3; index++) {
        switch index {
            case 2: { if one > 0.5 { break; } table[index] = 0.0; }
            default: { table[index] *= 2.0; }
        }
    }
    switch column {
        case 0: { return select(vec3f(0.1), vec3f(0.7), vec3f(0.0, 2.0, 0.0) * one > vec3f(1.0)); }
        case 1: { return turn * vec3f(0.1, 0.2, 0.3); }
        case 2: { return vec3f(0.1, 0.2, 0.3) * turn; }
        case 3: { return vec3f(total, -(-0.7 * one % 0.5), table[column - 1]); }
        case 4, 9: { return vec3f(pair.first, pair.texture); }
        default: { return vec3f(step(vec2f(0.0), slopes) * 0.5, f32((u32(column) << 2u) ^ 6u) / 100.0); }
    }
}";

#[test]
fn an_artists_own_wgsl_goes_along() {
    if !has_outside_tools() {
        return;
    }
    let mut look = look_of(json!({
        "it": { "type": "own", "inputs": { "one": { "parameter": "one" } } },
        "out": { "type": "surface", "inputs": { "color": { "from": "it" } } },
    }));
    look["parameters"] = json!({ "one": { "type": "float", "value": 1 } });
    let subject = Subject::new(look, Some("card.glb"), SIZE);
    subject.sandbox.write("nodes/own.wgsl", OWN_CODE);
    subject.sandbox.write("card.glb", Gltf::of(&Mesh::card([0.0; 3], [1.0, 1.0]), json!({})).glb());
    assert_dxc_accepts(&subject);
    assert!(
        subject.sandbox.read("unity/Graph_body.hlsl").contains("while (index < 3) {"),
        "a plain loop can be unrolled"
    );
    let expected =
        [[0.1, 0.7, 0.1], [0.3, 0.1, 0.2], [0.2, 0.3, 0.1], [0.45, 0.2, 0.4], [0.3, 0.6, 0.9], [0.5, 0.5, 0.18]];
    for engine in Engine::ALL {
        let picture = subject.drawn_by(engine, &[SHOT]).remove(0);
        for (column, color) in expected.iter().enumerate() {
            let found = pixel_at(&picture, (column as f32 + 0.5) / 6.0, 0.5);
            let is_near = (0..3).all(|channel| (f32::from(found[channel]) - srgb(color[channel])).abs() < 2.0);
            assert!(is_near, "column {column} in {engine:?} is {found:?}");
        }
    }
}

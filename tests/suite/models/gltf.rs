//! glTF and VRM, in files written here.

use std::f32::consts::FRAC_PI_2;

use glam::{Quat, Vec2};

use super::writers::Gltf;
use super::*;

fn view(gltf: &Gltf, look: &Value, flags: &str) -> View {
    let sandbox = Sandbox::new();
    sandbox.write("model.glb", gltf.glb());
    View::of(&sandbox, look, "model.glb", flags)
}

fn report(gltf: &Gltf) -> Value {
    let sandbox = Sandbox::new();
    sandbox.write("model.gltf", gltf.text());
    inspect(&sandbox, "model.gltf")
}

fn textured(mesh: &Mesh, texture: Value) -> Gltf {
    let mut gltf = Gltf::of(mesh, json!({ "pbrMetallicRoughness": { "baseColorTexture": texture } }));
    gltf.texture(&encode(quadrants(32, 32), ImageFormat::Png));
    gltf
}

#[test]
fn a_mirrored_node_keeps_its_front_and_mirrors_its_normals_and_tangents() {
    let card = Mesh::column(0, 1).with(|vertex| vertex.normal = Vec3::new(0.6, 0.0, 0.8));
    let mut gltf = textured(&card, json!({ "index": 0 }));
    gltf.json["nodes"][0]["scale"] = json!([-1, 1, 1]);
    assert_near(view(&gltf, &base_color(), "").at(0.25, 0.25), GREEN, "the top left");
    view(&gltf, &direction("normal"), "").assert_row(&[painted(Vec3::new(-0.6, 0.0, 0.8))]);

    // The map leans toward the texture's right and top, and its right is now -X.
    let mut gltf = Gltf::of(&Mesh::column(0, 1), json!({ "normalTexture": { "index": 0 } }));
    gltf.texture(&solid([189, 204, 209, 255]));
    gltf.json["nodes"][0]["scale"] = json!([-1, 1, 1]);
    view(&gltf, &direction("normal_map"), "").assert_row(&[painted(Vec3::new(-0.48, 0.6, 0.64))]);
}

#[test]
fn two_mirrors_cancel() {
    let mut gltf = textured(&Mesh::column(0, 1), json!({ "index": 0 }));
    gltf.json["nodes"] = json!([{ "scale": [-1, 1, 1], "children": [1] }, { "scale": [-1, 1, 1], "mesh": 0 }]);
    view(&gltf, &base_color(), "").assert_quadrants(0, 1, "the card");
}

#[test]
fn a_texture_reads_the_uv_set_that_it_names_through_its_transform() {
    let card = Mesh::column(0, 1).with(|vertex| vertex.uv2 = Vec2::new(0.5, 0.125));
    // Scaled to (0.25, 0.25), turned a quarter to (0.25, -0.25), then moved to (0.75, 0.25).
    let transform = json!({ "scale": [0.5, 2], "rotation": FRAC_PI_2, "offset": [0.5, 0.5] });
    let texture = json!({ "index": 0, "texCoord": 1, "extensions": { "KHR_texture_transform": transform } });
    view(&textured(&card, texture), &base_color(), "").assert_row(&[GREEN, GREEN]);
}

#[test]
fn emission_keeps_its_own_uv_set() {
    let card = Mesh::column(0, 1).with(|vertex| vertex.uv2 = Vec2::new(0.25, 0.75));
    let glow = json!({ "emissiveFactor": [1, 1, 0.5], "emissiveTexture": { "index": 0, "texCoord": 1 } });
    let mut gltf = Gltf::of(&card, glow);
    gltf.texture(&encode(quadrants(32, 32), ImageFormat::Png));
    view(&gltf, &showing(json!({ "type": "emission" }), "value"), "").assert_row(&[encoded([0.0, 0.0, 0.5]); 2]);
}

#[test]
fn alpha_modes_ignore_cut_and_blend() {
    let material =
        |mode, color: [f32; 4]| json!({ "alphaMode": mode, "pbrMetallicRoughness": { "baseColorFactor": color } });
    let mut gltf = Gltf::of(&Mesh::card([0.0, 0.0, -0.1], [1.0; 2]), material("OPAQUE", [0.0, 0.0, 1.0, 1.0]));
    let cases = [("OPAQUE", 0.0), ("MASK", 0.45), ("MASK", 0.55), ("MASK", 0.55), ("BLEND", 0.25)];
    for (index, (mode, alpha)) in cases.into_iter().enumerate() {
        gltf.add(&Mesh::column(index, cases.len()), material(mode, [1.0, 0.0, 0.0, alpha]));
    }
    gltf.json["materials"][4]["alphaCutoff"] = json!(0.75);
    view(&gltf, &base_color(), "").assert_row(&[RED, BLUE, RED, BLUE, encoded([0.25, 0.0, 0.75])]);
}

#[test]
fn vertex_colours_multiply_the_base_colour() {
    let mut gltf =
        Gltf::of(&Mesh::column(0, 1), json!({ "pbrMetallicRoughness": { "baseColorFactor": [1, 0.5, 1, 1] } }));
    gltf.attribute(0, "COLOR_0", [[0.2, 0.5, 0.8]; 4]);
    view(&gltf, &base_color(), "").assert_row(&[encoded([0.2, 0.25, 0.8])]);
}

#[test]
fn a_model_in_centimetres_is_brought_to_a_persons_size() {
    let report = report(&Gltf::of(&Mesh::card([0.0, 80.0, 0.0], [40.0, 160.0]), json!({})));
    let size = vector(&report["bounds"]["max"]) - vector(&report["bounds"]["min"]);
    assert!((1.0..2.0).contains(&size.y) && (size.y / size.x - 4.0).abs() < 1e-3, "{size}");
    assert!(report["notes"].to_string().contains("scaled"), "{report}");
}

/// A card half a metre in front of the origin, for a character who looks along +Z turned by `degrees`.
fn card_ahead(degrees: f32) -> (Gltf, Quat) {
    let turn = Quat::from_rotation_y(degrees.to_radians());
    let card = Mesh::card([0.0, 0.0, 0.5], [1.0; 2]).with(|vertex| vertex.position = turn * vertex.position);
    (Gltf::of(&card, json!({})), turn)
}

#[test]
fn a_skeleton_is_turned_to_face_forward() {
    for degrees in [0.0, 180.0, 90.0, -90.0] {
        let (mut gltf, turn) = card_ahead(degrees);
        for (name, x) in [("Arm.L", 0.2), ("Hand.L", 0.5), ("Arm.R", -0.2), ("Hand.R", -0.5)] {
            gltf.bone(name, turn * Vec3::X * x);
        }
        let corner = vector(&report(&gltf)["bounds"]["min"]);
        assert!(corner.abs_diff_eq(Vec3::new(-0.5, -0.5, 0.5), 1e-3), "turned by {degrees}: {corner}");
    }
}

#[test]
fn both_vrm_versions_face_forward_and_name_their_head() {
    let legacy = json!({ "VRM": { "meta": {}, "humanoid": { "humanBones": [{ "bone": "head", "node": 1 }] } } });
    let modern = json!({ "VRMC_vrm": { "meta": {}, "humanoid": { "humanBones": { "head": { "node": 1 } } } } });
    for (format, degrees, extensions) in [("VRM 0.x", 180.0, legacy), ("VRM 1.0", 0.0, modern)] {
        let (mut gltf, _) = card_ahead(degrees);
        gltf.bone("joint7", Vec3::ZERO);
        gltf.json["extensions"] = extensions;
        let report = report(&gltf);
        assert_eq!(json!([report["format"], report["head"]["bone"]]), json!([format, "joint7"]));
        assert!((vector(&report["bounds"]["min"]).z - 0.5).abs() < 1e-3, "{report}");
    }
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    let sandbox = Sandbox::new();
    let text = Gltf::of(&Mesh::column(0, 1), json!({ "name": "髪" })).text();
    sandbox.write("clean/a.gltf", &text);
    sandbox.write("windows/a.GLTF", format!("\u{feff}{}\r\n", text.replace('{', "{\r\n")));
    assert_eq!(inspect(&sandbox, "windows/a.GLTF"), inspect(&sandbox, "clean/a.gltf"));
}

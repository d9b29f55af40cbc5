//! MToon 0.x, and unlit materials.

use super::writers::Gltf;
use super::*;

/// A VRM 0.x of these meshes, given as seen from the front, each with its material's MToon properties.
fn legacy(sandbox: &Sandbox, cards: &[(Mesh, Value)]) {
    let mut gltf = Gltf::new();
    gltf.texture(&encode(quadrants(32, 32), ImageFormat::Png));
    let mut materials = Vec::new();
    for (mesh, properties) in cards {
        let turn = Vec3::new(-1.0, 1.0, -1.0);
        gltf.add(
            &mesh
                .clone()
                .with(|vertex| (vertex.position, vertex.normal) = (vertex.position * turn, vertex.normal * turn)),
            json!({}),
        );
        materials.push(properties.clone());
        materials.last_mut().unwrap()["shader"] = "VRM/MToon".into();
    }
    gltf.json["extensions"] = json!({ "VRM": { "meta": {}, "materialProperties": materials } });
    sandbox.write("a.vrm", gltf.glb());
}

fn tinted(color: [f32; 4], blend_mode: u8, queue: u32) -> Value {
    json!({ "renderQueue": queue, "vectorProperties": { "_Color": color }, "floatProperties": { "_BlendMode": blend_mode, "_Cutoff": 0.7 } })
}

#[test]
fn the_blend_mode_overrules_the_gltf_material() {
    let sandbox = Sandbox::new();
    let card = |mode: u8| (Mesh::column(mode.into(), 4), tinted([1.0, 0.0, 0.0, 0.6], mode, 3000));
    let backing = (Mesh::card([0.0, 0.0, -0.1], [1.0; 2]), tinted([0.0, 0.0, 1.0, 1.0], 0, 2000));
    legacy(&sandbox, &[card(0), card(1), card(2), card(3), backing]);
    let blended = encoded([0.6, 0.0, 0.4]);
    View::of(&sandbox, &base_color(), "a.vrm", "").assert_row(&[RED, BLUE, blended, blended]);
}

#[test]
fn the_render_queue_orders_blended_parts_whatever_their_depth() {
    let sandbox = Sandbox::new();
    let card = |z| Mesh::card([0.0, 0.0, z], [1.0; 2]);
    for (queue, expected) in [(3001, RED), (2999, GREEN)] {
        legacy(
            &sandbox,
            &[(card(0.0), tinted([1.0, 0.0, 0.0, 1.0], 2, queue)), (card(0.1), tinted([0.0, 1.0, 0.0, 1.0], 2, 3000))],
        );
        View::of(&sandbox, &base_color(), "a.vrm", "").assert_row(&[expected]);
    }
}

#[test]
fn the_base_maps_tiling_lays_the_emission_too() {
    let sandbox = Sandbox::new();
    // In Unity v runs up, so this is a patch of the lower left quarter.
    let vectors = json!({ "_MainTex": [0.1, 0.1, 0.3, 0.3], "_EmissionColor": [1, 1, 1, 1] });
    let properties = json!({ "vectorProperties": vectors, "textureProperties": { "_MainTex": 0, "_EmissionMap": 0 } });
    legacy(&sandbox, &[(Mesh::column(0, 1), properties)]);
    View::of(&sandbox, &base_color(), "a.vrm", "").assert_row(&[BLUE; 3]);
    View::of(&sandbox, &showing(json!({ "type": "emission" }), "value"), "a.vrm", "").assert_row(&[BLUE; 3]);
}

#[test]
fn an_unlit_material_keeps_its_colour_under_any_light() {
    let sandbox = Sandbox::new();
    let material = json!({ "pbrMetallicRoughness": { "baseColorFactor": [0.2, 0.4, 0.6, 1] }, "extensions": { "KHR_materials_unlit": {} } });
    sandbox.write("a.glb", Gltf::of(&Mesh::column(0, 1), material).glb());
    for light in ["0,0", "180,0"] {
        let picture = sandbox.render("auto", &format!("--model a.glb --size 16x16 --raw --light {light}"));
        assert_near(picture[(8, 8)].0, encoded([0.2, 0.4, 0.6]), light);
    }
}

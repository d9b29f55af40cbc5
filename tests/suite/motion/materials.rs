//! Morphs and expressions that change materials.

use glam::Vec3;
use serde_json::json;

use super::mmd_writer::PmxTail;
use super::skinning::{assert_near, value};
use super::writers::{VRM, name_joints};
use crate::models::writers::{Mesh, Pmx, PmxPart};
use crate::support::{Sandbox, linear, srgb};

fn card(name: &str, z: f32, diffuse: [f32; 4]) -> PmxPart {
    PmxPart { diffuse, ..PmxPart::new(name, Mesh::card([0.0, 0.0, z], [1.0, 1.0])) }
}

#[test]
fn mmd_multiplies_a_material_before_it_adds_to_it() {
    let sandbox = Sandbox::new();
    let tail = PmxTail::default()
        .material_morph("add", 0, true, [0.0, 0.4, 0.0, 0.0])
        .material_morph("times", -1, false, [1.0, 0.0, 0.5, 1.0])
        .material_morph("other", 1, true, [0.2; 4])
        .group_morph("group", 0, 0.5);
    sandbox
        .write("a.pmx", tail.after(&Pmx::new([card("front", 0.1, [0.8, 0.4, 0.8, 1.0]), card("back", 0.0, [1.0; 4])])));
    let cases = [
        ("add=1", [0.8, 0.8, 0.8]),
        ("times=0.5", [0.8, 0.2, 0.6]),
        ("add=1 --morph times=1", [0.8, 0.4, 0.4]),
        ("other=1", [0.8, 0.4, 0.8]),
        ("group=1", [0.8, 0.6, 0.8]),
    ];
    for (morphs, diffuse) in cases {
        let flags = format!("--model a.pmx --morph {morphs}");
        assert_near(value(&sandbox, "part.mmd_diffuse", &flags), diffuse.into());
        let shown = diffuse.map(|channel| linear((255.0 * channel).round() as u8));
        assert_near(value(&sandbox, "part.base_color.rgb", &flags), shown.into());
    }
}

#[test]
fn a_morph_takes_a_part_away_or_brings_one_into_sight() {
    let sandbox = Sandbox::new();
    let parts = [
        card("blue", 0.0, [0.0, 0.0, 1.0, 1.0]),
        card("green", 0.1, [0.0, 1.0, 0.0, 1.0]),
        card("red", 0.2, [1.0, 0.0, 0.0, 0.0]),
    ];
    let tail = PmxTail::default().material_morph("off", 1, false, [1.0, 1.0, 1.0, 0.0]).material_morph(
        "on",
        2,
        true,
        [0.0, 0.0, 0.0, 1.0],
    );
    sandbox.write("a.pmx", tail.after(&Pmx::new(parts)));
    let inputs = json!({ "color": { "from": "base.color" } });
    let look = crate::support::look_of(
        json!({ "base": { "type": "base_color" }, "out": { "type": "surface", "inputs": inputs } }),
    );
    for (morph, color) in
        [("on=0", [0.0, 1.0, 0.0]), ("off=1", [0.0, 0.0, 1.0]), ("on=1", [1.0, 0.0, 0.0]), ("on=0.5", [0.5, 0.5, 0.0])]
    {
        let pixel = sandbox.render_json(&look, &format!("--model a.pmx --raw --size 21x21 --morph {morph}"))[(10, 10)];
        let is_right = |channel: usize| (f32::from(pixel[channel]) - srgb(color[channel])).abs() < 2.0;
        assert!((0..3).all(is_right), "{morph}: {pixel:?}");
    }
}

#[test]
fn an_expression_fades_colours_and_moves_textures() {
    let sandbox = Sandbox::new();
    let mut gltf = VRM.person(1.0, 0.0);
    name_joints(&mut gltf, "VRMC_vrm");
    gltf.json["extensions"]["VRMC_vrm"]["expressions"] = json!({ "preset": { "happy": {
        "materialColorBinds": [{ "material": 0, "type": "color", "targetValue": [1, 0, 0.5, 1] }],
        "textureTransformBinds": [{ "material": 0, "scale": [2, 1], "offset": [0, -0.4] }],
    } } });
    sandbox.write("a.vrm", gltf.glb());
    let seen = |expression| value(&sandbox, expression, "--model a.vrm --morph happy=0.5");
    assert_near(seen("part.base_color.rgb"), Vec3::new(1.0, 0.5, 0.75));
    assert_near(seen("vec3f(geometry.uv, 0.0)"), Vec3::new(0.75, 0.3, 0.0));
}

//! What a pose does to the picture: positions, normals, SDEF, morphs, the head's frame and the shadow.

use std::f32::consts::FRAC_PI_2;

use glam::{Quat, Vec3};
use serde_json::json;

use super::writers::{VRM, Vmd, animate, name_joints};
use crate::models::writers::{Gltf, Mesh, Pmx, PmxPart, Weights};
use crate::support::{Sandbox, linear, mean_difference, painted_by, shared_model};

/// What the expression is in the middle of the picture.
pub fn value(sandbox: &Sandbox, expression: &str, flags: &str) -> Vec3 {
    let picture = sandbox.render_json(
        &painted_by(&format!("0.5 + 0.5 * ({expression})")),
        &format!("--raw --ortho --size 201x201 {flags}"),
    );
    Vec3::from_slice(&picture[(100, 100)].0.map(linear)) * 2.0 - 1.0
}

#[track_caller]
pub fn assert_near(found: Vec3, expected: Vec3) {
    assert!(found.abs_diff_eq(expected, 0.025), "{found} is not {expected}");
}

#[test]
fn positions_normals_tangents_and_the_head_follow_their_bone() {
    let sandbox = Sandbox::new();
    let mut model = Pmx::new([PmxPart::new("it", Mesh::card([0.0; 3], [1.0, 1.0]))]);
    model.bones = vec![("頭", -1, [0.0; 3])];
    sandbox.write("a.pmx", model.bytes());
    // MMD's turn about Y is ours the other way.
    sandbox.write(
        "a.vmd",
        Vmd::default().bone("頭", 0, [0.0, 5.0, 0.0], Quat::from_rotation_y(-0.6), Default::default()).bytes(),
    );
    let (seen, turn) =
        (|expression| value(&sandbox, expression, "--model a.pmx --motion a.vmd"), Quat::from_rotation_y(0.6));
    assert!((seen("geometry.position").y - 0.4).abs() < 0.025);
    assert_near(seen("geometry.object_position"), Vec3::ZERO);
    for expression in ["geometry.normal", "geometry.smooth_normal", "head.forward"] {
        assert_near(seen(expression), turn * Vec3::Z);
    }
    assert_near(seen("geometry.tangent"), turn * Vec3::X);
    // The generated face maps are read at the same place on the card as at rest.
    let on_card = "vec3f(geometry.uv - 0.5, 0.0) + vec3f(dot(geometry.position - head.center, head.right), dot(geometry.position - head.center, head.up), 0.0)";
    assert_near(seen(on_card), value(&sandbox, on_card, "--model a.pmx"));
}

#[test]
fn sdef_keeps_the_size_that_plain_blending_loses() {
    let sandbox = Sandbox::new();
    sandbox.write("a.vmd", Vmd::default().turn("b", Quat::from_rotation_z(FRAC_PI_2)).bytes());
    // The card's u grows by 1 a metre at rest.
    let stretch = "vec3f(length(dpdx(geometry.position)) / length(dpdx(geometry.uv)))";
    for (weights, expected) in [(Weights::Bdef2([0, 1], 0.5), 0.5f32.sqrt()), (Weights::Sdef([0, 1], 0.5), 1.0)] {
        let mut model = Pmx::new([PmxPart { weights, ..PmxPart::new("it", Mesh::card([0.0; 3], [1.0, 1.0])) }]);
        model.bones.push(("b", 0, [0.0; 3]));
        sandbox.write("a.pmx", model.bytes());
        assert_near(value(&sandbox, stretch, "--model a.pmx --motion a.vmd"), Vec3::splat(expected));
    }
}

/// A card whose one morph target, `lift`, brings it 0.8 m forward.
pub fn with_target(mut gltf: Gltf) -> Gltf {
    let offsets = gltf.numbers("VEC3", 3, &[0.0, 0.0, 0.8].repeat(4));
    gltf.json["meshes"][0]["primitives"][0]["targets"] = json!([{ "POSITION": offsets }]);
    gltf.json["meshes"][0]["extras"] = json!({ "targetNames": ["lift"] });
    gltf
}

#[test]
fn morph_targets_and_expressions_move_the_mesh() {
    let sandbox = Sandbox::new();
    let mut gltf = with_target(VRM.person(1.0, 0.0));
    animate(&mut gltf, 0, "weights", "LINEAR", &[0.0, 1.0]);
    sandbox.write("a.glb", gltf.glb());
    name_joints(&mut gltf, "VRMC_vrm");
    gltf.json["extensions"]["VRMC_vrm"]["expressions"] =
        json!({ "preset": { "blink": { "morphTargetBinds": [{ "node": 0, "index": 0, "weight": 0.5 }] } } });
    sandbox.write("a.vrm", gltf.glb());
    sandbox.write("a.vmd", Vmd::default().morph("まばたき", 0, 0.0).morph("まばたき", 30, 1.0).bytes());
    let cases = [
        ("--model a.glb --morph lift=0.5", 0.4),
        ("--model a.glb --motion Move --time 0.25", 0.2),
        ("--model a.vrm --morph blink=1", 0.4),
        ("--model a.vrm --motion a.vmd --time 0.5", 0.2),
        ("--model a.vrm --motion a.vmd --time 0.5 --morph blink=0", 0.0),
    ];
    for (flags, forward) in cases {
        let depths = value(&sandbox, "vec3f(geometry.position.z, geometry.object_position.z, 0.0)", flags);
        assert_near(depths, Vec3::X * forward);
    }
}

#[test]
fn genes_blink_covers_her_eyes_in_both_of_her_files() {
    for extension in ["pmx", "pmd"] {
        let Some(gene) = shared_model(&format!("gene/Gene_light.{extension}")) else { return };
        let sandbox = Sandbox::new();
        // Her irises are her only strong blue.
        let blue = |flags: &[&str]| {
            let picture = sandbox.render_with(
                "starter",
                &[&["--model", &gene, "--camera", "face", "--raw", "--size", "300x300"], flags].concat(),
            );
            let eyes = image::imageops::crop_imm(&picture, 100, 140, 100, 45).to_image();
            eyes.pixels().filter(|pixel| i32::from(pixel[2]) > i32::from(pixel[0]) + 60).count()
        };
        let (open, closed) = (blue(&[]), blue(&["--morph", "まばたき=1"]));
        assert!(open > 100 && closed < open / 10, "{extension}: {open} and {closed}");
    }
}

#[test]
fn a_moved_model_keeps_its_outline_and_its_cast_shadow() {
    let sandbox = Sandbox::new();
    let parts = [Mesh::card([0.0; 3], [1.0, 1.0]), Mesh::ball(Vec3::new(0.1, 0.1, 0.25), 0.15)];
    sandbox.write(
        "a.pmx",
        Pmx::new(parts.map(|mesh| PmxPart { flags: PmxPart::EDGE, ..PmxPart::new("it", mesh) })).bytes(),
    );
    sandbox.write("far.vmd", Vmd::default().shift("センター", [90.0, 0.0, 0.0]).bytes());
    sandbox.write("still.vmd", Vmd::default().shift("センター", [0.0; 3]).bytes());
    let mut look = painted_by("vec3f(0.0, cast_shadow(geometry.position, geometry.normal, 1.0), 0.0)");
    look["graphs"]["body"]["nodes"]["line"] =
        json!({ "type": "outline", "inputs": { "color": [1, 0, 0], "space": "metres", "width": 0.02 } });
    let [still, far] = ["still", "far"].map(|name| {
        sandbox.render_json(&look, &format!("--model a.pmx --motion {name}.vmd --raw --size 160x160 --light 45,30"))
    });
    let count = |color: [u8; 4]| far.pixels().filter(|pixel| pixel.0 == color).count();
    assert!(count([0, 0, 0, 255]) > 300 && count([255, 0, 0, 255]) > 100 && mean_difference(&still, &far) < 0.5);
}

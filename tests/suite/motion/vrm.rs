//! VRM's constraints, gaze and overrides, against three-vrm and the specification.

use glam::{Quat, Vec3};
use serde_json::{Value, json};

use super::players::vrma;
use super::skinning::{assert_near, value, with_target};
use super::writers::{Posed, VRM, animate, name_joints, node_named};
use crate::harness::{has_outside_tools, node_script};
use crate::models::writers::Gltf;
use crate::support::Sandbox;

/// Adds a turned node with a tip, which shows where it points.
fn add_stick(gltf: &mut Gltf, name: &str, parent: &str, constraint: Value) -> usize {
    let (parent, stick) = (node_named(gltf, parent), gltf.json["nodes"].as_array().unwrap().len());
    let turn = Quat::from_scaled_axis(Vec3::new(0.4, 0.1, -0.3)).to_array();
    let mut node =
        json!({ "name": name, "translation": [0.03, 0.02, 0.01], "rotation": turn, "children": [stick + 1] });
    if !constraint.is_null() {
        node["extensions"] = json!({ "VRMC_node_constraint": { "specVersion": "1.0", "constraint": constraint } });
    }
    let tip = json!({ "name": format!("{name}_tip"), "translation": [0.1, 0.2, 0.3] });
    gltf.json["nodes"].as_array_mut().unwrap().extend([node, tip]);
    gltf.json["nodes"][parent]["children"].as_array_mut().unwrap().push(stick.into());
    stick
}

/// A person with eyes, and with each kind of constraint. The first has the last as its source.
pub fn constrained(look_at: &str) -> Gltf {
    let mut gltf = VRM.person(1.0, 0.0);
    name_joints(&mut gltf, "VRMC_vrm");
    let (arm, hand) = (node_named(&gltf, "leftUpperArm"), node_named(&gltf, "leftHand"));
    let last = gltf.json["nodes"].as_array().unwrap().len() + 6;
    add_stick(&mut gltf, "chained", "head", json!({ "rotation": { "source": last, "weight": 0.8 } }));
    add_stick(&mut gltf, "roll", "spine", json!({ "roll": { "source": arm, "rollAxis": "Y", "weight": 0.6 } }));
    add_stick(&mut gltf, "aim", "hips", json!({ "aim": { "source": hand, "aimAxis": "NegativeZ", "weight": 0.9 } }));
    add_stick(&mut gltf, "copy", "leftLowerArm", json!({ "rotation": { "source": arm, "weight": 0.5 } }));
    for eye in ["leftEye", "rightEye"] {
        let node = add_stick(&mut gltf, eye, "head", Value::Null);
        gltf.json["extensions"]["VRMC_vrm"]["humanoid"]["humanBones"][eye] = json!({ "node": node });
    }
    let scale = if look_at == "bone" { 1.0 } else { 0.03 };
    let map = |input: f32, output: f32| json!({ "inputMaxValue": input, "outputScale": scale * output });
    let vrm = &mut gltf.json["extensions"]["VRMC_vrm"];
    vrm["lookAt"] = json!({
        "type": look_at,
        "rangeMapHorizontalInner": map(60.0, 12.0), "rangeMapHorizontalOuter": map(20.0, 25.0),
        "rangeMapVerticalDown": map(45.0, 20.0), "rangeMapVerticalUp": map(45.0, 20.0),
    });
    vrm["expressions"] = json!({ "preset": { "lookLeft": {}, "lookRight": {}, "lookUp": {}, "lookDown": {} } });
    vrm["meta"] = json!({ "licenseUrl": "https://vrm.dev/licenses/1.0/" });
    gltf.json["extensionsUsed"] = json!(["VRMC_vrm", "VRMC_node_constraint"]);
    gltf
}

/// An arm swings, and the gaze goes from up and right to down and left.
pub fn glancing() -> Gltf {
    let mut gltf = vrma();
    let gaze = gltf.bone("gaze", Vec3::ZERO);
    let keys = [-0.5, 0.5].map(|angle| Quat::from_euler(glam::EulerRot::YXZ, angle, 0.6 * angle, 0.0).to_array());
    animate(&mut gltf, gaze, "rotation", "LINEAR", keys.as_flattened());
    gltf.json["extensions"]["VRMC_vrm_animation"]["lookAt"] = json!({ "node": gaze });
    gltf.json["extensionsUsed"] = json!(["VRMC_vrm_animation"]);
    gltf
}

/// Compares every named node, and the expressions' weights.
pub fn assert_like_three_vrm(sandbox: &Sandbox, model: &str, motion: &str, time: &str) {
    let theirs =
        Posed(node_script("vrm_pose.mjs", &[sandbox.path(model), sandbox.path(motion), time.into()]).succeeds().json());
    let ours = Posed(
        sandbox.run(&["pose", model, "--motion", motion, "--time", time, "--no-physics", "--json"]).succeeds().json(),
    );
    let bones = theirs.0["bones"].as_object().unwrap();
    assert!(bones.len() > 20);
    bones.keys().for_each(|bone| ours.assert_at(bone, theirs.at(bone), 0.0005));
    for (name, weight) in theirs.0["morphs"].as_object().unwrap() {
        let own = ours.0["morphs"][name].as_f64().unwrap_or(0.0);
        assert!((own - weight.as_f64().unwrap()).abs() < 1e-4, "{name} is {own}, not {weight}");
    }
}

#[test]
fn constraints_and_the_gaze_match_three_vrm() {
    if !has_outside_tools() {
        return;
    }
    let sandbox = Sandbox::new();
    sandbox.write("a.vrma", glancing().glb());
    for look_at in ["bone", "expression"] {
        sandbox.write("a.vrm", constrained(look_at).glb());
        for time in ["0.1", "0.7"] {
            assert_like_three_vrm(&sandbox, "a.vrm", "a.vrma", time);
        }
    }
    assert!(Posed::of(&sandbox, "a.vrm --motion a.vrma --time 1").0["morphs"]["lookLeft"].as_f64() > Some(0.7));
}

#[test]
fn expressions_snap_and_override_as_the_specification_says() {
    let sandbox = Sandbox::new();
    let mut gltf = with_target(VRM.person(1.0, 0.0));
    name_joints(&mut gltf, "VRMC_vrm");
    let lift = json!([{ "node": 0, "index": 0, "weight": 1 }]);
    gltf.json["extensions"]["VRMC_vrm"]["expressions"] = json!({ "preset": {
        "blink": { "morphTargetBinds": lift },
        "aa": { "morphTargetBinds": lift, "isBinary": true },
        "happy": { "overrideBlink": "blend", "overrideMouth": "blend" },
        "angry": { "overrideBlink": "block" },
    } });
    sandbox.write("a.vrm", gltf.glb());
    let cases = [
        ("blink=1 --morph happy=0.25", 0.75),
        ("blink=1 --morph angry=0.1", 0.0),
        ("aa=0.4", 0.0),
        ("aa=0.6 --morph angry=1", 1.0),
        ("aa=1 --morph happy=0.1", 0.0),
    ];
    for (morphs, weight) in cases {
        let flags = format!("--model a.vrm --morph {morphs}");
        assert_near(value(&sandbox, "vec3f(geometry.position.z)", &flags), Vec3::splat(0.8 * weight));
    }
}

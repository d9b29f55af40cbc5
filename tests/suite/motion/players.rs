//! Each kind of motion on skeletons that the tests make, against the geometry.

use std::f32::consts::FRAC_PI_2;
use std::sync::Arc;

use celgraph::internals::character::{Model, ModelSource};
use celgraph::internals::motion::{Motion, Player};
use glam::{Quat, Vec3};
use serde_json::json;

use super::writers::*;
use crate::harness::capped;
use crate::models::writers::{Gltf, Mesh, Pmx, PmxPart};
use crate::support::{Run, Sandbox};

/// A PMX of one bone, at the origin.
pub fn one_bone(sandbox: &Sandbox) {
    sandbox.write("a.pmx", Pmx::new([PmxPart::new("it", Mesh::card([0.0; 3], [1.0, 1.0]))]).bytes());
}

#[test]
fn a_vmd_follows_its_curves_in_our_space_and_holds_its_last_key() {
    let sandbox = Sandbox::new();
    one_bone(&sandbox);
    // The keys are out of order, as they often are. With these handles x is 3t(1 - t) + t³, and y is t³.
    let vmd = Vmd::default()
        .bone("センター", 30, [10.0, 20.0, 30.0], Quat::IDENTITY, [127, 0, 127, 0])
        .shift("センター", [0.0; 3]);
    sandbox.write("a.vmd", vmd.bytes());
    let whole = Vec3::new(0.8, 1.6, -2.4);
    Posed::of(&sandbox, "a.pmx --motion a.vmd --time 0.875").assert_at("センター", whole / 8.0, 1e-4);
    Posed::of(&sandbox, "a.pmx --motion a.vmd --time 9").assert_at("センター", whole, 1e-5);
    Posed::of(&sandbox, "a.pmx --pose a.vmd --time 9").assert_at("センター", Vec3::ZERO, 1e-5);
}

#[test]
fn a_vpd_is_a_pose() {
    let sandbox = Sandbox::new();
    let mut model = Pmx::new([PmxPart::new("it", Mesh::card([0.0; 3], [1.0, 1.0]))]);
    model.bones.push(("先", 0, [0.0, 1.0, 0.0]));
    sandbox.write("a.pmx", model.bytes());
    let text = "Vocaloid Pose Data file\r\n\r\na.osm;\t// 親\r\n1;\r\n\r\nBone0{センター\r\n  1.0,0,0;\t// trans\r\n  0.707107,0,0,0.707107;\r\n}\r\n";
    sandbox.write("a.vpd", encoding_rs::SHIFT_JIS.encode(text).0);
    // In MMD's left-handed space this turn takes +Y to +Z, which is our -Z.
    Posed::of(&sandbox, "a.pmx --pose a.vpd").assert_at("先", Vec3::new(0.08, 0.0, -1.0), 1e-4);
}

#[test]
fn a_vmd_squats_any_person_with_the_feet_in_place() {
    let sandbox = Sandbox::new();
    // MMD's arms rest 0.65 radians below level.
    let squat = Vmd::default().shift("センター", [0.0, -3.0, 0.0]).turn("左腕", Quat::from_rotation_z(0.65));
    sandbox.write("a.vmd", squat.ik("左足ＩＫ", 30, false).bytes());
    for (naming, scale, droop) in [(MIXAMO, 1.0, 0.0), (BIPED, 0.6, 0.9), (UNITY, 1.2, 0.5)] {
        sandbox.write("a.glb", naming.person(scale, droop).glb());
        let pose = Posed::of(&sandbox, "a.glb --motion a.vmd");
        pose.assert_at(&naming.left(0), Vec3::Y * (0.9 - 0.24) * scale, 1e-4);
        pose.assert_at(&naming.left(FOOT), Vec3::new(0.1, 0.1, 0.0) * scale, 0.003);
        // Both halves of the leg are 0.3805 long, and its ends are now 0.52 apart.
        pose.assert_at(&naming.left(KNEE), Vec3::new(0.1, 0.36, 0.2778) * scale, 0.005);
        pose.assert_at(&naming.left(HAND), Vec3::new(0.65, 1.35 - 0.24, 0.0) * scale, 1e-3);
        let without_ik = Posed::of(&sandbox, "a.glb --motion a.vmd --time 1");
        without_ik.assert_at(&naming.left(FOOT), Vec3::new(0.1, 0.1 - 0.24, 0.0) * scale, 1e-3);
    }
}

#[test]
fn a_twist_bone_turns_only_about_its_own_axis() {
    let sandbox = Sandbox::new();
    sandbox.write("a.glb", MIXAMO.person(1.0, 0.0).glb());
    sandbox.write("a.vmd", Vmd::default().turn("左腕捩", Quat::from_rotation_x(1.0)).bytes());
    let at_rest = Vec3::new(0.15 + 0.5 * 0.65f32.cos(), 1.35 - 0.5 * 0.65f32.sin(), 0.0);
    Posed::of(&sandbox, "a.glb --motion a.vmd").assert_at(&MIXAMO.left(HAND), at_rest, 1e-3);
}

/// The hips sink by a tenth of their height, and the left arm swings forward from where it rests.
fn sinking(naming: &Naming, scale: f32, droop: f32) -> Gltf {
    let mut gltf = naming.person(scale, droop);
    let arm = node_named(&gltf, &naming.left(UPPER_ARM));
    let turn =
        |node: usize| Quat::from_array(serde_json::from_value(gltf.json["nodes"][node]["rotation"].clone()).unwrap());
    let (rest, above) = (turn(arm), turn(1) * turn(2));
    let forward = above.inverse() * Quat::from_rotation_y(-FRAC_PI_2) * Quat::from_rotation_z(droop) * above * rest;
    animate(&mut gltf, arm, "rotation", "LINEAR", &[rest.to_array(), forward.to_array()].concat());
    animate(&mut gltf, 1, "translation", "LINEAR", &[0.0, 0.9 * scale, 0.0, 0.0, 0.81 * scale, 0.0]);
    gltf
}

pub fn vrma() -> Gltf {
    let mut gltf = sinking(&VRM, 2.0, 0.0);
    name_joints(&mut gltf, "VRMC_vrm_animation");
    gltf
}

#[test]
fn a_persons_animation_moves_another_of_any_rest_pose_and_size() {
    let sandbox = Sandbox::new();
    sandbox.write("a.vrma", vrma().glb());
    sandbox.write("mixamo.glb", sinking(&MIXAMO, 1.1, 0.7).glb());
    sandbox.write("biped.glb", BIPED.person(0.7, 0.9).glb());
    let mut mmd = Pmx::new([PmxPart::new("it", Mesh::card([0.0, 0.8, 0.0], [0.3, 1.6]))]);
    mmd.bones.extend([("下半身", 0, [0.0, 0.9, 0.0]), ("上半身", 0, [0.0, 1.0, 0.0]), ("頭", 2, [0.0, 1.5, 0.0])]);
    for (names, sign) in [
        (["左腕", "左ひじ", "左手首", "左足", "左ひざ", "左足首"], 1.0),
        (["右腕", "右ひじ", "右手首", "右足", "右ひざ", "右足首"], -1.0),
    ] {
        let places = [[0.15, 1.35], [0.35, 1.2], [0.55, 1.05], [0.1, 0.86], [0.1, 0.48], [0.1, 0.1]];
        for (number, (name, [x, y])) in names.into_iter().zip(places).enumerate() {
            let parent = [Some(2), None, None, Some(1), None, None][number].unwrap_or(mmd.bones.len() as i32 - 1);
            mmd.bones.push((name, parent, [sign * x, y, 0.0]));
        }
    }
    sandbox.write("mmd.pmx", mmd.bytes());
    for motion in ["a.vrma", "mixamo.glb"] {
        for (model, hand, scale) in [("biped.glb", BIPED.left(HAND), 0.7), ("mmd.pmx", "左手首".to_owned(), 1.0)] {
            let pose = Posed::of(&sandbox, &format!("{model} --motion {motion} --time 1"));
            pose.assert_at(&hand, Vec3::new(0.15, 1.35 - 0.09, 0.5) * scale, 1e-3);
        }
    }
}

#[test]
fn gltf_keys_step_and_curve_as_its_specification_says() {
    let sandbox = Sandbox::new();
    let mut gltf = Gltf::of(&Mesh::card([0.0; 3], [1.0, 1.0]), json!({}));
    let [step, cubic] = ["step", "cubic"].map(|name| gltf.bone(name, Vec3::ZERO));
    animate(&mut gltf, step, "translation", "STEP", &[1.0, 0.0, 0.0, 2.0, 0.0, 0.0]);
    let keys = [[0.0; 3], [0.0; 3], [0.0, 4.0, 0.0], [0.0, 0.0, 4.0], [1.0, 0.0, 0.0], [0.0; 3]];
    animate(&mut gltf, cubic, "translation", "CUBICSPLINE", keys.as_flattened());
    sandbox.write("a.glb", gltf.glb());
    let pose = Posed::of(&sandbox, "a.glb --motion Move --time 0.25");
    pose.assert_at("step", Vec3::X, 1e-6);
    // -2t³ + 3t², 4(t³ - 2t² + t) and 4(t³ - t²).
    pose.assert_at("cubic", Vec3::new(0.15625, 0.5625, -0.1875), 1e-5);
    sandbox.run(&["pose", "a.glb", "--motion", "Move"]).succeeds();
    sandbox.run(&["pose", "a.glb", "--motion", "Mave"]).fails_with(&["Mave", "`Move`", "idle"]);
}

#[test]
fn an_fbx_animation_plays() {
    const SCENE: &str = r#"; FBX 7.4.0 project file
GlobalSettings: { Properties70: { P: "UnitScaleFactor", "double", "Number", "",100 } }
Objects: {
    Geometry: 1, "Geometry::a", "Mesh" { Vertices: *9 { a: 0,0,0,1,0,0,0,1,0 } PolygonVertexIndex: *3 { a: 0,1,-3 } }
    Model: 2, "Model::card", "Mesh" { Version: 232 }
    AnimationStack: 3, "AnimStack::Slide", "" { }
    AnimationLayer: 4, "AnimLayer::Base", "" { }
    AnimationCurveNode: 5, "AnimCurveNode::T", "" { }
    AnimationCurve: 6, "AnimCurve::", "" {
        KeyTime: *2 { a: 0,92372316000 }
        KeyValueFloat: *2 { a: 0,3 }
        KeyAttrFlags: *1 { a: 4 }
        KeyAttrDataFloat: *4 { a: 0,0,0,0 }
        KeyAttrRefCount: *1 { a: 2 }
    }
}
Connections: {
    C: "OO",2,0
    C: "OO",1,2
    C: "OO",4,3
    C: "OO",5,4
    C: "OP",5,2, "Lcl Translation"
    C: "OP",6,5, "d|X"
}"#;
    let sandbox = Sandbox::new();
    sandbox.write("a.fbx", SCENE);
    // A second is 46,186,158,000 of FBX's ticks.
    Posed::of(&sandbox, "a.fbx --motion Slide --time 0.5").assert_at("card", Vec3::X * 0.75, 1e-4);
}

#[test]
fn the_bundled_motions_loop_and_leave_the_feet_where_they_are() {
    let sandbox = Sandbox::new();
    sandbox.write("a.glb", BIPED.person(1.0, 0.2).glb());
    let relaxed = Posed::of(&sandbox, "a.glb --pose relaxed");
    assert!(relaxed.at(&BIPED.left(HAND)).y < 0.95, "the arms hang");
    for (name, length) in [("idle", 4.0), ("look-around", 8.0), ("wave", 4.0)] {
        let at = |time: f32| Posed::of(&sandbox, &format!("a.glb --motion {name} --time {time}"));
        let (middle, end) = (at(2.0), at(length - 0.001));
        middle.assert_at(&BIPED.left(FOOT), Vec3::new(0.1, 0.1, 0.0), 1e-4);
        assert!(middle.at("Bip001 R Hand").distance(relaxed.at("Bip001 R Hand")) > 0.003, "{name} moves");
        end.assert_at("Bip001 R Hand", relaxed.at("Bip001 R Hand"), 1e-3);
        assert_eq!(middle.at("Bip001 R Hand").y > 1.35, name == "wave");
    }
}

/// A VRM with a level stick of 0.2 m on its hips, which weighs as much as it is stiff.
pub fn with_spring(collider_radius: f32) -> Gltf {
    let mut gltf = VRM.person(1.0, 0.0);
    name_joints(&mut gltf, "VRMC_vrm");
    let stick = gltf.json["nodes"].as_array().unwrap().len();
    let nodes =
        [json!({ "name": "stick", "children": [stick + 1] }), json!({ "name": "tip", "translation": [0.2, 0, 0] })];
    gltf.json["nodes"].as_array_mut().unwrap().extend(nodes);
    gltf.json["nodes"][1]["children"].as_array_mut().unwrap().push(stick.into());
    gltf.json["extensions"]["VRMC_springBone"] = json!({
        "colliders": [{ "node": 1, "shape": { "sphere": { "offset": [0.1, -0.173_205, 0], "radius": collider_radius } } }],
        "colliderGroups": [{ "colliders": [0] }],
        "springs": [{ "colliderGroups": [0], "joints": [{ "node": stick, "stiffness": 1, "gravityPower": 1, "dragForce": 0.4 }, { "node": stick + 1 }] }],
    });
    gltf
}

#[test]
fn a_spring_bone_hangs_where_its_forces_balance_and_keeps_out_of_colliders() {
    let sandbox = Sandbox::new();
    let tip = |degrees: f32| Vec3::Y * 0.9 + Quat::from_rotation_z(-degrees.to_radians()) * Vec3::X * 0.2;
    sandbox.write("a.vrm", with_spring(0.0).glb());
    Posed::of(&sandbox, "a.vrm --pose relaxed").assert_at("tip", tip(45.0), 1e-3);
    Posed::of(&sandbox, "a.vrm --pose relaxed --no-physics").assert_at("tip", tip(0.0), 1e-5);
    Posed::of(&sandbox, "a.vrm").assert_at("tip", tip(0.0), 1e-5);
    // The ball's centre is where the tip would be at 60 degrees, and its radius is the chord of 40.
    sandbox.write("a.vrm", with_spring(0.4 * 20f32.to_radians().sin()).glb());
    Posed::of(&sandbox, "a.vrm --pose relaxed").assert_at("tip", tip(20.0), 0.003);
}

#[test]
fn springs_swing_alike_at_any_frame_rate_and_in_any_order() {
    let sandbox = Sandbox::new();
    let model =
        Arc::new(Model::load(&ModelSource::File(sandbox.write("a.vrm", with_spring(0.0).glb())), &|_, _| {}).unwrap());
    let jump =
        Vmd::default().shift("センター", [0.0; 3]).bone("センター", 15, [0.0, 0.0, 12.0], Quat::IDENTITY, LINEAR);
    let motion = Arc::new(Motion::open(&sandbox.write("a.vmd", jump.bytes()), None).unwrap());
    let after = |times: &[f32]| {
        let mut player = Player::new(model.clone(), motion.clone(), true).unwrap();
        times.iter().for_each(|time| drop(player.pose(*time)));
        player.pose(0.41)
    };
    let (pose, tip) = (after(&[]), model.rig.bones.len() - 1);
    assert!(pose.joint(&model.rig, tip).z > pose.joint(&model.rig, tip - 1).z + 0.03, "the tip trails behind");
    assert!(pose == after(&[0.1, 0.2, 0.3, 0.4]) && pose == after(&[0.007, 0.405]) && pose == after(&[2.0]));
}

#[test]
fn what_the_model_lacks_is_listed_and_the_rest_is_played() {
    let sandbox = Sandbox::new();
    one_bone(&sandbox);
    let moves = Vmd::default().shift("尻尾", [1.0; 3]).shift("耳", [0.0; 3]).shift("センター", [0.0, 5.0, 0.0]);
    sandbox.write("a.vmd", moves.morph("にやり", 0, 1.0).morph("涙", 0, 0.0).bytes());
    let told = sandbox.run(&["pose", "a.pmx", "--motion", "a.vmd"]).succeeds().stderr;
    assert_eq!(["尻尾", "にやり", "耳", "涙"].map(|name| told.contains(name)), [true, true, false, false], "{told}");
    Posed::of(&sandbox, "a.pmx --motion a.vmd").assert_at("センター", Vec3::Y * 0.4, 1e-5);
}

#[test]
fn a_motion_that_cannot_be_played_is_refused_by_name() {
    let sandbox = Sandbox::new();
    one_bone(&sandbox);
    let sound = Vmd::default().shift("センター", [0.0; 3]).bytes();
    sandbox.write("cut.vmd", &sound[..100]);
    sandbox.write("light.vmd", [&sound[..50], &[0; 12], &[1, 0, 0, 0], &[0; 28]].concat());
    sandbox.write("late.vmd", Vmd::default().morph("あ", u32::MAX, 1.0).bytes());
    sandbox.write("bad.vpd", "Vocaloid Pose Data file\nBone0{センター\n1,2;\n}");
    sandbox.write("notes.vmd", "hello");
    sandbox.write("a.vrma", vrma().glb());
    sandbox.write("still.glb", VRM.person(1.0, 0.0).glb());
    let cases = [
        ("cut.vmd", "cut short"),
        ("light.vmd", "no bone, morph or camera"),
        ("late.vmd", "more than a day"),
        ("bad.vpd", "センター"),
        ("notes.vmd", "not a VMD"),
        ("a.vrma", "no person's skeleton"),
        ("wave", "no person's skeleton"),
        ("still.glb", "no animation"),
        ("gone.vmd", "no such file"),
    ];
    for (motion, phrase) in cases {
        sandbox.run(&["pose", "a.pmx", "--motion", motion]).fails_with(&[motion, phrase]);
    }
    sandbox.run(&["pose", "a.pmx", "--morph", "あ=1"]).fails_with(&["no morph `あ`"]);
}

#[test]
fn a_ten_minute_motion_opens_in_little_time_and_memory() {
    let sandbox = Sandbox::new();
    one_bone(&sandbox);
    let mut dance = Vmd::default();
    for frame in (0..=18_000).rev() {
        for bone in (1..30).map(|number| format!("骨{number}")).chain(["センター".to_owned()]) {
            dance = dance.bone(&bone, frame, [frame as f32 / 1000.0, 0.0, 0.0], Quat::IDENTITY, LINEAR);
        }
    }
    sandbox.write("a.vmd", dance.bytes());
    let command = sandbox.command(&["pose", "a.pmx", "--motion", "a.vmd", "--time", "500", "--json"]);
    Posed(Run::of(&mut capped(&command, 800, 10), "").succeeds().json()).assert_at("センター", Vec3::X * 1.2, 1e-3);
}

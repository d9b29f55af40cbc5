//! `celgraph pose` against what babylon-mmd, three-vrm and three.js compute.

use serde_json::Value;

use super::writers::Posed;
use crate::harness::{has_outside_tools, node_script};
use crate::support::{Sandbox, shared_model};

/// In metres. Independent players agree within these.
fn tolerance(bone: &str, motion: &str) -> f32 {
    if bone.ends_with("ひざ") {
        if motion.contains("squat") { 0.015 } else { 0.05 }
    } else if ["足首", "つま先", "足先"].iter().any(|name| bone.contains(name)) {
        0.01
    } else {
        0.0005
    }
}

#[test]
fn poses_match_babylon_mmd_and_three_vrm() {
    let Some(lines) = shared_model("motion/poses.jsonl") else { return };
    let (sandbox, lines) = (Sandbox::new(), std::fs::read_to_string(lines).unwrap());
    assert!(lines.lines().count() >= 30);
    for line in lines.lines() {
        let theirs = Posed(serde_json::from_str(line).unwrap());
        let [model, motion] = ["model", "motion"].map(|field| shared_model(theirs.0[field].as_str().unwrap()).unwrap());
        let time = theirs.0["time"].to_string();
        let ours = Posed(
            sandbox
                .run(&["pose", &model, "--motion", &motion, "--time", &time, "--no-physics", "--json"])
                .succeeds()
                .json(),
        );
        for bone in theirs.0["bones"].as_object().unwrap().keys() {
            let distance = ours.at(bone).distance(theirs.at(bone));
            assert!(distance < tolerance(bone, &motion), "{motion} on {model} at {time}: {bone} is {distance} m off");
        }
        let [ours, theirs] = [ours, theirs].map(|pose| pose.0["morphs"].as_object().unwrap().clone());
        for morph in ours.keys().chain(theirs.keys()) {
            let [a, b] = [&ours, &theirs].map(|weights| weights.get(morph).and_then(Value::as_f64).unwrap_or(0.0));
            assert!((a - b).abs() < 1e-4, "{motion} at {time}: {morph} is {a}, not {b}");
        }
    }
}

#[test]
fn genes_pmd_moves_as_her_pmx_does() {
    let Some(motion) = shared_model("motion/squat-and-wave.vmd") else { return };
    let [pmx, pmd] = ["pmx", "pmd"].map(|extension| {
        let model = shared_model(&format!("gene/Gene_light.{extension}")).unwrap();
        Posed(Sandbox::new().run(&["pose", &model, "--motion", &motion, "--time", "1.35", "--json"]).succeeds().json())
    });
    for bone in ["頭", "左手首", "右手首", "左ひざ", "右ひざ", "左足首", "右足首"] {
        pmd.assert_at(bone, pmx.at(bone), tolerance(bone, "squat"));
    }
    assert_eq!(pmd.0["morphs"], pmx.0["morphs"]);
}

#[test]
fn gltf_animations_match_three_js() {
    let cases = [
        ("gltf/Fox/Fox.gltf", "Survey", "1.3"),
        ("gltf/Fox/Fox.gltf", "Run", "0.41"),
        ("gltf/CesiumMan.glb", "", "0.77"),
    ];
    for (model, animation, time) in cases {
        let Some(model) = shared_model(model).filter(|_| has_outside_tools()) else { return };
        let theirs = Posed(node_script("three_pose.mjs", &[&model, animation, time].map(Into::into)).succeeds().json());
        let motion = if animation.is_empty() { &model } else { animation };
        let ours = Posed(
            Sandbox::new().run(&["pose", &model, "--motion", motion, "--time", time, "--json"]).succeeds().json(),
        );
        let bones: Vec<&String> = theirs.0["bones"].as_object().unwrap().keys().collect();
        // The fox is 155 m long in its file, and celgraph scales it down as a whole.
        let reach = |pose: &Posed| bones.iter().map(|bone| pose.at(bone).length()).sum::<f32>();
        let scale = if animation.is_empty() { 1.0 } else { reach(&ours) / reach(&theirs) };
        assert!(bones.len() > 15);
        bones.iter().for_each(|bone| ours.assert_at(bone, theirs.at(bone) * scale, 0.0005));
    }
}

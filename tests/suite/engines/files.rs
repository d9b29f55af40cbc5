//! What the three engine targets share: the model, notes, hostile names, and a folder that the engine writes in too.

use std::process::Stdio;
use std::time::{Duration, Instant};

use celgraph::internals::render::Framing;
use serde_json::{Value, json};

use super::dxc::files_in;
use super::projects::{Engine, LOOK, Shot, Subject};
use super::translation::assert_dxc_accepts;
use crate::exports::look_with_names;
use crate::harness::{has_outside_tools, node_script};
use crate::models::writers::{Mesh, Pmx, PmxPart};
use crate::support::{Sandbox, TWO_TONE, flat, shared_model, srgb};

const TARGETS: [&str; 3] = ["unity", "godot", "three"];

#[test]
fn the_glb_passes_khronoss_validator_with_the_models_own_bones() {
    let sandbox = Sandbox::new();
    let models =
        [Some("sphere".to_owned()), shared_model("gene/Gene_light.pmx"), shared_model("vrm/Godette_vrm_v4.vrm")];
    for (index, model) in models.into_iter().flatten().enumerate().filter(|_| has_outside_tools()) {
        for target in ["godot", "three"] {
            let folder = format!("{target}{index}");
            sandbox.run(&["export", "starter", "--target", target, "--model", &model, "-o", &folder]).succeeds();
            let file = files_in(&sandbox, &folder, ".glb").remove(0);
            assert_eq!(node_script("validate_glb.mjs", &[sandbox.path(&file)]).succeeds().json(), json!([]), "{model}");
            let [own, exported] = [&model, &file].map(|path| sandbox.run(&["inspect", path, "--json"]).json());
            let shown = own["parts"].as_array().unwrap().iter().filter(|part| part["role"] != "hidden");
            assert_eq!(
                exported["triangles"],
                shown.map(|part| part["triangles"].as_u64().unwrap()).sum::<u64>(),
                "{model}"
            );
            assert!(exported["bones"].as_u64().unwrap() > own["bones"].as_u64().unwrap() / 2, "{model}");
        }
    }
}

#[test]
fn a_models_licence_is_shown_and_goes_along() {
    let Some(model) = shared_model("vrm/Godette_vrm_v4.vrm") else { return };
    let sandbox = Sandbox::new();
    for target in TARGETS {
        let told =
            sandbox.run(&["export", "starter", "-o", target, "--target", target, "--model", &model]).succeeds().stderr;
        for text in [told, sandbox.read(&format!("{target}/README.txt"))] {
            assert!(text.contains("CC_BY") && text.contains("SirRichard94"), "{text}");
        }
    }
}

#[test]
fn what_an_engine_cannot_do_is_told_with_the_nodes_name() {
    let (sandbox, mut look) = (Sandbox::new(), flat(json!({ "from": "ink" })));
    look["graphs"]["body"]["nodes"]["ink"] = json!({ "type": "inner_lines" });
    look["graphs"]["body"]["nodes"]["haze"] =
        json!({ "type": "overlay", "inputs": { "mode": "redraw", "blend": "custom", "blend_operation": "max" } });
    look["picture"] = json!({ "tone_curve": "gran_turismo", "exposure": 1, "grade": { "gain": [1, 0.9, 0.9] } });
    sandbox.write(LOOK, look.to_string());
    let told = TARGETS.map(|target| {
        let told =
            sandbox.run(&["export", LOOK, "-o", target, "--target", target, "--model", "sphere"]).succeeds().stderr;
        let readme = sandbox.read(&format!("{target}/README.txt"));
        assert!(told.lines().all(|line| readme.contains(line.trim_start_matches("note: "))), "{told}");
        ["`ink` in the graph `body`", "`haze` in the graph `body`", "Gran Turismo", "gain"]
            .map(|phrase| told.contains(phrase))
    });
    assert_eq!(told, [[true, false, true, true], [true, true, true, true], [false, false, true, true]]);
    // One stop doubles the light, in each engine's own unit.
    assert!(sandbox.read("unity/Finish.asset").contains("postExposure:\n    m_OverrideState: 1\n    m_Value: 1\n"));
    assert!(sandbox.read("godot/preview.tscn").contains("tonemap_exposure = 2.0"));
    assert_eq!(
        serde_json::from_str::<Value>(&sandbox.read("three/look.json")).unwrap()["example"]["finish"]["exposure"],
        2.0
    );
}

#[test]
fn a_node_that_no_engine_can_have_is_refused_by_name() {
    let (sandbox, mut look) = (Sandbox::new(), flat(json!({ "from": "bits" })));
    let code = "fn count_bits() -> f32 { return f32(countOneBits(u32(geometry.uv.x * 99.0))); }";
    look["graphs"]["body"]["nodes"]["bits"] = json!({ "type": "wgsl", "inputs": { "code": code } });
    sandbox.write(LOOK, look.to_string());
    sandbox.run(&["export", LOOK, "-o", "out", "--target", "godot", "--model", "quad"]).fails_with(&[
        "graph `body`",
        "bits",
        "countOneBits",
    ]);
    assert!(!sandbox.path("out").exists());
}

#[test]
fn names_stay_text_in_every_engine() {
    const NAMES: [&str; 16] = [
        "two words",
        "影の色",
        "影の幅",
        "uniform",
        "ALBEDO",
        "say \"hi\"",
        "*/ x",
        "// y\\",
        "</script><b>",
        "a\n#error broken",
        "position",
        "float4",
        "MainLightColor",
        "Time",
        "cel_head_center",
        "_x__y",
    ];
    let mut look = look_with_names(&NAMES);
    look["title"] = "\"} \\ \n#error title".into();
    look["parameters"]["mode"] = json!({ "type": "enum", "options": ["a\"b,c:d", "影\n\\"], "value": "影\n\\" });
    look["graphs"]["body"]["nodes"]["start"] =
        json!({ "type": "multiply", "inputs": { "a": { "parameter": "mode" }, "b": 0.1 } });
    let subject = Subject::new(look, Some("a \"b\" 模型.pmx"), [64, 64]);
    let names = ["a\"b\n[c]: {d}", "服-col", "CelHead", "服-COL"];
    let mut model = Pmx::new(names.map(|name| PmxPart::new(name, Mesh::card([0.0; 3], [1.0, 1.0]))));
    model.bones = vec![("a\"b/c:d\n", -1, [0.0; 3]), ("CelHead", 0, [0.0; 3]), ("CelHead", 1, [0.0; 3])];
    subject.sandbox.write("a \"b\" 模型.pmx", model.bytes());
    if !has_outside_tools() {
        return;
    }
    for engine in Engine::ALL {
        let picture = subject.drawn_by(engine, &[Shot::new(Framing::Body, [0.0; 2])]).remove(0);
        assert!((f32::from(picture[(32, 32)][0]) - srgb(0.9)).abs() < 2.0, "{engine:?}: {:?}", picture[(32, 32)]);
    }
    assert_dxc_accepts(&subject);
    let sandbox = &subject.sandbox;
    for file in
        [".mat", ".meta", ".asset", ".prefab"].iter().flat_map(|extension| files_in(sandbox, "unity", extension))
    {
        // Unity's own tags and its word `stripped` are no YAML.
        let text = sandbox.read(&file).replace("!u!", "!").replace(" stripped", "");
        saphyr_parser::Parser::new_from_str(&text)
            .for_each(|event| drop(event.unwrap_or_else(|error| panic!("{file}: {error}"))));
    }
    let fbx = sandbox.read(&files_in(sandbox, "unity", ".fbx")[0]);
    assert_eq!(ufbx::load_memory(fbx.as_bytes(), Default::default()).unwrap().materials.len(), names.len());
    for file in ["unity/body.shader", "unity/CelgraphInspector.cs", "unity/CelgraphCharacter.cs"] {
        let text = sandbox.read(file);
        assert!(
            text.is_ascii()
                && text.lines().all(|line| line.matches('"').count() % 2 == 0 && !line.starts_with("#error")),
            "{file}"
        );
    }
    assert!(sandbox.read("unity/CelgraphInspector.cs").contains(r#""\u5f71\u306e\u8272", "\u5f71\u306e\u8272""#));
    assert!(sandbox.read("godot/look/body_out.gdshader").contains("/** 影の色: 影の色 */"));
}

#[test]
fn changes_made_in_the_engine_are_never_lost() {
    let sandbox = Sandbox::new();
    let export = |flags: &[&str]| {
        sandbox.run(&[&["export", "starter", "--target", "unity", "--model", "quad", "-o", "out"], flags].concat())
    };
    export(&[]).succeeds();
    let date = || sandbox.path("out/body.shader.meta").metadata().unwrap().modified().unwrap();
    let first_date = date();
    sandbox.write("out/Quad.mat", "tuned in Unity");
    export(&[]).succeeds();
    assert_eq!(sandbox.read("out/Quad.mat"), "tuned in Unity", "the export has nothing new for it");
    assert!(export(&["--set", "rim_width=7"]).succeeds().stderr.contains("Quad.mat~ keeps the changes"));
    assert!(sandbox.read("out/Quad.mat").contains("_rim_width: 7.0"));
    sandbox.write("out/Quad.mat", "tuned again");
    export(&[]).succeeds();
    assert_eq!([sandbox.read("out/Quad.mat~"), sandbox.read("out/Quad.mat_2~")], ["tuned in Unity", "tuned again"]);
    assert_eq!(date(), first_date, "a file that stays the same is not written again");

    sandbox.write("mine/Quad.mat", "mine");
    sandbox
        .run(&["export", "starter", "--target", "unity", "--model", "quad", "-o", "mine"])
        .fails_with(&["Quad.mat", "another folder"]);
}

#[test]
fn watching_updates_an_engines_folder() {
    let sandbox = Sandbox::new();
    sandbox.write(LOOK, TWO_TONE);
    let mut command =
        sandbox.command(&["export", LOOK, "--target", "godot", "-o", "out", "--model", "quad", "--watch"]);
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let comes_to_hold = |phrase: &str| {
        let deadline = Instant::now() + Duration::from_secs(30);
        while Instant::now() < deadline {
            if std::fs::read_to_string(sandbox.path("out/graph_body.gdshaderinc"))
                .is_ok_and(|text| text.contains(phrase))
            {
                return true;
            }
            std::thread::sleep(Duration::from_millis(50));
        }
        false
    };
    let first = comes_to_hold("(0.48, ");
    sandbox.write("out/Quad.tres", "saved again by Godot");
    sandbox.write(LOOK, TWO_TONE.replace("0.48", "0.11"));
    let second = comes_to_hold("(0.11, ");
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(first && second);
}

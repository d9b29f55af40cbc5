//! Exports, checked by outside compilers and drawn by an outside renderer.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::harness::{has_outside_tools, node_script, preset_names};
use crate::models::writers::{Gltf, Mesh};
use crate::support::{Run, Sandbox, TWO_TONE, look_of, mean_difference, shared_model};

fn export(sandbox: &Sandbox, look: &str, folder: &str, flags: &str) -> Vec<PathBuf> {
    let arguments: Vec<&str> = ["export", look, "-o", folder].into_iter().chain(flags.split_whitespace()).collect();
    sandbox.run(&arguments).succeeds().stdout.lines().map(|name| sandbox.path(name)).collect()
}

fn ending(files: &[PathBuf], extensions: &[&str]) -> Vec<PathBuf> {
    let found: Vec<PathBuf> = files
        .iter()
        .filter(|file| extensions.iter().any(|extension| file.extension().unwrap() == *extension))
        .cloned()
        .collect();
    assert!(!found.is_empty(), "no {extensions:?} in {files:?}");
    found
}

fn listing(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    let mut names: Vec<String> = sandbox
        .path(folder)
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

/// Apple's compiler runs only on its own systems, so clang reads the files with a stand-in for Metal's header.
fn check_metal(files: &[PathBuf]) -> Run {
    let mut clang = Command::new("clang");
    clang.current_dir(crate::support::project("")).args(["@tests/metal/flags.txt", "-isystem", "tests/metal"]);
    Run::of(clang.args(files), "")
}

#[test]
fn the_metal_check_refuses_a_wrong_shader() {
    if !has_outside_tools() {
        return;
    }
    let sandbox = Sandbox::new();
    export(&sandbox, "cel", "out", "--target msl --model quad");
    let (text, call) = (sandbox.read("out/body.metal"), "metal::dot(vector, vector)");
    assert!(text.contains(call));
    for wrong in ["metal::dot(vector, missing)", "metal::dot(vector, vector.xy)", "metal::dot(vector)"] {
        let run = check_metal(&[sandbox.write("wrong.metal", text.replace(call, wrong))]);
        assert!(run.stderr.contains("error:"), "{wrong}");
    }
}

#[test]
fn metal_refuses_more_samplers_than_it_has_slots() {
    let mut nodes = json!({ "out": { "type": "surface", "inputs": {} } });
    for input in ["color", "offset"] {
        let mut from = json!(0.5);
        for index in 0..9 {
            let id = format!("{input}{index}");
            nodes[&id] = json!({ "type": "curve", "inputs": { "x": from, "curve": { "curve": [[0, 0], [0.5, 0.01 * nodes.as_object().unwrap().len() as f64], [1, 1]] } } });
            from = json!({ "from": id });
        }
        nodes["out"]["inputs"][input] = from;
    }
    let sandbox = Sandbox::new();
    sandbox.write("look.celgraph", look_of(nodes).to_string());
    export(&sandbox, "look.celgraph", "fine", "--target wgsl --model quad");
    sandbox
        .run(&["export", "look.celgraph", "--target", "msl", "--model", "quad", "-o", "out"])
        .fails_with(&["Metal has 16 samplers"]);
}

#[test]
fn outside_compilers_accept_every_preset() {
    let (sandbox, outside) = (Sandbox::new(), has_outside_tools());
    let mut shaders = Vec::new();
    for name in preset_names() {
        let files = |target: &str| {
            export(&sandbox, &name, &format!("{name}-{target}"), &format!("--target {target} --model quad"))
        };
        shaders.extend(ending(&files("wgsl"), &["wgsl"]));
        ending(&files("hlsl"), &["hlsl"]);
        let metal = ending(&files("msl"), &["metal"]);
        if outside {
            check_metal(&metal).succeeds();
        }
        let checks = [
            ("glslangValidator", &[][..], ending(&files("glsl"), &["vert", "frag"])),
            ("spirv-val", &["--target-env", "vulkan1.0"], ending(&files("spirv"), &["spv"])),
        ];
        for (program, flags, files) in checks.iter().filter(|_| outside) {
            files.iter().for_each(|file| drop(Run::of(Command::new(program).args(*flags).arg(file), "").succeeds()));
        }
    }
    if outside {
        node_script("compile.mjs", &shaders).succeeds();
    }
}

#[test]
fn the_manifest_places_parameters_as_the_shader_declares_them() {
    let sandbox = Sandbox::new();
    let mut look = look_of(json!({
        "a": { "type": "mix", "inputs": { "a": { "parameter": "first" }, "b": { "parameter": "second" }, "t": { "parameter": "third" } } },
        "out": { "type": "surface", "inputs": { "color": { "from": "a.value" } } },
    }));
    look["parameters"] = json!({ "first": { "type": "float", "value": 0.5 }, "second": { "type": "color", "value": [1, 2, 3] }, "third": { "type": "float", "value": 0.25 }, "unused": { "type": "float" } });
    sandbox.write("look.celgraph", look.to_string());
    export(&sandbox, "look.celgraph", "out", "--model quad --target msl");
    let manifest: Value = serde_json::from_str(&sandbox.read("out/manifest.json")).unwrap();
    let body = &manifest["shaders"]["body"];
    // By WGSL's layout rules a vec3 starts at a multiple of 16, and a float fits in behind it.
    let placed = |list: &Value| {
        list.as_array()
            .unwrap()
            .iter()
            .map(|entry| (entry["name"].clone(), entry["offset"].clone()))
            .collect::<Vec<_>>()
    };
    let expected = [("first", 0), ("second", 16), ("third", 28)].map(|(name, offset)| (json!(name), json!(offset)));
    let params = body["bindings"].as_array().unwrap().iter().find(|binding| binding["name"] == "params").unwrap();
    assert_eq!((placed(&body["parameters"]), placed(&params["members"])), (expected.to_vec(), expected.to_vec()));
    assert_eq!(manifest["model"]["parts"][0]["params"], json!([0.5, 0, 0, 0, 1, 2, 3, 0.25]));
    assert!(
        sandbox
            .read("out/body.metal")
            .contains(&format!("params [[buffer({})]]", body["binding_map"]["params"]["buffer"]))
    );
    export(&sandbox, "look.celgraph", "baked", "--model quad --bake-parameters");
    assert!(
        sandbox.read("baked/body.wgsl").contains("vec3f(1.0, 2.0, 3.0)")
            && !sandbox.read("baked/body.wgsl").contains("params")
    );
}

fn play(sandbox: &Sandbox, slider: &str) -> (Value, [image::RgbaImage; 3]) {
    let report =
        node_script("page.mjs", &[sandbox.path("web/index.html"), "320".into(), slider.into()]).succeeds().json();
    assert_eq!((&report["status"], &report["requests"]), (&json!("Drag to orbit, scroll to zoom."), &json!([])));
    assert!(report["without_webgpu"].as_str().unwrap().contains("needs WebGPU"));
    (
        report,
        ["first", "slid", "orbited"]
            .map(|name| image::open(sandbox.path(&format!("web/{name}.png"))).unwrap().into_rgba8()),
    )
}

#[test]
fn the_web_page_draws_what_render_does() {
    for name in ["starrail", "zzz"].into_iter().filter(|_| has_outside_tools()) {
        let sandbox = Sandbox::new();
        export(&sandbox, name, "web", "--target web");
        let (_, [first, slid, orbited]) = play(&sandbox, "outline_width");
        let difference = mean_difference(&first, &sandbox.render(name, "--samples 1 --size 320x320"));
        println!("{name}: the page differs from render by {difference}");
        // Most of the picture is background, so the promised 2 would hide much. The two drivers differ at edges.
        assert!(difference < 1.0, "{name}: {difference}");
        assert!(mean_difference(&first, &slid) > 0.1 && mean_difference(&slid, &orbited) > 2.0);
    }
}

#[test]
fn the_web_page_has_the_finish_the_stage_and_inner_lines() {
    if !has_outside_tools() {
        return;
    }
    let sandbox = Sandbox::new();
    sandbox.write("swap.cube", "LUT_3D_SIZE 2\n0 0 0\n0 1 0\n1 0 0\n1 1 0\n0 0 1\n0 1 1\n1 0 1\n1 1 1\n");
    let mut look = look_of(json!({
        "base": { "type": "base_color" },
        "lines": { "type": "inner_lines", "inputs": { "width": { "parameter": "width" } } },
        "inked": { "type": "mix", "inputs": { "a": { "from": "base.color" }, "b": [3, 0, 0], "t": { "from": "lines" } } },
        "out": { "type": "surface", "inputs": { "color": { "from": "inked" } } },
    }));
    look["parameters"] = json!({ "width": { "type": "float", "value": 3, "range": [0, 12] } });
    look["picture"] = json!({ "bloom": 1, "bloom_threshold": 0.3, "bloom_spread": 0.8, "exposure": 0.5, "tone_curve": "aces", "grade": { "contrast": 1.2, "lut": "swap.cube" } });
    look["stage"] = json!({ "ground": {}, "backdrop": { "kind": "spot" } });
    sandbox.write("look.celgraph", look.to_string());
    export(&sandbox, "look.celgraph", "web", "--target web");
    let (_, [first, slid, _]) = play(&sandbox, "width");
    let difference = mean_difference(&first, &sandbox.render("look.celgraph", "--samples 1 --size 320x320"));
    assert!(difference < 1.0 && mean_difference(&first, &slid) > 1.0, "{difference}");
}

/// A grey of 0.05 for each name, which is that of a parameter, its section and help, a group, its input and two nodes.
pub fn look_with_names(names: &[&str]) -> Value {
    let mut look = look_of(json!({ "start": { "type": "float" } }));
    let mut last = "start";
    for &name in names {
        look["parameters"][name] =
            json!({ "type": "float", "value": 0.05, "range": [0, 0.5], "section": name, "help": name });
        look["groups"][name] = json!({ "title": name, "inputs": { name: { "type": "float" } }, "outputs": { "value": { "type": "float" } }, "nodes": {
            "in": { "type": "group_input" },
            name: { "type": "add", "inputs": { "a": { "from": "in" }, "b": { "parameter": name } } },
            "end": { "type": "group_output", "inputs": { "value": { "from": format!("{name}.value") } } },
        } });
        look["graphs"]["body"]["nodes"][name] =
            json!({ "type": name, "inputs": { name: { "from": format!("{last}.value") } } });
        last = name;
    }
    look["graphs"]["body"]["nodes"]["start"]["inputs"] = json!({ "value": 0 });
    look["graphs"]["body"]["nodes"]["out */"] =
        json!({ "type": "surface", "inputs": { "color": { "from": format!("{last}.value") } } });
    look
}

#[test]
fn names_that_artists_type_stay_text() {
    const NAMES: [&str; 9] =
        ["two words", "影の色", "fn", "light", "say \"hi\"", "*/ x", "</script><b>", "../../up", "a\nlet broken"];
    let (sandbox, mut look) = (Sandbox::new(), look_with_names(&NAMES));
    look["graphs"]["../escape"] = look["graphs"]["body"].clone();
    (look["title"], look["model"]) = ("</script><h1>".into(), "sphere".into());
    sandbox.write("deep/look.celgraph", look.to_string());
    for target in ["wgsl", "glsl", "hlsl", "msl", "spirv", "preset"] {
        export(&sandbox, "deep/look.celgraph", &format!("deep/out/{target}"), &format!("--target {target}"));
    }
    assert_eq!(
        (listing(&sandbox, "deep"), listing(&sandbox, "deep/out").len()),
        (vec!["look.celgraph".to_owned(), "out".to_owned()], 6)
    );
    let picture = sandbox.render("deep/look.celgraph", "--raw --size 320x320");
    assert!((f32::from(picture[(160, 160)][0]) - crate::support::srgb(0.45)).abs() < 1.0);
    if has_outside_tools() {
        export(&sandbox, "deep/look.celgraph", "web", "--target web");
        let (report, [first, ..]) = play(&sandbox, "影の色");
        assert!(report["title"] == "</script><h1>" && mean_difference(&first, &picture) < 0.5);
    }
}

#[test]
fn a_preset_needs_nothing_beside_it() {
    let (home, elsewhere) = (Sandbox::new(), Sandbox::new());
    home.write("nodes/tint.wgsl", "fn tint(color: Color) -> Color { return color * node::warmth(); }");
    home.write("home/nodes/warmth.wgsl", "fn warmth() -> Color { return Color(1.0, 0.7, 0.5); }");
    image::RgbImage::from_fn(8, 8, |x, y| image::Rgb([32 * x as u8, 32 * y as u8, 200]))
        .save(home.path("paint.png"))
        .unwrap();
    let mut look = look_of(json!({
        "paint": { "type": "sample_texture", "inputs": { "texture": { "file": "paint.png" } } },
        "warm": { "type": "tint", "inputs": { "color": { "from": "paint.color" } } },
        "base": { "type": "base_color" },
        "both": { "type": "multiply", "inputs": { "a": { "from": "warm.value" }, "b": { "from": "base.color" } } },
        "out": { "type": "surface", "inputs": { "color": { "from": "both.value" } } },
    }));
    look["parts"] = json!({ "Sphere": { "maps": { "base_color": "paint.png" } } });
    let original = home.render_json(&look, "--model sphere --size 64x64");
    let written = export(&home, "look.celgraph", "out", "--target preset");
    let text = std::fs::read_to_string(&written[0]).unwrap();
    assert!(written.len() == 1 && text.contains("\"thumbnail\""));
    elsewhere.write("home/presets/mine.celgraph", text);
    assert_eq!(elsewhere.render("mine", "--model sphere --size 64x64"), original);
}

#[test]
fn an_export_carries_off_no_file_that_is_not_an_image() {
    let sandbox = Sandbox::new();
    let mut png = std::io::Cursor::new(Vec::new());
    image::RgbImage::new(1, 1).write_to(&mut png, image::ImageFormat::Png).unwrap();
    sandbox.write("diary.txt", "my secret diary");
    sandbox.write("padded.png", [png.get_ref(), &b"my secret diary"[..]].concat());
    let reading = |file: &str| {
        look_of(
            json!({ "it": { "type": "sample_texture", "inputs": { "texture": { "file": file } } }, "out": { "type": "surface", "inputs": { "color": { "from": "it" } } } }),
        )
    };
    for target in ["wgsl", "preset", "web"] {
        sandbox.write("look.celgraph", reading("diary.txt").to_string());
        sandbox
            .run(&["export", "look.celgraph", "-o", "out", "--target", target])
            .fails_with(&["diary.txt", "not a PNG"]);
        assert!(!sandbox.path("out").exists());
    }
    sandbox.write("look.celgraph", reading("padded.png").to_string());
    let files = export(&sandbox, "look.celgraph", "out", "--model quad");
    assert!(files.iter().all(|file| !String::from_utf8_lossy(&std::fs::read(file).unwrap()).contains("secret")));
}

#[test]
fn a_model_cannot_have_a_document_read_as_its_mesh() {
    let sandbox = Sandbox::new();
    let mut model: Value = serde_json::from_str(&Gltf::of(&Mesh::card([0.0; 3], [1.0; 2]), json!({})).text()).unwrap();
    model["buffers"][0]["uri"] = "diary.txt".into();
    sandbox.write("diary.txt", "my secret diary".repeat(100));
    sandbox.write("stranger.gltf", model.to_string());
    sandbox.run(&["export", "starter", "-o", "out", "--target", "web", "--model", "stranger.gltf"]).fails_with(&[
        "stranger.gltf",
        "diary.txt",
        "only .bin files",
    ]);
}

#[test]
fn an_export_replaces_only_its_own_files() {
    let sandbox = Sandbox::new();
    sandbox.write("look.celgraph", TWO_TONE);
    sandbox.write("out/notes.txt", "mine");
    export(&sandbox, "starrail", "out", "--model quad");
    export(&sandbox, "look.celgraph", "out", "--model quad");
    assert_eq!(
        listing(&sandbox, "out"),
        [".celgraph-export.json", "body.wgsl", "manifest.json", "map_base_color.png", "notes.txt"]
    );
    let manifest = sandbox.read("out/manifest.json");
    sandbox.write("out/body.wgsl", "// edited by hand");
    sandbox.run(&["export", "starter", "-o", "out", "--model", "quad"]).fails_with(&["body.wgsl", "another folder"]);
    assert_eq!(
        (sandbox.read("out/body.wgsl"), sandbox.read("out/manifest.json")),
        ("// edited by hand".to_owned(), manifest)
    );

    // The checksum is that of "mine", but a ledger has no say outside its folder.
    sandbox.write(
        "shared/.celgraph-export.json",
        json!({ "../out/notes.txt": { "target": "wgsl", "crc32": crc32fast::hash(b"mine") } }).to_string(),
    );
    export(&sandbox, "look.celgraph", "shared", "--model quad");
    assert_eq!(sandbox.read("out/notes.txt"), "mine");
}

#[test]
fn an_export_that_runs_out_of_room_leaves_the_last_one_whole() {
    let sandbox = Sandbox::new();
    sandbox.write("look.celgraph", TWO_TONE);
    export(&sandbox, "look.celgraph", "out", "--model quad");
    let before = (listing(&sandbox, "out"), sandbox.read("out/body.wgsl"));
    for folder in ["out", "fresh"] {
        Run::of(
            &mut crate::files::with_no_room(&sandbox.command(&["export", "starter", "-o", folder, "--model", "quad"])),
            "",
        )
        .fails_with(&["Nothing was changed"]);
    }
    assert!((listing(&sandbox, "out"), sandbox.read("out/body.wgsl")) == before && !sandbox.path("fresh").exists());
}

#[test]
fn a_models_licence_is_shown_before_it_is_packed() {
    let Some(model) = shared_model("vrm/Godette_vrm_v4.vrm") else { return };
    let told =
        Sandbox::new().run(&["export", "starter", "-o", "web", "--target", "web", "--model", &model]).succeeds().stderr;
    assert!(told.contains("CC_BY") && told.contains("SirRichard94"), "{told}");
}

#[test]
fn watching_exports_again_on_each_save() {
    let sandbox = Sandbox::new();
    sandbox.write("look.celgraph", TWO_TONE);
    let mut child = sandbox
        .command(&["export", "look.celgraph", "-o", "out", "--model", "quad", "--watch"])
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let comes_to_hold = |phrase: &str| {
        let start = Instant::now();
        while start.elapsed() < Duration::from_secs(30)
            && !std::fs::read_to_string(sandbox.path("out/body.wgsl")).is_ok_and(|text| text.contains(phrase))
        {
            std::thread::sleep(Duration::from_millis(50));
        }
        start.elapsed() < Duration::from_secs(30)
    };
    let first = comes_to_hold("(0.48, ");
    sandbox.write("look.celgraph", "{ broken");
    std::thread::sleep(Duration::from_millis(600));
    sandbox.write("look.celgraph", TWO_TONE.replace("0.48", "0.11"));
    let second = comes_to_hold("(0.11, ");
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(first && second);
}

//! Each limit refuses quickly and in little memory, and lies well above real use.

use celgraph::internals::document::{Document, Look};
use glam::Vec3;
use serde_json::{Value, json};

use crate::harness::{capped, chain, child_test};
use crate::models::writers::{Gltf, Mesh, Pmx, PmxPart};
use crate::support::{Run, Sandbox, TWO_TONE, look_of, project};

fn tightly(sandbox: &Sandbox, arguments: &[&str]) -> Run {
    Run::of(&mut capped(&sandbox.command(arguments), 700, 10), "")
}

fn check(look: &Value) -> Run {
    let sandbox = Sandbox::new();
    sandbox.write("look.celgraph", look.to_string());
    tightly(&sandbox, &["check", "look.celgraph"])
}

/// A file of this size that takes no room on disk.
fn hollow(sandbox: &Sandbox, name: &str, megabytes: u64) {
    std::fs::File::create(sandbox.write(name, "")).unwrap().set_len(megabytes << 20).unwrap();
}

/// A look that adds these textures up.
fn summing(textures: impl IntoIterator<Item = Value>) -> Value {
    let (mut nodes, mut sum) = (json!({}), json!(0));
    for (number, texture) in textures.into_iter().enumerate() {
        nodes[format!("t{number}")] = json!({ "type": "sample_texture", "inputs": { "texture": texture } });
        nodes[format!("a{number}")] =
            json!({ "type": "add", "inputs": { "a": sum, "b": { "from": format!("t{number}") } } });
        sum = json!({ "from": format!("a{number}") });
    }
    nodes["out"] = json!({ "type": "surface", "inputs": { "color": sum } });
    look_of(nodes)
}

/// A BMP whose header claims this side.
fn claiming(side: u32) -> Vec<u8> {
    let mut bmp = std::io::Cursor::new(Vec::new());
    image::RgbImage::new(1, 1).write_to(&mut bmp, image::ImageFormat::Bmp).unwrap();
    bmp.get_mut()[18..26].copy_from_slice([side.to_le_bytes(); 2].as_flattened());
    bmp.into_inner()
}

#[test]
fn files_over_their_size_are_not_read() {
    let sandbox = Sandbox::new();
    hollow(&sandbox, "huge.celgraph", 257);
    hollow(&sandbox, "huge.glb", 2000);
    hollow(&sandbox, "huge.png", 513);
    hollow(&sandbox, "nodes/huge.wgsl", 2);
    sandbox.write("look.celgraph", TWO_TONE);
    tightly(&sandbox, &["check", "huge.celgraph"]).fails_with(&["huge.celgraph", "256 MB"]);
    tightly(&sandbox, &["inspect", "huge.glb"]).fails_with(&["huge.glb", "512 MB"]);
    sandbox.write("paint.celgraph", summing([json!({ "file": "huge.png" })]).to_string());
    tightly(&sandbox, &["export", "paint.celgraph", "-o", "out"]).fails_with(&["huge.png", "512 MB"]);
    assert!(
        tightly(&sandbox, &["check", "look.celgraph"])
            .succeeds()
            .stderr
            .contains("huge.wgsl: the file is larger than the limit of 1 MB")
    );
}

/// Groups nested `depth` deep, each using the next `uses` times.
fn nested(depth: usize, uses: usize) -> Value {
    let mut look = look_of(json!({ "top": { "type": "g1" }, "out": { "type": "surface" } }));
    for level in 1..=depth {
        let mut nodes = json!({ "end": { "type": "group_output" } });
        (0..uses)
            .filter(|_| level < depth)
            .for_each(|copy| nodes[format!("n{copy}")] = json!({ "type": format!("g{}", level + 1) }));
        look["groups"][format!("g{level}")] = json!({ "nodes": nodes });
    }
    look
}

#[test]
fn nodes_group_depth_and_expanded_size_are_limited() {
    check(&nested(32, 1)).succeeds();
    check(&nested(33, 1)).fails_with(&["more than 32 deep"]);
    check(&nested(5000, 1)).fails_with(&["more than 32 deep"]);
    check(&nested(30, 4)).fails_with(&["more than 100000 nodes"]);
    check(&chain(50_001)).fails_with(&["more than 100000 nodes"]);
}

#[test]
fn counts_in_a_models_header_are_not_trusted() {
    let sandbox = Sandbox::new();
    let card = Mesh::card([0.0; 3], [1.0, 1.0]);
    let mut pmx = Pmx::new([PmxPart::new("card", card.clone())]).bytes();
    // The vertex count follows the header and four texts.
    let at = (0..4).fold(17, |at, _| at + 4 + u32::from_le_bytes(pmx[at..at + 4].try_into().unwrap()) as usize);
    pmx[at..at + 4].copy_from_slice(&2_000_000_000_u32.to_le_bytes());
    sandbox.write("lying.pmx", pmx);
    tightly(&sandbox, &["inspect", "lying.pmx"]).fails_with(&["lying.pmx", "vertices"]);
    for (count, phrase) in [(10_000_001, "limit of 10000000 vertices"), (9_000_000, "outside its buffer")] {
        let mut gltf = Gltf::of(&card, json!({}));
        let positions = gltf.json["meshes"][0]["primitives"][0]["attributes"]["POSITION"].as_u64().unwrap() as usize;
        gltf.json["accessors"][positions]["count"] = count.into();
        sandbox.write("lying.gltf", gltf.text());
        tightly(&sandbox, &["inspect", "lying.gltf"]).fails_with(&["lying.gltf", phrase]);
    }
}

#[test]
fn only_ordinary_images_of_sane_size_are_read() {
    let sandbox = Sandbox::new();
    sandbox.write("giant.bmp", claiming(30_000));
    Run::of(std::process::Command::new("mkfifo").arg(sandbox.path("pipe.png")), "").succeeds();
    for (file, phrase) in
        [("giant.bmp", "16384 pixels a side"), ("pipe.png", "not an ordinary file"), ("nodes/..", "no such file")]
    {
        sandbox.write("look.celgraph", summing([json!({ "file": file })]).to_string());
        tightly(&sandbox, &["export", "look.celgraph", "-o", "out"]).fails_with(&[phrase]);
    }
}

#[test]
fn images_that_unpack_to_too_much_together_are_not_unpacked() {
    let (sandbox, mut gltf) = (Sandbox::new(), Gltf::new());
    // Four of this size would just fit.
    let files = (0..5).map(|number| {
        let texture = gltf.texture(&claiming(16_384));
        gltf.add(
            &Mesh::column(number, 5),
            json!({ "pbrMetallicRoughness": { "baseColorTexture": { "index": texture } } }),
        );
        json!({ "file": sandbox.write(&format!("{number}.bmp"), claiming(16_384)) })
    });
    sandbox.write("look.celgraph", summing(files).to_string());
    sandbox.write("model.glb", gltf.glb());
    tightly(&sandbox, &["inspect", "model.glb"]).fails_with(&["model.glb", "1073 million pixels"]);
    for target in ["wgsl", "preset"] {
        tightly(&sandbox, &["export", "look.celgraph", "-o", "out", "--target", target])
            .fails_with(&["1073 million pixels"]);
    }
}

#[test]
fn json_with_too_many_values_is_not_parsed() {
    let sandbox = Sandbox::new();
    let zeros = "0,".repeat(15_000_000);
    for (name, command) in [("look.celgraph", "check"), ("model.gltf", "inspect")] {
        sandbox.write(name, format!(r#"{{ "asset": {{ "version": "2.0" }}, "celgraph": 1, "more": [{zeros}0] }}"#));
        tightly(&sandbox, &[command, name]).fails_with(&[name, "5000000 JSON values"]);
    }
    let mut look: Value = serde_json::from_str(TWO_TONE).unwrap();
    look["description"] = format!("Commas after a \" in a text do not count: {zeros}").into();
    check(&look).succeeds();
}

#[test]
fn textures_gradient_rows_and_lights_are_limited() {
    let gradient = |rows: usize| json!({ "gradient": vec![[[0, 1, 1, 1]]; rows] });
    check(&summing(vec![gradient(64); 15])).succeeds();
    // The part's own alpha reads one more.
    check(&summing(vec![gradient(1); 16])).fails_with(&["17 textures", "only 16"]);
    check(&summing([gradient(65)])).fails_with(&["1 to 64 rows"]);
    let warnings = [4, 5].map(|lights| {
        let mut look = summing([]);
        look["lighting"] = json!({ "points": vec![json!({}); lights] });
        check(&look).succeeds().stderr.contains("only the first 4 point lights")
    });
    assert_eq!(warnings, [false, true]);
}

#[test]
fn triangles_and_materials_are_limited() {
    let (sandbox, card) = (Sandbox::new(), Mesh::card([0.0; 3], [1.0, 1.0]));
    let mut gltf = Gltf::of(&card, json!({}));
    let indices = gltf.json["meshes"][0]["primitives"][0]["indices"].as_u64().unwrap() as usize;
    gltf.json["accessors"][indices]["count"] = 30_000_003.into();
    sandbox.write("dense.gltf", gltf.text());
    tightly(&sandbox, &["inspect", "dense.gltf"]).fails_with(&["dense.gltf", "10000000 triangles"]);
    let inspect = |materials: usize| {
        sandbox.write(
            "many.pmx",
            Pmx::new((0..materials).map(|number| PmxPart::new(&number.to_string(), card.clone()))).bytes(),
        );
        tightly(&sandbox, &["inspect", "many.pmx"])
    };
    inspect(2000).succeeds();
    inspect(2001).fails_with(&["many.pmx", "2000 materials"]);
}

#[test]
fn face_masks_are_limited_in_number_and_size() {
    let sandbox = Sandbox::new();
    (0..182).for_each(|number| drop(sandbox.write(&format!("many/{number}.bmp"), claiming(1))));
    (0..2).for_each(|number| drop(sandbox.write(&format!("large/{number}.bmp"), claiming(16_384))));
    for (folder, phrase) in [("many", "2 to 181 masks"), ("large", "at most 4096 a side")] {
        tightly(&sandbox, &["bake", "face-sdf", "--masks", folder, "-o", "x.png"]).fails_with(&[folder, phrase]);
    }
}

#[test]
#[ignore = "run under caps by the test below"]
fn child_edits_without_end() {
    let mut document = Document::new(Look::open("zzz".as_ref()).unwrap(), None);
    // Kept whole, these steps would take over 1 GB.
    (0..20_000).for_each(|step| document.edit("Describe", |look| look.description = format!("{step:<60000}")));
    (0..600).for_each(|_| document.undo());
    assert_eq!(document.look().description.trim(), "19499");
}

#[test]
fn undo_keeps_its_last_steps_only() {
    let run = Run::of(&mut capped(&child_test("limits::child_edits_without_end"), 700, 20), "");
    assert!(run.succeeds().stdout.contains("1 passed"));
}

#[test]
fn a_picture_that_is_too_large_is_refused() {
    let sandbox = Sandbox::new();
    for size in ["100000x100", "8000x8000"] {
        let command = sandbox.command(&["render", "starter", "-o", "x.png", "--model", "quad", "--size", size]);
        Run::of(&mut capped(&command, 2000, 20), "").fails_with(&["too large", "8192"]);
    }
}

#[test]
fn a_model_with_ten_times_genes_triangles_draws() {
    let sandbox = Sandbox::new();
    let sheet = Mesh::grid(486, |uv| Vec3::new(uv.x - 0.5, 0.5 - uv.y, 0.0));
    assert!(sheet.triangles.len() > 10 * 47_106);
    sandbox.write("dense.glb", Gltf::of(&sheet, json!({})).glb());
    let picture = sandbox.render("starter", "--model dense.glb --size 64x64 --background transparent");
    assert_eq!((picture[(32, 32)][3], picture[(0, 0)][3]), (255, 0));
}

#[test]
fn a_look_with_ten_times_the_nodes_of_zzz_draws() {
    let zzz: Value = serde_json::from_str(&std::fs::read_to_string(project("presets/zzz.celgraph")).unwrap()).unwrap();
    let graphs = ["graphs", "groups"].iter().flat_map(|kind| zzz[kind].as_object().unwrap().values());
    let steps = 5 * graphs.map(|graph| graph["nodes"].as_object().unwrap().len()).sum::<usize>();
    let picture = Sandbox::new().render_json(&chain(steps), "--model quad --size 108x108 --raw --ortho");
    // At 100 pixels a metre, this pixel's x is 0.405.
    let mut values = vec![0.405_f32];
    for step in 1..=steps {
        let weight = (step % 9 + 1) as f32 / 10.0;
        values.push(values[step - 1] * (1.0 - weight) + values[step / 2].sin() * weight);
    }
    assert!((f32::from(picture[(94, 54)][0]) - crate::support::srgb(values[steps])).abs() < 1.5);
}

#[test]
fn node_files_call_one_another_only_so_deep() {
    let sandbox = Sandbox::new();
    for level in 0..=2000 {
        let next = if level < 2000 { format!("node::deep{}()", level + 1) } else { "1.0".to_owned() };
        sandbox.write(&format!("nodes/deep{level}.wgsl"), format!("fn deep{level}() -> f32 {{ return {next}; }}"));
    }
    let from = |level: usize| {
        let nodes = json!({ "it": { "type": format!("deep{level}") }, "out": { "type": "surface", "inputs": { "color": { "from": "it" } } } });
        sandbox.write("look.celgraph", look_of(nodes).to_string());
        tightly(&sandbox, &["check", "look.celgraph"])
    };
    from(1940).succeeds();
    from(0).fails_with(&["more than 64 deep"]);
}

#[test]
fn a_small_gltf_cannot_name_the_same_bytes_without_end() {
    let sandbox = Sandbox::new();
    hollow(&sandbox, "data.bin", 100);
    let (buffer, image) = (json!({ "uri": "data.bin", "byteLength": 100 << 20 }), json!({ "bufferView": 0 }));
    for (buffers, images, phrase) in [(21, 0, "2 GB"), (1, 11, "1 GB")] {
        let model = json!({
            "asset": { "version": "2.0" },
            "buffers": vec![&buffer; buffers],
            "bufferViews": [{ "buffer": 0, "byteLength": 100 << 20 }],
            "images": vec![&image; images],
        });
        sandbox.write("echo.gltf", model.to_string());
        tightly(&sandbox, &["inspect", "echo.gltf"]).fails_with(&["echo.gltf", phrase]);
    }
}

#[test]
fn a_small_fbx_cannot_claim_to_unpack_to_gigabytes() {
    let sandbox = Sandbox::new();
    // One property: 400 million doubles, said to be deflated into 8 bytes.
    let array = [&b"d"[..], [400_000_000_u32, 1, 8].map(u32::to_le_bytes).as_flattened(), &[0; 8]].concat();
    let nodes: [(&str, &[u8]); 3] = [("Objects", &[]), ("Geometry", &[]), ("Vertices", &array)];
    let mut fbx = [&b"Kaydara FBX Binary  \0\x1a\0"[..], &7400_u32.to_le_bytes()].concat();
    // Each node holds the next, so all end at one place.
    let end = fbx.len() + nodes.iter().map(|(name, property)| 13 + name.len() + property.len()).sum::<usize>();
    for (name, property) in nodes {
        let header = [end, usize::from(!property.is_empty()), property.len()].map(|word| (word as u32).to_le_bytes());
        fbx.extend([header.as_flattened(), &[name.len() as u8], name.as_bytes(), property].concat());
    }
    fbx.extend([0; 200]);
    sandbox.write("bomb.fbx", fbx);
    tightly(&sandbox, &["inspect", "bomb.fbx"]).fails_with(&["bomb.fbx", "limit"]);
}

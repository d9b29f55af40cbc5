//! Other people's models, as they came.

use std::path::{Path, PathBuf};

use super::*;
use crate::support::{mean_difference, shared_model};

const GENE: &str = "gene/Gene_light.pmx";

fn models_in(folder: &Path) -> Vec<PathBuf> {
    let is_model = |path: &PathBuf| {
        path.extension()
            .is_some_and(|end| ["pmx", "pmd", "vrm", "gltf", "glb", "fbx", "obj"].iter().any(|known| end == *known))
    };
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { models_in(&path) } else { vec![path] }).filter(is_model).collect()
}

#[test]
fn every_model_opens_or_gets_one_clear_sentence() {
    let Some(folder) = shared_model("") else { return };
    let (sandbox, models) = (Sandbox::new(), models_in(folder.as_ref()));
    assert!(models.len() >= 50, "only {} models", models.len());
    for path in models {
        let (name, path) = (path.file_stem().unwrap().to_str().unwrap(), path.to_str().unwrap());
        let refusal = match name.strip_prefix("Mesh_PrimitiveMode_") {
            Some("00" | "01" | "02" | "03" | "07" | "08" | "09" | "10") => Some("points or lines"),
            _ => matches!(name, "bone_flag_test" | "bone_hierarchy_test").then_some("no triangles"),
        };
        if let Some(reason) = refusal {
            assert_eq!(sandbox.run(&["inspect", path]).fails_with(&[name, reason]).stderr.lines().count(), 1);
            continue;
        }
        let report = inspect(&sandbox, path);
        let size = vector(&report["bounds"]["max"]) - vector(&report["bounds"]["min"]);
        assert!((0.25..=4.0).contains(&size.max_element()), "{name} measures {size}");
        let lost = if name == "zbrush_vertex_color" { json!(["zbrush_vertex_color.bmp"]) } else { json!([]) };
        assert_eq!(report["missing_textures"], lost, "{name}");
    }
}

#[test]
fn counts_match_the_files() {
    let sandbox = Sandbox::new();
    for (model, format, triangles, parts) in [
        (GENE, "PMX 2.0", 47_106, 13),
        ("vrm/Godette_vrm_v4.vrm", "VRM 0.x", 3_439, 4),
        ("vrm/cool_loops.vrm", "VRM 0.x", 2_764, 1),
        // Suzanne has 468 quads and 32 triangles.
        ("fbx-obj/blender_282_suzanne.obj", "OBJ", 968, 1),
        ("fbx-obj/blender_282_suzanne_7400_binary.fbx", "FBX", 968, 1),
    ] {
        let Some(path) = shared_model(model) else { return };
        let report = inspect(&sandbox, &path);
        let found = json!([report["format"], report["triangles"], report["parts"].as_array().unwrap().len()]);
        assert_eq!(found, json!([format, triangles, parts]), "{model}");
    }
}

#[test]
fn gene_opens_with_no_settings() {
    let Some(path) = shared_model(GENE) else { return };
    let report = inspect(&Sandbox::new(), &path);
    assert_eq!(json!([report["vertices"], report["bones"], report["head"]["bone"]]), json!([28_646, 224, "頭"]));
    let roles = [("顔", "face"), ("髪", "hair"), ("目", "eye"), ("手肌", "skin"), ("トップス", "body")];
    for (name, role) in roles.into_iter().chain([("青ざめ", "hidden"), ("イライラ", "hidden")]) {
        assert_eq!(part(&report, name)["role"], role, "{name}");
    }
    for cheek in ["頬斜線", "頬照り"].map(|name| part(&report, name)) {
        assert_eq!(json!([cheek["role"], cheek["alpha_mode"], cheek["outline"]]), json!(["overlay", "blend", false]));
    }
}

/// 頬薄赤 is named like an overlay, but is a solid piece of the face with the blush painted in.
#[test]
fn genes_cheeks_are_shaded_with_the_face() {
    let Some(path) = shared_model(GENE) else { return };
    let report = inspect(&Sandbox::new(), &path);
    let cheeks = part(&report, "頬薄赤");
    assert_eq!(json!([cheeks["role"], cheeks["alpha_mode"], cheeks["outline"]]), json!(["face", "opaque", false]));
}

#[test]
fn genes_hidden_parts_never_show() {
    let Some(path) = shared_model(GENE) else { return };
    let sandbox = Sandbox::new();
    sandbox.write("green.png", solid(GREEN));
    // Even in a look that makes every part solid.
    let mut look = base_color();
    look["graphs"]["body"]["nodes"]["out"]["inputs"]["alpha"] = json!(1);
    let plain = View::of(&sandbox, &look, &path, "--camera face");
    let green = json!({ "maps": { "base_color": "green.png" } });
    look["parts"] = json!({ "青ざめ": green, "イライラ": green });
    assert_eq!(mean_difference(&plain.0, &View::of(&sandbox, &look, &path, "--camera face").0), 0.0);
}

#[test]
fn gene_keeps_her_roles_without_material_names() {
    let Some(path) = shared_model(GENE) else { return };
    let sandbox = Sandbox::new();
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let mut bytes = std::fs::read(&path).unwrap();
    let find = |bytes: &[u8], wanted: &[u8]| bytes.windows(wanted.len()).position(|window| window == wanted).unwrap();
    // The materials come after the texture paths, each with its name's length first.
    let mut at = find(&bytes, &utf16("iraira.png"));
    let names = each(&inspect(&sandbox, &path), "name");
    let names: Vec<&str> = names.as_array().unwrap().iter().filter_map(Value::as_str).collect();
    for name in names.iter().map(|name| utf16(name)) {
        at += 4 + find(&bytes[at..], &[&(name.len() as u32).to_le_bytes()[..], &name].concat());
        bytes[at..][..name.len()].copy_from_slice(&utf16(&" ".repeat(name.len() / 2)));
    }
    sandbox.write("a.pmx", bytes);
    for texture in std::fs::read_dir(Path::new(&path).with_file_name("light")).unwrap().map(Result::unwrap) {
        sandbox.write(&format!("light/{}", texture.file_name().display()), std::fs::read(texture.path()).unwrap());
    }
    let report = inspect(&sandbox, "a.pmx");
    for (name, role) in [
        ("髪", "hair"),
        ("顔", "face"),
        ("目", "eye"),
        ("星目", "eye"),
        ("トップス", "body"),
        ("頬薄赤", "face"),
        ("頬斜線", "overlay"),
        ("頬照り", "overlay"),
    ] {
        let blanked = &report["parts"][names.iter().position(|known| *known == name).unwrap()];
        assert_ne!(blanked["role_from"], "name", "{name}");
        assert_eq!(blanked["role"], role, "{name}");
    }
}

#[test]
fn characters_stand_upright_and_face_forward() {
    let sandbox = Sandbox::new();
    for model in [GENE, "vrm/Godette_vrm_v4.vrm", "vrm/cool_loops.vrm", "fbx-obj/maya_kenney_character_7700_binary.fbx"]
    {
        let Some(path) = shared_model(model) else { return };
        let report = inspect(&sandbox, &path);
        let [low, high, head] =
            [&report["bounds"]["min"], &report["bounds"]["max"], &report["head"]["center"]].map(vector);
        assert!(head.y - low.y > 0.7 * (high.y - low.y), "{model}: the head is at {head}, between {low} and {high}");
    }
    // Hair covers the back of Gene's head, and Godette wears her pack behind.
    for (model, name, seen, unseen) in [(GENE, "顔", 0, 180), ("vrm/Godette_vrm_v4.vrm", "Backpack", 180, 0)] {
        let mut look = base_color();
        look["graphs"]["brow"] = json!({ "nodes": { "out": { "type": "surface", "inputs": { "color": "#00ff00" } } } });
        look["parts"] = json!({ name: { "role": "brow" } });
        let path = shared_model(model).unwrap();
        let share =
            |azimuth| View::of(&sandbox, &look, &path, &format!("--camera {azimuth},0")).share(|pixel| pixel == GREEN);
        assert!(share(seen) > 2.0 * share(unseen), "{model}");
    }
}

#[test]
fn one_mesh_looks_the_same_from_fbx_and_obj() {
    let Some(stem) = shared_model("fbx-obj/blender_282_suzanne") else { return };
    let view = |ending| View::of(&Sandbox::new(), &direction("normal"), &format!("{stem}{ending}"), "").0;
    assert!(mean_difference(&view(".obj"), &view("_7400_binary.fbx")) < 0.5);
}

#[test]
fn vertex_paint_shows_when_the_texture_is_missing() {
    let Some(path) = shared_model("fbx-obj/zbrush_vertex_color.obj") else { return };
    // The file paints its top vertex green.
    let [red, green, blue, _] = View::of(&Sandbox::new(), &base_color(), &path, "").at(0.5, 0.04);
    assert!(green > 230 && red < 110 && blue < 110, "{red}, {green}, {blue}");
}

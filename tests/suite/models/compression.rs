//! Draco, meshopt and KTX2.

use std::process::Command;

use super::writers::Gltf;
use super::*;
use crate::harness::has_outside_tools;
use crate::support::{Run, mean_difference, project, shared_model};

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(project("tests/suite/data/compressed").join(name)).unwrap()
}

#[test]
fn compressed_cards_keep_their_shape_uvs_and_normals() {
    let sandbox = Sandbox::new();
    for name in ["draco.glb", "meshopt.glb"] {
        sandbox.write(name, sample(name));
        assert_eq!(inspect(&sandbox, name)["triangles"], 32);
        View::of(&sandbox, &base_color(), name, "").assert_quadrants(0, 1, name);
        View::of(&sandbox, &direction("normal"), name, "").assert_row(&[painted(Vec3::Z)]);
    }
}

#[test]
fn a_ktx2_texture_is_read_in_both_basis_formats() {
    let sandbox = Sandbox::new();
    for name in ["etc1s.ktx2", "uastc.ktx2"] {
        let mut gltf =
            Gltf::of(&Mesh::column(0, 1), json!({ "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } } }));
        gltf.texture(&sample(name));
        gltf.json["textures"][0] = json!({ "extensions": { "KHR_texture_basisu": { "source": 0 } } });
        gltf.json["extensionsRequired"] = json!(["KHR_texture_basisu"]);
        sandbox.write("a.glb", gltf.glb());
        View::of(&sandbox, &base_color(), "a.glb", "").assert_quadrants(0, 1, name);
    }
}

#[test]
fn damaged_compressed_data_is_refused_by_name() {
    let sandbox = Sandbox::new();
    let mut gltf = Gltf::of(&Mesh::column(0, 1), json!({}));
    let draco = json!({ "KHR_draco_mesh_compression": { "bufferView": 0, "attributes": { "POSITION": 0 } } });
    gltf.json["meshes"][0]["primitives"][0]["extensions"] = draco;
    sandbox.write("a.glb", gltf.glb());
    sandbox.run(&["inspect", "a.glb"]).fails_with(&["a.glb", "Draco", "Export it again"]);
    let packed = json!({ "buffer": 0, "byteLength": 24, "byteStride": 12, "count": 4, "mode": "ATTRIBUTES" });
    gltf.json["bufferViews"][1]["extensions"] = json!({ "EXT_meshopt_compression": packed });
    sandbox.write("a.glb", gltf.glb());
    sandbox.run(&["inspect", "a.glb"]).fails_with(&["a.glb", "meshopt", "Export it again"]);
}

#[test]
fn compressed_copies_of_a_skinned_model_match_the_original() {
    let Some(original) = shared_model("gltf/CesiumMan.glb").filter(|_| has_outside_tools()) else { return };
    let sandbox = Sandbox::new();
    let tool = std::path::Path::new(&std::env::var_os("CELGRAPH_NODE_TOOLS").unwrap())
        .join("node_modules/.bin/gltf-transform");
    let picture =
        |model: &str| sandbox.render_with("cel", &["--model", model, "--size", "256x256", "--camera", "30,10"]);
    let expected = picture(&original);
    for method in ["draco", "meshopt"] {
        Run::of(Command::new(&tool).args([method, &original]).arg(sandbox.path("copy.glb")), "").succeeds();
        let difference = mean_difference(&expected, &picture("copy.glb"));
        assert!(difference < 0.2, "{method}: {difference}");
    }
}

//! What PMX and PMD share, and PMD itself.

use glam::Vec2;

use super::*;
use crate::support::{mean_difference, shared_model};

fn toon(tone: f32) -> Value {
    showing(json!({ "type": "toon_strip", "inputs": { "tone": tone } }), "value")
}

#[test]
fn a_pmd_has_its_textures_sphere_maps_sides_and_head() {
    let sandbox = Sandbox::new();
    sandbox.write("顔.png", encode(quadrants(32, 32), ImageFormat::Png));
    sandbox.write("s.spa", solid(BLUE));
    let sphere = Some(("s.spa".to_owned(), 2));
    let textured = PmxPart {
        texture: Some("顔.png".into()),
        sphere,
        flags: PmxPart::EDGE,
        ..PmxPart::new("", Mesh::column(0, 2))
    };
    let mut model =
        Pmx::new([textured, PmxPart { diffuse: [0.8, 0.4, 0.2, 1.0], ..PmxPart::new("", Mesh::column(1, 2)) }]);
    model.bones.push(("頭", 0, [0.0, 0.3, 0.0]));
    sandbox.write("a.pmd", model.pmd_bytes());
    let report = inspect(&sandbox, "a.pmd");
    assert_eq!(
        json!([report["format"], report["head"]["bone"], each(&report, "outline")]),
        json!(["PMD", "頭", [true, false]])
    );
    assert_eq!(report["parts"][0]["maps"], json!({ "base_color": "顔.png", "matcap": "s.spa" }));
    let view = View::of(&sandbox, &base_color(), "a.pmd", "");
    view.assert_quadrants(0, 2, "the left card");
    assert_near(view.at(0.75, 0.5), [204, 102, 51, 255], "the right card");
}

#[test]
fn genes_pmd_gives_the_picture_of_her_pmx() {
    let Some(stem) = shared_model("gene/Gene_light") else { return };
    let sandbox = Sandbox::new();
    for camera in ["20,0", "face"] {
        let [pmx, pmd] = ["pmx", "pmd"].map(|format| {
            sandbox.render_with(
                "starrail",
                &["--model", &format!("{stem}.{format}"), "--size", "256x256", "--camera", camera],
            )
        });
        assert!(mean_difference(&pmx, &pmd) < 0.5, "{camera}: {}", mean_difference(&pmx, &pmd));
    }
}

#[test]
fn a_sub_texture_multiplies_by_the_first_extra_uv() {
    let sandbox = Sandbox::new();
    sandbox.write("sub.png", encode(quadrants(32, 32), ImageFormat::Png));
    let card = Mesh::column(0, 1).with(|vertex| vertex.uv2 = Vec2::new(0.75, 0.25));
    let part = PmxPart { sphere: Some(("sub.png".to_owned(), 3)), ..PmxPart::new("card", card) };
    sandbox.write("a.pmx", Pmx { extra_uvs: 1, ..Pmx::new([part]) }.bytes());
    View::of(&sandbox, &showing(json!({ "type": "part_matcap" }), "value"), "a.pmx", "").assert_row(&[GREEN; 3]);
}

#[test]
fn shared_toons_need_no_files_and_give_way_to_a_file_beside_the_model() {
    let sandbox = Sandbox::new();
    sandbox.write("toon04.bmp", solid(BLUE));
    let card = |index| PmxPart::new("", Mesh::column(index, 3));
    let by_name = |index, name: &str| PmxPart { toon: Some(name.to_owned()), ..card(index) };
    let parts = [PmxPart { shared_toon: Some(0), ..card(0) }, by_name(1, "Toon03.BMP"), by_name(2, "toon04.bmp")];
    sandbox.write("a.pmx", Pmx::new(parts).bytes());
    assert_eq!(inspect(&sandbox, "a.pmx")["missing_textures"], json!([]));
    View::of(&sandbox, &toon(0.9), "a.pmx", "").assert_row(&[WHITE, WHITE, BLUE]);
    // MMD's first toon is a light grey, and its third a darker one.
    View::of(&sandbox, &toon(0.1), "a.pmx", "").assert_row(&[[205, 205, 205, 255], [154, 154, 154, 255], BLUE]);
}

#[test]
fn the_edge_scale_of_the_vertices_multiplies_the_outline() {
    let sandbox = Sandbox::new();
    let mut look = base_color();
    let line = json!({ "space": "metres", "width": 0.01, "normal": [1, 0, 0], "color": "#ff0000", "cull": "none" });
    look["graphs"]["body"]["nodes"]["line"] = json!({ "type": "outline", "inputs": line });
    for edge_scale in [0.0, 1.0, 3.0] {
        let part = PmxPart { edge_scale, flags: PmxPart::EDGE, ..PmxPart::new("card", Mesh::column(0, 1)) };
        sandbox.write("a.pmx", Pmx::new([part]).bytes());
        let growth = View::of(&sandbox, &look, "a.pmx", "--size 432x432").aspect() - 1.0;
        assert!((growth - 0.01 * edge_scale).abs() < 0.003, "{edge_scale}: {growth}");
    }
}

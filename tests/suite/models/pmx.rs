//! The variants of PMX, in files written here.

use glam::Vec2;

use super::writers::Weights;
use super::*;

fn view(sandbox: &Sandbox, model: &Pmx, look: &Value, flags: &str) -> View {
    sandbox.write("model.pmx", model.bytes());
    View::of(sandbox, look, "model.pmx", flags)
}

fn report(sandbox: &Sandbox, model: &Pmx) -> Value {
    sandbox.write("model.pmx", model.bytes());
    inspect(sandbox, "model.pmx")
}

#[test]
fn every_version_encoding_and_index_width_reads_alike() {
    let sandbox = Sandbox::new();
    sandbox.write("髪𠮷.png", solid(RED));
    let hair = PmxPart { texture: Some("髪𠮷.png".into()), ..PmxPart::new("前髪𠮷", Mesh::column(0, 2)) };
    let mut model = Pmx::new([hair, PmxPart::new("顔", Mesh::card([0.25, 0.5, 0.25], [0.5, 1.0]))]);
    model.bones.push(("頭", 0, [0.0, 0.5, 0.0]));
    let widths = [[1; 6], [2; 6], [4; 6], [1, 2, 4, 1, 2, 4], [2, 4, 1, 4, 1, 2], [4, 1, 4, 2, 4, 1]];
    for (version, utf8) in [(2.0, false), (2.0, true), (2.1, false), (2.1, true)] {
        for (index, widths) in widths.into_iter().enumerate() {
            let report = report(&sandbox, &Pmx { version, utf8, widths, extra_uvs: index as u8 % 5, ..model.clone() });
            let case = format!("{version}, UTF-8 {utf8}, {widths:?}");
            assert_eq!(report["format"], format!("PMX {version:.1}"), "{case}");
            assert_eq!(json!([report["vertices"], report["triangles"], report["bones"]]), json!([8, 4, 2]), "{case}");
            assert_eq!(each(&report, "name"), json!(["前髪𠮷", "顔"]), "{case}");
            assert_eq!(report["parts"][0]["maps"], json!({ "base_color": "髪𠮷.png" }), "{case}");
            assert_eq!(report["head"]["bone"], "頭", "{case}");
            assert!(vector(&report["bounds"]["min"]).abs_diff_eq(Vec3::new(-0.5, -0.5, 0.0), 1e-4), "{case}");
            assert!(vector(&report["bounds"]["max"]).abs_diff_eq(Vec3::new(0.5, 1.0, 0.25), 1e-4), "{case}");
        }
    }
}

#[test]
fn narrow_vertex_indices_are_unsigned() {
    let sandbox = Sandbox::new();
    for (width, cells) in [(1, 15), (2, 190)] {
        let sheet = Mesh::grid(cells, |uv| Vec3::new(uv.x, -uv.y, 0.0));
        let model = Pmx { widths: [width; 6], ..Pmx::new([PmxPart::new("sheet", sheet)]) };
        assert_eq!(report(&sandbox, &model)["triangles"], 2 * cells * cells);
    }
}

#[test]
fn the_front_faces_the_camera_unmirrored() {
    let sandbox = Sandbox::new();
    sandbox.write("a.png", encode(quadrants(32, 32), ImageFormat::Png));
    let leaning = Vec3::new(0.48, 0.6, 0.64);
    let card = Mesh::column(0, 1).with(|vertex| vertex.normal = leaning);
    let model = Pmx::new([PmxPart { texture: Some("a.png".into()), ..PmxPart::new("card", card) }]);
    view(&sandbox, &model, &base_color(), "").assert_quadrants(0, 1, "the card");
    view(&sandbox, &model, &direction("normal"), "").assert_row(&[painted(leaning)]);
}

/// Half a turn of the head takes x to -x, so a card with the head's share w narrows to 1 - 2w.
#[test]
fn each_kind_of_weight_follows_the_head_by_its_share() {
    let sandbox = Sandbox::new();
    for (weights, share) in [
        (Weights::Bdef1(2), 1.0),
        (Weights::Bdef2([1, 0], 0.25), 0.25),
        (Weights::Bdef4([0, 1, 2, -1], [0.7, 0.1, 0.2, 0.0]), 0.3),
        (Weights::Sdef([0, 1], 0.8), 0.2),
        (Weights::Qdef([-1, 0, 0, 1], [0.0, 0.5, 0.35, 0.15]), 0.15),
    ] {
        let card = Mesh::card([0.0; 3], [1.0, 1.0]);
        let part = PmxPart { weights, flags: PmxPart::TWO_SIDED, ..PmxPart::new("服", card) };
        let mut model = Pmx { version: 2.1, ..Pmx::new([part]) };
        model.bones.extend([("頭", 0, [0.0; 3]), ("アホ毛", 1, [0.0, 0.3, 0.0])]);
        let turn = if share == 1.0 { 60.0_f32 } else { 180.0 };
        let width = view(&sandbox, &model, &base_color(), &format!("--head {turn},0")).aspect();
        let expected = 1.0 - share + share * turn.to_radians().cos();
        assert!((width - expected).abs() < 0.025, "{weights:?}: {width} is not {expected}");
    }
}

#[test]
fn the_first_extra_uv_is_the_second_set() {
    let sandbox = Sandbox::new();
    let card = Mesh::column(0, 1).with(|vertex| vertex.uv2 = Vec2::new(0.25, 0.75));
    let model = Pmx { extra_uvs: 4, ..Pmx::new([PmxPart::new("card", card)]) };
    let mut look = showing(json!({ "type": "sample_texture", "inputs": { "uv": { "from": "uv.value" } } }), "color");
    look["graphs"]["body"]["nodes"]["uv"] = json!({ "type": "uv2" });
    look["parts"] = json!({ "card": { "maps": { "base_color": "a.png" } } });
    sandbox.write("a.png", encode(quadrants(32, 32), ImageFormat::Png));
    view(&sandbox, &model, &look, "").assert_row(&[BLUE, BLUE]);
}

#[test]
fn a_material_without_a_texture_shows_its_colour_and_alpha() {
    let sandbox = Sandbox::new();
    let card = |index, diffuse| PmxPart { diffuse, ..PmxPart::new("", Mesh::column(index, 3)) };
    let backing = PmxPart { diffuse: [0.0, 0.0, 1.0, 1.0], ..PmxPart::new("", Mesh::card([0.0, 0.0, -0.1], [1.0; 2])) };
    let cards = [card(0, [0.8, 0.4, 0.2, 1.0]), card(1, [1.0, 0.0, 0.0, 0.5]), card(2, [1.0, 0.0, 0.0, 0.0]), backing];
    let model = Pmx::new(cards);
    view(&sandbox, &model, &base_color(), "").assert_row(&[[204, 102, 51, 255], encoded([0.5, 0.0, 0.5]), BLUE]);
    assert_eq!(each(&report(&sandbox, &model), "role"), json!(["body", "body", "hidden", "body"]));
}

#[test]
fn sphere_maps_multiply_or_add_and_toon_strips_are_lit_at_the_top() {
    let sandbox = Sandbox::new();
    sandbox.write("ball.sph", encode(RgbaImage::from_pixel(4, 4, Rgba([0, 255, 255, 255])), ImageFormat::Bmp));
    sandbox.write("ball.spa", solid(BLUE));
    let strip = RgbaImage::from_fn(4, 32, |_, y| Rgba(if y < 16 { GREEN } else { RED }));
    sandbox.write("toon.bmp", encode(strip, ImageFormat::Bmp));
    let card = |index, sphere: &str, mode| PmxPart {
        diffuse: [1.0, 1.0, 0.0, 1.0],
        sphere: Some((sphere.to_owned(), mode)),
        toon: (index == 0).then(|| "toon.bmp".to_owned()),
        ..PmxPart::new("", Mesh::column(index, 3))
    };
    let model = Pmx::new([card(0, "ball.sph", 1), card(1, "ball.spa", 2), card(2, "ball.spa", 0)]);
    let sphere = showing(json!({ "type": "part_matcap" }), "value");
    view(&sandbox, &model, &sphere, "").assert_row(&[GREEN, WHITE, [255, 255, 0, 255]]);
    for (tone, color) in [(0.9, GREEN), (0.1, RED)] {
        let toon = showing(json!({ "type": "toon_strip", "inputs": { "tone": tone } }), "value");
        assert_near(view(&sandbox, &model, &toon, "").at(0.15, 0.5), color, tone);
    }
    assert_eq!(report(&sandbox, &model)["missing_textures"], json!([]));
}

#[test]
fn flags_decide_sides_and_edges() {
    let sandbox = Sandbox::new();
    let card =
        |index, flags| PmxPart { flags, edge_color: [0.8, 0.4, 0.2, 1.0], ..PmxPart::new("", Mesh::column(index, 3)) };
    let model = Pmx::new([card(0, PmxPart::TWO_SIDED), card(1, PmxPart::EDGE), card(2, PmxPart::TWO_SIDED)]);
    let report = report(&sandbox, &model);
    assert_eq!(each(&report, "two_sided"), json!([true, false, true]));
    assert_eq!(each(&report, "outline"), json!([false, true, false]));
    view(&sandbox, &model, &base_color(), "--camera 180,0").assert_row(&[WHITE, [0; 4], WHITE]);
    view(&sandbox, &model, &showing(json!({ "type": "part_outline" }), "color"), "").assert_row(&[[204, 102, 51, 255]]);
}

#[test]
fn line_materials_are_left_out_with_a_note() {
    let lines = PmxPart { flags: PmxPart::LINES, ..PmxPart::new("wire", Mesh::column(0, 2)) };
    let model = Pmx { version: 2.1, ..Pmx::new([lines, PmxPart::new("solid", Mesh::column(1, 2))]) };
    let report = report(&Sandbox::new(), &model);
    assert_eq!(each(&report, "name"), json!(["solid"]));
    assert_eq!(vector(&report["bounds"]["min"]).x, 0.0);
    assert!(report["notes"].to_string().contains("lines"), "{report}");
}

#[test]
fn cut_files_are_refused_by_name() {
    let sandbox = Sandbox::new();
    sandbox.write("cut.pmx", &textured_row(&["a.png"])[..120]);
    sandbox.run(&["inspect", "cut.pmx"]).fails_with(&["cut.pmx", "cut short", "vertices"]);
    sandbox.write("old.pmd", b"Pmd\0\0\x80\x3f");
    sandbox.run(&["inspect", "old.pmd"]).fails_with(&["old.pmd", "cut short", "header"]);
}

#[test]
fn the_format_is_told_by_content_whatever_the_name() {
    let sandbox = Sandbox::new();
    for name in ["モデル 一/ミク.PMX", "renamed.glb"] {
        sandbox.write(name, textured_row(&["a.png"]));
        assert_eq!(inspect(&sandbox, name)["format"], "PMX 2.0");
    }
}

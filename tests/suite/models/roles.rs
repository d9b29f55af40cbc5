//! Roles from names, from places, and from the look.

use super::writers::Weights;
use super::*;

/// Each row is a role and material names, parted by commas.
#[track_caller]
fn assert_roles(rows: &[(&str, &str)]) {
    let cases: Vec<_> =
        rows.iter().flat_map(|(role, names)| names.split(", ").map(move |name| (name, *role))).collect();
    let sandbox = Sandbox::new();
    sandbox.write("a.pmx", Pmx::new(cases.iter().map(|(name, _)| PmxPart::new(name, Mesh::column(0, 1)))).bytes());
    let report = inspect(&sandbox, "a.pmx");
    let wrong = cases.iter().filter(|(name, role)| part(&report, name)["role"] != *role);
    let wrong: Vec<_> =
        wrong.map(|(name, role)| format!("{name} is {}, not {role}", part(&report, name)["role"])).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// A person of cards, with a head bone at 1.4 m and eyes at 1.5 m.
fn figure(names: [&str; 6]) -> Pmx {
    let cards = [
        ([0.0, 0.7, 0.0], [0.4, 1.4], 0),
        ([0.0, 1.49, 0.08], [0.16, 0.22], 1),
        ([0.0, 1.52, -0.06], [0.24, 0.32], 1),
        ([0.03, 1.5, 0.085], [0.03, 0.03], 2),
        ([0.0, 1.535, 0.085], [0.11, 0.01], 1),
        ([0.0, 1.46, 0.085], [0.12, 0.02], 1),
    ];
    let card = |(name, (center, size, bone))| PmxPart {
        weights: Weights::Bdef1(bone),
        ..PmxPart::new(name, Mesh::card(center, size))
    };
    let mut model = Pmx::new(names.into_iter().zip(cards).map(card));
    model.parts[5].diffuse[3] = 0.4;
    model.bones.extend([("頭", 0, [0.0, 1.4, 0.0]), ("左目", 1, [0.03, 1.5, 0.05]), ("右目", 1, [-0.03, 1.5, 0.05])]);
    model
}

#[test]
fn english_names() {
    assert_roles(&[
        ("face", "Face, M_face_01, Head, FACE.001, Teeth"),
        ("hair", "Hair, FrontHair, hair_back2, backhair, Bangs, Ｈａｉｒ"),
        ("eye", "Eye, eye_L, Eyes, Iris, EyeWhite"),
        ("brow", "Brow, Eyebrows, Eyelash"),
        ("skin", "Skin, BodySkin"),
        ("body", "Body, Chair, Surface, Brown Boots, Hair Ribbon, Eyepatch, Skirt, Skinny Jeans, SkinnedMesh"),
    ]);
}

#[test]
fn japanese_names() {
    assert_roles(&[
        ("face", "顔, 顔肌, 口内, 歯"),
        ("hair", "髪, 前髪, 後ろ髪2, アホ毛, ﾍｱ"),
        ("eye", "目, 白目, 瞳, 眼球"),
        ("brow", "眉, 眉毛, まつげ"),
        ("skin", "肌, 手肌"),
        ("body", "服, 眼鏡, 髪飾り, 袖口, スカート, 材質1"),
    ]);
}

#[test]
fn chinese_names() {
    assert_roles(&[
        ("face", "脸, 臉, 面部, 牙齿"),
        ("hair", "头发, 頭髮, 刘海, 后发"),
        ("eye", "眼, 眼睛, 眼白"),
        ("brow", "眉毛, 睫毛"),
        ("skin", "皮肤"),
        ("body", "衣服, 眼镜, 头饰, 发带, 发光"),
    ]);
}

#[test]
fn vroid_names() {
    assert_roles(&[
        ("face", "N00_000_00_Face_00_SKIN (Instance), N00_000_00_FaceMouth_00_FACE (Instance)"),
        ("hair", "N00_000_Hair_00_HAIR_01 (Instance), N00_000_00_HairBack_00_HAIR"),
        ("eye", "N00_000_00_EyeIris_00_EYE, N00_000_00_EyeHighlight_00_EYE, F00_000_00_EyeExtra_01_EYE"),
        ("brow", "N00_000_00_FaceBrow_00_FACE, N00_000_00_FaceEyeline_00_FACE, F00_000_00_FaceEyelash_00_FACE"),
        ("skin", "N00_000_00_Body_00_SKIN (Instance)"),
        ("body", "N00_001_01_Tops_01_CLOTH, N00_001_01_Shoes_01_CLOTH, N00_007_01_Accessory_Tie_01_CLOTH"),
    ]);
}

#[test]
fn see_through_expressions_are_overlays() {
    let sandbox = Sandbox::new();
    let veil = |name| PmxPart { diffuse: [1.0, 0.5, 0.5, 0.5], ..PmxPart::new(name, Mesh::column(0, 1)) };
    sandbox.write("a.pmx", Pmx::new(["表情", "頬", "Blush", "脸红", "髪影"].map(veil)).bytes());
    assert_eq!(each(&inspect(&sandbox, "a.pmx"), "role"), json!(vec!["overlay"; 5]));
}

#[test]
fn the_english_name_speaks_when_the_japanese_one_does_not() {
    let sandbox = Sandbox::new();
    let hair = PmxPart { english_name: "hair".into(), ..PmxPart::new("材質1", Mesh::column(0, 1)) };
    sandbox.write("a.pmx", Pmx::new([hair]).bytes());
    assert_eq!(part(&inspect(&sandbox, "a.pmx"), "材質1")["role"], "hair");
}

#[test]
fn nameless_materials_get_roles_from_weights_and_places() {
    let sandbox = Sandbox::new();
    for names in [[""; 6], ["材質1", "材質2", "材質3", "材質4", "材質5", "材質6"], ["新規材質"; 6]] {
        sandbox.write("a.pmx", figure(names).bytes());
        let report = inspect(&sandbox, "a.pmx");
        assert_eq!(each(&report, "role"), json!(["body", "face", "hair", "eye", "brow", "overlay"]), "{names:?}");
        // A look finds a part by its name.
        let names = each(&report, "name");
        let distinct: std::collections::HashSet<_> = names.as_array().unwrap().iter().map(Value::as_str).collect();
        assert!(distinct.len() == 6 && !distinct.contains(&Some("")), "{names}");
    }
}

#[test]
fn the_head_frame_comes_from_the_face_with_or_without_bones() {
    let sandbox = Sandbox::new();
    let mut model = figure(["服", "顔", "髪", "目", "眉", "頬"]);
    for bone in [json!("頭"), Value::Null] {
        sandbox.write("a.pmx", model.bytes());
        let head = &inspect(&sandbox, "a.pmx")["head"];
        assert_eq!(head["bone"], bone);
        assert!(vector(&head["center"]).distance(Vec3::new(0.0, 1.49, 0.0)) < 0.03, "{head}");
        assert_eq!([vector(&head["forward"]), vector(&head["right"])], [Vec3::Z, Vec3::NEG_X]);
        model.bones.clear();
    }
}

#[test]
fn a_role_saved_in_the_look_picks_the_graph_or_hides_the_part() {
    let sandbox = Sandbox::new();
    let names = ["髪", "前髪", "服", "靴", "目"];
    sandbox.write("a.pmx", Pmx::new((0..5).map(|index| PmxPart::new(names[index], Mesh::column(index, 5)))).bytes());
    let plain = |color| json!({ "nodes": { "out": { "type": "surface", "inputs": { "color": color } } } });
    let look = json!({
        "celgraph": 1,
        "graphs": { "body": plain("#ff0000"), "hair": plain("#00ff00"), "skin": plain("#0000ff") },
        "parts": { "前髪": { "role": "skin" }, "服": { "role": "hair" }, "靴": { "role": "hidden" } },
    });
    View::of(&sandbox, &look, "a.pmx", "").assert_row(&[GREEN, BLUE, GREEN, [0; 4], RED]);
}

#[test]
fn a_name_counts_only_where_the_part_could_have_that_role() {
    let sandbox = Sandbox::new();
    let mut model = figure(["服", "面", "髪", "目", "眉", "頬"]);
    for name in ["Eye of the Storm", "口袋", "Face Print"] {
        model.parts.push(PmxPart::new(name, Mesh::card([0.0, 0.8, 0.05], [0.1, 0.1])));
    }
    sandbox.write("a.pmx", model.bytes());
    let report = inspect(&sandbox, "a.pmx");
    assert_eq!(
        each(&report, "role"),
        json!(["body", "face", "hair", "eye", "brow", "overlay", "body", "body", "body"])
    );
    assert!(part(&report, "口袋")["role_reason"].to_string().contains("too far from the head"));
    // The face is 16 cm wide and 22 cm high.
    assert!((0.08..0.12).contains(&report["head"]["radius"].as_f64().unwrap()), "{}", report["head"]);
}

//! Models in zip files and folders.

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, UTF_8};

use super::packers::zip;
use super::*;

#[test]
fn names_in_a_legacy_code_page_find_their_textures() {
    let sandbox = Sandbox::new();
    for (encoding, folder, texture) in [
        (SHIFT_JIS, "モデル", "表情.png"),
        (GBK, "模型", "头发.png"),
        (BIG5, "角色模型", "頭髮貼圖.png"),
        (EUC_KR, "캐릭터 모델", "머리카락.png"),
        (UTF_8, "モデル", "头发.png"),
    ] {
        let name = |file: &str| encoding.encode(&format!("{folder}/{file}")).0.into_owned();
        let members = [
            (name("m.pmx"), textured_row(&[&format!("tex\\{texture}")])),
            (name(&format!("tex/{texture}")), solid(GREEN)),
        ];
        sandbox.write("download.zip", zip(&members));
        assert_eq!(inspect(&sandbox, "download.zip")["missing_textures"], json!([]), "{}", encoding.name());
    }
    View::of(&sandbox, &base_color(), "download.zip", "").assert_row(&[GREEN]);
    let mut left: Vec<_> = sandbox.path("").read_dir().unwrap().map(|entry| entry.unwrap().file_name()).collect();
    left.sort();
    assert_eq!(left, ["download.zip", "look.celgraph", "picture.png"]);
}

#[test]
fn of_several_models_one_is_chosen_by_its_path() {
    let members = [
        ("ann/summer.pmx", textured_row(&["red.png"])),
        ("ann/winter.pmx", textured_row(&["blue.png"])),
        ("ann/red.png", solid(RED)),
        ("ann/blue.png", solid(BLUE)),
        ("__MACOSX/ann/._summer.pmx", vec![0]),
    ];
    let sandbox = Sandbox::new();
    sandbox.write("both.zip", zip(&members));
    members[..4].iter().for_each(|(name, content)| drop(sandbox.write(&format!("both/{name}"), content)));
    for holder in ["both.zip", "both"] {
        sandbox.run(&["inspect", holder]).fails_with(&["2 models", "ann/summer.pmx", "ann/winter.pmx"]);
        View::of(&sandbox, &base_color(), &format!("{holder}/ann/winter.pmx"), "").assert_row(&[BLUE]);
    }
    sandbox.run(&["inspect", "both.zip/ann/autumn.pmx"]).fails_with(&["autumn.pmx", "no such file"]);
}

#[test]
fn a_look_that_names_a_folder_or_a_file_in_an_archive_checks_clean() {
    let sandbox = Sandbox::new();
    sandbox.write("a.zip", zip(&[("m.pmx", textured_row(&["a.png"]))]));
    sandbox.write("folder/m.pmx", textured_row(&["a.png"]));
    for (model, is_there) in [("a.zip/m.pmx", true), ("folder", true), ("b.zip/m.pmx", false)] {
        let mut look = base_color();
        look["model"] = model.into();
        sandbox.write("look.celgraph", look.to_string());
        assert_eq!(sandbox.run(&["check", "look.celgraph"]).stderr.is_empty(), is_there, "{model}");
    }
}

#[test]
fn a_model_in_an_archive_reaches_nothing_outside_it() {
    let sandbox = Sandbox::new();
    let outside = sandbox.write("private.png", solid(RED));
    let paths = ["../private.png", outside.to_str().unwrap()];
    sandbox.write("a.zip", zip(&[("m.pmx", textured_row(&paths))]));
    assert_eq!(inspect(&sandbox, "a.zip")["missing_textures"], json!(paths));
}

#[test]
fn bad_archives_get_a_sentence_with_the_remedy() {
    let sandbox = Sandbox::new();
    let sound = zip(&[("m.pmx", textured_row(&["a.png"]))]);
    let directory = sound.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    let changed = |offset: usize, bytes: &[u8]| {
        let mut archive = sound.clone();
        archive[directory + offset..][..bytes.len()].copy_from_slice(bytes);
        archive
    };
    for (name, content, phrase) in [
        ("cut.zip", sound[..60].to_vec(), "Download it again"),
        ("locked.zip", changed(8, &[1]), "password"),
        ("huge.zip", changed(24, &(600_u32 << 20).to_le_bytes()), "512 MB"),
        ("lying.zip", changed(24, &10_u32.to_le_bytes()), "Download it again"),
        ("empty.zip", zip(&[("readme.txt", Vec::new())]), "holds no model"),
        ("nested.zip", zip(&[("inner.zip", sound.clone())]), "unpack it"),
        ("cut.unitypackage", vec![0x1f, 0x8b, 8, 0], "Download it again"),
        ("a.rar", b"Rar!\x1a\x07".to_vec(), "Unpack it"),
    ] {
        sandbox.write(name, content);
        sandbox.run(&["inspect", name]).fails_with(&[name, phrase]);
    }
}

//! Where textures are looked for, and where not.

use std::time::{Duration, Instant};

use super::*;

fn missing(sandbox: &Sandbox, model: &str) -> Value {
    inspect(sandbox, model)["missing_textures"].clone()
}

#[test]
fn the_parent_is_searched_only_for_a_package_or_where_the_file_points() {
    let sandbox = Sandbox::new();
    sandbox.write("package/Models/a.pmx", textured_row(&["a.png"]));
    sandbox.write("package/Textures/a.png", solid(RED));
    assert_eq!(missing(&sandbox, "package/Models/a.pmx"), json!([]));

    sandbox.write("downloads/ann/a.pmx", textured_row(&["a.png"]));
    sandbox.write("downloads/ann/up.pmx", textured_row(&["..\\BOB\\A.png"]));
    for neighbour in ["a.png", "bob/a.png", "textures/a.png"] {
        sandbox.write(&format!("downloads/{neighbour}"), solid(RED));
    }
    assert_eq!(missing(&sandbox, "downloads/ann/a.pmx"), json!(["a.png"]));
    assert_eq!(missing(&sandbox, "downloads/ann/up.pmx"), json!([]));
}

#[test]
fn a_name_that_unzipping_garbled_is_still_found() {
    let sandbox = Sandbox::new();
    sandbox.write("a.pmx", textured_row(&["顔.png"]));
    // 顔 is 8A E7 in Shift JIS, which code page 437 shows as these two letters.
    sandbox.write("èτ.png", solid(GREEN));
    View::of(&sandbox, &base_color(), "a.pmx", "").assert_row(&[GREEN]);
}

#[test]
fn another_characters_maps_in_the_same_download_are_left_alone() {
    let sandbox = Sandbox::new();
    sandbox.write("ann.pmx", textured_row(&["Body_Color.png"]));
    sandbox.write("bob/bob.pmx", textured_row(&["Body_Color.png"]));
    for image in ["Body_Color.png", "bob/Body_Color.png", "bob/Body_LightMap.png", "bob/Body_Cool_Ramp.png"] {
        sandbox.write(image, solid(RED));
    }
    assert_eq!(inspect(&sandbox, "ann.pmx")["parts"][0]["maps"], json!({ "base_color": "Body_Color.png" }));
}

#[test]
fn a_model_among_a_hundred_thousand_files_opens_quickly() {
    let sandbox = Sandbox::new();
    sandbox.write("ann.pmx", textured_row(&["lost/Ann_Body_Color.png", "無い.png"]));
    sandbox.write("Ann_Body_Color.png", solid(RED));
    sandbox.write("Ann_Body_LightMap.png", solid(RED));
    for number in 0..100_000 {
        std::fs::File::create(sandbox.path(&format!("photo {number} body color.png"))).unwrap();
    }
    let start = Instant::now();
    let report = inspect(&sandbox, "ann.pmx");
    assert!(start.elapsed() < Duration::from_secs(5), "{:?}", start.elapsed());
    assert_eq!(report["parts"][0]["maps"]["light_map"], "Ann_Body_LightMap.png");
    assert_eq!(report["missing_textures"], json!(["無い.png"]));
}

#[test]
fn only_the_pixels_of_a_found_file_reach_an_export() {
    let sandbox = Sandbox::new();
    sandbox.write("a.pmx", textured_row(&["A_Color.png", "notes.png"]));
    sandbox.write("A_Color.png", solid(RED));
    sandbox.write("A_LightMap.png", [solid(GREEN), b"a private line".to_vec()].concat());
    sandbox.write("notes.png", "a private line");
    sandbox.run(&["export", "auto", "--model", "a.pmx", "-o", "out"]).succeeds();
    let files: Vec<Vec<u8>> =
        sandbox.path("out").read_dir().unwrap().map(|entry| std::fs::read(entry.unwrap().path()).unwrap()).collect();
    assert!(files.iter().all(|bytes| !String::from_utf8_lossy(bytes).contains("private line")));
    assert!(
        files.iter().flat_map(|bytes| image::load_from_memory(bytes)).any(|image| image.to_rgba8()[(0, 0)].0 == GREEN)
    );
}

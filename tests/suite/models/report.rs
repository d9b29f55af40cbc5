//! What `inspect` says of its decisions, and the look that `auto` stands for.

use super::*;

fn write(sandbox: &Sandbox, images: &[&str]) {
    let card = |index, name, texture: Option<&str>| PmxPart {
        texture: texture.map(str::to_owned),
        ..PmxPart::new(name, Mesh::column(index, 3))
    };
    let parts = [card(0, "服", Some(images[0])), card(1, "髪", Some(images[1])), card(2, "靴", None)];
    sandbox.write("model/a.pmx", Pmx::new(parts).bytes());
    images.iter().for_each(|name| drop(sandbox.write(&format!("model/{name}"), solid([200, 120, 90, 255]))));
}

const STARRAIL: [&str; 5] =
    ["Ann_Body_Color.png", "Ann_Hair_Color.png", "Ann_Body_LightMap.png", "Ann_Body_Cool_Ramp.png", "cover.png"];

#[test]
fn each_decision_has_its_reason_and_what_is_lacking_is_listed() {
    let sandbox = Sandbox::new();
    write(&sandbox, &STARRAIL);
    let report = inspect(&sandbox, "model/a.pmx");
    assert_eq!(part(&report, "髪")["role_reason"], "its name is `髪`; its base map is `Ann_Hair_Color`");
    assert_eq!(part(&report, "服")["alpha_reason"], "StarRail keeps a mask in the base map's alpha");
    assert_eq!(part(&report, "服")["map_reasons"]["light_map"], "its name goes with the base map's");
    assert_eq!(report["wanted_maps"]["light_map"], json!(["髪", "靴"]));
    assert_eq!(json!([report["unused_images"], report["untextured_parts"]]), json!([["cover.png"], ["靴"]]));
    let text = sandbox.run(&["inspect", "model/a.pmx"]).succeeds().stdout;
    for phrase in [
        "Suggested look: starrail",
        "role: its name is `髪`",
        "light_map (baked): 髪, 靴",
        "cover.png",
        "no texture was found for 靴",
    ] {
        assert!(text.contains(phrase), "`{phrase}` is not in {text}");
    }
    assert_eq!(sandbox.run(&["inspect", "model/a.pmx", "--look", "cel", "--json"]).json()["wanted_maps"], json!({}));
}

#[test]
fn auto_is_the_look_of_the_game_whose_maps_the_model_has() {
    for (images, look) in [
        (&STARRAIL[..], "starrail"),
        (&["Ann_Body_Diffuse.png", "Ann_Hair_Diffuse.png", "Ann_Body_Shadow_Ramp.png"], "genshin"),
        (&["Ann_Body_D.png", "Ann_Hair_D.png", "Ann_Body_N.png", "Ann_Body_M.png"], "zzz"),
    ] {
        let sandbox = Sandbox::new();
        write(&sandbox, images);
        assert_eq!(inspect(&sandbox, "model")["suggested_look"], look);
        assert!(
            sandbox.render("auto", "--model model --size 32x32") == sandbox.render(look, "--model model --size 32x32")
        );
        sandbox.run(&["export", "auto", "--model", "model", "-o", "out", "--target", "preset"]).succeeds();
        assert!(sandbox.path(&format!("out/{look}.celgraph")).exists());
    }
}

#[test]
fn auto_works_without_a_model_and_gives_way_to_the_artists_own_preset() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run(&["inspect", "--json"]).json()["suggested_look"], "starrail");
    sandbox.run(&["check", "auto"]).succeeds();
    sandbox.run(&["eval", "add", "--look", "auto"]).succeeds();
    sandbox.write(
        "home/presets/auto.celgraph",
        showing(json!({ "type": "color", "inputs": { "value": "#00ff00" } }), "value").to_string(),
    );
    assert_eq!(sandbox.render("auto", "--model sphere --size 8x8 --raw")[(4, 4)].0, GREEN);
}

#[test]
fn a_render_warns_of_a_bare_part_and_not_of_the_presets_own_settings() {
    let sandbox = Sandbox::new();
    write(&sandbox, &STARRAIL);
    let warnings =
        sandbox.run(&["render", "starrail", "--model", "model", "--size", "8x8", "-o", "x.png"]).succeeds().stderr;
    assert_eq!(warnings.lines().count(), 1, "{warnings}");
    assert!(warnings.contains("no texture was found for 靴"), "{warnings}");
}

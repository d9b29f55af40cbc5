//! Bringing in the artist's own character: the set-up card, and corrections that stay with the model.

use celgraph::internals::document::{Document, Look, Role};
use celgraph::internals::library::Slot;
use eframe::egui::{Event, Key};
use serde_json::json;

use super::driver::{CONTROL, Driver, two_tone};
use crate::models::packers::zip;
use crate::models::textured_row;
use crate::models::writers::{Mesh, Pmx, PmxPart};
use crate::support::{Sandbox, project};

fn files() -> Vec<(&'static str, Vec<u8>)> {
    let coat = PmxPart { texture: Some("Ann_Body_Diffuse.png".into()), ..PmxPart::new("Coat", Mesh::column(0, 2)) };
    let image = std::fs::read(project("tests/suite/data/images/quadrants.png")).unwrap();
    let images = ["ann/Ann_Body_Diffuse.png", "ann/Ann_Body_Shadow_Ramp.png", "ann/leather.png"]
        .map(|name| (name, image.clone()));
    [("ann/ann.pmx", Pmx::new([coat, PmxPart::new("Boots", Mesh::column(1, 2))]).bytes())]
        .into_iter()
        .chain(images)
        .collect()
}

fn started(sandbox: Sandbox) -> Driver {
    let look = Look { model: Some("sphere".to_owned()), ..Look::plain() };
    Driver::open(Document::new(look, None), sandbox.path("home"), sandbox, [1600.0, 800.0], 1.0)
}

fn with_ann() -> Driver {
    let sandbox = Sandbox::new();
    files().iter().for_each(|(name, content)| drop(sandbox.write(name, content)));
    let mut driver = started(sandbox);
    driver.drop_file("ann");
    driver
}

fn boots_map(driver: &Driver) -> Option<String> {
    let character = driver.editor().preview.engine.loader.character.as_ref().unwrap();
    character.parts[1].maps.get(&Slot::BaseColor).map(|map| map.name.rsplit('/').next().unwrap().to_owned())
}

#[test]
fn the_card_offers_the_look_and_takes_an_unused_image_which_stays_with_the_model() {
    let mut driver = with_ann();
    assert!(driver.has("Parts without a texture") && driver.has("Boots"));
    driver.drag(driver.widget("leather.png").center(), driver.widget("Drop an image").center());
    driver.settle();
    assert!(!driver.has("Parts without a texture") && !driver.has("leather.png"));
    driver.press("Use the Genshin look");
    driver.settle();
    assert_eq!((&*driver.editor().session.name, boots_map(&driver).as_deref()), ("genshin", Some("leather.png")));
    assert!(driver.has("Genshin Light Map"));
    driver.press("Done");
    assert!(!driver.has("Genshin Light Map"));

    let mut own_look = two_tone();
    own_look.as_object_mut().unwrap().remove("model");
    driver.sandbox.write("own.celgraph", own_look.to_string());
    driver.drop_file("own.celgraph");
    assert_eq!(
        (driver.editor().session.title(), boots_map(&driver).as_deref()),
        ("own".to_owned(), Some("leather.png"))
    );
}

#[test]
fn an_image_from_another_program_fills_the_slot_where_the_pointer_turns_up() {
    let mut driver = with_ann();
    let slot = driver.widget("Drop an image").center();
    driver.send([Event::PointerGone]);
    driver.drop_file("ann/leather.png");
    driver.move_to(slot);
    driver.settle();
    assert_eq!(boots_map(&driver).as_deref(), Some("leather.png"));
    assert_eq!(driver.ids(), ["base_color", "surface"]);
}

#[test]
fn a_correction_leaves_with_its_model_and_comes_back_with_it_in_a_later_window() {
    let mut driver = with_ann();
    let correct = |look: &mut Look| look.edit_part("Coat", |part| part.role = Some(Role::Skin));
    driver.harness.state_mut().session.edit("Change Role", correct);
    driver.sandbox.write("bob.pmx", Pmx::new([PmxPart::new("Coat", Mesh::column(0, 1))]).bytes());
    driver.drop_file("bob.pmx");
    assert_eq!(driver.look()["parts"], json!(null));
    let Driver { harness, sandbox, .. } = driver;
    drop(harness);
    let mut driver = started(sandbox);
    driver.press("Discard");
    driver.drop_file("ann");
    assert_eq!(driver.look()["parts"], json!({ "Coat": { "role": "skin" } }));
}

#[test]
fn other_edits_are_still_asked_about_before_the_suggested_look_replaces_them() {
    let mut driver = with_ann();
    driver.add("fresnel", [0.0, 300.0]);
    driver.press("Use the Genshin look");
    assert!(driver.has("Save your changes?"));
}

#[test]
fn the_artist_chooses_among_an_archives_models_and_can_use_its_images() {
    let sandbox = Sandbox::new();
    let mut members = files();
    members.push(("props/hat.pmx", textured_row(&["a.png"])));
    sandbox.write("download.zip", zip(&members));
    let mut driver = started(sandbox);
    driver.drop_file("download.zip");
    assert!(driver.has("Which model?") && driver.has("props/hat.pmx"));
    driver.press("ann/ann.pmx");
    driver.settle();
    driver.drag(driver.widget("leather.png").center(), driver.widget("Drop an image").center());
    driver.settle();
    assert_eq!(boots_map(&driver).as_deref(), Some("leather.png"));
    driver.key(CONTROL, Key::S);
    driver.choose_path("saved.celgraph");
    assert_eq!(driver.sandbox.run(&["check", "saved.celgraph"]).succeeds().stderr, "");
}

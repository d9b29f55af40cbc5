//! Work that is put off, done ahead or let go, so that the artist waits less.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use celgraph::internals::character::Character;
use celgraph::internals::compile::{Values, compile};
use celgraph::internals::document::Look;
use celgraph::internals::library::Slot;
use celgraph::internals::render::{Framing, Patience, Renderer, View};
use serde_json::json;

use crate::harness::{CATALOG, Studio, child_test, parse};
use crate::support::{Run, Sandbox, look_of};

#[test]
fn tangents_are_made_for_the_first_look_that_reads_them() {
    let sandbox = Sandbox::new();
    // It faces +Z, and its u runs along +X.
    let square = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";
    let model = sandbox.write("square.obj", square);
    let showing = |kind: &str| {
        let mut look = look_of(
            json!({ "it": { "type": kind }, "out": { "type": "surface", "inputs": { "color": { "from": "it" } } } }),
        );
        look["model"] = json!(model);
        parse(&look)
    };
    let mut studio = Studio::new(&showing("normal"));
    let view = View { raw: true, ..studio.view(Framing::Body, [0.0; 2]) };
    assert_eq!(studio.picture(&showing("normal"), &view, 33)[(16, 16)].0, [0, 0, 255, 255]);
    assert!(!studio.character.model.has_tangents());
    assert_eq!(studio.picture(&showing("tangent_frame"), &view, 33)[(16, 16)].0, [255, 0, 0, 255]);
}

#[test]
fn a_map_on_the_device_lets_go_of_its_pixels_and_can_have_them_back() {
    let look = Look::plain();
    let mut studio = Studio::new(&look);
    let map = studio.character.map(0, Slot::BaseColor).image;
    let (held, copy) = (Arc::downgrade(&map.pixels()), (*map.pixels()).clone());
    assert!(held.upgrade().is_some());
    studio.picture(&look, &studio.view(Framing::Body, [0.0; 2]), 16);
    assert!(held.upgrade().is_none());
    assert!(*map.pixels() == copy);
}

/// Warms a look that reads depth and shadows, and draws it if `CELGRAPH_DRAW` is set.
#[test]
#[ignore = "run by the test below, with a shader cache of its own"]
fn child_warms_a_look() {
    let look = Look { model: Some("sphere".to_owned()), ..Look::open("starrail".as_ref()).unwrap() };
    let mut studio = Studio::new(&look);
    let view = studio.view(Framing::Body, [0.0; 2]);
    // The passes after the look's own are compiled here.
    studio.picture(&Look { picture: look.picture.clone(), ..Look::plain() }, &view, 200);
    let character = Arc::new(Character::load(&look, &studio.workshop.images).unwrap());
    let shaders = compile(&look, &CATALOG, Values::Live).shaders;
    let planned = studio.workshop.plan(&look, &character, |_| shaders.first(), Patience::Wait).unwrap();
    let prepare = |patience| studio.workshop.bind(&planned, patience).unwrap();
    prepare(Patience::Warm);
    let prepared = prepare(Patience::Never).unwrap();
    if std::env::var_os("CELGRAPH_DRAW").is_some() {
        Renderer::new(studio.workshop.clone()).picture(&prepared, &view, [200; 2]).unwrap();
    }
}

#[test]
fn after_warming_the_software_driver_has_nothing_left_to_compile() {
    fn files(folder: &Path) -> BTreeSet<std::ffi::OsString> {
        let entries = std::fs::read_dir(folder).unwrap().map(Result::unwrap);
        entries
            .flat_map(|entry| if entry.path().is_dir() { files(&entry.path()) } else { [entry.file_name()].into() })
            .collect()
    }
    let sandbox = Sandbox::new();
    let cached_after = |variables: &[(&str, &str)]| {
        let mut child = child_test("waits::child_warms_a_look");
        child.env("MESA_SHADER_CACHE_DIR", sandbox.path("")).env_remove("MESA_SHADER_CACHE_DISABLE");
        Run::of(child.envs(variables.iter().copied()), "").succeeds();
        files(&sandbox.path(""))
    };
    let warmed = cached_after(&[]);
    if !Studio::new(&Look::plain()).workshop.gpu.device.adapter_info().name.contains("llvmpipe") {
        return eprintln!("skipped: the device is not Mesa's software one");
    }
    assert!(warmed.len() > 4);
    assert_eq!(cached_after(&[("CELGRAPH_DRAW", "1")]), warmed);
}

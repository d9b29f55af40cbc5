//! Posing a real model beside babylon-mmd, and a moving frame beside a still one.

use std::cell::RefCell;
use std::process::Command;
use std::sync::Arc;

use celgraph::internals::character::Character;
use celgraph::internals::compile::{Values, compile};
use celgraph::internals::document::{Catalog, Look};
use celgraph::internals::motion::{Motion, Player};
use celgraph::internals::render::{Camera, Framing, Gpu, Renderer, View, Workshop};

use crate::frames::gene;
use crate::{median_ms, report, side_by_side};

/// As in mmd_pose.mjs.
const POSES: u32 = 200;

pub fn measure() {
    let Some(gene) = gene() else { return };
    let mut look = Look::open("starrail".as_ref()).unwrap();
    look.set_model(&gene);
    let workshop = Arc::new(Workshop::new(Gpu::headless().unwrap()));
    let character = Arc::new(Character::load(&look, &workshop.images).unwrap());
    let file_of = |name: &str| gene.with_file_name("../motion").join(name);
    let player_of = |name: &str, has_physics: bool| {
        let motion = Motion::open(&file_of(name), None).unwrap();
        Player::new(character.model.clone(), Arc::new(motion), has_physics).unwrap()
    };

    for name in ["squat-and-wave.vmd", "26_mortifying.vmd"] {
        let mut player = player_of(name, false);
        let step = player.motion().duration() / POSES as f32;
        let ours = median_ms(41, || (0..POSES).map(|pose| player.pose(step * pose as f32)).collect::<Vec<_>>());
        let folder = std::env::var_os("CELGRAPH_PEERS").expect("tools/bench installs the peers");
        let theirs =
            Command::new("node").arg("mmd_pose.mjs").args([&gene, &file_of(name)]).current_dir(folder).output();
        let theirs: f64 = String::from_utf8(theirs.unwrap().stdout).unwrap().trim().parse().unwrap();
        report(&format!("Posing Gene by `{name}` (babylon-mmd)"), [ours / f64::from(POSES), theirs], "ms", Some(0.333));
    }

    // Her own motion keeps her upright, so that both pictures have as many of her pixels.
    look.pose.motion.name = Some("posed".to_owned());
    let shaders = compile(&look, &Catalog::for_look(&look), Values::Live).shaders;
    let prepared = workshop.prepare_all(&look, &character, &shaders).unwrap();
    let view = View { camera: Camera::default().framed(&character, Framing::Body, 1.0), ..View::default() };
    let (mut player, mut time) = (player_of("26_mortifying.vmd", true), 0.0);
    let renderer = RefCell::new(Renderer::new(workshop.clone()));
    let draw = || renderer.borrow_mut().picture(&prepared, &view, [720; 2]).unwrap();
    let moving = || {
        time += 1.0 / 30.0;
        renderer.borrow_mut().pose = Some(Arc::new(player.pose(time)));
        draw()
    };
    report(
        "A moving 720² frame of `starrail` on Gene (the same frame again)",
        side_by_side(61, moving, draw),
        "ms",
        Some(1.15),
    );
}

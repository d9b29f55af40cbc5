//! Damaged looks are opened, looked through and handled at random, which must never end the editor.

use celgraph::internals::document::{Document, Look, Scope};
use celgraph::internals::editor::commands::Command;
use celgraph::internals::editor::session::Selection;
use eframe::egui::{Key, Modifiers, PointerButton, Rect, vec2};
use serde_json::Value;

use super::driver::{CONTROL, Driver, two_tone};
use crate::damage::damage_json;
use crate::dice::Dice;
use crate::support::project;

fn open(driver: &mut Driver, look: &Value) {
    let path = driver.sandbox.write("damaged.celgraph", look.to_string());
    let session = &mut driver.harness.state_mut().session;
    // As if saved, so that nothing is asked.
    session.document = Document::new(session.look().clone(), None);
    session.commands.push(Command::OpenPath(path));
    driver.steps(2);
}

fn handle(driver: &mut Driver, dice: &mut Dice) {
    let plain = [Key::Delete, Key::M, Key::H, Key::L, Key::F, Key::Home, Key::Tab, Key::W, Key::Space, Key::Enter];
    let with_control = [Key::A, Key::G, Key::D, Key::J, Key::Z, Key::Y, Key::Delete];
    let canvas = driver.editor().canvas.rect;
    let point =
        |dice: &mut Dice, area: Rect| area.lerp_inside(vec2(dice.below(1000) as f32, dice.below(1000) as f32) / 1000.0);
    let with_inspector = canvas.with_min_x(0.0);
    match dice.below(7) {
        0 => driver.tap(*dice.pick(&plain)),
        1 => driver.key(CONTROL, *dice.pick(&with_control)),
        2 => driver.key(CONTROL | Modifiers::SHIFT, Key::G),
        3 => driver.drag(point(dice, with_inspector), point(dice, canvas)),
        4 => driver.click_with(point(dice, canvas), PointerButton::Secondary, 1),
        _ => driver.click_with(point(dice, with_inspector), PointerButton::Primary, 1 + dice.below(2)),
    }
}

/// `CELGRAPH_SEEDS=FIRST..END` runs more of them.
#[test]
fn damaged_looks_open_and_stand_any_handling() {
    let seeds = std::env::var("CELGRAPH_SEEDS").unwrap_or_else(|_| "0..60".to_owned());
    let (first, end) = seeds.split_once("..").unwrap();
    let sound = ["tests/suite/data/frozen/everything.celgraph", "presets/starter.celgraph"]
        .map(|file| serde_json::from_slice::<Value>(&std::fs::read(project(file)).unwrap()).unwrap());
    let (mut driver, mut faulty) = (Driver::new(&two_tone()), 0);
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        println!("seed {seed}");
        let dice = &mut Dice(seed);
        let mut look = dice.pick(&sound).clone();
        look["model"] = "quad".into();
        for _ in 0..=dice.below(6) {
            let mut worse = look.clone();
            damage_json(dice, &mut worse);
            look = if Look::parse(&worse.to_string(), "").is_ok() { worse } else { look };
        }
        open(&mut driver, &look);
        let opened = driver.editor().session.look().clone();
        faulty += usize::from(driver.editor().session.problems().next().is_some());
        let graphs = opened.graphs.keys().map(|name| Scope::Role(name.as_str().into()));
        for scope in opened.groups.keys().map(|name| Scope::Group(name.as_str().into())).chain(graphs) {
            driver.harness.state_mut().session.open(scope);
            let nodes: Vec<_> = driver.editor().session.graph().nodes().map(|(index, _)| index).collect();
            for node in nodes {
                driver.harness.state_mut().session.selection = Selection::of([node]);
                driver.steps(1);
            }
        }
        (0..20).for_each(|_| handle(&mut driver, dice));
        (0..3).for_each(|_| driver.tap(Key::Escape));
        Look::parse(&driver.editor().session.look().to_text(), "saved").unwrap();
    }
    assert!(faulty > 10, "only {faulty} looks opened with faults");
}

//! The Motion menu: the motions to choose from, the physics, and a slider for each expression.

use eframe::egui::{self, Ui};

use super::timeline::Timeline;
use crate::character::Rig;
use crate::document::MotionChoice;
use crate::editor::commands::Command;
use crate::editor::language::tr;
use crate::editor::session::Session;
use crate::editor::widgets::number::number;
use crate::editor::widgets::rows::row;
use crate::motion::Bundled;

const MOST_SLIDERS: usize = 300;
const MOST_ANIMATIONS: usize = 100;

pub fn show(ui: &mut Ui, timeline: &mut Timeline, session: &mut Session, rig: Option<&Rig>) {
    ui.set_width(250.0);
    motions(ui, timeline, session, rig);
    ui.separator();
    let can_film = timeline.duration() > 0.0 && timeline.video.is_none();
    for (command, is_enabled) in [(Command::LoadMotion, true), (Command::SaveVideo, can_film)] {
        if ui.add_enabled(is_enabled, egui::Button::new(command.title())).clicked() {
            session.commands.push(command);
            ui.close();
        }
    }
    if timeline.player.as_ref().is_some_and(|player| player.motion().has_camera()) {
        ui.checkbox(&mut timeline.follows_camera, tr("Use the motion's camera"));
    }
    let Some(rig) = rig else { return };
    let mut swings = !session.look().pose.no_physics;
    if rig.has_physics() && ui.checkbox(&mut swings, tr("Swing hair and clothes")).changed() {
        session.edit("Change Motion", |look| look.pose.no_physics = !swings);
    }
    // A VRM's expressions stand for its many raw shapes.
    let has_expressions = rig.morphs.iter().any(|morph| morph.expression.is_some() && morph.does_anything());
    let shown =
        rig.morphs.iter().filter(|morph| morph.does_anything() && morph.expression.is_some() == has_expressions);
    let names: indexmap::IndexSet<&str> = shown.map(|morph| &*morph.name).take(MOST_SLIDERS).collect();
    if !names.is_empty() {
        ui.separator();
        egui::ScrollArea::vertical().id_salt("expressions").max_height(320.0).show(ui, |ui| {
            names.into_iter().for_each(|name| expression(ui, session, name));
        });
    }
}

fn motions(ui: &mut Ui, timeline: &mut Timeline, session: &Session, rig: Option<&Rig>) {
    let names = std::iter::once("rest").chain(Bundled::ALL.map(Bundled::name));
    let bundled = names.zip(["Rest Pose", "Relaxed", "Idle", "Look Around", "Wave"].map(tr));
    let own = rig.into_iter().flat_map(|rig| &rig.animations).take(MOST_ANIMATIONS).map(|name| (&**name, &**name));
    egui::ScrollArea::vertical().id_salt("motions").max_height(240.0).show(ui, |ui| {
        for (name, title) in bundled.chain(own) {
            let choice = MotionChoice { name: Some(name.to_owned()), ..MotionChoice::default() };
            if ui.add(egui::Button::selectable(session.look().pose.motion == choice, title).truncate()).clicked() {
                timeline.choose(ui.ctx(), session.look(), choice);
                ui.close();
            }
        }
    });
}

fn expression(ui: &mut Ui, session: &mut Session, name: &str) {
    let before = session.look().pose.morphs.get(name).copied().unwrap_or_default();
    let mut weight = before as f32;
    let help = "At 0 the motion sets it.";
    row(ui, name, help, |ui| number(ui, &mut weight, name, Some([0.0, 1.0]), false, ui.available_width()));
    if weight != before as f32 {
        session.drag("Change Expression", |look| {
            look.pose.morphs.insert(name.to_owned(), (f64::from(weight.clamp(-10.0, 10.0)) * 1e4).round() / 1e4);
            look.pose.morphs.retain(|_, weight| *weight != 0.0);
        });
    }
}

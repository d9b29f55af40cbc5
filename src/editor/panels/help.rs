//! The Help menu's pages.

use eframe::egui::{self, Id, Modal, Ui};

use crate::editor::commands::{Command, shortcuts};
use crate::editor::language::tr;
use crate::editor::widgets::rows::section;
use crate::editor::widgets::{dialogs, theme};

const TASKS: [(&str, &str); 8] = [
    ("Use my own character", "Drop its file, zip or folder on the window. Then click a look's picture."),
    (
        "Change the colour of the shade",
        "On the Tune screen, click the colour beside Skin Shade. Choose One Role or One Part to change only some of the character.",
    ),
    (
        "Build a look from nothing",
        "Choose New in the File menu. Press Space over the canvas to add a node, and drag from dot to dot to wire it. Try Half Lambert, Smoothstep, Mix and Rim Depth.",
    ),
    (
        "Find out why a pixel is dark",
        "On the Nodes screen, click that pixel on the character. A card lists the steps of its colour, and each wire shows its value.",
    ),
    (
        "Paint a shadow",
        "Press Paint above the character, and drag on it. The strokes are saved in the look, and the model's files are never changed.",
    ),
    (
        "Borrow from another look",
        "Choose Take a Piece of a Look in the Graph menu, or search for the piece where you would for a node.",
    ),
    ("Keep several sets of values", "Open Variants above the sliders, and give the current values a name."),
    (
        "Use the look in my engine",
        "Choose Unity, Godot or three.js in the Export menu. The folder's README.txt has the steps.",
    ),
];

const GESTURES: [(&str, &str); 14] = [
    ("Add a node", "Right-click or double-click"),
    ("Add a node that fits", "Drop a wire on empty space"),
    ("Remove a wire", "Pull it off, or Alt+click it"),
    ("Insert a node", "Drop it on a wire"),
    ("Reroute", "Double-click a wire"),
    ("Promote or reset an input", "Right-click it"),
    ("Slide a value finely", "Hold Shift and drag"),
    ("Go to the next number", "Tab while typing"),
    ("Show an output", "Click its dot"),
    ("Pan the canvas", "Right drag, or two fingers"),
    ("Turn the character", "Drag the preview"),
    ("Pan the preview", "Middle or Shift+drag"),
    ("Move the light", "Right or Ctrl+drag"),
    ("See each wire's value", "Click the character"),
];

#[derive(Clone, Copy)]
pub enum HelpPage {
    Guide,
    Shortcuts,
    About,
}

impl HelpPage {
    /// Returns whether it stays open.
    pub fn show(self, context: &egui::Context) -> bool {
        let (command, page): (_, fn(&mut Ui)) = match self {
            Self::Guide => (Command::ShowGuide, guide),
            Self::Shortcuts => (Command::ShowShortcuts, keys),
            Self::About => (Command::ShowAbout, about),
        };
        let room = context.content_rect().size() - egui::vec2(80.0, 150.0);
        let modal = Modal::new(Id::new(command.label())).frame(dialogs::frame(context)).show(context, |ui| {
            ui.heading(command.title());
            egui::ScrollArea::vertical().max_height(room.y).min_scrolled_height(room.y).show(ui, page);
            dialogs::buttons(ui, &["Close"]).is_some()
        });
        !modal.should_close() && !modal.inner
    }
}

fn guide(ui: &mut Ui) {
    ui.set_width(620.0);
    for (task, steps) in TASKS {
        section(ui, task);
        ui.label(theme::dim(tr(steps)));
    }
}

fn keys(ui: &mut Ui) {
    let mut rows = Vec::from(GESTURES.map(|(what, how)| (tr(what).to_owned(), tr(how).to_owned())));
    for same in shortcuts::all().chunk_by(|a, b| a.0 == b.0) {
        let keys: Vec<String> = same.iter().map(|(_, keys)| ui.ctx().format_shortcut(keys)).collect();
        rows.push((same[0].0.title().trim_end_matches('…').to_owned(), keys.join(", ")));
    }
    let lines = rows.len().div_ceil(2);
    egui::Grid::new("shortcuts").spacing([16.0, 0.0]).min_row_height(19.0).show(ui, |ui| {
        for line in 0..lines {
            for (what, how) in rows.iter().skip(line).step_by(lines) {
                ui.label(what);
                ui.label(theme::dim(how));
            }
            ui.end_row();
        }
    });
}

fn about(ui: &mut Ui) {
    ui.set_width(420.0);
    ui.label(concat!("celgraph ", env!("CARGO_PKG_VERSION")));
    ui.label(tr("A node editor for toon materials, under the MIT or the Apache 2.0 licence."));
    ui.label(theme::dim(tr(
        "The Chinese and Japanese translations are machine-made, and the bundled character is generated.",
    )));
}

//! The status bar, and the list of faults.

use eframe::egui::{self, Rect, RichText, Ui};

use crate::compile::Problem;
use crate::editor::commands::{Command, Screen};
use crate::editor::language::{message, tr};
use crate::editor::session::Session;
use crate::editor::widgets::rows::corner_card;
use crate::editor::widgets::theme::{self, icon};

const MOST_PROBLEMS: usize = 200;

pub fn bar(ui: &mut Ui, session: &Session, screen: Screen, is_painting: bool) {
    let hints: &[&str] = match screen {
        _ if is_painting => {
            &["Drag: paint", "Right drag: turn the character", "Ctrl+drag: move the light", "Ctrl+Z: undo"]
        }
        Screen::Tune => &[
            "Drop your character's file, zip or folder on the window",
            "Drag: turn the character",
            "Right drag: move the light",
            "Click: choose a part, or ask why it has its colour",
        ],
        Screen::Nodes => &[
            "Space: add a node",
            "Drag a dot: wire",
            "Click the character: see each wire's value there",
            "Right drag: pan",
            "Home: see all",
        ],
    };
    let text = match &session.notice {
        Some(notice) => {
            RichText::new(message(&notice.text)).color(if notice.is_error { theme::ERROR } else { theme::TEXT })
        }
        None => theme::dim(Vec::from_iter(hints.iter().map(|hint| tr(hint))).join("   ·   ")),
    };
    ui.add(egui::Label::new(text.size(12.0)).truncate());
}

/// It floats over a corner of `area`, so that a fault appearing in mid-drag moves nothing.
pub fn problems(context: &egui::Context, area: Rect, session: &mut Session) {
    let mut problems: Vec<Problem> = session.problems().take(MOST_PROBLEMS).cloned().collect();
    if problems.is_empty() {
        return;
    }
    problems.sort_by_key(|problem| !problem.is_error());
    corner_card(context, "problems", area, egui::Align2::LEFT_BOTTOM, |ui| {
        ui.set_width((area.width() - 220.0).clamp(160.0, 760.0));
        egui::ScrollArea::vertical().max_height(110.0).auto_shrink([false, true]).show(ui, |ui| {
            for problem in problems {
                let (glyph, color) =
                    if problem.is_error() { (icon::X_CIRCLE, theme::ERROR) } else { (icon::WARNING, theme::WARNING) };
                let line = egui::Button::new((RichText::new(glyph).color(color), session.describe(&problem)));
                if ui.add(line.frame_when_inactive(false).wrap()).clicked() {
                    session.commands.extend(problem.scope.map(|scope| Command::Reveal(scope, problem.node)));
                }
            }
        });
    });
}

//! The open graph's WGSL as it would be exported, with the selected nodes' lines marked.

use std::ops::Range;

use eframe::egui::text::{LayoutJob, TextFormat};
use eframe::egui::{self, Color32, FontId, Sense, Ui, vec2};

use crate::compile::{self, Shader, Target, Values};
use crate::document::Scope;
use crate::editor::language::{message, tr};
use crate::editor::session::{Selection, Session};
use crate::editor::widgets::rows::with_icon;
use crate::editor::widgets::theme::{self, icon};
use crate::library::{TokenKind, tokenize};

const LINE: f32 = 16.0;

#[derive(Default)]
pub struct CodeView {
    emitted_for: Option<(u64, Scope)>,
    shader: Option<Shader>,
    lines: Vec<Range<usize>>,
    selection: Selection,
}

impl CodeView {
    fn refresh(&mut self, session: &Session) {
        let scope = &session.trail[0];
        if self.emitted_for.replace((session.generation, scope.clone())) == self.emitted_for {
            return;
        }
        let emit = || {
            compile::emit(session.look(), &session.catalog, &session.checked, scope, &Target::Passes, Values::Constant)
                .ok()
        };
        self.shader = session.checked.is_sound(scope).then(emit).flatten();
        let lines = self.shader.iter().flat_map(|shader| shader.wgsl.split('\n'));
        let place = |start: &mut usize, line: &str| {
            let range = *start..*start + line.len();
            *start = range.end + 1;
            Some(range)
        };
        self.lines = lines.scan(0, place).collect();
    }

    /// The numbers and text of the lines that the selected nodes wrote.
    pub fn marked(&self, session: &Session) -> Vec<(usize, &str)> {
        let Some(shader) = &self.shader else { return Vec::new() };
        let is_selected = |line: &Range<usize>| {
            let node =
                shader.mark_at(line.start).filter(|mark| mark.file.is_none()).and_then(|mark| mark.node.as_ref());
            node.filter(|(scope, _)| scope == session.scope())
                .and_then(|(_, id)| session.graph().find(id))
                .is_some_and(|node| session.selection.nodes.contains(&node))
        };
        self.lines
            .iter()
            .enumerate()
            .filter(|(_, line)| is_selected(line))
            .map(|(number, line)| (number, &shader.wgsl[line.clone()]))
            .collect()
    }

    pub fn show(&mut self, ui: &mut Ui, session: &Session) {
        let is_first = self.emitted_for.as_ref().is_none_or(|(_, scope)| *scope != session.trail[0]);
        self.refresh(session);
        let newly_selected = std::mem::replace(&mut self.selection, session.selection.clone()) != session.selection;
        let Some(shader) = &self.shader else {
            ui.centered_and_justified(|ui| ui.weak(tr("There is no code until the graph's errors are mended.")));
            return;
        };
        ui.horizontal(|ui| {
            ui.label(theme::heading(message(&format!("WGSL of the {} graph", session.graph_title(&shader.scope)))));
            if ui.button(with_icon(icon::COPY, "Copy")).clicked() {
                ui.ctx().copy_text(shader.wgsl.clone());
            }
        });
        let marked: Vec<usize> = self.marked(session).into_iter().map(|(number, _)| number).collect();
        let entry = || {
            self.lines.iter().position(|line| shader.wgsl[line.clone()].starts_with("@fragment")).filter(|_| is_first)
        };
        let mut area = egui::ScrollArea::both().auto_shrink(false);
        if let Some(line) =
            marked.first().map(|line| line.saturating_sub(2)).filter(|_| newly_selected || is_first).or_else(entry)
        {
            area = area.vertical_scroll_offset(line as f32 * LINE);
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        area.show_rows(ui, LINE, self.lines.len(), |ui, numbers| {
            for number in numbers {
                let galley = ui.painter().layout_job(highlighted(number + 1, &shader.wgsl[self.lines[number].clone()]));
                let (rect, _) =
                    ui.allocate_exact_size(vec2(galley.size().x.max(ui.available_width()), LINE), Sense::hover());
                ui.painter().rect_filled(
                    rect,
                    0.0,
                    if marked.contains(&number) { theme::ACCENT_FILL } else { Color32::TRANSPARENT },
                );
                ui.painter().galley(rect.min, galley, theme::TEXT);
            }
        });
    }
}

fn highlighted(number: usize, line: &str) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut add = |text: &str, color| job.append(text, 0.0, TextFormat::simple(FontId::monospace(12.0), color));
    add(&format!("{number:>4}  "), theme::DIM.gamma_multiply(0.6));
    let tokens = tokenize(line);
    for (index, token) in tokens.iter().enumerate() {
        let is_type = ["vec", "mat", "f32", "i32", "u32", "bool", "array", "texture_", "sampler"]
            .iter()
            .any(|stem| token.text.starts_with(stem))
            && naga::keywords::wgsl::BUILTIN_IDENTIFIERS.contains(&token.text);
        let color = match token.kind {
            TokenKind::Blank | TokenKind::Doc => theme::DIM,
            TokenKind::Number => Color32::from_rgb(0xf2, 0xb0, 0x7c),
            TokenKind::Word if is_type || token.text.starts_with(char::is_uppercase) => {
                Color32::from_rgb(0x6c, 0xd4, 0xd0)
            }
            TokenKind::Word if naga::keywords::wgsl::RESERVED.contains(&token.text) => theme::ACCENT,
            TokenKind::Word if tokens.get(index + 1).is_some_and(|next| next.text == "(") => {
                Color32::from_rgb(0x9c, 0xb4, 0xff)
            }
            TokenKind::Word | TokenKind::Symbol => theme::TEXT,
        };
        add(token.text, color);
    }
    job
}

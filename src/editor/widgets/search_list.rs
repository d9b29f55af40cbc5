//! A text box over a list that it narrows down, for nodes, commands and parameters.

use std::cmp::Reverse;

use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{self, Color32, FontId, Key, Modifiers, Sense, Ui, vec2};
use fuzzy_matcher::FuzzyMatcher;
use fuzzy_matcher::skim::SkimMatcherV2;
use unicode_normalization::UnicodeNormalization;

use super::theme;
use crate::editor::language::tr;

const ROW: f32 = 22.0;

pub struct SearchList<T> {
    items: Vec<Item<T>>,
    query: String,
    /// Indices of items, the best first.
    matches: Vec<usize>,
    chosen: usize,
    hint: &'static str,
}

/// Its texts are already translated.
pub struct Item<T> {
    pub title: String,
    /// Shown at the right.
    pub detail: String,
    pub dot: Color32,
    pub help: String,
    /// Its other names, in any language.
    pub keywords: Vec<String>,
    /// The lower wins a tie.
    pub rank: usize,
    pub choice: T,
}

/// Evens out what differs between keyboards and spellings, such as an input method's full-width letters.
pub fn searchable(text: &str) -> String {
    text.trim().nfkc().collect::<String>().to_lowercase().replace("colour", "color")
}

impl<T> SearchList<T> {
    pub fn new(hint: &'static str, items: Vec<Item<T>>) -> Self {
        Self { matches: (0..items.len()).collect(), items, query: String::new(), chosen: 0, hint }
    }

    fn rank(&mut self) {
        let (matcher, query) = (SkimMatcherV2::default().ignore_case(), searchable(&self.query));
        let mut scored = Vec::new();
        for (index, item) in self.items.iter().enumerate() {
            let (title, tier) = (searchable(&item.title), item.tier(&query));
            let fuzzy = matcher.fuzzy_match(&title, &query);
            if tier > 0 || fuzzy.is_some() || strsim::jaro_winkler(&title, &query) > 0.88 {
                scored.push(((Reverse(tier), item.rank, Reverse(fuzzy.unwrap_or(0)), title.len()), index));
            }
        }
        if !query.is_empty() {
            scored.sort();
        }
        self.matches = scored.into_iter().map(|(_, index)| index).collect();
        self.chosen = 0;
    }

    /// Returns what was picked.
    pub fn show(&mut self, ui: &mut Ui, width: f32) -> Option<&T> {
        ui.set_width(width);
        let [up, down, enter] = [Key::ArrowUp, Key::ArrowDown, Key::Enter]
            .map(|key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
        let edit = egui::TextEdit::singleline(&mut self.query).hint_text(tr(self.hint));
        let typed = ui.add(edit.desired_width(f32::INFINITY).margin(5.0));
        // Asking for the focus again would break off what an input method is composing.
        if !typed.has_focus() {
            typed.request_focus();
        }
        if typed.changed() {
            self.rank();
        }
        self.chosen =
            (self.chosen + usize::from(down)).saturating_sub(usize::from(up)).min(self.matches.len().saturating_sub(1));
        let mut picked = self.matches.get(self.chosen).copied().filter(|_| enter);
        let list =
            egui::ScrollArea::vertical().auto_shrink(false).max_height(11.0 * ROW).min_scrolled_height(11.0 * ROW);
        list.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (place, &index) in self.matches.iter().enumerate() {
                let response = self.items[index].row(ui, place == self.chosen);
                if place == self.chosen && (up || down || typed.changed()) {
                    response.scroll_to_me(None);
                }
                if response.hovered() && ui.input(|input| input.pointer.is_moving()) {
                    self.chosen = place;
                }
                if response.clicked() {
                    picked = Some(index);
                }
            }
        });
        ui.separator();
        let help = self.matches.get(self.chosen).map_or(tr("Nothing matches."), |&index| &self.items[index].help);
        let mut job = LayoutJob::simple(help.to_owned(), FontId::proportional(12.0), theme::DIM, width);
        job.wrap.max_rows = 4;
        let (rect, _) = ui.allocate_exact_size(vec2(width, 60.0), Sense::hover());
        ui.painter().galley(rect.min, ui.painter().layout_job(job), theme::DIM);
        let picked = picked?;
        ui.memory_mut(egui::Memory::stop_text_input);
        Some(&self.items[picked].choice)
    }
}

impl<T> Item<T> {
    /// How plainly the query names it, from 0 for not at all.
    fn tier(&self, query: &str) -> u8 {
        let (title, detail) = (searchable(&self.title), searchable(&self.detail));
        let keywords: Vec<String> = self.keywords.iter().map(|word| searchable(word)).collect();
        let everything = format!("{title} {detail} {}", keywords.join(" "));
        if title == query {
            5
        } else if title.starts_with(query) || keywords.iter().any(|word| word == query) {
            4
        } else if title.contains(query) {
            3
        } else if detail == query || keywords.iter().any(|word| word.contains(query)) {
            2
        } else {
            u8::from(query.split_whitespace().all(|word| everything.contains(word)))
        }
    }

    fn row(&self, ui: &mut Ui, is_chosen: bool) -> egui::Response {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::CLICK);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, &self.title));
        if ui.is_rect_visible(rect) {
            let painter = ui.painter();
            painter.rect_filled(rect, 4.0, if is_chosen { theme::ACCENT_FILL } else { Color32::TRANSPARENT });
            painter.circle_filled(rect.left_center() + vec2(10.0, 0.0), 4.5, self.dot);
            let right = rect.right_center() - vec2(12.0, 0.0);
            let detail =
                painter.text(right, egui::Align2::RIGHT_CENTER, &self.detail, FontId::proportional(11.0), theme::DIM);
            let mut job = LayoutJob::simple_singleline(self.title.clone(), FontId::proportional(13.0), theme::TEXT);
            job.wrap = TextWrapping::truncate_at_width(detail.left() - rect.left() - 26.0);
            let title = painter.layout_job(job);
            painter.galley(rect.left_center() + vec2(22.0, -title.size().y / 2.0), title, theme::TEXT);
        }
        response
    }
}

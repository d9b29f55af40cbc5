//! The paint tool. A stroke is one undo step, and changes only maps that the look itself carries.

use std::collections::BTreeMap;

use eframe::egui::{self, Color32, Event, PointerButton, Pos2, Response, Ui};
use glam::Vec3;

use super::Viewport;
use super::pixel::Mark;
use crate::character::paint::{Dab, Ink, Stroke};
use crate::character::{Character, Hit};
use crate::document::{Look, Role, Scope};
use crate::editor::language::{node_title, tr};
use crate::editor::session::Session;
use crate::editor::widgets::number::number;
use crate::editor::widgets::theme;
use crate::library::Slot;
use crate::util::images;

/// Each ink, with its name, its help, and the node through which a graph reads it.
const INKS: [(Ink, &str, &str, Option<&str>); 5] = [
    (Ink::Shade, "Add Shade", "Pushes the shade in.", Some("painted_shade")),
    (Ink::Light, "Add Light", "Pushes the shade out.", Some("painted_shade")),
    (Ink::NoHighlight, "Hide Highlight", "Takes the highlight away.", Some("painted_highlight")),
    (Ink::ThinOutline, "Thin Outline", "Makes the outline thinner.", Some("painted_outline")),
    (Ink::Erase, "Erase", "Takes paint away.", None),
];
/// A quick hand leaves gaps rather than holding up the window.
const MOST_DABS_A_FRAME: f32 = 24.0;

pub struct Brush {
    pub is_on: bool,
    ink: Ink,
    /// In points on the screen.
    radius: f32,
    strength: f32,
    mirrors: bool,
    painting: Option<Painting>,
}

/// A stroke that is under way.
struct Painting {
    /// The vertices as they are shown, for finding what is under the pointer.
    shown: Vec<Vec3>,
    /// The vertices at rest, where the model is its own mirror image.
    rest: Vec<Vec3>,
    /// By part.
    strokes: BTreeMap<usize, Stroke>,
    last: Option<Pos2>,
    /// Where the last dab was, and the role that the stroke began on and keeps to.
    last_center: Option<Vec3>,
    role: Option<Role>,
}

impl Default for Brush {
    fn default() -> Self {
        Self { is_on: false, ink: Ink::Shade, radius: 18.0, strength: 1.0, mirrors: false, painting: None }
    }
}

impl Brush {
    pub fn is_painting(&self) -> bool {
        self.painting.is_some()
    }

    pub(super) fn toolbar(&mut self, ui: &mut Ui, session: &mut Session) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            for (ink, name, help, _) in INKS {
                ui.selectable_value(&mut self.ink, ink, tr(name)).on_hover_text(tr(help));
            }
        });
        ui.horizontal_wrapped(|ui| {
            for (name, value, range) in
                [("Size", &mut self.radius, [2.0, 120.0]), ("Strength", &mut self.strength, [0.05, 1.0])]
            {
                ui.label(theme::dim(tr(name)));
                number(ui, value, tr(name), Some(range), false, 64.0);
                *value = value.clamp(range[0] as f32, range[1] as f32);
            }
            ui.checkbox(&mut self.mirrors, tr("Mirror"))
                .on_hover_text(tr("Paints the other side of the character too."));
            let is_painted = session.look().parts.values().any(|part| part.maps.contains_key(Slot::Paint.id()));
            if ui.add_enabled(is_painted, egui::Button::new(tr("Clear All"))).clicked() {
                session.edit("Paint", Look::clear_paint);
            }
        });
    }

    /// Says so where the graph of a part would ignore this ink.
    fn warn_if_unread(&self, session: &mut Session, character: &Character, part: usize) {
        let Some(kind) = INKS.iter().find(|(ink, ..)| *ink == self.ink).and_then(|(.., kind)| *kind) else { return };
        let look = session.look();
        let trails = session.trails_from(Scope::Role(look.graph_for(character.parts[part].role).into()));
        let mut graphs = trails.iter().filter_map(|trail| session.catalog.graph(look, trail.last()?));
        if !graphs.any(|graph| graph.nodes().any(|(_, node)| node.kind == kind))
            && let Ok(node) = session.catalog.entry(look, kind)
        {
            session.refuse(format!(
                "This look does not show that paint yet. Add a “{}” node to its graph.",
                node_title(&node)
            ));
        }
    }
}

impl Painting {
    /// Paints the parts that have the role of the one that was hit, and returns those that changed.
    fn dab(&mut self, look: &Look, character: &Character, hit: Hit, dab: Dab) -> Vec<usize> {
        let mut changed = Vec::new();
        for (index, part) in character.model.parts.iter().enumerate() {
            let is_near = || {
                character.model.vertices_of(part).any(|vertex| vertex.position.distance(dab.center) < 2.0 * dab.radius)
            };
            if index != hit.part && (character.parts[index].role != character.parts[hit.part].role || !is_near()) {
                continue;
            }
            let stroke = self.strokes.entry(index).or_insert_with(|| {
                let path = look.parts.get(&part.name).and_then(|own| own.maps.get(Slot::Paint.id()));
                Stroke::new(path.and_then(|path| look.read_image(path).ok()).map(|image| image.into_rgba8()))
            });
            if stroke.dab(&character.model, part, &self.rest, dab) {
                changed.push(index);
            }
        }
        changed
    }
}

impl Viewport {
    pub(super) fn paint(&mut self, ui: &Ui, response: &Response, session: &mut Session, character: &Character) {
        let (is_down, pointer) = ui.input(|input| (input.pointer.primary_down(), input.pointer.latest_pos()));
        // From the event, since in a slow frame the pointer has gone on by now.
        let press = ui.input(|input| {
            input.events.iter().find_map(|event| match *event {
                Event::PointerButton { pos, button: PointerButton::Primary, pressed: true, modifiers }
                    if modifiers.is_none() =>
                {
                    Some(pos)
                }
                _ => None,
            })
        });
        let Some(pointer) = pointer else { return self.brush.painting = None };
        if response.hovered() || self.brush.is_painting() {
            let painter = ui.painter_at(self.rect);
            painter.circle_stroke(pointer, self.brush.radius, (2.5, Color32::from_black_alpha(140)));
            painter.circle_stroke(pointer, self.brush.radius, (1.0, Color32::WHITE));
        }
        let mut painting =
            self.brush.painting.take().filter(|painting| painting.rest.len() == character.model.vertices.len());
        if press.is_some() && (response.is_pointer_button_down_on() || response.clicked() || response.drag_stopped()) {
            let rest = character.model.vertices.iter().map(|vertex| vertex.position).collect();
            painting = Some(Painting {
                shown: self.places(character),
                rest,
                strokes: BTreeMap::new(),
                last: press,
                last_center: None,
                role: None,
            });
        }
        let Some(mut painting) = painting else { return };
        if press.is_some() || painting.last != Some(pointer) {
            self.extend_stroke(&mut painting, pointer, session, character);
            ui.ctx().request_repaint();
        }
        let model = &character.model;
        if is_down {
            self.brush.painting = Some(painting);
        } else if painting.strokes.iter().any(|(part, stroke)| stroke.shows_elsewhere(model, &model.parts[*part])) {
            session.refuse("Other places share this one's UVs, so they are painted too. Give the model UVs that do not overlap to paint them apart.");
            ui.ctx().request_repaint();
        }
    }

    fn extend_stroke(&self, painting: &mut Painting, pointer: Pos2, session: &mut Session, character: &Character) {
        let (brush, from) = (&self.brush, painting.last.replace(pointer).unwrap_or(pointer));
        let radius = brush.radius * 2.0 * self.view.camera.half_height / self.rect.height();
        let steps = (2.0 * from.distance(pointer) / brush.radius).ceil().clamp(1.0, MOST_DABS_A_FRAME);
        let mut changed = std::collections::BTreeSet::new();
        for step in 0..=steps as u32 {
            let Some(hit) = self.hit_at(character, &painting.shown, from.lerp(pointer, step as f32 / steps)) else {
                continue;
            };
            // A face and a neck are one surface to the artist.
            let role = match character.parts[hit.part].role {
                Role::Face => Role::Skin,
                other => other,
            };
            if *painting.role.get_or_insert(role) != role {
                continue;
            }
            if painting.strokes.is_empty() {
                brush.warn_if_unread(session, character, hit.part);
            }
            let center = Mark { model: character.model.clone(), hit }.point(|vertex| painting.rest[vertex]);
            let from = painting.last_center.replace(center).filter(|last| last.distance(center) < 2.0 * radius);
            let dab = Dab { from: from.unwrap_or(center), center, radius, strength: brush.strength };
            changed.extend(painting.dab(session.look(), character, hit, dab));
            if brush.mirrors {
                let [from, center] =
                    [dab.from, center].map(|point| point.with_x(2.0 * character.head.center.x - point.x));
                changed.extend(painting.dab(session.look(), character, hit, Dab { from, center, ..dab }));
            }
        }
        for part in changed {
            let png = painting.strokes[&part].picture(brush.ink).map(|picture| images::encode_png(&picture.into()));
            session.drag("Paint", |look| look.set_paint(&character.model.parts[part].name, png.as_deref()));
        }
    }
}

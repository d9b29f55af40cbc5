//! All that is on the screen round the canvas and the character, and the two ways of arranging it.

mod code_view;
mod declaration;
mod dock;
mod graph_tabs;
mod help;
mod looks;
mod menu_bar;
mod node;
mod palette;
mod parameter_row;
mod parameters;
mod parts;
mod scene;
mod setup_card;
mod status;
mod variants;

use std::path::PathBuf;

use eframe::egui::{self, Frame, Panel, Rect, Ui};

use self::code_view::CodeView;
pub use self::dock::{Dock, Pane};
pub use self::help::HelpPage;
use self::looks::Looks;
pub use self::palette::Palette;
use self::parameters::ParameterList;
use crate::character::ModelSource;
use crate::editor::canvas::{Canvas, NodeResults, pixel_card};
use crate::editor::commands::{Command, Preferences, Screen};
use crate::editor::fields::menu_item;
use crate::editor::language::tr;
use crate::editor::preview::{Engine, Preview};
use crate::editor::session::{Selection, Session};
use crate::editor::widgets::rows::corner_card;
use crate::editor::widgets::theme;
use crate::library::Slot;

#[derive(Default)]
pub struct Panels {
    pub dock: Dock,
    pub looks: Looks,
    pub code: CodeView,
    pub palette: Option<Palette>,
    pub help: Option<HelpPage>,
    pub shows_setup: bool,
    /// Whether the Tune screen shows the card about the marked pixel, as the canvas always does.
    pub explains_pixel: bool,
    pub preview_place: PreviewPlace,
    parameters: ParameterList,
    /// What was chosen in the last frame. Choosing a part brings up its tab, as does choosing a node after that.
    seen: (Selection, Option<String>),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum PreviewPlace {
    #[default]
    InPanel,
    WholeWindow,
    SecondWindow,
}

/// What the panels work on.
pub struct Workspace<'a> {
    pub session: &'a mut Session,
    pub canvas: &'a mut Canvas,
    pub preview: &'a mut Preview,
    pub preferences: &'a Preferences,
}

/// Where this frame put the two large views, if it shows them.
#[derive(Clone, Copy, Default)]
pub struct Rooms {
    pub canvas: Option<Rect>,
    /// It is left empty, since the character is drawn last, to show this frame's edits.
    pub preview: Option<Rect>,
}

impl Panels {
    /// For a new document.
    pub fn forget(&mut self) {
        self.code = CodeView::default();
        self.parameters = ParameterList::default();
        self.seen = Default::default();
    }

    /// Whether something is open that takes all input.
    pub fn is_modal(&self) -> bool {
        self.looks.is_open || self.palette.is_some() || self.help.is_some()
    }

    pub fn show(&mut self, ui: &mut Ui, mut workspace: Workspace, recent: &[PathBuf]) -> Rooms {
        let Workspace { session, preview, preferences, .. } = &mut workspace;
        session.slots_on_screen.clear();
        if self.preview_place == PreviewPlace::WholeWindow {
            return Rooms { canvas: None, preview: Some(ui.available_rect_before_wrap()) };
        }
        Panel::top("menus").show(ui, |ui| menu_bar::show(ui, session, preferences, recent));
        let frame = Frame::NONE.inner_margin(egui::Margin::symmetric(10, 4));
        Panel::bottom("status")
            .frame(frame)
            .show(ui, |ui| status::bar(ui, session, preferences.screen, preview.viewport.brush.is_on));
        let rooms = match preferences.screen {
            Screen::Tune => self.tune_screen(ui, &mut workspace),
            Screen::Nodes => self.nodes_screen(ui, &mut workspace),
        };
        self.cards(ui.ctx(), &mut workspace, rooms);
        rooms
    }

    fn tune_screen(&mut self, ui: &mut Ui, Workspace { session, preview, .. }: &mut Workspace) -> Rooms {
        let (frame, width) = (Frame::NONE.inner_margin(8.0), ui.available_width());
        let looks = Panel::left("looks").default_size(250.0).size_range(150.0..=0.3 * width);
        looks.frame(frame).show(ui, |ui| self.looks.column(ui, session, &preview.engine));
        let sliders = Panel::right("sliders").default_size(350.0).size_range(300.0..=0.4 * width);
        sliders.frame(frame).show(ui, |ui| {
            ui.add(egui::Label::new(egui::RichText::new(session.look_title()).heading()).wrap());
            scrolling(ui, "sliders", |ui| self.parameters.show(ui, session, preview.character(), Screen::Tune));
        });
        Rooms { canvas: None, preview: Some(ui.available_rect_before_wrap()) }
    }

    fn nodes_screen(&mut self, ui: &mut Ui, workspace: &mut Workspace) -> Rooms {
        let chosen = (workspace.session.selection.clone(), workspace.session.part.clone());
        let (selection, part) = std::mem::replace(&mut self.seen, chosen.clone());
        let has_new_part = chosen.1.is_some() && part != chosen.1;
        // While values are being set for a part or a role, a click on the character chooses which.
        if has_new_part && !(self.parameters.follows_clicks() && self.dock.is_shown(Pane::Parameters)) {
            self.dock.bring_up(Pane::Parts);
        } else if selection != chosen.0 && !chosen.0.is_empty() {
            self.dock.bring_up(Pane::Node);
        }
        let Workspace { session, canvas, preview, preferences } = workspace;
        let mut rooms = Rooms::default();
        self.dock.set_shown(Pane::Character, self.preview_place == PreviewPlace::InPanel);
        self.dock.show(ui, |ui, pane| match pane {
            Pane::Parameters => {
                padded(ui, pane, |ui| self.parameters.show(ui, session, preview.character(), Screen::Nodes))
            }
            Pane::Node => padded(ui, pane, |ui| node::show(ui, session)),
            Pane::Parts => padded(ui, pane, |ui| match preview.character() {
                Some(character) => parts::show(ui, session, character, &preview.engine.unread, has_new_part),
                None => _ = ui.weak(tr("The model is loading.")),
            }),
            Pane::Scene => padded(ui, pane, |ui| scene::show(ui, session, &mut preview.viewport)),
            Pane::Code => {
                _ = Frame::NONE.fill(theme::WELL).inner_margin(6.0).show(ui, |ui| self.code.show(ui, session))
            }
            Pane::Graph => {
                Frame::NONE.inner_margin(5.0).show(ui, |ui| graph_tabs::show(ui, session));
                ui.add_space(-ui.spacing().item_spacing.y);
                let results =
                    NodeResults { thumbnails: Some(&preview.thumbnails), pixel: preview.pixel.values(session) };
                canvas.show(ui, session, results, preferences.scrolling);
                rooms.canvas = Some(canvas.rect);
            }
            Pane::Character => rooms.preview = Some(ui.max_rect()),
        });
        rooms
    }

    /// Keeps the tabs as they are, though the selection has just changed.
    pub fn ignore_selection(&mut self, session: &Session) {
        self.seen = (session.selection.clone(), session.part.clone());
    }

    /// What floats over the canvas, or over the character where there is no canvas.
    fn cards(&mut self, context: &egui::Context, Workspace { session, preview, .. }: &mut Workspace, rooms: Rooms) {
        let below_toolbar = rooms.preview.map(|room| room.with_min_y(preview.viewport.rect.top().max(room.top())));
        let Some(area) = rooms.canvas.or(below_toolbar) else { return };
        status::problems(context, area, session);
        self.shows_setup &= matches!(ModelSource::of(session.look()), ModelSource::File(_));
        if self.shows_setup
            && preview.engine.loader.fault.is_none()
            && let Some(character) = preview.character()
        {
            let wanted = character.wanted_maps(session.look(), preview.engine.shaders());
            let corner = if rooms.canvas.is_some() { egui::Align2::RIGHT_TOP } else { egui::Align2::LEFT_TOP };
            self.shows_setup = setup_card::show(context, area, corner, session, character, &wanted);
        }
        let Some(mark) = preview.viewport.mark.as_ref().filter(|_| !preview.viewport.brush.is_on) else {
            return self.explains_pixel = false;
        };
        if rooms.canvas.is_none() && !self.explains_pixel {
            let area = area.with_max_y(preview.viewport.rect.bottom().min(area.bottom()));
            return corner_card(context, "why", area, egui::Align2::RIGHT_BOTTOM, |ui| {
                menu_item(ui, session, Command::ExplainPixel)
            });
        }
        let values = preview.pixel.values(session);
        if values.is_none() && !preview.pixel.is_busy() {
            return;
        }
        let base_map =
            preview.character().and_then(|character| character.parts.get(mark.hit.part)?.maps.get(&Slot::BaseColor));
        if !pixel_card(context, area, session, values, base_map.and_then(|map| map.name.rsplit(['/', '\\']).next())) {
            preview.viewport.mark = None;
        }
    }

    /// The windows that take all input.
    pub fn show_modal(&mut self, context: &egui::Context, session: &mut Session, engine: &Engine) {
        if self.looks.is_open {
            self.looks.browser(context, session, engine);
        }
        self.palette.take_if(|palette| !palette.show(context, session));
        self.help.take_if(|page| !page.show(context));
    }
}

fn scrolling(ui: &mut Ui, salt: &str, add: impl FnOnce(&mut Ui)) {
    egui::ScrollArea::vertical().id_salt(salt).auto_shrink(false).show(ui, |ui| {
        ui.set_max_width(ui.available_width() - 6.0);
        add(ui);
    });
}

fn padded(ui: &mut Ui, pane: Pane, add: impl FnOnce(&mut Ui)) {
    Frame::NONE.inner_margin(8.0).show(ui, |ui| scrolling(ui, pane.title(), add));
}

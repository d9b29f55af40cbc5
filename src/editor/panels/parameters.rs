//! The look's named values, in their sections, for the whole character, a role or a part.

use eframe::egui::{self, Ui};
use indexmap::IndexMap;

use super::declaration::{self, Change};
use super::parameter_row::{self, Owner};
use super::{menu_bar, variants};
use crate::character::Character;
use crate::document::{Declaration, Role};
use crate::editor::commands::Screen;
use crate::editor::language::{title_of, tr};
use crate::editor::session::Session;
use crate::editor::widgets::rows::{menu_row, with_icon};
use crate::editor::widgets::search_list::searchable;
use crate::editor::widgets::theme::{self, icon};
use crate::library::{Type, Value};

/// With more parameters than this, sections start closed and can be searched.
const FEW: usize = 20;

#[derive(Default)]
pub struct ParameterList {
    filter: String,
    reach: Reach,
    role: Option<Role>,
    /// The part that `role` last followed.
    followed: Option<String>,
    /// The parameter whose definition is open, and one whose section must open.
    defining: Option<String>,
    moved: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Reach {
    #[default]
    Whole,
    Role,
    Part,
}

impl ParameterList {
    /// Whether a click on the character chooses whom the values are for.
    pub fn follows_clicks(&self) -> bool {
        self.reach != Reach::Whole
    }

    pub fn show(&mut self, ui: &mut Ui, session: &mut Session, character: Option<&Character>, screen: Screen) {
        let mut owner = Owner::Look;
        if session.look().parameters.is_empty() {
            ui.label(theme::dim(tr("Parameters are the values that you and your players can adjust without opening a graph. Right-click any input on a node to promote it.")));
        } else if let Some(character) = character {
            owner = self.choose_owner(ui, session, character);
        }
        ui.horizontal_wrapped(|ui| {
            if !session.look().parameters.is_empty() {
                variants::menu(ui, session);
            }
            menu_bar::pieces_menu(ui, session);
        });
        let is_long = session.look().parameters.len() > FEW;
        if is_long {
            let hint = with_icon(icon::MAGNIFYING_GLASS, "Find a parameter");
            ui.add(egui::TextEdit::singleline(&mut self.filter).hint_text(hint).desired_width(f32::INFINITY));
        } else {
            self.filter.clear();
        }
        let moved = self.moved.take();
        for (place, (title, members)) in self.sections(session).iter().enumerate() {
            let header =
                egui::CollapsingHeader::new(theme::heading(tr(if title.is_empty() { "General" } else { title })));
            let is_wanted = !self.filter.is_empty() || moved.as_ref().is_some_and(|name| members.contains(name));
            let header =
                header.id_salt((title, is_long)).default_open(!is_long || place == 0).open(is_wanted.then_some(true));
            header.show_unindented(ui, |ui| {
                for name in members {
                    let label = parameter_row::show(ui, session, name, &owner);
                    if let Some(label) = label.filter(|_| screen == Screen::Nodes) {
                        self.definition(ui, session, name, label);
                    }
                }
            });
        }
        if screen == Screen::Nodes {
            ui.add_space(8.0);
            self.add_menu(ui, session);
        }
    }

    /// The names of the parameters that the filter lets through.
    fn sections(&self, session: &Session) -> IndexMap<String, Vec<String>> {
        let (words, mut sections) = (searchable(&self.filter), IndexMap::<_, Vec<_>>::new());
        for (name, declared) in &session.look().parameters {
            let text = || searchable(&[&declared.section, tr(&declared.section), name, &title_of(name)].join(" "));
            if words.split_whitespace().all(|word| text().contains(word)) {
                sections.entry(declared.section.clone()).or_default().push(name.clone());
            }
        }
        sections
    }

    fn choose_owner<'a>(&mut self, ui: &mut Ui, session: &mut Session, character: &'a Character) -> Owner<'a> {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (reach, name, help) in [
                (Reach::Whole, "Whole Character", "The sliders change all of the character."),
                (Reach::Role, "One Role", "The sliders change all skin, all hair or another kind of part."),
                (Reach::Part, "One Part", "The sliders change one of the model's materials."),
            ] {
                ui.selectable_value(&mut self.reach, reach, tr(name)).on_hover_text(tr(help));
            }
        });
        let parts = &character.model.parts;
        let chosen = parts.iter().position(|part| Some(&part.name) == session.part.as_ref());
        if self.followed != session.part {
            self.followed = session.part.clone();
            self.role = chosen.map(|index| character.parts[index].role).or(self.role);
        }
        let help = "You can also click it on the character.";
        match self.reach {
            Reach::Role => {
                let is_present =
                    |role: &Role| *role != Role::Hidden && character.parts.iter().any(|part| part.role == *role);
                let roles: Vec<Role> = Role::ALL.into_iter().filter(is_present).collect();
                let role = self.role.filter(is_present).or(roles.first().copied()).unwrap_or(Role::Body);
                self.role = menu_row(ui, "Role", help, role, roles.iter().map(|role| (*role, title_of(role.id()))))
                    .or(Some(role));
                Owner::Role(role)
            }
            Reach::Part if !parts.is_empty() => {
                let (index, names) = (chosen.unwrap_or(0), parts.iter().map(|part| part.name.clone()).enumerate());
                if let Some(index) = menu_row(ui, "Part", help, index, names) {
                    session.part = Some(parts[index].name.clone());
                }
                Owner::Part(&parts[index], character.parts[index].role)
            }
            _ => Owner::Whole(character),
        }
    }

    fn add_menu(&mut self, ui: &mut Ui, session: &mut Session) {
        ui.menu_button(with_icon(icon::PLUS, "Parameter"), |ui| {
            for ty in Type::DECLARABLE {
                if ui.button(title_of(&ty.to_string())).clicked() {
                    let range = (ty == Type::Float).then_some([0.0, 1.0]);
                    let declaration =
                        Declaration { ty, value: Some(Value::zero(ty, &[])), range, ..Declaration::default() };
                    self.defining =
                        Some(session.edit("Add Parameter", |look| look.add_parameter(&ty.to_string(), declaration)));
                    self.moved = self.defining.clone();
                }
            }
        });
    }

    /// A click on a parameter's name opens its name, type and range below it.
    fn definition(&mut self, ui: &mut Ui, session: &mut Session, name: &str, label: egui::Response) {
        let was_open = self.defining.as_deref() == Some(name);
        if label.on_hover_text(tr("Click the name to rename or redefine it.")).clicked() {
            self.defining = if was_open { None } else { Some(name.to_owned()) };
        }
        let Some(declared) = session.look().parameters.get(name).filter(|_| was_open).cloned() else { return };
        let frame = egui::Frame::group(ui.style()).fill(theme::NODE);
        match frame
            .show(ui, |ui| ui.push_id("definition", |ui| declaration::edit(ui, name, &declared, true)).inner)
            .inner
        {
            Some(Change::Rename(new)) if session.look().parameters.contains_key(&new) => {
                session.refuse(format!("There is already a parameter `{new}`. Choose another name."))
            }
            Some(Change::Rename(new)) => {
                session.edit("Rename", |look| look.rename_parameter(name, &new));
                self.defining = Some(new);
            }
            Some(Change::Remove) => session.edit("Remove Parameter", |look| look.remove_parameter(name)),
            Some(Change::Redefine(new)) => {
                self.moved = Some(name.to_owned());
                session.drag("Redefine", |look| look.redefine_parameter(name, *new));
            }
            None => {}
        }
    }
}

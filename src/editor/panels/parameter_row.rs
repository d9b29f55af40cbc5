//! One parameter's row: its value for whoever it is being set for, a reset, and the way to its nodes.

use eframe::egui::{self, Ui};

use crate::character::{Character, Part};
use crate::document::{Look, Role};
use crate::editor::commands::{Command, Place};
use crate::editor::fields;
use crate::editor::language::{message, tr};
use crate::editor::session::Session;
use crate::editor::session::values::Field;
use crate::editor::widgets::rows::{icon_button, row};
use crate::editor::widgets::theme::{self, icon};
use crate::library::{Type, Value};

/// The room of the two small buttons.
const BUTTONS: f32 = 42.0;

/// Whom a value is for.
pub enum Owner<'a> {
    /// The whole character, while its model is loading.
    Look,
    Whole(&'a Character),
    Role(Role),
    Part(&'a Part, Role),
}

impl Owner<'_> {
    fn place(&self, name: &str) -> Place {
        match self {
            Self::Look | Self::Whole(_) => Place::Parameter(name.to_owned()),
            Self::Role(role) => Place::RoleParameter(*role, name.to_owned()),
            Self::Part(part, _) => Place::PartParameter(part.name.clone(), name.to_owned()),
        }
    }

    /// The value that it has in place of the look's.
    fn value(&self, look: &Look, name: &str) -> Option<Value> {
        match self {
            Self::Look | Self::Whole(_) => None,
            Self::Role(role) => look.roles.get(role)?.parameters.get(name).cloned(),
            Self::Part(part, _) => part.settings_in(look).parameters.remove(name),
        }
    }

    fn can_reset(&self, look: &Look, name: &str) -> bool {
        match self {
            Self::Look | Self::Whole(_) => look.parameters[name].original.is_some(),
            Self::Role(_) => self.value(look, name).is_some(),
            Self::Part(part, _) => look.parts.get(&part.name).is_some_and(|own| own.parameters.contains_key(name)),
        }
    }

    fn reset(&self, look: &mut Look, name: &str) {
        match self {
            Self::Look | Self::Whole(_) => look.reset(name),
            Self::Role(role) => look.edit_role(*role, |own| drop(own.remove(name))),
            Self::Part(part, _) => look.edit_part(&part.name, |own| drop(own.parameters.remove(name))),
        }
    }

    /// Whether some parts would not follow a change for the whole character.
    fn is_overruled(&self, look: &Look, name: &str) -> bool {
        let Self::Whole(character) = self else { return false };
        let mut from_model = character.model.parts.iter().flat_map(|part| &part.values);
        look.roles.values().any(|own| own.parameters.contains_key(name))
            || look.parts.values().any(|own| own.parameters.contains_key(name))
            || from_model.any(|own| own.parameter == name && own.applies_to(look))
    }
}

/// Returns its label, if there is such a parameter.
pub fn show(ui: &mut Ui, session: &mut Session, name: &str, owner: &Owner) -> Option<egui::Response> {
    let (look, declared) = (session.look(), session.look().parameters.get(name)?);
    let mut field = Field::declared(owner.place(name), name, declared);
    field.value = owner.value(look, name).or(field.value);
    let can_reset = owner.can_reset(look, name);
    // Under the heading "Rim", "Rim Width" needs only its second word.
    let full_title = tr(&field.socket.title).to_owned();
    let mut title = full_title.strip_prefix(&format!("{} ", declared.section)).unwrap_or(&full_title).to_owned();
    let is_overruled = owner.is_overruled(look, name);
    if is_overruled {
        title = format!("{title} {}", icon::ASTERISK_SIMPLE);
    }
    let title = egui::RichText::new(title).color(if can_reset { theme::ACCENT } else { theme::TEXT });
    let (mut label, ()) = row(ui, title, &field.socket.help, |ui| {
        ui.push_id(&field.place, |ui| {
            ui.set_width(ui.available_width() - BUTTONS);
            fields::compact(ui, session, &field);
            // A white swatch would be read as white shade.
            if field.ty == Type::Color && field.socket.help.starts_with("Tints") && field.components()[..3] == [1.0; 3]
            {
                let font = egui::FontId::proportional(12.0);
                ui.painter().text(
                    ui.min_rect().center(),
                    egui::Align2::CENTER_CENTER,
                    tr("No tint"),
                    font,
                    theme::FILL,
                );
            }
        });
        ui.spacing_mut().item_spacing.x = 0.0;
        if !can_reset {
            ui.allocate_space(egui::vec2(18.0, 0.0));
        } else if icon_button(ui, icon::ARROW_COUNTER_CLOCKWISE, theme::TEXT, &message(&format!("Reset {full_title}")))
        {
            session.edit("Reset", |look| owner.reset(look, name));
        }
        if icon_button(
            ui,
            icon::TREE_STRUCTURE,
            theme::DIM,
            &message(&format!("Show the nodes that read {full_title}")),
        ) {
            let role = if let Owner::Role(role) | Owner::Part(_, role) = owner { Some(*role) } else { None };
            session.commands.push(Command::ShowParameter(name.to_owned(), role));
        }
    });
    if is_overruled {
        label = label.on_hover_text(tr("Some parts or roles have their own value, which this does not change."));
    }
    Some(label)
}

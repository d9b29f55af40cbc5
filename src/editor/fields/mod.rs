//! Editors for values, shared by the canvas and the inspector.

pub mod slot;
mod texture;

use eframe::egui::{self, Ui};

use crate::document::{Declaration, End};
use crate::editor::commands::{Command, Place, shortcuts};
use crate::editor::language::{message, option_title, title_of, tr};
use crate::editor::session::Session;
use crate::editor::session::values::Field;
use crate::editor::widgets::color::{color_button, picker};
use crate::editor::widgets::number::number;
use crate::editor::widgets::rows::{row, with_icon};
use crate::editor::widgets::theme::{self, icon};
use crate::library::{Socket, Type, Value};

/// A menu row, with the command's shortcut.
pub fn menu_item(ui: &mut Ui, session: &mut Session, command: impl Into<Command>) {
    let command = command.into();
    let title = match (&command, session.document.undo_label(), session.document.redo_label()) {
        (Command::Undo, Some(step), _) => message(&format!("Undo {}", tr(step))),
        (Command::Redo, _, Some(step)) => message(&format!("Redo {}", tr(step))),
        _ => command.title(),
    };
    let mut button = egui::Button::new(title);
    let shortcut = shortcuts::text_of(ui.ctx(), &command);
    if !shortcut.is_empty() {
        button = button.shortcut_text(shortcut);
    }
    if ui.add_enabled(command.is_available(session), button).clicked() {
        session.commands.push(command);
    }
}

/// A whole row for a field. Returns its label, for a context menu.
pub fn labelled(
    ui: &mut Ui,
    session: &mut Session,
    label: impl Into<egui::WidgetText>,
    field: &Field,
) -> egui::Response {
    let label = row(ui, label, &field.socket.help, |ui| ui.push_id(&field.place, |ui| compact(ui, session, field))).0;
    if field.ty == Type::Text {
        ui.push_id(&field.place, |ui| full(ui, session, field));
    }
    label
}

/// One line that fills the width. Larger editors open from it.
pub fn compact(ui: &mut Ui, session: &mut Session, field: &Field) {
    let mut components = field.components();
    let width = ui.available_width();
    let changed = match (field.ty, &field.value) {
        (_, None) => {
            let button = egui::Button::new(theme::dim(field.automatic_name())).min_size(egui::vec2(width, 0.0));
            components = [1.0; 4];
            ui.add(button).on_hover_text(tr("Click to use a fixed value instead")).clicked()
        }
        (Type::Text, _) => false,
        (Type::Texture, _) => return texture::button(ui, session, field),
        (Type::Bool, _) => {
            let mut on = components[0] != 0.0;
            components[0] = f32::from(!on);
            ui.add(egui::Checkbox::without_text(&mut on)).changed()
        }
        (Type::Enum, _) => {
            let current = field
                .socket
                .options
                .get(components[0] as usize)
                .map_or_else(String::new, |option| option_title(option));
            let menu =
                egui::ComboBox::from_id_salt("options").selected_text(current).width(width).height(400.0).truncate();
            menu.show_ui(ui, |ui| options(ui, field, &mut components)).inner == Some(true)
        }
        (Type::Color, _) => color_button(ui, components.first_chunk_mut().expect("three of four"), true),
        (ty, _) => {
            let each = (width - ui.spacing().item_spacing.x * (ty.width() - 1) as f32) / ty.width() as f32;
            let axes = components[..ty.width()].iter_mut().enumerate();
            axes.map(|(axis, component)| {
                ui.push_id(axis, |ui| {
                    number(ui, component, tr(&field.socket.title), field.socket.range, ty == Type::Int, each)
                })
                .inner
            })
            .filter(|changed| *changed)
            .count()
                > 0
        }
    };
    if changed {
        session.set(&field.place, field.with_components(components));
    }
}

/// The editor that opens from a value on a node. Returns whether a choice has been made that should close it.
pub fn full(ui: &mut Ui, session: &mut Session, field: &Field) -> bool {
    let mut components = field.components();
    let changed = match (field.ty, &field.value) {
        (Type::Color, Some(_)) => picker(ui, components.first_chunk_mut().expect("three of four"), true),
        (Type::Enum, Some(_)) => {
            ui.with_layout(egui::Layout::top_down_justified(egui::Align::Min), |ui| options(ui, field, &mut components))
                .inner
        }
        (Type::Texture, _) => {
            texture::editor(ui, session, field);
            false
        }
        (Type::Text, Some(Value::Text(text))) => {
            let mut text = text.clone();
            let edit = egui::TextEdit::multiline(&mut text).id_salt("code").code_editor();
            if ui.add(edit.desired_width(f32::INFINITY).desired_rows(6)).changed() {
                session.set(&field.place, Value::Text(text));
            }
            false
        }
        _ => {
            ui.horizontal(|ui| compact(ui, session, field));
            false
        }
    };
    if changed {
        session.set(&field.place, field.with_components(components));
    }
    changed && field.ty == Type::Enum
}

fn options(ui: &mut Ui, field: &Field, components: &mut [f32; 4]) -> bool {
    let rows = (0..)
        .zip(&field.socket.options)
        .map(|(index, option): (u16, _)| ui.selectable_value(&mut components[0], index.into(), option_title(option)));
    rows.filter(egui::Response::clicked).count() > 0
}

/// The context menu of a node's input.
pub fn input_menu(ui: &mut Ui, session: &mut Session, input: &End, socket: &Socket) {
    let (field, scope) = (session.field(input.node, socket), session.scope().clone());
    let is_wired = session.graph().source_of(input).is_some();
    if !socket.setting
        && !is_wired
        && matches!(field.place, Place::Input(..))
        && ui.button(tr("Promote to Parameter")).clicked()
    {
        let catalog = session.catalog.clone();
        let name = session.edit("Promote", |look| {
            catalog.graph_mut(look, &scope).is_some().then(|| look.promote(&scope, input, socket, field.ty)).flatten()
        });
        name.inspect(|name| {
            session.tell(format!("“{}” is now a parameter. Rename it under Parameters.", title_of(name)))
        });
    }
    if let (Place::Parameter(_), Some(value)) = (&field.place, &field.value)
        && !socket.setting
        && ui
            .button(tr("Unlink from Parameter"))
            .on_hover_text(tr("The input keeps the value that it has now."))
            .clicked()
    {
        session.edit_graph("Unlink", |graph| graph.set(input, value.clone()));
    }
    let fits = |(_, declared): &(&String, &Declaration)| !socket.setting && declared.ty.feeds(socket.ty);
    let fitting: Vec<String> = session.look().parameters.iter().filter(fits).map(|(name, _)| name.clone()).collect();
    if !fitting.is_empty() {
        ui.menu_button(tr("Use Parameter"), |ui| {
            egui::ScrollArea::vertical().max_height(400.0).show(ui, |ui| {
                if let Some(name) = fitting.into_iter().filter(|name| ui.button(title_of(name)).clicked()).last() {
                    session.edit_graph("Use Parameter", |graph| graph.set(input, Value::Parameter(name)));
                }
            });
        });
    }
    if socket.ty == Type::Generic && !is_wired {
        ui.menu_button(tr("Value Type"), |ui| {
            for ty in [Type::Float, Type::Color, Type::Vec2, Type::Vec3, Type::Vec4] {
                if ui.selectable_label(field.ty == ty, title_of(&ty.to_string())).clicked() {
                    let value =
                        Field { ty, socket: socket.clone(), ..field.clone() }.with_components(field.components());
                    session.edit_graph("Change Type", |graph| graph.set(input, value));
                }
            }
        });
    }
    let is_set = is_wired || session.graph()[input.node].values.contains_key(&input.socket);
    if ui
        .add_enabled(is_set, egui::Button::new(tr(if is_wired { "Remove Wire" } else { "Reset to Default" })))
        .clicked()
    {
        session.edit_graph("Reset", |graph| graph.clear(input));
    }
}

/// A field's label: a parameter's name stands out.
pub fn label_of(field: &Field) -> (String, egui::Color32) {
    match field.place {
        Place::Parameter(_) => (with_icon(icon::DIAMOND, &field.socket.title), theme::ACCENT),
        _ => (tr(&field.socket.title).to_owned(), theme::TEXT),
    }
}

//! Editors for values, shared by the canvas and the inspector.

mod color;
mod draft;
mod gradient;
mod number;
pub mod slot;
mod texture;

use std::path::Path;

use eframe::egui::{self, Ui};

pub use color::color_button;
pub use draft::text_on_leave;
pub use gradient::paint_ramp;
pub use number::{format_number, number, parse_number, select_all, slide};

use super::session::Session;
use super::theme::{self, icon};
use crate::document::{Declaration, End, Look, NodeIndex, Scope};
use crate::library::{Fallback, Kind, Slot, Socket, TextureRef, TextureSource, Type, Value};
use crate::util::{color as srgb, names};

/// Where in a look a value lives.
#[derive(Clone, Debug, PartialEq, Hash)]
pub enum Place {
    Input(Scope, End),
    Parameter(String),
    /// A part's name and a parameter's.
    PartParameter(String, String),
    /// A group's name and its input's.
    GroupDefault(String, String),
    /// These three hold only files. Relinking a texture fills several parts' slots at once.
    PartMaps(Vec<(String, Slot)>),
    Environment,
    Lut,
}

/// A value as it is offered for editing.
#[derive(Clone)]
pub struct Field {
    pub place: Place,
    pub socket: Socket,
    pub ty: Type,
    /// None where the socket falls back on an expression.
    pub value: Option<Value>,
}

impl Field {
    pub fn declared(place: Place, name: &str, declared: &Declaration) -> Self {
        let socket = declared.socket(name).unwrap_or_else(|_| declared.bare_socket(name));
        let value = if let Fallback::Value(value) = &socket.fallback { Some(value.clone()) } else { None };
        Self { place, socket, ty: declared.ty, value }
    }

    pub fn components(&self) -> [f32; 4] {
        self.value.as_ref().and_then(|value| value.components(self.ty, &self.socket.options).ok()).unwrap_or_default()
    }

    pub fn with_components(&self, components: [f32; 4]) -> Value {
        let [r, g, b, _] = components;
        // Only hex tells a generic socket that three numbers are a colour.
        if self.socket.ty == Type::Generic && self.ty == Type::Color && r.max(g).max(b) <= 1.0 {
            return Value::Text(srgb::to_hex([r, g, b]));
        }
        Value::from_components(self.ty, components, &self.socket.options)
    }

    /// What an expression default is called on a node: `geometry.normal` is "normal".
    pub fn automatic_name(&self) -> &str {
        match &self.socket.fallback {
            _ if self.socket.inherits => "as Surface",
            Fallback::Expression { text, .. } if text.starts_with("light.") => "main light",
            Fallback::Expression { text, .. } if text.starts_with("part") => "material",
            Fallback::Expression { text, .. } if text.starts_with("geometry.") => "surface",
            _ => "automatic",
        }
    }
}

impl Session {
    /// What editing an unwired input changes: its own value, or the parameter that it reads.
    pub fn field(&self, index: NodeIndex, socket: &Socket) -> Field {
        let (node, checked) = (&self.graph()[index], self.checked_graph().node(index));
        let own = node.values.get(&socket.id);
        let name = match own {
            Some(Value::Parameter(name)) => Some(name),
            Some(Value::Text(name)) if checked.is_some_and(|node| matches!(node.signature.kind, Kind::Parameter)) => {
                Some(name)
            }
            _ => None,
        };
        if let Some((name, declared)) = name.and_then(|name| self.look().parameters.get_key_value(name)) {
            return Field::declared(Place::Parameter(name.clone()), name, declared);
        }
        let value = own.or(if let Fallback::Value(value) = &socket.fallback { Some(value) } else { None });
        let in_colors = checked.is_some_and(|node| node.width == Type::Color) && socket.range.is_none();
        let ty = match (socket.ty, value.map_or(Type::Float, Value::natural_type)) {
            (Type::Generic, Type::Vec3) if in_colors => Type::Color,
            (Type::Generic, _) if in_colors && own.is_none() => Type::Color,
            (Type::Generic | Type::Any, natural) => natural,
            (ty, _) => ty,
        };
        Field {
            place: Place::Input(self.scope().clone(), End::new(index, &socket.id)),
            socket: socket.clone(),
            ty,
            value: value.cloned(),
        }
    }

    pub fn set_image(&mut self, place: &Place, path: &Path) {
        self.set(place, TextureRef::from(TextureSource::File(path.to_string_lossy().into_owned())).into());
    }

    /// Part of the current gesture's undo step.
    pub fn set(&mut self, place: &Place, value: Value) {
        let catalog = self.catalog.clone();
        let path = match &value {
            Value::Texture(texture) => {
                if let TextureSource::File(path) = &texture.source {
                    Some(path.clone())
                } else {
                    None
                }
            }
            _ => None,
        };
        let label = if matches!(place, Place::PartMaps(_)) { "Change Map" } else { "Change Value" };
        self.drag(label, |look: &mut Look| {
            match place {
                Place::Input(scope, input) => {
                    catalog.graph_mut(look, scope).filter(|graph| graph.get(input.node).is_some())?.set(input, value)
                }
                Place::Parameter(name) => look.parameters.get_mut(name)?.value = Some(value),
                Place::PartParameter(part, name) => {
                    look.edit_part(part, |own| drop(own.parameters.insert(name.clone(), value)))
                }
                Place::GroupDefault(group, name) => look.group_mut(group)?.inputs.get_mut(name)?.value = Some(value),
                Place::PartMaps(slots) => {
                    for (part, slot) in slots {
                        look.edit_part(part, |own| {
                            own.maps.extend(path.clone().map(|path| (slot.id().to_owned(), path)))
                        });
                    }
                }
                Place::Environment => look.lighting.environment = path,
                Place::Lut => look.picture.grade.lut = path,
            }
            Some(())
        });
    }
}

/// A label and, beside it, whatever `add` adds.
pub fn row<R>(
    ui: &mut Ui,
    label: impl Into<egui::WidgetText>,
    help: &str,
    add: impl FnOnce(&mut Ui) -> R,
) -> (egui::Response, R) {
    let layout = egui::Layout::left_to_right(egui::Align::Center);
    let both = ui.horizontal(|ui| {
        let size = egui::vec2((0.5 * ui.available_width()).floor(), ui.spacing().interact_size.y);
        let label = ui.allocate_ui_with_layout(size, layout, |ui| {
            ui.set_min_size(size);
            ui.add(egui::Label::new(label).truncate().sense(egui::Sense::click()))
        });
        (if help.is_empty() { label.inner } else { label.inner.on_hover_text(help) }, add(ui))
    });
    both.inner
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
            ui.add(button).on_hover_text("Click to use a fixed value instead").clicked()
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
                .map_or_else(String::new, |option| names::title_case(option));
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
                    number(ui, component, &field.socket.title, field.socket.range, ty == Type::Int, each)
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
        (Type::Color, Some(_)) => color::picker(ui, components.first_chunk_mut().expect("three of four"), true),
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
    let rows = (0..).zip(&field.socket.options).map(|(index, option): (u16, _)| {
        ui.selectable_value(&mut components[0], index.into(), names::title_case(option))
    });
    rows.filter(egui::Response::clicked).count() > 0
}

/// The context menu of a node's input.
pub fn input_menu(ui: &mut Ui, session: &mut Session, input: &End, socket: &Socket) {
    let (field, scope) = (session.field(input.node, socket), session.scope().clone());
    let is_wired = session.graph().source_of(input).is_some();
    if !socket.setting
        && !is_wired
        && matches!(field.place, Place::Input(..))
        && ui.button("Promote to Parameter").clicked()
    {
        let catalog = session.catalog.clone();
        let name = session.edit("Promote", |look| {
            catalog.graph_mut(look, &scope).is_some().then(|| look.promote(&scope, input, socket, field.ty)).flatten()
        });
        name.inspect(|name| session.tell(format!("`{name}` is now a parameter. Rename it under Parameters.")));
    }
    let fits = |(_, declared): &(&String, &Declaration)| !socket.setting && declared.ty.feeds(socket.ty);
    let fitting: Vec<String> = session.look().parameters.iter().filter(fits).map(|(name, _)| name.clone()).collect();
    if !fitting.is_empty() {
        ui.menu_button("Use Parameter", |ui| {
            egui::ScrollArea::vertical().max_height(400.0).show(ui, |ui| {
                if let Some(name) =
                    fitting.into_iter().filter(|name| ui.button(names::title_case(name)).clicked()).last()
                {
                    session.edit_graph("Use Parameter", |graph| graph.set(input, Value::Parameter(name)));
                }
            });
        });
    }
    if socket.ty == Type::Generic && !is_wired {
        ui.menu_button("Value Type", |ui| {
            for ty in [Type::Float, Type::Color, Type::Vec2, Type::Vec3, Type::Vec4] {
                if ui.selectable_label(field.ty == ty, names::title_case(&ty.to_string())).clicked() {
                    let value =
                        Field { ty, socket: socket.clone(), ..field.clone() }.with_components(field.components());
                    session.edit_graph("Change Type", |graph| graph.set(input, value));
                }
            }
        });
    }
    let is_set = is_wired || session.graph()[input.node].values.contains_key(&input.socket);
    if ui.add_enabled(is_set, egui::Button::new(if is_wired { "Remove Wire" } else { "Reset to Default" })).clicked() {
        session.edit_graph("Reset", |graph| graph.clear(input));
    }
}

/// A field's label: a parameter's name stands out.
pub fn label_of(field: &Field) -> (String, egui::Color32) {
    match field.place {
        Place::Parameter(_) => (format!("{} {}", icon::DIAMOND, field.socket.title), theme::ACCENT),
        _ => (field.socket.title.clone(), theme::TEXT),
    }
}

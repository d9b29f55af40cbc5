//! Reading and setting the values that the artist edits, wherever in the look they live.

use std::path::Path;

use super::Session;
use crate::document::{Declaration, End, Look, NodeIndex};
use crate::editor::commands::Place;
use crate::editor::language::tr;
use crate::library::{Fallback, Kind, Socket, TextureRef, TextureSource, Type, Value};
use crate::util::color as srgb;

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
            _ if self.socket.inherits => tr("as Surface"),
            Fallback::Expression { text, .. } if text.starts_with("light.") => tr("main light"),
            Fallback::Expression { text, .. } if text.starts_with("part") => tr("material"),
            Fallback::Expression { text, .. } if text.starts_with("geometry.") => tr("surface"),
            _ => tr("automatic"),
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
                Place::Parameter(name) => look.tune(name, value),
                Place::RoleParameter(role, name) => look.edit_role(*role, |own| drop(own.insert(name.clone(), value))),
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

//! A named, typed value that the artist declares: a parameter, or a socket of a group.

use serde::{Deserialize, Serialize};

use super::{Extra, is_default};
use crate::library::{Fallback, Socket, Type, Usage, Value};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(expecting = "an object with a \"type\"")]
pub struct Declaration {
    #[serde(rename = "type")]
    pub ty: Type,
    /// A parameter's value, or the default of a group's input.
    #[serde(default, skip_serializing_if = "is_default")]
    pub value: Option<Value>,
    /// What a parameter was before it was first changed in the editor, and goes back to when it is reset.
    #[serde(default, skip_serializing_if = "is_default")]
    pub original: Option<Value>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub range: Option<[f64; 2]>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub options: Vec<String>,
    /// How an image given to a texture is read, where that should not be left to the node that reads it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub usage: Option<Usage>,
    /// The heading that a parameter is listed under.
    #[serde(default, skip_serializing_if = "is_default")]
    pub section: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub help: String,
    #[serde(flatten)]
    pub extra: Extra,
}

impl Declaration {
    /// A declaration that stands in for `socket`, whose type has been settled as `ty`.
    pub fn like(socket: &Socket, ty: Type) -> Self {
        let value = match &socket.fallback {
            Fallback::Value(value) => value.clone(),
            Fallback::Expression { text, .. } => Value::Text(text.clone()),
        };
        let usage = Some(socket.usage).filter(|usage| ty == Type::Texture && *usage != Usage::default());
        Self {
            ty,
            value: Some(value),
            range: socket.range,
            options: socket.options.clone(),
            usage,
            help: socket.help.clone(),
            ..Self::default()
        }
    }

    pub fn value_or_zero(&self) -> Value {
        self.value.clone().unwrap_or_else(|| Value::zero(self.ty, &self.options))
    }

    /// The socket without its default.
    pub fn bare_socket(&self, id: &str) -> Socket {
        Socket {
            help: self.help.clone(),
            range: self.range.filter(|[low, high]| low < high),
            options: self.options.clone(),
            usage: self.usage.unwrap_or_default(),
            ..Socket::new(id, self.ty)
        }
    }

    pub fn socket(&self, id: &str) -> Result<Socket, String> {
        let mut socket = self.bare_socket(id);
        socket.set_default(self.value_or_zero()).map_err(|message| format!("`{id}`: {message}"))?;
        Ok(socket)
    }

    /// Whether a parameter of this declaration can hold `value`; if not, why.
    pub fn accepts(&self, value: &Value) -> Result<(), String> {
        match self.ty {
            Type::Texture => value.texture().map(drop),
            ty => value.components(ty, &self.options).map(drop),
        }
    }
}

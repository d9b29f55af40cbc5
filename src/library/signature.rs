//! What a node looks like from outside: its sockets and its help.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Code, Type, Unit, Usage, Value};
use crate::util::names;

#[derive(Clone, Debug)]
pub struct Signature {
    pub id: String,
    pub title: String,
    pub category: String,
    pub help: String,
    pub keywords: Vec<String>,
    /// By language code.
    pub translations: BTreeMap<String, Translation>,
    pub inputs: Vec<Socket>,
    pub outputs: Vec<Socket>,
    pub kind: Kind,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Translation {
    pub title: String,
    pub keywords: Vec<String>,
    pub help: String,
}

/// How the compiler treats a node.
#[derive(Clone, Debug)]
pub enum Kind {
    /// A call of the file's WGSL function.
    Function {
        unit: Arc<Unit>,
        returns_struct: bool,
    },
    /// An output node: something drawn.
    Pass(PassKind),
    Group,
    GroupInput,
    GroupOutput,
    /// Hands on its only input.
    Forward,
    Parameter,
    Switch,
    /// Its sockets and function come from its own `code` setting.
    Inline,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum PassKind {
    Surface,
    Outline,
    Overlay,
}

#[derive(Clone, Debug)]
pub struct Socket {
    pub id: String,
    pub title: String,
    pub help: String,
    pub ty: Type,
    pub fallback: Fallback,
    /// The slider's ends. Typed values may lie outside them.
    pub range: Option<[f64; 2]>,
    pub options: Vec<String>,
    pub usage: Usage,
    /// A setting is chosen, never wired.
    pub setting: bool,
    /// Computed for each vertex instead of each pixel. Only output nodes have such inputs.
    pub vertex: bool,
    /// Left alone, it takes whatever the graph's Surface has in its input of the same name.
    pub inherits: bool,
}

/// What an input reads when it has neither a wire nor a value.
#[derive(Clone, Debug)]
pub enum Fallback {
    Value(Value),
    Expression { text: String, code: Arc<Code> },
}

impl Socket {
    pub fn new(id: &str, ty: Type) -> Self {
        Self {
            id: id.to_owned(),
            title: names::title_case(id),
            help: String::new(),
            ty,
            fallback: Fallback::Value(Value::zero(ty, &[])),
            range: None,
            options: Vec::new(),
            usage: Usage::default(),
            setting: false,
            vertex: false,
            inherits: false,
        }
    }

    /// Sets the fallback. Text that is neither an option nor a hex colour is a WGSL expression.
    pub fn set_default(&mut self, value: Value) -> Result<(), String> {
        self.fallback = match (value, self.ty) {
            (value @ Value::Text(_), Type::Text) => Fallback::Value(value),
            (value, Type::Texture) => Fallback::Value(Value::Texture(value.texture()?.clone())),
            (value @ Value::Number(_), Type::Generic | Type::Any) => Fallback::Value(value),
            (_, Type::Generic | Type::Any) => return Err("The default of a generic socket is one number.".to_owned()),
            (Value::Text(text), ty) if ty != Type::Enum && !text.starts_with('#') => {
                Fallback::Expression { code: Arc::new(Code::expression(&text)?), text }
            }
            (value, ty) => value.components(ty, &self.options).map(|_| Fallback::Value(value))?,
        };
        Ok(())
    }
}

impl Signature {
    pub fn input(&self, id: &str) -> Option<usize> {
        self.inputs.iter().position(|socket| socket.id == id)
    }

    /// A wire that names no output takes the first.
    pub fn output(&self, id: &str) -> Option<usize> {
        self.outputs.iter().position(|socket| socket.id == id || id.is_empty())
    }

    #[cfg(feature = "internals")]
    pub fn is_generic(&self) -> bool {
        self.inputs.iter().any(|socket| socket.ty == Type::Generic)
    }
}

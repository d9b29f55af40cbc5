//! Where in a look a value lives.

use crate::document::{End, Role, Scope};
use crate::library::Slot;

#[derive(Clone, Debug, PartialEq, Hash)]
pub enum Place {
    Input(Scope, End),
    Parameter(String),
    RoleParameter(Role, String),
    /// A part's name and a parameter's.
    PartParameter(String, String),
    /// A group's name and its input's.
    GroupDefault(String, String),
    /// These three hold only files. Relinking a texture fills several parts' slots at once.
    PartMaps(Vec<(String, Slot)>),
    Environment,
    Lut,
}

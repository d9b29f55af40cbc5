//! Edits of a look's parameters, which reach into every graph that reads them.

use super::{Declaration, End, Look, Node, Scope};
use crate::library::{Socket, Type, Value};
use crate::util::names;

impl Node {
    /// The names of the parameters that this node reads.
    pub fn parameters(&self) -> impl Iterator<Item = &str> {
        let bound = self
            .values
            .values()
            .filter_map(|value| if let Value::Parameter(name) = value { Some(&**name) } else { None });
        bound.chain(self.text("name").filter(|_| self.kind == "parameter"))
    }

    pub(super) fn rename_parameter(&mut self, old: &str, new: &str) {
        let is_parameter_node = self.kind == "parameter";
        for value in self.values.values_mut() {
            match value {
                Value::Parameter(name) if name == old => new.clone_into(name),
                Value::Text(name) if name == old && is_parameter_node => new.clone_into(name),
                _ => {}
            }
        }
    }
}

impl Look {
    pub fn parameter(&self, name: &str) -> Result<&Declaration, String> {
        self.parameters.get(name).ok_or_else(|| {
            format!(
                "The look has no parameter `{name}`. {}",
                names::suggest(name, self.parameters.keys().map(String::as_str))
            )
        })
    }

    /// Sets a parameter from text such as `0.5`, `1,0,0`, `#ff8800`, `true`, an option or an image's path.
    pub fn set_parameter_from_text(&mut self, name: &str, text: &str) -> Result<(), String> {
        let parameter = self.parameter(name)?;
        let json = serde_json::from_str(text).or_else(|_| serde_json::from_str(&format!("[{text}]")));
        let value = match (json, parameter.ty) {
            (Ok(Value::Number(number)), Type::Bool) if number == 0.0 || number == 1.0 => Value::Bool(number == 1.0),
            (Ok(value), _) => value,
            (Err(_), Type::Texture) => serde_json::json!({ "file": crate::util::files::tidy(text.as_ref()) }).into(),
            (Err(_), _) => Value::Text(text.to_owned()),
        };
        parameter.accepts(&value).map_err(|message| format!("Parameter `{name}`: {message}"))?;
        self.parameters[name].value = Some(value);
        Ok(())
    }

    /// Adds a parameter and returns its name, which is numbered if `wanted` is taken.
    pub fn add_parameter(&mut self, wanted: &str, declaration: Declaration) -> String {
        let name = names::unique(wanted, |name| self.parameters.contains_key(name));
        self.parameters.insert(name.clone(), declaration);
        name
    }

    /// Turns an input's value into a new parameter that the input reads.
    pub fn promote(&mut self, scope: &Scope, input: &End, socket: &Socket, ty: Type) -> Option<String> {
        let mut declaration = Declaration::like(socket, ty);
        let current = self.graph(scope)?.get(input.node)?.values.get(&input.socket).cloned();
        declaration.value = current.or(declaration.value.take()).filter(|value| declaration.accepts(value).is_ok());
        let node = self.graph(scope)?.get(input.node)?;
        // "Value" or "B" says nothing once it stands in a list.
        let owner = if node.label.is_empty() { &node.kind } else { &node.label };
        let wanted = match &*socket.title {
            "Value" if node.label.is_empty() => format!("{owner} value"),
            "Value" => owner.clone(),
            title if title.len() == 1 || title == "Color" || title == "Colour" => format!("{owner} {title}"),
            title => title.to_owned(),
        };
        let name = self.add_parameter(&wanted.to_lowercase().replace(' ', "_"), declaration);
        self.graph_mut(scope)?.set(input, Value::Parameter(name.clone()));
        Some(name)
    }

    /// Does nothing when the new name is empty or taken.
    pub fn rename_parameter(&mut self, old: &str, new: &str) {
        if new.is_empty() || self.parameters.contains_key(new) {
            return;
        }
        let Some((index, _, declaration)) = self.parameters.shift_remove_full(old) else { return };
        self.parameters.shift_insert(index, new.to_owned(), declaration);
        self.all_graphs_mut().flat_map(|graph| graph.nodes_mut()).for_each(|node| node.rename_parameter(old, new));
        self.edit_value_sets(|values| {
            if let Some(value) = values.remove(old) {
                values.insert(new.to_owned(), value);
            }
        });
    }

    /// Changes a parameter's type, range or help. Parts lose their own values where those no longer fit.
    pub fn redefine_parameter(&mut self, name: &str, mut declaration: Declaration) {
        self.edit_value_sets(|values| values.retain(|key, value| key != name || declaration.accepts(value).is_ok()));
        declaration.original = declaration.original.take().filter(|value| declaration.accepts(value).is_ok());
        self.parameters.insert(name.to_owned(), declaration);
    }

    /// Every input that read the parameter keeps its value, so the picture stays as it is.
    pub fn remove_parameter(&mut self, name: &str) {
        let Some(declaration) = self.parameters.shift_remove(name) else { return };
        let kept = declaration.value_or_zero();
        for graph in self.all_graphs_mut() {
            let readers = graph.nodes().filter(|(_, node)| node.kind == "parameter" && node.text("name") == Some(name));
            for reader in readers.map(|(index, _)| index).collect::<Vec<_>>() {
                let targets: Vec<End> =
                    graph.outgoing(reader).map(|(node, wire)| End::new(node, &wire.input)).collect();
                targets.iter().for_each(|target| graph.set(target, kept.clone()));
                graph.remove(reader);
            }
        }
        self.visit_values(|value| {
            if matches!(value, Value::Parameter(read) if read == name) {
                *value = kept.clone();
            }
        });
        self.edit_value_sets(|values| drop(values.remove(name)));
    }
}

//! Named sets of parameter values, and the edits that choose whom a value is for.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Extra, Look, Role, is_default};
use crate::library::Value;

type Values = BTreeMap<String, Value>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Variant {
    pub parameters: Values,
    #[serde(skip_serializing_if = "is_default")]
    pub roles: BTreeMap<Role, Values>,
    #[serde(skip_serializing_if = "is_default")]
    pub parts: BTreeMap<String, Values>,
    #[serde(flatten)]
    pub extra: Extra,
}

impl Look {
    /// Changes a parameter, and keeps what it was at first.
    pub fn tune(&mut self, name: &str, value: Value) {
        let Some(declared) = self.parameters.get_mut(name) else { return };
        let original = declared.original.take().unwrap_or_else(|| declared.value_or_zero());
        declared.original = Some(original).filter(|original| *original != value);
        declared.value = Some(value);
    }

    pub fn reset(&mut self, name: &str) {
        if let Some(original) = self.parameters.get(name).and_then(|declared| declared.original.clone()) {
            self.tune(name, original);
        }
    }

    /// Changes one role's values, and forgets the role once it has none.
    pub fn edit_role(&mut self, role: Role, edit: impl FnOnce(&mut Values)) {
        edit(&mut self.roles.entry(role).or_default().parameters);
        self.roles.retain(|_, settings| !is_default(settings));
    }

    /// The values as they are now.
    pub fn current_variant(&self) -> Variant {
        let parts = self.parts.iter().filter(|(_, part)| !part.parameters.is_empty());
        Variant {
            parameters: self
                .parameters
                .iter()
                .map(|(name, declared)| (name.clone(), declared.value_or_zero()))
                .collect(),
            roles: self.roles.iter().map(|(role, own)| (*role, own.parameters.clone())).collect(),
            parts: parts.map(|(name, part)| (name.clone(), part.parameters.clone())).collect(),
            extra: Extra::new(),
        }
    }

    /// A value that fits no parameter is passed over.
    pub fn apply_variant(&mut self, variant: &Variant) {
        let fitting = |look: &Self, values: Option<&Values>| -> Values {
            let mut values = values.cloned().unwrap_or_default();
            values.retain(|name, value| look.parameters.get(name).is_some_and(|own| own.accepts(value).is_ok()));
            values
        };
        for (name, value) in fitting(self, Some(&variant.parameters)) {
            self.tune(&name, value);
        }
        for role in Role::ALL {
            let values = fitting(self, variant.roles.get(&role));
            self.edit_role(role, |own| *own = values);
        }
        for part in self.parts.keys().chain(variant.parts.keys()).cloned().collect::<Vec<_>>() {
            let values = fitting(self, variant.parts.get(&part));
            self.edit_part(&part, |own| own.parameters = values);
        }
    }

    /// Calls `edit` with each set of values by parameter name: those of the parts, the roles and the variants.
    pub(super) fn edit_value_sets(&mut self, mut edit: impl FnMut(&mut Values)) {
        self.parts.values_mut().for_each(|part| edit(&mut part.parameters));
        self.parts.retain(|_, part| !is_default(part));
        self.roles.values_mut().for_each(|role| edit(&mut role.parameters));
        self.roles.retain(|_, role| !is_default(role));
        for variant in self.variants.values_mut() {
            edit(&mut variant.parameters);
            variant.roles.values_mut().chain(variant.parts.values_mut()).for_each(&mut edit);
        }
    }
}

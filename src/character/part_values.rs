//! The parameter values that come with a model, and how they combine with a look's own.
//!
//! A model's value stands in for a bundled look's starting value. So it gives way as soon as the artist changes that
//! parameter, and it never reaches another look's parameter that only has the same name.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use super::setup::conventions::GAMES;
use super::{Map, Part};
use crate::document::presets::Preset;
use crate::document::{Look, PartSettings, Role};
use crate::library::Value;

type StartingValues = LazyLock<HashMap<String, Value>, Box<dyn FnOnce() -> HashMap<String, Value> + Send>>;

/// By the name of each game's look, which is read only if a model has values for it.
static STARTING_VALUES: LazyLock<HashMap<&str, Arc<StartingValues>>> = LazyLock::new(|| {
    let lazily = |name: &'static str| -> StartingValues {
        LazyLock::new(Box::new(move || {
            let look = Preset::bundled(name).look().unwrap_or_default();
            look.parameters.into_iter().map(|(name, declared)| (name, declared.value_or_zero())).collect()
        }))
    };
    GAMES.games.iter().map(|game| (&*game.look, Arc::new(lazily(&game.look)))).collect()
});

#[derive(Clone, Debug)]
pub struct PartValue {
    pub parameter: String,
    pub value: Value,
    starting_value: Value,
    look_sign: &'static str,
}

impl PartValue {
    /// None if the bundled look has no such parameter.
    pub fn new(look: &str, parameter: &str, value: Value) -> Option<Self> {
        let starting_value = STARTING_VALUES.get(look)?.get(parameter)?.clone();
        // Unity keeps a switch as a number.
        let value = match (value, &starting_value) {
            (Value::Number(number), Value::Bool(_)) => Value::Bool(number != 0.0),
            (value, _) => value,
        };
        let look_sign = &GAMES.games.iter().find(|game| game.look == look)?.look_sign;
        Some(Self { parameter: parameter.to_owned(), value, starting_value, look_sign })
    }

    pub fn applies_to(&self, look: &Look) -> bool {
        let declared = look.parameters.get(&self.parameter);
        look.parameters.contains_key(self.look_sign)
            && declared.is_some_and(|declared| declared.value_or_zero() == self.starting_value)
    }
}

impl Part {
    /// The look's settings for this part, over those for its role, over the values that came with the model.
    pub fn settings_in(&self, look: &Look) -> PartSettings {
        let mut settings = look.parts.get(&self.name).cloned().unwrap_or_default();
        // A look may have been made when the material was one part.
        if let Some(whole) = self.split_from.as_ref().and_then(|name| look.parts.get(name)) {
            settings.role = settings.role.or(whole.role.filter(|role| *role == Role::Hidden));
            settings.outline = settings.outline.or(whole.outline);
            settings.maps = whole.maps.clone().into_iter().chain(settings.maps).collect();
            settings.parameters = whole.parameters.clone().into_iter().chain(settings.parameters).collect();
        }
        for (name, value) in look.roles.get(&settings.role.unwrap_or(self.role)).iter().flat_map(|own| &own.parameters)
        {
            settings.parameters.entry(name.clone()).or_insert_with(|| value.clone());
        }
        for own in self.values.iter().filter(|own| own.applies_to(look)) {
            settings.parameters.entry(own.parameter.clone()).or_insert_with(|| own.value.clone());
        }
        settings
    }

    /// The model's image for a texture parameter that the artist has not changed.
    pub fn parameter_map(&self, look: &Look, parameter: &str) -> Option<&Map> {
        let map = self.parameter_maps.get(parameter)?;
        let value = look.parameters.get(parameter)?.value_or_zero();
        let is_unchanged = STARTING_VALUES.values().any(|values| values.get(parameter) == Some(&value));
        if is_unchanged && !self.settings_in(look).parameters.contains_key(parameter) { Some(map) } else { None }
    }
}

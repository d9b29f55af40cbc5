//! Opens the look and the model that a command names.

use std::path::Path;
#[cfg(feature = "render")]
use std::sync::Arc;

use super::Outcome;
#[cfg(feature = "render")]
use crate::character::{Character, Model, ModelSource};
#[cfg(feature = "render")]
use crate::document::textures::ImageCache;
use crate::document::{Look, presets};

pub struct Opened {
    pub look: Look,
    /// The file's name without its extension, or the preset's.
    pub name: String,
    /// The model, if it had to be read to choose the look.
    #[cfg(feature = "render")]
    model: Option<Arc<Model>>,
}

impl Opened {
    /// Opens a look with the command line's changes to it.
    pub fn new(look: &Path, model: Option<&Path>, set: &[(String, String)]) -> Outcome<Self> {
        let mut opened = Self {
            look: Look::open(look)?,
            name: look.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            #[cfg(feature = "render")]
            model: None,
        };
        if presets::is_auto(look) {
            presets::DEFAULT.clone_into(&mut opened.name);
            #[cfg(feature = "render")]
            if let Some(model) = model {
                let loaded = Model::load(&ModelSource::from_argument(model), &|_, _| {})?;
                loaded.suggestion().look.clone_into(&mut opened.name);
                opened.look = presets::Preset::bundled(&opened.name).look()?;
                opened.model = Some(Arc::new(loaded));
            }
        }
        for (name, value) in set {
            opened
                .look
                .set_parameter_from_text(name, value)
                .map_err(|message| format!("{}: {message}", look.display()))?;
        }
        if let Some(model) = model {
            opened.look.set_model(model);
        }
        Ok(opened)
    }

    #[cfg(feature = "render")]
    pub fn character(&self, images: &ImageCache) -> Outcome<Character> {
        match &self.model {
            Some(model) => Ok(Character::new(model.clone(), &self.look, images)),
            None => Ok(Character::load(&self.look, images)?),
        }
    }
}

/// Prints what the model lacks, and which of the look's settings find no part in it.
#[cfg(feature = "render")]
pub fn warn_about(character: &Character, look: &Look) {
    for warning in character.warnings().into_iter().chain(character.untextured_warning()) {
        eprintln!("warning: {warning}");
    }
    let parts = || character.model.parts.iter().map(|part| &*part.name);
    let mut unknown: Vec<&str> = look.parts.keys().map(String::as_str).collect();
    unknown.retain(|name| !parts().any(|part| part == *name));
    if !unknown.is_empty() {
        // A look that began as a preset has settings for the bundled character, whatever model it is used on.
        let bundled = Model::bundled_part_names();
        unknown.retain(|name| !bundled.iter().any(|part| part == name));
    }
    if let Some(first) = unknown.first() {
        let suggestion = crate::util::names::suggest(first, parts());
        eprintln!(
            "warning: {} has no part `{}`, so the look's settings for that do nothing. {suggestion}",
            character.model.name,
            unknown.join("`, `")
        );
    }
}

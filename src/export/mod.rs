//! Exports: one file a target. Each makes its files in memory, and [`folder`] puts them on disk together.

mod back_ends;
#[cfg(feature = "render")]
mod engine;
mod folder;
mod hlsl_select;
mod manifest;
#[cfg(feature = "render")]
mod model;
mod preset;
mod reflection;
#[cfg(feature = "render")]
mod translate;
#[cfg(feature = "render")]
mod web;
mod wgsl;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::Path;

pub use preset::portable;

#[cfg(feature = "render")]
use crate::character::{Model, ModelSource};
use crate::compile::{self, Problem, Values};
use crate::document::{Catalog, Look};
use crate::util::names;

/// What an export writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Target {
    /// A shader a graph, their textures and a manifest
    #[default]
    Wgsl,
    /// One look file that needs nothing beside it
    Preset,
    /// A page that shows the model in the look through WebGPU
    Web,
    /// GLSL 4.50 for OpenGL, a file an entry point
    Glsl,
    /// HLSL for shader model 5.1
    Hlsl,
    /// Metal Shading Language 2.1
    Msl,
    /// SPIR-V 1.0 for Vulkan
    Spirv,
    /// The character in its look, for Unity 6 with URP
    Unity,
    /// The character in its look, for Godot 4.5 and later
    Godot,
    /// The character in its look, as a module for three.js
    Three,
}

impl Target {
    pub(crate) fn is_engine(self) -> bool {
        matches!(self, Self::Unity | Self::Godot | Self::Three)
    }

    /// Whether the export holds the model's mesh, which its licence may forbid sharing.
    pub(crate) fn packs_model(self) -> bool {
        self == Self::Web || self.is_engine()
    }
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error("{}", .0.iter().filter(|problem| problem.is_error()).map(Problem::to_string).collect::<Vec<_>>().join("\n"))]
    Faults(Vec<Problem>),
    #[error("{0}")]
    Other(String),
}

impl From<String> for ExportError {
    fn from(message: String) -> Self {
        Self::Other(message)
    }
}

pub struct Export<'a> {
    pub look: &'a Look,
    pub catalog: &'a Catalog,
    /// What the preset's file and the page are called.
    pub name: &'a str,
    pub target: Target,
    pub bake_parameters: bool,
    /// Told of warnings, of what an engine will draw differently, and of a model's licence before the model is packed.
    pub notify: &'a dyn Fn(&str),
}

/// File names, without folders, and their content.
#[derive(Default)]
struct Files(BTreeMap<String, Vec<u8>>);

impl Export<'_> {
    /// Returns the names of the files written.
    pub fn write(&self, folder: &Path) -> Result<Vec<String>, ExportError> {
        let compiled = compile::compile(
            &*self.look_to_compile()?,
            self.catalog,
            if self.bake_parameters { Values::Baked } else { Values::Constant },
        );
        if !compiled.is_ok() {
            return Err(ExportError::Faults(compiled.problems));
        }
        compiled.problems.iter().for_each(|warning| (self.notify)(&format!("warning: {warning}")));
        let files = match self.target {
            Target::Preset => preset::files(self)?,
            #[cfg(feature = "render")]
            Target::Web => web::files(self, &compiled.shaders)?,
            #[cfg(feature = "render")]
            target if target.is_engine() => engine::files(self, &compiled.shaders)?,
            target if target.packs_model() => {
                return Err("This export needs the `render` feature, which reads models.".to_owned().into());
            }
            _ => manifest::files(self, &compiled.shaders)?,
        };
        for backup in folder::write(folder, self.target, &files)? {
            (self.notify)(&format!("note: {backup} keeps the changes that had been made to that file here."));
        }
        Ok(files.0.into_keys().collect())
    }

    /// A parameter that a part has its own value for is never baked, so the model's values must be in the look.
    fn look_to_compile(&self) -> Result<Cow<'_, Look>, ExportError> {
        #[cfg(feature = "render")]
        if self.bake_parameters && self.target != Target::Preset {
            let model = Model::load(&ModelSource::of(self.look), &|_, _| {}).map_err(|error| error.to_string())?;
            let mut look = self.look.clone();
            for part in &model.parts {
                let mut settings = part.settings_in(self.look);
                for (&name, _) in
                    part.parameter_maps.iter().filter(|(name, _)| self.look.parameters.contains_key(**name))
                {
                    settings
                        .parameters
                        .entry(name.to_owned())
                        .or_insert_with(|| self.look.parameters[name].value_or_zero());
                }
                look.edit_part(&part.name, |own| *own = settings);
            }
            return Ok(Cow::Owned(look));
        }
        Ok(Cow::Borrowed(self.look))
    }
}

impl Files {
    /// Adds a file under a name that is safe on every system and still free, and returns that name.
    fn add(&mut self, stem: &str, extension: &str, content: impl Into<Vec<u8>>) -> String {
        let taken =
            |stem: &str| self.0.keys().any(|name| name.to_lowercase() == format!("{stem}.{extension}").to_lowercase());
        let name = format!("{}.{extension}", names::unique(&names::file_stem(stem), taken));
        self.0.insert(name.clone(), content.into());
        name
    }

    /// Adds the file in which an engine keeps its settings for `file`.
    #[cfg(feature = "render")]
    fn add_beside(&mut self, file: &str, extension: &str, content: impl Into<Vec<u8>>) {
        self.0.insert(format!("{file}.{extension}"), content.into());
    }
}

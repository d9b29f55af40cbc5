//! Loading and saving look files.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;

use super::embedded::PREFIX;
use super::{Look, presets};
use crate::library::{TextureSource, Value};
use crate::util::files::{self, FileError};
use crate::util::{json, names};

pub const FORMAT_VERSION: u32 = 1;
const MOST_BYTES: u64 = 256 << 20;

#[derive(Debug, thiserror::Error)]
pub enum LookError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Syntax(#[from] json::SyntaxError),
    #[error(
        "{file}: this look has format version {version}, and this celgraph reads version {FORMAT_VERSION}. Update celgraph to open it."
    )]
    Version { file: String, version: u32 },
    #[error("{file}: {message} Split the look.")]
    TooLarge { file: String, message: String },
    #[error("{name}: there is no such file or preset. {suggestion}")]
    Unknown { name: String, suggestion: String },
}

impl Look {
    pub fn parse(text: &str, file: &str) -> Result<Self, LookError> {
        #[derive(Deserialize)]
        #[serde(expecting = "a look: an object with \"celgraph\" and \"graphs\"")]
        struct Header {
            celgraph: u32,
        }
        // The version comes first: a newer file need not have today's shape.
        match serde_json::from_str(text) {
            Ok(Header { celgraph }) if celgraph != FORMAT_VERSION => {
                Err(LookError::Version { file: file.to_owned(), version: celgraph })
            }
            _ => {
                json::check_size(text.as_bytes())
                    .map_err(|message| LookError::TooLarge { file: file.to_owned(), message })?;
                Ok(json::parse(text, file)?)
            }
        }
    }

    pub fn load(path: &Path) -> Result<Self, LookError> {
        let look = Self::parse(&files::read_text(path, MOST_BYTES)?, &path.to_string_lossy())?;
        Ok(Self { folder: files::tidy(files::folder_of(path)), ..look })
    }

    /// Opens a file, or else the preset of that name.
    pub fn open(file_or_preset: &Path) -> Result<Self, LookError> {
        if file_or_preset.is_file() {
            return Self::load(file_or_preset);
        }
        let (name, presets) = (file_or_preset.to_string_lossy(), presets::all());
        match presets.iter().find(|preset| preset.name == name) {
            Some(preset) => preset.look(),
            // Without a model to go by, the bundled character decides.
            None if presets::is_auto(file_or_preset) => presets::Preset::bundled(presets::DEFAULT).look(),
            None if name.contains(['/', '\\', '.']) => Self::load(file_or_preset),
            None => {
                let suggestion = names::suggest(&name, presets.iter().map(|preset| &*preset.name));
                Err(LookError::Unknown { name: name.into_owned(), suggestion })
            }
        }
    }

    pub fn to_text(&self) -> String {
        json::pretty(&serde_json::json!(self))
    }

    /// Saves with every path made relative to the new file, so that a project folder can move.
    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        let mut moved = self.clone();
        moved.visit_paths(|written| *written = files::relative(&self.locate(written), files::folder_of(path)));
        files::write_atomically(path, moved.to_text().as_bytes())
    }

    /// One sentence for each file that the look names and that is not there.
    pub fn missing_files(&self) -> Vec<String> {
        let mut missing = Vec::new();
        self.clone().visit_paths(|path| {
            let found = self.locate(path);
            // A model may be a folder, or a file in an archive.
            let is_model =
                self.model.as_ref() == Some(path) && (found.is_dir() || found.ancestors().any(Path::is_file));
            if !found.is_file() && !is_model {
                missing.push(format!("`{path}` is missing. Put it back, or choose another file."));
            }
        });
        missing.sort();
        missing.dedup();
        missing
    }

    /// Each image that the look names or carries, once.
    pub fn image_paths(&self) -> BTreeSet<String> {
        let mut paths: BTreeSet<String> = self.embedded.images.keys().map(|name| [PREFIX, name].concat()).collect();
        Self { model: None, pose: Default::default(), ..self.clone() }
            .visit_paths(|path| _ = paths.insert(path.clone()));
        paths
    }

    /// Calls `visit` with each path to a file that the look holds.
    pub fn visit_paths(&mut self, mut visit: impl FnMut(&mut String)) {
        let mut visit = |path: &mut String| {
            if !path.starts_with(PREFIX) {
                visit(path);
            }
        };
        self.model.iter_mut().filter(|model| !matches!(model.as_str(), "sphere" | "quad")).for_each(&mut visit);
        self.pose.motion.file.iter_mut().chain(&mut self.pose.motion.camera).for_each(&mut visit);
        self.lighting.environment.iter_mut().for_each(&mut visit);
        self.picture.grade.lut.iter_mut().for_each(&mut visit);
        self.parts.values_mut().flat_map(|part| part.maps.values_mut()).for_each(&mut visit);
        self.visit_values(|value| {
            if let Value::Texture(texture) = value
                && let TextureSource::File(path) = &mut Arc::make_mut(texture).source
            {
                visit(path);
            }
        });
    }

    pub fn visit_values(&mut self, mut visit: impl FnMut(&mut Value)) {
        self.edit_value_sets(|values| values.values_mut().for_each(&mut visit));
        let group_inputs = self.groups.values_mut().flat_map(|group| Arc::make_mut(group).inputs.values_mut());
        self.parameters
            .values_mut()
            .chain(group_inputs)
            .flat_map(|declared| declared.value.iter_mut().chain(&mut declared.original))
            .for_each(&mut visit);
        self.all_graphs_mut()
            .flat_map(|graph| graph.nodes_mut())
            .flat_map(|node| node.values.values_mut())
            .for_each(visit);
    }
}

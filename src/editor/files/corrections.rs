//! Keeps the roles, outlines and maps that the artist has corrected with their model, whichever look is open.
//!
//! A look holds its own copy, so that it is complete. One small file a model in the user's folder brings the
//! corrections back when that model is next chosen.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::character::ModelSource;
use crate::document::{Look, PartSettings};
use crate::util::{files, json};

const MOST_BYTES: u64 = 4 << 20;

/// By the part's name. Paths are absolute.
type Parts = BTreeMap<String, PartSettings>;

#[derive(Serialize, Deserialize)]
struct Stored {
    model: String,
    parts: Parts,
}

pub struct Corrections {
    folder: Option<PathBuf>,
    /// The last that was seen of each model that this window has shown.
    known: BTreeMap<PathBuf, Parts>,
}

fn model_of(look: &Look) -> Option<PathBuf> {
    if let ModelSource::File(path) = ModelSource::of(look) { Some(path) } else { None }
}

impl Corrections {
    pub fn new(user_folder: Option<&Path>) -> Self {
        Self { folder: user_folder.map(|folder| folder.join("corrections")), known: BTreeMap::new() }
    }

    fn file_for(&self, model: &Path) -> Option<PathBuf> {
        let checksum = crc32fast::hash(model.as_os_str().as_encoded_bytes());
        Some(self.folder.as_ref()?.join(format!("{checksum:08x}.json")))
    }

    fn read(&self, model: &Path) -> Option<Parts> {
        let stored: Stored = serde_json::from_str(&files::read_text(&self.file_for(model)?, MOST_BYTES).ok()?).ok()?;
        if stored.model == model.to_string_lossy() { Some(stored.parts) } else { None }
    }

    /// Adds the corrections of the look's model, where the look has made no choice of its own.
    pub fn apply(&mut self, look: &mut Look) {
        let Some(model) = model_of(look) else { return };
        let parts = self.read(&model).or_else(|| self.known.get(&model).cloned()).unwrap_or_default();
        for (name, part) in &parts {
            look.edit_part(name, |own| {
                own.role = own.role.or(part.role);
                own.outline = own.outline.or(part.outline);
                for (slot, path) in &part.maps {
                    own.maps.entry(slot.clone()).or_insert_with(|| path.clone());
                }
            });
        }
        self.known.insert(model, parts);
    }

    /// For a look that has been opened. What it says of its own model is stored only once the artist changes that.
    pub fn start_from(&mut self, look: &Look) {
        self.known.extend(model_of(look).map(|model| (model, look.corrections())));
    }

    /// Stores the look's corrections, if they have changed.
    pub fn remember(&mut self, look: &Look) -> Result<(), String> {
        let Some(model) = model_of(look) else { return Ok(()) };
        let parts = look.corrections();
        if self.known.insert(model.clone(), parts.clone()).unwrap_or_default() == parts {
            return Ok(());
        }
        let Some(file) = self.file_for(&model) else { return Ok(()) };
        let stored = Stored { model: model.to_string_lossy().into_owned(), parts };
        _ = std::fs::create_dir_all(files::folder_of(&file));
        files::write_atomically(&file, json::pretty(&serde_json::json!(stored)).as_bytes())
            .map_err(|error| error.to_string())
    }
}

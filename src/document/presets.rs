//! The looks that open by name: the bundled ones, and those in the artist's presets folder.

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

use super::{Look, LookError};
use crate::util::files;

static PRESETS: Dir = include_dir!("$CARGO_MANIFEST_DIR/presets");

/// The look that the editor opens on.
pub const DEFAULT: &str = "starrail";
/// Stands for the bundled look that suits the model.
const AUTO: &str = "auto";

#[derive(Clone, Debug, PartialEq)]
pub struct Preset {
    pub name: String,
    /// The artist's own presets have a file.
    pub path: Option<PathBuf>,
}

impl Preset {
    pub fn bundled(name: &str) -> Self {
        Self { name: name.to_owned(), path: None }
    }

    pub fn look(&self) -> Result<Look, LookError> {
        if let Some(path) = &self.path {
            return Look::load(path);
        }
        let file = PRESETS.get_file(format!("{}.celgraph", self.name));
        Look::parse(file.and_then(|file| file.contents_utf8()).unwrap_or_default(), &self.name)
    }
}

/// A file or an artist's own preset of that name comes first.
pub fn is_auto(argument: &Path) -> bool {
    argument == Path::new(AUTO) && !argument.is_file() && all().iter().all(|preset| preset.name != AUTO)
}

pub fn user_folder() -> Option<PathBuf> {
    Some(files::user_folder()?.join("presets"))
}

pub fn all() -> Vec<Preset> {
    let name = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let is_look = |path: &Path| files::extension(path) == "celgraph";
    let bundled =
        PRESETS.files().filter(|file| is_look(file.path())).map(|file| Preset { name: name(file.path()), path: None });
    let own = user_folder().map(|folder| files::walk(&folder, 0)).unwrap_or_default();
    bundled
        .chain(own.into_iter().filter(|path| is_look(path)).map(|path| Preset { name: name(&path), path: Some(path) }))
        .collect()
}

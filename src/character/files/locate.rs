//! From what the artist chose (a file, a folder, an archive or a file in one) to the model's own file.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::archive::{Archive, Source};
use super::{Store, file_name, has_extension};
use crate::character::ModelError;
use crate::util::files::FileError;
use crate::util::images::{self, Image};

/// What a folder or an archive is searched for.
pub const MODEL_EXTENSIONS: [&str; 7] = ["pmx", "pmd", "vrm", "glb", "gltf", "fbx", "obj"];
const DEPTH: usize = 12;
const MOST_LISTED: usize = 20;

/// The store that holds the model, and the model's path in it.
pub fn locate(chosen: &Path) -> Result<(Store, PathBuf), ModelError> {
    if chosen.is_dir() {
        return Store::Disk.with_only_model(chosen);
    }
    let Some(file) = chosen.ancestors().find(|path| path.is_file()) else {
        return Err(FileError::Missing(chosen.to_owned()).to_string().into());
    };
    let unreadable = |error| FileError::Read(file.to_owned(), error).to_string();
    let mut start = Vec::new();
    File::open(file).and_then(|opened| opened.take(4).read_to_end(&mut start)).map_err(unreadable)?;
    if !Archive::is_archive(&start) {
        return Ok((Store::Disk, chosen.to_owned()));
    }
    Store::in_archive(file, Box::new(File::open(file).map_err(unreadable)?), chosen)
}

/// Decodes an image whose path leads through an archive.
pub fn image_in_archive(path: &Path) -> Result<Image, String> {
    let (store, path) = locate(path).map_err(|error| error.to_string())?;
    images::decode(&store.read(&path)?).map_err(|message| format!("{}: {message}", path.display()))
}

impl Store {
    /// Opens the archive at `file`, and finds the model that `chosen` names in it.
    pub fn in_archive(file: &Path, source: Box<dyn Source>, chosen: &Path) -> Result<(Self, PathBuf), ModelError> {
        let archive = Archive::open(file, source).map_err(|message| format!("{}: {message}", file.display()))?;
        let store = Self::Archive(Box::new(archive));
        if store.is_file(chosen) {
            return Ok((store, chosen.to_owned()));
        }
        if chosen != file && store.entries(chosen, 1).is_empty() {
            let remedy = "Open the archive itself to see its models.";
            return Err(format!("{}: the archive has no such file. {remedy}", chosen.display()).into());
        }
        store.with_only_model(chosen)
    }

    fn with_only_model(self, folder: &Path) -> Result<(Self, PathBuf), ModelError> {
        let mut models = self.models_in(folder);
        if models.len() > 1 {
            let mut listed: Vec<String> =
                models.iter().take(MOST_LISTED).map(|path| path.display().to_string()).collect();
            if models.len() > MOST_LISTED {
                listed.push(format!("and {} more", models.len() - MOST_LISTED));
            }
            let (folder, count, listed) = (folder.display(), models.len(), listed.join("\n  "));
            let message = format!("{folder}: it holds {count} models. Choose one by its path:\n  {listed}");
            return Err(ModelError { message, choices: models });
        }
        let remedy = match &self {
            Self::Archive(archive) if archive.holds_archives() => "It holds other archives: unpack it, and open one.",
            _ => "Choose a folder or an archive with a PMX, PMD, VRM, glTF, GLB, FBX or OBJ file.",
        };
        match models.pop() {
            Some(model) => Ok((self, model)),
            None => Err(format!("{}: it holds no model. {remedy}", folder.display()).into()),
        }
    }

    fn models_in(&self, folder: &Path) -> Vec<PathBuf> {
        // Unity's own folders hold the sample models of its packages.
        let assets = folder.join("Assets");
        let is_project = self.is_file(&folder.join("ProjectSettings/ProjectVersion.txt"));
        let mut models = self.walk(if is_project { &assets } else { folder }, DEPTH).files;
        models.retain(|path| has_extension(path, &MODEL_EXTENSIONS));
        // `Ann@Walk.fbx` is Unity's name for a motion of Ann's.
        let is_motion = |path: &PathBuf| has_extension(path, &["fbx"]) && file_name(path).contains('@');
        if !models.iter().all(is_motion) {
            models.retain(|path| !is_motion(path));
        }
        models
    }
}

//! A finished model: Y up, facing +Z, in metres, with its textures loaded and its roles guessed.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use glam::Vec3;

use super::assembly::finish;
use super::folder::{BUNDLED_MODEL, Folder};
use super::{Bounds, Material, Mesh, Vertex, import, shapes, sibling_maps};
use crate::document::{Look, Role};
use crate::library::{Slot, Wrap};
use crate::util::files;
use crate::util::stored_image::StoredImage;

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct ModelError(String);

#[derive(Clone, Debug, Default, PartialEq)]
pub enum ModelSource {
    #[default]
    Bundled,
    Sphere,
    Quad,
    File(PathBuf),
}

#[derive(Debug)]
pub struct Model {
    pub name: String,
    pub format: String,
    /// The terms that the file states.
    pub licence: Option<String>,
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u32; 3]>,
    /// One for each material.
    pub parts: Vec<Part>,
    pub(super) tangent_mesh: OnceLock<Mesh>,
    pub bones: usize,
    /// The head bone's name and place.
    pub head_bone: Option<(String, Vec3)>,
    pub missing: Vec<MissingTexture>,
    /// What was changed or left out on the way in.
    pub notes: Vec<String>,
    /// Every file that was read or looked for, to watch for changes.
    pub files: Vec<PathBuf>,
}

#[derive(Debug)]
pub struct Part {
    pub name: String,
    pub triangles: Range<usize>,
    pub role: Role,
    /// How the role was found: "name", "place", "alpha" or "default".
    pub role_from: &'static str,
    pub material: Material,
    pub maps: BTreeMap<Slot, Map>,
}

#[derive(Clone, Debug)]
pub struct Map {
    pub name: String,
    pub image: Arc<StoredImage>,
    pub wrap: [Wrap; 2],
}

#[derive(Clone, Debug)]
pub struct MissingTexture {
    /// As the model writes it.
    pub path: String,
    pub reason: String,
    pub users: Vec<(String, Slot)>,
}

impl ModelSource {
    pub fn from_argument(argument: &Path) -> Self {
        match argument.to_str() {
            Some("sphere") => Self::Sphere,
            Some("quad") => Self::Quad,
            _ => Self::File(files::tidy(argument)),
        }
    }

    pub fn of(look: &Look) -> Self {
        match look.model.as_deref() {
            None => Self::Bundled,
            Some(name @ ("sphere" | "quad")) => Self::from_argument(name.as_ref()),
            Some(path) => Self::File(files::tidy(&look.locate(path))),
        }
    }

    /// As a look's `model` field.
    pub fn written(&self) -> Option<String> {
        match self {
            Self::Bundled => None,
            Self::Sphere => Some("sphere".to_owned()),
            Self::Quad => Some("quad".to_owned()),
            Self::File(path) => Some(path.to_string_lossy().into_owned()),
        }
    }
}

impl Model {
    /// `progress` is told the share done and what is being worked on.
    pub fn load(source: &ModelSource, progress: &(dyn Fn(f32, &str) + Sync)) -> Result<Self, ModelError> {
        progress(0.0, "Reading the model");
        let (path, folder) = match source {
            ModelSource::File(path) => (&**path, Folder::new(Some(files::folder_of(path)))),
            ModelSource::Bundled => (Path::new(BUNDLED_MODEL), Folder::new(None)),
            ModelSource::Sphere => (Path::new("Sphere"), Folder::new(None)),
            ModelSource::Quad => (Path::new("Quad"), Folder::new(None)),
        };
        let named = |message: String| ModelError(format!("{}: {message}", path.display()));
        let mut imported = match source {
            ModelSource::Sphere => shapes::sphere(),
            ModelSource::Quad => shapes::quad(),
            _ => import::read(&folder.read(path).map_err(ModelError)?, path, &folder).map_err(named)?,
        };
        imported.tidy().map_err(named)?;
        imported.files.extend(folder.is_on_disk().then(|| path.to_owned()));
        if matches!(source, ModelSource::File(_) | ModelSource::Bundled) {
            sibling_maps::attach(&mut imported.parts, &folder);
        }
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        finish(imported, name, &folder, progress).map_err(named)
    }

    /// A model with no files around it.
    #[cfg(feature = "internals")]
    pub fn from_bytes(bytes: &[u8], name: &Path) -> Result<Self, ModelError> {
        let folder = Folder::new(None);
        let mut imported = import::read(bytes, name, &folder).map_err(ModelError)?;
        imported.tidy().map_err(ModelError)?;
        finish(imported, String::new(), &folder, &|_, _| {}).map_err(ModelError)
    }

    /// What to show before the model is packed into something that may be shared.
    pub fn licence_notice(&self) -> String {
        let terms = self.licence.as_deref().map_or("The file states no licence.".to_owned(), |terms| {
            format!(
                "The file states these terms:\n{}",
                terms.replace(|letter: char| letter.is_control() && letter != '\n', "").trim()
            )
        });
        format!("The page will hold the whole of the model `{}`. Share it only if you may. {terms}", self.name)
    }

    pub fn triangles_of(&self, part: &Part) -> &[[u32; 3]] {
        &self.triangles[part.triangles.clone()]
    }

    pub fn vertices_of(&self, part: &Part) -> impl Iterator<Item = &Vertex> + Clone {
        self.triangles_of(part).as_flattened().iter().map(|&index| &self.vertices[index as usize])
    }

    /// Of the parts that are not hidden by these roles, or of all if none is left.
    pub fn bounds(&self, roles: &[Role]) -> Bounds {
        let of = |hidden_too: bool| {
            let parts = self.parts.iter().zip(roles).filter(|(_, role)| hidden_too || **role != Role::Hidden);
            Bounds::of(parts.flat_map(|(part, _)| self.vertices_of(part)).map(|vertex| vertex.position))
        };
        of(false).filter(|bounds| bounds.size().length() > 1e-6).or_else(|| of(true)).expect("a model has triangles")
    }
}

//! A finished model: Y up, facing +Z, in metres, with its textures loaded and its roles guessed.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use glam::Vec3;

use super::assembly::finish;
use super::files::{BUNDLED_MODEL, Folder, Store, file_stem, has_extension, locate};
use super::setup::alpha::Alpha;
use super::setup::game::Origin;
use super::setup::skull::Skull;
use super::{Bounds, Material, Mesh, PartValue, Rig, Vertex, import, shapes, unity};
use crate::document::{Look, Role};
use crate::library::{Filter, Slot, Wrap};
use crate::util::files;
use crate::util::stored_image::StoredImage;

#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct ModelError {
    pub(super) message: String,
    /// The models to choose from, when a folder or an archive holds several.
    pub choices: Vec<PathBuf>,
}

impl From<String> for ModelError {
    fn from(message: String) -> Self {
        Self { message, choices: Vec::new() }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum ModelSource {
    #[default]
    Bundled,
    Sphere,
    Quad,
    /// A model, a prefab, a folder, an archive, or a file in an archive.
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
    /// One for each material, as a rule; see `setup::pieces`.
    pub parts: Vec<Part>,
    pub(super) tangent_mesh: OnceLock<Mesh>,
    pub rig: Rig,
    /// The head bone's name and place.
    pub head_bone: Option<(String, Vec3)>,
    pub(super) skull: Option<Skull>,
    /// The game whose conventions it follows.
    pub(super) origin: Option<Origin>,
    /// Whether its game maps are files that a bake wrote.
    pub(super) has_baked_files: bool,
    pub missing: Vec<MissingTexture>,
    pub unused_images: Vec<UnusedImage>,
    /// What was changed or left out on the way in.
    pub notes: Vec<String>,
    /// Every file that was read or looked for, to watch for changes.
    pub files: Vec<PathBuf>,
}

#[derive(Debug)]
pub struct Part {
    pub name: String,
    /// The part that has the rest of its material, if that was split between meshes.
    pub split_from: Option<String>,
    pub triangles: Range<usize>,
    pub role: Role,
    /// The strongest ground for the role, as one word.
    pub role_from: &'static str,
    pub role_reason: String,
    /// For a hidden part that a morph can bring into sight.
    pub role_when_shown: Option<Role>,
    pub alpha: Alpha,
    pub material: Material,
    pub maps: BTreeMap<Slot, Map>,
    /// Images for the look's texture parameters of these names.
    pub parameter_maps: BTreeMap<&'static str, Map>,
    pub values: Vec<PartValue>,
}

#[derive(Clone, Debug)]
pub struct Map {
    pub name: String,
    pub image: Arc<StoredImage>,
    pub wrap: [Wrap; 2],
    pub filter: Filter,
    /// Why the part has it.
    pub reason: String,
}

impl Map {
    pub fn new(name: &str, image: Arc<StoredImage>, wrap: Wrap, reason: &str) -> Self {
        Self { name: name.to_owned(), image, wrap: [wrap; 2], filter: Filter::Linear, reason: reason.to_owned() }
    }
}

#[derive(Clone, Debug)]
pub struct UnusedImage {
    /// Its path from the model's folder.
    pub name: String,
    pub path: PathBuf,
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
        let (mut imported, name) = match source {
            ModelSource::Bundled => return Self::load_from(Store::Bundled, Path::new(BUNDLED_MODEL), progress),
            ModelSource::File(chosen) => {
                let (store, path) = locate(chosen)?;
                return Self::load_from(store, &path, progress);
            }
            ModelSource::Sphere => (shapes::sphere(), "Sphere"),
            ModelSource::Quad => (shapes::quad(), "Quad"),
        };
        name.clone_into(&mut imported.name);
        Ok(finish(imported, &Folder::around(Path::new(name), Store::Empty), progress)?)
    }

    fn load_from(store: Store, chosen: &Path, progress: &(dyn Fn(f32, &str) + Sync)) -> Result<Self, ModelError> {
        let mut folder = Folder::around(chosen, store);
        let mut path = chosen.to_owned();
        let prefab = Some(chosen).filter(|path| has_extension(path, &["prefab"]));
        if let Some(prefab) = prefab {
            path = unity::model_of(prefab, &folder).map_err(|message| format!("{}: {message}", prefab.display()))?;
            folder = Folder::around(&path, folder.store);
        }
        let named = |message: String| ModelError::from(format!("{}: {message}", path.display()));
        let mut imported = import::read(&folder.store.read(&path)?, &path, &folder).map_err(named)?;
        imported.name = file_stem(chosen).into_owned();
        imported.files.push(path.clone());
        unity::apply(&mut imported, &path, prefab, &folder);
        finish(imported, &folder, progress).map_err(named)
    }

    /// A model with no files around it, or an archive with one.
    #[cfg(feature = "internals")]
    pub fn from_bytes(bytes: &[u8], name: &Path) -> Result<Self, ModelError> {
        if has_extension(name, &["zip", "unitypackage"]) {
            let name = files::tidy(name);
            let (store, path) = Store::in_archive(&name, Box::new(std::io::Cursor::new(bytes.to_vec())), &name)?;
            return Self::load_from(store, &path, &|_, _| {});
        }
        let folder = Folder::around(name, Store::Empty);
        Ok(finish(import::read(bytes, name, &folder)?, &folder, &|_, _| {})?)
    }

    /// The names of the bundled character's parts, for which bundled looks have settings.
    pub fn bundled_part_names() -> Vec<String> {
        let path = Path::new(BUNDLED_MODEL);
        let folder = Folder::around(path, Store::Bundled);
        let imported = folder.store.read(path).and_then(|bytes| import::read(&bytes, path, &folder));
        imported.expect("the bundled character is valid").parts.into_iter().map(|part| part.name).collect()
    }

    pub fn licence_terms(&self) -> String {
        self.licence.as_deref().map_or("The file states no licence.".to_owned(), |terms| {
            format!(
                "The file states these terms:\n{}",
                terms.replace(|letter: char| letter.is_control() && letter != '\n', "").trim()
            )
        })
    }

    /// What to show before the model is packed into something that may be shared.
    pub fn licence_notice(&self) -> String {
        let terms = self.licence_terms();
        format!("The export will hold the whole of the model `{}`. Share it only if you may. {terms}", self.name)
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

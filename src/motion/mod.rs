//! Motions: files and bundled loops become a pose for any time. Nothing here needs a GPU or a window.
//!
//! A [`Motion`] is read without a model. A [`Player`] binds it to one: directly where the motion was made for that kind
//! of skeleton, and otherwise through the joints of a person, which `humanoid` finds.

mod binding;
mod bundled;
mod camera;
mod constraints;
mod gaze;
mod humanoid;
mod joints;
mod mmd_solver;
mod mmd_stand_in;
mod morphs;
mod node_player;
mod physics;
mod player;
mod pose;
mod rigid_bodies;
mod springs;
mod vmd;
mod vmd_player;
mod vpd;

use std::path::Path;

pub use bundled::Bundled;
pub use camera::Shot;
pub use player::Player;
pub use pose::Pose;

use crate::character::ModelSource;
use crate::character::clip::{self, Clip};
use crate::document::{Look, MotionChoice};
use crate::util::files;

const MOST_BYTES: u64 = 512 << 20;

pub struct Motion {
    /// As messages call it.
    pub name: String,
    source: Source,
    camera: camera::Track,
}

enum Source {
    Rest,
    Bundled(Bundled),
    Mmd(vmd::Keys),
    Nodes(Clip),
}

impl Motion {
    pub fn rest() -> Self {
        Self { name: "rest".to_owned(), source: Source::Rest, camera: Default::default() }
    }

    pub fn bundled(bundled: Bundled) -> Self {
        Self { name: bundled.name().to_owned(), source: Source::Bundled(bundled), camera: Default::default() }
    }

    /// `rest`, or a bundled motion.
    pub fn built_in(name: &str) -> Option<Self> {
        if name == "rest" {
            return Some(Self::rest());
        }
        Bundled::ALL.into_iter().find(|bundled| bundled.name() == name).map(Self::bundled)
    }

    /// `look` has the model, and the folder that the paths start from.
    pub fn chosen(choice: &MotionChoice, look: &Look) -> Result<Self, String> {
        let motion = match (&choice.file, &choice.name) {
            (Some(file), name) => Self::open(&look.locate(file), name.as_deref())?,
            (None, Some(name)) => Self::named(name, &ModelSource::of(look))?,
            (None, None) => Self::rest(),
        };
        let Some(path) = &choice.camera else { return Ok(motion) };
        let other = Self::open(&look.locate(path), None)?;
        // The dance and its camera may be given in either order.
        let (motion, other) = if other.has_camera() { (motion, other) } else { (other, motion) };
        if !other.has_camera() {
            return Err(format!("{path}: neither of the two motions moves the camera. Give one motion for the model."));
        }
        Ok(Self { camera: other.camera, ..motion })
    }

    fn named(name: &str, model: &ModelSource) -> Result<Self, String> {
        if let Some(motion) = Self::built_in(name) {
            return Ok(motion);
        }
        let own = match model {
            ModelSource::File(path) if ["glb", "gltf", "vrm", "fbx"].contains(&&*files::extension(path)) => {
                Self::open(path, Some(name))
            }
            _ => Err(String::new()),
        };
        own.map_err(|reason| {
            let names = Bundled::ALL.map(Bundled::name).join(", ");
            format!(
                "{name}: there is no such file. Give a VMD, VPD, VRMA, glTF or FBX file, or one of {names}. {reason}"
            )
            .trim_end()
            .to_owned()
        })
    }

    /// Of a file with several animations, `animation` picks one.
    pub fn open(path: &Path, animation: Option<&str>) -> Result<Self, String> {
        Self::from_bytes(&files::read(path, MOST_BYTES).map_err(|error| error.to_string())?, path, animation)
    }

    pub fn from_bytes(bytes: &[u8], path: &Path, animation: Option<&str>) -> Result<Self, String> {
        let read = if bytes.starts_with(vmd::SIGNATURE) {
            vmd::read(bytes).map(|(keys, camera)| (Source::Mmd(keys), camera))
        } else if vpd::is_one(bytes) {
            vpd::read(bytes).map(|keys| (Source::Mmd(keys), Default::default()))
        } else {
            clip::read(bytes, path, animation).map(|clip| (Source::Nodes(clip), Default::default()))
        };
        let (mut source, camera) = read.map_err(|message| format!("{}: {message}", path.display()))?;
        if matches!(&source, Source::Mmd(keys) if keys.bones.is_empty() && keys.morphs.is_empty()) {
            source = Source::Rest;
        }
        let name = animation
            .map_or_else(|| path.file_name().unwrap_or_default().to_string_lossy().into_owned(), str::to_owned);
        Ok(Self { name, source, camera })
    }

    pub fn has_camera(&self) -> bool {
        !self.camera.is_empty()
    }

    /// Whether it leaves the model as it is.
    pub fn is_rest(&self) -> bool {
        matches!(self.source, Source::Rest)
    }

    pub fn moves_only_camera(&self) -> bool {
        self.has_camera() && self.is_rest()
    }

    /// Whether it runs on from its end into its start without a jump.
    pub fn is_seamless(&self) -> bool {
        matches!(self.source, Source::Bundled(_)) && !self.has_camera()
    }

    /// In seconds. It is 0 for a pose.
    pub fn duration(&self) -> f32 {
        let of_model = match &self.source {
            Source::Rest => 0.0,
            Source::Bundled(bundled) => bundled.duration(),
            Source::Mmd(keys) => keys.duration(),
            Source::Nodes(clip) => {
                let of_nodes = clip.nodes.iter().flat_map(|node| node.curves());
                let curves = of_nodes.chain(clip.morphs.iter().map(|(_, curve)| curve)).chain(&clip.gaze);
                curves.map(|curve| curve.end()).fold(0.0, f32::max)
            }
        };
        of_model.max(self.camera.end())
    }
}

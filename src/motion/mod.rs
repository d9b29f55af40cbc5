//! Motions: files and bundled loops become a pose for any time. Nothing here needs a GPU or a window.
//!
//! A [`Motion`] is read without a model. A [`Player`] binds it to one: directly where the motion was made for that kind
//! of skeleton, and otherwise through the joints of a person, which `humanoid` finds.

mod bundled;
mod humanoid;
mod joints;
mod mmd_solver;
mod mmd_stand_in;
mod node_player;
mod player;
mod pose;
mod springs;
mod vmd;
mod vmd_player;
mod vpd;

use std::path::Path;

pub use bundled::Bundled;
pub use player::Player;
pub use pose::Pose;

use crate::character::ModelSource;
use crate::character::clip::{self, Clip};
use crate::util::files;

const MOST_BYTES: u64 = 512 << 20;

pub struct Motion {
    /// As messages call it.
    pub name: String,
    source: Source,
}

enum Source {
    Rest,
    Bundled(Bundled),
    Mmd(vmd::Keys),
    Nodes(Clip),
}

impl Motion {
    pub fn rest() -> Self {
        Self { name: "rest".to_owned(), source: Source::Rest }
    }

    pub fn bundled(bundled: Bundled) -> Self {
        Self { name: bundled.name().to_owned(), source: Source::Bundled(bundled) }
    }

    /// A file, `rest`, the name of a bundled motion, or that of an animation in the model's own file.
    pub fn named(argument: &Path, model: &ModelSource) -> Result<Self, String> {
        let name = argument.to_string_lossy();
        if argument.exists() {
            return Self::open(argument, None);
        }
        if name == "rest" {
            return Ok(Self::rest());
        }
        if let Some(bundled) = Bundled::ALL.into_iter().find(|bundled| bundled.name() == name) {
            return Ok(Self::bundled(bundled));
        }
        let own = match model {
            ModelSource::File(path) if ["glb", "gltf", "fbx"].contains(&&*files::extension(path)) => {
                Self::open(path, Some(&name))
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
        let source = if bytes.starts_with(vmd::SIGNATURE) {
            vmd::read(bytes).map(Source::Mmd)
        } else if vpd::is_one(bytes) {
            vpd::read(bytes).map(Source::Mmd)
        } else {
            clip::read(bytes, path, animation).map(Source::Nodes)
        };
        let name = animation
            .map_or_else(|| path.file_name().unwrap_or_default().to_string_lossy().into_owned(), str::to_owned);
        Ok(Self { name, source: source.map_err(|message| format!("{}: {message}", path.display()))? })
    }

    /// In seconds. It is 0 for a pose.
    pub fn duration(&self) -> f32 {
        match &self.source {
            Source::Rest => 0.0,
            Source::Bundled(bundled) => bundled.duration(),
            Source::Mmd(keys) => keys.duration(),
            Source::Nodes(clip) => {
                let curves =
                    clip.nodes.iter().flat_map(|node| node.curves()).chain(clip.morphs.iter().map(|(_, curve)| curve));
                curves.map(|curve| curve.end()).fold(0.0, f32::max)
            }
        }
    }
}

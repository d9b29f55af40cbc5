//! `celgraph bake`

use std::path::PathBuf;

use super::Outcome;
use super::opening::warn_about;
use crate::character::{Character, ModelSource, face_masks};
use crate::document::Look;
use crate::util::{files, images};

#[derive(clap::Subcommand)]
pub enum Arguments {
    /// A 16-bit face shadow map: for each texel, how far round toward the character's left the light goes before it is shaded
    #[command(group = clap::ArgGroup::new("source").required(true))]
    FaceSdf {
        /// A folder of masks, white where the face is lit, in any order
        #[arg(long, value_name = "DIR", group = "source")]
        masks: Option<PathBuf>,
        /// A model with a face part
        #[arg(long, group = "source")]
        model: Option<PathBuf>,
        /// Pixels a side, with --model
        #[arg(long, default_value = "1024", conflicts_with = "masks", value_parser = clap::value_parser!(u32).range(16..=4096))]
        size: u32,
        #[arg(short, long, value_name = "OUT.png")]
        output: PathBuf,
    },
}

pub fn run(Arguments::FaceSdf { masks, model, size, output }: &Arguments) -> Outcome {
    let map = match masks {
        Some(folder) => face_masks::bake(folder)?,
        None => {
            let model = model.as_deref().and_then(|model| ModelSource::from_argument(model).written());
            let look = Look { model, ..Look::plain() };
            let character = Character::load(&look, &Default::default())?;
            warn_about(&character, &look);
            character.mirror_warning().inspect(|warning| eprintln!("warning: {warning}"));
            character.bake_face_sdf(*size)?
        }
    };
    Ok(files::write_atomically(output, &images::encode_png(&map.into()))?)
}

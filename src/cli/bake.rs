//! `celgraph bake`

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use super::opening::warn_about;
use super::{Outcome, say};
use crate::character::{Character, ModelSource, already_there, face_masks};
use crate::document::Look;
use crate::util::{files, images};

#[derive(clap::Subcommand)]
pub enum Arguments {
    /// The light maps, data maps and ramps that the game looks read, from a model's shape and base colours
    Maps {
        /// A model file, prefab, folder or archive
        #[arg(long)]
        model: PathBuf,
        /// The folder to write into
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
        /// Replace files that are already there
        #[arg(long)]
        force: bool,
    },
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
        /// Replace the file if it is already there
        #[arg(long)]
        force: bool,
    },
}

pub fn run(arguments: &Arguments) -> Outcome {
    match arguments {
        Arguments::Maps { model, output, force } => maps(model, output, *force),
        Arguments::FaceSdf { masks, model, size, output, force } => {
            let map = match masks {
                Some(folder) => face_masks::bake(folder)?,
                None => {
                    let character = load(model.as_deref())?;
                    character.mirror_warning().inspect(|warning| eprintln!("warning: {warning}"));
                    character.bake_face_sdf(*size)?
                }
            };
            let png = images::encode_png(&map.into());
            // Writing the same bytes again loses nothing, so a script may repeat a bake.
            if !force && output.exists() && !files::read(output, png.len() as u64).is_ok_and(|there| there == png) {
                return Err(already_there(output).into());
            }
            Ok(files::write_atomically(output, &png)?)
        }
    }
}

fn load(model: Option<&Path>) -> Outcome<Character> {
    let look = Look { model: model.and_then(|model| ModelSource::from_argument(model).written()), ..Look::plain() };
    let character = Character::load(&look, &Default::default())?;
    warn_about(&character, &look);
    Ok(character)
}

fn maps(model: &Path, folder: &Path, force: bool) -> Outcome {
    let character = load(Some(model))?;
    let show = |text: &str| {
        if std::io::stderr().is_terminal() {
            eprint!("\r{text:40}\r");
        }
    };
    let baked = character.write_bake(folder, force, &|share, step| show(&format!("{step}, {:.0}%", 100.0 * share)));
    show("");
    let baked = baked?;
    baked.written.iter().for_each(|path| say(path.display()));
    if !baked.parts_in_vertices.is_empty() {
        eprintln!(
            "note: the UVs of {} overlap, so their maps hold materials only. Their shade and highlight go into the vertices whenever the model is opened.",
            character.list(&baked.parts_in_vertices)
        );
    }
    Ok(())
}

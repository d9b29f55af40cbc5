//! `celgraph pose`, and the flags that it shares with `render`.

use std::path::PathBuf;
use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::{Outcome, assignment, number, say, say_json};
use crate::character::{Model, ModelSource};
use crate::motion::{Motion, Player};

#[derive(clap::Args)]
pub struct Arguments {
    /// A model file, prefab, folder or archive
    model: PathBuf,
    #[command(flatten)]
    posing: Posing,
    /// The time in the motion, in seconds
    #[arg(long, default_value = "0", value_parser = number)]
    time: f32,
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct Posing {
    /// A VMD, VRMA, glTF or FBX file; idle, look-around or wave; or the name of an animation in the model's file
    #[arg(long, value_name = "FILE|NAME")]
    motion: Option<PathBuf>,
    /// A pose to hold: a VPD file, or the start of any motion [default: rest]
    #[arg(long, value_name = "rest|relaxed|FILE", conflicts_with = "motion")]
    pose: Option<PathBuf>,
    /// Hold a morph or an expression at a weight
    #[arg(long, value_name = "NAME=WEIGHT", value_parser = weight)]
    morph: Vec<(String, f32)>,
    /// Keep hair and skirts from swinging
    #[arg(long)]
    no_physics: bool,
}

fn weight(text: &str) -> Result<(String, f32), String> {
    let (name, weight) = assignment(text)?;
    Ok((name, number(&weight)?.clamp(-100.0, 100.0)))
}

impl Posing {
    /// None if the model stays at rest. Prints what the motion moves and the model lacks.
    pub fn player(&self, model: &Arc<Model>, source: &ModelSource) -> Outcome<Option<Player>> {
        let argument = self.motion.as_ref().or(self.pose.as_ref()).filter(|name| name.as_os_str() != "rest");
        if argument.is_none() && self.morph.is_empty() {
            return Ok(None);
        }
        let motion = argument.map_or(Ok(Motion::rest()), |argument| Motion::named(argument, source))?;
        let mut player = Player::new(model.clone(), Arc::new(motion), !self.no_physics)?;
        for (name, weight) in &self.morph {
            player.set_morph(name, *weight)?;
        }
        player.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
        Ok(Some(player))
    }

    /// The time in the motion. A pose is held at its start.
    pub fn time(&self, time: f32) -> f32 {
        if self.motion.is_some() { time } else { 0.0 }
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let source = ModelSource::from_argument(&arguments.model);
    let model = Arc::new(Model::load(&source, &|_, _| {})?);
    let (rig, time) = (&model.rig, arguments.posing.time(arguments.time));
    let pose = match arguments.posing.player(&model, &source)? {
        Some(mut player) => player.pose(time),
        None => crate::motion::Pose::rest(rig),
    };
    let rounded = |number: f32| (f64::from(number) * 1e6).round() / 1e6 + 0.0;
    let (mut bones, mut morphs) = (Map::new(), Map::new());
    for (index, bone) in rig.bones.iter().enumerate() {
        let name = if bone.name.is_empty() { format!("node {index}") } else { bone.name.clone() };
        // Of several nodes with one name, a VRM's own joint is the one that is meant.
        if !bones.contains_key(&name) || rig.humanoid.values().any(|joint| *joint == index) {
            bones.insert(name, json!(pose.joint(rig, index).to_array().map(rounded)));
        }
    }
    for (morph, weight) in rig.morphs.iter().zip(&pose.morphs).filter(|(_, weight)| **weight != 0.0) {
        morphs.insert(morph.name.clone(), rounded(*weight).into());
    }
    if arguments.json {
        say_json(&json!({ "bones": bones, "morphs": morphs }));
    } else {
        let line = |(name, value): (&String, &Value)| say(format!("{}: {value}", name.replace(char::is_control, " ")));
        bones.iter().chain(&morphs).for_each(line);
    }
    Ok(())
}

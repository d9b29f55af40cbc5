//! `celgraph pose`, and the flags that it shares with `render`.

use std::path::PathBuf;
use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::{Outcome, assignment, number, say, say_json};
use crate::character::{Model, ModelSource};
use crate::document::{Look, MotionChoice};
use crate::motion::{Motion, Player, Pose};
use crate::util::files;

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
    /// A VMD, VRMA, glTF or FBX file; idle, look-around or wave; or the name of an animation in the model's file.
    /// Give it again for a camera's VMD
    #[arg(long, value_name = "FILE|NAME")]
    motion: Vec<PathBuf>,
    /// A pose to hold: a VPD file, or the start of any motion [default: the look's own, or rest]
    #[arg(long, value_name = "rest|relaxed|FILE", conflicts_with = "motion")]
    pose: Option<PathBuf>,
    /// Hold a morph or an expression at a weight
    #[arg(long, value_name = "NAME=WEIGHT", value_parser = weight)]
    morph: Vec<(String, f64)>,
    /// Keep hair and skirts from swinging
    #[arg(long)]
    no_physics: bool,
}

fn weight(text: &str) -> Result<(String, f64), String> {
    let (name, weight) = assignment(text)?;
    Ok((name, number(&weight)?.into()))
}

impl Posing {
    /// Lays the flags over the look's own pose, and plays that. None if the model stays at rest.
    pub fn player(&self, model: &Arc<Model>, look: &mut Look) -> Outcome<Option<Player>> {
        let choice = self.choice()?;
        let is_asked_for = choice.is_some();
        if let Some(choice) = choice {
            look.pose.motion = choice;
        }
        look.pose.morphs.extend(self.morph.iter().cloned());
        let is_rest = look.pose.motion == MotionChoice { name: Some("rest".to_owned()), ..MotionChoice::default() };
        if !look.pose.is_set() || (is_rest && look.pose.morphs.is_empty()) {
            return Ok(None);
        }
        let play = |motion| Player::new(model.clone(), Arc::new(motion), !self.no_physics && !look.pose.no_physics);
        let mut player = match Motion::chosen(&look.pose.motion, look).and_then(play) {
            Ok(player) => player,
            Err(message) if is_asked_for => return Err(message.into()),
            // A look still shows when its motion has been moved, or does not fit another model.
            Err(message) => {
                eprintln!("warning: {message}");
                play(Motion::rest())?
            }
        };
        if let Some(fault) = player.hold_morphs(self.morph.iter().map(|(name, weight)| (name, weight))).pop() {
            return Err(fault.into());
        }
        for warning in player.hold_morphs(&look.pose.morphs).into_iter().chain(player.warnings()) {
            eprintln!("warning: {warning}");
        }
        Ok(Some(player))
    }

    fn choice(&self) -> Outcome<Option<MotionChoice>> {
        if self.motion.len() > 2 {
            return Err("--motion: give one motion for the model, and at most one more for the camera.".into());
        }
        let mut choice = MotionChoice::default();
        let (paths, names): (Vec<_>, Vec<_>) = self.motion.iter().chain(&self.pose).partition(|path| path.exists());
        let mut paths = paths.into_iter().map(|path| files::tidy(path).to_string_lossy().into_owned());
        match &names[..] {
            [] => choice.file = paths.next(),
            [name] => choice.name = Some(name.to_string_lossy().into_owned()),
            [.., last] => return Err(format!("{}: there is no such file. Give a camera's VMD.", last.display()).into()),
        }
        choice.camera = paths.next();
        Ok(Some(choice).filter(|choice| *choice != MotionChoice::default()))
    }

    /// The time in the motion. A pose is held at its start.
    pub fn time(&self, time: f32) -> f32 {
        if self.pose.is_some() { 0.0 } else { time }
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut look = Look::default();
    look.set_model(&arguments.model);
    let model = Arc::new(Model::load(&ModelSource::of(&look), &|_, _| {})?);
    let (rig, time) = (&model.rig, arguments.posing.time(arguments.time));
    let pose = match arguments.posing.player(&model, &mut look)? {
        Some(mut player) => player.pose(time),
        None => Pose::file_rest(rig),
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

//! `celgraph render`

use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::Arc;

use super::opening::{Opened, warn_about};
use super::pose::Posing;
use super::{Outcome, assignment, number, report};
use crate::character::{Bounds, Character};
use crate::compile::{self, Shader, Target, Values};
use crate::document::{BackdropKind, Catalog, Look, Mood, Scope};
use crate::motion::Player;
use crate::render::video::{Film, Format};
use crate::render::{Background, Camera, Framing, Gpu, Renderer, Samples, View, Workshop};
use crate::util::{color, files, images, names};

/// How many moments of a film are looked at to frame it.
const FRAMED_MOMENTS: u32 = 200;

#[derive(clap::Args)]
pub struct Arguments {
    /// A look file, a preset's name, or `auto` for the preset that suits the model
    look: PathBuf,
    /// The PNG to write. A film is numbered PNGs, or one file if this ends in .gif, .apng, .mp4, .webm or .webp
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
    /// A model file, prefab, folder or archive, `sphere` or `quad` [default: the look's own, or the bundled character]
    #[arg(long)]
    model: Option<PathBuf>,
    #[arg(long, value_name = "WxH", default_value = "1080x1080", value_parser = size)]
    size: [u32; 2],
    /// `body`, `face`, `AZ,EL` for the body from an angle, or `face:AZ,EL` [default: the motion's camera, or body]
    #[arg(long, value_parser = camera, allow_hyphen_values = true)]
    camera: Option<(Framing, [f32; 2])>,
    /// The vertical field of view, in degrees
    #[arg(long, default_value = "30", value_parser = fov)]
    fov: f32,
    /// Draw without perspective
    #[arg(long)]
    ortho: bool,
    /// Where the main light is: azimuth 0 is from the front and 90 from +X
    #[arg(long, value_name = "AZ,EL", value_parser = angles, allow_hyphen_values = true)]
    light: Option<[f32; 2]>,
    /// A lighting set-up in place of the look's own
    #[arg(long, value_enum)]
    lighting: Option<Mood>,
    /// Stand the model on a ground, with its shadow
    #[arg(long)]
    ground: bool,
    /// What is behind the model, in place of the look's own backdrop
    #[arg(long, value_enum, conflicts_with = "background")]
    backdrop: Option<BackdropKind>,
    /// Turn the head toward +X and nod it down, in degrees
    #[arg(long, value_name = "TURN,NOD", default_value = "0,0", value_parser = angles, allow_hyphen_values = true)]
    head: [f32; 2],
    #[command(flatten)]
    posing: Posing,
    /// The time in the motion and for animated nodes, in seconds. A film starts there
    #[arg(long, default_value = "0", value_parser = number)]
    time: f32,
    /// Change a parameter
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
    /// Show one node's output instead of the finished colour
    #[arg(long, value_name = "GRAPH/ID[.SOCKET]")]
    node: Option<String>,
    /// A plain background, in place of the look's backdrop
    #[arg(long, value_name = "transparent|#RRGGBB", value_parser = background)]
    background: Option<Background>,
    /// No bloom, exposure, tone curve or grade
    #[arg(long)]
    raw: bool,
    /// How many times each pixel is shaded [default: 4, or 1 with --node]
    #[arg(long, value_enum)]
    samples: Option<Samples>,
    /// Paint NaN magenta and infinity cyan
    #[arg(long)]
    show_nan: bool,
    /// Go once round the model in this many frames
    #[arg(long, value_name = "FRAMES", value_parser = clap::value_parser!(u32).range(1..=3600))]
    turntable: Option<u32>,
    /// Make a film of this many seconds [default for a film of a motion: to its end]
    #[arg(long, value_name = "SECONDS", value_parser = duration, conflicts_with = "turntable")]
    duration: Option<f32>,
    /// A film's frames a second
    #[arg(long, default_value = "25", value_parser = clap::value_parser!(u16).range(1..=240))]
    fps: u16,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let format = Format::of(&arguments.output)?;
    let mut opened = Opened::new(&arguments.look, arguments.model.as_deref(), &arguments.set)?;
    set_scene(&mut opened.look, arguments);
    let look = &opened.look;
    let catalog = Catalog::for_look(look);
    let compiled = compile::compile(look, &catalog, Values::Constant);
    report(&arguments.look, &compiled.problems)?;
    let probe = arguments.node.as_deref().map(|path| probe(look, &catalog, path)).transpose()?;

    let workshop = Arc::new(Workshop::new(Gpu::headless()?));
    let character = Arc::new(opened.character(&workshop.images)?);
    warn_about(&character, look);
    let mut player = arguments.posing.player(&character.model, &mut opened.look)?;
    let look = &opened.look;
    let shaders: Vec<Shader> = probe.iter().cloned().chain(compiled.shaders).collect();
    let prepared = workshop.prepare_all(look, &character, &shaders)?;
    prepared.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));

    let to_end =
        player.as_ref().filter(|_| format != Format::Png).map(|player| player.motion().duration() - arguments.time);
    let seconds = arguments.duration.or(to_end).unwrap_or(0.0).min(3600.0);
    let frames = arguments.turntable.unwrap_or((seconds * f32::from(arguments.fps)).round().max(1.0) as u32);
    let cameras = cameras(arguments, frames, &character, player.as_mut());
    let raw = arguments.raw || probe.is_some();
    // A node's picture is read for its values, such as ids, which a mean of samples would blur.
    let samples = arguments.samples.unwrap_or(if probe.is_some() { Samples::One } else { Samples::Four });
    let mut renderer = Renderer::new(workshop);
    let mut pictures = (0..frames).zip(cameras).map(|(frame, camera)| {
        if frames > 1 && std::io::stderr().is_terminal() {
            eprint!("Frame {} of {frames}{}", frame + 1, if frame + 1 == frames { '\n' } else { '\r' });
        }
        let time = arguments.time_of(frame);
        let background = arguments.background.unwrap_or_default();
        let view = View {
            camera,
            light: arguments.light,
            head: arguments.head,
            time,
            background,
            raw,
            show_nan: arguments.show_nan,
            samples,
        };
        renderer.pose = player.as_mut().map(|player| Arc::new(player.pose(arguments.posing.time(time))));
        renderer.picture(&prepared, &view, arguments.size).map_err(|error| error.to_string())
    });
    if format == Format::Png && arguments.turntable.is_none() && arguments.duration.is_none() {
        let picture = pictures.next().expect("there is at least one frame")?;
        return Ok(files::write_atomically(&arguments.output, &images::encode_png(&picture.into()))?);
    }
    Ok(Film { path: &arguments.output, format, size: arguments.size, frames, frames_a_second: arguments.fps }
        .write(pictures)?)
}

impl Arguments {
    fn time_of(&self, frame: u32) -> f32 {
        self.time + frame as f32 / f32::from(self.fps)
    }
}

/// The camera of each frame. That of the body holds all of the motion, and that of the face follows the head.
fn cameras(arguments: &Arguments, frames: u32, character: &Character, mut player: Option<&mut Player>) -> Vec<Camera> {
    let time_of = |frame: u32| arguments.posing.time(arguments.time_of(frame));
    if let Some(player) = &player
        && player.motion().has_camera()
        && arguments.camera.is_none()
        && arguments.turntable.is_none()
    {
        return (0..frames).filter_map(|frame| player.shot(time_of(frame))).map(Camera::from).collect();
    }
    let (framing, [azimuth, elevation]) = arguments.camera.unwrap_or_default();
    let aspect = arguments.size[0] as f32 / arguments.size[1] as f32;
    let moments = (0..frames).step_by(frames.div_ceil(FRAMED_MOMENTS) as usize).map(time_of);
    let points = match &mut player {
        Some(player) if framing == Framing::Body => player.reach(character, moments),
        _ => Vec::new(),
    };
    let mut pose_at = |frame: u32| Some(player.as_mut()?.without_physics(time_of(frame)));
    let moved = Bounds::of(points.iter().copied());
    let mut cameras: Vec<Camera> = Vec::new();
    for frame in 0..frames {
        let turn = arguments.turntable.map_or(0.0, |_| 360.0 * frame as f32 / frames as f32);
        let camera = Camera {
            angles: [azimuth + turn, elevation],
            fov: arguments.fov,
            orthographic: arguments.ortho,
            ..Camera::default()
        };
        cameras.push(match (framing, moved) {
            (Framing::Face, _) => {
                let head =
                    pose_at(frame).map_or(character.head, |pose| pose.head(&character.model.rig, character.head));
                camera.on_head(&head, aspect)
            }
            _ if frame > 0 && arguments.turntable.is_none() => cameras[0],
            (_, Some(moved)) => camera.on_points(moved.center(), points.iter().copied(), aspect),
            (_, None) => camera.framed(character, framing, aspect),
        });
    }
    // One distance for all frames, or the turntable would breathe.
    let half_height = cameras.iter().map(|camera| camera.half_height).fold(0.0, f32::max);
    cameras.into_iter().map(|camera| Camera { half_height, ..camera }).collect()
}

fn set_scene(look: &mut Look, arguments: &Arguments) {
    if let Some(mood) = arguments.lighting {
        look.lighting = mood.lighting();
    }
    if arguments.ground {
        look.stage.ground.get_or_insert_default();
    }
    if let Some(kind) = arguments.backdrop {
        look.stage.backdrop.get_or_insert_default().kind = kind;
    }
    if arguments.background.is_some() {
        look.stage.backdrop = None;
    }
}

fn probe(look: &Look, catalog: &Catalog, path: &str) -> Outcome<Shader> {
    let checked = compile::check(look, catalog);
    let (name, rest) = path.split_once('/').unwrap_or(("body", path));
    let scopes = [Scope::Role(name.into()), Scope::Group(name.into())];
    let Some((scope, graph)) = scopes.iter().find_map(|scope| Some((scope, look.graph(scope)?))) else {
        return Err(format!(
            "--node: there is no graph `{name}`. {}",
            names::suggest(name, look.graphs.keys().chain(look.groups.keys()).map(String::as_str))
        )
        .into());
    };
    let (id, socket) = rest.rsplit_once('.').filter(|_| graph.find(rest).is_none()).unwrap_or((rest, ""));
    let Some((index, node)) = graph.find(id).and_then(|index| Some((index, checked.graphs[scope].node(index)?))) else {
        return Err(format!(
            "--node: {scope} has no node `{id}`. {}",
            names::suggest(id, graph.nodes().map(|(_, node)| &*node.id))
        )
        .into());
    };
    let outputs = node.signature.outputs.iter().map(|socket| &*socket.id);
    let output = node
        .signature
        .output(socket)
        .ok_or_else(|| format!("--node: `{id}` has no output `{socket}`. {}", names::suggest(socket, outputs)))?;
    let shader = compile::emit(look, catalog, &checked, scope, &Target::Probe(index, output), Values::Constant)
        .map_err(|problem| problem.to_string())?;
    compile::validate(&shader).map_err(|problem| problem.to_string())?;
    Ok(shader)
}

fn duration(text: &str) -> Result<f32, String> {
    number(text)
        .ok()
        .filter(|seconds| *seconds > 0.0 && *seconds <= 3600.0)
        .ok_or_else(|| "give up to 3600 seconds".to_owned())
}

fn fov(text: &str) -> Result<f32, String> {
    number(text).ok().filter(|fov| (1.0..=150.0).contains(fov)).ok_or_else(|| "give 1 to 150 degrees".to_owned())
}

fn angles(text: &str) -> Result<[f32; 2], String> {
    let (first, second) = text.split_once(',').ok_or("give two angles in degrees, as in 30,15")?;
    Ok([number(first)?, number(second)?])
}

fn size(text: &str) -> Result<[u32; 2], String> {
    let side = |text: &str| text.parse().ok().filter(|side| *side > 0);
    let sides = text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some([side(width)?, side(height)?]));
    sides.ok_or_else(|| "give a width and a height, as in 1920x1080".to_owned())
}

fn camera(text: &str) -> Result<(Framing, [f32; 2]), String> {
    let either = |_| "give body, face, AZ,EL or face:AZ,EL".to_owned();
    match text.split_once(':').unwrap_or((text, "0,0")) {
        ("body", from) => Ok((Framing::Body, angles(from)?)),
        ("face", from) => Ok((Framing::Face, angles(from)?)),
        _ => Ok((Framing::Body, angles(text).map_err(either)?)),
    }
}

fn background(text: &str) -> Result<Background, String> {
    match text {
        "transparent" => Ok(Background::Transparent),
        _ => color::parse_hex(text).map(Background::Color).ok_or_else(|| "give transparent or #RRGGBB".to_owned()),
    }
}

//! `celgraph render`

use std::path::{Path, PathBuf};
use std::sync::Arc;

use image::codecs::gif::{GifEncoder, Repeat};
use image::{DynamicImage, RgbaImage};

use super::opening::{Opened, warn_about};
use super::{Outcome, assignment, report};
use crate::compile::{self, Shader, Target, Values};
use crate::document::{BackdropKind, Catalog, Look, Mood, Scope};
use crate::render::{Background, Camera, Framing, Gpu, Renderer, Samples, View, Workshop};
use crate::util::{color, files, images, names};

const FRAMES_A_SECOND: u32 = 25;

#[derive(clap::Args)]
pub struct Arguments {
    /// A look file, a preset's name, or `auto` for the preset that suits the model
    look: PathBuf,
    /// The PNG to write. A turntable writes numbered PNGs, or one animation if this ends in .gif
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
    /// A model file, prefab, folder or archive, `sphere` or `quad` [default: the look's own, or the bundled character]
    #[arg(long)]
    model: Option<PathBuf>,
    #[arg(long, value_name = "WxH", default_value = "1080x1080", value_parser = size)]
    size: [u32; 2],
    /// `body`, `face`, `AZ,EL` for the body from an angle, or `face:AZ,EL`
    #[arg(long, default_value = "body", value_parser = camera, allow_hyphen_values = true)]
    camera: (Framing, [f32; 2]),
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
    /// The time that animated nodes see, in seconds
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
}

pub fn run(arguments: &Arguments) -> Outcome {
    let as_gif = match &*files::extension(&arguments.output) {
        "gif" => true,
        "png" | "" => false,
        other => {
            return Err(format!(
                "{}: pictures are PNG, not {other}. End the name in .png.",
                arguments.output.display()
            )
            .into());
        }
    };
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
    let shaders: Vec<Shader> = probe.iter().cloned().chain(compiled.shaders).collect();
    let prepared = workshop.prepare_all(look, &character, &shaders)?;
    prepared.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));

    let ((framing, [azimuth, elevation]), [width, height]) = (arguments.camera, arguments.size);
    let frames = arguments.turntable.unwrap_or(1);
    let camera_at = |frame: u32| {
        let angles = [azimuth + 360.0 * frame as f32 / frames as f32, elevation];
        Camera { angles, fov: arguments.fov, orthographic: arguments.ortho, ..Camera::default() }.framed(
            &character,
            framing,
            width as f32 / height as f32,
        )
    };
    // One distance for all frames, or the turntable would breathe.
    let half_height = (0..frames).map(|frame| camera_at(frame).half_height).fold(0.0, f32::max);
    let raw = arguments.raw || probe.is_some();
    // A node's picture is read for its values, such as ids, which a mean of samples would blur.
    let samples = arguments.samples.unwrap_or(if probe.is_some() { Samples::One } else { Samples::Four });
    let mut renderer = Renderer::new(workshop);
    let pictures = (0..frames).map(|frame| {
        let view = View {
            camera: Camera { half_height, ..camera_at(frame) },
            light: arguments.light,
            head: arguments.head,
            time: arguments.time + frame as f32 / FRAMES_A_SECOND as f32,
            background: arguments.background.unwrap_or_default(),
            raw,
            show_nan: arguments.show_nan,
            samples,
        };
        Ok(renderer.picture(&prepared, &view, arguments.size)?)
    });
    if as_gif {
        write_gif(&arguments.output, pictures)
    } else {
        write_pngs(&arguments.output, arguments.turntable.is_some(), pictures)
    }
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

fn write_pngs(output: &Path, numbered: bool, pictures: impl Iterator<Item = Outcome<RgbaImage>>) -> Outcome {
    for (frame, picture) in pictures.enumerate() {
        let stem = output.file_stem().unwrap_or_default().to_string_lossy();
        let path = if numbered { output.with_file_name(format!("{stem}_{frame:04}.png")) } else { output.to_owned() };
        files::write_atomically(&path, &images::encode_png(&DynamicImage::from(picture?)))?;
    }
    Ok(())
}

fn write_gif(output: &Path, pictures: impl Iterator<Item = Outcome<RgbaImage>>) -> Outcome {
    let mut bytes = Vec::new();
    let mut encoder = GifEncoder::new_with_speed(&mut bytes, 10);
    encoder.set_repeat(Repeat::Infinite)?;
    for picture in pictures {
        encoder.encode_frame(image::Frame::from_parts(
            picture?,
            0,
            0,
            image::Delay::from_numer_denom_ms(1000, FRAMES_A_SECOND),
        ))?;
    }
    drop(encoder);
    Ok(files::write_atomically(output, &bytes)?)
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

fn number(text: &str) -> Result<f32, String> {
    text.trim()
        .parse()
        .ok()
        .filter(|number: &f32| number.is_finite())
        .ok_or_else(|| format!("`{text}` is not a number"))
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

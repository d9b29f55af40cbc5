//! Runs exports in Godot and in three.js, and draws the same shots with `render`.

use celgraph::internals::character::Character;
use celgraph::internals::document::Look;
use celgraph::internals::render::{Camera, Framing};
use image::RgbaImage;
use serde_json::{Value, json};

use crate::harness::node_script;
use crate::scene::toward;
use crate::support::{Sandbox, project};

pub const LOOK: &str = "look.celgraph";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Engine {
    Godot,
    Three,
}

#[derive(Clone, Copy, Debug)]
pub struct Shot {
    pub framing: Framing,
    pub light: [f32; 2],
    /// In degrees, toward +X.
    pub head_turn: f32,
}

/// A look on a model, in a sandbox of its own.
pub struct Subject {
    pub sandbox: Sandbox,
    pub size: [u32; 2],
}

impl Engine {
    pub const ALL: [Self; 2] = [Self::Godot, Self::Three];

    pub fn target(self) -> &'static str {
        match self {
            Self::Godot => "godot",
            Self::Three => "three",
        }
    }
}

impl Shot {
    pub const fn new(framing: Framing, light: [f32; 2]) -> Self {
        Self { framing, light, head_turn: 0.0 }
    }
}

pub fn preset(name: &str) -> Value {
    serde_json::from_str(&std::fs::read_to_string(project(&format!("presets/{name}.celgraph"))).unwrap()).unwrap()
}

impl Subject {
    /// The look loses its finish and its stage, as it does with `render --raw`.
    pub fn new(mut look: Value, model: Option<&str>, size: [u32; 2]) -> Self {
        let sandbox = Sandbox::new();
        look["picture"] = json!({ "bloom": 0, "tone_map": false });
        look["stage"] = json!({});
        if let Some(model) = model {
            look["model"] = model.into();
        }
        sandbox.write(LOOK, look.to_string());
        Self { sandbox, size }
    }

    pub fn rendered(&self, shot: Shot, flags: &str) -> RgbaImage {
        let ([width, height], [azimuth, elevation]) = (self.size, shot.light);
        let camera = if shot.framing == Framing::Face { "face" } else { "body" };
        let view = format!(
            "--size {width}x{height} --camera {camera} --light {azimuth},{elevation} --head {},0",
            shot.head_turn
        );
        let samples = if flags.contains("--samples") { "" } else { "--samples 4" };
        self.sandbox.render(LOOK, &format!("--raw {samples} {view} {flags}"))
    }

    /// It fails on any error that the engine reports.
    #[track_caller]
    pub fn drawn_by(&self, engine: Engine, shots: &[Shot]) -> Vec<RgbaImage> {
        let (sandbox, target) = (&self.sandbox, engine.target());
        let folder = format!("{target}/look");
        sandbox.run(&["export", LOOK, "--target", target, "-o", &folder]).succeeds();
        let character = Character::load(&Look::open(&sandbox.path(LOOK)).unwrap(), &Default::default()).unwrap();
        let output = |index: usize| sandbox.path(&format!("{target}{index}.png"));
        let mut listed = Vec::new();
        for (index, shot) in shots.iter().enumerate() {
            let camera = Camera::default().framed(&character, shot.framing, self.size[0] as f32 / self.size[1] as f32);
            listed.push(json!({
                "output": output(index),
                "eye": camera.position().to_array(),
                "target": camera.target.to_array(),
                "light": toward(shot.light[0], shot.light[1]).to_array(),
                "head_turn": shot.head_turn.to_radians(),
            }));
        }
        let mut job = json!({ "project": sandbox.path(&folder), "size": self.size, "shots": listed });
        if engine == Engine::Godot {
            for name in ["project.godot", "main.tscn", "main.gd"] {
                sandbox.write(
                    &format!("godot/{name}"),
                    std::fs::read(project("tests/suite/data/godot").join(name)).unwrap(),
                );
            }
            sandbox.write("godot/shots.json", job["shots"].to_string());
            job["project"] = json!(sandbox.path("godot"));
        }
        node_script(&format!("{target}_picture.mjs"), &[sandbox.write("jobs.json", json!([job]).to_string())])
            .succeeds();
        (0..shots.len()).map(|index| image::open(output(index)).unwrap().into_rgba8()).collect()
    }
}

/// The mean difference in bytes, over the pixels that are counted.
#[track_caller]
pub fn difference_where(a: &RgbaImage, b: &RgbaImage, is_counted: impl Fn(u32, u32) -> bool) -> f32 {
    assert_eq!(a.dimensions(), b.dimensions());
    let (mut sum, mut count) = (0.0, 0);
    for (x, y, pixel) in a.enumerate_pixels().filter(|(x, y, _)| is_counted(*x, *y)) {
        sum += (0..3).map(|channel| f32::from(pixel[channel].abs_diff(b[(x, y)][channel]))).sum::<f32>() / 3.0;
        count += 1;
    }
    assert!(count >= 100, "only {count} pixels are counted");
    sum / count as f32
}

/// Saves the picture if CELGRAPH_KEEP_PICTURES names a folder.
pub fn keep(name: &str, picture: &RgbaImage) {
    if let Some(folder) = std::env::var_os("CELGRAPH_KEEP_PICTURES") {
        picture.save(std::path::Path::new(&folder).join(format!("{name}.png"))).unwrap();
    }
}

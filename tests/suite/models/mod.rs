//! Opening models: formats, textures, roles, maps, the head and the face shadow.

mod archives;
mod cases;
mod compression;
mod face;
pub mod fbx_writer;
mod game_parts;
mod gltf;
mod images;
mod khronos;
mod maps;
mod masks;
mod mmd;
mod normals;
mod obj;
pub mod packers;
mod pmx;
mod report;
mod roles;
mod search;
mod shared;
mod textures;
mod unity;
pub mod unity_writer;
mod vrm;
pub mod writers;

use std::io::Cursor;

use glam::Vec3;
use image::{DynamicImage, ImageFormat, Rgba, RgbaImage};
use serde_json::{Value, json};

use crate::support::{Sandbox, look_of, srgb};
use writers::{Mesh, Pmx, PmxPart};

const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const WHITE: [u8; 4] = [255; 4];

/// A look that paints every part with one output of one node.
fn showing(node: Value, socket: &str) -> Value {
    let surface = json!({ "type": "surface", "inputs": { "color": { "from": format!("shown.{socket}") } } });
    look_of(json!({ "shown": node, "out": surface }))
}

fn base_color() -> Value {
    showing(json!({ "type": "base_color" }), "color")
}

fn slot(slot: &str, socket: &str) -> Value {
    showing(json!({ "type": "sample_texture", "inputs": { "texture": { "slot": slot } } }), socket)
}

/// A look that paints a node's direction, taken from -1..1 to 0..1.
fn direction(node: &str) -> Value {
    let mut look = showing(
        json!({ "type": "mix", "inputs": { "a": { "from": "way.value" }, "b": [1, 1, 1], "t": 0.5 } }),
        "value",
    );
    look["graphs"]["body"]["nodes"]["way"] = json!({ "type": node });
    look
}

/// The pixel that `direction` gives.
fn painted(way: Vec3) -> [u8; 4] {
    encoded((way / 2.0 + 0.5).into())
}

fn encoded(linear: [f32; 3]) -> [u8; 4] {
    let [r, g, b] = linear.map(|channel| srgb(channel).round() as u8);
    [r, g, b, 255]
}

fn encode(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn solid(color: [u8; 4]) -> Vec<u8> {
    encode(RgbaImage::from_pixel(2, 2, Rgba(color)), ImageFormat::Png)
}

/// Red and green above, blue and white below.
fn quadrants(width: u32, height: u32) -> RgbaImage {
    RgbaImage::from_fn(width, height, |x, y| {
        Rgba([[RED, GREEN], [BLUE, WHITE]][(2 * y / height) as usize][(2 * x / width) as usize])
    })
}

/// A row of cards, one for each texture path, named `a`, `b`, `c`...
pub fn textured_row(paths: &[&str]) -> Vec<u8> {
    let card = |((index, path), name): ((usize, &&str), char)| PmxPart {
        texture: Some((*path).to_owned()),
        ..PmxPart::new(&name.to_string(), Mesh::column(index, paths.len()))
    };
    Pmx::new(paths.iter().enumerate().zip('a'..).map(card)).bytes()
}

fn inspect(sandbox: &Sandbox, model: &str) -> Value {
    sandbox.run(&["inspect", model, "--json"]).succeeds().json()
}

/// One field of every part in a report.
fn each(report: &Value, field: &str) -> Value {
    report["parts"].as_array().unwrap().iter().map(|part| part[field].clone()).collect()
}

#[track_caller]
fn part<'a>(report: &'a Value, name: &str) -> &'a Value {
    let found = report["parts"].as_array().unwrap().iter().find(|part| part["name"] == name);
    found.unwrap_or_else(|| panic!("`{name}` is not among {}", each(report, "name")))
}

fn vector(value: &Value) -> Vec3 {
    Vec3::from([0, 1, 2].map(|axis| value[axis].as_f64().unwrap() as f32))
}

/// A flat view of a model, cropped to what was drawn, so that no test depends on the framing.
struct View(RgbaImage);

impl View {
    fn of(sandbox: &Sandbox, look: &Value, model: &str, flags: &str) -> Self {
        sandbox.write("look.celgraph", look.to_string());
        let size = if flags.contains("--size") { "" } else { "--size 160x160" };
        let flags = format!("--raw --ortho --background transparent {size} {flags}");
        let flags: Vec<&str> = ["--model", model].into_iter().chain(flags.split_whitespace()).collect();
        let picture = sandbox.render_with("look.celgraph", &flags);
        let drawn = || picture.enumerate_pixels().filter(|(_, _, pixel)| pixel[3] > 64);
        let (xs, ys) = (|| drawn().map(|(x, ..)| x), || drawn().map(|(_, y, _)| y));
        let (Some(left), Some(right), Some(top), Some(bottom)) = (xs().min(), xs().max(), ys().min(), ys().max())
        else {
            panic!("nothing of {model} was drawn");
        };
        Self(image::imageops::crop_imm(&picture, left, top, right - left + 1, bottom - top + 1).to_image())
    }

    /// The pixel at these shares of the width and of the height, from the top left.
    fn at(&self, x: f32, y: f32) -> [u8; 4] {
        self.0[((x * self.0.width() as f32) as u32, (y * self.0.height() as f32) as u32)].0
    }

    fn aspect(&self) -> f32 {
        self.0.width() as f32 / self.0.height() as f32
    }

    /// The share of the solid pixels that pass.
    fn share(&self, passes: impl Fn([u8; 4]) -> bool) -> f32 {
        let solid = || self.0.pixels().filter(|pixel| pixel[3] == 255);
        solid().filter(|pixel| passes(pixel.0)).count() as f32 / solid().count() as f32
    }

    /// How many separate patches of at least `least` pixels pass.
    fn patches(&self, least: usize, passes: impl Fn([u8; 4]) -> bool) -> usize {
        let passing = self.0.enumerate_pixels().filter(|(_, _, pixel)| pixel[3] == 255 && passes(pixel.0));
        let mut left: std::collections::BTreeSet<_> = passing.map(|(x, y, _)| (x as i32, y as i32)).collect();
        let mut patches = 0;
        while let Some(start) = left.pop_first() {
            let (mut pending, mut size) = (vec![start], 0);
            while let Some((x, y)) = pending.pop() {
                size += 1;
                pending.extend((0..9).map(|n| (x + n % 3 - 1, y + n / 3 - 1)).filter(|near| left.remove(near)));
            }
            patches += usize::from(size >= least);
        }
        patches
    }

    /// The middle of each of a row of cards.
    #[track_caller]
    fn assert_row(&self, expected: &[[u8; 4]]) {
        for (index, color) in expected.iter().enumerate() {
            assert_near(self.at((index as f32 + 0.5) / expected.len() as f32, 0.5), *color, format!("card {index}"));
        }
    }

    /// That card `index` of a row of `count` shows `quadrants` the right way round.
    #[track_caller]
    fn assert_quadrants(&self, index: usize, count: usize, what: &str) {
        for (x, y, color) in [(0.25, 0.25, RED), (0.75, 0.25, GREEN), (0.25, 0.75, BLUE), (0.75, 0.75, WHITE)] {
            assert_near(self.at((index as f32 + x) / count as f32, y), color, format!("{what} at {x}, {y}"));
        }
    }
}

fn is_near(a: [u8; 4], b: [u8; 4], bytes: u8) -> bool {
    a.into_iter().zip(b).all(|(a, b)| a.abs_diff(b) <= bytes)
}

#[track_caller]
fn assert_near(actual: [u8; 4], expected: [u8; 4], what: impl std::fmt::Display) {
    assert!(is_near(actual, expected, 4), "{what}: {actual:?} is not {expected:?}");
}

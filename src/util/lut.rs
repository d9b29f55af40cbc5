//! Colour look-up tables. A `.cube` file becomes a strip: an image of N squares side by side, each N pixels a side.
//!
//! Red grows to the right within a square, green grows downward, and blue grows from square to square.

use std::path::Path;

use glam::{UVec3, Vec3};
use image::{ImageBuffer, Rgba};

use super::files;
use super::images::Image;

const MOST_BYTES: u64 = 128 << 20;
const LARGEST_CUBE: u32 = 144;
const LONGEST_CURVE: u32 = 65_536;
/// A larger table is resampled to this size, which keeps the strip within every device's limit.
const LARGEST_STRIP: u32 = 65;

#[derive(Clone, Copy)]
enum Shape {
    /// One curve for each channel, with this many points.
    Curves(u32),
    /// A grid with this many points a side.
    Cube(u32),
}

struct Table {
    shape: Shape,
    domain: [Vec3; 2],
    /// In a cube, red changes fastest.
    entries: Vec<Vec3>,
}

pub fn read_cube(path: &Path) -> Result<Image, String> {
    let bytes = files::read(path, MOST_BYTES).map_err(|error| error.to_string())?;
    parse_cube(&bytes).map_err(|fault| format!("{}: {fault} Export the LUT again as a .cube file.", path.display()))
}

pub fn parse_cube(bytes: &[u8]) -> Result<Image, String> {
    // Titles and comments come in any code page, and only the numbers matter.
    let (text, ..) = encoding_rs::UTF_8.decode(bytes);
    Ok(Table::parse(&text)?.strip())
}

/// Whether an image of this size can be a strip.
pub fn is_strip([width, height]: [u32; 2]) -> bool {
    (2..=LARGEST_STRIP).contains(&height) && width == height * height
}

impl Table {
    fn parse(text: &str) -> Result<Self, String> {
        let mut shape = None;
        let mut domain = [Vec3::ZERO, Vec3::ONE];
        let mut entries = Vec::new();
        let lines = text.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or_default().trim());
        for line in lines.filter(|line| !line.is_empty()) {
            let (keyword, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
            match &*keyword.to_ascii_uppercase() {
                "LUT_1D_SIZE" | "LUT_3D_SIZE" if shape.is_some() => {
                    return Err("it holds two tables, and only one can be used.".to_owned());
                }
                "LUT_1D_SIZE" => shape = Some(Shape::Curves(size(rest, LONGEST_CURVE)?)),
                "LUT_3D_SIZE" => shape = Some(Shape::Cube(size(rest, LARGEST_CUBE)?)),
                "DOMAIN_MIN" => domain[0] = numbers(rest)?.into(),
                "DOMAIN_MAX" => domain[1] = numbers(rest)?.into(),
                "LUT_1D_INPUT_RANGE" | "LUT_3D_INPUT_RANGE" => domain = numbers(rest)?.map(Vec3::splat),
                _ if entries.is_empty() && keyword.starts_with(char::is_alphabetic) => {}
                _ => entries.push(numbers(line)?.into()),
            }
        }
        let shape = shape.ok_or("it has no LUT_3D_SIZE or LUT_1D_SIZE line.")?;
        let expected = match shape {
            Shape::Curves(points) => points,
            Shape::Cube(side) => side.pow(3),
        };
        if entries.len() != expected as usize {
            return Err(format!("its size asks for {expected} colours, but it has {}.", entries.len()));
        }
        if domain[0].cmpge(domain[1]).any() {
            return Err("its domain does not rise from DOMAIN_MIN to DOMAIN_MAX.".to_owned());
        }
        Ok(Self { shape, domain, entries })
    }

    fn strip(&self) -> Image {
        let side = match self.shape {
            Shape::Cube(side) if self.domain == [Vec3::ZERO, Vec3::ONE] => side.min(LARGEST_STRIP),
            _ => LARGEST_STRIP,
        };
        let pixel = |x: u32, y: u32| {
            let input = UVec3::new(x % side, y, x / side).as_vec3() / (side - 1) as f32;
            let [r, g, b] = self.at(input).to_array().map(|unit| (unit.clamp(0.0, 1.0) * 65535.0).round() as u16);
            Rgba([r, g, b, u16::MAX])
        };
        ImageBuffer::from_fn(side * side, side, pixel).into()
    }

    fn at(&self, color: Vec3) -> Vec3 {
        let (Shape::Curves(points) | Shape::Cube(points)) = self.shape;
        let [low, high] = self.domain;
        let place = ((color - low) / (high - low)).clamp(Vec3::ZERO, Vec3::ONE) * (points - 1) as f32;
        let cell = place.as_uvec3().min(UVec3::splat(points - 2));
        let share = place - cell.as_vec3();
        match self.shape {
            Shape::Curves(_) => Vec3::from([0, 1, 2].map(|channel| {
                let first = cell[channel] as usize;
                self.entries[first].lerp(self.entries[first + 1], share[channel])[channel]
            })),
            Shape::Cube(side) => {
                let mut sum = Vec3::ZERO;
                for corner in 0..8 {
                    let step = UVec3::new(corner & 1, (corner >> 1) & 1, corner >> 2);
                    let weight = Vec3::select(step.cmpeq(UVec3::ONE), share, 1.0 - share).element_product();
                    sum += weight * self.entries[(cell + step).dot(UVec3::new(1, side, side * side)) as usize];
                }
                sum
            }
        }
    }
}

fn size(text: &str, largest: u32) -> Result<u32, String> {
    match text.trim().parse() {
        Ok(size) if (2..=largest).contains(&size) => Ok(size),
        _ => Err(format!("its size must be a whole number from 2 to {largest}.")),
    }
}

fn numbers<const N: usize>(text: &str) -> Result<[f32; N], String> {
    let parse = |word: &str| word.parse().ok().filter(|number: &f32| number.is_finite());
    let parsed: Option<Vec<f32>> = text.split_whitespace().take(N + 1).map(parse).collect();
    parsed.and_then(|numbers| numbers.try_into().ok()).ok_or_else(|| {
        let start: String = text.chars().filter(|letter| !letter.is_control()).take(40).collect();
        format!("the line `{start}` should hold {N} numbers.")
    })
}

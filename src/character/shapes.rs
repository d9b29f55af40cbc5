//! The built-in sphere and quad: white, a metre across, centred on the origin.

use std::f32::consts::{PI, TAU};

use glam::{Vec2, Vec3};

use super::Vertex;
use super::import::{Imported, ImportedPart};

pub const FORMAT: &str = "built in";

pub fn sphere() -> Imported {
    grid("Sphere", [128, 64], |uv| {
        let (around, down) = ((uv.x - 0.5) * TAU, uv.y * PI);
        let normal = Vec3::new(down.sin() * around.sin(), down.cos(), down.sin() * around.cos());
        (0.5 * normal, normal, Vec3::new(around.cos(), 0.0, -around.sin()))
    })
}

pub fn quad() -> Imported {
    grid("Quad", [1, 1], |uv| (Vec3::new(uv.x - 0.5, 0.5 - uv.y, 0.0), Vec3::Z, Vec3::X))
}

/// `surface` gives the position, normal and tangent for a UV.
fn grid(name: &str, [columns, rows]: [u32; 2], surface: impl Fn(Vec2) -> (Vec3, Vec3, Vec3)) -> Imported {
    let cells = |columns, rows| (0..rows).flat_map(move |row| (0..columns).map(move |column| (column, row)));
    let vertex = |(column, row): (u32, u32)| {
        let uv = Vec2::new(column as f32 / columns as f32, row as f32 / rows as f32);
        let (position, normal, tangent) = surface(uv);
        Vertex { normal, tangent: tangent.extend(1.0).into(), uv, uv2: uv, ..Vertex::at(position) }
    };
    let pair = |(column, row): (u32, u32)| {
        let (top, bottom) = (row * (columns + 1) + column, (row + 1) * (columns + 1) + column);
        [[top, bottom, bottom + 1], [top, bottom + 1, top + 1]]
    };
    let part = ImportedPart {
        name: name.to_owned(),
        triangles: cells(columns, rows).flat_map(pair).collect(),
        ..ImportedPart::default()
    };
    Imported {
        format: FORMAT.to_owned(),
        vertices: cells(columns + 1, rows + 1).map(vertex).collect(),
        parts: vec![part],
        ..Imported::default()
    }
}

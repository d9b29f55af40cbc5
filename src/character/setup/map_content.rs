//! What a map's pixels say, where its name cannot decide.

use glam::{UVec2, Vec2, Vec3, Vec4};
use image::GenericImageView;

use super::conventions::FaceRow;
use crate::character::import::Imported;
use crate::character::{Bounds, mesh};
use crate::util::images::Image;

/// The texel at a place in a repeating image, from 0 to 1.
pub fn texel(image: &Image, uv: Vec2) -> Vec4 {
    let size = UVec2::from(image.dimensions());
    let at = ((uv - uv.floor()) * size.as_vec2()).as_uvec2().min(size - 1);
    Vec4::from(image.get_pixel(at.x, at.y).0.map(f32::from)) / 255.0
}

fn grid(image: &Image) -> Vec<Vec4> {
    const SIDE: u32 = 64;
    let place = |index: u32| (UVec2::new(index % SIDE, index / SIDE).as_vec2() + 0.5) / SIDE as f32;
    (0..SIDE * SIDE).map(|index| texel(image, place(index))).collect()
}

/// Whether the colours are directions of length 1 that are not all the same. A flat image could be anything.
pub fn is_normal_map(image: &Image) -> bool {
    let directions: Vec<Vec3> = grid(image).into_iter().map(|texel| 2.0 * texel.truncate() - 1.0).collect();
    let unit = directions.iter().filter(|direction| (direction.length() - 1.0).abs() < 0.1 && direction.z > 0.0);
    let varies = directions.iter().any(|direction| direction.distance(directions[0]) > 0.05);
    varies && unit.count() * 10 > directions.len() * 9
}

/// The channel of a face map that holds the sweep from light to shade.
#[derive(PartialEq)]
pub enum SweepChannel {
    Red,
    Alpha,
}

/// None where both channels have a sweep, or neither has.
pub fn sweep_channel(image: &Image) -> Option<SweepChannel> {
    let texels = grid(image);
    // A mask has a few levels; a sweep has a good share of texels at most of them.
    let is_sweep = |channel: usize| {
        let mut counts = [0; 16];
        texels.iter().for_each(|texel| counts[(texel[channel] * 15.99) as usize] += 1);
        counts.iter().filter(|count| **count * 200 > texels.len()).count() >= 10
    };
    match (is_sweep(0), is_sweep(3)) {
        (true, false) => Some(SweepChannel::Red),
        (false, true) => Some(SweepChannel::Alpha),
        _ => None,
    }
}

/// For each of these parts, how well a mask in the red channel fits its legs. Higher is better.
pub fn leg_cover(mask: &Image, model: &Imported, parts: &[usize]) -> Vec<f32> {
    let Some(whole) = model.shown_bounds() else { return vec![0.0; parts.len()] };
    let cover = |&part: &usize| {
        let mut score = 0.0;
        for triangle in &model.parts[part].triangles {
            let uvs = triangle.map(|index| model.vertices[index as usize].uv);
            let middle = uvs.iter().sum::<Vec2>() / 3.0;
            let covered = uvs.iter().filter(|uv| texel(mask, uv.lerp(middle, 0.3)).x > 0.02).count();
            let area = (uvs[1] - uvs[0]).perp_dot(uvs[2] - uvs[0]).abs();
            score += match covered {
                0 => 0.0,
                3 if is_at_legs(mesh::corners(&model.vertices, triangle)[0], &whole) => area,
                _ => -area,
            };
        }
        score
    };
    parts.iter().map(cover).collect()
}

fn is_at_legs(point: Vec3, whole: &Bounds) -> bool {
    let height = whole.size().y;
    point.y < whole.min.y + 0.6 * height && (point.x - whole.center().x).abs() < 0.15 * height
}

/// The row of a ramp for the face, if the usual one is white and so would give no shade.
pub fn face_row_instead(ramp: &Image, rows: &FaceRow) -> Option<u32> {
    let shade = |row: u32| {
        let v = 1.0 - ((rows.first + row) as f32 + 0.5) / rows.rows as f32;
        texel(ramp, Vec2::new(0.1, v)).truncate()
    };
    let is_white = |row: u32| shade(row).min_element() > 0.97;
    if !is_white(rows.usual) {
        return None;
    }
    // Skin shades toward red.
    let warmth = |row: &u32| shade(*row).x - shade(*row).z;
    (0..rows.rows - rows.first).filter(|row| !is_white(*row)).max_by(|a, b| warmth(a).total_cmp(&warmth(b)))
}

//! A face SDF from painted masks, each white where the face is lit from one angle.
//!
//! The masks are ordered by lit area and stand at even steps between 0 and 1. A pixel between the edges
//! of two neighbours gets a value between their steps, by its exact distance to each edge.

use std::path::Path;

use image::{ImageBuffer, Luma};
use rayon::prelude::*;

use super::files::is_image;
use crate::util::{files, images};

pub type Grey16 = ImageBuffer<Luma<u16>, Vec<u16>>;

const MOST_MASKS: usize = 181;
const LONGEST_SIDE: u32 = 4096;
/// Stands for "no such pixel" in squared distances.
const FAR: f32 = 1e12;

pub fn bake(folder: &Path) -> Result<Grey16, String> {
    let paths: Vec<_> = files::walk(folder, 0).into_iter().filter(|path| is_image(path)).collect();
    if !(2..=MOST_MASKS).contains(&paths.len()) {
        return Err(format!(
            "{}: found {} images. Choose a folder with 2 to {MOST_MASKS} masks, white where the face is lit.",
            folder.display(),
            paths.len()
        ));
    }
    let mut size = None;
    // A light that moves one way never lights a pixel again, so stray strokes are settled by counting.
    let mut counts = Vec::new();
    for path in &paths {
        let mask = images::load_with(path, |bytes| read_mask(bytes, &mut size))?;
        counts.resize(mask.pixels().len(), 0);
        counts
            .iter_mut()
            .zip(mask.pixels())
            .for_each(|(count, pixel)| *count += usize::from(pixel[0] >= 128 && pixel[1] >= 128));
    }
    let [width, height] = size.unwrap_or_default();
    let values =
        interpolate(&counts, paths.len(), width as usize).into_iter().map(|value| (value * 65535.0).round() as u16);
    Ok(ImageBuffer::from_vec(width, height, values.collect()).expect("one value a pixel"))
}

/// The first mask sets `size`.
fn read_mask(bytes: &[u8], size: &mut Option<[u32; 2]>) -> Result<image::GrayAlphaImage, String> {
    let Some(own @ [width, height]) = images::claimed_size(bytes) else {
        return Err("this image cannot be read. Save it again as PNG.".to_owned());
    };
    let first @ [first_width, first_height] = *size.get_or_insert(own);
    if own != first || width.max(height) > LONGEST_SIDE {
        return Err(format!(
            "it is {width}×{height}. Give all masks the size of the first ({first_width}×{first_height}), at most {LONGEST_SIDE} a side."
        ));
    }
    images::decode(bytes).map(image::DynamicImage::into_luma_alpha8)
}

/// `counts` holds for each pixel how many of the `masks` light it.
fn interpolate(counts: &[usize], masks: usize, width: usize) -> Vec<f32> {
    // A fully lit mask is itself the step at 0, and a fully dark one that at 1.
    let first = usize::from(counts.iter().all(|count| *count > 0));
    let last = masks - usize::from(counts.iter().all(|count| *count < masks));
    let steps = (last + 1).saturating_sub(first).max(1) as f32;
    let band = |level: usize| {
        let to_darker = distances(counts.iter().map(|count| *count < level), width);
        let to_lighter = distances(counts.iter().map(|count| *count > level), width);
        let pixels: Vec<usize> = (0..counts.len()).filter(|&pixel| counts[pixel] == level).collect();
        // The outermost bands have one edge only, and run out at their farthest pixel.
        let reach = |distances: &[f32]| pixels.iter().map(|&pixel| distances[pixel]).fold(0.0, f32::max) + 0.5;
        let (darker_reach, lighter_reach) = (reach(&to_darker), reach(&to_lighter));
        let share = |pixel: usize| match (darker_reach < 1e5, lighter_reach < 1e5) {
            (true, true) => (to_darker[pixel] - 0.5) / (to_darker[pixel] + to_lighter[pixel] - 1.0),
            (true, false) => (to_darker[pixel] - 0.5) / darker_reach,
            (false, true) => 1.0 - (to_lighter[pixel] - 0.5) / lighter_reach,
            (false, false) => 0.5,
        };
        pixels
            .iter()
            .map(|&pixel| (pixel, ((level - first) as f32 + share(pixel).clamp(0.002, 0.998)) / steps))
            .collect::<Vec<_>>()
    };
    let mut values = vec![0.0; counts.len()];
    (first..=last)
        .into_par_iter()
        .map(band)
        .collect::<Vec<_>>()
        .into_iter()
        .flatten()
        .for_each(|(pixel, value)| values[pixel] = value);
    values
}

/// The exact Euclidean distance from each pixel to the nearest marked one.
fn distances(marked: impl Iterator<Item = bool>, width: usize) -> Vec<f32> {
    let mut squares: Vec<f32> = marked.map(|marked| if marked { 0.0 } else { FAR }).collect();
    squares.chunks_mut(width).for_each(|row| row.copy_from_slice(&lower_envelope(row)));
    for x in 0..width {
        let column: Vec<f32> = squares[x..].iter().step_by(width).copied().collect();
        squares[x..]
            .iter_mut()
            .step_by(width)
            .zip(lower_envelope(&column))
            .for_each(|(square, lowest)| *square = lowest);
    }
    squares.into_iter().map(f32::sqrt).collect()
}

/// For each x, the least of `heights[i] + (x - i)²`: one pass keeps the parabolas that show, a second reads them.
fn lower_envelope(heights: &[f32]) -> Vec<f32> {
    let lifted = |index: usize| f64::from(heights[index]) + (index * index) as f64;
    let mut showing: Vec<(usize, f64)> = Vec::new();
    for index in (0..heights.len()).filter(|&index| heights[index] < FAR) {
        let mut from = f64::MIN;
        while let Some(&(top, top_from)) = showing.last() {
            from = (lifted(index) - lifted(top)) / (2 * (index - top)) as f64;
            if from > top_from {
                break;
            }
            showing.pop();
        }
        showing.push((index, from));
    }
    let mut current = 0;
    let lowest = |x: usize| {
        while showing.get(current + 1).is_some_and(|&(_, from)| from < x as f64) {
            current += 1;
        }
        showing.get(current).map_or(FAR, |&(index, _)| heights[index] + (x.abs_diff(index) as f32).powi(2))
    };
    (0..heights.len()).map(lowest).collect()
}

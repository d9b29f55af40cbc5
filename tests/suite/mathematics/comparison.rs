//! Holds the binary's picture to the one that a look's formulas give.
//!
//! A GPU may shade anywhere inside a pixel and averages several samples, so the two can agree only where the picture is
//! smooth. That is decided without looking at the binary's picture. So that the mask cannot hide a fault, most of the
//! model must be left, and leaving any one term out of the formulas must show on what is left.

use std::cell::Cell;
use std::ops::Deref;

use glam::{IVec2, UVec2, Vec2, Vec3};

use super::formulas::sat;
use super::geometry::{Camera, Point, SIZE, Triangle, Vertex, direction, index, pixels};
use super::maps::MAP_SIZE;
use super::stage::{BACKGROUND, Stage};
use crate::support::srgb;

/// In sRGB bytes, as are the next two.
const TOLERANCE: f32 = 2.0;
/// A pixel is on an edge if it differs from a neighbour by more than this,
const STEEPEST: f32 = 3.0;
/// or if the steps to two opposite neighbours differ by more than this.
const SHARPEST: f32 = 2.0;
const WAYS: [IVec2; 4] = [IVec2::X, IVec2::Y, IVec2::ONE, IVec2::new(1, -1)];
/// Of the pixels that the model covers, in every picture.
const LEAST_SHARE: f32 = 2.0 / 3.0;
/// A term shows if this many compared pixels move by twice the tolerance without it.
const LEAST_PIXELS: usize = 20;

/// A look's linear colour at a point.
pub type Formula = fn(&Scene, &Point) -> Vec3;

/// What a formula may ask about, besides the stage that it derefs to.
pub struct Scene<'a> {
    stage: &'a Stage,
    camera: Camera,
    surface: Vec<Option<Point>>,
    hull: Vec<Option<Point>>,
    left_out: &'a str,
    /// Set when a formula reads the depth of a pixel that the model may only partly cover.
    has_read_silhouette: Cell<bool>,
}

pub struct Reference {
    pub surface: Formula,
    /// The colour of a hull of the games' world width. Without it, the outline is turned off.
    pub outline: Option<Formula>,
}

impl Deref for Scene<'_> {
    type Target = Stage;

    fn deref(&self) -> &Stage {
        self.stage
    }
}

impl<'a> Scene<'a> {
    fn new(stage: &'a Stage) -> Self {
        let (triangles, light) = (stage.shape.triangles(), direction(stage.light));
        let camera = Camera::framing(&triangles, stage.camera, stage.fov);
        let width = if stage.has_outline { stage.float("outline_width") } else { 0.0 };
        let pushed = |vertex: Vertex| {
            let depth = camera.depth(vertex.position);
            // A thinner line is drawn this wide, and faded. It is all edge, so only its place matters here.
            let thinnest = 1.4 * 2.0 * depth * (0.5 * stage.fov).to_radians().tan() / SIZE.y as f32;
            let reach = if width > 0.0 { (width * sat(depth) * stage.fov * 0.00005).max(thinnest) } else { 0.0 };
            Vertex { position: vertex.position + vertex.normal * reach, ..vertex }
        };
        let hull: Vec<Triangle> = triangles.iter().map(|triangle| triangle.map(pushed)).collect();
        let surface = camera.trace(&triangles, light, |_| true);
        let hull = camera.trace(&hull, light, |point| !point.is_front);
        Self { stage, camera, surface, hull, left_out: "", has_read_silhouette: Cell::new(false) }
    }

    /// 1, or 0 while the comparison is finding out whether the term of this name shows.
    pub fn term(&self, name: &str) -> f32 {
        f32::from(name != self.left_out)
    }

    /// The part of a direction that lies in the picture, with y up.
    pub fn on_screen(&self, direction: Vec3) -> Vec2 {
        self.camera.to_view(direction).truncate()
    }

    /// Where a matcap is read, with v up.
    pub fn matcap_uv(&self, normal: Vec3) -> Vec2 {
        0.5 + 0.5 * self.on_screen(normal)
    }

    /// Turns a length meant for a picture 1080 high into pixels of this one.
    pub fn pixel_scale(&self) -> f32 {
        SIZE.y as f32 / 1080.0
    }

    /// How much deeper the scene is at the pixel that is `shift` pixels away, with y up.
    pub fn depth_step(&self, point: &Point, shift: Vec2) -> f32 {
        let pixel = (point.pixel.as_vec2() + 0.5 + shift.with_y(-shift.y)).as_uvec2().min(SIZE - 1);
        let is_covered = |way: IVec2| self.surface[neighbour(pixel, way)].is_some();
        if WAYS.iter().any(|way| is_covered(*way) != is_covered(-*way)) {
            self.has_read_silhouette.set(true);
        }
        self.surface[index(pixel)].map_or(f32::MAX, |there| there.depth - point.depth)
    }

    /// Whether a texel here is under four pixels across, as at the poles, so that the GPU may read a coarser mip.
    fn is_minified(&self, pixel: UVec2) -> bool {
        let uv = |pixel: UVec2| self.surface[index(pixel)].or(self.hull[index(pixel)]).map(|point| point.uv);
        [UVec2::X, UVec2::Y]
            .into_iter()
            .filter_map(|way| Some(uv((pixel + way).min(SIZE - 1))? - uv(pixel)?))
            .any(|step| ((step - step.round()) * UVec2::from(MAP_SIZE).as_vec2()).length() > 0.25)
    }

    /// In sRGB bytes, unrounded.
    fn shade(&self, reference: &Reference, pixel: UVec2) -> Vec3 {
        match (&self.surface[index(pixel)], &self.hull[index(pixel)], reference.outline) {
            (Some(point), ..) => self.fogged((reference.surface)(self, point), point.distance).map(srgb),
            (None, Some(point), Some(outline)) if self.left_out != "outline" => {
                self.fogged(outline(self, point), point.distance).map(srgb)
            }
            _ => Vec3::from(BACKGROUND.map(f32::from)),
        }
    }
}

fn neighbour(pixel: UVec2, way: IVec2) -> usize {
    index(pixel.saturating_add_signed(way).min(SIZE - 1))
}

fn is_smooth(picture: &[Vec3], pixel: UVec2) -> bool {
    let at = |way: IVec2| picture[neighbour(pixel, way)];
    WAYS.into_iter().all(|way| {
        let (before, after) = (at(IVec2::ZERO) - at(-way), at(way) - at(IVec2::ZERO));
        before.abs().max(after.abs()).max_element() <= STEEPEST && (after - before).abs().max_element() <= SHARPEST
    })
}

impl Reference {
    /// Every stage's picture must match, and each of `terms` must show in at least one of them.
    #[track_caller]
    pub fn assert_matches(&self, stages: impl IntoIterator<Item = Stage>, terms: &[&str]) {
        let (mut unseen, mut faults) = (terms.to_vec(), Vec::new());
        for mut stage in stages {
            stage.has_outline = self.outline.is_some();
            let (mut scene, drawn) = (Scene::new(&stage), stage.render());
            let (expected, is_unsure): (Vec<Vec3>, Vec<bool>) = pixels()
                .map(|pixel| (scene.shade(self, pixel), scene.has_read_silhouette.take() || scene.is_minified(pixel)))
                .unzip();
            assert!(expected.iter().all(|color| color.is_finite()), "{}: a formula gave NaN", stage.title());
            let compared: Vec<UVec2> =
                pixels().filter(|pixel| is_smooth(&expected, *pixel) && !is_unsure[index(*pixel)]).collect();

            let found = |pixel: UVec2| Vec3::from_slice(&drawn[(pixel.x, pixel.y)].0.map(f32::from));
            let error = |pixel: &UVec2| (found(*pixel) - expected[index(*pixel)].round()).abs().max_element();
            let worst = *compared.iter().max_by(|a, b| error(a).total_cmp(&error(b))).unwrap();
            let on_model = compared.iter().filter(|pixel| scene.surface[index(**pixel)].is_some()).count();
            let share = on_model as f32 / scene.surface.iter().flatten().count() as f32;
            let summary = format!("{}: off by {} on {:.0}% compared", stage.title(), error(&worst), 100.0 * share);
            println!("{summary}");
            if error(&worst) > TOLERANCE || share < LEAST_SHARE {
                let count = compared.iter().filter(|pixel| error(pixel) > TOLERANCE).count();
                let (found, expected) = (found(worst), expected[index(worst)].round());
                faults.push(format!("{summary}; {count} pixels are wrong, and {worst} is {found}, not {expected}"));
            }

            unseen.retain(|term| {
                scene.left_out = term;
                let moves = |pixel: &&UVec2| {
                    (scene.shade(self, **pixel) - expected[index(**pixel)]).abs().max_element() > 2.0 * TOLERANCE
                };
                compared.iter().filter(moves).take(LEAST_PIXELS).count() < LEAST_PIXELS
            });
        }
        faults.extend(unseen.iter().map(|term| format!("the term `{term}` shows on too few compared pixels")));
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }
}

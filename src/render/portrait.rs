//! A preset's thumbnail.

use std::sync::Arc;

use super::{Camera, Framing, Patience, Renderer, Samples, View, Workshop};
use crate::character::Character;
use crate::compile::{self, Values};
use crate::document::{Catalog, Look};

impl Workshop {
    /// Head and shoulders in a look. None for a look that cannot be drawn.
    pub fn portrait(
        self: &Arc<Self>,
        look: &Look,
        catalog: &Catalog,
        character: &Arc<Character>,
        size: u32,
    ) -> Option<image::RgbaImage> {
        let shaders = compile::compile(look, catalog, Values::Constant).shaders;
        let prepared = self.bind(&self.plan_all(look, character, &shaders), Patience::Warm).ok()??;
        let mut camera = Camera { angles: [15.0, 3.0], ..Camera::default() }.framed(character, Framing::Face, 1.0);
        camera.half_height *= 1.3;
        camera.pan(glam::Vec2::new(0.0, -0.22));
        Renderer::new(self.clone())
            .picture(&prepared, &View { camera, samples: Samples::Four, ..View::default() }, [size; 2])
            .ok()
    }
}

//! Shares the draws out among a Unity shader's passes.
//!
//! URP itself draws two passes of a material: here, the solid surface and an eye's mark in the stencil. Every other
//! draw gets a pass with a tag of its own, and the character's script asks URP to draw those tags in order.

use crate::compile::pass::{Compare, StencilOperation};
use crate::compile::plan::{Attachment, Draw, EYE_MARKS};
use crate::export::engine::scene::{Part, Scene};
use crate::library::PassKind;

/// Unity's solid queues end a little above this.
const LAST_SOLID_QUEUE: i32 = 2400;

pub struct Passes {
    /// In the order that they are drawn.
    pub extras: Vec<Extra>,
    /// One for each of the scene's parts.
    pub parts: Vec<PartPasses>,
}

/// A draw that the script asks for. Parts of any graph that draw alike share it.
pub struct Extra {
    pub tag: String,
    pub draw: Draw,
    /// How many draws of the same part and queue come before it.
    layer: usize,
    /// Among the scene's shaders.
    pub shaders: Vec<usize>,
    parts: Vec<usize>,
}

pub struct PartPasses {
    pub solid: Option<Draw>,
    pub eye_mark: Option<Draw>,
    pub queue: i32,
    /// The `LightMode` of each of its shader's passes that it does not draw.
    pub disabled: Vec<String>,
}

impl Passes {
    pub fn of(scene: &Scene, export_id: &str) -> Self {
        let mut passes = Self { extras: Vec::new(), parts: Vec::new() };
        for (place, part) in scene.parts.iter().enumerate() {
            passes.add_part(scene, part, place);
        }
        passes.extras.sort_by_key(|extra| (extra.draw.queue, extra.layer));
        for (index, extra) in passes.extras.iter_mut().enumerate() {
            extra.tag = format!("Cel{export_id}Draw{}", index + 1);
        }
        for (part, own) in scene.parts.iter().zip(&mut passes.parts) {
            let others = passes.extras.iter().filter(|extra| !extra.parts.contains(&part.index));
            own.disabled
                .extend(others.filter(|extra| extra.shaders.contains(&part.shader)).map(|extra| extra.tag.clone()));
        }
        passes
    }

    fn add_part(&mut self, scene: &Scene, part: &Part, place: usize) {
        let surface = scene.shaders[part.shader].passes.iter().find(|pass| pass.kind == PassKind::Surface);
        let (mut solid, mut eye_mark, mut queues) = (None::<Draw>, None, Vec::new());
        for draw in scene.draws_of(part, Attachment::Color) {
            let (state, is_first_surface) = (&draw.state, surface.is_some_and(|pass| pass.node == draw.node));
            let is_solid = state.color_write && state.blend.is_none() && draw.queue <= LAST_SOLID_QUEUE;
            if is_first_surface && is_solid && solid.is_none() {
                solid = Some(draw.clone());
            } else if is_first_surface && draw.marks_eyes() {
                eye_mark = Some(draw.clone());
            } else {
                self.add_extra(part, draw, queues.iter().filter(|queue| **queue == draw.queue).count());
                queues.push(draw.queue);
            }
        }
        let mut disabled = Vec::new();
        // A surface that hides by the stencil or shows through walls must not leave its shape in the depth.
        let is_plain = |draw: &Draw| {
            let stencil = draw.state.stencil;
            let is_tested = stencil.compare != Compare::Always || stencil.fail_op != StencilOperation::Keep;
            draw.state.depth_write && (!is_tested || draw.skips_eyes())
        };
        if solid.is_none() {
            disabled.push("UniversalForwardOnly");
        }
        if !solid.as_ref().is_some_and(is_plain) {
            disabled.extend(["DepthOnly", "DepthNormalsOnly"]);
        }
        if eye_mark.is_none() {
            disabled.push("SRPDefaultUnlit");
        }
        if scene.draws_of(part, Attachment::Shadow).next().is_none() {
            disabled.push("ShadowCaster");
        }
        // An eye is drawn with its mark, after the face. Within a queue, parts keep the model's order.
        let own_queue = solid.as_ref().map_or(LAST_SOLID_QUEUE, |draw| draw.queue.max(1000));
        let queue = if eye_mark.is_some() { EYE_MARKS } else { own_queue } + place.min(99) as i32;
        self.parts.push(PartPasses {
            solid,
            eye_mark,
            queue,
            disabled: disabled.into_iter().map(str::to_owned).collect(),
        });
    }

    fn add_extra(&mut self, part: &Part, draw: &Draw, layer: usize) {
        let is_same = |extra: &Extra| extra.layer == layer && Draw { part: draw.part, ..extra.draw.clone() } == *draw;
        let index = self.extras.iter().position(is_same).unwrap_or(self.extras.len());
        if index == self.extras.len() {
            self.extras.push(Extra {
                tag: String::new(),
                draw: draw.clone(),
                layer,
                shaders: Vec::new(),
                parts: Vec::new(),
            });
        }
        self.extras[index].shaders.push(part.shader);
        self.extras[index].parts.push(part.index);
    }
}

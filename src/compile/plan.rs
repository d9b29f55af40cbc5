//! Turns the output nodes of each part's graph into an ordered list of draws.
//!
//! Eyes Through Hair works by stencil. After the other solid parts, eyes and brows mark where they can
//! be seen; the hair then skips those pixels, and at the end its nearest layer is blended over them.
//!
//! An outline is a hull seen from inside, so it would fill a one-sided sheet that is seen from behind. Before its
//! outline, such a part writes its own number to the stencil where its back faces show, and the outline skips those pixels.

use serde::Serialize;

use super::pass::{
    Blend, BlendChoice, Compare, Cull, Factor, Operation, OverlayMode, Pass, Stencil, StencilOperation, Toggle,
};
use super::{Need, Shader};
use crate::document::{Look, Role};
use crate::library::PassKind;

const SOLID: i32 = 2000;
pub const EYE_MARKS: i32 = 2100;
const HAIR_OVER_EYES: i32 = 2200;
const OUTLINE: i32 = 2400;
const SEE_THROUGH: i32 = 3000;
const OVERLAY: i32 = 4000;
const EYE_BIT: u32 = 0x80;
/// From this alpha up, a blended part counts as solid.
const CORE: f32 = 0.95;
const ALL: [f32; 2] = [0.0, 2.0];

pub const ALPHA: Blend =
    Blend { src_factor: Factor::SrcAlpha, dst_factor: Factor::OneMinusSrcAlpha, operation: Operation::Add };

/// What the plan needs to know of a part.
#[derive(Clone, Copy)]
pub struct PartTraits<'a> {
    pub shader: &'a Shader,
    pub role: Role,
    pub blended: bool,
    /// False for a blended part whose author ordered it by queue, and so must write no depth.
    pub has_solid_core: bool,
    pub two_sided: bool,
    pub outline: bool,
    pub queue: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Attachment {
    Shadow,
    Depth,
    Normals,
    Color,
}

/// All that a pipeline is made from, besides the shader.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct State {
    #[serde(rename = "target")]
    pub attachment: Attachment,
    pub vertex_entry: String,
    pub fragment_entry: String,
    pub cull_mode: Cull,
    pub blend: Option<Blend>,
    pub color_write: bool,
    pub depth_write: bool,
    pub depth_compare: Compare,
    pub stencil: Stencil,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Draw {
    /// An index into the parts given to `plan`.
    pub part: usize,
    pub node: String,
    pub queue: i32,
    #[serde(flatten)]
    pub state: State,
    /// These four go into the `part` uniform.
    pub opaque: bool,
    pub keep: [f32; 2],
    pub front_only: bool,
    pub fades_lines: bool,
}

impl Blend {
    /// How the alpha channel is blended: only ordinary blending covers what is behind.
    pub fn for_alpha(self) -> Self {
        match self == ALPHA {
            true => Self { src_factor: Factor::One, ..ALPHA },
            false => Self { src_factor: Factor::Zero, dst_factor: Factor::One, operation: Operation::Add },
        }
    }
}

/// What the scene asks of the plan.
#[derive(Clone, Copy, Default)]
pub struct Options {
    /// A ground needs the shadow map, and so does an engine.
    pub casts_shadows: bool,
    /// For an engine that cannot order draws part by part: no sheet is marked, and soft hair has no depth layer.
    pub is_simple: bool,
}

impl Options {
    pub fn of(look: &Look) -> Self {
        Self { casts_shadows: look.stage.ground.is_some(), is_simple: false }
    }
}

/// What the parts ask of one another.
struct Extras {
    depth: bool,
    normals: bool,
    shadow: bool,
    eye_marks: bool,
    /// Marking sheets takes the stencil's low bits, so it gives way to a look that uses them.
    sheet_marks: bool,
    depth_layer: bool,
}

/// The draws in their order. A part that is None is not drawn.
pub fn plan(parts: &[Option<PartTraits>], options: Options) -> Vec<Draw> {
    let any = |test: &dyn Fn(&PartTraits) -> bool| parts.iter().flatten().any(test);
    let needs = Extras {
        depth: any(&|part| part.shader.needs.has(Need::SceneDepth)),
        normals: any(&|part| part.shader.needs.has(Need::SceneNormals)),
        shadow: options.casts_shadows || any(&|part| part.shader.needs.has(Need::Shadow)),
        depth_layer: !options.is_simple,
        eye_marks: any(&is_eye) && any(&shows_eyes),
        sheet_marks: !options.is_simple && !any(&|part| part.shader.passes.iter().any(|pass| pass.stencil.is_used())),
    };
    let mut draws = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        if let Some(part) = part {
            plan_part(&mut draws, index, part, &needs);
        }
    }
    // A stable sort: within a queue, parts keep the file's order and a part's layers keep theirs.
    draws.sort_by_key(|draw| (draw.state.attachment, draw.queue));
    if needs.sheet_marks {
        draws = with_sheet_marks(draws, parts);
    }
    draws
}

fn plan_part(draws: &mut Vec<Draw>, index: usize, part: &PartTraits, needs: &Extras) {
    let (mut own, mut over_eyes) = (Vec::new(), Vec::new());
    for pass in &part.shader.passes {
        let base = base_draw(index, part, pass);
        match pass.kind {
            PassKind::Surface => {
                let layers = surface(&base, part, pass, needs);
                let is_solid = layers.iter().any(|layer| layer.state.depth_write) && part.role != Role::Overlay;
                let pre_passes = [
                    (Attachment::Depth, needs.depth),
                    (Attachment::Normals, needs.normals),
                    (Attachment::Shadow, needs.shadow && pass.casts_shadow && !is_eye(part)),
                ];
                for (attachment, is_needed) in pre_passes {
                    if is_solid && is_needed {
                        draws.push(depth_only(&base, pass, attachment));
                    }
                }
                if needs.eye_marks && is_eye(part) {
                    let mut mark =
                        Draw { queue: EYE_MARKS, front_only: true, ..depth_only(&base, pass, Attachment::Color) };
                    mark.state.depth_write = false;
                    mark.state.stencil = Stencil { pass_op: StencilOperation::Replace, ..eye_stencil(Compare::Always) };
                    draws.push(mark);
                }
                own.extend(layers);
            }
            PassKind::Outline if part.outline => {
                let line = outline(base, part, pass);
                own.push(line.clone());
                over_eyes.push(Draw { queue: OVERLAY + 2, ..line });
            }
            PassKind::Overlay if is_eyes_through_hair(pass) => {
                over_eyes.push(Draw { queue: OVERLAY, ..depth_only(&base, pass, Attachment::Color) });
                over_eyes.push(Draw { queue: OVERLAY + 1, ..base });
            }
            PassKind::Overlay => own.push(base),
            PassKind::Outline => {}
        }
    }
    if needs.eye_marks && shows_eyes(part) {
        for draw in &mut own {
            draw.queue = draw.queue.max(HAIR_OVER_EYES);
            draw.state.stencil = eye_stencil(Compare::NotEqual);
        }
        over_eyes.iter_mut().for_each(|draw| draw.state.stencil = eye_stencil(Compare::Equal));
        own.extend(over_eyes);
    }
    draws.extend(own);
}

fn outline(mut line: Draw, part: &PartTraits, pass: &Pass) -> Draw {
    if part.blended && line.state.blend.is_none() {
        // Behind a see-through pixel the hull would show as a dark stain.
        line.keep = [CORE, 2.0];
    }
    if pass.blend == BlendChoice::Auto {
        line.state.blend = Some(ALPHA);
    }
    line.fades_lines = line.state.blend.is_some_and(|blend| blend.src_factor == Factor::SrcAlpha);
    line
}

/// Each mark has a higher number than those before it, so an outline passes wherever its own number is the greater.
fn with_sheet_marks(draws: Vec<Draw>, parts: &[Option<PartTraits>]) -> Vec<Draw> {
    let mut marked = Vec::with_capacity(draws.len());
    let mut reference = 0;
    for mut draw in draws {
        let part = parts[draw.part].as_ref().expect("only shown parts are drawn");
        if reference < Pass::ARTIST_STENCIL_BITS
            && let Some(mut mark) = sheet_mark(&draw, part)
        {
            reference += 1;
            let stencil = Stencil { reference, mask: Pass::ARTIST_STENCIL_BITS, ..Stencil::default() };
            mark.state.stencil = Stencil { pass_op: StencilOperation::Replace, ..stencil };
            // The eye bit is above every number, so hair that skips the eyes goes on doing so.
            let mask = stencil.mask | draw.state.stencil.mask;
            draw.state.stencil = Stencil { compare: Compare::Greater, mask, ..stencil };
            marked.push(mark);
        }
        marked.push(draw);
    }
    marked
}

/// The back faces of the part that `line` outlines. None if it is no outline, or if the part's backs are drawn.
fn sheet_mark(line: &Draw, part: &PartTraits) -> Option<Draw> {
    let passes = &part.shader.passes;
    let pass = passes.iter().find(|pass| pass.node == line.node && pass.kind == PassKind::Outline)?;
    let is_over_eyes = line.state.stencil.compare == Compare::Equal;
    if pass.fills_sheets || is_over_eyes || line.state.cull_mode != Cull::Front {
        return None;
    }
    let mut surfaces = passes.iter().filter(|pass| pass.kind == PassKind::Surface);
    if surfaces.clone().any(|surface| base_draw(line.part, part, surface).state.cull_mode != Cull::Back) {
        return None;
    }
    let surface = surfaces.next()?;
    let mut mark = depth_only(&base_draw(line.part, part, surface), surface, Attachment::Color);
    mark.queue = line.queue;
    mark.state.cull_mode = Cull::Front;
    mark.state.depth_write = false;
    mark.state.depth_compare = Compare::Less;
    Some(mark)
}

fn is_eye(part: &PartTraits) -> bool {
    matches!(part.role, Role::Eye | Role::Brow)
}

fn shows_eyes(part: &PartTraits) -> bool {
    part.role == Role::Hair && part.shader.passes.iter().any(is_eyes_through_hair)
}

fn is_eyes_through_hair(pass: &Pass) -> bool {
    pass.kind == PassKind::Overlay && pass.overlay == OverlayMode::EyesThroughHair
}

fn eye_stencil(compare: Compare) -> Stencil {
    Stencil { reference: EYE_BIT, mask: EYE_BIT, compare, ..Stencil::default() }
}

/// An output node as one draw, with its Auto settings settled.
fn base_draw(index: usize, part: &PartTraits, pass: &Pass) -> Draw {
    let scaled = |src_factor, dst_factor| Some(Blend { src_factor, dst_factor, ..ALPHA });
    let blend = match pass.blend {
        BlendChoice::Auto if pass.kind == PassKind::Overlay || (pass.kind == PassKind::Surface && part.blended) => {
            Some(ALPHA)
        }
        BlendChoice::Auto | BlendChoice::Opaque => None,
        BlendChoice::Alpha | BlendChoice::SoftHair => Some(ALPHA),
        BlendChoice::Add => scaled(Factor::SrcAlpha, Factor::One),
        BlendChoice::Multiply => scaled(Factor::Dst, Factor::Zero),
        BlendChoice::Custom => Some(pass.custom_blend),
    };
    let cull_mode = match pass.cull {
        Cull::Auto if pass.kind == PassKind::Outline => Cull::Front,
        Cull::Auto if part.two_sided || pass.blend == BlendChoice::SoftHair => Cull::None,
        Cull::Auto => Cull::Back,
        chosen => chosen,
    };
    let queue = match pass.kind {
        PassKind::Overlay => OVERLAY,
        _ if blend.is_some() => SEE_THROUGH + part.queue,
        PassKind::Outline => OUTLINE,
        PassKind::Surface => SOLID,
    };
    let state = State {
        attachment: Attachment::Color,
        vertex_entry: pass.vertex_entry.clone(),
        fragment_entry: pass.fragment_entry.clone(),
        cull_mode,
        blend,
        color_write: true,
        depth_write: pass.depth_write == Toggle::On || (pass.depth_write == Toggle::Auto && blend.is_none()),
        depth_compare: pass.depth_test,
        stencil: pass.stencil,
    };
    // On a solid part alpha only cuts, so an overlay's strength is its opacity alone.
    let opaque = blend.is_none() || (pass.kind == PassKind::Overlay && !part.blended);
    Draw {
        part: index,
        node: pass.node.clone(),
        queue: queue + pass.queue,
        state,
        opaque,
        keep: ALL,
        front_only: false,
        fades_lines: false,
    }
}

/// A blended surface is a solid core that writes depth, then what is see-through: backs before fronts.
fn surface(base: &Draw, part: &PartTraits, pass: &Pass, needs: &Extras) -> Vec<Draw> {
    let layered =
        pass.blend == BlendChoice::SoftHair || (pass.blend == BlendChoice::Auto && part.blended && part.has_solid_core);
    let mut layers = Vec::new();
    if layered {
        let state = State { blend: None, depth_write: pass.depth_write != Toggle::Off, ..base.state.clone() };
        let mut core = Draw { queue: SOLID + pass.queue, state, opaque: true, keep: [CORE, 2.0], ..base.clone() };
        if pass.blend == BlendChoice::SoftHair && core.state.depth_write && needs.depth_layer {
            let mut depth = Draw { keep: core.keep, ..depth_only(&core, pass, Attachment::Color) };
            depth.state.depth_compare = pass.depth_test;
            depth.state.stencil = Stencil {
                compare: pass.stencil.compare,
                reference: pass.stencil.reference,
                mask: pass.stencil.mask,
                ..Stencil::default()
            };
            layers.push(depth);
            (core.state.depth_compare, core.state.depth_write) = (Compare::Equal, false);
        }
        layers.push(core);
    }
    let sides = if base.state.blend.is_some() && base.state.cull_mode == Cull::None {
        vec![Cull::Front, Cull::Back]
    } else {
        vec![base.state.cull_mode]
    };
    let keep = if layered { [0.002, CORE] } else { ALL };
    layers.extend(sides.into_iter().map(|cull_mode| Draw {
        keep,
        state: State { cull_mode, ..base.state.clone() },
        ..base.clone()
    }));
    layers
}

/// The draw reduced to where its pixels are. Of a blended one, the more solid half counts.
fn depth_only(base: &Draw, pass: &Pass, attachment: Attachment) -> Draw {
    let state = State {
        attachment,
        fragment_entry: pass.depth_entry.clone().unwrap_or_else(|| pass.fragment_entry.clone()),
        // A one-sided sheet blocks light from both sides.
        cull_mode: if attachment == Attachment::Shadow { Cull::None } else { base.state.cull_mode },
        blend: None,
        color_write: matches!(attachment, Attachment::Depth | Attachment::Normals),
        depth_write: true,
        depth_compare: Compare::LessEqual,
        stencil: Stencil::default(),
        ..base.state.clone()
    };
    Draw { state, keep: if base.opaque { ALL } else { [0.5, 2.0] }, ..base.clone() }
}

impl Draw {
    pub fn marks_eyes(&self) -> bool {
        self.state.stencil.reference == EYE_BIT && self.state.stencil.pass_op == StencilOperation::Replace
    }

    pub fn skips_eyes(&self) -> bool {
        self.state.stencil == eye_stencil(Compare::NotEqual)
    }

    pub fn marks_a_sheet(&self) -> bool {
        !self.state.color_write && self.state.cull_mode == Cull::Front && self.state.depth_compare == Compare::Less
    }

    /// A draw of the whole of a part, for when only its uniforms matter.
    pub fn plain(part: usize) -> Self {
        let state = State {
            attachment: Attachment::Color,
            vertex_entry: String::new(),
            fragment_entry: String::new(),
            cull_mode: Cull::None,
            blend: None,
            color_write: true,
            depth_write: true,
            depth_compare: Compare::Always,
            stencil: Stencil::default(),
        };
        Self {
            part,
            node: String::new(),
            queue: SOLID,
            state,
            opaque: true,
            keep: ALL,
            front_only: false,
            fades_lines: false,
        }
    }
}

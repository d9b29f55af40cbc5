//! Turns a part's draws into a chain of Godot materials.
//!
//! Godot lets only see-through materials read the stencil or the scene's depth, and orders only those by priority.
//! So each solid part is first drawn black, a little behind its place, as an ordinary solid that casts the shadow and
//! fills the depth texture. The look's own draws follow as see-through materials, before any of the scene's own.
//! Where the eyes show through the hair, the hair's depth is erased again before they are drawn.

use crate::compile::pass::{Blend, Compare, Cull, Factor, Operation, Stencil, StencilOperation};
use crate::compile::plan::{ALPHA, Attachment, Draw};
use crate::export::engine::notes::Notes;
use crate::export::engine::scene::Scene;

const FIRST_PRIORITY: i32 = -128;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Solid,
    Eraser,
    /// It writes depth or the stencil, and no colour.
    Mark,
    Color,
}

pub struct Pass {
    pub kind: Kind,
    pub draw: Draw,
    pub priority: i32,
    pub render_mode: String,
    pub stencil_mode: Option<String>,
}

/// The passes of each of the scene's parts.
pub fn of(scene: &Scene, notes: &mut Notes) -> Vec<Vec<Pass>> {
    let mut chains: Vec<Vec<Pass>> = scene.parts.iter().map(|_| Vec::new()).collect();
    let draws: Vec<&Draw> = scene.draws.iter().filter(|draw| draw.state.attachment == Attachment::Color).collect();
    for (part, chain) in scene.parts.iter().zip(&mut chains) {
        let is_solid = |draw: &&Draw| draw.state.blend.is_none() && draw.state.color_write && draw.state.depth_write;
        let entry_of = |draw: &Draw| {
            let pass = scene.shaders[part.shader].passes.iter().find(|pass| pass.node == draw.node)?;
            pass.depth_entry.clone()
        };
        // A surface that hides by the stencil or shows through walls must not leave a black shape behind.
        let is_plain = |draw: &&Draw| {
            matches!(draw.state.depth_compare, Compare::Less | Compare::LessEqual)
                && (draw.state.stencil.compare == Compare::Always || draw.skips_eyes())
        };
        for draw in scene.draws_of(part, Attachment::Color).filter(is_solid).filter(is_plain) {
            let Some(fragment_entry) = entry_of(draw) else { continue };
            let mut solid = draw.clone();
            solid.state.fragment_entry = fragment_entry;
            let cull = cull_mode(solid.state.cull_mode);
            let render_mode = format!("unshaded, {cull}");
            chain.push(Pass { kind: Kind::Solid, draw: solid.clone(), priority: 0, render_mode, stencil_mode: None });
            if draw.skips_eyes() {
                let render_mode = format!("unshaded, {cull}, blend_add, depth_draw_always, depth_test_inverted");
                chain.push(Pass {
                    kind: Kind::Eraser,
                    draw: solid,
                    priority: FIRST_PRIORITY,
                    render_mode,
                    stencil_mode: None,
                });
            }
        }
        for (place, draw) in draws.iter().enumerate().filter(|(_, draw)| draw.part == part.index) {
            // Where there are more draws than priorities, neighbours share one.
            let priority = FIRST_PRIORITY + 1 + (place * 127 / draws.len().max(127)) as i32;
            let kind = if draw.state.color_write { Kind::Color } else { Kind::Mark };
            let (render_mode, stencil_mode) = (render_mode(draw, notes), stencil_mode(draw, notes));
            chain.push(Pass { kind, draw: (*draw).clone(), priority, render_mode, stencil_mode });
        }
    }
    chains
}

fn cull_mode(cull: Cull) -> &'static str {
    match cull {
        Cull::Auto | Cull::Back => "cull_back",
        Cull::Front => "cull_front",
        Cull::None => "cull_disabled",
    }
}

fn render_mode(draw: &Draw, notes: &mut Notes) -> String {
    let state = &draw.state;
    let Blend { src_factor, dst_factor, operation } = state.blend.unwrap_or(ALPHA);
    let blend = match (src_factor, dst_factor, operation) {
        _ if !state.color_write => "blend_add",
        (Factor::SrcAlpha, Factor::OneMinusSrcAlpha, Operation::Add) => "blend_mix",
        (Factor::SrcAlpha, Factor::One, Operation::Add) => "blend_add",
        (Factor::SrcAlpha, Factor::One, Operation::ReverseSubtract) => "blend_sub",
        (Factor::Dst, Factor::Zero, Operation::Add) => {
            notes.about_draw(draw, "Godot's Mobile renderer draws Multiply half as bright.");
            "blend_mul"
        }
        (Factor::One, Factor::OneMinusSrcAlpha, Operation::Add) => "blend_premul_alpha",
        _ => {
            notes.about_draw(draw, "Godot lacks this custom blend, so Alpha stands in.");
            "blend_mix"
        }
    };
    if state.color_write && blend != "blend_mix" {
        notes.about_draw(draw, "the Compatibility renderer blends in sRGB, which changes how bright this is.");
    }
    let lighting = if state.color_write { "ambient_light_disabled, specular_disabled" } else { "unshaded" };
    let depth_write = if state.depth_write { "depth_draw_always" } else { "depth_draw_never" };
    let mut modes = vec![lighting, cull_mode(state.cull_mode), blend, depth_write];
    match state.depth_compare {
        Compare::Less | Compare::LessEqual => {}
        Compare::Always => modes.push("depth_test_disabled"),
        Compare::Greater | Compare::GreaterEqual => modes.push("depth_test_inverted"),
        _ => notes.about_draw(draw, "Godot lacks this depth test, so Less Equal stands in."),
    }
    modes.join(", ")
}

fn stencil_mode(draw: &Draw, notes: &mut Notes) -> Option<String> {
    let Stencil { reference, compare, pass_op, fail_op, depth_fail_op, .. } = draw.state.stencil;
    let is_known = |operation| matches!(operation, StencilOperation::Keep | StencilOperation::Replace);
    if !is_known(pass_op) || !is_known(depth_fail_op) || fail_op != StencilOperation::Keep {
        notes.about_draw(draw, "Godot's stencil can only Replace, and not where its test fails, so Keep stands in.");
    }
    let comparison = match compare {
        Compare::Always => "compare_always",
        Compare::Less => "compare_less",
        Compare::Equal => "compare_equal",
        Compare::LessEqual => "compare_less_or_equal",
        Compare::Greater => "compare_greater",
        Compare::NotEqual => "compare_not_equal",
        Compare::GreaterEqual => "compare_greater_or_equal",
        // No value of the stencil is greater than this.
        Compare::Never => return Some("read, compare_less, 255".to_owned()),
    };
    let flags = [
        ("read", compare != Compare::Always),
        ("write", pass_op == StencilOperation::Replace),
        ("write_depth_fail", depth_fail_op == StencilOperation::Replace),
    ];
    let flags: Vec<&str> = flags.iter().filter(|(_, is_on)| *is_on).map(|(flag, _)| *flag).collect();
    if flags.is_empty() { None } else { Some(format!("{}, {comparison}, {reference}", flags.join(", "))) }
}

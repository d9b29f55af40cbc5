//! How a pass culls, blends and tests, in ShaderLab's words and in the numbers that a material holds.

use std::fmt::Write;

use crate::compile::pass::{Blend, Compare, Cull, Factor, Operation, Stencil, StencilOperation};
use crate::compile::plan::Draw;

pub fn render_state(draw: &Draw) -> String {
    let state = &draw.state;
    let depth_write = if state.depth_write { "On" } else { "Off" };
    let mut text = format!(
        "Cull {}\nZWrite {depth_write}\nZTest {}\n",
        cull(state.cull_mode).0,
        comparison(state.depth_compare).0
    );
    if !state.color_write {
        text.push_str("ColorMask 0\n");
    }
    if let Some(blend) = state.blend {
        let pair = |blend: Blend| format!("{} {}", factor(blend.src_factor), factor(blend.dst_factor));
        _ = writeln!(
            text,
            "Blend {}, {}\nBlendOp {}, Add",
            pair(blend),
            pair(blend.for_alpha()),
            operation(blend.operation)
        );
    }
    if state.stencil.is_used() {
        let Stencil { reference, mask, compare, pass_op, fail_op, depth_fail_op } = state.stencil;
        let [pass, fail, depth_fail] = [pass_op, fail_op, depth_fail_op].map(|one| stencil_operation(one).0);
        let test = comparison(compare).0;
        _ = writeln!(
            text,
            "Stencil {{ Ref {reference} ReadMask {mask} WriteMask {mask} Comp {test} Pass {pass} Fail {fail} ZFail {depth_fail} }}"
        );
    }
    text
}

/// ShaderLab's word, and the number of `UnityEngine.Rendering.CullMode`.
pub fn cull(cull: Cull) -> (&'static str, u32) {
    match cull {
        Cull::None => ("Off", 0),
        Cull::Front => ("Front", 1),
        Cull::Auto | Cull::Back => ("Back", 2),
    }
}

/// ShaderLab's word, and the number of `CompareFunction`. Unity turns depth tests round for reversed depth itself.
pub fn comparison(compare: Compare) -> (&'static str, u32) {
    match compare {
        Compare::Never => ("Never", 1),
        Compare::Less => ("Less", 2),
        Compare::Equal => ("Equal", 3),
        Compare::LessEqual => ("LEqual", 4),
        Compare::Greater => ("Greater", 5),
        Compare::NotEqual => ("NotEqual", 6),
        Compare::GreaterEqual => ("GEqual", 7),
        Compare::Always => ("Always", 8),
    }
}

/// ShaderLab's word, and the number of `StencilOp`.
pub fn stencil_operation(operation: StencilOperation) -> (&'static str, u32) {
    match operation {
        StencilOperation::Keep => ("Keep", 0),
        StencilOperation::Zero => ("Zero", 1),
        StencilOperation::Replace => ("Replace", 2),
        StencilOperation::IncrementClamp => ("IncrSat", 3),
        StencilOperation::DecrementClamp => ("DecrSat", 4),
        StencilOperation::Invert => ("Invert", 5),
        StencilOperation::IncrementWrap => ("IncrWrap", 6),
        StencilOperation::DecrementWrap => ("DecrWrap", 7),
    }
}

fn factor(factor: Factor) -> &'static str {
    match factor {
        Factor::Zero => "Zero",
        Factor::One => "One",
        Factor::Src => "SrcColor",
        Factor::OneMinusSrc => "OneMinusSrcColor",
        Factor::SrcAlpha => "SrcAlpha",
        Factor::OneMinusSrcAlpha => "OneMinusSrcAlpha",
        Factor::Dst => "DstColor",
        Factor::OneMinusDst => "OneMinusDstColor",
        Factor::DstAlpha => "DstAlpha",
        Factor::OneMinusDstAlpha => "OneMinusDstAlpha",
    }
}

fn operation(operation: Operation) -> &'static str {
    match operation {
        Operation::Add => "Add",
        Operation::Subtract => "Sub",
        Operation::ReverseSubtract => "RevSub",
        Operation::Min => "Min",
        Operation::Max => "Max",
    }
}

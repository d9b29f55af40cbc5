//! The interpreter's instruction set.
//!
//! One `Vec4` holds one number for each of four pixels, which lie in a 2 by 2 quad, or for each of four vertices.
//! A bool is 0 or 1. An integer is kept as its bits.

use std::cell::Cell;

use glam::{BVec4A, Vec4, Vec4Swizzles};

/// One number for each invocation in a batch. The cells let a result replace its own operand.
pub type Lanes<'a> = &'a [Cell<Vec4>];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,
    Less,
    LessEqual,
    Equal,
    /// The second operand where the first is true, and otherwise the third.
    Select,
    Abs,
    Floor,
    Ceil,
    Round,
    Trunc,
    Sqrt,
    Exp2,
    Log2,
    Pow,
    Sin,
    Cos,
    Tan,
    Tanh,
    Asin,
    Acos,
    Atan2,
    DerivativeX,
    DerivativeY,
    IntegerAdd,
    IntegerSubtract,
    IntegerMultiply,
    IntegerEqual,
    SignedDivide,
    SignedLess,
    SignedShiftRight,
    SignedToFloat,
    FloatToSigned,
    UnsignedDivide,
    UnsignedLess,
    UnsignedShiftRight,
    UnsignedToFloat,
    FloatToUnsigned,
    ShiftLeft,
    BitAnd,
    BitOr,
    BitXor,
}

impl Arithmetic {
    /// Operands that the operation does not have are not read.
    pub fn apply(self, result: Lanes, [a, b, c]: [Lanes; 3]) {
        let truth = |mask: BVec4A| Vec4::select(mask, Vec4::ONE, Vec4::ZERO);
        let truth_bits = |is_true: bool| f32::from(is_true).to_bits();
        match self {
            Self::Add => binary(result, a, b, |a, b| a + b),
            Self::Subtract => binary(result, a, b, |a, b| a - b),
            Self::Multiply => binary(result, a, b, |a, b| a * b),
            Self::Divide => binary(result, a, b, |a, b| a / b),
            Self::Min => binary(result, a, b, Vec4::min),
            Self::Max => binary(result, a, b, Vec4::max),
            Self::Less => binary(result, a, b, |a, b| truth(a.cmplt(b))),
            Self::LessEqual => binary(result, a, b, |a, b| truth(a.cmple(b))),
            Self::Equal => binary(result, a, b, |a, b| truth(a.cmpeq(b))),
            Self::Select => {
                for (result, (condition, (accept, reject))) in result.iter().zip(a.iter().zip(b.iter().zip(c))) {
                    result.set(Vec4::select(condition.get().cmpne(Vec4::ZERO), accept.get(), reject.get()));
                }
            }
            Self::Abs => unary(result, a, Vec4::abs),
            Self::Floor => unary(result, a, Vec4::floor),
            Self::Ceil => unary(result, a, Vec4::ceil),
            Self::Round => unary(result, a, |a| a.map(f32::round_ties_even)),
            Self::Trunc => unary(result, a, Vec4::trunc),
            Self::Sqrt => unary(result, a, |a| a.map(f32::sqrt)),
            Self::Exp2 => unary(result, a, |a| a.map(f32::exp2)),
            Self::Log2 => unary(result, a, |a| a.map(f32::log2)),
            Self::Pow => floats(result, a, b, f32::powf),
            Self::Sin => unary(result, a, |a| a.map(f32::sin)),
            Self::Cos => unary(result, a, |a| a.map(f32::cos)),
            Self::Tan => unary(result, a, |a| a.map(f32::tan)),
            Self::Tanh => unary(result, a, |a| a.map(f32::tanh)),
            Self::Asin => unary(result, a, |a| a.map(f32::asin)),
            Self::Acos => unary(result, a, |a| a.map(f32::acos)),
            Self::Atan2 => floats(result, a, b, f32::atan2),
            Self::DerivativeX => unary(result, a, |a| a.yyww() - a.xxzz()),
            Self::DerivativeY => unary(result, a, |a| a.zwzw() - a.xyxy()),
            Self::IntegerAdd => integers(result, a, b, u32::wrapping_add),
            Self::IntegerSubtract => integers(result, a, b, u32::wrapping_sub),
            Self::IntegerMultiply => integers(result, a, b, u32::wrapping_mul),
            Self::IntegerEqual => integers(result, a, b, |a, b| truth_bits(a == b)),
            // WGSL gives the dividend where a quotient does not exist.
            Self::SignedDivide => {
                integers(result, a, b, |a, b| (a as i32).checked_div(b as i32).unwrap_or(a as i32) as u32)
            }
            Self::SignedLess => integers(result, a, b, |a, b| truth_bits((a as i32) < (b as i32))),
            Self::SignedShiftRight => integers(result, a, b, |a, b| (a as i32).wrapping_shr(b) as u32),
            Self::SignedToFloat => unary(result, a, |a| a.map(|a| a.to_bits() as i32 as f32)),
            Self::FloatToSigned => unary(result, a, |a| a.map(|a| f32::from_bits(a as i32 as u32))),
            Self::UnsignedDivide => integers(result, a, b, |a, b| a.checked_div(b).unwrap_or(a)),
            Self::UnsignedLess => integers(result, a, b, |a, b| truth_bits(a < b)),
            Self::UnsignedShiftRight => integers(result, a, b, u32::wrapping_shr),
            Self::UnsignedToFloat => unary(result, a, |a| a.map(|a| a.to_bits() as f32)),
            Self::FloatToUnsigned => unary(result, a, |a| a.map(|a| f32::from_bits(a as u32))),
            Self::ShiftLeft => integers(result, a, b, u32::wrapping_shl),
            Self::BitAnd => integers(result, a, b, |a, b| a & b),
            Self::BitOr => integers(result, a, b, |a, b| a | b),
            Self::BitXor => integers(result, a, b, |a, b| a ^ b),
        }
    }
}

#[inline(always)]
fn unary(result: Lanes, a: Lanes, operation: impl Fn(Vec4) -> Vec4) {
    for (result, a) in result.iter().zip(a) {
        result.set(operation(a.get()));
    }
}

#[inline(always)]
fn binary(result: Lanes, a: Lanes, b: Lanes, operation: impl Fn(Vec4, Vec4) -> Vec4) {
    for (result, (a, b)) in result.iter().zip(a.iter().zip(b)) {
        result.set(operation(a.get(), b.get()));
    }
}

#[inline(always)]
fn floats(result: Lanes, a: Lanes, b: Lanes, operation: impl Fn(f32, f32) -> f32) {
    binary(result, a, b, |a, b| {
        Vec4::new(operation(a.x, b.x), operation(a.y, b.y), operation(a.z, b.z), operation(a.w, b.w))
    });
}

#[inline(always)]
fn integers(result: Lanes, a: Lanes, b: Lanes, operation: impl Fn(u32, u32) -> u32) {
    floats(result, a, b, |a, b| f32::from_bits(operation(a.to_bits(), b.to_bits())));
}

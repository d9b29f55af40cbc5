//! WGSL's operators and built-in functions, written in the interpreter's few instructions.

use std::f32::consts::{LN_2, LOG2_E, PI};

use naga::{BinaryOperator, MathFunction, ScalarKind};

use super::builder::{Builder, Operand};
use super::operation::Arithmetic;
use super::value::Value;
use super::{Traced, Unsupported};

impl Builder {
    pub fn operator(&mut self, operator: BinaryOperator, kind: ScalarKind, a: Operand, b: Operand) -> Operand {
        use {Arithmetic as Op, BinaryOperator as Wgsl};
        let by_kind = |float, signed, unsigned| match kind {
            ScalarKind::Sint => signed,
            ScalarKind::Uint => unsigned,
            _ => float,
        };
        let operation = match operator {
            Wgsl::Add => by_kind(Op::Add, Op::IntegerAdd, Op::IntegerAdd),
            Wgsl::Subtract => by_kind(Op::Subtract, Op::IntegerSubtract, Op::IntegerSubtract),
            Wgsl::Multiply => by_kind(Op::Multiply, Op::IntegerMultiply, Op::IntegerMultiply),
            Wgsl::Divide => by_kind(Op::Divide, Op::SignedDivide, Op::UnsignedDivide),
            Wgsl::Equal => by_kind(Op::Equal, Op::IntegerEqual, Op::IntegerEqual),
            Wgsl::Less => by_kind(Op::Less, Op::SignedLess, Op::UnsignedLess),
            Wgsl::LessEqual if kind == ScalarKind::Float => Op::LessEqual,
            Wgsl::LessEqual => {
                let is_greater = self.operator(Wgsl::Less, kind, b, a);
                return self.not(is_greater);
            }
            Wgsl::NotEqual => {
                let is_equal = self.operator(Wgsl::Equal, kind, a, b);
                return self.not(is_equal);
            }
            Wgsl::Greater => return self.operator(Wgsl::Less, kind, b, a),
            Wgsl::GreaterEqual => return self.operator(Wgsl::LessEqual, kind, b, a),
            Wgsl::Modulo => return self.remainder(kind, a, b),
            Wgsl::And | Wgsl::LogicalAnd if kind == ScalarKind::Bool => return self.and(a, b),
            Wgsl::InclusiveOr | Wgsl::LogicalOr if kind == ScalarKind::Bool => return self.or(a, b),
            Wgsl::And | Wgsl::LogicalAnd => Op::BitAnd,
            Wgsl::InclusiveOr | Wgsl::LogicalOr => Op::BitOr,
            Wgsl::ExclusiveOr => Op::BitXor,
            Wgsl::ShiftLeft => Op::ShiftLeft,
            Wgsl::ShiftRight if kind == ScalarKind::Sint => Op::SignedShiftRight,
            Wgsl::ShiftRight => Op::UnsignedShiftRight,
        };
        self.binary(operation, a, b)
    }

    fn remainder(&mut self, kind: ScalarKind, a: Operand, b: Operand) -> Operand {
        let mut quotient = self.operator(BinaryOperator::Divide, kind, a, b);
        if kind == ScalarKind::Float {
            quotient = self.unary(Arithmetic::Trunc, quotient);
        }
        let whole = self.operator(BinaryOperator::Multiply, kind, quotient, b);
        self.operator(BinaryOperator::Subtract, kind, a, whole)
    }

    pub fn dot(&mut self, a: &Value, b: &Value) -> Operand {
        let mut sum = Operand::ZERO;
        for (a, b) in a.items().iter().zip(b.items()) {
            sum = self.multiply_add(a.scalar(), b.scalar(), sum);
        }
        sum
    }

    pub fn transform(&mut self, matrix: &Value, vector: &Value) -> Value {
        let mut sum = Value::Scalar(Operand::ZERO);
        for (column, weight) in matrix.items().iter().zip(vector.items()) {
            sum = Value::zip([column, weight, &sum], &mut |[a, b, c]| self.multiply_add(a, b, c));
        }
        sum
    }

    /// Arguments that the function does not have are `Value::Nothing`.
    pub fn math(&mut self, function: MathFunction, kind: ScalarKind, [a, b, c]: [&Value; 3]) -> Traced<Value> {
        Ok(match function {
            MathFunction::Dot if kind == ScalarKind::Float => Value::Scalar(self.dot(a, b)),
            MathFunction::Length => Value::Scalar(self.length(a)),
            MathFunction::Distance => {
                let between = Value::zip([a, b], &mut |[a, b]| self.subtract(a, b));
                Value::Scalar(self.length(&between))
            }
            MathFunction::Normalize => {
                let length = self.length(a);
                Value::zip([a], &mut |[a]| self.divide(a, length))
            }
            MathFunction::Cross => self.cross(a, b),
            MathFunction::Reflect => {
                let along = self.dot(a, b);
                let back = self.multiply(along, Operand::float(-2.0));
                Value::zip([a, b], &mut |[incident, normal]| self.multiply_add(normal, back, incident))
            }
            MathFunction::Refract => self.refract(a, b, c.scalar()),
            MathFunction::Transpose => {
                let row = |row| a.items().iter().map(|column| column.item(row).clone()).collect();
                (0..a.item(0).items().len()).map(row).collect()
            }
            _ => {
                let mut is_supported = true;
                let value = Value::zip([a, b, c], &mut |operands| {
                    let result = match kind {
                        ScalarKind::Float => self.float_math(function, operands),
                        _ => self.integer_math(function, kind, operands),
                    };
                    is_supported &= result.is_ok();
                    result.unwrap_or(Operand::ZERO)
                });
                if !is_supported {
                    return Err(Unsupported);
                }
                value
            }
        })
    }

    fn float_math(&mut self, function: MathFunction, [a, b, c]: [Operand; 3]) -> Traced<Operand> {
        use {Arithmetic as Op, MathFunction as Wgsl};
        Ok(match function {
            Wgsl::Abs => self.unary(Op::Abs, a),
            Wgsl::Floor => self.unary(Op::Floor, a),
            Wgsl::Ceil => self.unary(Op::Ceil, a),
            Wgsl::Round => self.unary(Op::Round, a),
            Wgsl::Trunc => self.unary(Op::Trunc, a),
            Wgsl::Sqrt => self.unary(Op::Sqrt, a),
            Wgsl::Exp2 => self.unary(Op::Exp2, a),
            Wgsl::Log2 => self.unary(Op::Log2, a),
            Wgsl::Sin => self.unary(Op::Sin, a),
            Wgsl::Cos => self.unary(Op::Cos, a),
            Wgsl::Tan => self.unary(Op::Tan, a),
            Wgsl::Tanh => self.unary(Op::Tanh, a),
            Wgsl::Asin => self.unary(Op::Asin, a),
            Wgsl::Acos => self.unary(Op::Acos, a),
            Wgsl::Atan => self.binary(Op::Atan2, a, Operand::ONE),
            Wgsl::Atan2 => self.binary(Op::Atan2, a, b),
            Wgsl::Pow => self.binary(Op::Pow, a, b),
            Wgsl::Min => self.binary(Op::Min, a, b),
            Wgsl::Max => self.binary(Op::Max, a, b),
            Wgsl::Step => self.binary(Op::LessEqual, a, b),
            Wgsl::Clamp => self.clamp(a, b, c),
            Wgsl::Saturate => self.clamp(a, Operand::ZERO, Operand::ONE),
            Wgsl::Radians => self.multiply(a, Operand::float(PI / 180.0)),
            Wgsl::Degrees => self.multiply(a, Operand::float(180.0 / PI)),
            Wgsl::Fma => self.multiply_add(a, b, c),
            Wgsl::Fract => {
                let whole = self.unary(Op::Floor, a);
                self.subtract(a, whole)
            }
            Wgsl::Exp => {
                let doublings = self.multiply(a, Operand::float(LOG2_E));
                self.unary(Op::Exp2, doublings)
            }
            Wgsl::Log => {
                let doublings = self.unary(Op::Log2, a);
                self.multiply(doublings, Operand::float(LN_2))
            }
            Wgsl::InverseSqrt => {
                let root = self.unary(Op::Sqrt, a);
                self.divide(Operand::ONE, root)
            }
            Wgsl::Sign => {
                let is_positive = self.binary(Op::Less, Operand::ZERO, a);
                let is_negative = self.binary(Op::Less, a, Operand::ZERO);
                self.subtract(is_positive, is_negative)
            }
            Wgsl::Mix => {
                let rest = self.subtract(Operand::ONE, c);
                let from_a = self.multiply(a, rest);
                self.multiply_add(b, c, from_a)
            }
            Wgsl::SmoothStep => {
                let (offset, width) = (self.subtract(c, a), self.subtract(b, a));
                let share = self.divide(offset, width);
                let t = self.clamp(share, Operand::ZERO, Operand::ONE);
                let square = self.multiply(t, t);
                let slope = self.multiply_add(t, Operand::float(-2.0), Operand::float(3.0));
                self.multiply(square, slope)
            }
            _ => return Err(Unsupported),
        })
    }

    fn integer_math(&mut self, function: MathFunction, kind: ScalarKind, [a, b, c]: [Operand; 3]) -> Traced<Operand> {
        Ok(match function {
            MathFunction::Min => {
                let is_less = self.operator(BinaryOperator::Less, kind, a, b);
                self.select(is_less, a, b)
            }
            MathFunction::Max => {
                let is_less = self.operator(BinaryOperator::Less, kind, a, b);
                self.select(is_less, b, a)
            }
            MathFunction::Clamp => {
                let raised = self.integer_math(MathFunction::Max, kind, [a, b, c])?;
                self.integer_math(MathFunction::Min, kind, [raised, c, c])?
            }
            MathFunction::Abs => {
                let is_negative = self.operator(BinaryOperator::Less, kind, a, Operand::ZERO);
                let opposite = self.binary(Arithmetic::IntegerSubtract, Operand::ZERO, a);
                self.select(is_negative, opposite, a)
            }
            _ => return Err(Unsupported),
        })
    }

    fn multiply_add(&mut self, a: Operand, b: Operand, c: Operand) -> Operand {
        let product = self.multiply(a, b);
        self.add(product, c)
    }

    fn clamp(&mut self, a: Operand, low: Operand, high: Operand) -> Operand {
        let raised = self.binary(Arithmetic::Max, a, low);
        self.binary(Arithmetic::Min, raised, high)
    }

    fn length(&mut self, vector: &Value) -> Operand {
        let square = self.dot(vector, vector);
        self.unary(Arithmetic::Sqrt, square)
    }

    fn cross(&mut self, a: &Value, b: &Value) -> Value {
        let component = |(next, last): (usize, usize)| {
            let forward = self.multiply(a.item(next).scalar(), b.item(last).scalar());
            let backward = self.multiply(a.item(last).scalar(), b.item(next).scalar());
            Value::Scalar(self.subtract(forward, backward))
        };
        [(1, 2), (2, 0), (0, 1)].into_iter().map(component).collect()
    }

    fn refract(&mut self, incident: &Value, normal: &Value, ratio: Operand) -> Value {
        let cosine = self.dot(normal, incident);
        let (ratio_squared, cosine_squared) = (self.multiply(ratio, ratio), self.multiply(cosine, cosine));
        let minus_sine_squared = self.subtract(cosine_squared, Operand::ONE);
        let leaving_squared = self.multiply_add(ratio_squared, minus_sine_squared, Operand::ONE);
        let is_reflected = self.binary(Arithmetic::Less, leaving_squared, Operand::ZERO);
        let leaving = self.unary(Arithmetic::Sqrt, leaving_squared);
        let bend = self.multiply_add(ratio, cosine, leaving);
        Value::zip([incident, normal], &mut |[incident, normal]| {
            let (along, across) = (self.multiply(ratio, incident), self.multiply(bend, normal));
            let refracted = self.subtract(along, across);
            self.select(is_reflected, Operand::ZERO, refracted)
        })
    }
}

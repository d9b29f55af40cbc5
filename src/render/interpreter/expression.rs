//! Traces one expression.

use std::rc::Rc;

use naga::{BinaryOperator, DerivativeAxis, Expression, Handle, ImageQuery, RelationalFunction, SampleLevel};
use naga::{ScalarKind, TypeInner, UnaryOperator};

use super::builder::{Operand, Operation};
use super::operation::Arithmetic;
use super::trace::{Call, Tracer};
use super::value::{Pointer, Value};
use super::{Traced, Unsupported};

impl Tracer<'_> {
    pub fn pointer_to(variable: usize) -> Value {
        Value::Pointer(Rc::new(Pointer { variable, indices: Vec::new() }))
    }

    /// An expression outside any function.
    pub fn constant(&self, handle: Handle<Expression>) -> Traced<Value> {
        let ir = &self.module.ir;
        match ir.global_expressions[handle] {
            Expression::Literal(literal) => Value::literal(literal),
            Expression::Constant(constant) => self.constant(ir.constants[constant].init),
            Expression::ZeroValue(ty) => Ok(Value::zero(ir, ty)),
            Expression::Splat { size, value } => (0..size as usize).map(|_| self.constant(value)).collect(),
            Expression::Compose { ty, ref components } => {
                Ok(Value::compose(ir, ty, components.iter().map(|part| self.constant(*part)).collect::<Traced<_>>()?))
            }
            _ => Err(Unsupported),
        }
    }

    /// The value that the expression had where it was emitted. Literals and the like are never emitted.
    pub fn value(&mut self, call: &Call, handle: Handle<Expression>) -> Traced<Value> {
        match &call.values[handle.index()] {
            Some(value) => Ok(value.clone()),
            None => self.evaluate(call, handle),
        }
    }

    pub fn evaluate(&mut self, call: &Call, handle: Handle<Expression>) -> Traced<Value> {
        let ir = &self.module.ir;
        let type_of = |handle: Handle<Expression>| call.info[handle].ty.inner_with(&ir.types);
        let kind_of = |handle| type_of(handle).scalar_kind().ok_or(Unsupported);
        Ok(match call.function.expressions[handle] {
            Expression::Literal(literal) => Value::literal(literal)?,
            Expression::Constant(constant) => self.constant(ir.constants[constant].init)?,
            Expression::ZeroValue(ty) => Value::zero(ir, ty),
            Expression::FunctionArgument(index) => call.arguments[index as usize].clone(),
            Expression::GlobalVariable(global) => self.globals[global.index()].clone(),
            Expression::LocalVariable(local) => Self::pointer_to(call.result + 1 + local.index()),
            Expression::Compose { ty, ref components } => {
                Value::compose(ir, ty, components.iter().map(|part| self.value(call, *part)).collect::<Traced<_>>()?)
            }
            Expression::Splat { size, value } => std::iter::repeat_n(self.value(call, value)?, size as usize).collect(),
            Expression::Swizzle { size, vector, pattern } => {
                let vector = self.value(call, vector)?;
                pattern[..size as usize].iter().map(|component| vector.item(*component as usize).clone()).collect()
            }
            Expression::AccessIndex { base, index } => {
                self.value(call, base)?.index(&mut self.builder, Operand::Constant(index))
            }
            Expression::Access { base, index } => {
                let index = self.value(call, index)?.scalar();
                self.value(call, base)?.index(&mut self.builder, index)
            }
            Expression::Load { pointer } => match self.value(call, pointer)? {
                Value::Pointer(pointer) => {
                    let variable = self.path.variables[pointer.variable].clone();
                    pointer.indices.iter().fold(variable, |value, index| value.index(&mut self.builder, *index))
                }
                uniform => uniform,
            },
            Expression::Unary { op, expr } => {
                let kind = kind_of(expr)?;
                Value::zip([&self.value(call, expr)?], &mut |[a]| match op {
                    UnaryOperator::Negate => self.builder.operator(BinaryOperator::Subtract, kind, Operand::ZERO, a),
                    UnaryOperator::LogicalNot => self.builder.not(a),
                    UnaryOperator::BitwiseNot => {
                        self.builder.binary(Arithmetic::BitXor, a, Operand::Constant(u32::MAX))
                    }
                })
            }
            Expression::Binary { op, left, right } => {
                let (a, b) = (self.value(call, left)?, self.value(call, right)?);
                match (op, type_of(left), type_of(right)) {
                    (BinaryOperator::Multiply, TypeInner::Matrix { .. }, TypeInner::Matrix { .. }) => {
                        b.items().iter().map(|column| self.builder.transform(&a, column)).collect()
                    }
                    (BinaryOperator::Multiply, TypeInner::Matrix { .. }, TypeInner::Vector { .. }) => {
                        self.builder.transform(&a, &b)
                    }
                    (BinaryOperator::Multiply, TypeInner::Vector { .. }, TypeInner::Matrix { .. }) => {
                        b.items().iter().map(|column| Value::Scalar(self.builder.dot(&a, column))).collect()
                    }
                    _ => {
                        let kind = kind_of(left)?;
                        Value::zip([&a, &b], &mut |[a, b]| self.builder.operator(op, kind, a, b))
                    }
                }
            }
            Expression::Select { condition, accept, reject } => {
                let values = [self.value(call, condition)?, self.value(call, accept)?, self.value(call, reject)?];
                Value::zip(values.each_ref(), &mut |[condition, a, b]| self.builder.select(condition, a, b))
            }
            Expression::Derivative { axis, expr, .. } => {
                Value::zip([&self.value(call, expr)?], &mut |[a]| self.derivative(axis, a))
            }
            Expression::Relational { fun, argument } => {
                let argument = self.value(call, argument)?;
                let truths = argument.items().iter().map(Value::scalar);
                Value::Scalar(match fun {
                    RelationalFunction::All => truths.fold(Operand::TRUE, |a, b| self.builder.and(a, b)),
                    RelationalFunction::Any => truths.fold(Operand::FALSE, |a, b| self.builder.or(a, b)),
                    _ => return Err(Unsupported),
                })
            }
            Expression::Math { fun, arg, arg1, arg2, .. } => {
                let arguments = [self.value(call, arg)?, self.optional(call, arg1)?, self.optional(call, arg2)?];
                self.builder.math(fun, kind_of(arg)?, arguments.each_ref())?
            }
            Expression::As { expr, convert: None, .. } => self.value(call, expr)?,
            Expression::As { expr, kind, .. } => {
                let from = kind_of(expr)?;
                Value::zip([&self.value(call, expr)?], &mut |[a]| self.convert(a, from, kind))
            }
            Expression::ImageSample {
                image,
                coordinate,
                level,
                depth_ref,
                gather: None,
                array_index: None,
                offset: None,
                clamp_to_edge: false,
                ..
            } => {
                let texture = self.texture(call, image)?;
                let uv = self.value(call, coordinate)?;
                match depth_ref {
                    Some(depth) => {
                        let depth = self.value(call, depth)?.scalar();
                        self.read(Operation::Sample(texture), &uv, depth).item(0).clone()
                    }
                    None => self.sample(call, texture, &uv, level)?,
                }
            }
            Expression::ImageLoad { image, coordinate, sample, level, array_index: None } => {
                let texture = self.texture(call, image)?;
                let (place, layer) = (self.value(call, coordinate)?, self.optional(call, sample.or(level))?);
                self.read(Operation::Load(texture), &place, layer.scalar())
            }
            Expression::ImageQuery { image, query: ImageQuery::Size { level } } => {
                let size = self.resources.textures[usize::from(self.texture(call, image)?)].size();
                let Operand::Constant(level) = self.optional(call, level)?.scalar() else { return Err(Unsupported) };
                size.map(|side| Value::Scalar(Operand::Constant(side.unbounded_shr(level).max(1))))
                    .into_iter()
                    .collect()
            }
            _ => return Err(Unsupported),
        })
    }

    fn optional(&mut self, call: &Call, handle: Option<Handle<Expression>>) -> Traced<Value> {
        match handle {
            Some(handle) => self.value(call, handle),
            None => Ok(Value::Nothing),
        }
    }

    fn derivative(&mut self, axis: DerivativeAxis, a: Operand) -> Operand {
        match axis {
            DerivativeAxis::X => self.builder.unary(Arithmetic::DerivativeX, a),
            DerivativeAxis::Y => self.builder.unary(Arithmetic::DerivativeY, a),
            DerivativeAxis::Width => {
                let slopes = [DerivativeAxis::X, DerivativeAxis::Y].map(|axis| self.derivative(axis, a));
                let [x, y] = slopes.map(|slope| self.builder.unary(Arithmetic::Abs, slope));
                self.builder.add(x, y)
            }
        }
    }

    fn convert(&mut self, a: Operand, from: ScalarKind, to: ScalarKind) -> Operand {
        use ScalarKind::{Bool, Float, Sint, Uint};
        match (from, to) {
            (Float | Sint | Uint, Bool) => self.builder.operator(BinaryOperator::NotEqual, from, a, Operand::ZERO),
            (Float | Bool, Sint) => self.builder.unary(Arithmetic::FloatToSigned, a),
            (Float | Bool, Uint) => self.builder.unary(Arithmetic::FloatToUnsigned, a),
            (Sint, Float) => self.builder.unary(Arithmetic::SignedToFloat, a),
            (Uint, Float) => self.builder.unary(Arithmetic::UnsignedToFloat, a),
            _ => a,
        }
    }

    fn texture(&mut self, call: &Call, image: Handle<Expression>) -> Traced<u16> {
        match self.value(call, image)? {
            Value::Texture(texture) => Ok(texture),
            _ => Err(Unsupported),
        }
    }

    fn read(&mut self, operation: Operation, place: &Value, third: Operand) -> Value {
        let channels = self.builder.read(operation, [place.item(0).scalar(), place.item(1).scalar(), third]);
        channels.into_iter().map(Value::Scalar).collect()
    }

    fn sample(&mut self, call: &Call, index: u16, uv: &Value, level: SampleLevel) -> Traced<Value> {
        let texture = &self.resources.textures[usize::from(index)];
        if let Some(color) = texture.only_color() {
            return Ok(color.to_array().into_iter().map(|channel| Value::Scalar(Operand::float(channel))).collect());
        }
        let level = match level {
            _ if !texture.has_mips() => Operand::ZERO,
            SampleLevel::Zero => Operand::ZERO,
            SampleLevel::Exact(level) => self.value(call, level)?.scalar(),
            SampleLevel::Gradient { x, y } => {
                let slopes = [self.value(call, x)?, self.value(call, y)?];
                self.mip_level(texture.size(), &slopes)
            }
            SampleLevel::Auto => self.mip_level_at(texture.size(), uv),
            SampleLevel::Bias(bias) => {
                let (level, bias) = (self.mip_level_at(texture.size(), uv), self.value(call, bias)?.scalar());
                self.builder.add(level, bias)
            }
        };
        Ok(self.read(Operation::Sample(index), uv, level))
    }

    fn mip_level_at(&mut self, size: [u32; 2], uv: &Value) -> Operand {
        let slopes =
            [DerivativeAxis::X, DerivativeAxis::Y].map(|axis| Value::zip([uv], &mut |[a]| self.derivative(axis, a)));
        self.mip_level(size, &slopes)
    }

    /// The level at which the longer step between neighbouring pixels is one texel.
    fn mip_level(&mut self, size: [u32; 2], slopes: &[Value; 2]) -> Operand {
        let size: Value = size.into_iter().map(|side| Value::Scalar(Operand::float(side as f32))).collect();
        let [x, y] = slopes.each_ref().map(|slope| {
            let texels = Value::zip([slope, &size], &mut |[slope, side]| self.builder.multiply(slope, side));
            self.builder.dot(&texels, &texels)
        });
        let longer = self.builder.binary(Arithmetic::Max, x, y);
        let doublings = self.builder.unary(Arithmetic::Log2, longer);
        self.builder.multiply(doublings, Operand::float(0.5))
    }
}

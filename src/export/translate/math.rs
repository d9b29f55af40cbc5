//! Operators and built-in functions, where the three languages differ from WGSL and from one another.

use naga::{
    BinaryOperator, DerivativeAxis, Expression, Handle, MathFunction, RelationalFunction, ScalarKind, TypeInner,
    UnaryOperator,
};

use super::expression::{PREFIX, Text};
use super::function::FunctionWriter;
use super::types::with_kind;
use super::{Language, Written};

/// The tightness of `?:`, which is the loosest.
const CHOICE: u8 = 1;

fn is_vector(ty: &TypeInner) -> bool {
    matches!(ty, TypeInner::Vector { .. })
}

fn infix(left: &Text, (symbol, tightness): (&str, u8), right: &Text) -> Text {
    // C's order of the bit operators and comparisons surprises readers, so those always get parentheses.
    let inner = if (4..=8).contains(&tightness) { 10 } else { tightness };
    let code = format!("{} {symbol} {}", left.within(inner), right.within(inner.max(tightness + 1)));
    Text { code, tightness, must_run: left.must_run || right.must_run }
}

impl FunctionWriter<'_, '_> {
    fn is_hlsl(&self) -> bool {
        self.translator.language == Language::Hlsl
    }

    fn apply(&mut self, name: &str, arguments: &[Handle<Expression>]) -> Written<Text> {
        let (arguments, must_run) = self.list(arguments)?;
        Ok(Text { must_run, ..Text::call(name, &arguments) })
    }

    /// Declares a helper for one type, unless that has been done, and returns its name.
    fn helper(&mut self, stem: &str, ty: &TypeInner, arguments: &str, result: &str) -> Written {
        let ty = self.translator.plain_type(ty)?;
        let name = format!("cel_{stem}_{ty}");
        let text = || format!("{ty} {name}({}) {{\n    return {result};\n}}\n\n", arguments.replace('T', &ty));
        self.translator.declarations.entry(name.clone()).or_insert_with(text);
        Ok(name)
    }

    pub fn operation(&mut self, handle: Handle<Expression>) -> Written<Text> {
        let ty = self.type_of(handle);
        match self.function.expressions[handle] {
            Expression::Unary { op: UnaryOperator::LogicalNot, expr } if is_vector(ty) && !self.is_hlsl() => {
                self.apply("not", &[expr])
            }
            Expression::Unary { op, expr } => {
                let symbol = match op {
                    UnaryOperator::Negate => '-',
                    UnaryOperator::LogicalNot => '!',
                    UnaryOperator::BitwiseNot => '~',
                };
                let value = self.expression(expr)?;
                Ok(Text { code: format!("{symbol}{}", value.within(PREFIX + 1)), tightness: PREFIX, ..value })
            }
            Expression::Binary { op, left, right } => self.binary(ty, op, left, right),
            Expression::Select { condition, accept, reject } => self.select(ty, condition, accept, reject),
            Expression::Derivative { axis, expr, .. } => {
                let [x, y] = if self.is_hlsl() { ["ddx", "ddy"] } else { ["dFdx", "dFdy"] };
                let slope = match axis {
                    DerivativeAxis::X => self.apply(x, &[expr])?,
                    DerivativeAxis::Y => infix(&Text::simple("CEL_Y_DOWN"), ("*", 11), &self.apply(y, &[expr])?),
                    DerivativeAxis::Width => self.apply("fwidth", &[expr])?,
                };
                Ok(Text { must_run: true, ..slope })
            }
            Expression::Relational { argument, .. } if !is_vector(self.type_of(argument)) => self.expression(argument),
            Expression::Relational { fun: RelationalFunction::All, argument } => self.apply("all", &[argument]),
            Expression::Relational { fun: RelationalFunction::Any, argument } => self.apply("any", &[argument]),
            Expression::Math { fun, arg, arg1, arg2, .. } => {
                let arguments: Vec<_> = [Some(arg), arg1, arg2].into_iter().flatten().collect();
                self.math(ty, fun, &arguments)
            }
            Expression::As { expr, kind, convert } => self.convert(ty, expr, kind, convert.is_some()),
            _ => Err("it uses a function that only WGSL has".to_owned()),
        }
    }

    fn convert(
        &mut self,
        ty: &TypeInner,
        value: Handle<Expression>,
        kind: ScalarKind,
        keeps_value: bool,
    ) -> Written<Text> {
        let from = self.type_of(value).scalar_kind().unwrap_or(kind);
        let bit_cast = match (from, kind) {
            _ if from == kind => return self.expression(value),
            _ if keeps_value => None,
            (ScalarKind::Float, ScalarKind::Sint) => Some(["floatBitsToInt", "asint"]),
            (ScalarKind::Float, _) => Some(["floatBitsToUint", "asuint"]),
            (ScalarKind::Sint, ScalarKind::Float) => Some(["intBitsToFloat", "asfloat"]),
            (_, ScalarKind::Float) => Some(["uintBitsToFloat", "asfloat"]),
            _ => None,
        };
        if let Some(names) = bit_cast {
            return self.apply(names[usize::from(self.is_hlsl())], &[value]);
        }
        let value = self.expression(value)?;
        self.cast(ty, &value)
    }

    fn binary(
        &mut self,
        ty: &TypeInner,
        operator: BinaryOperator,
        left: Handle<Expression>,
        right: Handle<Expression>,
    ) -> Written<Text> {
        use BinaryOperator as Op;
        let (left_type, right_type) = (self.type_of(left), self.type_of(right));
        let is_bool = left_type.scalar_kind() == Some(ScalarKind::Bool);
        let (symbol, tightness, for_vectors) = match operator {
            Op::Multiply => ("*", 11, None),
            Op::Divide => ("/", 11, None),
            Op::Modulo => ("%", 11, None),
            Op::Add => ("+", 10, None),
            Op::Subtract => ("-", 10, None),
            Op::ShiftLeft => ("<<", 8, None),
            Op::ShiftRight => (">>", 8, None),
            Op::Less => ("<", 7, Some("lessThan")),
            Op::LessEqual => ("<=", 7, Some("lessThanEqual")),
            Op::Greater => (">", 7, Some("greaterThan")),
            Op::GreaterEqual => (">=", 7, Some("greaterThanEqual")),
            Op::Equal => ("==", 7, Some("equal")),
            Op::NotEqual => ("!=", 7, Some("notEqual")),
            Op::And if is_bool && !is_vector(ty) => ("&&", 3, None),
            Op::InclusiveOr if is_bool && !is_vector(ty) => ("||", 2, None),
            Op::And => ("&", 6, None),
            Op::ExclusiveOr => ("^", 5, None),
            Op::InclusiveOr => ("|", 4, None),
            Op::LogicalAnd => ("&&", 3, None),
            Op::LogicalOr => ("||", 2, None),
        };
        let is_matrix = |ty: &TypeInner| matches!(ty, TypeInner::Matrix { .. });
        let is_scalar = |ty: &TypeInner| matches!(ty, TypeInner::Scalar(_));
        if self.is_hlsl() {
            let has_matrix = is_matrix(left_type) || is_matrix(right_type);
            if operator == Op::Multiply && has_matrix && !is_scalar(left_type) && !is_scalar(right_type) {
                return self.apply("mul", &[right, left]);
            }
        } else if let Some(name) = for_vectors.filter(|_| is_vector(ty)) {
            return self.apply(name, &[left, right]);
        } else if operator == Op::Modulo && ty.scalar_kind() == Some(ScalarKind::Float) {
            // GLSL's own `mod` rounds down, where WGSL's remainder rounds toward zero.
            let name = self.helper("remainder", ty, "T a, T b", "a - b * trunc(a / b)")?;
            return self.apply(&name, &[left, right]);
        }
        let (mut a, mut b) = (self.expression(left)?, self.expression(right)?);
        if matches!(operator, Op::ShiftLeft | Op::ShiftRight) && left_type != right_type {
            b = self.cast(left_type, &b)?;
        }
        if is_bool && is_vector(ty) && for_vectors.is_none() {
            let numbers = with_kind(ty, ScalarKind::Uint);
            a = self.cast(&numbers, &a)?;
            b = self.cast(&numbers, &b)?;
            return self.cast(ty, &infix(&a, (symbol, tightness), &b));
        }
        Ok(infix(&a, (symbol, tightness), &b))
    }

    fn select(
        &mut self,
        ty: &TypeInner,
        condition: Handle<Expression>,
        accept: Handle<Expression>,
        reject: Handle<Expression>,
    ) -> Written<Text> {
        if let TypeInner::Vector { size, .. } = *self.type_of(condition) {
            let picks: Vec<String> =
                "xyzw".chars().take(size as usize).map(|axis| format!("is_b.{axis} ? b.{axis} : a.{axis}")).collect();
            let result = format!("{}({})", self.translator.plain_type(ty)?, picks.join(", "));
            let arguments = format!("T a, T b, {} is_b", self.translator.plain_type(self.type_of(condition))?);
            let name = self.helper("select_each", ty, &arguments, &result)?;
            return self.apply(&name, &[reject, accept, condition]);
        }
        let (test, yes, no) = (self.expression(condition)?, self.expression(accept)?, self.expression(reject)?);
        if yes.must_run || no.must_run {
            let name = self.helper("select", ty, "T a, T b, bool is_b", "is_b ? b : a")?;
            return Ok(Text { must_run: true, ..Text::call(&name, &[no.code, yes.code, test.code]) });
        }
        let code = format!("{} ? {} : {}", test.within(CHOICE + 1), yes.within(CHOICE + 1), no.within(CHOICE + 1));
        Ok(Text { code, tightness: CHOICE, must_run: test.must_run })
    }

    fn math(&mut self, ty: &TypeInner, function: MathFunction, arguments: &[Handle<Expression>]) -> Written<Text> {
        use MathFunction as F;
        let is_hlsl = self.is_hlsl();
        let same_name = format!("{function:?}").to_lowercase();
        let name = match function {
            F::Saturate if !is_hlsl => {
                let value = self.expression(arguments[0])?;
                return Ok(Text {
                    must_run: value.must_run,
                    ..Text::simple(format!("clamp({}, 0.0, 1.0)", value.code))
                });
            }
            F::Sign if is_hlsl => {
                let whole = self.apply("sign", arguments)?;
                return self.cast(ty, &whole);
            }
            F::Fma => &self.helper("multiply_add", ty, "T a, T b, T c", "a * b + c")?,
            F::Asinh if is_hlsl => &self.helper("asinh", ty, "T x", "log(x + sqrt(x * x + 1.0))")?,
            F::Acosh if is_hlsl => &self.helper("acosh", ty, "T x", "log(x + sqrt(x * x - 1.0))")?,
            F::Atanh if is_hlsl => &self.helper("atanh", ty, "T x", "0.5 * log((1.0 + x) / (1.0 - x))")?,
            F::Dot if ty.scalar_kind() != Some(ScalarKind::Float) && !is_hlsl => {
                return Err("it takes a dot product of whole numbers".to_owned());
            }
            F::Fract if is_hlsl => "frac",
            F::Mix if is_hlsl => "lerp",
            F::InverseSqrt if is_hlsl => "rsqrt",
            F::Atan2 if !is_hlsl => "atan",
            F::Round if !is_hlsl => "roundEven",
            F::Abs | F::Min | F::Max | F::Clamp | F::Saturate | F::Sign | F::Step | F::SmoothStep | F::Mix => {
                &same_name
            }
            F::Cos | F::Sin | F::Tan | F::Acos | F::Asin | F::Atan | F::Atan2 | F::Radians | F::Degrees => &same_name,
            F::Cosh | F::Sinh | F::Tanh | F::Acosh | F::Asinh | F::Atanh => &same_name,
            F::Ceil | F::Floor | F::Round | F::Fract | F::Trunc => &same_name,
            F::Exp | F::Exp2 | F::Log | F::Log2 | F::Pow | F::Sqrt | F::InverseSqrt => &same_name,
            F::Dot | F::Cross | F::Distance | F::Length | F::Normalize | F::FaceForward | F::Reflect | F::Refract => {
                &same_name
            }
            F::Transpose | F::Determinant => &same_name,
            _ => {
                let name = format!("{function:?}");
                return Err(format!("it uses `{}{}`, which not every engine has", &same_name[..1], &name[1..]));
            }
        };
        self.apply(name, arguments)
    }
}

//! A WGSL value while its shader is being traced: a tree whose leaves are single numbers.

use std::rc::Rc;

use naga::{ArraySize, Handle, Literal, Module, Type, TypeInner};

use super::builder::{Builder, Operand};
use super::operation::Arithmetic;
use super::{Traced, Unsupported};

#[derive(Clone)]
pub enum Value {
    Scalar(Operand),
    /// A vector, the columns of a matrix, an array or a struct.
    List(Rc<[Value]>),
    Pointer(Rc<Pointer>),
    /// An index into the draw's textures.
    Texture(u16),
    /// A sampler, since each texture brings its own, or the result of a function that has none.
    Nothing,
}

#[derive(Clone)]
pub struct Pointer {
    pub variable: usize,
    pub indices: Vec<Operand>,
}

impl FromIterator<Value> for Value {
    fn from_iter<I: IntoIterator<Item = Self>>(items: I) -> Self {
        Self::List(items.into_iter().collect())
    }
}

impl Value {
    pub fn literal(literal: Literal) -> Traced<Self> {
        Ok(Self::Scalar(match literal {
            Literal::F32(value) => Operand::float(value),
            Literal::U32(value) => Operand::Constant(value),
            Literal::I32(value) => Operand::Constant(value as u32),
            Literal::Bool(value) => Operand::float(value.into()),
            _ => return Err(Unsupported),
        }))
    }

    /// A value of this type from the floats of a uniform. Those past the end are zero.
    pub fn from_floats(module: &Module, ty: Handle<Type>, floats: &[f32]) -> Self {
        let at = |index: usize| Self::Scalar(Operand::float(floats.get(index).copied().unwrap_or_default()));
        let from_byte =
            |ty, byte: u32| Self::from_floats(module, ty, floats.get(byte as usize / 4..).unwrap_or_default());
        match module.types[ty].inner {
            TypeInner::Scalar(_) => at(0),
            TypeInner::Vector { size, .. } => (0..size as usize).map(at).collect(),
            TypeInner::Matrix { columns, rows, .. } => {
                let stride = (rows as usize).next_power_of_two();
                let column = |column: usize| (0..rows as usize).map(|row| at(column * stride + row)).collect();
                (0..columns as usize).map(column).collect()
            }
            TypeInner::Array { base, size: ArraySize::Constant(length), stride } => {
                (0..length.get()).map(|index| from_byte(base, index * stride)).collect()
            }
            TypeInner::Struct { ref members, .. } => {
                members.iter().map(|member| from_byte(member.ty, member.offset)).collect()
            }
            _ => Self::Nothing,
        }
    }

    pub fn zero(module: &Module, ty: Handle<Type>) -> Self {
        Self::from_floats(module, ty, &[])
    }

    /// A vector takes the components of the vectors that it is made from.
    pub fn compose(module: &Module, ty: Handle<Type>, parts: Vec<Self>) -> Self {
        match module.types[ty].inner {
            TypeInner::Vector { .. } => parts.iter().flat_map(Self::items).cloned().collect(),
            _ => parts.into_iter().collect(),
        }
    }

    /// A scalar is its own only item.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// A scalar stands for each component of a vector.
    pub fn item(&self, index: usize) -> &Self {
        let items = self.items();
        &items[index.min(items.len() - 1)]
    }

    /// The first number in it.
    pub fn scalar(&self) -> Operand {
        match self {
            Self::Scalar(operand) => *operand,
            Self::List(items) => items[0].scalar(),
            _ => Operand::ZERO,
        }
    }

    /// Applies `operation` to the matching numbers of several values.
    pub fn zip<const N: usize>(values: [&Self; N], operation: &mut impl FnMut([Operand; N]) -> Operand) -> Self {
        match values.iter().find(|value| matches!(value, Self::List(_))) {
            Some(list) => (0..list.items().len())
                .map(|index| Self::zip(values.map(|value| value.item(index)), operation))
                .collect(),
            None => Self::Scalar(operation(values.map(Self::scalar))),
        }
    }

    pub fn select(builder: &mut Builder, condition: Operand, accept: &Self, reject: &Self) -> Self {
        match (accept, reject) {
            (Self::List(a), Self::List(b)) if Rc::ptr_eq(a, b) => accept.clone(),
            (Self::List(a), Self::List(b)) => {
                a.iter().zip(b.iter()).map(|(a, b)| Self::select(builder, condition, a, b)).collect()
            }
            (Self::Scalar(a), Self::Scalar(b)) => Self::Scalar(builder.select(condition, *a, *b)),
            _ => accept.clone(),
        }
    }

    /// An index that differs between pixels chooses among all the items.
    pub fn index(&self, builder: &mut Builder, index: Operand) -> Self {
        if let Self::Pointer(pointer) = self {
            let mut deeper = Pointer::clone(pointer);
            deeper.indices.push(index);
            return Self::Pointer(Rc::new(deeper));
        }
        if let Operand::Constant(index) = index {
            return self.item(index as usize).clone();
        }
        let mut chosen = self.item(usize::MAX).clone();
        for (number, item) in (0..).zip(self.items()) {
            let is_chosen = builder.binary(Arithmetic::IntegerEqual, index, Operand::Constant(number));
            chosen = Self::select(builder, is_chosen, item, &chosen);
        }
        chosen
    }

    /// A copy with `new` at the place that the indices lead to.
    pub fn with(&self, builder: &mut Builder, indices: &[Operand], new: &Self) -> Self {
        let Some((&index, deeper)) = indices.split_first() else { return new.clone() };
        let replace = |(number, item): (u32, &Self)| match builder.binary(
            Arithmetic::IntegerEqual,
            index,
            Operand::Constant(number),
        ) {
            Operand::FALSE => item.clone(),
            Operand::TRUE => item.with(builder, deeper, new),
            is_chosen => {
                let changed = item.with(builder, deeper, new);
                Self::select(builder, is_chosen, &changed, item)
            }
        };
        (0..).zip(self.items()).map(replace).collect()
    }
}

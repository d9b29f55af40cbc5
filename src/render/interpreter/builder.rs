//! Collects a shader's instructions. It computes at once whatever is constant, and never writes the same one twice.
//!
//! Uniforms count as constants, so everything that a look has switched off drops out here.

use std::cell::Cell;

use glam::Vec4;
use rustc_hash::FxHashMap;

use super::operation::Arithmetic;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    /// The bits of a float or an integer.
    Constant(u32),
    /// The result of the instruction with this index.
    Result(u32),
}

/// A number that differs between the invocations of an entry point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Input {
    Location { location: u8, component: u8, is_centroid: bool },
    Position { component: u8 },
    FrontFacing,
    VertexIndex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Arithmetic(Arithmetic),
    Input(Input),
    Constant(u32),
    /// Filters this texture at u and v. The third operand is the mip level, or the depth to compare with.
    Sample(u16),
    /// Reads this texture at x and y. The third operand is the mip level, or the number of the sample.
    Load(u16),
    /// One channel of the `Sample` or `Load` just before it.
    Channel(u8),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Instruction {
    pub operation: Operation,
    pub operands: [Option<Operand>; 3],
}

#[derive(Default)]
pub struct Builder {
    pub instructions: Vec<Instruction>,
    indices: FxHashMap<Instruction, u32>,
}

impl Operand {
    pub const ZERO: Self = Self::float(0.0);
    pub const ONE: Self = Self::float(1.0);
    pub const FALSE: Self = Self::ZERO;
    pub const TRUE: Self = Self::ONE;

    pub const fn float(value: f32) -> Self {
        Self::Constant(value.to_bits())
    }
}

impl Builder {
    pub fn input(&mut self, input: Input) -> Operand {
        self.push(Operation::Input(input), [None; 3])
    }

    /// The four channels of a `Sample` or a `Load`.
    pub fn read(&mut self, operation: Operation, operands: [Operand; 3]) -> [Operand; 4] {
        let texel = self.push(operation, operands.map(Some));
        [0, 1, 2, 3].map(|channel| self.push(Operation::Channel(channel), [Some(texel), None, None]))
    }

    pub fn unary(&mut self, operation: Arithmetic, a: Operand) -> Operand {
        self.arithmetic(operation, [Some(a), None, None])
    }

    pub fn binary(&mut self, operation: Arithmetic, a: Operand, b: Operand) -> Operand {
        use Arithmetic::{Add, Divide, Multiply, Pow, Subtract};
        match (operation, a, b) {
            (Multiply, Operand::ZERO, _) | (Multiply, _, Operand::ZERO) => Operand::ZERO,
            (Add, Operand::ZERO, _) | (Multiply, Operand::ONE, _) => b,
            (Add | Subtract, _, Operand::ZERO) | (Multiply | Divide | Pow, _, Operand::ONE) => a,
            _ => self.arithmetic(operation, [Some(a), Some(b), None]),
        }
    }

    pub fn select(&mut self, condition: Operand, accept: Operand, reject: Operand) -> Operand {
        match condition {
            Operand::FALSE => reject,
            Operand::TRUE => accept,
            _ if accept == reject => accept,
            _ => self.arithmetic(Arithmetic::Select, [condition, accept, reject].map(Some)),
        }
    }

    pub fn add(&mut self, a: Operand, b: Operand) -> Operand {
        self.binary(Arithmetic::Add, a, b)
    }

    pub fn subtract(&mut self, a: Operand, b: Operand) -> Operand {
        self.binary(Arithmetic::Subtract, a, b)
    }

    pub fn multiply(&mut self, a: Operand, b: Operand) -> Operand {
        self.binary(Arithmetic::Multiply, a, b)
    }

    pub fn divide(&mut self, a: Operand, b: Operand) -> Operand {
        self.binary(Arithmetic::Divide, a, b)
    }

    pub fn not(&mut self, a: Operand) -> Operand {
        self.subtract(Operand::TRUE, a)
    }

    pub fn and(&mut self, a: Operand, b: Operand) -> Operand {
        self.multiply(a, b)
    }

    pub fn or(&mut self, a: Operand, b: Operand) -> Operand {
        match (a, b) {
            (Operand::TRUE, _) | (_, Operand::FALSE) => a,
            (_, Operand::TRUE) | (Operand::FALSE, _) => b,
            _ => self.binary(Arithmetic::Max, a, b),
        }
    }

    fn arithmetic(&mut self, operation: Arithmetic, operands: [Option<Operand>; 3]) -> Operand {
        let mut constants = [const { [Cell::new(Vec4::ZERO)] }; 3];
        for (constant, operand) in constants.iter_mut().zip(operands) {
            match operand {
                Some(Operand::Result(_)) => return self.push(Operation::Arithmetic(operation), operands),
                Some(Operand::Constant(bits)) => constant[0].set(Vec4::splat(f32::from_bits(bits))),
                None => {}
            }
        }
        let result = [Cell::new(Vec4::ZERO)];
        operation.apply(&result, [&constants[0], &constants[1], &constants[2]]);
        Operand::float(result[0].get().x)
    }

    fn push(&mut self, operation: Operation, operands: [Option<Operand>; 3]) -> Operand {
        let instruction = Instruction { operation, operands };
        let index = self.indices.entry(instruction).or_insert_with(|| {
            self.instructions.push(instruction);
            self.instructions.len() as u32 - 1
        });
        Operand::Result(*index)
    }
}

//! A shader as straight-line instructions on registers, and the loop that runs them.
//!
//! Each instruction works on a whole batch of pixels, so finding out what to do costs little beside doing it.

use std::cell::Cell;

use glam::Vec4;

use super::builder::{Builder, Input, Operand, Operation};
use super::operation::Lanes;
use super::texture::Texture;

/// Quads in a batch. With more, the registers of a large look would no longer fit the fastest cache.
pub const BATCH: usize = 32;

pub struct Program {
    steps: Vec<Step>,
    /// The register of each output.
    outputs: Vec<usize>,
    register_count: usize,
}

struct Step {
    operation: Operation,
    result: u32,
    operands: [u32; 3],
}

/// The memory that a program runs in. One serves any number of programs.
#[derive(Default)]
pub struct Registers {
    lanes: Vec<[Cell<Vec4>; BATCH]>,
    /// What the last `Sample` or `Load` read.
    texels: Vec<[Vec4; 4]>,
}

#[derive(Default)]
struct Allocator {
    free: Vec<u32>,
    count: u32,
}

impl Allocator {
    fn take(&mut self) -> u32 {
        self.free.pop().unwrap_or_else(|| {
            self.count += 1;
            self.count - 1
        })
    }
}

impl Program {
    /// Keeps the instructions that `outputs` need. Going backwards, a value takes a register at its last use and
    /// gives it up where it is made.
    pub fn new(builder: &Builder, outputs: &[Operand]) -> Self {
        let mut allocator = Allocator::default();
        let mut registers: Vec<Option<u32>> = vec![None; builder.instructions.len()];
        let place =
            |operand, registers: &mut [Option<u32>], allocator: &mut Allocator, fills: &mut Vec<Step>| match operand {
                Operand::Result(index) => *registers[index as usize].get_or_insert_with(|| allocator.take()),
                Operand::Constant(bits) => {
                    let result = allocator.take();
                    fills.push(Step { operation: Operation::Constant(bits), result, operands: [0; 3] });
                    result
                }
            };
        let mut steps = Vec::new();
        let outputs: Vec<usize> =
            outputs.iter().map(|output| place(*output, &mut registers, &mut allocator, &mut steps) as usize).collect();
        allocator.free.extend(steps.iter().map(|fill| fill.result));
        let mut fills = Vec::new();
        for (index, instruction) in builder.instructions.iter().enumerate().rev() {
            let Some(result) = registers[index] else { continue };
            allocator.free.push(result);
            let operands = instruction.operands.map(|operand| match operand {
                Some(operand) => place(operand, &mut registers, &mut allocator, &mut fills),
                None => 0,
            });
            steps.push(Step { operation: instruction.operation, result, operands });
            allocator.free.extend(fills.iter().map(|fill| fill.result));
            steps.append(&mut fills);
        }
        steps.reverse();
        Self { steps, outputs, register_count: allocator.count as usize }
    }

    pub fn operations(&self) -> impl Iterator<Item = Operation> {
        self.steps.iter().map(|step| step.operation)
    }

    /// Runs `count` quads. `fill` writes an input's value for each of them.
    pub fn run(&self, registers: &mut Registers, count: usize, textures: &[Texture], fill: impl Fn(Input, Lanes)) {
        if registers.lanes.len() < self.register_count {
            registers.lanes.resize_with(self.register_count, Default::default);
        }
        registers.texels.resize(count, [Vec4::ZERO; 4]);
        let Registers { lanes, texels } = registers;
        let register = |index: u32| &lanes[index as usize][..count];
        for step in &self.steps {
            let result = register(step.result);
            let operands @ [a, b, c] =
                [register(step.operands[0]), register(step.operands[1]), register(step.operands[2])];
            match step.operation {
                Operation::Arithmetic(arithmetic) => arithmetic.apply(result, operands),
                Operation::Input(input) => fill(input, result),
                Operation::Constant(bits) => {
                    let value = Vec4::splat(f32::from_bits(bits));
                    result.iter().for_each(|lane| lane.set(value));
                }
                Operation::Sample(texture) => {
                    for (quad, texel) in texels.iter_mut().enumerate() {
                        *texel = textures[usize::from(texture)].sample(a[quad].get(), b[quad].get(), c[quad].get());
                    }
                }
                Operation::Load(texture) => {
                    for (quad, texel) in texels.iter_mut().enumerate() {
                        *texel = textures[usize::from(texture)].load(a[quad].get(), b[quad].get(), c[quad].get());
                    }
                }
                Operation::Channel(channel) => {
                    for (lane, texel) in result.iter().zip(texels.iter()) {
                        lane.set(texel[usize::from(channel)]);
                    }
                }
            }
        }
    }

    /// An output of the last run, for one quad.
    pub fn output(&self, registers: &Registers, output: usize, quad: usize) -> Vec4 {
        registers.lanes[self.outputs[output]][quad].get()
    }
}

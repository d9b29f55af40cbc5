//! Turns an entry point into straight-line instructions by following its statements once.
//!
//! Calls are inlined and loops are unrolled. Where a condition differs between pixels, both ways are followed, and
//! each variable then takes its value from the way that the pixel went.

use std::mem;

use naga::valid::FunctionInfo;
use naga::{AddressSpace, Binding, Block, BuiltIn, Expression, Function, Handle, Interpolation, Sampling, Statement};
use naga::{SwitchCase, SwitchValue, Type, TypeInner};

use super::builder::{Builder, Input, Operand};
use super::operation::Arithmetic;
use super::value::Value;
use super::{Module, Resources, Traced, Unsupported};

/// A loop whose end differs between pixels would be unrolled for ever. Such a shader is left to the driver.
const MOST_STATEMENTS: usize = 200_000;
const MOST_INSTRUCTIONS: usize = 500_000;
/// The largest variable, in bytes. Each of its numbers is traced on its own.
const LARGEST_TYPE: u32 = 64 << 10;

pub struct Trace {
    pub builder: Builder,
    /// Each of the entry point's results, with its binding.
    pub results: Vec<(Binding, Value)>,
    pub is_discarded: Operand,
}

pub(super) struct Tracer<'a> {
    pub module: &'a Module,
    pub resources: &'a Resources<'a>,
    pub builder: Builder,
    /// For each global, its value, or a pointer if it can change.
    pub globals: Vec<Value>,
    pub path: Path,
    is_discarded: Operand,
    statements: usize,
}

/// One way through the code.
#[derive(Clone)]
pub(super) struct Path {
    /// True for the pixels that go this way.
    condition: Operand,
    pub variables: Vec<Value>,
}

/// One call of a function.
pub(super) struct Call<'a> {
    pub function: &'a Function,
    pub info: &'a FunctionInfo,
    pub arguments: Vec<Value>,
    pub values: Vec<Option<Value>>,
    /// The variable that holds the result. The function's own variables follow it.
    pub result: usize,
    returned: Path,
    broken: Path,
    continued: Path,
}

impl Path {
    const NONE: Self = Self { condition: Operand::FALSE, variables: Vec::new() };

    fn is_taken(&self) -> bool {
        self.condition != Operand::FALSE
    }

    fn join(&mut self, builder: &mut Builder, other: Self) {
        if !self.is_taken() {
            *self = other;
        } else if other.is_taken() {
            for (own, others) in self.variables.iter_mut().zip(&other.variables) {
                *own = Value::select(builder, other.condition, others, own);
            }
            self.condition = builder.or(self.condition, other.condition);
        }
    }
}

pub fn trace(module: &Module, entry: &str, resources: &Resources) -> Traced<Trace> {
    let ir = &module.ir;
    if ir.types.iter().any(|(_, ty)| ty.inner.try_size(ir.to_ctx()).is_none_or(|size| size > LARGEST_TYPE)) {
        return Err(Unsupported);
    }
    let index = ir.entry_points.iter().position(|point| point.name == entry).ok_or(Unsupported)?;
    let function = &ir.entry_points[index].function;
    let mut tracer = Tracer {
        module,
        resources,
        builder: Builder::default(),
        globals: Vec::new(),
        path: Path { condition: Operand::TRUE, variables: Vec::new() },
        is_discarded: Operand::FALSE,
        statements: 0,
    };
    tracer.bind_globals()?;
    let arguments = function.arguments.iter().map(|argument| tracer.input(argument.ty, argument.binding.as_ref()));
    let arguments = arguments.collect::<Traced<_>>()?;
    let value = tracer.call(function, module.info.get_entry_point(index), arguments)?;
    let mut results = Vec::new();
    if let Some(result) = &function.result {
        if let Some(binding) = &result.binding {
            results.push((binding.clone(), value));
        } else if let TypeInner::Struct { members, .. } = &ir.types[result.ty].inner {
            let bindings = members.iter().filter_map(|member| member.binding.clone());
            results.extend(bindings.zip(value.items().iter().cloned()));
        }
    }
    Ok(Trace { builder: tracer.builder, results, is_discarded: tracer.is_discarded })
}

impl<'a> Tracer<'a> {
    fn bind_globals(&mut self) -> Traced<()> {
        let ir = &self.module.ir;
        for (_, global) in ir.global_variables.iter() {
            let place = global.binding.map(|binding| [binding.group, binding.binding]);
            let value = match global.space {
                AddressSpace::Uniform => Value::from_floats(ir, global.ty, self.resources.uniform(place)),
                AddressSpace::Handle => self.resources.texture(place).map_or(Value::Nothing, Value::Texture),
                AddressSpace::Private => {
                    let start = match global.init {
                        Some(init) => self.constant(init)?,
                        None => Value::zero(ir, global.ty),
                    };
                    self.path.variables.push(start);
                    Self::pointer_to(self.path.variables.len() - 1)
                }
                _ => return Err(Unsupported),
            };
            self.globals.push(value);
        }
        Ok(())
    }

    fn input(&mut self, ty: Handle<Type>, binding: Option<&Binding>) -> Traced<Value> {
        let ir = &self.module.ir;
        if let TypeInner::Struct { members, .. } = &ir.types[ty].inner {
            return members.iter().map(|member| self.input(member.ty, member.binding.as_ref())).collect();
        }
        let input_for = |component| match *binding.ok_or(Unsupported)? {
            Binding::BuiltIn(BuiltIn::Position { .. }) => Ok(Input::Position { component }),
            Binding::BuiltIn(BuiltIn::FrontFacing) => Ok(Input::FrontFacing),
            Binding::BuiltIn(BuiltIn::VertexIndex) => Ok(Input::VertexIndex),
            Binding::Location {
                location, interpolation: None | Some(Interpolation::Perspective), sampling, ..
            } => Ok(Input::Location {
                location: location as u8,
                component,
                is_centroid: sampling == Some(Sampling::Centroid),
            }),
            _ => Err(Unsupported),
        };
        let mut component = |index| Ok(Value::Scalar(self.builder.input(input_for(index)?)));
        match ir.types[ty].inner {
            TypeInner::Vector { size, .. } => (0..size as u8).map(component).collect(),
            _ => component(0),
        }
    }

    fn call(&mut self, function: &'a Function, info: &'a FunctionInfo, arguments: Vec<Value>) -> Traced<Value> {
        let ir = &self.module.ir;
        let condition = self.path.condition;
        let mut call = Call {
            function,
            info,
            arguments,
            values: vec![None; function.expressions.len()],
            result: self.path.variables.len(),
            returned: Path::NONE,
            broken: Path::NONE,
            continued: Path::NONE,
        };
        self.path.variables.push(Value::Nothing);
        for (_, local) in function.local_variables.iter() {
            let start = match local.init {
                Some(init) => self.value(&call, init)?,
                None => Value::zero(ir, local.ty),
            };
            self.path.variables.push(start);
        }
        self.block(&mut call, &function.body)?;
        self.path.join(&mut self.builder, call.returned);
        // Every pixel that went in comes out, whichever way it took.
        self.path.condition = condition;
        self.path.variables.truncate(call.result + 1);
        self.path.variables.pop().ok_or(Unsupported)
    }

    fn block(&mut self, call: &mut Call<'a>, block: &'a Block) -> Traced<()> {
        for statement in block {
            if !self.path.is_taken() {
                break;
            }
            self.count_statement()?;
            self.statement(call, statement)?;
        }
        Ok(())
    }

    fn count_statement(&mut self) -> Traced<()> {
        self.statements += 1;
        if self.statements > MOST_STATEMENTS || self.builder.instructions.len() > MOST_INSTRUCTIONS {
            return Err(Unsupported);
        }
        Ok(())
    }

    fn statement(&mut self, call: &mut Call<'a>, statement: &'a Statement) -> Traced<()> {
        match *statement {
            Statement::Emit(ref range) => {
                for handle in range.clone() {
                    call.values[handle.index()] = Some(self.evaluate(call, handle)?);
                }
            }
            Statement::Block(ref block) => self.block(call, block)?,
            Statement::If { condition, ref accept, ref reject } => {
                let condition = self.value(call, condition)?.scalar();
                self.branch(call, condition, accept, reject)?;
            }
            Statement::Switch { selector, ref cases } => {
                let selector = self.value(call, selector)?.scalar();
                self.switch(call, selector, cases)?;
            }
            Statement::Loop { ref body, ref continuing, break_if } => self.unroll(call, body, continuing, break_if)?,
            Statement::Break => self.leave_for(&mut call.broken),
            Statement::Continue => self.leave_for(&mut call.continued),
            Statement::Return { value } => {
                if let Some(value) = value {
                    self.path.variables[call.result] = self.value(call, value)?;
                }
                self.leave_for(&mut call.returned);
            }
            // A discarded pixel runs on, as on a device, since its neighbours take derivatives from it.
            Statement::Kill => self.is_discarded = self.builder.or(self.is_discarded, self.path.condition),
            Statement::Store { pointer, value } => {
                let Value::Pointer(pointer) = self.value(call, pointer)? else { return Err(Unsupported) };
                let value = self.value(call, value)?;
                let variable = &mut self.path.variables[pointer.variable];
                *variable = variable.with(&mut self.builder, &pointer.indices, &value);
            }
            Statement::Call { function, ref arguments, result } => {
                let arguments = arguments.iter().map(|argument| self.value(call, *argument)).collect::<Traced<_>>()?;
                let value = self.call(&self.module.ir.functions[function], &self.module.info[function], arguments)?;
                if let Some(result) = result {
                    call.values[result.index()] = Some(value);
                }
            }
            _ => return Err(Unsupported),
        }
        Ok(())
    }

    fn leave_for(&mut self, target: &mut Path) {
        target.join(&mut self.builder, mem::replace(&mut self.path, Path::NONE));
    }

    /// Takes the pixels for which `condition` is true off the current path, and returns theirs.
    fn split(&mut self, condition: Operand) -> Path {
        match condition {
            Operand::FALSE => Path::NONE,
            Operand::TRUE => mem::replace(&mut self.path, Path::NONE),
            _ => {
                let opposite = self.builder.not(condition);
                let taken = Path { condition: self.builder.and(self.path.condition, condition), ..self.path.clone() };
                self.path.condition = self.builder.and(self.path.condition, opposite);
                taken
            }
        }
    }

    fn branch(&mut self, call: &mut Call<'a>, condition: Operand, accept: &'a Block, reject: &'a Block) -> Traced<()> {
        let accepted = self.split(condition);
        self.block(call, reject)?;
        let rejected = mem::replace(&mut self.path, accepted);
        self.block(call, accept)?;
        self.path.join(&mut self.builder, rejected);
        Ok(())
    }

    fn switch(&mut self, call: &mut Call<'a>, selector: Operand, cases: &'a [SwitchCase]) -> Traced<()> {
        let outer_broken = mem::replace(&mut call.broken, Path::NONE);
        let mut entries = Vec::new();
        for case in cases {
            let is_chosen = match case.value {
                SwitchValue::I32(value) => {
                    self.builder.binary(Arithmetic::IntegerEqual, selector, Operand::Constant(value as u32))
                }
                SwitchValue::U32(value) => {
                    self.builder.binary(Arithmetic::IntegerEqual, selector, Operand::Constant(value))
                }
                SwitchValue::Default => Operand::FALSE,
            };
            entries.push(self.split(is_chosen));
        }
        if let Some(default) = cases.iter().position(|case| case.value == SwitchValue::Default) {
            entries[default] = self.split(Operand::TRUE);
        }
        for (case, entry) in cases.iter().zip(entries) {
            self.path.join(&mut self.builder, entry);
            self.block(call, &case.body)?;
            if !case.fall_through {
                self.leave_for(&mut call.broken);
            }
        }
        self.path.join(&mut self.builder, mem::replace(&mut call.broken, outer_broken));
        Ok(())
    }

    fn unroll(
        &mut self,
        call: &mut Call<'a>,
        body: &'a Block,
        continuing: &'a Block,
        break_if: Option<Handle<Expression>>,
    ) -> Traced<()> {
        let outer_broken = mem::replace(&mut call.broken, Path::NONE);
        let outer_continued = mem::replace(&mut call.continued, Path::NONE);
        while self.path.is_taken() {
            self.count_statement()?;
            self.block(call, body)?;
            self.path.join(&mut self.builder, mem::replace(&mut call.continued, Path::NONE));
            self.block(call, continuing)?;
            if let Some(condition) = break_if
                && self.path.is_taken()
            {
                let condition = self.value(call, condition)?.scalar();
                let leaving = self.split(condition);
                call.broken.join(&mut self.builder, leaving);
            }
        }
        self.path = mem::replace(&mut call.broken, outer_broken);
        call.continued = outer_continued;
        Ok(())
    }
}

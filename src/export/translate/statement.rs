//! Statements, and the choice of which expressions get a variable.

use naga::proc::TypeResolution;
use naga::{Block, Expression, Function, Handle, Statement, SwitchCase, SwitchValue, TypeInner};

use super::Written;
use super::expression::{PREFIX, Text};
use super::function::{FunctionWriter, is_handle};

impl FunctionWriter<'_, '_> {
    pub fn block(&mut self, block: &[Statement]) -> Written<()> {
        block.iter().try_for_each(|statement| self.statement(statement))
    }

    fn nested(&mut self, opening: &str, write: impl FnOnce(&mut Self) -> Written<()>) -> Written<()> {
        self.line(&format!("{opening} {{"));
        self.depth += 1;
        write(self)?;
        self.depth -= 1;
        self.line("}");
        Ok(())
    }

    fn statement(&mut self, statement: &Statement) -> Written<()> {
        match statement {
            Statement::Emit(range) => {
                for handle in range.clone() {
                    if self.needs_variable(handle) {
                        let value = self.expression(handle)?;
                        self.keep(handle, &value.code)?;
                    }
                }
            }
            // Every variable of a function has a name of its own, so blocks need no braces.
            Statement::Block(block) => self.block(block)?,
            Statement::If { condition, accept, reject } => {
                let condition = self.expression(*condition)?.code;
                self.nested(&format!("if ({condition})"), |writer| writer.block(accept))?;
                if !reject.is_empty() {
                    self.nested("else", |writer| writer.block(reject))?;
                }
            }
            Statement::Switch { selector, cases } => self.switch(*selector, cases)?,
            Statement::Loop { body, continuing, break_if } => self.repeat(body, continuing, *break_if)?,
            Statement::Break => self.line("break;"),
            Statement::Continue => self.line("continue;"),
            Statement::Kill => self.line("discard;"),
            Statement::Return { value: None } if self.depth == 1 => {}
            Statement::Return { value: None } => self.line("return;"),
            Statement::Return { value: Some(value) } => {
                let value = self.expression(*value)?.code;
                self.line(&format!("return {value};"));
            }
            Statement::Store { pointer, value } => {
                let (place, value) = (self.expression(*pointer)?.code, self.expression(*value)?.code);
                self.line(&format!("{place} = {value};"));
            }
            Statement::Call { function, arguments, result } => self.call(*function, arguments, *result)?,
            _ => return Err("it uses a statement that only WGSL has".to_owned()),
        }
        Ok(())
    }

    fn needs_variable(&self, handle: Handle<Expression>) -> bool {
        let (expression, ty) = (&self.function.expressions[handle], self.type_of(handle));
        if ty.pointer_space().is_some() || is_handle(ty) {
            return false;
        }
        let is_new_array = matches!((expression, ty), (Expression::Compose { .. }, TypeInner::Array { .. }));
        let is_cheap = matches!(
            expression,
            Expression::AccessIndex { .. }
                | Expression::Splat { .. }
                | Expression::Compose { .. }
                | Expression::Load { .. }
        );
        self.function.named_expressions.contains_key(&handle)
            || is_new_array
            || (self.info[handle].ref_count > 1 && !is_cheap)
    }

    /// Puts a value in a variable, under the artist's name if it has one.
    fn keep(&mut self, handle: Handle<Expression>, value: &str) -> Written<()> {
        let name = self.names.claim(self.function.named_expressions.get(&handle).map_or("value", String::as_str));
        let declared = match &self.info[handle].ty {
            TypeResolution::Handle(ty) => self.translator.declaration(*ty, &name)?,
            TypeResolution::Value(ty) => format!("{} {name}", self.translator.plain_type(ty)?),
        };
        self.line(&format!("{declared} = {value};"));
        self.values.insert(handle, Text::simple(name));
        Ok(())
    }

    fn call(
        &mut self,
        function: Handle<Function>,
        arguments: &[Handle<Expression>],
        result: Option<Handle<Expression>>,
    ) -> Written<()> {
        let (handles, values): (Vec<_>, Vec<_>) =
            arguments.iter().copied().partition(|&argument| is_handle(self.type_of(argument)));
        let textures: Vec<_> = handles.into_iter().map(|handle| self.texture_global(handle)).collect::<Written<_>>()?;
        let callee = self.translator.callee(function, &textures)?;
        self.inputs.extend(&callee.inputs);
        let mut list: Vec<String> = callee.inputs.iter().map(|input| input.variable()).collect();
        for value in values {
            list.push(self.expression(value)?.code);
        }
        let call = Text::call(&callee.name, &list);
        match result {
            Some(result) if self.function.named_expressions.contains_key(&result) => self.keep(result, &call.code)?,
            Some(result) if self.info[result].ref_count == 1 && callee.is_pure => {
                self.values.insert(result, Text { must_run: true, ..call });
            }
            Some(result) if self.info[result].ref_count > 0 => self.keep(result, &call.code)?,
            _ => self.line(&format!("{};", call.code)),
        }
        Ok(())
    }

    /// It becomes a chain of `if`, because Godot's parser loses its way at a `return` inside a case.
    fn switch(&mut self, selector: Handle<Expression>, cases: &[SwitchCase]) -> Written<()> {
        let selector = self.expression(selector)?.within(PREFIX);
        // WGSL's `case 1, 2` is an empty case that falls through to the next.
        let (mut branches, mut default) = (Vec::new(), None);
        for labels in cases.split_inclusive(|case| !case.fall_through) {
            let test = |case: &SwitchCase| match case.value {
                SwitchValue::I32(value) => Some(format!("{selector} == {value}")),
                SwitchValue::U32(value) => Some(format!("{selector} == {value}u")),
                SwitchValue::Default => None,
            };
            let body = &labels[labels.len() - 1].body;
            match labels.iter().map(test).collect::<Option<Vec<_>>>() {
                Some(tests) => branches.push((format!("if ({})", tests.join(" || ")), body)),
                None => default = Some(body),
            }
        }
        branches.extend(default.map(|body| ("if (true)".to_owned(), body)));
        let chain = |writer: &mut Self| {
            for (index, (test, body)) in branches.iter().enumerate() {
                let opening = if index == 0 { test.clone() } else { format!("else {test}").replace(" if (true)", "") };
                writer.nested(&opening, |writer| writer.block(body))?;
            }
            Ok(())
        };
        if !cases.iter().any(|case| has_break(&case.body)) {
            return chain(self);
        }
        if cases.iter().any(|case| has_continue(&case.body)) {
            return Err("it has both `break` and `continue` in one `switch`".to_owned());
        }
        self.nested("do", chain)?;
        self.line("while (false);");
        Ok(())
    }

    fn repeat(&mut self, body: &Block, continuing: &Block, break_if: Option<Handle<Expression>>) -> Written<()> {
        let ending = |writer: &mut Self| {
            writer.block(continuing)?;
            if let Some(condition) = break_if {
                let condition = writer.expression(condition)?.code;
                writer.line(&format!("if ({condition}) {{ break; }}"));
            }
            Ok(())
        };
        if has_continue(body) {
            // `continue` would skip the ending, so that runs at the start of every round but the first.
            let is_later = self.names.claim("is_later_round");
            self.line(&format!("bool {is_later} = false;"));
            return self.nested("while (true)", |writer| {
                writer.nested(&format!("if ({is_later})"), ending)?;
                writer.line(&format!("{is_later} = true;"));
                writer.block(body)
            });
        }
        // A loop that opens with its test is written so, which lets a compiler unroll it.
        let (mut opening, mut rest) = ("while (true)".to_owned(), &body[..]);
        let is_inline = |statement: &&Statement| matches!(statement, Statement::Emit(range) if !range.clone().any(|handle| self.needs_variable(handle)));
        if let [Statement::If { condition, accept, reject }, after @ ..] =
            &body[body.iter().take_while(is_inline).count()..]
            && accept.is_empty()
            && matches!(reject[..], [Statement::Break])
        {
            opening = format!("while ({})", self.expression(*condition)?.code);
            rest = after;
        }
        self.nested(&opening, |writer| {
            writer.block(rest)?;
            ending(writer)
        })
    }
}

fn has_continue(block: &[Statement]) -> bool {
    block.iter().any(|statement| match statement {
        Statement::Continue => true,
        Statement::Block(inner) => has_continue(inner),
        Statement::If { accept, reject, .. } => has_continue(accept) || has_continue(reject),
        Statement::Switch { cases, .. } => cases.iter().any(|case| has_continue(&case.body)),
        _ => false,
    })
}

/// Whether a `break` leaves the statement that holds this block.
fn has_break(block: &[Statement]) -> bool {
    block.iter().any(|statement| match statement {
        Statement::Break => true,
        Statement::Block(inner) => has_break(inner),
        Statement::If { accept, reject, .. } => has_break(accept) || has_break(reject),
        _ => false,
    })
}

//! Expressions that name, build or pick values, and those that read textures. `math` has the operators.

use naga::{Expression, GlobalVariable, Handle, ImageQuery, Literal, SampleLevel, TypeInner};

use super::function::{FunctionWriter, Input};
use super::types::member_name;
use super::{Language, Written};
use crate::library::Type;

/// How tightly a prefix such as `-` or a cast binds. Operators between two values bind less tightly.
pub const PREFIX: u8 = 12;
const SIMPLE: u8 = 13;

#[derive(Clone)]
pub struct Text {
    pub code: String,
    pub tightness: u8,
    /// Whether it may take derivatives, and so must not move under a condition.
    pub must_run: bool,
}

impl Text {
    pub fn simple(code: impl Into<String>) -> Self {
        Self { code: code.into(), tightness: SIMPLE, must_run: false }
    }

    pub fn call(name: &str, arguments: &[String]) -> Self {
        Self::simple(format!("{name}({})", arguments.join(", ")))
    }

    /// The code, in parentheses if it binds less tightly than this.
    pub fn within(&self, tightness: u8) -> String {
        if self.tightness < tightness { format!("({})", self.code) } else { self.code.clone() }
    }

    pub fn followed_by(&self, suffix: &str) -> Self {
        Self { must_run: self.must_run, ..Self::simple(self.within(SIMPLE) + suffix) }
    }
}

fn literal(literal: Literal) -> Written<Text> {
    let code = match literal {
        Literal::F32(number) => match format!("{number:?}") {
            text if text.contains('.') => text,
            text => text.replace('e', ".0e"),
        },
        Literal::I32(i32::MIN) => "(-2147483647 - 1)".to_owned(),
        Literal::I32(number) => number.to_string(),
        Literal::U32(number) => format!("{number}u"),
        Literal::Bool(truth) => truth.to_string(),
        _ => return Err("it uses numbers that are not 32 bits wide".to_owned()),
    };
    Ok(if code.starts_with('-') { Text { tightness: PREFIX, ..Text::simple(code) } } else { Text::simple(code) })
}

impl<'a> FunctionWriter<'_, 'a> {
    pub fn type_of(&self, handle: Handle<Expression>) -> &'a TypeInner {
        self.info[handle].ty.inner_with(&self.translator.module.types)
    }

    pub fn expression(&mut self, handle: Handle<Expression>) -> Written<Text> {
        if let Some(known) = self.values.get(&handle) {
            return Ok(known.clone());
        }
        Ok(match self.function.expressions[handle] {
            Expression::Literal(value) => literal(value)?,
            Expression::Constant(constant) => Text::simple(self.constant(constant)?),
            Expression::ZeroValue(ty) => Text::simple(self.translator.zero(ty)?),
            Expression::Compose { ty, ref components } => {
                let (components, must_run) = self.list(components)?;
                Text { must_run, ..Text::simple(self.translator.composed(ty, &components)?) }
            }
            Expression::Splat { value, .. } => {
                let value = self.expression(value)?;
                self.cast(self.type_of(handle), &value)?
            }
            Expression::Access { base, index } => {
                let (base, index) = (self.expression(base)?, self.expression(index)?);
                Text { must_run: base.must_run || index.must_run, ..base.followed_by(&format!("[{}]", index.code)) }
            }
            Expression::AccessIndex { base, index } => self.member(base, index as usize)?,
            Expression::Swizzle { size, vector, pattern } => {
                let letters: String =
                    pattern[..size as usize].iter().map(|axis| ['x', 'y', 'z', 'w'][*axis as usize]).collect();
                self.expression(vector)?.followed_by(&format!(".{letters}"))
            }
            Expression::FunctionArgument(index) => Text::simple(&self.arguments[index as usize]),
            Expression::LocalVariable(local) => Text::simple(&self.locals[local.index()]),
            Expression::GlobalVariable(global) => self.global(global)?,
            Expression::Load { pointer } => self.expression(pointer)?,
            Expression::ImageSample {
                image, coordinate, level, gather: None, offset: None, depth_ref: None, ..
            } => self.sample(image, coordinate, level)?,
            Expression::ImageLoad { image, coordinate, level: Some(level), .. } => {
                self.texel(image, coordinate, level)?
            }
            Expression::ImageQuery { image, query: ImageQuery::Size { level } } => self.texture_size(image, level)?,
            _ => self.operation(handle)?,
        })
    }

    /// The code of each, and whether any must run.
    pub fn list(&mut self, handles: &[Handle<Expression>]) -> Written<(Vec<String>, bool)> {
        let texts: Vec<Text> = handles.iter().map(|&handle| self.expression(handle)).collect::<Written<_>>()?;
        let must_run = texts.iter().any(|text| text.must_run);
        Ok((texts.into_iter().map(|text| text.code).collect(), must_run))
    }

    /// A conversion, or a number spread over a vector.
    pub fn cast(&self, ty: &TypeInner, value: &Text) -> Written<Text> {
        let name = self.translator.plain_type(ty)?;
        if self.translator.language == Language::Hlsl {
            return Ok(Text {
                code: format!("({name}){}", value.within(PREFIX)),
                tightness: PREFIX,
                must_run: value.must_run,
            });
        }
        Ok(Text { must_run: value.must_run, ..Text::call(&name, std::slice::from_ref(&value.code)) })
    }

    fn constant(&mut self, handle: Handle<naga::Constant>) -> Written {
        let constant = &self.translator.module.constants[handle];
        let own_name = crate::util::names::file_stem(constant.name.as_deref().unwrap_or_default());
        let words: Vec<&str> =
            own_name.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let name = format!("CEL{}_{}", handle.index(), words.join("_")).trim_end_matches('_').to_owned();
        if !self.translator.declarations.contains_key(&name) {
            let (value, declared) =
                (self.constant_value(constant.init)?, self.translator.declaration(constant.ty, &name)?);
            let storage = if self.translator.language == Language::Hlsl { "static const" } else { "const" };
            self.translator.declarations.insert(name.clone(), format!("{storage} {declared} = {value};\n\n"));
        }
        Ok(name)
    }

    fn constant_value(&mut self, handle: Handle<Expression>) -> Written {
        let module = self.translator.module;
        match module.global_expressions[handle] {
            Expression::Literal(value) => Ok(literal(value)?.code),
            Expression::Constant(constant) => self.constant(constant),
            Expression::ZeroValue(ty) => self.translator.zero(ty),
            Expression::Compose { ty, ref components } => {
                let components: Vec<String> =
                    components.iter().map(|&one| self.constant_value(one)).collect::<Written<_>>()?;
                self.translator.composed(ty, &components)
            }
            Expression::Splat { value, .. } => {
                let value = Text::simple(self.constant_value(value)?);
                Ok(self.cast(self.translator.info[handle].inner_with(&module.types), &value)?.code)
            }
            _ => Err("it has a constant that cannot be worked out".to_owned()),
        }
    }

    fn global_name(&self, handle: Handle<GlobalVariable>) -> &'a str {
        self.translator.module.global_variables[handle].name.as_deref().unwrap_or_default()
    }

    fn global(&mut self, handle: Handle<GlobalVariable>) -> Written<Text> {
        let name = self.global_name(handle);
        let input = Input::of_global(name)
            .ok_or_else(|| format!("it reads the whole of `{name}`, where it should read a member"))?;
        self.inputs.insert(input);
        Ok(Text::simple(input.variable()))
    }

    fn member(&mut self, base: Handle<Expression>, index: usize) -> Written<Text> {
        if let Expression::GlobalVariable(global) = self.function.expressions[base] {
            match self.global_name(global) {
                "params" => return Ok(self.parameter(index)),
                "part" => return self.part_member(index),
                _ => {}
            }
        }
        let ty = match self.type_of(base) {
            TypeInner::Pointer { base, .. } => &self.translator.module.types[*base].inner,
            other => other,
        };
        let suffix = match ty {
            TypeInner::Struct { members, .. } => format!(".{}", member_name(members, index)),
            TypeInner::Vector { .. } | TypeInner::ValuePointer { .. } => format!(".{}", ['x', 'y', 'z', 'w'][index]),
            _ => format!("[{index}]"),
        };
        Ok(self.expression(base)?.followed_by(&suffix))
    }

    /// A parameter as the floats that WGSL has, from the type that suits the engine's inspector.
    fn parameter(&self, index: usize) -> Text {
        let name = &self.translator.parameters[index];
        let ty = self.translator.shader.map_or(Type::Float, |shader| shader.fields[index].ty);
        Text::simple(match (self.translator.language, ty) {
            (Language::Godot, Type::Color) => format!("cel_linear({name})"),
            (Language::Godot, Type::Bool | Type::Int | Type::Enum) => format!("float({name})"),
            (Language::Hlsl, _) => narrowed(name, ty.width()),
            _ => name.clone(),
        })
    }

    fn part_member(&mut self, index: usize) -> Written<Text> {
        let member = self.translator.part_member(index).ok_or("it reads `part` in a way that is not known")?;
        if let Some(input) = Input::of_global(&member.name) {
            self.inputs.insert(input);
            return Ok(Text::simple(input.variable()));
        }
        self.translator.part_members.insert(index);
        let is_hlsl = self.translator.language == Language::Hlsl;
        Ok(Text::simple(if is_hlsl { narrowed(&member.uniform, member.width) } else { member.uniform }))
    }

    pub fn texture_global(&self, handle: Handle<Expression>) -> Written<Handle<GlobalVariable>> {
        match self.function.expressions[handle] {
            Expression::GlobalVariable(global) => Ok(global),
            Expression::FunctionArgument(index) => Ok(self.textures[&index]),
            _ => Err("it chooses a texture while it runs".to_owned()),
        }
    }

    /// The texture's uniform, and whether Godot may leave its colours encoded.
    fn texture(&self, handle: Handle<Expression>) -> Written<(String, bool)> {
        let name = self.global_name(self.texture_global(handle)?);
        let bindings = self.translator.shader.map_or(&[][..], |shader| &shader.textures);
        let index = bindings.iter().position(|bound| bound.name == name);
        let index = index
            .ok_or_else(|| format!("it reads `{name}` itself, and not through `scene_depths` or `cast_shadow`"))?;
        let is_srgb = bindings[index].texture.usage_at(bindings[index].socket_usage).is_srgb();
        Ok((self.translator.textures[index].clone(), is_srgb && self.translator.language == Language::Godot))
    }

    fn sample(&mut self, image: Handle<Expression>, uv: Handle<Expression>, level: SampleLevel) -> Written<Text> {
        let ((texture, is_encoded), uv) = (self.texture(image)?, self.expression(uv)?.code);
        let (glsl, hlsl, mut extra) = match level {
            SampleLevel::Auto => ("texture", "Sample", Vec::new()),
            SampleLevel::Zero => ("textureLod", "SampleLevel", vec!["0.0".to_owned()]),
            SampleLevel::Exact(level) => ("textureLod", "SampleLevel", self.list(&[level])?.0),
            SampleLevel::Bias(bias) => ("texture", "SampleBias", self.list(&[bias])?.0),
            SampleLevel::Gradient { x, y } => ("textureGrad", "SampleGrad", self.list(&[x, y])?.0),
        };
        let read = if self.translator.language == Language::Hlsl {
            extra.splice(..0, [format!("sampler{texture}"), format!("cel_flip_v({uv})")]);
            Text::call(&format!("{texture}.{hlsl}"), &extra)
        } else {
            extra.splice(..0, [texture, uv]);
            Text::call(glsl, &extra)
        };
        Ok(Text { must_run: true, ..decoded(read, is_encoded) })
    }

    fn texel(
        &mut self,
        image: Handle<Expression>,
        place: Handle<Expression>,
        level: Handle<Expression>,
    ) -> Written<Text> {
        let (texture, is_encoded) = self.texture(image)?;
        let (place, level) = (self.expression(place)?.code, self.expression(level)?.code);
        if self.translator.language == Language::Hlsl {
            return Ok(Text::simple(format!("cel_load({texture}, int2({place}), int({level}))")));
        }
        Ok(decoded(Text::simple(format!("texelFetch({texture}, ivec2({place}), int({level}))")), is_encoded))
    }

    fn texture_size(&mut self, image: Handle<Expression>, level: Option<Handle<Expression>>) -> Written<Text> {
        let (texture, _) = self.texture(image)?;
        let level = match level {
            Some(level) => format!("int({})", self.expression(level)?.code),
            None => "0".to_owned(),
        };
        Ok(Text::simple(match self.translator.language {
            Language::Hlsl => format!("cel_size({texture}, {level})"),
            _ => format!("uvec2(textureSize({texture}, {level}))"),
        }))
    }
}

/// Unity keeps every vector of a material as four floats.
fn narrowed(name: &str, width: usize) -> String {
    if matches!(width, 2 | 3) { format!("{name}.{}", &"xyz"[..width]) } else { name.to_owned() }
}

fn decoded(texel: Text, is_encoded: bool) -> Text {
    if is_encoded { Text::call("cel_linear_texel", &[texel.code]) } else { texel }
}

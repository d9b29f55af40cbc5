//! Types, their declarations, and values that are put together from parts.

use std::fmt::Write;

use naga::{ArraySize, Handle, Scalar, ScalarKind, StructMember, Type, TypeInner};

use super::{Language, SCENE_STRUCTS, Translator, Written, names};

pub fn member_name(members: &[StructMember], index: usize) -> String {
    let name_at = |index: usize| names::safe(members[index].name.as_deref().unwrap_or_default());
    let name = name_at(index);
    if (0..index).any(|earlier| name_at(earlier) == name) { format!("{name}_{index}") } else { name }
}

/// The same shape with another kind of number.
pub fn with_kind(ty: &TypeInner, kind: ScalarKind) -> TypeInner {
    let scalar = if kind == ScalarKind::Bool { Scalar::BOOL } else { Scalar { kind, width: 4 } };
    match *ty {
        TypeInner::Vector { size, .. } => TypeInner::Vector { size, scalar },
        _ => TypeInner::Scalar(scalar),
    }
}

impl Translator<'_> {
    /// Of a number, a vector or a matrix.
    pub(super) fn plain_type(&self, ty: &TypeInner) -> Written {
        let scalar_names = |scalar: Scalar| match scalar {
            Scalar::F32 => Ok(("float", "")),
            Scalar::I32 => Ok(("int", "i")),
            Scalar::U32 => Ok(("uint", "u")),
            Scalar::BOOL => Ok(("bool", "b")),
            _ => Err("it uses numbers that are not 32 bits wide".to_owned()),
        };
        let is_hlsl = self.language == Language::Hlsl;
        Ok(match *ty {
            TypeInner::Scalar(scalar) => scalar_names(scalar)?.0.to_owned(),
            TypeInner::Vector { size, scalar } if is_hlsl => format!("{}{}", scalar_names(scalar)?.0, size as u8),
            TypeInner::Vector { size, scalar } => format!("{}vec{}", scalar_names(scalar)?.1, size as u8),
            // HLSL's rows hold WGSL's columns, so that indexing and constructors stay as they are.
            TypeInner::Matrix { columns, rows, .. } if is_hlsl => format!("float{}x{}", columns as u8, rows as u8),
            TypeInner::Matrix { columns, rows, .. } if columns == rows => format!("mat{}", rows as u8),
            TypeInner::Matrix { columns, rows, .. } if self.language == Language::Glsl => {
                format!("mat{}x{}", columns as u8, rows as u8)
            }
            _ => return Err("it uses a type that the engine's language lacks".to_owned()),
        })
    }

    /// The type's name, and the brackets that follow a variable's name if it is an array.
    pub(super) fn type_name(&mut self, ty: Handle<Type>) -> Written<(String, String)> {
        match self.module.types[ty].inner {
            TypeInner::Struct { .. } => Ok((self.struct_name(ty)?, String::new())),
            TypeInner::Array { base, size: ArraySize::Constant(size), .. } => {
                let (name, inner) = self.type_name(base)?;
                if !inner.is_empty() && self.language != Language::Hlsl {
                    return Err("it uses an array of arrays".to_owned());
                }
                Ok((name, format!("[{size}]{inner}")))
            }
            ref plain => Ok((self.plain_type(plain)?, String::new())),
        }
    }

    pub(super) fn declaration(&mut self, ty: Handle<Type>, name: &str) -> Written {
        let (ty, brackets) = self.type_name(ty)?;
        Ok(format!("{ty} {name}{brackets}"))
    }

    pub(super) fn struct_name(&mut self, ty: Handle<Type>) -> Written {
        if let Some(name) = self.struct_names.get(&ty) {
            return Ok(name.clone());
        }
        let module = self.module;
        let own_name = module.types[ty].name.as_deref().unwrap_or_default();
        // A node's struct has the node's name before its own.
        let name = self.names.claim_with("Cel", own_name.rsplit("__").next().unwrap_or_default());
        self.struct_names.insert(ty, name.clone());
        if self.shader.is_none() || !SCENE_STRUCTS.contains(&own_name) {
            let mut text = format!("struct {name} {{\n");
            for member in self.members(ty)? {
                _ = writeln!(text, "    {member};");
            }
            self.declarations.insert(name.clone(), text + "};\n\n");
        }
        Ok(name)
    }

    fn members(&mut self, ty: Handle<Type>) -> Written<Vec<String>> {
        let TypeInner::Struct { members, .. } = &self.module.types[ty].inner else { return Ok(Vec::new()) };
        (0..members.len()).map(|index| self.declaration(members[index].ty, &member_name(members, index))).collect()
    }

    /// In HLSL an array is a list in braces, which only a declaration can take.
    pub(super) fn composed(&mut self, ty: Handle<Type>, components: &[String]) -> Written {
        let (name, brackets) = self.type_name(ty)?;
        let list = components.join(", ");
        match (&self.module.types[ty].inner, self.language) {
            (TypeInner::Array { .. }, Language::Hlsl) => Ok(format!("{{ {list} }}")),
            // Godot has no constructor for an array of structs.
            (TypeInner::Array { base, .. }, Language::Godot) if self.struct_names.contains_key(base) => {
                Ok(format!("{{ {list} }}"))
            }
            (TypeInner::Struct { members, .. }, Language::Hlsl) => {
                let values: Vec<String> = (0..members.len()).map(|index| member_name(members, index)).collect();
                let (maker, arguments) = (format!("Make{name}"), self.members(ty)?.join(", "));
                let body = format!("    {name} cel_made = {{ {} }};\n    return cel_made;", values.join(", "));
                self.declarations
                    .entry(maker.clone())
                    .or_insert_with(|| format!("{name} {maker}({arguments}) {{\n{body}\n}}\n\n"));
                Ok(format!("{maker}({list})"))
            }
            _ => Ok(format!("{name}{brackets}({list})")),
        }
    }

    pub(super) fn zero(&mut self, ty: Handle<Type>) -> Written {
        let (name, brackets) = self.type_name(ty)?;
        match &self.module.types[ty].inner {
            TypeInner::Scalar(scalar) => Ok(zero_of(scalar.kind).to_owned()),
            _ if self.language == Language::Hlsl => Ok(format!("(({name}{brackets})0)")),
            TypeInner::Struct { members, .. } => {
                let zeros: Vec<String> = members.iter().map(|member| self.zero(member.ty)).collect::<Written<_>>()?;
                self.composed(ty, &zeros)
            }
            &TypeInner::Array { base, size: ArraySize::Constant(size), .. } => {
                let zeros = vec![self.zero(base)?; size.get() as usize];
                self.composed(ty, &zeros)
            }
            other => Ok(format!("{name}({})", zero_of(other.scalar_kind().unwrap_or(ScalarKind::Float)))),
        }
    }
}

fn zero_of(kind: ScalarKind) -> &'static str {
    match kind {
        ScalarKind::Sint => "0",
        ScalarKind::Uint => "0u",
        ScalarKind::Bool => "false",
        _ => "0.0",
    }
}

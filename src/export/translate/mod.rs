//! Writes a shader as plain functions in GLSL, HLSL or Godot's language, for an engine's adapter to call.
//!
//! It starts from naga's validated module. naga's own back ends write whole programs with bindings and mutable
//! globals, which Godot's language does not have and which an engine's own shader cannot include. So here each
//! function takes what it reads of the scene as arguments, parameters and textures become the material's own uniforms,
//! and a function that takes textures is written once for each set of them. Every `let` keeps its name.
//!
//! Each entry point becomes a function of `(camera, light, head, world, transform, …)`. The adapter provides
//! `scene_depths`, `scene_normal`, `cast_shadow` and `CEL_Y_DOWN`.

mod expression;
mod function;
mod math;
mod names;
mod statement;
mod types;

use std::collections::{BTreeSet, HashMap};

use indexmap::IndexMap;
use naga::valid::ModuleInfo;
use naga::{Function, GlobalVariable, Handle, Module, ShaderStage, Type, TypeInner};

use self::function::Callee;
use self::names::Names;
use crate::compile::{self, Shader};

/// What cannot be written, as a phrase.
type Written<T = String> = Result<T, String>;

/// The prelude's structs that an adapter fills in, whether or not a shader reads them.
const SCENE_STRUCTS: [&str; 5] = ["Camera", "Light", "Head", "World", "Screen"];
const SCENE_WGSL: &str =
    concat!(include_str!("../../library/prelude/scene.wgsl"), include_str!("../../library/prelude/screen.wgsl"));
/// The members of `part` that differ between the draws of one material.
pub const DRAW_MEMBERS: [&str; 5] = ["opaque", "keep_from", "keep_below", "front_only", "fades_lines"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// GLSL ES 3.00.
    Glsl,
    Godot,
    Hlsl,
}

pub struct Translation {
    /// The shader's own structs, constants and functions. They follow `scene_structs` and the uniforms.
    pub code: String,
    /// The functions' names, by those of the entry points.
    pub entries: HashMap<String, String>,
    /// The uniforms' names, in the order of the shader's fields and textures.
    pub parameters: Vec<String>,
    pub textures: Vec<String>,
    pub part_members: Vec<PartMember>,
}

/// A member of the `part` uniform that the shader reads.
#[derive(Clone, Debug, PartialEq)]
pub struct PartMember {
    pub name: String,
    pub uniform: String,
    /// In floats.
    pub offset: usize,
    pub width: usize,
}

struct Translator<'a> {
    module: &'a Module,
    info: &'a ModuleInfo,
    shader: Option<&'a Shader>,
    language: Language,
    names: Names,
    parameters: Vec<String>,
    textures: Vec<String>,
    function_names: HashMap<Handle<Function>, String>,
    /// By the function and the textures that it is given.
    callees: HashMap<(Handle<Function>, Vec<Handle<GlobalVariable>>), Callee>,
    struct_names: HashMap<Handle<Type>, String>,
    /// Structs, constants and small helpers, by name, each after what it uses.
    declarations: IndexMap<String, String>,
    functions: String,
    part_members: BTreeSet<usize>,
}

/// The declarations of `CelCamera`, `CelLight`, `CelHead`, `CelWorld` and `CelScreen`.
pub fn scene_structs(language: Language) -> String {
    let module = naga::front::wgsl::parse_str(SCENE_WGSL).expect("the prelude is valid");
    let info = naga::valid::Validator::new(Default::default(), Default::default()).validate(&module);
    let info = info.expect("the prelude is valid");
    let mut translator = Translator::new(&module, &info, None, language);
    let wanted =
        module.types.iter().filter(|(_, ty)| ty.name.as_deref().is_some_and(|name| SCENE_STRUCTS.contains(&name)));
    for (handle, _) in wanted {
        translator.struct_name(handle).expect("the prelude's types are in every language");
    }
    translator.declarations.into_values().collect()
}

/// Translates the entry points of these stages.
pub fn translate(shader: &Shader, language: Language, stages: &[ShaderStage]) -> Result<Translation, String> {
    let (module, info) = compile::validate(shader).map_err(|problem| problem.to_string())?;
    let mut translator = Translator::new(&module, &info, Some(shader), language);
    let mut entries = HashMap::new();
    for (index, entry) in module.entry_points.iter().enumerate().filter(|(_, entry)| stages.contains(&entry.stage)) {
        let name = translator.entry_point(index).map_err(|fault| {
            format!("{} cannot be written for this engine: {fault}. Change that node, or export WGSL.", shader.scope)
        })?;
        entries.insert(entry.name.clone(), name);
    }
    let part_members = translator.part_members.iter().filter_map(|&index| translator.part_member(index)).collect();
    let code = translator.declarations.into_values().collect::<String>() + translator.functions.trim_end() + "\n";
    Ok(Translation { code, entries, parameters: translator.parameters, textures: translator.textures, part_members })
}

impl<'a> Translator<'a> {
    fn new(module: &'a Module, info: &'a ModuleInfo, shader: Option<&'a Shader>, language: Language) -> Self {
        let mut names = Names::default();
        // The names are what an artist sees in Godot's inspector, and what a script sets in Unity.
        let mut claim = |glsl_prefix: &str, name: &str| match language {
            Language::Glsl => names.claim(&format!("{glsl_prefix}{name}")),
            Language::Godot => names.claim(name),
            Language::Hlsl => format!("_{}", names.claim(name)),
        };
        let parameters =
            shader.iter().flat_map(|shader| &shader.fields).map(|field| claim("param_", &field.name)).collect();
        let textures = shader.iter().flat_map(|shader| &shader.textures).map(|bound| claim("", &bound.name)).collect();
        let mut function_names = HashMap::new();
        for (handle, function) in module.functions.iter() {
            function_names.insert(handle, names.claim(function.name.as_deref().unwrap_or_default()));
        }
        Self {
            module,
            info,
            shader,
            language,
            names,
            parameters,
            textures,
            function_names,
            callees: HashMap::new(),
            struct_names: HashMap::new(),
            declarations: IndexMap::new(),
            functions: String::new(),
            part_members: BTreeSet::new(),
        }
    }

    fn part_member(&self, index: usize) -> Option<PartMember> {
        let (_, part) =
            self.module.global_variables.iter().find(|(_, global)| global.name.as_deref() == Some("part"))?;
        let TypeInner::Struct { members, .. } = &self.module.types[part.ty].inner else { return None };
        let name = members[index].name.clone()?;
        let uniform = match self.language {
            // A Unity material has one set of values for all of its passes.
            Language::Hlsl if DRAW_MEMBERS.contains(&&*name) => format!("CEL_{}", name.to_uppercase()),
            Language::Hlsl => format!("_cel_{name}"),
            Language::Glsl | Language::Godot => format!("cel_{name}"),
        };
        let width = self.module.types[members[index].ty].inner.size(self.module.to_ctx()) as usize / 4;
        Some(PartMember { name, uniform, offset: members[index].offset as usize / 4, width })
    }
}

//! A function's header, and what it takes of the scene.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;

use naga::valid::{FunctionInfo, GlobalUse};
use naga::{Expression, Function, GlobalVariable, Handle, TypeInner};

use super::expression::Text;
use super::names::Names;
use super::{Translator, Written};

/// A global of the prelude that is handed from function to function.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Input {
    Camera,
    Light,
    Head,
    World,
    Transform,
    Geometry,
    Screen,
    OutlineScale,
}

/// What an adapter gives to every entry point. The other inputs are the entry point's own variables.
const SCENE_INPUTS: [Input; 5] = [Input::Camera, Input::Light, Input::Head, Input::World, Input::Transform];

/// The prelude's functions that each adapter writes for itself, with the inputs that they take first.
const HOOKS: [(&str, &[Input]); 3] = [
    ("scene_depths", &[Input::Camera, Input::Screen]),
    ("scene_normal", &[Input::Camera, Input::Screen]),
    ("cast_shadow", &[Input::Light]),
];

impl Input {
    const ALL: [Self; 8] = [
        Self::Camera,
        Self::Light,
        Self::Head,
        Self::World,
        Self::Transform,
        Self::Geometry,
        Self::Screen,
        Self::OutlineScale,
    ];

    fn global(self) -> &'static str {
        ["camera", "light", "head", "world", "transform", "geometry", "screen", "outline_scale"][self as usize]
    }

    pub fn of_global(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|input| input.global() == name)
    }

    pub fn variable(self) -> String {
        format!("in_{}", self.global())
    }
}

#[derive(Clone)]
pub struct Callee {
    pub name: String,
    pub inputs: Vec<Input>,
    /// Whether a call can stand inside an expression, since it changes nothing.
    pub is_pure: bool,
}

pub struct FunctionWriter<'t, 'a> {
    pub translator: &'t mut Translator<'a>,
    pub function: &'a Function,
    pub info: &'a FunctionInfo,
    pub names: Names,
    pub arguments: Vec<String>,
    /// For each argument that is a texture or a sampler, the one that this copy of the function is for.
    pub textures: HashMap<u32, Handle<GlobalVariable>>,
    pub locals: Vec<String>,
    /// The expressions that are in variables, and the calls that wait to be used.
    pub values: HashMap<Handle<Expression>, Text>,
    pub inputs: BTreeSet<Input>,
    pub body: String,
    pub depth: usize,
}

pub fn is_handle(ty: &TypeInner) -> bool {
    matches!(ty, TypeInner::Image { .. } | TypeInner::Sampler { .. })
}

impl<'a> Translator<'a> {
    pub(super) fn entry_point(&mut self, index: usize) -> Written {
        let (entry, info) = (&self.module.entry_points[index], self.info.get_entry_point(index));
        let name = self.names.claim(&entry.name);
        self.write_function(&name, &entry.function, info, &[], true)?;
        Ok(name)
    }

    /// Writes the function for these textures and samplers, unless that has been done.
    pub(super) fn callee(&mut self, handle: Handle<Function>, textures: &[Handle<GlobalVariable>]) -> Written<Callee> {
        if let Some(known) = self.callees.get(&(handle, textures.to_vec())) {
            return Ok(known.clone());
        }
        let (module, module_info) = (self.module, self.info);
        let (function, mut name) = (&module.functions[handle], self.function_names[&handle].clone());
        if let Some((hook, inputs)) = HOOKS.iter().find(|(hook, _)| function.name.as_deref() == Some(hook)) {
            return Ok(Callee { name: format!("cel_{hook}"), inputs: inputs.to_vec(), is_pure: true });
        }
        if let Some(&first) = textures.first() {
            let texture = module.global_variables[first].name.as_deref().unwrap_or_default();
            name = self.names.claim(&format!("{name}_{}", texture.split_once('_').unwrap_or_default().1));
        }
        let callee =
            self.write_function(&name, function, &module_info[handle], textures, false).map_err(|fault| match fault
                .strip_prefix("it ")
            {
                Some(rest) => format!("`{}` {rest}", name.trim_start_matches("node_")),
                None => fault,
            })?;
        self.callees.insert((handle, textures.to_vec()), callee.clone());
        Ok(callee)
    }

    fn write_function(
        &mut self,
        name: &str,
        function: &'a Function,
        info: &'a FunctionInfo,
        textures: &[Handle<GlobalVariable>],
        is_entry: bool,
    ) -> Written<Callee> {
        let module = self.module;
        let mut writer = FunctionWriter::new(self, function, info, textures);
        writer.declare_locals()?;
        writer.block(&function.body)?;
        let FunctionWriter { arguments, mut inputs, body, .. } = writer;
        if is_entry {
            inputs.extend(SCENE_INPUTS);
        }

        let (mut header, mut own_inputs, mut is_pure) = (Vec::new(), String::new(), !info.may_kill);
        for &input in &inputs {
            let global =
                module.global_variables.iter().find(|(_, global)| global.name.as_deref() == Some(input.global()));
            let declared = self.input_declaration(input, global.map(|(_, global)| global))?;
            match global {
                Some((_, global)) if is_entry && !SCENE_INPUTS.contains(&input) => {
                    _ = writeln!(own_inputs, "    {declared} = {};", self.zero(global.ty)?);
                }
                Some((handle, _)) if info[handle].contains(GlobalUse::WRITE) => {
                    is_pure = false;
                    header.push(format!("inout {declared}"));
                }
                _ => header.push(declared),
            }
        }
        for (argument, name) in function.arguments.iter().zip(&arguments) {
            match module.types[argument.ty].inner {
                TypeInner::Pointer { base, .. } => {
                    is_pure = false;
                    header.push(format!("inout {}", self.declaration(base, name)?));
                }
                ref other if is_handle(other) => {}
                _ => header.push(self.declaration(argument.ty, name)?),
            }
        }
        let (returned, brackets) = match &function.result {
            Some(result) => self.type_name(result.ty)?,
            None => ("void".to_owned(), String::new()),
        };
        if !brackets.is_empty() {
            return Err("it returns an array".to_owned());
        }
        _ = writeln!(self.functions, "{returned} {name}({}) {{\n{own_inputs}{body}}}\n", header.join(", "));
        Ok(Callee { name: name.to_owned(), inputs: inputs.into_iter().collect(), is_pure })
    }

    fn input_declaration(&mut self, input: Input, global: Option<&GlobalVariable>) -> Written {
        let ty = match (input, global) {
            (Input::Transform, _) => {
                let size = naga::VectorSize::Quad;
                self.plain_type(&TypeInner::Matrix { columns: size, rows: size, scalar: naga::Scalar::F32 })?
            }
            (_, Some(global)) => self.type_name(global.ty)?.0,
            _ => format!("Cel{}", crate::util::names::title_case(input.global())),
        };
        Ok(format!("{ty} {}", input.variable()))
    }
}

impl<'t, 'a> FunctionWriter<'t, 'a> {
    fn new(
        translator: &'t mut Translator<'a>,
        function: &'a Function,
        info: &'a FunctionInfo,
        textures: &[Handle<GlobalVariable>],
    ) -> Self {
        let mut names = translator.names.clone();
        let mut claim = |name: &Option<String>| names.claim(name.as_deref().unwrap_or_default());
        let arguments = function.arguments.iter().map(|argument| claim(&argument.name)).collect();
        let locals = function.local_variables.iter().map(|(_, local)| claim(&local.name)).collect();
        let types = &translator.module.types;
        let handles = (0..).zip(&function.arguments).filter(|(_, argument)| is_handle(&types[argument.ty].inner));
        let textures = handles.map(|(index, _)| index).zip(textures.iter().copied()).collect();
        Self {
            translator,
            function,
            info,
            names,
            arguments,
            textures,
            locals,
            values: HashMap::new(),
            inputs: BTreeSet::new(),
            body: String::new(),
            depth: 1,
        }
    }

    fn declare_locals(&mut self) -> Written<()> {
        for (handle, local) in self.function.local_variables.iter() {
            let value = match local.init {
                Some(init) => self.expression(init)?.code,
                None => self.translator.zero(local.ty)?,
            };
            let declared = self.translator.declaration(local.ty, &self.locals[handle.index()])?;
            self.line(&format!("{declared} = {value};"));
        }
        Ok(())
    }

    pub fn line(&mut self, text: &str) {
        _ = writeln!(self.body, "{}{text}", "    ".repeat(self.depth));
    }
}

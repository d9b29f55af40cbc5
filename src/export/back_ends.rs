//! GLSL, HLSL, MSL and SPIR-V, through naga. Each returns what the manifest must add to find its way in them.

use std::error::Error;

use naga::back::{glsl, hlsl, msl, spv};
use naga::valid::ModuleInfo;
use naga::{Module, ShaderStage};
use serde_json::{Value, json};

use super::Files;
use super::hlsl_select::without_vector_choices;
use super::reflection::Binding;

pub(super) struct Source<'a> {
    pub name: &'a str,
    pub module: &'a Module,
    pub info: &'a ModuleInfo,
    pub bindings: &'a [Binding],
}

const METAL_SAMPLERS: usize = 16;

type Written = Result<Value, Box<dyn Error>>;

impl Source<'_> {
    /// Where each entry point is: the same file for all, under the names that the back end gave them.
    fn entry_points(&self, file: &str, names: impl IntoIterator<Item = String>) -> Value {
        self.module
            .entry_points
            .iter()
            .zip(names)
            .map(|(entry, name)| (entry.name.clone(), json!({ "file": file, "name": name })))
            .collect()
    }

    fn binding_map(&self, place: impl Fn(&Binding) -> Value) -> Value {
        self.bindings.iter().map(|binding| (binding.name.clone(), place(binding))).collect()
    }

    pub fn unchanged(&self, file: &str) -> Value {
        json!({
            "entry_points": self.entry_points(file, self.module.entry_points.iter().map(|entry| entry.name.clone())),
            "binding_map": self.binding_map(|binding| json!({ "set": binding.group, "binding": binding.binding })),
        })
    }

    pub fn spirv(&self, files: &mut Files) -> Written {
        let options = spv::Options {
            flags: spv::WriterFlags::ADJUST_COORDINATE_SPACE | spv::WriterFlags::DEBUG,
            ..Default::default()
        };
        let words = spv::write_vec(self.module, self.info, &options, None)?;
        Ok(self.unchanged(&files.add(
            self.name,
            "spv",
            words.into_iter().flat_map(u32::to_le_bytes).collect::<Vec<u8>>(),
        )))
    }

    pub fn glsl(&self, files: &mut Files) -> Written {
        let binding_map = self.bindings.iter().map(|binding| (binding.resource(), binding.flat_binding)).collect();
        let options = glsl::Options { version: glsl::Version::Desktop(450), binding_map, ..Default::default() };
        let mut entry_points = serde_json::Map::new();
        for entry in &self.module.entry_points {
            let pipeline =
                glsl::PipelineOptions { shader_stage: entry.stage, entry_point: entry.name.clone(), multiview: None };
            let mut text = String::new();
            glsl::Writer::new(&mut text, self.module, self.info, &options, &pipeline, Default::default())?.write()?;
            // naga carries `@invariant` over to the fragment's input, where GLSL 4.50 forbids it.
            let text = text.replace("invariant gl_FragCoord;\n", "");
            let file = files.add(
                &format!("{}_{}", self.name, entry.name),
                if entry.stage == ShaderStage::Vertex { "vert" } else { "frag" },
                text,
            );
            entry_points.insert(entry.name.clone(), json!({ "file": file, "name": "main" }));
        }
        // OpenGL joins a texture and its sampler into one unit.
        let texture_before = |sampler: &Binding| {
            self.bindings
                .iter()
                .find(|texture| texture.group == sampler.group && texture.binding + 1 == sampler.binding)
        };
        let place = |binding: &Binding| match binding.class() {
            "uniform" => json!({ "uniform_block": binding.flat_binding }),
            "texture" => json!({ "texture_unit": binding.flat_binding }),
            _ => json!({ "texture_unit": texture_before(binding).map(|texture| texture.flat_binding) }),
        };
        Ok(json!({ "entry_points": entry_points, "binding_map": self.binding_map(place) }))
    }

    pub fn hlsl(&self, files: &mut Files) -> Written {
        let target = |space, register| hlsl::BindTarget { space, register, ..Default::default() };
        // naga reads samplers from a heap, through a buffer of indices for each group.
        let index_buffer = |group: u32| (hlsl::SamplerIndexBufferKey { group }, target(3, group));
        let options = hlsl::Options {
            binding_map: self
                .bindings
                .iter()
                .map(|binding| (binding.resource(), target(0, binding.flat_binding.into())))
                .collect(),
            sampler_heap_target: hlsl::SamplerHeapBindTargets {
                standard_samplers: target(1, 0),
                comparison_samplers: target(2, 0),
            },
            sampler_buffer_binding_map: [1, 2].map(index_buffer).into(),
            fake_missing_bindings: false,
            ..Default::default()
        };
        let mut text = String::new();
        let reflection =
            hlsl::Writer::new(&mut text, &options, &Default::default()).write(self.module, self.info, None)?;
        let names: Vec<String> = reflection.entry_point_names.into_iter().collect::<Result<_, _>>()?;
        let place = |binding: &Binding| match binding.kind {
            "uniform" => json!({ "register": format!("b{}", binding.flat_binding) }),
            "sampler" | "comparison_sampler" => json!({
                "heap": if binding.kind == "sampler" { "s0, space1" } else { "s0, space2" },
                "index_buffer": format!("t{}, space3", binding.group),
                "element": binding.flat_binding,
            }),
            _ => json!({ "register": format!("t{}", binding.flat_binding) }),
        };
        Ok(
            json!({ "entry_points": self.entry_points(&files.add(self.name, "hlsl", without_vector_choices(&text)), names), "binding_map": self.binding_map(place) }),
        )
    }

    pub fn msl(&self, files: &mut Files) -> Written {
        // The manifest gives each sampler one slot for both stages.
        let samplers = self.bindings.iter().filter(|binding| binding.class() == "sampler").count();
        if samplers > METAL_SAMPLERS {
            return Err(format!("it reads {samplers} textures, and Metal has {METAL_SAMPLERS} samplers").into());
        }
        let target = |binding: &Binding| {
            let slot = |class| (binding.class() == class).then_some(binding.flat_binding);
            msl::BindTarget {
                buffer: slot("uniform"),
                texture: slot("texture"),
                sampler: slot("sampler").map(msl::BindSamplerTarget::Resource),
                ..Default::default()
            }
        };
        let resources = msl::EntryPointResources {
            resources: self.bindings.iter().map(|binding| (binding.resource(), target(binding))).collect(),
            ..Default::default()
        };
        let per_entry_point_map =
            self.module.entry_points.iter().map(|entry| (entry.name.clone(), resources.clone())).collect();
        let options = msl::Options {
            lang_version: (2, 1),
            per_entry_point_map,
            fake_missing_bindings: false,
            ..Default::default()
        };
        let (text, translation) = msl::write_string(self.module, self.info, &options, &Default::default())?;
        let names: Vec<String> = translation.entry_point_names.into_iter().collect::<Result<_, _>>()?;
        let place = |binding: &Binding| json!({ binding.class().replace("uniform", "buffer"): binding.flat_binding });
        Ok(
            json!({ "entry_points": self.entry_points(&files.add(self.name, "metal", text), names), "binding_map": self.binding_map(place) }),
        )
    }
}

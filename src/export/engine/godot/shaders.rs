//! The shader files: an include for each graph, and a shader for each way that it is drawn.

use std::collections::HashMap;
use std::fmt::Write;

use indexmap::IndexMap;
use naga::ShaderStage;

use super::passes::{Kind, Pass};
use crate::compile::{Need, Shader, UniformField, comment};
use crate::document::Declaration;
use crate::export::Files;
use crate::export::engine::number;
use crate::export::engine::scene::{Part, Scene, Texture};
use crate::export::translate::{self, Language, Translation};
use crate::library::{Filter, Type, Wrap};

pub struct Graph {
    pub translation: Translation,
    file: String,
}

pub struct Shaders<'a> {
    scene: &'a Scene<'a>,
    pub graphs: Vec<Graph>,
    /// File names by their text.
    written: HashMap<String, String>,
}

impl<'a> Shaders<'a> {
    pub fn new(scene: &'a Scene, files: &mut Files) -> Result<Self, String> {
        files.add(
            "celgraph",
            "gdshaderinc",
            translate::scene_structs(Language::Godot) + include_str!("scene.gdshaderinc"),
        );
        files.add("celgraph_pass", "gdshaderinc", include_str!("pass.gdshaderinc"));
        let mut graphs = Vec::new();
        for shader in &scene.shaders {
            let translation =
                translate::translate(shader, Language::Godot, &[ShaderStage::Vertex, ShaderStage::Fragment])?;
            let file =
                files.add(&format!("graph_{}", shader.scope.name()), "gdshaderinc", graph_text(shader, &translation));
            graphs.push(Graph { translation, file });
        }
        Ok(Self { scene, graphs, written: HashMap::new() })
    }

    /// The file of the shader for one pass of a part. Parts that need the same text share it.
    pub fn file(&mut self, files: &mut Files, part: &Part, pass: &Pass) -> String {
        let (shader, Graph { translation, file }) = (self.scene.shaders[part.shader], &self.graphs[part.shader]);
        let mut text =
            format!("shader_type spatial;\nrender_mode skip_vertex_transform, fog_disabled, {};\n", pass.render_mode);
        if let Some(stencil_mode) = &pass.stencil_mode {
            _ = writeln!(text, "stencil_mode {stencil_mode};");
        }
        let (kind, label) = match pass.kind {
            Kind::Solid => ("CEL_SOLID", "_solid"),
            Kind::Eraser => ("CEL_ERASER", "_eraser"),
            Kind::Mark => ("CEL_MARK", "_mark"),
            Kind::Color => ("CEL_COLOR", ""),
        };
        _ = writeln!(text, "\n#define {kind}");
        let reads_depth = shader.needs.has(Need::SceneDepth) || shader.needs.has(Need::SceneNormals);
        if pass.kind == Kind::Eraser || (pass.kind == Kind::Color && reads_depth) {
            text.push_str("#define CEL_READS_DEPTH\n");
        }
        if shader.needs.has(Need::Shadow) {
            text.push_str("#define CEL_READS_SHADOW\n");
        }
        _ = writeln!(text, "#define CEL_VERTEX {}", translation.entries[&pass.draw.state.vertex_entry]);
        _ = writeln!(text, "#define CEL_FRAGMENT {}", translation.entries[&pass.draw.state.fragment_entry]);
        // A shader that names TIME makes Godot's editor draw without rest.
        _ = writeln!(text, "#define CEL_TIME {}", if shader.needs.has(Need::Time) { "TIME" } else { "0.0" });
        // Godot forbids a variable to have a uniform's name, so the adapter comes before the artist's uniforms.
        text.push_str("\n#include \"celgraph.gdshaderinc\"\n");
        text.push_str(&parameter_uniforms(self.scene, shader, translation));
        text.push_str("\ngroup_uniforms Textures;\n");
        for ((bound, name), texture) in shader.textures.iter().zip(&translation.textures).zip(&part.textures) {
            if let Some(parameter) = &bound.parameter {
                text.push_str(&help(parameter, name, self.scene.declaration(parameter)));
            }
            _ = writeln!(text, "uniform sampler2D {name} : {};", hints(texture));
        }
        _ = write!(text, "group_uniforms;\n\n#include \"{file}\"\n#include \"celgraph_pass.gdshaderinc\"\n");
        let stem = format!("{}_{}{label}", shader.scope.name(), pass.draw.node);
        self.written.entry(text).or_insert_with_key(|text| files.add(&stem, "gdshader", text.as_str())).clone()
    }
}

fn hints(texture: &Texture) -> String {
    let mut filter = if texture.filter == Filter::Linear { "filter_linear" } else { "filter_nearest" }.to_owned();
    if texture.usage.has_mips() {
        filter.push_str("_mipmap");
    }
    if texture.usage.anisotropy(texture.filter) > 1 {
        filter.push_str("_anisotropic");
    }
    let repeat = if texture.wrap == [Wrap::Clamp; 2] { "repeat_disable" } else { "repeat_enable" };
    format!("{}{filter}, {repeat}", if texture.usage.is_srgb() { "source_color, " } else { "" })
}

/// They are in each shader's own text, since the inspector finds no help in an include.
fn parameter_uniforms(scene: &Scene, shader: &Shader, translation: &Translation) -> String {
    let mut text = String::new();
    // The inspector lists them in this order, which is the look's.
    let mut sections: IndexMap<&str, String> = IndexMap::new();
    for (parameter, declared) in &scene.look.parameters {
        let Some(index) = shader.fields.iter().position(|field| field.parameter == *parameter) else { continue };
        let name = &translation.parameters[index];
        let declaration = help(parameter, name, declared) + &uniform(&shader.fields[index], name, declared);
        sections.entry(&declared.section).or_default().push_str(&declaration);
    }
    for (index, (section, uniforms)) in sections.iter().enumerate() {
        _ = write!(text, "\ngroup_uniforms {};\n{uniforms}", group_name(section, index));
    }
    text
}

fn graph_text(shader: &Shader, translation: &Translation) -> String {
    let mut text = format!("// Generated by celgraph from the {}.\n", line(&shader.scope.to_string()));
    text.push_str("\ngroup_uniforms Set_By_Celgraph;\n");
    for member in &translation.part_members {
        _ = writeln!(text, "uniform {} {};", ["float", "vec2", "vec3", "vec4"][member.width - 1], member.uniform);
    }
    text + "group_uniforms;\n\n" + &translation.code
}

/// Godot's preprocessor joins a line that ends in a backslash to the next, and looks for quotes inside comments.
fn line(text: &str) -> String {
    comment(text).replace('\\', "/").replace('"', "'").replace("*/", "* /").replace("/*", "/ *").replace("//", "/ /")
}

/// The comment that the inspector shows. It has the parameter's own name where the uniform's differs.
fn help(parameter: &str, uniform: &str, declared: &Declaration) -> String {
    let text = if parameter == uniform { declared.help.clone() } else { format!("{parameter}: {}", declared.help) };
    if text.is_empty() { text } else { format!("/** {} */\n", line(text.trim())) }
}

/// A group's name is an identifier, and a capital keeps it clear of the keywords.
fn group_name(section: &str, index: usize) -> String {
    let words: Vec<&str> =
        section.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let name = crate::util::names::title_case(&words.join("_").to_lowercase()).replace(' ', "_");
    let is_word = name.starts_with(|letter: char| letter.is_ascii_alphabetic()) && name.contains(char::is_lowercase);
    if is_word && section.is_ascii() { name } else { format!("Section_{}", index + 1) }
}

fn uniform(field: &UniformField, name: &str, declared: &Declaration) -> String {
    let (ty, hint) = match (field.ty, declared.range) {
        (Type::Color, _) => ("vec3", " : source_color".to_owned()),
        (Type::Bool, _) => ("bool", String::new()),
        (Type::Enum, _) => {
            // Godot reads commas and colons in the list as its own punctuation.
            let options =
                declared.options.iter().map(|option| format!("\"{}\"", line(option).replace([',', ':'], " ")));
            ("int", format!(" : hint_enum({})", options.collect::<Vec<_>>().join(", ")))
        }
        (Type::Int, Some([low, high])) => ("int", format!(" : hint_range({}, {})", low as i32, high as i32)),
        (Type::Int, None) => ("int", String::new()),
        (Type::Float, Some([low, high])) => {
            // A finer step than the inspector's own, for the small ranges.
            let step = 10f32.powf(((high - low).abs().max(1e-6) as f32).log10().floor() - 3.0).min(0.001);
            ("float", format!(" : hint_range({}, {}, {})", number(low as f32), number(high as f32), number(step)))
        }
        (ty, _) => (["float", "vec2", "vec3", "vec4"][ty.width() - 1], String::new()),
    };
    format!("uniform {ty} {name}{hint};\n")
}

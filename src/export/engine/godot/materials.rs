//! A part's `.tres`: its first pass, with the others chained behind it by `next_pass`.

use std::fmt::Write;

use indexmap::IndexSet;

use super::passes::Pass;
use super::quoted;
use crate::export::engine::scene::{Part, Scene};
use crate::export::engine::{number, numbers};
use crate::export::translate::Translation;
use crate::library::Type;
use crate::util::color;

/// `shaders` has the file of each pass.
pub fn text(scene: &Scene, part: &Part, translation: &Translation, passes: &[Pass], shaders: &[String]) -> String {
    let textures = part.textures.iter().map(|texture| ("Texture2D", &texture.file));
    let linked: IndexSet<(&str, &String)> = shaders.iter().map(|file| ("Shader", file)).chain(textures).collect();
    let link = |kind, file| format!("ExtResource(\"{}\")", linked.get_index_of(&(kind, file)).unwrap_or_default() + 1);
    let mut text = "[gd_resource type=\"ShaderMaterial\" format=3]\n\n".to_owned();
    for (index, (kind, file)) in linked.iter().enumerate() {
        _ = writeln!(text, "[ext_resource type=\"{kind}\" path={} id=\"{}\"]", quoted(file), index + 1);
    }

    let mut shared = String::new();
    for (field, name) in scene.shaders[part.shader].fields.iter().zip(&translation.parameters) {
        _ = writeln!(
            shared,
            "shader_parameter/{name} = {}",
            value(field.ty, &part.values[field.offset..][..field.ty.width()])
        );
    }
    for (texture, name) in part.textures.iter().zip(&translation.textures) {
        _ = writeln!(shared, "shader_parameter/{name} = {}", link("Texture2D", &texture.file));
    }
    // A resource comes after those that it refers to.
    for (index, (pass, shader)) in passes.iter().zip(shaders).enumerate().rev() {
        match index {
            0 => {
                _ = writeln!(
                    text,
                    "\n[resource]\nresource_name = {}",
                    quoted(&scene.character.model.parts[part.index].name)
                )
            }
            _ => _ = writeln!(text, "\n[sub_resource type=\"ShaderMaterial\" id=\"pass_{index}\"]"),
        }
        _ = writeln!(text, "render_priority = {}", pass.priority);
        if index + 1 < passes.len() {
            _ = writeln!(text, "next_pass = SubResource(\"pass_{}\")", index + 1);
        }
        _ = write!(text, "shader = {}\n{shared}", link("Shader", shader));
        for (member, floats) in scene.member_values(&pass.draw, &translation.part_members) {
            _ = writeln!(text, "shader_parameter/{} = {}", member.uniform, value(Type::Float, &floats));
        }
    }
    text
}

pub fn srgb_color(linear: [f32; 3]) -> String {
    format!("Color({}, 1)", numbers(&linear.map(color::to_srgb)))
}

fn value(ty: Type, floats: &[f32]) -> String {
    match (ty, floats) {
        (Type::Color, &[red, green, blue]) => srgb_color([red, green, blue]),
        (Type::Bool, [truth]) => (*truth != 0.0).to_string(),
        (Type::Int | Type::Enum, [whole]) => (*whole as i32).to_string(),
        (_, [float]) => number(*float),
        _ => format!("Vector{}({})", floats.len(), numbers(floats)),
    }
}

//! A shader as a file that explains itself.

use std::fmt::Write;

use super::reflection::Binding;
use crate::compile::{Shader, comment};

pub(super) fn with_header(shader: &Shader, bindings: &[Binding]) -> String {
    let (title, code) = shader.wgsl.split_once('\n').unwrap_or_default();
    let mut text = format!(
        "{title}\n// manifest.json has the uniforms' offsets and defaults, and each draw's order and state.\n//\n// Entry points\n"
    );
    for pass in &shader.passes {
        let depth =
            pass.depth_entry.iter().map(|entry| format!(", and {entry} for depth and shadow")).collect::<String>();
        _ = writeln!(
            text,
            "//   {:?} `{}`: {} with {}{depth}",
            pass.kind,
            comment(&pass.node),
            pass.vertex_entry,
            pass.fragment_entry
        );
    }
    text.push_str("//\n// Group.binding\n");
    for binding in bindings {
        let meaning = match (shader.textures.iter().find(|bound| bound.name == binding.name), binding.size) {
            (Some(bound), _) => {
                let space = if bound.texture.usage_at(bound.socket_usage).is_srgb() { "sRGB" } else { "linear" };
                let owner = if bound.texture.slot().is_some() { "the part's " } else { "" };
                format!("{owner}{}, {space}", comment(&bound.texture.label()))
            }
            (None, Some(size)) => format!("uniform of {size} bytes"),
            (None, None) if binding.name == "normal_texture" => {
                "the normals pass's colour, rgba16float, 4 samples".to_owned()
            }
            (None, None) if binding.kind == "multisampled_texture" => {
                "eye depth in metres from the depth pass, r32float, 4 samples".to_owned()
            }
            (None, None) if binding.kind == "depth_texture" => "the shadow pass's depth".to_owned(),
            (None, None) => binding.kind.replace('_', " "),
        };
        _ = writeln!(text, "//   {}.{:<3} {}: {meaning}", binding.group, binding.binding, binding.name);
    }
    text + code
}

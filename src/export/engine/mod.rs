//! The engine targets: the look's shaders, its textures, a material for each part, and the character wearing them.
//!
//! `scene` gathers what every engine needs, and `translate` turns each graph into plain functions. An engine's folder
//! then holds its adapter, as real shader and script files, and the code that writes that engine's own formats.

mod fbx;
mod glb;
mod godot;
mod mesh;
mod notes;
mod scene;
mod skeleton;
mod three;
mod unity;

use super::{Export, ExportError, Files, Target};
use crate::compile::Shader;
use scene::Scene;

pub(super) fn files(export: &Export, shaders: &[Shader]) -> Result<Files, ExportError> {
    let mut files = Files::default();
    let scene = Scene::new(export, shaders, &mut files)?;
    let notes = match export.target {
        Target::Godot => godot::write(&scene, &mut files)?,
        Target::Unity => unity::write(&scene, &mut files)?,
        _ => three::write(&scene, &mut files)?,
    };
    notes.lines().iter().for_each(|note| (export.notify)(&format!("note: {note}")));
    Ok(files)
}

/// A number as every engine's text formats and shader languages read it.
fn number(value: f32) -> String {
    let value = if value.is_finite() { value } else { 0.0 };
    let text = (value + 0.0).to_string();
    if text.contains('.') { text } else { text + ".0" }
}

fn numbers(values: &[f32]) -> String {
    values.iter().map(|value| number(*value)).collect::<Vec<_>>().join(", ")
}

//! Godot 4.5 and later: shaders, a material for each part, the model, and scenes that put them together.

mod materials;
mod passes;
mod scenes;
mod shaders;

use super::notes::Notes;
use super::scene::Scene;
use super::{glb, mesh};
use crate::character::AlphaMode;
use crate::compile::Need;
use crate::document::{Grade, Role, ToneCurve};
use crate::export::{ExportError, Files};
use crate::library::Wrap;

/// What the Compatibility renderer leaves to a material on a card with the least that WebGL 2 allows.
const FEW_TEXTURES: usize = 8;

pub fn write<'a>(scene: &'a Scene, files: &mut Files) -> Result<Notes<'a>, ExportError> {
    let mut notes = notes(scene);
    let mut shaders = shaders::Shaders::new(scene, files)?;
    let passes = passes::of(scene, &mut notes);
    let mut materials = Vec::new();
    for (part, passes) in scene.parts.iter().zip(&passes) {
        let shader_files: Vec<String> = passes.iter().map(|pass| shaders.file(files, part, pass)).collect();
        let text = materials::text(scene, part, &shaders.graphs[part.shader].translation, passes, &shader_files);
        materials.push(files.add(&part.name, "tres", text));
    }
    for texture in scene.parts.iter().flat_map(|part| &part.textures) {
        let settings = include_str!("texture.import").replace("MIPS", &texture.usage.has_mips().to_string());
        files.add_beside(&texture.file, "import", settings);
    }
    let model = files.add(&scene.stem, "glb", glb::write(scene, mesh::with_fixed_tangent));
    files.add_beside(&model, "import", include_str!("model.import"));
    files.add("character", "gd", include_str!("character.gd"));
    files.add("character", "tscn", scenes::character(scene, &model, &materials));
    files.add("preview", "tscn", scenes::preview(scene));
    files.add("README", "txt", notes.readme(include_str!("README.txt")));
    Ok(notes)
}

fn notes<'a>(scene: &'a Scene) -> Notes<'a> {
    let mut notes = Notes::new(scene);
    notes.about_need(Need::Shadow, "Godot's own shadow stands in, and the light's Blur sets its softness.");
    notes.about_need(
        Need::SceneNormals,
        "Godot gives no normals or part ids, so only steps in depth make lines, on the face too.",
    );
    notes.about_need(
        Need::Lamps,
        "the four nearest OmniLight3D nodes stand in. They fade as in celgraph, and cast no shadow.",
    );
    notes.about_sheets();
    for part in &scene.parts {
        let shader = scene.shaders[part.shader];
        if shader.textures.len() > FEW_TEXTURES {
            let (scope, count) = (&shader.scope, shader.textures.len());
            notes.add(&format!("The {scope} reads {count} textures. On some graphics cards the Compatibility renderer has room for {FEW_TEXTURES}; Forward+ has no such limit."));
        }
        for texture in
            part.textures.iter().filter(|texture| texture.wrap[0] != texture.wrap[1] || texture.wrap[0] == Wrap::Mirror)
        {
            notes.add(&format!(
                "{}: Godot neither mirrors a texture nor wraps its two axes differently, so it repeats.",
                texture.file
            ));
        }
    }
    if scene.character.parts.iter().any(|part| part.alpha == AlphaMode::Blend && part.role != Role::Hidden) {
        notes.add("See-through parts: Godot's importer reorders triangles, so layers within one part may overlap in another order.");
    }
    if scene.look.lighting.environment.is_some() {
        notes.add("The environment image: the character keeps its light unless your Environment has an ambient colour or a procedural sky.");
    }
    let curve = match scene.look.picture.tone_curve {
        ToneCurve::Aces => "Godot's own ACES, which is brighter,",
        _ => "Linear, which clips the brightest colours,",
    };
    let lacks = |grade: &Grade, plain: &Grade| grade.temperature != plain.temperature;
    notes.about_finish(Some(curve), lacks, "its temperature, lift, gamma, gain and LUT");
    notes
}

/// Any text as a string of a resource file or a script.
fn quoted(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, " ");
    format!("\"{text}\"")
}

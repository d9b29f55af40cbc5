//! Unity 6 with URP: a shader for each graph, a material for each part, the model, a prefab and two scripts.

mod assets;
mod passes;
mod scripts;
mod shader;
mod state;

use naga::ShaderStage;

use super::fbx;
use super::notes::Notes;
use super::scene::Scene;
use crate::compile::Need;
use crate::document::ToneCurve;
use crate::export::translate::{self, Language};
use crate::export::{ExportError, Files};
use assets::Assets;

pub fn write<'a>(scene: &'a Scene, files: &mut Files) -> Result<Notes<'a>, ExportError> {
    let mut assets = Assets::new(scene, files);
    assets.add("Celgraph", "hlsl", translate::scene_structs(Language::Hlsl) + include_str!("Celgraph.hlsl"));
    assets.add("CelgraphPass", "hlsl", include_str!("CelgraphPass.hlsl"));
    assets.add("CelgraphURP", "hlsl", include_str!("CelgraphURP.hlsl"));
    let passes = passes::Passes::of(scene, &assets.id);
    let (mut graphs, mut materials) = (Vec::new(), Vec::new());
    for (index, source) in scene.shaders.iter().enumerate() {
        let translation = translate::translate(source, Language::Hlsl, &[ShaderStage::Vertex, ShaderStage::Fragment])?;
        let graph = shader::Graph::new(scene, index, translation, &assets.id);
        let code = assets.add(&format!("Graph_{}", source.scope.name()), "hlsl", graph.code());
        let file = assets.add(source.scope.name(), "shader", graph.shader_lab(&code, &passes));
        graphs.push((graph, file));
    }
    for (part, own) in scene.parts.iter().zip(&passes.parts) {
        let (graph, shader_file) = &graphs[part.shader];
        part.textures.iter().for_each(|texture| assets.describe_texture(texture));
        let text = assets.material(part, shader_file, &graph.properties(part, own), own);
        materials.push(assets.add(&part.name, "mat", text));
    }
    let model = assets.add_model(&materials, fbx::write(scene));
    let script = assets.add("CelgraphCharacter", "cs", scripts::character(scene, &assets.id, &passes));
    assets.add("CelgraphInspector", "cs", scripts::inspector(&assets.id, graphs.iter().map(|(graph, _)| graph)));
    assets.add(&scene.stem, "prefab", assets.prefab(&model, &script));
    assets.add("Finish", "asset", assets.volume_profile());
    let notes = notes(scene);
    assets.add("README", "txt", notes.readme(include_str!("README.txt")));
    Ok(notes)
}

fn notes<'a>(scene: &'a Scene) -> Notes<'a> {
    let mut notes = Notes::new(scene);
    notes.about_need(Need::Shadow, "URP's own shadow stands in, and the light's settings set its softness.");
    notes.about_need(
        Need::SceneNormals,
        "URP gives no part ids, so borders between parts make no lines, and the face gets lines too.",
    );
    notes.about_need(
        Need::Lamps,
        "the four Lamps of the Celgraph Character component stand in. They fade as in celgraph, and cast no shadow.",
    );
    notes.about_sheets();
    let curve = match scene.look.picture.tone_curve {
        ToneCurve::Aces => "URP's own ACES",
        _ => "no curve, which clips the brightest colours,",
    };
    notes.about_finish(Some(curve), |_, _| false, "its lift, gamma, gain and LUT");
    notes
}

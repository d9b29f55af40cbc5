//! The web target: one page that holds a WGSL export, the mesh, and a player that reads only those.

use base64::Engine;
use serde_json::{Value, json};

use super::manifest::Manifest;
use super::{Export, ExportError, Files};
use crate::character::{MeshNeeds, ModelSource};
use crate::compile::Shader;
use crate::render::{FINISH_WGSL, STAGE_WGSL};

/// One module, kept as three files.
const PLAYER: &str =
    concat!(include_str!("web/controls.js"), include_str!("web/finish.js"), include_str!("web/player.js"));

pub(super) fn files(export: &Export, shaders: &[Shader]) -> Result<Files, ExportError> {
    let (mut manifest, character) = Manifest::new(export, shaders)?.with_model(shaders)?;
    if matches!(ModelSource::of(export.look), ModelSource::File(_)) {
        (export.notify)(&character.model.licence_notice());
    }
    let needs =
        character.mesh_needs(export.look, |role| shaders.iter().find(|shader| shader.shades(export.look, role)));
    let mesh = character.posed([0.0; 2], &MeshNeeds { tangents: true, ..needs });
    manifest.json["model"]["finish"]["shader"] = manifest.files.add("finish", "wgsl", FINISH_WGSL).into();
    if manifest.json["model"]["stage"].is_object() {
        manifest.json["model"]["stage"]["shader"] = manifest.files.add("stage", "wgsl", STAGE_WGSL).into();
    }
    let vertices = manifest.files.add("vertices", "bin", bytemuck::cast_slice::<_, u8>(&mesh.vertices));
    let indices = manifest.files.add("indices", "bin", bytemuck::cast_slice::<_, u8>(&mesh.triangles));
    manifest.json["model"]["mesh"] = json!({ "vertices": vertices, "indices": indices });
    let encode = |(name, content)| (name, base64::engine::general_purpose::STANDARD.encode(content));
    // Artists' names are inside the base64 or in file names, which hold no markup; none can close the script.
    let packed: Value = manifest.finish().0.into_iter().map(encode).collect();
    let page = include_str!("web/page.html").replace("/*PLAYER*/", PLAYER).replace("/*FILES*/", &packed.to_string());
    let mut files = Files::default();
    files.add("index", "html", page);
    Ok(files)
}

//! The web target: one page that holds a WGSL export, the mesh, and a player that reads only those.

use base64::Engine;
use serde_json::{Value, json};

use super::manifest::Manifest;
use super::{Export, ExportError, Files};
use crate::character::ModelSource;
use crate::compile::Shader;

pub(super) fn files(export: &Export, shaders: &[Shader]) -> Result<Files, ExportError> {
    let (mut manifest, character) = Manifest::new(export, shaders)?.with_model(shaders)?;
    if matches!(ModelSource::of(export.look), ModelSource::File(_)) {
        (export.notify)(&character.model.licence_notice());
    }
    let mesh = character.posed([0.0; 2], true);
    let vertices = manifest.files.add("vertices", "bin", bytemuck::cast_slice::<_, u8>(&mesh.vertices));
    let indices = manifest.files.add("indices", "bin", bytemuck::cast_slice::<_, u8>(&mesh.triangles));
    manifest.json["model"]["mesh"] = json!({ "vertices": vertices, "indices": indices });
    let encode = |(name, content)| (name, base64::engine::general_purpose::STANDARD.encode(content));
    // Artists' names are inside the base64 or in file names, which hold no markup; none can close the script.
    let packed: Value = manifest.finish().0.into_iter().map(encode).collect();
    let page = include_str!("web/page.html")
        .replace("/*PLAYER*/", include_str!("web/player.js"))
        .replace("/*FILES*/", &packed.to_string());
    let mut files = Files::default();
    files.add("index", "html", page);
    Ok(files)
}

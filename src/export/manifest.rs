//! The shader targets: code, textures, and the manifest that tells a programmer how to draw with them.

use std::sync::Arc;

use serde_json::{Value, json};

use super::back_ends::Source;
use super::{Export, ExportError, Files, Target, reflection, wgsl};
use crate::compile::plan::{self, Attachment, Draw, PartTraits};
use crate::compile::{self, Shader, TextureBinding};
use crate::document::Role;
use crate::document::textures::ImageCache;
use crate::library::{Filter, Usage, Wrap};
use crate::util::images::{self, Image};
use crate::util::json;
use crate::util::stored_image::StoredImage;

const VERSION: u32 = 1;

pub(super) struct Manifest<'a> {
    pub export: &'a Export<'a>,
    pub json: Value,
    pub files: Files,
    pub images: ImageCache,
    written: Vec<(Arc<Image>, String)>,
}

pub(super) fn files(export: &Export, shaders: &[Shader]) -> Result<Files, ExportError> {
    let manifest = Manifest::new(export, shaders)?;
    #[cfg(feature = "render")]
    let manifest = manifest.with_model(shaders)?.0;
    Ok(manifest.finish())
}

impl<'a> Manifest<'a> {
    pub fn new(export: &'a Export<'a>, shaders: &[Shader]) -> Result<Self, ExportError> {
        let attributes =
            [("position", 3), ("normal", 3), ("tangent", 4), ("uv", 2), ("uv2", 2), ("color", 4), ("smooth_normal", 3)];
        let attribute = |(location, (name, floats)): (usize, &(&str, usize))| {
            let offset: usize = attributes[..location].iter().map(|(_, floats)| 4 * floats).sum();
            json!({ "name": name, "location": location, "format": format!("float32x{floats}"), "offset": offset })
        };
        let json = json!({
            "celgraph_manifest": VERSION,
            "title": if export.look.title.is_empty() { export.name } else { &export.look.title },
            "language": if export.target == Target::Web { Target::Wgsl } else { export.target },
            "vertex": { "stride": 88, "front_face": "ccw", "attributes": attributes.iter().enumerate().map(attribute).collect::<Value>() },
            "targets": {
                "shadow": { "color": null, "depth_stencil": "depth32float", "samples": 1, "size": 2048 },
                "depth": { "color": "r32float", "clear": 1000, "depth_stencil": "depth24plus-stencil8", "samples": 4 },
                "normals": { "color": "rgba16float", "clear": 0, "depth_stencil": "depth24plus-stencil8", "samples": 4 },
                "color": { "color": "rgba16float", "depth_stencil": "depth24plus-stencil8", "samples": 4 },
            },
            "shaders": {},
        });
        let mut manifest =
            Self { export, json, files: Files::default(), images: ImageCache::default(), written: Vec::new() };
        for shader in shaders {
            manifest.json["shaders"][shader.scope.name()] = manifest.shader(shader)?;
        }
        Ok(manifest)
    }

    pub fn finish(mut self) -> Files {
        self.files.add("manifest", "json", json::pretty(&self.json));
        self.files
    }

    fn shader(&mut self, shader: &Shader) -> Result<Value, ExportError> {
        let (module, info) = compile::validate(shader).map_err(|problem| ExportError::Faults(vec![*problem]))?;
        let (name, bindings) = (shader.scope.name(), reflection::bindings(&module));
        let source = Source { name, module: &module, info: &info, bindings: &bindings };
        let written = match self.export.target {
            Target::Glsl => source.glsl(&mut self.files),
            Target::Hlsl => source.hlsl(&mut self.files),
            Target::Msl => source.msl(&mut self.files),
            Target::Spirv => source.spirv(&mut self.files),
            _ => Ok(source.unchanged(&self.files.add(name, "wgsl", wgsl::with_header(shader, &bindings)))),
        };
        let mut json = written.map_err(|error| {
            format!(
                "{} cannot be written in this language: {error}. Export WGSL, or change the own node that causes it.",
                shader.scope
            )
        })?;
        json["bindings"] = json!(bindings);
        let parameter = |field: &compile::UniformField| {
            let declared = &self.export.look.parameters[&field.parameter];
            json!({
                "name": field.parameter,
                "member": field.name,
                "type": field.ty,
                "offset": 4 * field.offset,
                "default": floats(&shader.uniform[field.offset..][..field.ty.width()]),
                "range": declared.range,
                "options": declared.options,
                "section": declared.section,
                "help": declared.help,
            })
        };
        json["parameters"] = shader.fields.iter().map(parameter).collect();
        json["textures"] = shader.textures.iter().map(|bound| self.own_texture(bound)).collect::<Result<_, _>>()?;
        let role = Role::ALL.into_iter().find(|role| role.id() == name).unwrap_or_default();
        let solid = PartTraits {
            shader,
            role,
            blended: false,
            has_solid_core: true,
            two_sided: false,
            outline: true,
            queue: 0,
        };
        json["draws"] = plan::plan(&[Some(solid)], plan::Options::default()).iter().map(draw).collect();
        Ok(json)
    }

    fn own_texture(&mut self, bound: &TextureBinding) -> Result<Value, String> {
        let (texture, usage) = (&bound.texture, bound.texture.usage_at(bound.socket_usage));
        let image = texture.slot().is_none().then(|| self.images.get(self.export.look, &texture.source)).transpose()?;
        let mut json = self.texture(
            bound,
            image.as_ref(),
            usage,
            [texture.wrap.unwrap_or(usage.wrap()); 2],
            texture.filter.unwrap_or_default(),
        );
        json["slot"] = json!(texture.slot().map(|slot| slot.id()));
        json["parameter"] = json!(bound.parameter);
        json["stages"] = [("vertex", bound.in_vertex), ("fragment", bound.in_fragment)]
            .iter()
            .filter(|(_, used)| *used)
            .map(|(stage, _)| *stage)
            .collect();
        Ok(json)
    }

    /// Describes a texture, and writes its image unless that has been done.
    pub fn texture(
        &mut self,
        bound: &TextureBinding,
        image: Option<&Arc<StoredImage>>,
        usage: Usage,
        wrap: [Wrap; 2],
        filter: Filter,
    ) -> Value {
        let file = image.map(|image| self.image_file(&bound.name, image));
        let [address_mode_u, address_mode_v] = wrap.map(|wrap| match wrap {
            Wrap::Repeat => "repeat",
            Wrap::Clamp => "clamp-to-edge",
            Wrap::Mirror => "mirror-repeat",
        });
        json!({
            "name": bound.name,
            "binding": bound.binding,
            "file": file,
            "color_space": if usage.is_srgb() { "srgb" } else { "linear" },
            "mips": usage.has_mips(),
            "sampler": { "binding": bound.binding + 1, "address_mode_u": address_mode_u, "address_mode_v": address_mode_v, "filter": filter, "max_anisotropy": usage.anisotropy(filter) },
        })
    }

    /// The file that holds this image, which is written if there is none yet.
    pub fn image_file(&mut self, name: &str, image: &StoredImage) -> String {
        let image = image.pixels();
        if let Some((_, file)) = self.written.iter().find(|(known, _)| Arc::ptr_eq(known, &image) || *known == image) {
            return file.clone();
        }
        let file = self.files.add(name, "png", images::encode_png(&image));
        self.written.push((image, file.clone()));
        file
    }
}

pub(super) fn draw(draw: &Draw) -> Value {
    let mut json = json!(draw);
    json["blend"] = json!(draw.state.blend.map(|blend| json!({ "color": blend, "alpha": blend.for_alpha() })));
    json["keep"] = floats(&draw.keep);
    if let Some(fields) = json.as_object_mut() {
        fields.shift_remove("part");
        if draw.state.attachment == Attachment::Shadow {
            fields.shift_remove("stencil");
        }
    }
    json
}

/// With no more digits than an `f32` has.
pub(super) fn floats(floats: &[f32]) -> Value {
    floats.iter().map(|float| json!(float.to_string().parse::<f64>().ok())).collect()
}

//! glTF materials with their VRM extensions. MToon 0.x is converted to the values of MToon 1.0.

use glam::{Affine2, Vec2, Vec3, Vec4};
use serde_json::Value;

use super::{ImportedPart, Link, Texture};
use crate::character::{AlphaMode, Material};
use crate::library::{Filter, Slot, Wrap};
use crate::util::color;

/// How the base colour map is laid on the mesh. Every map of the part follows it.
pub struct Mapping {
    pub second_set: bool,
    pub transform: Affine2,
    /// For an emission map that is laid on the first UV set in another way. The result becomes the second set.
    pub emission: Option<Affine2>,
}

pub struct Materials<'a> {
    pub json: &'a Value,
    /// By image index.
    pub images: Vec<Option<Link>>,
}

pub fn index(value: &Value) -> Option<usize> {
    value.as_u64().map(|index| index as usize)
}

fn number(value: &Value, default: f32) -> f32 {
    value.as_f64().map(|number| number as f32).filter(|number| number.is_finite()).unwrap_or(default)
}

fn vector(value: &Value, default: Vec4) -> Vec4 {
    Vec4::from(std::array::from_fn(|axis| number(&value[axis], default[axis])))
}

fn rgb(value: &Value, default: f32) -> Vec3 {
    vector(value, Vec4::splat(default)).truncate()
}

fn texture_transform(placing: &Value) -> Affine2 {
    let pair = |value: &Value, default| Vec2::from_slice(&vector(value, Vec4::splat(default)).to_array());
    let angle = -number(&placing["rotation"], 0.0);
    Affine2::from_scale_angle_translation(pair(&placing["scale"], 1.0), angle, pair(&placing["offset"], 0.0))
}

/// From an offset and a scale as VRM 0.x has them, where v runs up the image.
fn unity_tiling(value: &Value) -> Option<Affine2> {
    let [left, bottom, width, height] = vector(value, Vec4::new(0.0, 0.0, 1.0, 1.0)).into();
    let transform =
        Affine2::from_scale_angle_translation(Vec2::new(width, height), 0.0, Vec2::new(left, 1.0 - bottom - height));
    if transform == Affine2::IDENTITY || (width == 0.0 && height == 0.0) { None } else { Some(transform) }
}

/// Unity's render queue, from where its see-through materials start.
fn legacy_queue(legacy: &Value) -> i32 {
    let queue = number(&legacy["renderQueue"], -1.0);
    if queue > 2450.0 { (queue - 3000.0).clamp(-550.0, 990.0) as i32 } else { 0 }
}

impl Materials<'_> {
    pub fn part(&self, material: Option<usize>) -> (ImportedPart, Mapping) {
        let json = material.map_or(&Value::Null, |index| &self.json["materials"][index]);
        let (pbr, extensions) = (&json["pbrMetallicRoughness"], &json["extensions"]);
        let glossy = &extensions["KHR_materials_pbrSpecularGlossiness"];
        let (factor, base) = if glossy.is_object() {
            (&glossy["diffuseFactor"], &glossy["diffuseTexture"])
        } else {
            (&pbr["baseColorFactor"], &pbr["baseColorTexture"])
        };
        let strength = &extensions["KHR_materials_emissive_strength"]["emissiveStrength"];
        let strength =
            number(strength, number(&extensions["VRMC_materials_hdr_emissiveMultiplier"]["emissiveMultiplier"], 1.0));
        let is_vrm = ["VRM", "VRMC_vrm"].iter().any(|name| self.json["extensions"][name].is_object());
        let placing = &base["extensions"]["KHR_texture_transform"];
        let second_set = index(&placing["texCoord"]).or(index(&base["texCoord"])) == Some(1);
        let mut part =
            ImportedPart { name: json["name"].as_str().unwrap_or_default().to_owned(), ..ImportedPart::default() };
        part.material = Material {
            base_color: vector(factor, Vec4::ONE),
            alpha: match json["alphaMode"].as_str() {
                Some("MASK") => AlphaMode::Mask(number(&json["alphaCutoff"], 0.5)),
                Some("BLEND") => AlphaMode::Blend,
                _ => AlphaMode::Opaque,
            },
            two_sided: json["doubleSided"] == true,
            // MToon ignores vertex colours, and VRM models keep data in them.
            vertex_color: !is_vrm,
            normal_scale: number(&json["normalTexture"]["scale"], 1.0),
            emission: rgb(&json["emissiveFactor"], 0.0) * strength,
            ..Material::default()
        };
        for (slot, info) in [
            (Slot::BaseColor, base),
            (Slot::NormalMap, &json["normalTexture"]),
            (Slot::Emission, &json["emissiveTexture"]),
        ] {
            self.attach(&mut part, slot, &info["index"]);
        }
        part.has_own_tint = true;
        let mut mapping = Mapping { second_set, transform: texture_transform(placing), emission: None };
        let glow = &json["emissiveTexture"];
        let glow_placing = &glow["extensions"]["KHR_texture_transform"];
        part.material.emission_uv2 = index(&glow_placing["texCoord"]).or(index(&glow["texCoord"])) == Some(1);
        let glow_transform = texture_transform(glow_placing);
        if glow.is_object() && !part.material.emission_uv2 && (second_set || glow_transform != mapping.transform) {
            part.material.emission_uv2 = true;
            mapping.emission = Some(glow_transform);
        }
        let legacy =
            material.map_or(&Value::Null, |index| &self.json["extensions"]["VRM"]["materialProperties"][index]);
        let legacy_shader = legacy["shader"].as_str().unwrap_or_default();
        if legacy_shader == "VRM/MToon" {
            self.mtoon_0(&mut part, legacy);
            // MToon 0.x lays every map, the emission's too, as it does the base map.
            part.material.emission_uv2 = false;
            mapping.emission = None;
            if let Some(transform) = unity_tiling(&legacy["vectorProperties"]["_MainTex"]) {
                mapping.transform = transform;
            }
        } else if extensions["VRMC_materials_mtoon"].is_object() {
            self.mtoon_1(&mut part, &extensions["VRMC_materials_mtoon"]);
        } else {
            part.material.is_unlit = extensions["KHR_materials_unlit"].is_object() || legacy_shader.contains("Unlit");
            if part.material.is_unlit {
                part.material.outline_mode = 0;
            }
            part.material.queue = legacy_queue(legacy);
        }
        part.has_own_outline = part.material.is_mtoon;
        part.material.matcap_mode = if part.textures.contains_key(&Slot::Matcap) { 2 } else { 0 };
        (part, mapping)
    }

    fn attach(&self, part: &mut ImportedPart, slot: Slot, texture: &Value) {
        let Some(texture) = index(texture).map(|index| &self.json["textures"][index]) else { return };
        let extended = ["EXT_texture_webp", "MSFT_texture_dds", "KHR_texture_basisu"]
            .map(|name| &texture["extensions"][name]["source"]);
        let source = index(&texture["source"]).or_else(|| extended.into_iter().find_map(index));
        let sampler = index(&texture["sampler"]).map_or(&Value::Null, |index| &self.json["samplers"][index]);
        let wrap = ["wrapS", "wrapT"].map(|axis| match sampler[axis].as_u64() {
            Some(33071) => Wrap::Clamp,
            Some(33648) => Wrap::Mirror,
            _ => slot.usage().wrap(),
        });
        const NEAREST: u64 = 9728;
        let filter = if sampler["magFilter"] == NEAREST { Filter::Nearest } else { Filter::Linear };
        if let Some(link) = source.and_then(|source| self.images.get(source)?.clone()) {
            part.textures.insert(slot, Texture { wrap: Some(wrap), filter, ..Texture::in_file(link) });
        }
    }

    fn mtoon_1(&self, part: &mut ImportedPart, toon: &Value) {
        part.material = Material {
            queue: number(&toon["renderQueueOffsetNumber"], 0.0).clamp(-9.0, 9.0) as i32,
            has_solid_core: toon["transparentWithZWrite"] == true,
            shade_color: rgb(&toon["shadeColorFactor"], 1.0),
            shading_shift: number(&toon["shadingShiftFactor"], 0.0),
            shading_shift_scale: number(&toon["shadingShiftTexture"]["scale"], 1.0),
            shading_toony: number(&toon["shadingToonyFactor"], 0.9),
            gi_equalization: number(&toon["giEqualizationFactor"], 0.9),
            matcap_color: rgb(&toon["matcapFactor"], 1.0),
            rim_color: rgb(&toon["parametricRimColorFactor"], 0.0),
            rim_power: number(&toon["parametricRimFresnelPowerFactor"], 5.0),
            rim_lift: number(&toon["parametricRimLiftFactor"], 0.0),
            rim_lighting_mix: number(&toon["rimLightingMixFactor"], 1.0),
            outline_color: rgb(&toon["outlineColorFactor"], 0.0),
            outline_width: number(&toon["outlineWidthFactor"], 0.0),
            outline_mode: ["worldCoordinates", "screenCoordinates"]
                .iter()
                .position(|mode| toon["outlineWidthMode"] == *mode)
                .map_or(0, |mode| mode as u8 + 1),
            outline_lighting_mix: number(&toon["outlineLightingMixFactor"], 1.0),
            uv_speed: ["ScrollX", "ScrollY", "Rotation"]
                .map(|kind| number(&toon[format!("uvAnimation{kind}SpeedFactor")], 0.0))
                .into(),
            is_mtoon: true,
            ..part.material.clone()
        };
        let maps = [
            (Slot::Shade, "shadeMultiplyTexture"),
            (Slot::ShadingShift, "shadingShiftTexture"),
            (Slot::Matcap, "matcapTexture"),
            (Slot::Rim, "rimMultiplyTexture"),
            (Slot::OutlineWidth, "outlineWidthMultiplyTexture"),
            (Slot::UvMask, "uvAnimationMaskTexture"),
        ];
        maps.into_iter().for_each(|(slot, name)| self.attach(part, slot, &toon[name]["index"]));
    }

    fn mtoon_0(&self, part: &mut ImportedPart, legacy: &Value) {
        let (vectors, textures) = (&legacy["vectorProperties"], &legacy["textureProperties"]);
        let float = |name: &str, default| number(&legacy["floatProperties"][name], default);
        // Unity's colours are sRGB, but for the emission, which is an HDR colour.
        let linear = |name: &str, default| rgb(&vectors[name], default).max(Vec3::ZERO).map(color::to_linear);
        // 0.x shades between these two values of N·L; 1.0 gives their middle and half their distance.
        let low = float("_ShadeShift", 0.0);
        let high = 1.0 + (low - 1.0) * float("_ShadeToony", 0.9);
        let outline_mode = float("_OutlineWidthMode", 0.0).clamp(0.0, 2.0) as u8;
        part.material = Material {
            base_color: linear("_Color", 1.0).extend(number(&vectors["_Color"][3], 1.0)),
            emission: rgb(&vectors["_EmissionColor"], 0.0),
            alpha: match legacy["floatProperties"]["_BlendMode"].as_f64() {
                Some(0.0) => AlphaMode::Opaque,
                Some(1.0) => AlphaMode::Mask(float("_Cutoff", 0.5)),
                Some(2.0 | 3.0) => AlphaMode::Blend,
                _ => part.material.alpha,
            },
            has_solid_core: float("_BlendMode", 0.0) == 3.0 || float("_ZWrite", 0.0) == 1.0,
            two_sided: float("_CullMode", if part.material.two_sided { 0.0 } else { 2.0 }) != 2.0,
            normal_scale: float("_BumpScale", part.material.normal_scale),
            queue: legacy_queue(legacy),
            shade_color: linear("_ShadeColor", 1.0),
            shading_shift: (-(low + high) / 2.0).clamp(-1.0, 1.0),
            shading_toony: (1.0 - (high - low) / 2.0).clamp(0.0, 1.0),
            gi_equalization: (1.0 - float("_IndirectLightIntensity", 0.1)).clamp(0.0, 1.0),
            rim_color: linear("_RimColor", 0.0),
            rim_power: float("_RimFresnelPower", 1.0),
            rim_lift: float("_RimLift", 0.0),
            rim_lighting_mix: float("_RimLightingMix", 0.0),
            outline_color: linear("_OutlineColor", 0.0),
            // Centimetres, or hundredths of half the picture's height.
            outline_width: float("_OutlineWidth", 0.0) * if outline_mode == 2 { 0.005 } else { 0.01 },
            outline_mode,
            outline_lighting_mix: float("_OutlineLightingMix", 1.0) * float("_OutlineColorMode", 0.0),
            uv_speed: Vec3::new(
                float("_UvAnimScrollX", 0.0),
                -float("_UvAnimScrollY", 0.0),
                std::f32::consts::TAU * float("_UvAnimRotation", 0.0),
            ),
            is_mtoon: true,
            ..part.material.clone()
        };
        let maps = [
            (Slot::BaseColor, "_MainTex"),
            (Slot::NormalMap, "_BumpMap"),
            (Slot::Emission, "_EmissionMap"),
            (Slot::Shade, "_MainTex"),
            (Slot::Shade, "_ShadeTexture"),
            (Slot::Matcap, "_SphereAdd"),
            (Slot::Rim, "_RimTexture"),
            (Slot::OutlineWidth, "_OutlineWidthTexture"),
            (Slot::UvMask, "_UvAnimMaskTexture"),
        ];
        maps.into_iter().for_each(|(slot, name)| self.attach(part, slot, &textures[name]));
    }
}

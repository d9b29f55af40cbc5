//! A graph's two files: its HLSL, which is free of the engine, and the ShaderLab that lists its properties and passes.

use std::fmt::Write;

use super::passes::{PartPasses, Passes};
use super::state::{comparison, cull, render_state, stencil_operation};
use crate::compile::pass::Stencil;
use crate::compile::plan::Draw;
use crate::compile::{Need, Shader, comment};
use crate::export::engine::scene::{Part, Scene};
use crate::export::engine::{number, numbers};
use crate::export::translate::{DRAW_MEMBERS, Translation};
use crate::library::{PassKind, Type};
use crate::util::{color, names};

const SHADOW_PRAGMAS: [&str; 2] = [
    "#pragma multi_compile _ _MAIN_LIGHT_SHADOWS _MAIN_LIGHT_SHADOWS_CASCADE _MAIN_LIGHT_SHADOWS_SCREEN",
    "#pragma multi_compile_fragment _ _SHADOWS_SOFT _SHADOWS_SOFT_LOW _SHADOWS_SOFT_MEDIUM _SHADOWS_SOFT_HIGH",
];
const SOLID_STATE: &str = "Cull [_cel_cull]\nZWrite [_cel_depth_write]\nZTest [_cel_depth_test]\n\
    Stencil { Ref [_cel_stencil] ReadMask [_cel_stencil_mask] WriteMask [_cel_stencil_mask] Comp [_cel_stencil_test] \
    Pass [_cel_stencil_pass] Fail [_cel_stencil_fail] ZFail [_cel_stencil_depth_fail] }";
const EYE_MARK_STATE: &str =
    "Cull [_cel_cull]\nZWrite Off\nColorMask 0\nStencil { Ref 128 WriteMask 128 Comp Always Pass Replace }";

pub struct Graph<'a> {
    pub scene: &'a Scene<'a>,
    pub source: &'a Shader,
    pub translation: Translation,
    /// As Unity's shader menu shows it.
    pub name: String,
    /// Among the scene's shaders.
    index: usize,
    export_id: String,
}

pub struct Property {
    pub name: String,
    pub value: Value,
    /// Its ShaderLab attributes and type. A hidden one has none.
    shown: Option<(&'static str, String)>,
    /// Whether the HLSL declares it. The others set how a pass is drawn.
    is_uniform: bool,
}

pub enum Value {
    Float(f32),
    /// A vector, or a colour in sRGB.
    Four([f32; 4]),
    /// The file.
    Texture(String),
}

impl Value {
    fn of(floats: &[f32]) -> Self {
        match floats {
            [float] => Self::Float(*float),
            _ => Self::Four(std::array::from_fn(|axis| floats.get(axis).copied().unwrap_or_default())),
        }
    }
}

impl<'a> Graph<'a> {
    pub fn new(scene: &'a Scene, index: usize, translation: Translation, export_id: &str) -> Self {
        let source = scene.shaders[index];
        let name = format!("celgraph/{} {export_id}/{}", ascii(scene.title), ascii(source.scope.name()));
        Self { scene, source, translation, name, index, export_id: export_id.to_owned() }
    }

    /// Every property of the shader, with its value on this part.
    pub fn properties(&self, part: &Part, passes: &PartPasses) -> Vec<Property> {
        let mut properties = Vec::new();
        for (field, name) in self.source.fields.iter().zip(&self.translation.parameters) {
            let floats = &part.values[field.offset..][..field.ty.width()];
            let range = self.scene.declaration(&field.parameter).range;
            let ranged = range.map(|range| format!("Range({})", numbers(&range.map(|end| end as f32))));
            let (shown, value) = match (field.ty, floats, ranged) {
                (Type::Color, &[red, green, blue], _) => (("", "Color".to_owned()), unity_color([red, green, blue])),
                (Type::Bool, ..) => (("[ToggleUI] ", "Float".to_owned()), Value::of(floats)),
                (Type::Int, _, Some(range)) => (("[IntRange] ", range), Value::of(floats)),
                (Type::Float, _, Some(range)) => (("", range), Value::of(floats)),
                (_, [_], _) => (("", "Float".to_owned()), Value::of(floats)),
                _ => (("", "Vector".to_owned()), Value::of(floats)),
            };
            properties.push(Property { name: name.clone(), value, shown: Some(shown), is_uniform: true });
        }
        for (texture, name) in part.textures.iter().zip(&self.translation.textures) {
            let shown = Some(("[NoScaleOffset] ", "2D".to_owned()));
            properties.push(Property {
                name: name.clone(),
                value: Value::Texture(texture.file.clone()),
                shown,
                is_uniform: true,
            });
        }

        let mut hide = |name: &str, floats: &[f32], is_uniform| {
            properties.push(Property { name: name.to_owned(), value: Value::of(floats), shown: None, is_uniform });
        };
        let plain = Draw::plain(part.index);
        let solid = passes.solid.as_ref().or(passes.eye_mark.as_ref()).unwrap_or(&plain);
        for (member, floats) in self.scene.member_values(solid, &self.translation.part_members) {
            if !DRAW_MEMBERS.contains(&&*member.name) {
                hide(&member.uniform, &floats, true);
            }
        }
        hide("_cel_solid_keep_from", &[solid.keep[0]], true);
        hide("_cel_mark_keep_from", &[passes.eye_mark.as_ref().map_or(0.0, |mark| mark.keep[0])], true);
        // The character's script sets these. Until it does, the head is where it is at rest.
        let head = &self.scene.character.head;
        hide("_cel_head_center", &[-head.center.x, head.center.y, head.center.z, head.radius], true);
        hide("_cel_head_forward", &[0.0, 0.0, 1.0], true);
        hide("_cel_head_up", &[0.0, 1.0, 0.0], true);
        hide("_cel_fog", &[0.0; 4], true);
        for lamp in 0..4 {
            hide(&format!("_cel_lamp_place{lamp}"), &[0.0, 0.0, 0.0, 1.0], true);
            hide(&format!("_cel_lamp_color{lamp}"), &[0.0; 4], true);
        }
        let Stencil { reference, mask, compare, pass_op, fail_op, depth_fail_op } = solid.state.stencil;
        let state = [
            ("_cel_cull", cull(solid.state.cull_mode).1),
            ("_cel_depth_write", solid.state.depth_write.into()),
            ("_cel_depth_test", comparison(solid.state.depth_compare).1),
            ("_cel_stencil", reference),
            ("_cel_stencil_mask", mask),
            ("_cel_stencil_test", comparison(compare).1),
            ("_cel_stencil_pass", stencil_operation(pass_op).1),
            ("_cel_stencil_fail", stencil_operation(fail_op).1),
            ("_cel_stencil_depth_fail", stencil_operation(depth_fail_op).1),
        ];
        state.into_iter().for_each(|(name, value)| hide(name, &[value as f32], false));
        properties
    }

    /// A new material starts from the values of the graph's first part.
    fn default_properties(&self, passes: Option<&Passes>) -> Vec<Property> {
        let place =
            self.scene.parts.iter().position(|part| part.shader == self.index).expect("some part uses each shader");
        let none = PartPasses { solid: None, eye_mark: None, queue: 0, disabled: Vec::new() };
        self.properties(&self.scene.parts[place], passes.map_or(&none, |passes| &passes.parts[place]))
    }

    pub fn code(&self) -> String {
        let (mut buffer, mut textures) = (String::new(), String::new());
        for Property { name, value, .. } in self.default_properties(None).iter().filter(|property| property.is_uniform)
        {
            _ = match value {
                Value::Float(_) => writeln!(buffer, "    float {name};"),
                Value::Four(_) => writeln!(buffer, "    float4 {name};"),
                Value::Texture(_) => writeln!(textures, "Texture2D {name};\nSamplerState sampler{name};"),
            };
        }
        let scope = comment(&self.source.scope.to_string()).replace('\\', "/");
        let heading = format!(
            "// Generated by celgraph from the {scope}.\n\n// One buffer for every pass, as the SRP Batcher asks."
        );
        format!("{heading}\ncbuffer UnityPerMaterial {{\n{buffer}}};\n\n{textures}\n{}", self.translation.code)
    }

    /// `code` is the name of the file that holds [`Self::code`].
    pub fn shader_lab(&self, code: &str, passes: &Passes) -> String {
        let mut text = format!("// Generated by celgraph.\nShader \"{}\"\n{{\n    Properties\n    {{\n", self.name);
        for Property { name, value, shown, .. } in self.default_properties(Some(passes)) {
            let (hidden_type, value) = match value {
                Value::Float(float) => ("Float", number(float)),
                Value::Four(four) => ("Vector", format!("({})", numbers(&four))),
                Value::Texture(_) => ("2D", "\"white\" {}".to_owned()),
            };
            let (attribute, ty) = shown.unwrap_or(("[HideInInspector] ", hidden_type.to_owned()));
            _ = writeln!(text, "        {attribute}{name} (\"{}\", {ty}) = {value}", names::title_case(&name));
        }
        text.push_str("    }\n\n    SubShader\n    {\n");
        text.push_str("        Tags { \"RenderPipeline\" = \"UniversalPipeline\" \"RenderType\" = \"Opaque\" \"Queue\" = \"Geometry\" }\n");
        if let Some(surface) = self.source.passes.iter().find(|pass| pass.kind == PassKind::Surface) {
            let depth_entry = surface.depth_entry.as_ref().unwrap_or(&surface.fragment_entry);
            let own_passes = [
                ("UniversalForwardOnly", "CEL_COLOR", SOLID_STATE, &surface.fragment_entry),
                ("SRPDefaultUnlit", "CEL_MARK", EYE_MARK_STATE, depth_entry),
                ("ShadowCaster", "CEL_SHADOW", "Cull Off\nColorMask 0", depth_entry),
                ("DepthOnly", "CEL_DEPTH", "Cull [_cel_cull]\nColorMask R", depth_entry),
                ("DepthNormalsOnly", "CEL_NORMALS", "Cull [_cel_cull]", depth_entry),
            ];
            for (tag, kind, state, fragment_entry) in own_passes {
                let (keep_from, front_only) =
                    if kind == "CEL_MARK" { ("_cel_mark_keep_from", "1.0") } else { ("_cel_solid_keep_from", "0.0") };
                let members = ["1.0", keep_from, "2.0", front_only, "0.0"].map(str::to_owned);
                text += &self.pass(tag, kind, state, [&surface.vertex_entry, fragment_entry], members, code);
            }
        }
        for extra in passes.extras.iter().filter(|extra| extra.shaders.contains(&self.index)) {
            let Draw { state, opaque, keep, front_only, fades_lines, .. } = &extra.draw;
            let members =
                [f32::from(*opaque), keep[0], keep[1], f32::from(*front_only), f32::from(*fades_lines)].map(number);
            let kind = if state.color_write { "CEL_COLOR" } else { "CEL_MARK" };
            text += &self.pass(
                &extra.tag,
                kind,
                &render_state(&extra.draw),
                [&state.vertex_entry, &state.fragment_entry],
                members,
                code,
            );
        }
        text + &format!("    }}\n\n    CustomEditor \"Celgraph.Export{}.CelgraphInspector\"\n}}\n", self.export_id)
    }

    /// `members` are the values of [`DRAW_MEMBERS`].
    fn pass(
        &self,
        tag: &str,
        kind: &str,
        state: &str,
        [vertex, fragment]: [&String; 2],
        members: [String; 5],
        code: &str,
    ) -> String {
        let mut lines = vec![format!("Name \"{tag}\""), format!("Tags {{ \"LightMode\" = \"{tag}\" }}")];
        lines.extend(state.lines().map(str::to_owned));
        let start = [
            "",
            "HLSLPROGRAM",
            "#pragma target 3.5",
            "#pragma vertex CelVertexMain",
            "#pragma fragment CelFragmentMain",
        ];
        lines.extend(start.map(str::to_owned));
        match kind {
            "CEL_COLOR" if self.source.needs.has(Need::Shadow) => lines.extend(SHADOW_PRAGMAS.map(str::to_owned)),
            "CEL_SHADOW" => lines.push("#pragma multi_compile_vertex _ _CASTING_PUNCTUAL_LIGHT_SHADOW".to_owned()),
            "CEL_NORMALS" => lines.push("#pragma multi_compile_fragment _ _GBUFFER_NORMALS_OCT".to_owned()),
            _ => {}
        }
        lines.push(format!("#define {kind}"));
        lines.push(format!("#define CEL_VERTEX {}", self.translation.entries[vertex]));
        lines.push(format!("#define CEL_FRAGMENT {}", self.translation.entries[fragment]));
        lines.extend(
            DRAW_MEMBERS
                .iter()
                .zip(members)
                .map(|(name, value)| format!("#define CEL_{} {value}", name.to_uppercase())),
        );
        lines.extend(
            ["CelgraphURP.hlsl", "Celgraph.hlsl", code, "CelgraphPass.hlsl"].map(|file| format!("#include \"{file}\"")),
        );
        lines.push("ENDHLSL".to_owned());
        let body: String =
            lines.iter().map(|line| format!("            {line}").trim_end().to_owned() + "\n").collect();
        format!("\n        Pass\n        {{\n{body}        }}\n")
    }
}

/// ShaderLab's strings have no escapes, and its names no place for other scripts.
fn ascii(text: &str) -> String {
    text.chars().take(40).map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '_' }).collect()
}

/// Unity decodes a material's colours by the sRGB curve, and by a plain power above 1.
fn unity_color(linear: [f32; 3]) -> Value {
    let [red, green, blue] =
        linear.map(|channel| if channel > 1.0 { channel.powf(1.0 / 2.2) } else { color::to_srgb(channel) });
    Value::Four([red, green, blue, 1.0])
}

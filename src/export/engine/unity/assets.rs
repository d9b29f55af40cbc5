//! Unity's YAML: a `.meta` beside every file, the materials, the prefab and the volume profile.

use std::fmt::Write;

use super::passes::PartPasses;
use super::shader::{Property, Value};
use crate::document::ToneCurve;
use crate::export::Files;
use crate::export::engine::number;
use crate::export::engine::scene::{Part, Scene, Texture};
use crate::library::{Filter, Wrap};

const YAML: &str = "%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n";
/// The fields that begin every object that is not part of a prefab.
const UNLINKED: &str =
    "  m_CorrespondingSourceObject: {fileID: 0}\n  m_PrefabInstance: {fileID: 0}\n  m_PrefabAsset: {fileID: 0}\n";
/// The scripts of URP's own package.
const VOLUME_PROFILE: &str = "d7fd9488000d3734a9e00ee676215985";
const BLOOM: &str = "0b2db86121404754db890f4c8dfe81b2";
const TONEMAPPING: &str = "97c23e3b12dc18c42a140437e53d3951";
const COLOR_ADJUSTMENTS: &str = "66f335fb1ffd8684294ad653bf1c7564";
const WHITE_BALANCE: &str = "221518ef91623a7438a71fef23660601";

pub struct Assets<'a> {
    scene: &'a Scene<'a>,
    files: &'a mut Files,
    /// It keeps apart the GUIDs, scripts and passes of two exports in one project, and is the same on every export.
    pub id: String,
}

impl<'a> Assets<'a> {
    pub fn new(scene: &'a Scene, files: &'a mut Files) -> Self {
        let id = format!("{:08X}", crc32fast::hash(format!("{}\n{}", scene.look_name, scene.stem).as_bytes()));
        Self { scene, files, id }
    }

    fn guid(&self, file: &str) -> String {
        let half = |seed| twox_hash::XxHash64::oneshot(seed, format!("{}/{file}", self.id).as_bytes());
        format!("{:016x}{:016x}", half(0), half(1))
    }

    fn describe(&mut self, file: &str, importer: &str) {
        self.files.add_beside(file, "meta", format!("fileFormatVersion: 2\nguid: {}\n{importer}", self.guid(file)));
    }

    /// Adds a file with its `.meta`, and returns its name.
    pub fn add(&mut self, stem: &str, extension: &str, content: impl Into<Vec<u8>>) -> String {
        let importer = match extension {
            "hlsl" => "ShaderIncludeImporter:\n",
            "shader" => "ShaderImporter:\n",
            "cs" => "MonoImporter:\n  serializedVersion: 2\n",
            "mat" => "NativeFormatImporter:\n  mainObjectFileID: 2100000\n",
            "asset" => "NativeFormatImporter:\n  mainObjectFileID: 11400000\n",
            "prefab" => "PrefabImporter:\n",
            _ => "TextScriptImporter:\n",
        };
        let file = self.files.add(stem, extension, content);
        self.describe(&file, &format!("{importer}  externalObjects: {{}}\n"));
        file
    }

    pub fn describe_texture(&mut self, texture: &Texture) {
        let [wrap_u, wrap_v] = texture.wrap.map(|wrap| match wrap {
            Wrap::Repeat => 0,
            Wrap::Clamp => 1,
            Wrap::Mirror => 2,
        });
        let (has_mips, anisotropy) = (texture.usage.has_mips(), texture.usage.anisotropy(texture.filter));
        let settings = [
            ("MIPS", u16::from(has_mips)),
            ("SRGB", texture.usage.is_srgb().into()),
            ("FILTER", if texture.filter == Filter::Linear { 1 + u16::from(has_mips) } else { 0 }),
            // Unity's quality settings may raise any level but 0.
            ("ANISOTROPY", if anisotropy > 1 { anisotropy } else { 0 }),
            ("WRAP_U", wrap_u),
            ("WRAP_V", wrap_v),
        ];
        let mut importer = include_str!("texture.meta.txt").to_owned();
        for (name, value) in settings {
            importer = importer.replace(&format!("${name}"), &value.to_string());
        }
        self.describe(&texture.file, &importer);
    }

    /// `materials` has the file of each of the scene's parts.
    pub fn add_model(&mut self, materials: &[String], fbx: String) -> String {
        let mut remaps = String::new();
        for (part, file) in self.scene.parts.iter().zip(materials) {
            remaps.push_str("  - first:\n      type: UnityEngine:Material\n      assembly: UnityEngine.CoreModule\n");
            _ = writeln!(
                remaps,
                "      name: \"{}\"\n    second: {{fileID: 2100000, guid: {}, type: 2}}",
                part.name,
                self.guid(file)
            );
        }
        let file = self.files.add(&self.scene.stem, "fbx", fbx);
        self.describe(&file, &include_str!("model.meta.txt").replace("$REMAPS\n", &remaps));
        file
    }

    pub fn material(&self, part: &Part, shader: &str, properties: &[Property], passes: &PartPasses) -> String {
        let [mut textures, mut floats, mut colors] = [(); 3].map(|()| String::new());
        for Property { name, value, .. } in properties {
            _ = match value {
                Value::Float(float) => writeln!(floats, "    - {name}: {}", number(*float)),
                Value::Four(four) => {
                    let [red, green, blue, alpha] = four.map(number);
                    writeln!(colors, "    - {name}: {{r: {red}, g: {green}, b: {blue}, a: {alpha}}}")
                }
                Value::Texture(file) => {
                    let image = format!("{{fileID: 2800000, guid: {}, type: 3}}", self.guid(file));
                    writeln!(
                        textures,
                        "    - {name}:\n        m_Texture: {image}\n        m_Scale: {{x: 1, y: 1}}\n        m_Offset: {{x: 0, y: 0}}"
                    )
                }
            };
        }
        let disabled: String = passes.disabled.iter().map(|tag| format!("  - {tag}\n")).collect();
        let list = |items: &str| if items.is_empty() { " []\n".to_owned() } else { format!("\n{items}") };
        let mut text =
            format!("{YAML}--- !u!21 &2100000\nMaterial:\n  serializedVersion: 8\n  m_ObjectHideFlags: 0\n{UNLINKED}");
        _ = writeln!(
            text,
            "  m_Name: \"{}\"\n  m_Shader: {{fileID: 4800000, guid: {}, type: 3}}",
            part.name,
            self.guid(shader)
        );
        text.push_str(
            "  m_ValidKeywords: []\n  m_InvalidKeywords: []\n  m_LightmapFlags: 4\n  m_EnableInstancingVariants: 0\n",
        );
        _ = write!(
            text,
            "  m_CustomRenderQueue: {}\n  stringTagMap: {{}}\n  disabledShaderPasses:{}",
            passes.queue,
            list(&disabled)
        );
        _ = write!(
            text,
            "  m_SavedProperties:\n    serializedVersion: 3\n    m_TexEnvs:{}    m_Ints: []\n",
            list(&textures)
        );
        text + &format!("    m_Floats:{}    m_Colors:{}", list(&floats), list(&colors))
    }

    /// A variant of the model, with the script on its root.
    pub fn prefab(&self, model: &str, script: &str) -> String {
        include_str!("prefab.txt").replace("$MODEL", &self.guid(model)).replace("$SCRIPT", &self.guid(script))
    }

    pub fn volume_profile(&self) -> String {
        let (picture, grade) = (&self.scene.look.picture, &self.scene.look.picture.grade);
        let is_aces = picture.tone_map && picture.tone_curve == ToneCurve::Aces;
        let percent = |factor: f64| (100.0 * (factor - 1.0)).clamp(-100.0, 100.0);
        let scatter = 0.5 + 0.4 * picture.bloom_spread.clamp(0.0, 1.0);
        // URP's threshold is in sRGB.
        let threshold = picture.bloom_threshold.max(0.0).powf(1.0 / 2.2);
        let adjustments = vec![
            ("postExposure", picture.exposure),
            ("contrast", percent(grade.contrast)),
            ("saturation", percent(grade.saturation)),
        ];
        let components = [
            ("Bloom", BLOOM, vec![("threshold", threshold), ("intensity", picture.bloom), ("scatter", scatter)]),
            ("Tonemapping", TONEMAPPING, vec![("mode", if is_aces { 2.0 } else { 0.0 })]),
            ("ColorAdjustments", COLOR_ADJUSTMENTS, adjustments),
            ("WhiteBalance", WHITE_BALANCE, vec![("temperature", 40.0 * grade.temperature)]),
        ];
        let object = |id: usize, hidden: u8, script: &str, name: &str| {
            let link = format!(
                "  m_GameObject: {{fileID: 0}}\n  m_Enabled: 1\n  m_Script: {{fileID: 11500000, guid: {script}, type: 3}}"
            );
            format!(
                "--- !u!114 &{id}\nMonoBehaviour:\n  m_ObjectHideFlags: {hidden}\n{UNLINKED}{link}\n  m_Name: {name}\n"
            )
        };
        let (mut text, mut list) = (YAML.to_owned(), String::new());
        for (id, (name, script, values)) in (1001..).zip(components) {
            text += &(object(id, 3, script, name) + "  active: 1\n");
            for (field, value) in values {
                _ = writeln!(
                    text,
                    "  {field}:\n    m_OverrideState: 1\n    m_Value: {}",
                    number(value as f32).trim_end_matches(".0")
                );
            }
            _ = writeln!(list, "  - {{fileID: {id}}}");
        }
        text + &object(11_400_000, 0, VOLUME_PROFILE, "Finish") + "  components:\n" + &list
    }
}

//! A Unity project's text files, as Unity writes them.

use super::fbx_writer::{FbxObject, fbx};
use super::writers::Mesh;
use crate::support::Sandbox;

pub const MODEL: &str = "Assets/Ann/ann.fbx";
/// The ids that the model's `.meta` file gives its two objects and their renderers.
pub const OBJECTS: [u32; 2] = [100_002, 100_004];
pub const RENDERERS: [u32; 2] = [2_300_000, 2_300_002];
const HEADER: &str = "%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n";

pub struct Project(pub Vec<(String, Vec<u8>)>);

pub fn guid(path: &str) -> String {
    format!("{:08x}", crc32fast::hash(path.as_bytes())).repeat(4)
}

fn pointer(id: i64, path: &str) -> String {
    format!("{{fileID: {id}, guid: {}, type: 2}}", guid(path))
}

/// `numbers` and `colors` are lines such as `_Cutoff: 0.5`.
pub fn material(parent: Option<&str>, textures: &[(&str, &str)], numbers: &[&str], colors: &[&str]) -> String {
    let list = |lines: &[&str]| lines.iter().map(|line| format!("\n    - {line}")).collect::<String>();
    let texture = |(property, path): &(&str, &str)| {
        let placing = "m_Scale: {x: 1, y: 1}\n        m_Offset: {x: 0, y: 0}";
        format!("\n    - {property}:\n        m_Texture: {}\n        {placing}", pointer(2_800_000, path))
    };
    format!(
        "{HEADER}--- !u!21 &2100000\nMaterial:\n  m_Parent: {}\n  m_SavedProperties:\n    m_TexEnvs:{}\n    m_Floats:{}\n    m_Colors:{}\n",
        parent.map_or("{fileID: 0}".to_owned(), |path| pointer(2_100_000, path)),
        textures.iter().map(texture).collect::<String>(),
        list(numbers),
        list(colors),
    )
}

pub enum Change<'a> {
    Material(&'a str),
    SwitchOff,
}

/// A prefab or a scene with one instance of `source`, and changes to the objects of these ids.
pub fn instance(id: u32, source: &str, changes: &[(u32, Change)]) -> String {
    let mut text = format!("{HEADER}--- !u!1001 &{id}\nPrefabInstance:\n  m_Modification:\n    m_Modifications:\n");
    for (target, change) in changes {
        let (property, value, object) = match change {
            Change::Material(path) => ("m_Materials.Array.data[0]", "", pointer(2_100_000, path)),
            Change::SwitchOff => ("m_IsActive", "0", "{fileID: 0}".to_owned()),
        };
        let target = pointer((*target).into(), source);
        text += &format!(
            "    - target: {target}\n      propertyPath: {property}\n      value: {value}\n      objectReference: {object}\n"
        );
    }
    text + &format!("  m_SourcePrefab: {}\n", pointer(100_100_000, source))
}

/// A prefab that was taken apart, and has only the object of this name.
pub fn unpacked(object: &str, material: &str) -> String {
    let (mesh, material) = (pointer(4_300_000, MODEL), pointer(2_100_000, material));
    let renderer =
        format!("m_GameObject: {{fileID: 7}}\n  m_Enabled: 1\n  m_Materials:\n  - {material}\n  m_Mesh: {mesh}");
    format!(
        "{HEADER}--- !u!1 &7\nGameObject:\n  m_Name: {object}\n  m_IsActive: 1\n--- !u!137 &8\nSkinnedMeshRenderer:\n  {renderer}\n"
    )
}

impl Project {
    /// The model has no textures: the object `Left` has the material `Coat`, and `Right` has `Boots`.
    pub fn new(remaps: &[(&str, &str)]) -> Self {
        let objects =
            [FbxObject::new("Left", "Coat", Mesh::column(0, 2)), FbxObject::new("Right", "Boots", Mesh::column(1, 2))];
        let mut project =
            Self(vec![("ProjectSettings/ProjectVersion.txt".to_owned(), b"m_EditorVersion: 2022.3.0f1".into())]);
        project.add(MODEL, fbx(&objects));
        let mut importer = "ModelImporter:\n  fileIDToRecycleName:\n".to_owned();
        for (id, name) in OBJECTS.into_iter().chain(RENDERERS).zip(["Left", "Right"].repeat(2)) {
            importer += &format!("    {id}: {name}\n");
        }
        importer += "  externalObjects:\n";
        for (name, path) in remaps {
            let target = pointer(2_100_000, path);
            importer +=
                &format!("  - first:\n      type: UnityEngine:Material\n      name: {name}\n    second: {target}\n");
        }
        project.0.last_mut().unwrap().1.extend(importer.bytes());
        project
    }

    pub fn add(&mut self, path: &str, content: impl Into<Vec<u8>>) {
        self.0.push((path.to_owned(), content.into()));
        self.0.push((format!("{path}.meta"), format!("fileFormatVersion: 2\nguid: {}\n", guid(path)).into()));
    }

    /// A material at `path` whose base map is of one colour, and has a name that says nothing.
    pub fn add_painted(&mut self, path: &str, color: [u8; 4]) {
        let image = format!("Assets/Art/{}.png", self.0.len());
        self.add(&image, super::solid(color));
        self.add(path, material(None, &[("_BaseMap", &image)], &[], &[]));
    }

    pub fn written(&self) -> Sandbox {
        let sandbox = Sandbox::new();
        self.0.iter().for_each(|(path, content)| drop(sandbox.write(path, content)));
        sandbox
    }
}

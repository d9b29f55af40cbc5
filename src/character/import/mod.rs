//! One importer a format, and what they all fill in. Formats are told by content.

pub mod clip;
mod fbx;
mod fbx_material;
mod gltf_bind_pose;
mod gltf_compression;
mod gltf_data;
mod gltf_json;
mod gltf_material;
mod gltf_morphs;
mod gltf_scene;
pub mod mmd;
mod mmd_physics;
mod obj;
mod part;
mod pmd;
mod pmd_rig;
mod pmx;
mod pmx_rig;
mod tidy;
mod vrm;
mod vrm_expressions;
mod vrm_springs;

use std::path::{Path, PathBuf};

use glam::{Mat4, Vec3};

use super::files::Folder;
use super::rig::rotation_of;
use super::setup::skull::Skull;
use super::{Bone, Bounds, Rig, Vertex};
use crate::util::files;
pub use part::{ImportedPart, Link, Piece, Texture};

const MOST_VERTICES: usize = 10_000_000;
const MOST_TRIANGLES: usize = 10_000_000;
const MOST_PARTS: usize = 2_000;
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
const MORPHS_NOTE: &str = "The morphs are damaged or too large, and some are left out.";
const BODIES_NOTE: &str = "The rigid bodies are damaged or too many, so hair and clothes will not swing.";
const LINES_NOTE: &str = "Points and lines are not drawn.";

#[derive(Default)]
pub struct Imported {
    /// The file's name without its extension.
    pub name: String,
    pub format: String,
    pub licence: Option<String>,
    pub vertices: Vec<Vertex>,
    /// For each vertex, or for none: bones with their weights.
    pub skin: Vec<[(u32, f32); 4]>,
    /// For each vertex, or for none: what its outline's width is multiplied by.
    pub outline_scales: Vec<f32>,
    pub parts: Vec<ImportedPart>,
    /// In glTF and FBX, every object of the scene.
    pub bones: Vec<Bone>,
    /// Set by formats that say which bones these are; otherwise found by name.
    pub head: Option<usize>,
    /// All of it but the bones, the skin and the head, which join it at the end.
    pub rig: Rig,
    pub eye_bones: Vec<usize>,
    pub skull: Option<Skull>,
    /// Whether the format fixes which way a character faces.
    pub facing_known: bool,
    /// Whether files of this format often leave it to an engine to name their textures.
    pub may_lack_links: bool,
    pub embedded: Vec<Vec<u8>>,
    pub notes: Vec<String>,
    pub files: Vec<PathBuf>,
}

pub fn read(bytes: &[u8], path: &Path, folder: &Folder) -> Result<Imported, String> {
    let text = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
    let extension = files::extension(path);
    match bytes {
        [b'P', b'M', b'X', ..] => pmx::read(bytes, folder),
        [b'P', b'm', b'd', ..] => pmd::read(bytes, folder),
        [b'g', b'l', b'T', b'F', ..] => gltf_scene::read(bytes, folder),
        _ if text.trim_ascii_start().starts_with(b"{") => gltf_scene::read(text, folder),
        _ if bytes.starts_with(b"Kaydara FBX") || text.starts_with(b"; FBX") || extension == "fbx" => fbx::read(bytes),
        _ if extension == "obj" => obj::read(text, path, folder),
        [b'R', b'a', b'r', b'!', ..] | [b'7', b'z', ..] => {
            Err("RAR and 7z archives are not read. Unpack it, and open the folder.".to_owned())
        }
        _ => Err("this is not a PMX, PMD, VRM, glTF, GLB, FBX or OBJ model. Export it as one of those.".to_owned()),
    }
}

impl Imported {
    /// Refuses before memory is taken for `vertices` and `triangles` more.
    pub fn make_room(&self, vertices: usize, triangles: usize) -> Result<(), String> {
        let so_far: usize = self.parts.iter().map(|part| part.triangles.len()).sum();
        if self.vertices.len().saturating_add(vertices) > MOST_VERTICES
            || so_far.saturating_add(triangles) > MOST_TRIANGLES
            || self.count_materials() > MOST_PARTS
        {
            return Err(format!(
                "the model is over the limit of {MOST_VERTICES} vertices, {MOST_TRIANGLES} triangles and {MOST_PARTS} materials. Decimate it."
            ));
        }
        Ok(())
    }

    pub fn note(&mut self, note: &str) {
        if !self.notes.iter().any(|known| known == note) {
            self.notes.push(note.to_owned());
        }
    }

    fn transform(&mut self, matrix: Mat4) {
        self.vertices.iter_mut().for_each(|vertex| vertex.transform(&matrix));
        self.rig.transform(matrix);
        for bone in &mut self.bones {
            bone.position = matrix.transform_point3(bone.position);
            bone.rotation = rotation_of(&matrix) * bone.rotation;
        }
    }

    /// Pieces of one material count as one, until they are joined.
    fn count_materials(&self) -> usize {
        self.parts.iter().filter(|part| part.piece.as_ref().is_none_or(|piece| piece.is_first)).count()
    }

    pub fn head_position(&self) -> Option<Vec3> {
        Some(self.bones[self.head?].position).filter(|position| position.is_finite())
    }

    pub fn shown_bounds(&self) -> Option<Bounds> {
        Bounds::of(self.parts.iter().filter(|part| part.is_shown()).flat_map(|part| part.points(&self.vertices)))
    }
}

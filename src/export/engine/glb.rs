//! Writes the character as a binary glTF, with its skeleton and a plain material for each part.

use glam::{Vec2, Vec3};
use serde_json::{Value, json};

use super::scene::{Part, Scene};
use crate::character::{Bounds, Vertex};

const FLOAT: u32 = 5126;
const SHORT: u32 = 5123;
const INTEGER: u32 = 5125;
const VERTEX_BUFFER: u32 = 34962;
const INDEX_BUFFER: u32 = 34963;

/// A vertex as the file has it, and its UV sets from the third on.
type Packing<const N: usize> = fn(&Vertex) -> (Vertex, [Vec2; N]);

#[derive(Default)]
struct Buffer {
    bytes: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
}

impl Buffer {
    /// Returns the accessor's number.
    fn add<T: bytemuck::Pod>(&mut self, items: &[T], shape: &str, component: u32, target: Option<u32>) -> usize {
        let bytes: &[u8] = bytemuck::cast_slice(items);
        let mut view = json!({ "buffer": 0, "byteOffset": self.bytes.len(), "byteLength": bytes.len() });
        if let Some(target) = target {
            view["target"] = target.into();
        }
        self.bytes.extend(bytes);
        let accessor =
            json!({ "bufferView": self.views.len(), "componentType": component, "count": items.len(), "type": shape });
        self.views.push(view);
        self.accessors.push(accessor);
        self.accessors.len() - 1
    }

    fn attribute<V, T: bytemuck::Pod>(&mut self, vertices: &[V], of: impl Fn(&V) -> T) -> usize {
        let items: Vec<T> = vertices.iter().map(of).collect();
        self.add(&items, &format!("VEC{}", size_of::<T>() / 4), FLOAT, Some(VERTEX_BUFFER))
    }

    fn primitive<const N: usize>(&mut self, part: &Part, material: usize, pack: Packing<N>) -> Value {
        let (vertices, more_uvs): (Vec<Vertex>, Vec<[Vec2; N]>) = part.mesh.vertices.iter().map(pack).unzip();
        let position = self.attribute(&vertices, |vertex| vertex.position);
        let bounds = Bounds::of(vertices.iter().map(|vertex| vertex.position));
        let bounds = bounds.unwrap_or(Bounds { min: Vec3::ZERO, max: Vec3::ZERO });
        self.accessors[position]["min"] = json!(bounds.min.to_array());
        self.accessors[position]["max"] = json!(bounds.max.to_array());
        let (bones, shares): (Vec<_>, Vec<_>) = part.mesh.weights.iter().map(|own| (own.bones, own.shares)).unzip();
        let mut attributes = json!({
            "POSITION": position,
            "NORMAL": self.attribute(&vertices, |vertex| vertex.normal),
            "TANGENT": self.attribute(&vertices, |vertex| vertex.tangent),
            "TEXCOORD_0": self.attribute(&vertices, |vertex| vertex.uv),
            "TEXCOORD_1": self.attribute(&vertices, |vertex| vertex.uv2),
            "COLOR_0": self.attribute(&vertices, |vertex| vertex.color.map(|channel| channel.clamp(0.0, 1.0))),
            "JOINTS_0": self.add(&bones, "VEC4", SHORT, Some(VERTEX_BUFFER)),
            "WEIGHTS_0": self.add(&shares, "VEC4", FLOAT, Some(VERTEX_BUFFER)),
        });
        for set in 0..N {
            attributes[format!("TEXCOORD_{}", set + 2)] = self.attribute(&more_uvs, |uvs| uvs[set]).into();
        }
        let indices = self.add(part.mesh.triangles.as_flattened(), "SCALAR", INTEGER, Some(INDEX_BUFFER));
        json!({ "attributes": attributes, "indices": indices, "material": material })
    }
}

pub fn write<const N: usize>(scene: &Scene, pack: Packing<N>) -> Vec<u8> {
    let (skeleton, mut buffer) = (&scene.skeleton, Buffer::default());
    let mut nodes = Vec::new();
    for bone in &skeleton.bones {
        let (_, rotation, translation) = skeleton.local_matrix(bone).to_scale_rotation_translation();
        let rotation = rotation.normalize().to_array();
        nodes.push(json!({ "name": bone.name, "translation": translation.to_array(), "rotation": rotation }));
    }
    for (index, bone) in skeleton.bones.iter().enumerate() {
        let Some(parent) = bone.parent else { continue };
        match nodes[parent]["children"].as_array_mut() {
            Some(children) => children.push(index.into()),
            None => nodes[parent]["children"] = json!([index]),
        }
    }
    let (mut meshes, mut materials, mut tops) = (Vec::new(), Vec::new(), vec![0]);
    for (index, part) in scene.parts.iter().enumerate() {
        meshes.push(json!({ "name": part.name, "primitives": [buffer.primitive(part, index, pack)] }));
        materials.push(json!({ "name": part.name, "pbrMetallicRoughness": { "metallicFactor": 0 } }));
        tops.push(nodes.len());
        nodes.push(json!({ "name": part.mesh_name(), "mesh": index, "skin": 0 }));
    }
    let inverses: Vec<[f32; 16]> = skeleton.bones.iter().map(|bone| bone.inverse_matrix().to_cols_array()).collect();
    let joints: Vec<usize> = (0..inverses.len()).collect();
    let skin =
        json!({ "skeleton": 0, "joints": joints, "inverseBindMatrices": buffer.add(&inverses, "MAT4", FLOAT, None) });
    let root = json!({
        "asset": { "version": "2.0", "generator": "celgraph" },
        "scene": 0,
        "scenes": [{ "name": "Character", "nodes": tops }],
        "nodes": nodes,
        "skins": [skin],
        "meshes": meshes,
        "materials": materials,
        "accessors": buffer.accessors,
        "bufferViews": buffer.views,
        "buffers": [{ "byteLength": buffer.bytes.len() }],
    });
    let mut text = root.to_string().into_bytes();
    text.resize(text.len().next_multiple_of(4), b' ');
    let length = |bytes: usize| (bytes as u32).to_le_bytes();
    let header = [*b"glTF", length(2), length(28 + text.len() + buffer.bytes.len()), length(text.len()), *b"JSON"];
    [header.as_flattened(), &text, &length(buffer.bytes.len()), b"BIN\0", &buffer.bytes].concat()
}

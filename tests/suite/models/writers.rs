//! Small models in PMX and glTF, written from the formats' specifications.
//!
//! Meshes are given in celgraph's space: right-handed, Y up, metres, counter-clockwise fronts, v down.

use base64::Engine;
use glam::{Vec2, Vec3};
use serde_json::{Value, json};

#[derive(Clone, Copy)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
    pub uv: Vec2,
    pub uv2: Vec2,
}

#[derive(Clone)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    /// A sheet of `cells` squares a side. `place` gives the position for a UV; the normals are +Z.
    pub fn grid(cells: u32, place: impl Fn(Vec2) -> Vec3) -> Self {
        let pairs = |side: u32| (0..side).flat_map(move |row| (0..side).map(move |column| (column, row)));
        let uvs = pairs(cells + 1).map(|(column, row)| Vec2::new(column as f32, row as f32) / cells as f32);
        let corners = pairs(cells).map(|(column, row)| row * (cells + 1) + column).map(|top| (top, top + cells + 1));
        Self {
            vertices: uvs.map(|uv| Vertex { position: place(uv), normal: Vec3::Z, uv, uv2: uv }).collect(),
            triangles: corners.flat_map(|(top, low)| [[top, low, low + 1], [top, low + 1, top + 1]]).collect(),
        }
    }

    /// A ball whose u runs round it and whose v runs down it.
    pub fn ball(center: Vec3, radius: f32) -> Self {
        let outward = |uv: Vec2| {
            let (around, down) = ((uv.x - 0.5) * std::f32::consts::TAU, uv.y * std::f32::consts::PI);
            Vec3::new(down.sin() * around.sin(), down.cos(), down.sin() * around.cos())
        };
        Self::grid(48, |uv| center + radius * outward(uv)).with(|vertex| vertex.normal = outward(vertex.uv))
    }

    /// A rectangle that faces +Z and shows the whole texture.
    pub fn card(center: [f32; 3], [width, height]: [f32; 2]) -> Self {
        Self::grid(1, |uv| Vec3::from(center) + ((uv - 0.5) * Vec2::new(width, -height)).extend(0.0))
    }

    /// One of `count` cards that stand side by side, from -X, and fill a square metre about the origin.
    pub fn column(index: usize, count: usize) -> Self {
        Self::card([(index as f32 + 0.5) / count as f32 - 0.5, 0.0, 0.0], [1.0 / count as f32, 1.0])
    }

    pub fn inside_out(mut self) -> Self {
        self.triangles.iter_mut().for_each(|triangle| triangle.reverse());
        self.with(|vertex| vertex.normal = -vertex.normal)
    }

    pub fn with(mut self, change: impl FnMut(&mut Vertex)) -> Self {
        self.vertices.iter_mut().for_each(change);
        self
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Weights {
    Bdef1(i32),
    /// The share is the first bone's.
    Bdef2([i32; 2], f32),
    Bdef4([i32; 4], [f32; 4]),
    Sdef([i32; 2], f32),
    Qdef([i32; 4], [f32; 4]),
}

#[derive(Clone)]
pub struct PmxPart {
    pub name: String,
    pub english_name: String,
    pub mesh: Mesh,
    pub weights: Weights,
    pub diffuse: [f32; 4],
    /// With the shininess last.
    pub specular: [f32; 4],
    pub ambient: [f32; 3],
    pub flags: u8,
    pub edge_color: [f32; 4],
    pub texture: Option<String>,
    /// With its mode: 1 multiplies and 2 adds.
    pub sphere: Option<(String, u8)>,
    pub toon: Option<String>,
    /// Counted from 0.
    pub shared_toon: Option<u8>,
    pub edge_scale: f32,
}

impl PmxPart {
    pub const TWO_SIDED: u8 = 0x01;
    pub const EDGE: u8 = 0x10;
    pub const LINES: u8 = 0x80;

    pub fn new(name: &str, mesh: Mesh) -> Self {
        Self {
            name: name.to_owned(),
            english_name: String::new(),
            mesh,
            weights: Weights::Bdef1(0),
            diffuse: [1.0; 4],
            specular: [0.0, 0.0, 0.0, 5.0],
            ambient: [0.5; 3],
            flags: 0,
            edge_color: [0.0, 0.0, 0.0, 1.0],
            texture: None,
            sphere: None,
            toon: None,
            shared_toon: None,
            edge_scale: 1.0,
        }
    }
}

#[derive(Clone)]
pub struct Pmx {
    pub version: f32,
    pub utf8: bool,
    /// The first holds each vertex's `uv2`.
    pub extra_uvs: u8,
    /// The bytes of a vertex, texture, material, bone, morph and rigid body index.
    pub widths: [u8; 6],
    pub parts: Vec<PmxPart>,
    /// Name, parent and place.
    pub bones: Vec<(&'static str, i32, [f32; 3])>,
}

impl Pmx {
    pub fn new(parts: impl IntoIterator<Item = PmxPart>) -> Self {
        let (parts, bones) = (parts.into_iter().collect(), vec![("センター", -1, [0.0; 3])]);
        Self { version: 2.0, utf8: false, extra_uvs: 0, widths: [2; 6], parts, bones }
    }

    pub fn bytes(&self) -> Vec<u8> {
        let [vertex_width, texture_width, _, bone_width, ..] = self.widths;
        let int = |number: i32, width: u8| number.to_le_bytes()[..width.into()].to_vec();
        let count = |number: usize| int(number as i32, 4);
        let text = |text: &str| {
            let bytes: Vec<u8> =
                if self.utf8 { text.into() } else { text.encode_utf16().flat_map(u16::to_le_bytes).collect() };
            [count(bytes.len()), bytes].concat()
        };
        // MMD is left-handed, its characters face -Z, and its unit is 8 cm.
        let left_handed = |vector: Vec3| floats(&[vector.x, vector.y, -vector.z]);
        let bones = |bones: &[i32]| bones.iter().flat_map(|&bone| int(bone, bone_width)).collect::<Vec<_>>();

        let mut out = vec![b"PMX ".to_vec(), floats(&[self.version]), vec![8, self.utf8.into(), self.extra_uvs]];
        out.extend([self.widths.to_vec(), text("試験"), text("Test"), text(""), text("")]);
        out.push(count(self.parts.iter().map(|part| part.mesh.vertices.len()).sum()));
        for (part, vertex) in self.parts.iter().flat_map(|part| part.mesh.vertices.iter().map(move |one| (part, one))) {
            out.extend([left_handed(vertex.position / 0.08), left_handed(vertex.normal), floats(vertex.uv.as_ref())]);
            let extra = |set| if set == 0 { [vertex.uv2.x, vertex.uv2.y, 0.0, 0.0] } else { [9.0; 4] };
            out.extend((0..self.extra_uvs).map(|set| floats(&extra(set))));
            out.extend(match part.weights {
                Weights::Bdef1(bone) => [vec![0], bones(&[bone]), vec![]],
                Weights::Bdef2(two, share) => [vec![1], bones(&two), floats(&[share])],
                Weights::Bdef4(four, shares) => [vec![2], bones(&four), floats(&shares)],
                Weights::Sdef(two, share) => [vec![3], bones(&two), [floats(&[share]), floats(&[0.0; 9])].concat()],
                Weights::Qdef(four, shares) => [vec![4], bones(&four), floats(&shares)],
            });
            out.push(floats(&[part.edge_scale]));
        }
        out.push(count(self.parts.iter().map(|part| 3 * part.mesh.triangles.len()).sum()));
        let mut first = 0;
        for PmxPart { mesh, .. } in &self.parts {
            let clockwise = mesh.triangles.iter().flat_map(|&[a, b, c]| [a, c, b]);
            out.extend(clockwise.map(|index| int(first + index as i32, vertex_width)));
            first += mesh.vertices.len() as i32;
        }
        let paths = |part: &PmxPart| [part.texture.clone(), part.sphere.clone().map(|both| both.0), part.toon.clone()];
        let textures: Vec<String> = self.parts.iter().flat_map(paths).flatten().collect();
        out.push(count(textures.len()));
        out.extend(textures.iter().map(|path| text(path)));
        out.push(count(self.parts.len()));
        for part in &self.parts {
            let place = |path| textures.iter().position(|known| *known == path).unwrap() as i32;
            let [base, sphere, toon] = paths(part).map(|path| int(path.map_or(-1, place), texture_width));
            let specular_and_ambient = [floats(&part.specular), floats(&part.ambient)].concat();
            out.extend([text(&part.name), text(&part.english_name), floats(&part.diffuse), specular_and_ambient]);
            out.extend([vec![part.flags], floats(&part.edge_color), floats(&[1.0]), base, sphere]);
            out.push(vec![part.sphere.as_ref().map_or(0, |(_, mode)| *mode)]);
            out.extend(part.shared_toon.map_or([vec![0], toon], |number| [vec![1], vec![number]]));
            out.extend([text("memo"), count(3 * part.mesh.triangles.len())]);
        }
        out.push(count(self.bones.len()));
        for &(name, parent, place) in &self.bones {
            out.extend([text(name), text(""), left_handed(Vec3::from(place) / 0.08), bones(&[parent]), count(0)]);
            // Turnable, visible and enabled, with its tail as an offset.
            out.extend([int(0x001a, 2), floats(&[0.0; 3])]);
        }
        // No morphs, display frames, rigid bodies, joints or, in 2.1, soft bodies.
        out.extend(vec![count(0); if self.version > 2.05 { 5 } else { 4 }]);
        out.concat()
    }

    /// The same model in the older format, as far as its bones. Every vertex follows the first.
    pub fn pmd_bytes(&self) -> Vec<u8> {
        let text = |text: &str, size: usize| {
            let mut bytes = encoding_rs::SHIFT_JIS.encode(text).0.into_owned();
            bytes.resize(size, 0);
            bytes
        };
        let int = |number: usize, width: usize| number.to_le_bytes()[..width].to_vec();
        let left_handed = |vector: Vec3| floats(&[vector.x, vector.y, -vector.z]);
        let vertices: Vec<&Vertex> = self.parts.iter().flat_map(|part| &part.mesh.vertices).collect();
        let mut out = vec![b"Pmd".to_vec(), floats(&[1.0]), text("試験", 20), text("", 256), int(vertices.len(), 4)];
        for vertex in vertices {
            out.extend([left_handed(vertex.position / 0.08), left_handed(vertex.normal), floats(vertex.uv.as_ref())]);
            out.push(vec![0, 0, 0, 0, 100, 0]);
        }
        out.push(int(self.parts.iter().map(|part| 3 * part.mesh.triangles.len()).sum(), 4));
        let mut first = 0;
        for PmxPart { mesh, .. } in &self.parts {
            out.extend(
                mesh.triangles.iter().flat_map(|&[a, b, c]| [a, c, b]).map(|index| int(first + index as usize, 2)),
            );
            first += mesh.vertices.len();
        }
        out.push(int(self.parts.len(), 4));
        for part in &self.parts {
            let paths: Vec<&str> =
                part.texture.iter().chain(part.sphere.iter().map(|(path, _)| path)).map(|path| &**path).collect();
            out.extend([floats(&part.diffuse), floats(&[5.0, 0.0, 0.0, 0.0, 0.5, 0.5, 0.5])]);
            out.push(vec![part.shared_toon.unwrap_or(0xff), (part.flags & PmxPart::EDGE != 0).into()]);
            out.extend([int(3 * part.mesh.triangles.len(), 4), text(&paths.join("*"), 20)]);
        }
        out.push(int(self.bones.len(), 2));
        for &(name, parent, place) in &self.bones {
            out.extend([text(name, 20), int(parent as usize, 2), vec![0; 5], left_handed(Vec3::from(place) / 0.08)]);
        }
        out.concat()
    }
}

/// The JSON is open to changes. Each `add` makes a material, a mesh and a node, all of one index.
pub struct Gltf {
    pub json: Value,
    buffer: Vec<u8>,
}

impl Gltf {
    pub fn new() -> Self {
        let json = json!({ "asset": { "version": "2.0" }, "scene": 0, "scenes": [{}] });
        Self { json, buffer: Vec::new() }
    }

    pub fn of(mesh: &Mesh, material: Value) -> Self {
        let mut gltf = Self::new();
        gltf.add(mesh, material);
        gltf
    }

    pub fn add(&mut self, mesh: &Mesh, material: Value) -> usize {
        let indices = mesh.triangles.as_flattened();
        let bytes: Vec<u8> = indices.iter().flat_map(|index| index.to_le_bytes()).collect();
        let indices = self.accessor(&bytes, json!({ "componentType": 5125, "type": "SCALAR", "count": indices.len() }));
        let material = push(&mut self.json["materials"], material);
        let index =
            push(&mut self.json["meshes"], json!({ "primitives": [{ "indices": indices, "material": material }] }));
        let node = push(&mut self.json["nodes"], json!({ "mesh": index }));
        push(&mut self.json["scenes"][0]["nodes"], node.into());
        let vertices = || mesh.vertices.iter();
        self.attribute(index, "POSITION", vertices().map(|vertex| vertex.position.to_array()));
        self.attribute(index, "NORMAL", vertices().map(|vertex| vertex.normal.to_array()));
        self.attribute(index, "TEXCOORD_0", vertices().map(|vertex| vertex.uv.to_array()));
        self.attribute(index, "TEXCOORD_1", vertices().map(|vertex| vertex.uv2.to_array()));
        index
    }

    pub fn attribute<const N: usize>(&mut self, mesh: usize, name: &str, values: impl IntoIterator<Item = [f32; N]>) {
        let values: Vec<[f32; N]> = values.into_iter().collect();
        let bound = |pick: fn(f32, f32) -> f32| -> Value {
            (0..N).map(|axis| values.iter().map(|value| value[axis]).reduce(pick)).collect()
        };
        let (kind, min, max) = (format!("VEC{N}"), bound(f32::min), bound(f32::max));
        let fields = json!({ "componentType": 5126, "type": kind, "count": values.len(), "min": min, "max": max });
        let accessor = self.accessor(&floats(values.as_flattened()), fields);
        self.json["meshes"][mesh]["primitives"][0]["attributes"][name] = accessor.into();
    }

    /// An accessor of floats that belongs to no mesh.
    pub fn numbers(&mut self, kind: &str, width: usize, values: &[f32]) -> usize {
        self.accessor(&floats(values), json!({ "componentType": 5126, "type": kind, "count": values.len() / width }))
    }

    /// Embeds a PNG, and returns its texture's index.
    pub fn texture(&mut self, png: &[u8]) -> usize {
        let view = self.view(png);
        let image = push(&mut self.json["images"], json!({ "bufferView": view, "mimeType": "image/png" }));
        push(&mut self.json["textures"], json!({ "source": image }))
    }

    /// A node without a mesh, at the top of the scene.
    pub fn bone(&mut self, name: &str, place: Vec3) -> usize {
        let node = push(&mut self.json["nodes"], json!({ "name": name, "translation": place.to_array() }));
        push(&mut self.json["scenes"][0]["nodes"], node.into());
        node
    }

    /// A `.gltf` file with its buffer inside.
    pub fn text(&self) -> String {
        let encoded = base64::engine::general_purpose::STANDARD.encode(&self.buffer);
        let (mut json, uri) = (self.json.clone(), format!("data:application/octet-stream;base64,{encoded}"));
        json["buffers"] = json!([{ "byteLength": self.buffer.len(), "uri": uri }]);
        json.to_string()
    }

    pub fn glb(&self) -> Vec<u8> {
        let mut json = self.json.clone();
        json["buffers"] = json!([{ "byteLength": self.buffer.len() }]);
        let mut text = json.to_string().into_bytes();
        text.resize(text.len().next_multiple_of(4), b' ');
        let word = |number: usize| (number as u32).to_le_bytes();
        let header = [*b"glTF", word(2), word(28 + text.len() + self.buffer.len()), word(text.len()), *b"JSON"];
        [header.as_flattened(), &text, &word(self.buffer.len()), b"BIN\0", &self.buffer].concat()
    }

    fn accessor(&mut self, bytes: &[u8], mut fields: Value) -> usize {
        fields["bufferView"] = self.view(bytes).into();
        push(&mut self.json["accessors"], fields)
    }

    fn view(&mut self, bytes: &[u8]) -> usize {
        let view = json!({ "buffer": 0, "byteOffset": self.buffer.len(), "byteLength": bytes.len() });
        self.buffer.extend(bytes);
        self.buffer.resize(self.buffer.len().next_multiple_of(4), 0);
        push(&mut self.json["bufferViews"], view)
    }
}

fn floats(floats: &[f32]) -> Vec<u8> {
    floats.iter().flat_map(|float| float.to_le_bytes()).collect()
}

/// Appends to an array that may not exist yet, and returns the index.
fn push(array: &mut Value, item: Value) -> usize {
    let mut items = array.as_array().cloned().unwrap_or_default();
    items.push(item);
    let index = items.len() - 1;
    *array = items.into();
    index
}

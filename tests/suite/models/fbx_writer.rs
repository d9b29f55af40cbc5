//! Small scenes in text FBX, in celgraph's space. The file itself is in centimetres.

use std::fmt::Write;

use super::writers::Mesh;

#[derive(Clone)]
pub struct FbxObject {
    pub name: String,
    pub mesh: Mesh,
    /// Objects that name the same material share it.
    pub material: String,
    pub texture: Option<String>,
    pub vertex_color: Option<[f32; 3]>,
    /// Lines of the material's `Properties70`.
    pub properties: String,
    pub is_visible: bool,
}

impl FbxObject {
    pub fn new(name: &str, material: &str, mesh: Mesh) -> Self {
        let (name, material) = (name.to_owned(), material.to_owned());
        Self { name, mesh, material, texture: None, vertex_color: None, properties: String::new(), is_visible: true }
    }

    pub fn textured(self, path: &str) -> Self {
        Self { texture: Some(path.to_owned()), ..self }
    }
}

fn array(name: &str, numbers: impl Iterator<Item = f32>) -> String {
    let numbers: Vec<String> = numbers.map(|number| number.to_string()).collect();
    format!("{name}: *{} {{ a: {} }}\n", numbers.len(), numbers.join(","))
}

fn geometry(object: &FbxObject) -> String {
    let Mesh { vertices, triangles } = &object.mesh;
    let layer = |kind: &str, array: String| {
        format!(
            "LayerElement{kind}: 0 {{\nMappingInformationType: \"ByVertice\"\nReferenceInformationType: \"Direct\"\n{array}}}\n"
        )
    };
    let mut text = array("Vertices", vertices.iter().flat_map(|vertex| (100.0 * vertex.position).to_array()));
    text += &array("PolygonVertexIndex", triangles.iter().flat_map(|&[a, b, c]| [a as f32, b as f32, -1.0 - c as f32]));
    text += &layer("UV", array("UV", vertices.iter().flat_map(|vertex| [vertex.uv.x, 1.0 - vertex.uv.y])));
    if vertices.iter().any(|vertex| vertex.uv2 != vertex.uv) {
        text += &layer("UV", array("UV", vertices.iter().flat_map(|vertex| vertex.uv2.to_array())))
            .replace("UV: 0 {", "UV: 1 {");
    }
    if let Some([r, g, b]) = object.vertex_color {
        text += &layer("Color", array("Colors", vertices.iter().flat_map(|_| [r, g, b, 1.0])));
    }
    text
}

pub fn fbx(objects: &[FbxObject]) -> String {
    let (mut listed, mut links) = (String::new(), String::new());
    for (index, object) in objects.iter().enumerate() {
        let FbxObject { name, material, properties, .. } = object;
        let id = 10 * (index + 1);
        let first = objects.iter().position(|other| other.material == *material).unwrap();
        let material_id = 10 * (first + 1) + 2;
        let visibility = format!("P: \"Visibility\", \"Visibility\", \"\", \"A\",{}", u8::from(object.is_visible));
        _ = writeln!(listed, "Model: {id}, \"Model::{name}\", \"Mesh\" {{\nProperties70: {{\n{visibility}\n}}\n}}");
        _ = writeln!(listed, "Geometry: {}, \"Geometry::{name}\", \"Mesh\" {{\n{}}}", id + 1, geometry(object));
        _ = writeln!(links, "C: \"OO\",{id},0\nC: \"OO\",{},{id}\nC: \"OO\",{material_id},{id}", id + 1);
        if first < index {
            continue;
        }
        let body = format!("ShadingModel: \"phong\"\nProperties70: {{\n{properties}\n}}");
        _ = writeln!(listed, "Material: {material_id}, \"Material::{material}\", \"\" {{\n{body}\n}}");
        if let Some(path) = &object.texture {
            _ = writeln!(listed, "Texture: {}, \"Texture::map\", \"\" {{\nRelativeFilename: \"{path}\"\n}}", id + 3);
            _ = writeln!(links, "C: \"OP\",{},{material_id}, \"DiffuseColor\"", id + 3);
        }
    }
    let header = "; FBX 7.3.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7300\n}";
    format!("{header}\nObjects: {{\n{listed}}}\nConnections: {{\n{links}}}\n")
}

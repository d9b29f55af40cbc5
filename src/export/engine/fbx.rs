//! Writes the character as an FBX 7.4 in text, which Unity imports without a package.
//!
//! Space stays right-handed with Y up, in metres; Unity mirrors X as it imports. In an FBX, v runs up the image.

use std::collections::BTreeMap;
use std::fmt::{Display, Write};

use glam::{EulerRot, Mat4, Vec2};

use super::mesh::outline_uvs;
use super::scene::{Part, Scene};
use super::skeleton::Skeleton;
use crate::character::Vertex;

const HEADER: &str = include_str!("fbx_header.txt");
/// The ids of the bones' nodes start here, and all other ids follow them.
const FIRST_BONE: usize = 1000;

struct Writer {
    objects: String,
    connections: String,
    /// How many objects there are of each type.
    counts: BTreeMap<&'static str, usize>,
    last_id: usize,
    /// The id and the matrix of each node at rest.
    pose: Vec<(usize, Mat4)>,
}

pub fn write(scene: &Scene) -> String {
    let last_id = FIRST_BONE + scene.skeleton.bones.len();
    let mut writer = Writer {
        objects: String::new(),
        connections: String::new(),
        counts: BTreeMap::new(),
        last_id,
        pose: Vec::new(),
    };
    writer.bones(&scene.skeleton);
    for part in &scene.parts {
        writer.part(part, &scene.skeleton);
    }
    let mut pose = format!("\t\tType: \"BindPose\"\n\t\tVersion: 100\n\t\tNbPoseNodes: {}\n", writer.pose.len());
    for (id, matrix) in &writer.pose {
        _ = write!(pose, "\t\tPoseNode:  {{\n\t\t\tNode: {id}\n{}\t\t}}\n", array("Matrix", matrix.to_cols_array()));
    }
    writer.object("Pose", "Pose::Rest", "BindPose", &pose);

    let total: usize = writer.counts.values().sum();
    let mut text = format!("{HEADER}Definitions:  {{\n\tVersion: 100\n\tCount: {total}\n");
    for (kind, count) in &writer.counts {
        _ = write!(text, "\tObjectType: \"{kind}\" {{\n\t\tCount: {count}\n\t}}\n");
    }
    text + &format!("}}\nObjects:  {{\n{}}}\nConnections:  {{\n{}}}\n", writer.objects, writer.connections)
}

impl Writer {
    fn object(&mut self, kind: &'static str, name: &str, class: &str, body: &str) -> usize {
        self.last_id += 1;
        self.object_with_id(self.last_id, kind, name, class, body);
        self.last_id
    }

    /// Names come from `Part` and `Skeleton`, which leave no quotes in them.
    fn object_with_id(&mut self, id: usize, kind: &'static str, name: &str, class: &str, body: &str) {
        *self.counts.entry(kind).or_default() += 1;
        _ = write!(self.objects, "\t{kind}: {id}, \"{name}\", \"{class}\" {{\n{body}\t}}\n");
    }

    fn connect(&mut self, child: usize, parent: usize) {
        _ = writeln!(self.connections, "\tC: \"OO\",{child},{parent}");
    }

    fn bones(&mut self, skeleton: &Skeleton) {
        for (index, bone) in skeleton.bones.iter().enumerate() {
            let id = FIRST_BONE + index;
            let body = node(skeleton.local_matrix(bone));
            self.object_with_id(id, "Model", &format!("Model::{}", bone.name), "LimbNode", &body);
            let attribute =
                self.object("NodeAttribute", "NodeAttribute::", "LimbNode", "\t\tTypeFlags: \"Skeleton\"\n");
            self.connect(attribute, id);
            self.connect(id, bone.parent.map_or(0, |parent| FIRST_BONE + parent));
            self.pose.push((id, bone.matrix()));
        }
    }

    fn part(&mut self, part: &Part, skeleton: &Skeleton) {
        let model = self.object("Model", &format!("Model::{}", part.mesh_name()), "Mesh", &node(Mat4::IDENTITY));
        let shape = self.object("Geometry", &format!("Geometry::{}", part.mesh_name()), "Mesh", &geometry(part));
        let body = "\t\tVersion: 102\n\t\tShadingModel: \"lambert\"\n\t\tMultiLayer: 0\n";
        let material = self.object("Material", &format!("Material::{}", part.name), "", body);
        let skin = self.object("Deformer", "Deformer::", "Skin", "\t\tVersion: 101\n\t\tLink_DeformAcuracy: 50\n");
        for (child, parent) in [(model, 0), (shape, model), (material, model), (skin, shape)] {
            self.connect(child, parent);
        }
        self.pose.push((model, Mat4::IDENTITY));

        // With the root among its bones, Unity measures the mesh from there, and object space stays the model's.
        let mut followers: BTreeMap<usize, Vec<(usize, f32)>> = BTreeMap::from([(0, Vec::new())]);
        for (vertex, weights) in part.mesh.weights.iter().enumerate() {
            for (bone, share) in weights.bones.into_iter().zip(weights.shares).filter(|(_, share)| *share > 0.0) {
                followers.entry(bone.into()).or_default().push((vertex, share));
            }
        }
        for (index, followers) in followers {
            let bone = &skeleton.bones[index];
            let mut body = "\t\tVersion: 100\n\t\tUserData: \"\", \"\"\n".to_owned();
            if !followers.is_empty() {
                body += &array("Indexes", followers.iter().map(|(vertex, _)| vertex));
                body += &array("Weights", followers.iter().map(|(_, share)| share));
            }
            body += &array("Transform", bone.inverse_matrix().to_cols_array());
            body += &array("TransformLink", bone.matrix().to_cols_array());
            let cluster = self.object("Deformer", "SubDeformer::", "Cluster", &body);
            self.connect(cluster, skin);
            self.connect(FIRST_BONE + index, cluster);
        }
    }
}

fn node(local: Mat4) -> String {
    let (_, rotation, place) = local.to_scale_rotation_translation();
    // An FBX turns about X first, and about Z last.
    let (z, y, x) = rotation.as_dquat().normalize().to_euler(EulerRot::ZYX);
    let [x, y, z] = [x, y, z].map(f64::to_degrees);
    format!(
        "\t\tVersion: 232\n\t\tProperties70:  {{\n\
         \t\t\tP: \"DefaultAttributeIndex\", \"int\", \"Integer\", \"\",0\n\
         \t\t\tP: \"Lcl Translation\", \"Lcl Translation\", \"\", \"A\",{},{},{}\n\
         \t\t\tP: \"Lcl Rotation\", \"Lcl Rotation\", \"\", \"A\",{x},{y},{z}\n\
         \t\t}}\n\t\tShading: Y\n\t\tCulling: \"CullingOff\"\n",
        place.x, place.y, place.z
    )
}

fn geometry(part: &Part) -> String {
    let (vertices, triangles) = (&part.mesh.vertices, &part.mesh.triangles);
    let corners = || triangles.as_flattened().iter().map(|&index| &vertices[index as usize]);
    let ends_marked = triangles.iter().flat_map(|&[a, b, c]| [a as i32, b as i32, !(c as i32)]);
    let mut text = array("Vertices", vertices.iter().flat_map(|vertex| vertex.position.to_array()));
    text += &array("PolygonVertexIndex", ends_marked);
    text += "\t\tGeometryVersion: 124\n";

    let bitangent = |vertex: &Vertex| vertex.normal.cross(vertex.tangent_axis()) * vertex.tangent[3];
    let normals = array("Normals", corners().flat_map(|vertex| vertex.normal.to_array()));
    let bitangents = array("Binormals", corners().flat_map(|vertex| bitangent(vertex).to_array()));
    let tangents = array("Tangents", corners().flat_map(|vertex| vertex.tangent_axis().to_array()));
    let colors =
        array("Colors", vertices.iter().flat_map(|vertex| vertex.color.map(|channel| channel.clamp(0.0, 1.0))));
    let indices = |name: &str| array(name, triangles.as_flattened());
    text += &element("Normal", 0, "", ["ByPolygonVertex", "Direct"], &normals);
    text += &element("Binormal", 0, "UV0", ["ByPolygonVertex", "Direct"], &bitangents);
    text += &element("Tangent", 0, "UV0", ["ByPolygonVertex", "Direct"], &tangents);
    text += &element("Color", 0, "Color", ["ByPolygonVertex", "IndexToDirect"], &(colors + &indices("ColorIndex")));
    text += &element("Material", 0, "", ["AllSame", "IndexToDirect"], &array("Materials", [0]));
    for set in 0..4 {
        let uvs = array("UV", vertices.iter().flat_map(|vertex| uv_sets(vertex)[set].to_array()));
        text += &element(
            "UV",
            set,
            &format!("UV{set}"),
            ["ByPolygonVertex", "IndexToDirect"],
            &(uvs + &indices("UVIndex")),
        );
    }
    for layer in 0..4 {
        let kinds: &[&str] =
            if layer == 0 { &["Normal", "Binormal", "Tangent", "Material", "Color", "UV"] } else { &["UV"] };
        _ = write!(text, "\t\tLayer: {layer} {{\n\t\t\tVersion: 100\n");
        for kind in kinds {
            _ = write!(
                text,
                "\t\t\tLayerElement:  {{\n\t\t\t\tType: \"LayerElement{kind}\"\n\t\t\t\tTypedIndex: {layer}\n\t\t\t}}\n"
            );
        }
        text += "\t\t}\n";
    }
    text
}

fn uv_sets(vertex: &Vertex) -> [Vec2; 4] {
    let [third, fourth] = outline_uvs(vertex);
    [vertex.uv.with_y(1.0 - vertex.uv.y), vertex.uv2.with_y(1.0 - vertex.uv2.y), third, fourth]
}

fn element(kind: &str, index: usize, name: &str, [mapping, reference]: [&str; 2], arrays: &str) -> String {
    format!(
        "\t\tLayerElement{kind}: {index} {{\n\t\t\tVersion: 101\n\t\t\tName: \"{name}\"\n\
         \t\t\tMappingInformationType: \"{mapping}\"\n\t\t\tReferenceInformationType: \"{reference}\"\n{arrays}\t\t}}\n"
    )
}

fn array<T: Display>(name: &str, items: impl IntoIterator<Item = T>) -> String {
    // Readers limit the length of a line.
    const ITEMS_A_LINE: usize = 64;
    let (mut list, mut count) = (String::new(), 0);
    for item in items {
        if count > 0 {
            list.push_str(if count % ITEMS_A_LINE == 0 { ",\n" } else { "," });
        }
        _ = write!(list, "{item}");
        count += 1;
    }
    format!("\t\t{name}: *{count} {{\n\t\t\ta: {list}\n\t\t}}\n")
}

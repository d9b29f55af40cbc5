//! FBX and OBJ scenes, through ufbx. Each material on each object becomes a piece; see `setup::pieces`.

use std::collections::{HashMap, HashSet};

use glam::{Affine2, Mat4, Vec2, Vec3, Vec4};

use super::fbx_material::Materials;
use super::{Bone, Imported, LINES_NOTE, MORPHS_NOTE, Piece};
use crate::character::Vertex;
use crate::character::rig::{MOST_MORPH_OFFSETS, Morph, rotation_of, sound_vector};

const MOST_MEMORY: usize = 2 << 30;
const MOST_PIECES: usize = 20_000;

pub fn read(bytes: &[u8]) -> Result<Imported, String> {
    let options = ufbx::LoadOpts { file_format: ufbx::FileFormat::Fbx, ..Default::default() };
    read_scene(bytes, options, Imported { format: "FBX".to_owned(), ..Imported::default() })
}

/// In our space, and within the limits on memory and depth.
pub fn load(bytes: &[u8], options: ufbx::LoadOpts, format: &str) -> Result<ufbx::SceneRoot, String> {
    let options = ufbx::LoadOpts {
        target_axes: ufbx::CoordinateAxes::right_handed_y_up(),
        target_unit_meters: 1.0,
        node_depth_limit: 512,
        temp_allocator: limited_memory(),
        result_allocator: limited_memory(),
        ..options
    };
    ufbx::load_memory(bytes, options)
        .map_err(|error| format!("the {format} file cannot be read ({}). Export it again.", &*error.description))
}

pub fn limited_memory() -> ufbx::AllocatorOpts {
    ufbx::AllocatorOpts { memory_limit: MOST_MEMORY, ..Default::default() }
}

pub fn bones(scene: &ufbx::Scene) -> Vec<Bone> {
    let bone = |node: &ufbx::Node| Bone {
        name: node.element.name.to_string(),
        parent: node.parent.as_ref().map(|parent| parent.element.typed_id as usize),
        position: matrix(&node.node_to_world).w_axis.truncate(),
        rotation: rotation_of(&matrix(&node.node_to_world)),
    };
    scene.nodes.iter().map(|node| bone(node)).collect()
}

pub fn read_scene(bytes: &[u8], options: ufbx::LoadOpts, mut model: Imported) -> Result<Imported, String> {
    let options = ufbx::LoadOpts {
        generate_missing_normals: true,
        use_blender_pbr_material: true,
        ignore_animation: true,
        ..options
    };
    let scene = load(bytes, options, &model.format)?;
    model.may_lack_links = true;
    model.bones = bones(&scene);
    let takes = scene.anim_stacks.iter().filter(|take| take.time_end > take.time_begin);
    model.rig.animations = takes.map(|take| take.element.name.to_string()).collect();
    let mut importer = Importer { model, materials: Materials::default(), seen: HashSet::new(), morph_offsets: 0 };
    for node in &scene.nodes {
        if let Some(mesh) = &node.mesh {
            importer.add_mesh(node, mesh)?;
        }
    }
    Ok(importer.model)
}

struct Importer {
    model: Imported,
    materials: Materials,
    /// The ids of the materials that have a piece.
    seen: HashSet<Option<u32>>,
    morph_offsets: usize,
}

impl Importer {
    fn add_mesh(&mut self, node: &ufbx::Node, mesh: &ufbx::Mesh) -> Result<(), String> {
        self.model.make_room(mesh.num_indices, mesh.num_triangles)?;
        if mesh.num_point_faces + mesh.num_line_faces > 0 {
            self.model.note(LINES_NOTE);
        }
        // FBX keeps attributes for each corner; equal corners become one vertex again.
        let mut welded: HashMap<(u32, [u32; 22]), u32> = HashMap::new();
        let mut pieces: HashMap<Option<u32>, (usize, Affine2)> = HashMap::new();
        let mut corners = vec![0; 3 * mesh.max_face_triangles];
        for (number, face) in mesh.faces.iter().enumerate().filter(|(_, face)| face.num_indices >= 3) {
            let material = mesh.face_material.get(number).and_then(|&slot| node.materials.get(slot as usize));
            let id = material.map(|material| material.element.typed_id);
            if !pieces.contains_key(&id) {
                pieces.insert(id, self.add_piece(node, mesh, material.map(|material| &**material), pieces.len())?);
            }
            let (part, uv_transform) = pieces[&id];
            let count = ufbx::triangulate_face(&mut corners, mesh, *face) as usize;
            for &[a, b, c] in &corners.as_chunks().0[..count] {
                let mut mirrored = false;
                let [a, b, c] = [a, b, c].map(|corner| {
                    let point = mesh.vertex_indices[corner as usize];
                    let (transform, skin) = pose(node, mesh, point as usize);
                    let mut vertex = corner_vertex(mesh, corner as usize);
                    vertex.transform(&transform);
                    vertex.uv = uv_transform.transform_point2(vertex.uv);
                    mirrored = transform.determinant() < 0.0;
                    *welded.entry((point, bytemuck::cast(vertex))).or_insert_with(|| {
                        self.model.vertices.push(vertex);
                        self.model.skin.push(skin);
                        self.model.vertices.len() as u32 - 1
                    })
                });
                self.model.parts[part].triangles.push(if mirrored { [a, c, b] } else { [a, b, c] });
            }
        }
        if !mesh.blend_deformers.is_empty() {
            let mut vertices_of = vec![Vec::new(); mesh.num_vertices];
            welded.iter().for_each(|((point, _), vertex)| vertices_of[*point as usize].push(*vertex));
            self.add_morphs(node, mesh, &vertices_of);
        }
        Ok(())
    }

    /// `vertices_of` has the model's vertices that each of the mesh's points became.
    fn add_morphs(&mut self, node: &ufbx::Node, mesh: &ufbx::Mesh, vertices_of: &[Vec<u32>]) {
        for channel in mesh.blend_deformers.iter().flat_map(|deformer| &deformer.channels) {
            let Some(shape) = &channel.target_shape else { continue };
            // Maya puts the deformer's name first.
            let mut morph = Morph::named(channel.element.name.rsplit('.').next().unwrap_or_default().to_owned());
            for (&point, offset) in shape.offset_vertices.iter().zip(shape.position_offsets.iter()) {
                let Some(vertices) = vertices_of.get(point as usize) else { continue };
                self.morph_offsets += vertices.len().max(1);
                if self.morph_offsets > MOST_MORPH_OFFSETS {
                    return self.model.note(MORPHS_NOTE);
                }
                let offset = sound_vector(pose(node, mesh, point as usize).0.transform_vector3(point_of(*offset)));
                morph.positions.extend(vertices.iter().map(|vertex| (*vertex, offset)));
            }
            self.model.rig.morphs.push(morph);
        }
    }

    /// Returns the piece's index, and how its base map is laid on the UVs.
    fn add_piece(
        &mut self,
        node: &ufbx::Node,
        mesh: &ufbx::Mesh,
        material: Option<&ufbx::Material>,
        submesh: usize,
    ) -> Result<(usize, Affine2), String> {
        if self.model.parts.len() >= MOST_PIECES {
            return Err(format!("the model is over the limit of {MOST_PIECES} meshes. Join some of them."));
        }
        let (mut part, uv_transform) = self.materials.part(material, &mut self.model);
        let id = material.map(|material| material.element.typed_id);
        let geometry_name = mesh.element.name.to_string();
        part.mesh_name =
            if node.element.name.is_empty() { geometry_name.clone() } else { node.element.name.to_string() };
        if !node.visible {
            part.hidden = Some(format!("the file hides the object `{}`", part.mesh_name));
        }
        let object = node.element.typed_id as usize;
        part.piece = Some(Piece { object, submesh, material: id, geometry_name, is_first: self.seen.insert(id) });
        self.model.parts.push(part);
        Ok((self.model.parts.len() - 1, uv_transform))
    }
}

fn corner_vertex(mesh: &ufbx::Mesh, corner: usize) -> Vertex {
    let uv = |set: &ufbx::VertexVec2| set.exists.then(|| Vec2::new(set[corner].x as f32, 1.0 - set[corner].y as f32));
    let mut vertex = Vertex::at(point_of(mesh.vertex_position[corner]));
    if mesh.vertex_normal.exists {
        vertex.normal = point_of(mesh.vertex_normal[corner]);
    }
    if mesh.vertex_color.exists {
        vertex.color = vector(mesh.vertex_color[corner]).into();
    }
    vertex.uv = uv(&mesh.vertex_uv).unwrap_or_default();
    // The second set holds data as often as coordinates, so its v is left as it is.
    vertex.uv2 =
        mesh.uv_sets.get(1).and_then(|set| uv(&set.vertex_uv)).map_or(vertex.uv, |uv| Vec2::new(uv.x, 1.0 - uv.y));
    vertex
}

/// A point's rest-pose matrix and its four heaviest bones.
fn pose(node: &ufbx::Node, mesh: &ufbx::Mesh, point: usize) -> (Mat4, [(u32, f32); 4]) {
    let mut bones = [(node.element.typed_id, 1.0), (0, 0.0), (0, 0.0), (0, 0.0)];
    let Some((skin, weighted)) = mesh.skin_deformers.first().and_then(|skin| Some((skin, skin.vertices.get(point)?)))
    else {
        return (matrix(&node.geometry_to_world), bones);
    };
    for (bone, weight) in bones
        .iter_mut()
        .zip(skin.weights.iter().skip(weighted.weight_begin as usize).take(weighted.num_weights as usize))
    {
        let node = skin.clusters.get(weight.cluster_index as usize).and_then(|cluster| cluster.bone_node.as_ref());
        *bone = (node.map_or(u32::MAX, |node| node.element.typed_id), weight.weight as f32);
    }
    (matrix(&ufbx::get_skin_vertex_matrix(skin, point, &node.geometry_to_world)), bones)
}

pub fn point_of(value: ufbx::Vec3) -> Vec3 {
    Vec3::new(value.x as f32, value.y as f32, value.z as f32)
}

pub fn vector(value: ufbx::Vec4) -> Vec4 {
    Vec4::new(value.x as f32, value.y as f32, value.z as f32, value.w as f32)
}

pub fn matrix(m: &ufbx::Matrix) -> Mat4 {
    let columns =
        [m.m00, m.m10, m.m20, 0.0, m.m01, m.m11, m.m21, 0.0, m.m02, m.m12, m.m22, 0.0, m.m03, m.m13, m.m23, 1.0];
    Mat4::from_cols_array(&columns.map(|number| number as f32))
}

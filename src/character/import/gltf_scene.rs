//! glTF, GLB and VRM: walks the scene and bakes each mesh's rest pose into world space.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use glam::{Mat3, Mat4, Quat, Vec2, Vec3};
use gltf::json::mesh::{Mode, Primitive, Semantic};
use gltf::json::validation::Checked::Valid;
use gltf::json::{Node, Root};

use super::gltf_data::{Data, damaged, inline_bytes, percent_decoded};
use super::gltf_material::{Mapping, Materials};
use super::gltf_morphs::Morphs;
use super::vrm_expressions::Targets;
use super::{Bone, Imported, ImportedPart, LINES_NOTE, Link, clip, gltf_bind_pose, gltf_json, vrm};
use crate::character::files::Folder;
use crate::character::rig::{rotation_of, sound_rotation};
use crate::character::{AlphaMode, Vertex};

type Chunk<'a> = Cow<'a, [u8]>;

/// The file's JSON, and the buffer that a GLB has after it.
pub fn chunks(bytes: &[u8]) -> Result<(Chunk<'_>, Option<Chunk<'_>>), String> {
    if !bytes.starts_with(b"glTF") {
        return Ok((bytes.into(), None));
    }
    if bytes.get(8..12).is_none_or(|length| length[0] < 20 && length[1..] == [0; 3]) {
        return Err(damaged("it is cut short"));
    }
    let glb = gltf::Glb::from_slice(bytes).map_err(|error| damaged(&error.to_string()))?;
    Ok((glb.json, glb.bin))
}

pub fn read(bytes: &[u8], folder: &Folder) -> Result<Imported, String> {
    let (text, blob) = chunks(bytes)?;
    let (json, mut root) = gltf_json::parse(&text)?;
    let mut model =
        Imported { format: "glTF 2.0".to_owned(), licence: root.asset.copyright.clone(), ..Imported::default() };
    let data = Data::load(&mut root, blob.as_deref(), folder, &mut model)?;
    let root = data.root;
    let materials = Materials { json: &json, images: images(&data, &mut model)? };
    let mut placed = place_nodes(root, &mut model);
    if gltf_bind_pose::is_wanted(&json) {
        gltf_bind_pose::enter(&data, &mut placed, &mut model)?;
    }
    let (mut parts, mut morphs) = (BTreeMap::new(), Morphs::default());
    for (node_index, node) in root.nodes.iter().enumerate() {
        let (Some(world), Some(mesh)) = (placed[node_index], node.mesh.and_then(|mesh| root.get(mesh))) else {
            continue;
        };
        let joints = joint_matrices(&data, node, &placed)?;
        let pose = Pose {
            world,
            node: node_index as u32,
            joints,
            morphs: node.weights.as_deref().or(mesh.weights.as_deref()).unwrap_or_default(),
        };
        morphs.begin_node(node_index, node, mesh, &mut model);
        for primitive in &mesh.primitives {
            let material = primitive.material.map(|material| material.value());
            let (part, mapping) = parts.entry(material).or_insert_with(|| {
                let (mut part, mapping) = materials.part(material);
                part.material.number = material;
                model.parts.push(part);
                (model.parts.len() - 1, mapping)
            });
            // A material on several meshes is not named by any one of them.
            let mesh_name = node.name.as_deref().or(mesh.name.as_deref()).unwrap_or_default();
            let own = &mut model.parts[*part];
            if own.triangles.is_empty() && mesh.primitives.len() == 1 {
                mesh_name.clone_into(&mut own.mesh_name);
            } else if own.mesh_name != mesh_name {
                own.mesh_name.clear();
            }
            let sources = add_primitive(&mut model, &data, primitive, &pose, *part, mapping)?;
            morphs.add_primitive(&data, primitive, &sources, &mut model);
        }
    }
    // In the order of the file's materials, which is the order that they are meant to be drawn in.
    let mut unordered: Vec<_> = model.parts.drain(..).map(Some).collect();
    model.parts = parts.values().filter_map(|(part, _)| unordered[*part].take()).collect();
    keep_cores_unless_ordered(&mut model.parts);
    model.rig.animations = clip::gltf_names(&json);
    let uv_transforms = parts.values().map(|(_, mapping)| mapping.transform).collect();
    vrm::read(&json, &placed, &Targets { morphs, uv_transforms }, &mut model);
    Ok(model)
}

/// A solid core sorts better than the order of drawing can, unless the author chose that order.
fn keep_cores_unless_ordered(parts: &mut [ImportedPart]) {
    let blended = parts.iter().filter(|part| part.material.alpha == AlphaMode::Blend);
    let queues: BTreeSet<i32> = blended.map(|part| part.material.queue).collect();
    if queues.len() < 2 {
        parts.iter_mut().for_each(|part| part.material.has_solid_core = true);
    }
}

fn images(data: &Data, model: &mut Imported) -> Result<Vec<Option<Link>>, String> {
    // Any number of images can name one view, and each gets a copy.
    let views = data.root.images.iter().filter_map(|image| data.view(image.buffer_view?).ok());
    if views.map(|(bytes, _)| bytes.len() as u64).sum::<u64>() > 1 << 30 {
        return Err("its images are over the limit of 1 GB. Scale them down.".to_owned());
    }
    let mut links = Vec::new();
    for (number, image) in data.root.images.iter().enumerate() {
        let bytes = match (image.buffer_view, image.uri.as_deref()) {
            (Some(view), _) => Some(data.view(view)?.0.to_vec()),
            (None, uri) => uri.and_then(inline_bytes).transpose()?,
        };
        let embed = |bytes| {
            model.embedded.push(bytes);
            Link::Embedded {
                index: model.embedded.len() - 1,
                name: image.name.clone().unwrap_or_else(|| format!("image {number}")),
            }
        };
        links.push(bytes.map(embed).or_else(|| image.uri.as_deref().map(|uri| Link::Written(percent_decoded(uri)))));
    }
    Ok(links)
}

pub fn local_matrix(node: &Node) -> Mat4 {
    if let Some(matrix) = &node.matrix {
        return Mat4::from_cols_array(matrix);
    }
    let rotation = node.rotation.map_or(Quat::IDENTITY, |rotation| sound_rotation(rotation.0));
    Mat4::from_scale_rotation_translation(
        node.scale.unwrap_or([1.0; 3]).into(),
        rotation,
        node.translation.unwrap_or_default().into(),
    )
}

/// The world matrix of each node in the scene. Every node becomes a bone, so that a rigid child of the head follows it.
pub fn place_nodes(root: &Root, model: &mut Imported) -> Vec<Option<Mat4>> {
    let bone = |node: &Node| Bone {
        name: node.name.clone().unwrap_or_default(),
        parent: None,
        position: Vec3::ZERO,
        rotation: Quat::IDENTITY,
    };
    model.bones = root.nodes.iter().map(bone).collect();
    let children = |node: &Node| node.children.iter().flatten().map(|child| child.value()).collect::<Vec<_>>();
    let tops: Vec<usize> = match root.scenes.get(root.scene.map_or(0, |scene| scene.value())) {
        Some(scene) => scene.nodes.iter().map(|node| node.value()).collect(),
        None => {
            let below: std::collections::HashSet<usize> = root.nodes.iter().flat_map(children).collect();
            (0..root.nodes.len()).filter(|node| !below.contains(node)).collect()
        }
    };
    let mut placed = vec![None; root.nodes.len()];
    let mut pending: Vec<_> = tops.into_iter().map(|node| (node, None, Mat4::IDENTITY)).collect();
    while let Some((index, parent, above)) = pending.pop() {
        let Some(node) = root.nodes.get(index).filter(|_| placed[index].is_none()) else { continue };
        let world = above * local_matrix(node);
        placed[index] = Some(world);
        model.bones[index].parent = parent;
        model.bones[index].position = world.w_axis.truncate();
        model.bones[index].rotation = rotation_of(&world);
        pending.extend(children(node).into_iter().map(|child| (child, Some(index), world)));
    }
    placed
}

struct Pose<'a> {
    world: Mat4,
    node: u32,
    /// Each joint's node and skinning matrix.
    joints: Vec<(u32, Mat4)>,
    morphs: &'a [f32],
}

fn joint_matrices(data: &Data, node: &Node, placed: &[Option<Mat4>]) -> Result<Vec<(u32, Mat4)>, String> {
    let Some(skin) = node.skin.and_then(|skin| data.root.get(skin)) else { return Ok(Vec::new()) };
    let inverse_binds =
        skin.inverse_bind_matrices.map(|accessor| data.floats::<16>(accessor, 0.0)).transpose()?.unwrap_or_default();
    let matrix = |joint: usize, node: usize| {
        Some((*placed.get(node)?)? * inverse_binds.get(joint).map_or(Mat4::IDENTITY, Mat4::from_cols_array))
    };
    Ok(skin
        .joints
        .iter()
        .enumerate()
        .map(|(joint, node)| (node.value() as u32, matrix(joint, node.value()).unwrap_or_default()))
        .collect())
}

/// Returns, for each vertex that it adds, its number in the primitive and the matrix that placed it.
fn add_primitive(
    model: &mut Imported,
    data: &Data,
    primitive: &Primitive,
    pose: &Pose,
    part: usize,
    mapping: &Mapping,
) -> Result<Vec<(u32, Mat3)>, String> {
    let attribute = |semantic| primitive.attributes.get(&Valid(semantic)).copied();
    let Some(positions) = attribute(Semantic::Positions) else { return Ok(Vec::new()) };
    let Valid(mode @ (Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan)) = primitive.mode else {
        model.note(LINES_NOTE);
        return Ok(Vec::new());
    };
    model.make_room(
        data.count(positions),
        data.count(primitive.indices.unwrap_or(positions)) / if mode == Mode::Triangles { 3 } else { 1 },
    )?;
    let read = |semantic, fill| attribute(semantic).map_or(Ok(Vec::new()), |accessor| data.floats::<4>(accessor, fill));
    let mut vertices: Vec<Vertex> =
        data.floats(positions, 0.0)?.into_iter().map(|position| Vertex::at(position.into())).collect();
    vertices
        .iter_mut()
        .zip(read(Semantic::Normals, 0.0)?)
        .for_each(|(vertex, normal)| vertex.normal = Vec3::from_slice(&normal));
    vertices.iter_mut().zip(read(Semantic::Tangents, 1.0)?).for_each(|(vertex, tangent)| vertex.tangent = tangent);
    vertices.iter_mut().zip(read(Semantic::Colors(0), 1.0)?).for_each(|(vertex, color)| vertex.color = color);
    vertices
        .iter_mut()
        .zip(read(Semantic::TexCoords(0), 0.0)?)
        .for_each(|(vertex, uv)| [vertex.uv, vertex.uv2] = [Vec2::from_slice(&uv); 2]);
    vertices
        .iter_mut()
        .zip(read(Semantic::TexCoords(1), 0.0)?)
        .for_each(|(vertex, uv)| vertex.uv2 = Vec2::from_slice(&uv));
    for (target, &weight) in primitive.targets.iter().flatten().zip(pose.morphs).filter(|(_, weight)| **weight != 0.0) {
        let shifts = |accessor: Option<_>| accessor.map_or(Ok(Vec::new()), |accessor| data.floats::<3>(accessor, 0.0));
        vertices
            .iter_mut()
            .zip(shifts(target.positions)?)
            .for_each(|(vertex, shift)| vertex.position += weight * Vec3::from(shift));
        vertices
            .iter_mut()
            .zip(shifts(target.normals)?)
            .for_each(|(vertex, shift)| vertex.normal += weight * Vec3::from(shift));
    }

    let joints = attribute(Semantic::Joints(0)).map_or(Ok(Vec::new()), |accessor| data.integers::<4>(accessor))?;
    let weights = read(Semantic::Weights(0), 0.0)?;
    let mut skins = Vec::with_capacity(vertices.len());
    let (mut mirrored, mut matrices, mut sources) = (false, Vec::new(), Vec::new());
    for (number, vertex) in vertices.iter_mut().enumerate() {
        let (mut skin, mut blended, mut total) = ([(0, 0.0); 4], Mat4::ZERO, 0.0);
        for (slot, (&joint, &weight)) in
            joints.get(number).into_iter().flatten().zip(weights.get(number).into_iter().flatten()).enumerate()
        {
            if let Some((node, matrix)) = pose.joints.get(joint as usize).filter(|_| weight > 0.0) {
                (skin[slot], blended, total) = ((*node, weight), blended + *matrix * weight, total + weight);
            }
        }
        let matrix = if total > 0.0 { blended * total.recip() } else { pose.world };
        skins.push(if total > 0.0 { skin } else { [(pose.node, 1.0), (0, 0.0), (0, 0.0), (0, 0.0)] });
        mirrored = matrix.determinant() < 0.0;
        vertex.transform(&matrix);
        if primitive.targets.is_some() {
            matrices.push(Mat3::from_mat4(matrix));
        }
        let first_set = vertex.uv;
        vertex.uv = mapping.transform.transform_point2(if mapping.second_set { vertex.uv2 } else { first_set });
        if let Some(transform) = mapping.emission {
            vertex.uv2 = transform.transform_point2(first_set);
        }
    }

    let indices = primitive.indices.map_or_else(
        || Ok((0..vertices.len() as u32).collect()),
        |accessor| data.integers::<1>(accessor).map(Vec::into_flattened),
    )?;
    let triangles: Vec<[u32; 3]> = match mode {
        Mode::TriangleStrip => indices
            .windows(3)
            .enumerate()
            .map(|(number, strip)| [strip[0], strip[1 + number % 2], strip[2 - number % 2]])
            .collect(),
        Mode::TriangleFan => indices.windows(2).skip(1).map(|pair| [pair[0], pair[1], indices[0]]).collect(),
        _ => indices.as_chunks().0.to_vec(),
    };
    // Only the vertices in use are kept: VRM primitives often share one large buffer. Without normals, glTF asks for flat faces.
    let flat = attribute(Semantic::Normals).is_none();
    model.make_room(if flat { 3 * triangles.len() } else { 0 }, 0)?;
    let mut kept = vec![u32::MAX; vertices.len()];
    for [a, b, c] in triangles {
        let triangle = if mirrored { [a, c, b] } else { [a, b, c] }.map(|index| {
            let Some(place) = kept.get_mut(index as usize) else { return u32::MAX };
            if flat || *place == u32::MAX {
                *place = model.vertices.len() as u32;
                model.vertices.push(vertices[index as usize]);
                model.skin.push(skins[index as usize]);
                sources.extend(matrices.get(index as usize).map(|matrix| (index, *matrix)));
            }
            *place
        });
        model.parts[part].triangles.push(triangle);
    }
    Ok(sources)
}

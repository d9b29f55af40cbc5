//! Animations of nodes, as glTF, VRMA and FBX files hold them.

use std::collections::BTreeMap;
use std::path::Path;

use glam::{Mat4, Quat, Vec3, Vec4};
use gltf::json::Index;
use serde_json::Value;

use super::gltf_data::{Data, damaged};
use super::gltf_material::index;
use super::gltf_morphs::target_names;
use super::vrm::{self, list};
use super::{Imported, fbx, gltf_json, gltf_scene, vrm_expressions};
use crate::character::Bone;
use crate::character::files::{Folder, Store};
use crate::character::rig::{parents_first, sound_vector};
use crate::util::names;

pub const MOST_KEYS: usize = 20_000_000;

pub struct Clip {
    /// The file's nodes at rest.
    pub bones: Vec<Bone>,
    /// The nodes, each after its parent.
    pub order: Vec<usize>,
    pub nodes: Vec<Node>,
    /// The nodes that a VRM or VRMA file names, by VRM 1.0's names.
    pub humanoid: BTreeMap<String, usize>,
    /// The weight is a curve's x.
    pub morphs: Vec<(String, Curve)>,
    /// Where a VRMA looks, as a turn away from the head's front.
    pub gaze: Option<Curve>,
}

#[derive(Clone)]
pub struct Node {
    /// From its space to its parent's.
    pub rest: Mat4,
    pub translation: Option<Curve>,
    pub rotation: Option<Curve>,
    pub scale: Option<Curve>,
}

/// It has at least one key, and its times never fall.
#[derive(Clone)]
pub struct Curve {
    times: Vec<f32>,
    /// For a cubic curve, three a key: the slope in, the value and the slope out.
    values: Vec<Vec4>,
    interpolation: Interpolation,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Interpolation {
    Step,
    Linear,
    Cubic,
}

impl Curve {
    /// None if the keys are damaged.
    pub fn new(times: Vec<f32>, values: Vec<Vec4>, interpolation: Interpolation) -> Option<Self> {
        let per_key = if interpolation == Interpolation::Cubic { 3 } else { 1 };
        let is_whole = !times.is_empty() && values.len() == per_key * times.len() && times.is_sorted();
        let is_finite = times.iter().all(|time| time.abs() < 1e7)
            && values.iter().all(|value| value.abs().cmplt(Vec4::splat(1e9)).all());
        if is_whole && is_finite { Some(Self { times, values, interpolation }) } else { None }
    }

    pub fn end(&self) -> f32 {
        self.times[self.times.len() - 1]
    }

    pub fn is_zero(&self) -> bool {
        self.values.iter().all(|value| *value == Vec4::ZERO)
    }

    /// The keys on either side of a time, and how far it is from the first to the second.
    fn around(&self, time: f32) -> (usize, usize, f32) {
        let after = self.times.partition_point(|key| *key <= time);
        if after == 0 || after == self.times.len() || self.interpolation == Interpolation::Step {
            return (after.saturating_sub(1), after.saturating_sub(1), 0.0);
        }
        (after - 1, after, (time - self.times[after - 1]) / (self.times[after] - self.times[after - 1]))
    }

    pub fn at(&self, time: f32) -> Vec4 {
        let (before, after, t) = self.around(time);
        if self.interpolation != Interpolation::Cubic {
            return self.values[before].lerp(self.values[after], t);
        }
        let span = self.times[after] - self.times[before];
        let [from, leaving] = [self.values[3 * before + 1], span * self.values[3 * before + 2]];
        let [arriving, to] = [span * self.values[3 * after], self.values[3 * after + 1]];
        from.lerp(to, t * t * (3.0 - 2.0 * t)) + leaving * t * (1.0 - t) * (1.0 - t) - arriving * t * t * (1.0 - t)
    }

    pub fn rotation_at(&self, time: f32) -> Quat {
        let turn = |value: Vec4| value.try_normalize().map_or(Quat::IDENTITY, Quat::from_vec4);
        if self.interpolation == Interpolation::Cubic {
            return turn(self.at(time));
        }
        let (before, after, t) = self.around(time);
        turn(self.values[before]).slerp(turn(self.values[after]), t).normalize()
    }
}

impl Node {
    fn still(rest: Mat4) -> Self {
        Self { rest, translation: None, rotation: None, scale: None }
    }

    pub fn curves(&self) -> impl Iterator<Item = &Curve> {
        [&self.translation, &self.rotation, &self.scale].into_iter().flatten()
    }
}

/// Reads the animation of this name, or the first.
pub fn read(bytes: &[u8], path: &Path, name: Option<&str>) -> Result<Clip, String> {
    let mut clip = if bytes.starts_with(b"glTF") || bytes.trim_ascii_start().starts_with(b"{") {
        read_gltf(bytes, &Folder::around(path, Store::Disk), name)?
    } else if bytes.starts_with(b"Kaydara FBX") || bytes.starts_with(b"; FBX") {
        read_fbx(bytes, name)?
    } else {
        return Err("this is not a VMD, VPD, VRMA, glTF or FBX motion. Export it as one of those.".to_owned());
    };
    clip.order = parents_first(&mut clip.bones);
    clip.bones.iter_mut().for_each(|bone| bone.position = sound_vector(bone.position));
    clip.humanoid.retain(|_, node| *node < clip.bones.len());
    Ok(clip)
}

fn choose(names: &[&str], wanted: Option<&str>) -> Result<usize, String> {
    match wanted {
        _ if names.is_empty() => Err("the file holds no animation. Export it with one.".to_owned()),
        None => Ok(0),
        Some(wanted) => names.iter().position(|name| *name == wanted).ok_or_else(|| {
            format!("the file holds no animation `{wanted}`. {}", names::suggest(wanted, names.iter().copied()))
        }),
    }
}

pub(super) fn gltf_names(json: &Value) -> Vec<String> {
    let name = |(index, animation): (usize, &Value)| match animation["name"].as_str() {
        None | Some("") => format!("Animation {}", index + 1),
        Some(name) => name.to_owned(),
    };
    list(&json["animations"]).iter().enumerate().map(name).collect()
}

fn too_many_keys() -> String {
    format!("the animation is over the limit of {MOST_KEYS} keys. Shorten it.")
}

fn read_gltf(bytes: &[u8], folder: &Folder, name: Option<&str>) -> Result<Clip, String> {
    let (text, blob) = gltf_scene::chunks(bytes)?;
    let (json, mut root) = gltf_json::parse(&text)?;
    let mut scene = Imported::default();
    let data = Data::load(&mut root, blob.as_deref(), folder, &mut scene)?;
    gltf_scene::place_nodes(data.root, &mut scene);
    let names = gltf_names(&json);
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let animation = &json["animations"][choose(&names, name)?];
    let extension = json["extensions"].get("VRMC_vrm_animation").unwrap_or(&json["extensions"]["VRMC_vrm"]);
    let nodes = data.root.nodes.iter().map(|node| Node::still(gltf_scene::local_matrix(node))).collect();
    let mut clip = Clip {
        bones: scene.bones,
        order: Vec::new(),
        nodes,
        humanoid: vrm::humanoid(extension),
        morphs: Vec::new(),
        gaze: None,
    };
    let mut keys: usize = 0;
    for channel in list(&animation["channels"]) {
        let Some(target) = index(&channel["target"]["node"]).filter(|node| *node < clip.nodes.len()) else { continue };
        let sampler = &animation["samplers"][index(&channel["sampler"]).unwrap_or(usize::MAX)];
        let accessor =
            |field: &str| Index::new(index(&sampler[field]).and_then(|one| one.try_into().ok()).unwrap_or(u32::MAX));
        let (input, output) = (accessor("input"), accessor("output"));
        keys = keys.saturating_add(data.count(input).max(data.count(output)));
        if keys > MOST_KEYS {
            return Err(too_many_keys());
        }
        let times = data.floats::<1>(input, 0.0)?.into_flattened();
        let values: Vec<Vec4> = data.floats::<4>(output, 0.0)?.into_iter().map(Vec4::from).collect();
        let curve = |values| {
            Curve::new(times.clone(), values, interpolation(sampler))
                .ok_or_else(|| damaged("an animation's keys do not fit their times"))
        };
        match channel["target"]["path"].as_str() {
            Some("translation") => clip.nodes[target].translation = Some(curve(values)?),
            Some("rotation") => clip.nodes[target].rotation = Some(curve(values)?),
            Some("scale") => clip.nodes[target].scale = Some(curve(values)?),
            Some("weights") => {
                let node = &data.root.nodes[target];
                let names =
                    node.mesh.and_then(|mesh| data.root.get(mesh)).map_or(Vec::new(), |mesh| target_names(node, mesh));
                for (first, name) in names.iter().enumerate() {
                    clip.morphs.push((
                        name.clone(),
                        curve(values.iter().copied().skip(first).step_by(names.len()).collect())?,
                    ));
                }
            }
            _ => {}
        }
    }
    // A VRMA file keeps an expression's weight in the x of a node of its own.
    for (name, settings) in vrm_expressions::expressions(extension) {
        let curve = index(&settings["node"]).and_then(|node| clip.nodes.get_mut(node)?.translation.take());
        clip.morphs.extend(curve.map(|curve| (name.to_owned(), curve)));
    }
    if json["extensions"]["VRMC_vrm_animation"].is_object() {
        clip.gaze = index(&extension["lookAt"]["node"]).and_then(|node| clip.nodes.get(node)?.rotation.clone());
        keep_joints_only(&mut clip);
    }
    Ok(clip)
}

/// By its specification a VRMA turns only the joints that it names, and moves only the hips.
fn keep_joints_only(clip: &mut Clip) {
    let still = clip.nodes.iter().map(|node| Node::still(node.rest)).collect();
    let mut all = std::mem::replace(&mut clip.nodes, still);
    for (name, &index) in clip.humanoid.iter().filter(|(_, index)| **index < clip.bones.len()) {
        clip.nodes[index].rotation = all[index].rotation.take();
        clip.nodes[index].translation = all[index].translation.take().filter(|_| name == "hips");
    }
}

fn interpolation(sampler: &Value) -> Interpolation {
    match sampler["interpolation"].as_str() {
        Some("STEP") => Interpolation::Step,
        Some("CUBICSPLINE") => Interpolation::Cubic,
        _ => Interpolation::Linear,
    }
}

fn read_fbx(bytes: &[u8], name: Option<&str>) -> Result<Clip, String> {
    let options = ufbx::LoadOpts {
        file_format: ufbx::FileFormat::Fbx,
        ignore_geometry: true,
        ignore_embedded: true,
        ..Default::default()
    };
    let scene = fbx::load(bytes, options, "FBX")?;
    // Some exporters write an empty take before the real one.
    let takes: Vec<_> =
        scene.anim_stacks.iter().filter(|take| take.layers.iter().any(|layer| !layer.anim_props.is_empty())).collect();
    let names: Vec<&str> = takes.iter().map(|take| &*take.element.name).collect();
    let options = ufbx::BakeOpts {
        trim_start_time: true,
        temp_allocator: fbx::limited_memory(),
        result_allocator: fbx::limited_memory(),
        ..Default::default()
    };
    let baked = ufbx::bake_anim(&scene, &takes[choose(&names, name)?].anim, options).map_err(|_| too_many_keys())?;
    let nodes = scene.nodes.iter().map(|node| Node::still(fbx::matrix(&node.node_to_parent))).collect();
    let mut clip = Clip {
        bones: fbx::bones(&scene),
        order: Vec::new(),
        nodes,
        humanoid: BTreeMap::new(),
        morphs: Vec::new(),
        gaze: None,
    };
    let curve = |keys: &mut dyn Iterator<Item = (f64, Vec4)>| {
        let (times, values) = keys.map(|(time, value)| (time as f32, value)).unzip();
        Curve::new(times, values, Interpolation::Linear)
    };
    let vectors = |keys: &[ufbx::BakedVec3], scale: f32| {
        curve(&mut keys.iter().map(|key| (key.time, (scale * fbx::point_of(key.value)).extend(0.0))))
    };
    for moved in &baked.nodes {
        let Some(node) = clip.nodes.get_mut(moved.typed_id as usize) else { continue };
        let turn = |one: ufbx::Quat| Vec3::new(one.x as f32, one.y as f32, one.z as f32).extend(one.w as f32);
        node.translation = vectors(&moved.translation_keys, 1.0);
        node.rotation = curve(&mut moved.rotation_keys.iter().map(|key| (key.time, turn(key.value))));
        node.scale = vectors(&moved.scale_keys, 1.0);
    }
    for element in &baked.elements {
        for property in element.props.iter().filter(|property| property.name == "DeformPercent") {
            let name = scene.elements[element.element_id as usize].name.rsplit('.').next().unwrap_or_default();
            clip.morphs.extend(vectors(&property.keys, 0.01).map(|curve| (name.to_owned(), curve)));
        }
    }
    Ok(clip)
}

//! Small motions and skeletons, written from their formats' descriptions.

use glam::{Quat, Vec3};
use serde_json::{Value, json};

use crate::models::writers::{Gltf, Mesh};
use crate::support::Sandbox;

pub const LINEAR: [u8; 4] = [20, 20, 107, 107];

/// In MMD's own space and units.
#[derive(Default)]
pub struct Vmd {
    bones: Vec<Vec<u8>>,
    morphs: Vec<Vec<u8>>,
    cameras: Vec<Vec<u8>>,
    ik: Vec<Vec<u8>>,
}

fn name(text: &str, size: usize) -> Vec<u8> {
    let mut bytes = encoding_rs::SHIFT_JIS.encode(text).0.into_owned();
    bytes.resize(size, 0);
    bytes
}

impl Vmd {
    pub fn bone(mut self, bone: &str, frame: u32, shift: [f32; 3], turn: Quat, handles: [u8; 4]) -> Self {
        let floats = shift.into_iter().chain(turn.to_array()).flat_map(f32::to_le_bytes).collect();
        let curves = handles.map(|handle| [handle; 4]).concat().repeat(4);
        self.bones.push([name(bone, 15), frame.to_le_bytes().into(), floats, curves].concat());
        self
    }

    pub fn shift(self, bone: &str, shift: [f32; 3]) -> Self {
        self.bone(bone, 0, shift, Quat::IDENTITY, LINEAR)
    }

    pub fn turn(self, bone: &str, turn: Quat) -> Self {
        self.bone(bone, 0, [0.0; 3], turn, LINEAR)
    }

    pub fn morph(mut self, morph: &str, frame: u32, weight: f32) -> Self {
        self.morphs.push([name(morph, 15), frame.to_le_bytes().into(), weight.to_le_bytes().into()].concat());
        self
    }

    /// The camera is `distance` back from its target. Its curves are straight, but for those of the distance.
    pub fn camera(mut self, frame: u32, distance: f32, target: [f32; 3], angles: [f32; 3], handles: [u8; 4]) -> Self {
        let floats = [-distance].into_iter().chain(target).chain(angles).flat_map(f32::to_le_bytes).collect();
        let curves =
            [LINEAR, LINEAR, LINEAR, LINEAR, handles, LINEAR].map(|[x1, y1, x2, y2]| [x1, x2, y1, y2]).concat();
        let forty_degrees_in_perspective = vec![40, 0, 0, 0, 0];
        self.cameras.push([frame.to_le_bytes().into(), floats, curves, forty_degrees_in_perspective].concat());
        self
    }

    pub fn ik(mut self, bone: &str, frame: u32, is_on: bool) -> Self {
        self.ik.push([frame.to_le_bytes().into(), vec![1, 1, 0, 0, 0], name(bone, 20), vec![is_on.into()]].concat());
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        let section = |keys: &[Vec<u8>]| [(keys.len() as u32).to_le_bytes().into(), keys.concat()].concat();
        let no_light_or_shadow = vec![0; 8];
        let header = [name("Vocaloid Motion Data 0002", 30), name("試験", 20)].concat();
        [
            header,
            section(&self.bones),
            section(&self.morphs),
            section(&self.cameras),
            no_light_or_shadow,
            section(&self.ik),
        ]
        .concat()
    }
}

/// The names of the hips, the spine, the neck and the head, and then of an arm's and a leg's three joints.
/// A `*` stands for the side.
pub struct Naming(pub [&'static str; 10], pub [&'static str; 2]);

pub const VRM: Naming = Naming(
    ["hips", "spine", "neck", "head", "*UpperArm", "*LowerArm", "*Hand", "*UpperLeg", "*LowerLeg", "*Foot"],
    ["left", "right"],
);
pub const MIXAMO: Naming = Naming(
    [
        "mixamorig:Hips",
        "mixamorig:Spine",
        "mixamorig:Neck",
        "mixamorig:Head",
        "mixamorig:*Arm",
        "mixamorig:*ForeArm",
        "mixamorig:*Hand",
        "mixamorig:*UpLeg",
        "mixamorig:*Leg",
        "mixamorig:*Foot",
    ],
    ["Left", "Right"],
);
pub const BIPED: Naming = Naming(
    [
        "Bip001 Pelvis",
        "Bip001 Spine",
        "Bip001 Neck",
        "Bip001 Head",
        "Bip001 * UpperArm",
        "Bip001 * Forearm",
        "Bip001 * Hand",
        "Bip001 * Thigh",
        "Bip001 * Calf",
        "Bip001 * Foot",
    ],
    ["L", "R"],
);
pub const UNITY: Naming = Naming(
    ["Hips", "Spine", "Neck", "Head", "UpperArm_*", "LowerArm_*", "Hand_*", "UpperLeg_*", "LowerLeg_*", "Foot_*"],
    ["L", "R"],
);

pub const UPPER_ARM: usize = 4;
pub const HAND: usize = 6;
pub const KNEE: usize = 8;
pub const FOOT: usize = 9;

impl Naming {
    pub fn left(&self, joint: usize) -> String {
        self.0[joint].replace('*', self.1[0])
    }

    /// A person whose legs begin at `0.86 * scale`, which is MMD's usual 10.75 units at a scale of 1. Each arm is
    /// `0.5 * scale` long, and rests `droop` radians below level. Every node has a turn of its own, as in real files.
    pub fn person(&self, scale: f32, droop: f32) -> Gltf {
        let mut gltf = Gltf::of(&Mesh::card([0.0, 0.8 * scale, 0.0], [0.3 * scale, 1.6 * scale]), json!({}));
        let trunk = [0.9, 1.0, 1.4, 1.5].map(|height| Vec3::Y * height);
        let mut joints: Vec<_> =
            (0..4_usize).map(|joint| (self.left(joint), joint.checked_sub(1), trunk[joint])).collect();
        for (word, sign) in self.1.into_iter().zip([1.0, -1.0]) {
            let arm =
                [0.0, 0.25, 0.5].map(|reach| Vec3::new(0.15 + reach * droop.cos(), 1.35 - reach * droop.sin(), 0.0));
            let leg = [Vec3::new(0.1, 0.86, 0.0), Vec3::new(0.1, 0.48, 0.02), Vec3::new(0.1, 0.1, 0.0)];
            for (number, place) in arm.into_iter().chain(leg).enumerate() {
                let parent = [Some(1), None, None, Some(0), None, None][number].or(Some(joints.len() - 1));
                joints.push((self.0[4 + number].replace('*', word), parent, place * Vec3::new(sign, 1.0, 1.0)));
            }
        }
        let turn_of = |joint: usize| Quat::from_scaled_axis(Vec3::new(0.3, -0.2, 0.5) * joint as f32);
        for (joint, (name, parent, place)) in joints.iter().enumerate() {
            let (above, back) =
                parent.map_or((Vec3::ZERO, Quat::IDENTITY), |parent| (joints[parent].2, turn_of(parent).inverse()));
            let children: Vec<usize> =
                (0..joints.len()).filter(|child| joints[*child].1 == Some(joint)).map(|child| child + 1).collect();
            let (translation, rotation) =
                ((back * (*place - above) * scale).to_array(), (back * turn_of(joint)).to_array());
            let node = json!({ "name": name, "translation": translation, "rotation": rotation, "children": children });
            gltf.json["nodes"].as_array_mut().unwrap().push(node);
        }
        gltf.json["scenes"][0]["nodes"] = json!([0, 1]);
        gltf
    }
}

pub fn node_named(gltf: &Gltf, name: &str) -> usize {
    gltf.json["nodes"].as_array().unwrap().iter().position(|node| node["name"] == name).unwrap()
}

/// Gives a file of [`VRM`]'s names this extension, with its joints.
pub fn name_joints(gltf: &mut Gltf, extension: &str) {
    let nodes = gltf.json["nodes"].as_array().unwrap().iter().enumerate().take(17).skip(1);
    let joints: Value =
        nodes.map(|(index, node)| (node["name"].as_str().unwrap().to_owned(), json!({ "node": index }))).collect();
    gltf.json["extensions"][extension] =
        json!({ "specVersion": "1.0", "meta": {}, "humanoid": { "humanBones": joints } });
}

/// Adds a channel whose keys are a second apart.
pub fn animate(gltf: &mut Gltf, node: usize, path: &str, interpolation: &str, values: &[f32]) {
    let (kind, width) = match path {
        "rotation" => ("VEC4", 4),
        "weights" => ("SCALAR", 1),
        _ => ("VEC3", 3),
    };
    let keys = values.len() / width / if interpolation == "CUBICSPLINE" { 3 } else { 1 };
    let input = gltf.numbers("SCALAR", 1, &(0..keys).map(|key| key as f32).collect::<Vec<_>>());
    let sampler =
        json!({ "input": input, "output": gltf.numbers(kind, width, values), "interpolation": interpolation });
    if gltf.json["animations"].is_null() {
        gltf.json["animations"] = json!([{ "name": "Move", "samplers": [], "channels": [] }]);
    }
    let animation = &mut gltf.json["animations"][0];
    let channel =
        json!({ "sampler": animation["samplers"].as_array().unwrap().len(), "target": { "node": node, "path": path } });
    animation["samplers"].as_array_mut().unwrap().push(sampler);
    animation["channels"].as_array_mut().unwrap().push(channel);
}

/// The output of `celgraph pose`.
pub struct Posed(pub Value);

impl Posed {
    #[track_caller]
    pub fn of(sandbox: &Sandbox, arguments: &str) -> Self {
        Self(sandbox.run(&format!("pose --json {arguments}").split(' ').collect::<Vec<_>>()).succeeds().json())
    }

    #[track_caller]
    pub fn at(&self, bone: &str) -> Vec3 {
        serde_json::from_value::<[f32; 3]>(self.0["bones"][bone].clone())
            .unwrap_or_else(|_| panic!("no bone {bone}"))
            .into()
    }

    #[track_caller]
    pub fn assert_at(&self, bone: &str, expected: Vec3, metres: f32) {
        assert!(self.at(bone).distance(expected) < metres, "{bone} is at {}, not {expected}", self.at(bone));
    }
}

//! What follows a PMX's bones: morphs, rigid bodies and joints. All of it is in MMD's own space and units.

use crate::models::writers::Pmx;

#[derive(Default)]
pub struct PmxTail {
    morphs: Vec<Vec<u8>>,
    bodies: Vec<Vec<u8>>,
    joints: Vec<Vec<u8>>,
}

fn floats(numbers: &[f32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

/// A name, and no English one.
fn names(name: &str) -> Vec<u8> {
    let bytes: Vec<u8> = name.encode_utf16().flat_map(u16::to_le_bytes).collect();
    [&(bytes.len() as u32).to_le_bytes(), &bytes[..], &[0; 4]].concat()
}

impl PmxTail {
    fn morph(mut self, name: &str, kind: u8, offset: &[Vec<u8>]) -> Self {
        self.morphs.push([names(name), vec![4, kind, 1, 0, 0, 0], offset.concat()].concat());
        self
    }

    /// Material -1 is all of them. Only the diffuse colour changes.
    pub fn material_morph(self, name: &str, material: i16, adds: bool, diffuse: [f32; 4]) -> Self {
        let unchanged = floats(&[f32::from(!adds); 24]);
        self.morph(name, 8, &[material.to_le_bytes().into(), vec![adds.into()], floats(&diffuse), unchanged])
    }

    pub fn group_morph(self, name: &str, member: i16, share: f32) -> Self {
        self.morph(name, 0, &[member.to_le_bytes().into(), floats(&[share])])
    }

    /// A ball that collides with all others. Mode 0 follows its bone, 1 moves it, and 2 only turns it.
    pub fn ball(mut self, bone: i16, mode: u8, place: [f32; 3], radius: f32) -> Self {
        let (shape, mass_and_damping) = ([radius, 0.0, 0.0], [1.0, 0.999, 0.999, 0.0, 0.0]);
        let numbers = floats(&[&shape[..], &place, &[0.0; 3], &mass_and_damping].concat());
        self.bodies
            .push([names("ball"), bone.to_le_bytes().into(), vec![0, 0xff, 0xff, 0], numbers, vec![mode]].concat());
        self
    }

    /// A hinge about the Z of a frame that has these angles. It turns up to `limit` radians either way.
    pub fn hinge(mut self, bodies: [i16; 2], place: [f32; 3], angles: [f32; 3], limit: f32) -> Self {
        let numbers = [place, angles, [0.0; 3], [0.0; 3], [0.0, 0.0, -limit], [0.0, 0.0, limit], [0.0; 3], [0.0; 3]];
        let bodies = bodies.map(i16::to_le_bytes).concat();
        self.joints.push([names("hinge"), vec![0], bodies, floats(numbers.as_flattened())].concat());
        self
    }

    pub fn after(&self, model: &Pmx) -> Vec<u8> {
        let section = |items: &[Vec<u8>]| [(items.len() as u32).to_le_bytes().into(), items.concat()].concat();
        let mut bytes = model.bytes();
        bytes.truncate(bytes.len() - 16);
        [bytes, section(&self.morphs), section(&[]), section(&self.bodies), section(&self.joints)].concat()
    }
}

//! A PMX file's bones and morphs.

use glam::{Quat, Vec2, Vec3, Vec4};

use super::mmd::Reader;
use super::pmx::Layout;
use super::{BODIES_NOTE, Bone, Imported, MORPHS_NOTE};
use crate::character::rig::{Append, Ik, MaterialChange, MmdBone, MmdChange, Morph, sound_rotation, sound_vector};

const TAIL_IS_BONE: u32 = 0x0001;
const HAS_IK: u32 = 0x0020;
const APPEND_IS_LOCAL: u32 = 0x0080;
const APPENDS_TURN: u32 = 0x0100;
const APPENDS_MOVE: u32 = 0x0200;
const HAS_FIXED_AXIS: u32 = 0x0400;
const HAS_LOCAL_AXES: u32 = 0x0800;
const HAS_OUTSIDE_PARENT: u32 = 0x2000;

impl Reader<'_> {
    pub(super) fn pmx_rig(&mut self, layout: &Layout, model: &mut Imported) -> Result<(), String> {
        for _ in 0..self.count("bones", 27)? {
            let (name, english) = (self.text(layout)?, self.text(layout)?);
            let (position, parent) = (self.point()?, self.index(layout.bone)?);
            let name = if name.is_empty() { english } else { name };
            model.bones.push(Bone { name, parent, position, rotation: Quat::IDENTITY });
            model.rig.mmd.push(self.bone_settings(layout.bone)?);
        }
        // The model shows without its morphs and its physics.
        if self.pmx_morphs(layout, &mut model.rig.morphs).is_err() {
            model.note(MORPHS_NOTE);
        } else if !self.rest.is_empty() && self.pmx_physics(layout, &mut model.rig).is_err() {
            model.rig.bodies.clear();
            model.note(BODIES_NOTE);
        }
        Ok(())
    }

    fn bone_settings(&mut self, width: usize) -> Result<MmdBone, String> {
        let mut bone = MmdBone { layer: self.unsigned(4)? as i32, ..MmdBone::default() };
        let flags = self.unsigned(2)?;
        let has = |flag: u32| flags & flag != 0;
        self.take(if has(TAIL_IS_BONE) { width } else { 12 })?;
        if has(APPENDS_TURN | APPENDS_MOVE) {
            let (source, ratio) = (self.index(width)?, self.float()?);
            let [turns, moves, is_local] = [APPENDS_TURN, APPENDS_MOVE, APPEND_IS_LOCAL].map(has);
            bone.append = source.map(|source| Append { source, ratio, turns, moves, is_local });
        }
        if has(HAS_FIXED_AXIS) {
            bone.fixed_axis = Vec3::from(self.floats()?).try_normalize();
        }
        self.take(24 * usize::from(has(HAS_LOCAL_AXES)) + 4 * usize::from(has(HAS_OUTSIDE_PARENT)))?;
        if has(HAS_IK) {
            let (end, iterations, step) = (self.index(width)?, self.unsigned(4)?, self.float()?);
            let mut links = Vec::new();
            for _ in 0..self.count("bones", width + 1)? {
                let (link, is_limited) = (self.index(width)?, self.byte()? != 0);
                let limits = if is_limited { Some([self.floats()?, self.floats()?].map(Vec3::from)) } else { None };
                links.extend(link.map(|link| (link, limits)));
            }
            bone.ik = end.map(|end| Ik { end, iterations, step, links });
        }
        Ok(bone)
    }

    fn pmx_morphs(&mut self, layout: &Layout, morphs: &mut Vec<Morph>) -> Result<(), String> {
        if [layout.material, layout.morph, layout.body].iter().any(|width| ![1, 2, 4].contains(width)) {
            return Err(self.damaged());
        }
        for _ in 0..self.count("morphs", 14)? {
            let (name, english) = (self.text(layout)?, self.text(layout)?);
            let mut morph = Morph::named(if name.is_empty() { english } else { name });
            let kind = self.take(2)?[1];
            for _ in 0..self.count("morphs", 5)? {
                self.morph_offset(layout, kind, &mut morph)?;
            }
            morphs.push(morph);
        }
        Ok(())
    }

    fn material_change(&mut self) -> Result<MmdChange, String> {
        let change = MmdChange {
            diffuse: self.floats()?.into(),
            specular: self.floats()?.into(),
            ambient: self.floats()?.into(),
            edge_color: self.floats()?.into(),
            edge_size: self.float()?,
            texture_tint: Vec4::from(self.floats()?).truncate(),
            sphere_tint: Vec4::from(self.floats()?).truncate(),
        };
        let _toon_tint = self.floats::<4>()?;
        Ok(change)
    }

    fn morph_offset(&mut self, layout: &Layout, kind: u8, morph: &mut Morph) -> Result<(), String> {
        match kind {
            0 => {
                let (member, share) = (self.index(layout.morph)?, self.float()?);
                morph.members.extend(member.map(|member| (member, share)));
            }
            1 => morph.positions.push((self.unsigned(layout.vertex)?, sound_vector(self.point()?))),
            2 => {
                let bone = self.index(layout.bone)?;
                let (shift, turn) = (sound_vector(self.floats()?.into()), sound_rotation(self.floats()?));
                morph.bones.extend(bone.map(|bone| (bone, shift, turn)));
            }
            3 => {
                let (vertex, [u, v, _, _]) = (self.unsigned(layout.vertex)?, self.floats()?);
                morph.uvs.push((vertex, sound_vector(Vec2::new(u, v).extend(0.0)).truncate()));
            }
            8 => {
                let (material, adds) = (self.index(layout.material)?, self.byte()? != 0);
                let values = self.material_change()?;
                let change = if adds { MaterialChange::Add(values) } else { MaterialChange::Multiply(values) };
                morph.materials.push((material, change));
            }
            // Morphs of extra UVs, flips and impulses.
            4..=7 => _ = self.take(layout.vertex + 16)?,
            9 => _ = self.take(layout.morph + 4)?,
            10 => _ = self.take(layout.body + 25)?,
            _ => return Err(self.damaged()),
        }
        Ok(())
    }
}

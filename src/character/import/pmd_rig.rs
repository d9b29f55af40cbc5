//! A PMD file's bones, IK chains and morphs.

use glam::{Quat, Vec3};

use super::mmd::Reader;
use super::pmd::NAME_SIZE;
use super::{Bone, Imported};
use crate::character::Rig;
use crate::character::rig::{Append, FROM_MMD, Ik, MmdBone, Morph, sound_vector};

/// Kinds of bone.
const TURNED_BY_ANOTHER: u8 = 5;
const TWIST: u8 = 8;
const SHARES_A_TURN: u8 = 9;

impl Reader<'_> {
    pub(super) fn pmd_bones(&mut self, model: &mut Imported) -> Result<(), String> {
        let mut twists = Vec::new();
        for index in 0..self.counted("bones", 2, 39)? {
            let (name, parent) = (self.fixed_text(NAME_SIZE)?, self.index(2)?);
            // What the tail and the last number mean depends on the kind.
            let (tail, kind, other) = (self.index(2)?, self.byte()?, self.unsigned(2)?);
            model.bones.push(Bone { name, parent, position: self.point()?, rotation: Quat::IDENTITY });
            let turn = |source, ratio| Append { source, ratio, turns: true, moves: false, is_local: false };
            let append = match kind {
                TURNED_BY_ANOTHER => Some(turn(other as usize, 1.0)),
                SHARES_A_TURN => tail.map(|source| turn(source, f32::from(other as i16) / 100.0)),
                _ => None,
            };
            twists.extend(tail.filter(|_| kind == TWIST).map(|tail| (index, tail)));
            model.rig.mmd.push(MmdBone { layer: append.is_some().into(), append, ..MmdBone::default() });
        }
        for (bone, tail) in twists {
            let along = model.bones.get(tail).map(|tail| (tail.position - model.bones[bone].position) / FROM_MMD);
            model.rig.mmd[bone].fixed_axis = along.and_then(Vec3::try_normalize);
        }
        Ok(())
    }

    /// Returns how many morphs the file has, counting the one that only lists vertices for the others.
    pub(super) fn pmd_chains_and_morphs(&mut self, bones: &[Bone], rig: &mut Rig) -> Result<usize, String> {
        for _ in 0..self.counted("IK chains", 2, 11)? {
            let (goal, end, count) = (self.unsigned(2)? as usize, self.unsigned(2)? as usize, self.byte()?);
            let (iterations, step) = (self.unsigned(2)?, 4.0 * self.float()?);
            let mut links = Vec::new();
            for _ in 0..count {
                let link = self.unsigned(2)? as usize;
                // PMD has no limits on a link, and MMD knows a knee by its name.
                let is_knee = bones.get(link).is_some_and(|bone| bone.name.ends_with("ひざ"));
                links.push((link, if is_knee { Some(Ik::KNEE) } else { None }));
            }
            if let Some(goal) = rig.mmd.get_mut(goal) {
                goal.ik = Some(Ik { end, iterations, step, links });
            }
        }
        let (count, mut listed) = (self.counted("morphs", 2, 25)?, Vec::new());
        for _ in 0..count {
            let mut morph = Morph::named(self.fixed_text(NAME_SIZE)?);
            let (offsets, is_list) = (self.count("morphs", 16)?, self.byte()? == 0);
            for _ in 0..offsets {
                let (index, offset) = (self.unsigned(4)?, sound_vector(self.point()?));
                if is_list {
                    listed.push(index);
                } else {
                    morph.positions.extend(listed.get(index as usize).map(|vertex| (*vertex, offset)));
                }
            }
            if !is_list {
                rig.morphs.push(morph);
            }
        }
        Ok(count)
    }
}

//! The rigid bodies and joints of a PMX or a PMD.

use glam::Vec3;

use super::mmd::Reader;
use super::pmd::NAME_SIZE;
use super::pmx::Layout;
use crate::character::rig::{BodyMode, BodyShape, FROM_MMD, Joint, RigidBody};
use crate::character::{Bone, Rig};

const MOST_BODIES: usize = 2000;
const MOST_JOINTS: usize = 4000;
/// No length or angle is larger, which keeps the solver's numbers finite.
const FARTHEST: f32 = 1e4;
/// Authors tie bodies with springs this stiff, and make them this heavy, to hold them fast.
const STRONGEST: f32 = 1e6;

impl Reader<'_> {
    pub(super) fn pmx_physics(&mut self, layout: &Layout, rig: &mut Rig) -> Result<(), String> {
        for _ in 0..self.count("display lists", 13)? {
            self.skip_names(layout)?;
            self.take(1)?;
            for _ in 0..self.count("display lists", 2)? {
                let is_morph = self.byte()? != 0;
                self.take(if is_morph { layout.morph } else { layout.bone })?;
            }
        }
        for _ in 0..self.at_most("rigid bodies", 70, MOST_BODIES)? {
            self.skip_names(layout)?;
            let bone = self.index(layout.bone)?.filter(|bone| *bone < rig.mmd.len());
            rig.bodies.push(self.rigid_body(bone)?);
        }
        for _ in 0..self.at_most("joints", 107, MOST_JOINTS)? {
            self.skip_names(layout)?;
            // PMX 2.1's other kinds of joint have the same fields, and are taken as the usual one.
            self.take(1)?;
            self.joint(layout.body, rig)?;
        }
        Ok(())
    }

    pub(super) fn pmd_physics(&mut self, bones: &[Bone], rig: &mut Rig) -> Result<(), String> {
        for _ in 0..self.at_most("rigid bodies", 83, MOST_BODIES)? {
            self.take(NAME_SIZE)?;
            let bone = self.index(2)?.filter(|bone| *bone < bones.len());
            let mut body = self.rigid_body(bone)?;
            // A PMD places a body from its bone, or else from the first bone.
            if let Some(bone) = bones.get(bone.unwrap_or(0)) {
                body.position += limited(bone.position / FROM_MMD, FARTHEST);
            }
            rig.bodies.push(body);
        }
        for _ in 0..self.at_most("joints", 124, MOST_JOINTS)? {
            self.take(NAME_SIZE)?;
            self.joint(4, rig)?;
        }
        Ok(())
    }

    fn skip_names(&mut self, layout: &Layout) -> Result<(), String> {
        self.text(layout)?;
        self.text(layout).map(drop)
    }

    fn at_most(&mut self, section: &'static str, least_bytes: usize, most: usize) -> Result<usize, String> {
        let count = self.count(section, least_bytes)?;
        if count > most { Err(self.damaged()) } else { Ok(count) }
    }

    fn vector(&mut self, greatest: f32) -> Result<Vec3, String> {
        Ok(limited(self.floats()?.into(), greatest))
    }

    fn amount(&mut self, greatest: f32) -> Result<f32, String> {
        let number = self.float()?;
        Ok(if number > 0.0 { number.min(greatest) } else { 0.0 })
    }

    fn rigid_body(&mut self, bone: Option<usize>) -> Result<RigidBody, String> {
        let (group, collides_with) = (self.byte()?.min(15), self.unsigned(2)? as u16);
        let (shape, size) = (self.byte()?, self.vector(FARTHEST)?.abs());
        Ok(RigidBody {
            bone,
            group,
            collides_with,
            shape: match shape {
                0 => BodyShape::Sphere { radius: size.x },
                1 => BodyShape::Box { half_size: size },
                _ => BodyShape::Capsule { radius: size.x, height: size.y },
            },
            position: self.vector(FARTHEST)?,
            angles: self.vector(FARTHEST)?,
            mass: self.amount(STRONGEST)?,
            linear_damping: self.amount(1.0)?,
            angular_damping: self.amount(1.0)?,
            restitution: self.amount(1.0)?,
            friction: self.amount(100.0)?,
            mode: match self.byte()? {
                1 => BodyMode::Dynamic,
                2 => BodyMode::DynamicRotation,
                _ => BodyMode::Kinematic,
            },
        })
    }

    /// A joint that does not tie two of the bodies is left out.
    fn joint(&mut self, index_width: usize, rig: &mut Rig) -> Result<(), String> {
        let bodies = [self.index(index_width)?, self.index(index_width)?].map(|body| body.unwrap_or(usize::MAX));
        let joint = Joint {
            bodies,
            position: self.vector(FARTHEST)?,
            angles: self.vector(FARTHEST)?,
            shift_limits: [self.vector(FARTHEST)?, self.vector(FARTHEST)?],
            turn_limits: [self.vector(FARTHEST)?, self.vector(FARTHEST)?],
            shift_stiffness: self.vector(STRONGEST)?,
            turn_stiffness: self.vector(STRONGEST)?,
        };
        if bodies[0] != bodies[1] && bodies.iter().all(|body| *body < rig.bodies.len()) {
            rig.joints.push(joint);
        }
        Ok(())
    }
}

fn limited(vector: Vec3, greatest: f32) -> Vec3 {
    vector.map(|axis| if axis.is_nan() { 0.0 } else { axis.clamp(-greatest, greatest) })
}

//! Turns the eyes, or sets the expressions that stand for that, as VRM's `lookAt` says.

use glam::{EulerRot, Quat};

use super::humanoid::HumanPose;
use super::joints::{EYE, HEAD, Side};
use crate::character::rig::{LookAt, RangeMap};

pub const EXPRESSIONS: [&str; 4] = ["lookLeft", "lookRight", "lookDown", "lookUp"];
/// A motion that turns an eye bone by this many degrees looks as far aside as eyes can.
const WIDEST_EYE_TURN: f32 = 15.0;

/// In degrees: toward the model's own left, and downward.
fn yaw_and_pitch(turn: Quat) -> [f32; 2] {
    let (yaw, pitch, _) = turn.normalize().to_euler(EulerRot::YXZ);
    [yaw, pitch].map(f32::to_degrees)
}

/// Lays a VRMA's gaze over the pose, and returns the weights of [`EXPRESSIONS`].
pub fn look(look_at: &LookAt, gaze: Option<Quat>, pose: &mut HumanPose) -> [f32; 4] {
    if look_at.uses_expressions {
        // Such a model's eyes hang on no bones, so a motion's turn of the eyes becomes expressions too.
        let [yaw, pitch] =
            yaw_and_pitch(gaze.unwrap_or(pose.turns[HEAD].inverse() * pose.turns[Side::Left.joint(EYE)]));
        let weight = |map: RangeMap, degrees: f32| match gaze {
            Some(_) => map.at(degrees),
            None if degrees < 0.01 => 0.0,
            None => RangeMap { input: WIDEST_EYE_TURN, ..map }.at(degrees),
        };
        return [
            weight(look_at.outer, yaw),
            weight(look_at.outer, -yaw),
            weight(look_at.down, pitch),
            weight(look_at.up, -pitch),
        ];
    }
    if let Some([yaw, pitch]) = gaze.map(yaw_and_pitch) {
        let down = look_at.down.at(pitch) - look_at.up.at(-pitch);
        for side in Side::BOTH {
            let outward = look_at.outer.at(side.sign() * yaw) - look_at.inner.at(-side.sign() * yaw);
            let turn = Quat::from_euler(EulerRot::YXZ, (side.sign() * outward).to_radians(), down.to_radians(), 0.0);
            pose.turns[side.joint(EYE)] = pose.turns[HEAD] * turn;
        }
    }
    [0.0; 4]
}

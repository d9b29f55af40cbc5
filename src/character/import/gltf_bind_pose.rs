//! A glTF file may ask to be shown in the pose that its mesh was bound in, as the bundled character's does. VRM
//! requires its nodes to rest in a T-pose, which shows a look poorly.

use glam::Mat4;
use serde_json::Value;

use super::Imported;
use super::gltf_data::Data;
use crate::character::rig::{parents_first, rotation_of};

pub fn is_wanted(json: &Value) -> bool {
    json["extras"]["celgraph"]["showBindPose"] == true
}

/// Moves the bones, and `placed` with them, to where the skins were bound.
pub fn enter(data: &Data, placed: &mut [Option<Mat4>], model: &mut Imported) -> Result<(), String> {
    let mut to_rest = vec![None; placed.len()];
    for skin in &data.root.skins {
        let Some(accessor) = skin.inverse_bind_matrices else { continue };
        for (joint, inverse_bind) in skin.joints.iter().zip(data.floats::<16>(accessor, 0.0)?) {
            let Some(Some(world)) = placed.get(joint.value()) else { continue };
            let matrix = *world * Mat4::from_cols_array(&inverse_bind);
            if matrix.abs_diff_eq(Mat4::ZERO, 1e6) && (matrix.determinant() - 1.0).abs() < 0.1 {
                to_rest[joint.value()] = Some(matrix);
            }
        }
    }
    for node in parents_first(&mut model.bones) {
        let bone = &mut model.bones[node];
        to_rest[node] = to_rest[node].or_else(|| to_rest[bone.parent?]);
        if let (Some(matrix), Some(world)) = (to_rest[node], &mut placed[node]) {
            *world = matrix.inverse() * *world;
            bone.position = world.w_axis.truncate();
            bone.rotation = rotation_of(world);
        }
    }
    model.rig.to_file_rest = to_rest.into_iter().map(Option::unwrap_or_default).collect();
    Ok(())
}

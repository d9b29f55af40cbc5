//! A PMX's rigid bodies and joints, against where a pendulum must come to rest.

use std::f32::consts::FRAC_PI_2;
use std::sync::Arc;

use celgraph::internals::character::{Model, ModelSource};
use celgraph::internals::motion::{Motion, Player};
use glam::{Quat, Vec3};

use super::mmd_writer::PmxTail;
use super::writers::{LINEAR, Posed, Vmd};
use crate::models::writers::{Mesh, Pmx, PmxPart};
use crate::support::{Sandbox, shared_model};

const PIVOT: [f32; 3] = [0.0, 12.5, 0.0];

/// A level stick of 0.2 m, 1 m above the ground.
pub fn stick() -> Pmx {
    let mut model = Pmx::new([PmxPart::new("it", Mesh::card([0.0, 0.5, 0.0], [1.0, 1.0]))]);
    model.bones.extend([("stick", 0, [0.0, 1.0, 0.0]), ("tip", 1, [0.2, 1.0, 0.0])]);
    model
}

/// A weight on the stick's tip, hinged at its root.
pub fn pendulum(mode: u8, angles: [f32; 3], limit: f32) -> PmxTail {
    PmxTail::default().ball(0, 0, PIVOT, 0.1).ball(1, mode, [2.5, 12.5, 0.0], 1.0).hinge([0, 1], PIVOT, angles, limit)
}

fn tip_at(radians: f32) -> Vec3 {
    Vec3::Y + Quat::from_rotation_z(-radians) * Vec3::X * 0.2
}

#[test]
fn a_weight_hangs_as_far_as_its_joint_and_other_bodies_let_it() {
    let sandbox = Sandbox::new();
    sandbox.write("still.vmd", Vmd::default().shift("センター", [0.0; 3]).bytes());
    // This ball's centre is where the weight would hang, and the two radii add up to the chord of 1 radian.
    let blocked = pendulum(1, [0.0; 3], 3.0).ball(0, 0, [0.0, 10.0, 0.0], 5.0 * 0.5f32.sin() - 1.0);
    let cases = [
        (pendulum(1, [0.0; 3], 3.0), FRAC_PI_2),
        (pendulum(2, [0.0; 3], 3.0), FRAC_PI_2),
        (pendulum(1, [0.0; 3], 0.5), 0.5),
        (blocked, FRAC_PI_2 - 1.0),
        // MMD turns a frame about Z first, which leaves this hinge upright. In Bullet's order it would lie along Z.
        (pendulum(1, [FRAC_PI_2, 0.0, FRAC_PI_2], 3.0), 0.0),
    ];
    for (tail, radians) in cases {
        sandbox.write("a.pmx", tail.after(&stick()));
        Posed::of(&sandbox, "a.pmx --motion still.vmd --time 3").assert_at("tip", tip_at(radians), 0.005);
        Posed::of(&sandbox, "a.pmx --motion still.vmd --no-physics").assert_at("tip", tip_at(0.0), 1e-5);
    }
}

#[test]
fn bodies_swing_alike_at_any_frame_rate_and_in_any_order() {
    let sandbox = Sandbox::new();
    let file = sandbox.write("a.pmx", pendulum(1, [0.0; 3], 3.0).after(&stick()));
    let model = Arc::new(Model::load(&ModelSource::File(file), &|_, _| {}).unwrap());
    let dash = Vmd::default().shift("センター", [0.0; 3]).bone("センター", 30, [8.0, 0.0, 0.0], Quat::IDENTITY, LINEAR);
    let motion = Arc::new(Motion::open(&sandbox.write("a.vmd", dash.bytes()), None).unwrap());
    let after = |times: &[f32]| {
        let mut player = Player::new(model.clone(), motion.clone(), true).unwrap();
        times.iter().for_each(|time| drop(player.pose(*time)));
        player.pose(0.41)
    };
    let pose = after(&[]);
    assert!(pose.joint(&model.rig, 2).x < pose.joint(&model.rig, 1).x - 0.03, "the tip trails behind");
    assert!(pose == after(&[0.1, 0.2, 0.3, 0.4]) && pose == after(&[0.007, 0.405]) && pose == after(&[2.0]));
}

#[test]
fn a_jump_across_the_stage_flings_nothing_off() {
    let sandbox = Sandbox::new();
    sandbox.write("a.pmx", pendulum(1, [0.0; 3], 3.0).after(&stick()));
    let key = |vmd: Vmd, (frame, x)| vmd.bone("センター", frame, [x, 0.0, 0.0], Quat::IDENTITY, LINEAR);
    sandbox.write("a.vmd", [(0, 0.0), (10, 0.0), (11, 500.0)].into_iter().fold(Vmd::default(), key).bytes());
    for time in [0.35, 0.4, 0.5, 4000.0] {
        let pose = Posed::of(&sandbox, &format!("a.pmx --motion a.vmd --time {time}"));
        assert!(pose.at("stick").distance(pose.at("センター") + Vec3::Y) < 0.01, "at {time}");
    }
}

#[test]
fn genes_hair_and_cloak_swing_and_stay_on_her() {
    for extension in ["pmx", "pmd"] {
        let Some(gene) = shared_model(&format!("gene/Gene_light.{extension}")) else { return };
        let model = Arc::new(Model::load(&ModelSource::File(gene.into()), &|_, _| {}).unwrap());
        for name in ["squat-and-wave.vmd", "test.vrma"] {
            let motion = Motion::open(shared_model(&format!("motion/{name}")).unwrap().as_ref(), None).unwrap();
            let (mut player, mut farthest) = (Player::new(model.clone(), Arc::new(motion), true).unwrap(), 0.0_f32);
            for time in (0..40).map(|tenth| tenth as f32 / 10.0) {
                let (swung, still) = (player.pose(time), player.without_physics(time));
                for (vertex, own) in model.vertices.iter().enumerate().step_by(7) {
                    let [a, b] = [&swung, &still].map(|pose| pose.skinned(&model.rig, vertex, own.position));
                    farthest = farthest.max(a.distance(b));
                }
            }
            // The longest thing that swings on her is a cloak of about 0.25 m.
            assert!((0.01..0.3).contains(&farthest), "{name} on her {extension}: {farthest} m");
        }
    }
}

//! The bundled character's rig.

use glam::Vec3;

use super::vrm::assert_like_three_vrm;
use super::writers::Posed;
use crate::harness::has_outside_tools;
use crate::support::{Sandbox, mean_difference, project, shared_model};

fn with_her_file() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.vrm", std::fs::read(project("assets/character/character.vrm")).unwrap());
    sandbox
}

#[test]
fn her_file_rests_in_a_t_pose_and_she_is_shown_in_her_stance() {
    let sandbox = with_her_file();
    let pose = Posed::of(&sandbox, "a.vrm");
    for (side, outward) in [("left", Vec3::X), ("right", Vec3::NEG_X)] {
        let limbs = [
            ("UpperArm", "LowerArm", outward),
            ("LowerArm", "Hand", outward),
            ("MiddleProximal", "MiddleDistal", outward),
            ("UpperLeg", "Foot", Vec3::NEG_Y),
        ];
        for (from, to, along) in limbs {
            let [from, to] = [from, to].map(|joint| format!("{side}{joint}"));
            assert!((pose.at(&to) - pose.at(&from)).angle_between(along) < 0.05, "{from} to {to}");
        }
    }
    // With her arms out she would be about as wide as she is tall.
    let picture = sandbox.render("starter", "--raw --ortho --background transparent --size 200x200");
    let columns = (0..200).filter(|x| (0..200).any(|y| picture[(*x, y)][3] > 0)).count();
    assert!((50..100).contains(&columns), "{columns}");
}

#[test]
fn three_vrm_moves_her_as_celgraph_does() {
    let sandbox = with_her_file();
    for (name, time) in [("test", "0.9"), ("idle_loop", "3.2")] {
        let Some(motion) = shared_model(&format!("motion/{name}.vrma")).filter(|_| has_outside_tools()) else { return };
        assert_like_three_vrm(&sandbox, "a.vrm", &motion, time);
    }
}

#[test]
fn her_expressions_show_and_her_hair_swings() {
    let sandbox = with_her_file();
    let face = |flags: &str| sandbox.render("starter", &format!("--raw --camera face --size 200x200 {flags}"));
    let plain = face("");
    assert!(mean_difference(&plain, &face("--morph blink=0")) < 0.005);
    for name in ["blink", "happy", "aa", "ih", "ou", "ee", "oh"] {
        assert!(mean_difference(&plain, &face(&format!("--morph {name}=1"))) > 0.02, "{name}");
    }
    let [swung, still] =
        ["", " --no-physics"].map(|flag| Posed::of(&sandbox, &format!("a.vrm --motion look-around --time 4{flag}")));
    let shifts = swung.0["bones"].as_object().unwrap().keys().map(|bone| swung.at(bone).distance(still.at(bone)));
    assert!((0.005..0.3).contains(&shifts.fold(0.0, f32::max)));
}

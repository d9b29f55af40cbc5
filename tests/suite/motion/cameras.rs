//! A VMD's camera, against the geometry.

use std::f32::consts::FRAC_PI_2;

use glam::Vec3;

use super::players::one_bone;
use super::skinning::assert_near;
use super::writers::{LINEAR, Vmd};
use crate::support::{Sandbox, linear, painted_by};

/// What the expression is, from -4 to 4, in the middle of the picture.
fn seen(sandbox: &Sandbox, expression: &str, flags: &str) -> Vec3 {
    let look = painted_by(&format!("0.5 + ({expression}) / 8.0"));
    let picture = sandbox.render_json(&look, &format!("--model a.pmx --raw --size 41x41 {flags}"));
    (Vec3::from_slice(&picture[(20, 20)].0.map(linear)) - 0.5) * 8.0
}

#[test]
fn the_camera_orbits_rolls_follows_its_curves_and_cuts() {
    let sandbox = Sandbox::new();
    one_bone(&sandbox);
    let (target, level) = ([2.5, 0.0, 0.0], [0.0; 3]);
    let keys = Vmd::default()
        .camera(0, 12.5, target, level, LINEAR)
        .camera(30, 37.5, target, level, [127, 0, 127, 0])
        .camera(31, 25.0, target, [-0.5, 0.6, 0.0], LINEAR)
        .camera(32, 25.0, target, [0.0, 0.0, FRAC_PI_2], LINEAR);
    sandbox.write("camera.vmd", keys.bytes());
    let place = |time: f32| seen(&sandbox, "camera.position", &format!("--motion camera.vmd --time {time}")) / 4.0;
    // With these handles x is 3t(1 - t) + t³, and y is t³.
    assert_near(place(0.875), Vec3::new(0.2, 0.0, 1.0 + 2.0 / 8.0) / 4.0);
    assert_near(place(30.5 / 30.0), Vec3::new(0.2, 0.0, 3.0) / 4.0);
    // As in MMD, a turn below 0 about X looks down from above, and one above 0 about Y looks from the model's left.
    let away = Vec3::new(0.6f32.sin() * 0.5f32.cos(), 0.5f32.sin(), 0.6f32.cos() * 0.5f32.cos());
    assert_near(place(31.2 / 30.0), (Vec3::X * 0.2 + 2.0 * away) / 4.0);
    let up_and_lens = seen(
        &sandbox,
        "4.0 * to_view(vec3f(1.0, 0.0, 0.0)) + vec3f(0.0, 0.0, camera.fov / 20.0)",
        "--motion camera.vmd --time 2",
    );
    assert_near(up_and_lens / 4.0, Vec3::new(0.0, 1.0, 0.5));
}

#[test]
fn a_camera_joins_a_dance_in_either_order_unless_a_view_is_asked_for() {
    let sandbox = Sandbox::new();
    one_bone(&sandbox);
    sandbox.write("camera.vmd", Vmd::default().camera(0, 37.5, [0.0; 3], [0.0; 3], LINEAR).bytes());
    sandbox.write("dance.vmd", Vmd::default().shift("センター", [0.0, 0.0, -12.5]).bytes());
    let depths =
        |flags: &str| seen(&sandbox, "vec3f(geometry.position.z, camera.position.z, camera.fov / 10.0)", flags);
    for flags in ["--motion dance.vmd --motion camera.vmd", "--motion camera.vmd --motion dance.vmd"] {
        assert_near(depths(flags) / 4.0, Vec3::new(1.0, 3.0, 4.0) / 4.0);
    }
    assert!((depths("--motion dance.vmd --motion camera.vmd --camera body").z - 3.0).abs() < 0.1);
    sandbox
        .run(&["pose", "a.pmx", "--motion", "dance.vmd", "--motion", "dance.vmd"])
        .fails_with(&["dance.vmd", "camera"]);
}

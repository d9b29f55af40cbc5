//! The Scene tab, the preview at rest, and baking in the background.

use glam::Vec3;
use serde_json::json;

use super::driver::{Driver, two_tone};
use crate::models::writers::{Gltf, Mesh};
use crate::support::{Sandbox, look_of, painted_by};

#[test]
fn a_mood_is_one_click_and_a_dropped_lut_grades_the_picture() {
    let mut driver = Driver::new(&two_tone());
    driver.press("Scene");
    driver.press("Sunset");
    let color = &driver.look()["lighting"]["color"];
    assert!(color[0].as_f64() > color[2].as_f64(), "{color}");
    driver.press("Ground and shadow");
    assert!(driver.look()["stage"]["ground"].is_object());

    driver.sandbox.write("red.cube", "LUT_1D_SIZE 2\n1 0 0\n1 0 0\n");
    driver.drop_file("red.cube");
    driver.settle();
    assert_eq!(driver.color_at(driver.on_ball(0.0, 0.0)), [255, 0, 0]);
}

#[test]
fn the_preview_at_rest_smooths_a_hard_shade_edge() {
    let mut look = painted_by("vec3f(1.0, 1.0, 0.0) * f32(geometry.position.y > 0.1 * geometry.position.x)");
    look["model"] = "sphere".into();
    let mut driver = Driver::new(&look);
    driver.settle();
    let middle = eframe::egui::Rect::from_center_size(driver.on_ball(0.0, 0.0), [100.0, 40.0].into());
    let between = driver.crop(middle).pixels().filter(|pixel| (100..240).contains(&pixel[0])).count();
    assert!(between > 50, "{between}");
}

#[test]
fn a_model_is_baked_in_the_background_and_its_maps_can_be_saved() {
    let sandbox = Sandbox::new();
    let mut gltf = Gltf::of(&Mesh::ball(Vec3::ZERO, 0.5), json!({ "name": "Ball" }));
    // The near side of a shell that faces inward is not drawn, but it still shuts out the sky.
    gltf.add(&Mesh::ball(Vec3::ZERO, 0.52).inside_out(), json!({ "name": "Shell" }));
    let mut look = look_of(json!({
        "map": { "type": "game_map" },
        "out": { "type": "surface", "inputs": { "color": { "from": "map.r" } } },
    }));
    look["model"] = json!(sandbox.write("ball.glb", gltf.glb()));
    let mut driver = Driver::in_sandbox(sandbox, &look);
    driver.settle();
    assert_eq!(driver.color_at(driver.on_ball(0.0, 0.0)), [255; 3]);
    driver.press("Parts");
    driver.press("Bake missing maps");
    driver.settle();
    assert_eq!(driver.color_at(driver.on_ball(0.0, 0.0)), [0; 3]);
    driver.press("Save Baked Maps…");
    driver.choose_path("maps");
    driver.settle();
    assert!(driver.sandbox.path("maps/Ball_LightMap.png").is_file());
}

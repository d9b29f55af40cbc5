//! The ground, its shadow, the backdrops and the lighting moods.

use glam::{Vec2, Vec3};
use serde_json::json;

use crate::models::writers::{Gltf, Mesh};
use crate::scene::toward;
use crate::support::{Sandbox, flat, linear, painted_by};

#[test]
fn the_shadow_on_the_ground_lies_where_the_light_puts_it() {
    let (sandbox, mut look) = (Sandbox::new(), flat(json!([0, 1, 0])));
    // A large ball in the air, and a small one that marks the ground.
    let mut gltf = Gltf::of(&Mesh::ball(Vec3::new(0.0, 0.6, 0.0), 0.2), json!({}));
    gltf.add(&Mesh::ball(Vec3::new(0.0, 0.01, 0.0), 0.01), json!({}));
    sandbox.write("balls.glb", gltf.glb());
    look["stage"] = json!({ "ground": { "opacity": 0, "shadow_color": [0.25, 0.25, 0.25] } });
    let flags = "--model balls.glb --ortho --camera 0,90 --light 90,55 --size 600x108";
    let picture = sandbox.render_json(&look, &format!("{flags} --background #ffffff"));
    let light = toward(90.0, 55.0);
    let mut shaded = 0;
    for (x, y, pixel) in picture.enumerate_pixels() {
        // The ball fills the picture's height, at 250 pixels a metre.
        let place = (Vec2::new(x as f32 - 300.0, y as f32 - 54.0) + 0.5) / 250.0;
        let from_axis = (Vec3::new(place.x, -0.6, place.y)).reject_from_normalized(light).length();
        if place.length() > 0.21 && from_axis > 0.21 {
            assert_eq!(pixel.0, [255; 4], "{place}");
        } else if place.length() > 0.21 && from_axis < 0.19 && place.length() < 0.42 {
            assert!((linear(pixel[0]) - 0.25).abs() < 0.01, "{place}: {pixel:?}");
            shaded += 1;
        }
    }
    assert!(shaded > 2000, "{shaded}");
    // Over nothing, the shadow is black with the alpha that darkens as much.
    let cut_out = sandbox.render_json(&look, &format!("{flags} --background transparent"));
    assert_eq!((cut_out[(210, 54)].0, cut_out[(500, 54)][3]), ([0, 0, 0, 191], 0));
}

#[test]
fn feet_have_a_contact_shadow_even_under_a_light_from_below() {
    let sandbox = Sandbox::new();
    let draw = |flags: &str| {
        sandbox.render_json(
            &flat(0.into()),
            &format!("--camera 0,20 --light 0,-30 --size 200x400 --background transparent {flags}"),
        )
    };
    let (plain, grounded) = (draw(""), draw("--ground"));
    let floor =
        grounded.enumerate_pixels().filter(|(x, y, _)| plain[(*x, *y)][3] == 0 && *y > 340 && (60..140).contains(x));
    let levels: Vec<f32> = floor.map(|(.., pixel)| linear(pixel[1])).collect();
    let brightest = levels.iter().copied().fold(0.0, f32::max);
    let dark = levels.iter().filter(|level| **level < 0.5 * brightest).count();
    assert!(brightest > 0.3 && (50..levels.len() / 3).contains(&dark), "{dark} of {}", levels.len());
}

#[test]
fn a_backdrop_runs_between_its_colours_and_gives_way_to_a_background() {
    let (sandbox, mut look) = (Sandbox::new(), flat(0.into()));
    look["stage"] = json!({ "backdrop": { "kind": "gradient", "color": [1, 0, 0], "far_color": [0, 0, 1] } });
    let flags = "--model sphere --size 400x100";
    let gradient = sandbox.render_json(&look, flags);
    assert!(
        gradient[(0, 99)][0] > 250 && gradient[(0, 99)][2] < 5 && gradient[(0, 0)][2] > 250 && gradient[(0, 0)][0] < 5
    );
    assert_eq!(gradient[(200, 50)].0, [0, 0, 0, 255]);
    let spot = sandbox.render_json(&look, &format!("{flags} --backdrop spot"));
    assert!(spot[(0, 50)].0 == [0, 0, 255, 255] && spot[(150, 50)][0] > 40);
    assert_eq!(sandbox.render_json(&look, &format!("{flags} --background transparent"))[(0, 0)][3], 0);
}

#[test]
fn each_mood_lights_the_model_and_the_sky_in_its_own_way() {
    let (sandbox, look) =
        (Sandbox::new(), painted_by("0.8 * light.color * saturate(dot(geometry.normal, light.direction))"));
    let [day, sunset, night, studio, back_light] = ["day", "sunset", "night", "studio", "back-light"].map(|mood| {
        let picture =
            sandbox.render_json(&look, &format!("--model sphere --size 128x64 --backdrop sky --lighting {mood}"));
        [picture[(64, 32)], picture[(0, 30)]].map(|pixel| Vec3::from_slice(&pixel.0.map(linear)))
    });
    assert!(day[1].z > day[1].x && night[1].length() < 0.4 * day[1].length());
    assert!(sunset.iter().all(|color| color.x > 1.3 * color.z), "{sunset:?}");
    assert!(studio.iter().all(|color| color.max_element() - color.min_element() < 0.05), "{studio:?}");
    assert!(back_light[0] == Vec3::ZERO && day[0].x > 0.5);
}

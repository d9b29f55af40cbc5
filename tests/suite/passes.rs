//! Outlines, rims, stencils, blending and shadows, measured in pixels.

use glam::Vec3;
use image::RgbaImage;
use serde_json::{Value, json};

use crate::support::{Sandbox, linear, look_of, srgb};

const BLACK: &str = "--raw --background #000000";

/// How many pixels' worth of a channel the middle row holds, or the middle column.
fn across(picture: &RgbaImage, channel: usize, horizontally: bool) -> f32 {
    let (width, height) = picture.dimensions();
    let line = (0..if horizontally { width } else { height })
        .map(|along| if horizontally { (along, height / 2) } else { (width / 2, along) });
    line.map(|place| linear(picture[place][channel])).sum()
}

/// A green surface with a red outline.
pub fn outlined(outline: Value) -> Value {
    let mut look = look_of(
        json!({ "out": { "type": "surface", "inputs": { "color": [0, 1, 0] } }, "line": { "type": "outline", "inputs": outline } }),
    );
    look["graphs"]["body"]["nodes"]["line"]["inputs"]["color"] = json!([1, 0, 0]);
    look
}

/// An OBJ of squares that face +Z, each a material's name, a centre and a half size.
pub fn squares(squares: &[(&str, [f32; 3], f32)]) -> String {
    let square = |(name, [x, y, z], half): &(&str, [f32; 3], f32)| {
        let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
            .map(|(dx, dy)| format!("v {} {} {z}\n", x + dx * half, y + dy * half));
        format!("{}usemtl {name}\nf -4 -3 -2 -1\n", corners.concat())
    };
    squares.iter().map(square).collect()
}

#[track_caller]
fn assert_pixel(picture: &RgbaImage, place: (u32, u32), expected: [f32; 3]) {
    let found = picture[place];
    assert!(
        (0..3).all(|channel| (f32::from(found[channel]) - srgb(expected[channel])).abs() < 1.5),
        "{found:?} at {place:?} is not {expected:?}"
    );
}

#[test]
fn a_screen_outline_is_the_same_share_at_any_size_fov_and_axis() {
    let (sandbox, look) = (Sandbox::new(), outlined(json!({ "space": "screen", "width": 20 })));
    for (width, height, fov) in [(540, 540, 30), (2160, 2160, 30), (1080, 540, 20), (1080, 540, 60)] {
        let picture =
            sandbox.render_json(&look, &format!("--model sphere {BLACK} --size {width}x{height} --fov {fov}"));
        for horizontally in [true, false] {
            let found = across(&picture, 0, horizontally) / 2.0 * 1080.0 / height as f32;
            assert!((found - 20.0).abs() < 0.8, "{width}x{height} at {fov}°: {found}");
        }
    }
}

#[test]
fn a_world_outline_follows_its_formula_at_any_size() {
    let (sandbox, look) = (Sandbox::new(), outlined(json!({ "width": 10 })));
    for side in [540, 2160] {
        // Orthographic: width · 50 · half height · 0.00005 metres, in a picture two half heights tall.
        let picture = sandbox.render_json(&look, &format!("--model sphere {BLACK} --size {side}x{side} --ortho"));
        let share = across(&picture, 0, true) / 2.0 / side as f32;
        assert!((share - 10.0 * 25.0 * 0.00005).abs() < 0.0006, "{side}: {share}");
    }
    // Perspective, beyond a metre: the ball's radius grows from 0.5 by width · FOV · 0.00005.
    let picture = sandbox.render_json(&look, &format!("--model sphere {BLACK} --size 1080x1080 --fov 30"));
    let sine = |diameter: f32| (diameter / 1080.0 * 15_f32.to_radians().tan()).atan().sin();
    let (ball, line) = (across(&picture, 1, true), across(&picture, 0, true));
    let grown = 0.5 * sine(ball + line) / sine(ball) - 0.5;
    assert!((grown - 10.0 * 30.0 * 0.00005).abs() < 0.0006, "{grown}");
}

#[test]
fn a_depth_rim_is_the_same_share_at_any_size() {
    let look = look_of(json!({
        "rim": { "type": "rim_depth", "inputs": { "width": 24, "threshold": 5 } },
        "out": { "type": "surface", "inputs": { "color": { "from": "rim.value" } } },
    }));
    for side in [540, 2160] {
        let picture = Sandbox::new().render_json(&look, &format!("--model sphere {BLACK} --size {side}x{side}"));
        let found = across(&picture, 0, true) / 2.0 * 1080.0 / side as f32;
        assert!((found - 24.0).abs() < 1.2, "{side}: {found}");
    }
}

#[test]
fn a_hard_edged_cube_has_an_outline_without_gaps() {
    let sandbox = Sandbox::new();
    let mut cube = String::new();
    for normal in [Vec3::X, Vec3::Y, Vec3::Z, -Vec3::X, -Vec3::Y, -Vec3::Z] {
        let along = Vec3::new(normal.y, normal.z, normal.x);
        let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
            .map(|(a, b)| (normal + along * a + normal.cross(along) * b) / 2.0);
        cube.extend(corners.map(|corner| format!("v {} {} {}\n", corner.x, corner.y, corner.z)));
        cube += &format!("vn {} {} {}\nf -4//-1 -3//-1 -2//-1 -1//-1\n", normal.x, normal.y, normal.z);
    }
    sandbox.write("cube.obj", cube);
    // Surface pixels that touch the background, which a whole outline leaves none of.
    let exposed = |outline: Value, camera: &str| {
        let picture = sandbox
            .render_json(&outlined(outline), &format!("--model cube.obj {BLACK} --size 300x300 --camera {camera}"));
        let is_background = |x: u32, y: u32| picture[(x, y)].0[..3] == [0; 3];
        let inner = picture
            .enumerate_pixels()
            .filter(|(x, y, pixel)| pixel[1] > 0 && (2..298).contains(x) && (2..298).contains(y));
        inner
            .filter(|&(x, y, _)| {
                is_background(x - 2, y) || is_background(x + 2, y) || is_background(x, y - 2) || is_background(x, y + 2)
            })
            .count()
    };
    for camera in ["0,0", "45,0", "30,25", "200,-50"] {
        assert_eq!(exposed(json!({ "space": "screen", "width": 26 }), camera), 0, "{camera}");
        assert_eq!(exposed(json!({ "space": "metres", "width": 0.05 }), camera), 0, "{camera}");
    }
    let mut torn = outlined(json!({ "space": "metres", "width": 0.05, "normal": { "from": "hard.value" } }));
    torn["graphs"]["body"]["nodes"]["hard"] = json!({ "type": "normal" });
    let flags = format!("--model cube.obj {BLACK} --size 300x300 --ortho");
    assert_eq!(
        across(&sandbox.render_json(&torn, &flags), 0, true),
        0.0,
        "along its hard normals the hull comes apart"
    );
}

#[test]
fn an_outline_respects_alpha_clip_and_a_parts_edge_flag() {
    let (sandbox, mut look) = (Sandbox::new(), outlined(json!({ "space": "screen", "width": 20 })));
    let nodes = &mut look["graphs"]["body"]["nodes"];
    nodes["half"] =
        json!({ "type": "wgsl", "inputs": { "code": "fn half() -> f32 { return step(0.0, geometry.position.x); }" } });
    nodes["out"]["inputs"] = json!({ "color": [0, 1, 0], "alpha": { "from": "half.value" }, "clip": 0.5 });
    let flags = format!("--model sphere {BLACK} --size 540x540");
    let picture = sandbox.render_json(&look, &flags);
    assert!((across(&picture, 0, true) - 10.0).abs() < 0.6);
    // The far pole has no direction on screen, so its vertex may be pushed the full 10 pixels over the cut at 270.
    assert!(picture.enumerate_pixels().all(|(x, _, pixel)| x >= 260 || pixel.0[..3] == [0; 3]));
    look["parts"] = json!({ "Sphere": { "outline": false } });
    assert_eq!(across(&sandbox.render_json(&look, &flags), 0, true), 0.0);
}

pub fn by_role(graphs: &[(&str, Value)]) -> Value {
    json!({ "celgraph": 1, "graphs": graphs.iter().map(|(role, nodes)| (*role, json!({ "nodes": nodes }))).collect::<Value>() })
}

pub fn surface(inputs: Value) -> Value {
    json!({ "out": { "type": "surface", "inputs": inputs } })
}

#[test]
fn an_eye_shows_through_the_fringe_from_the_front_only() {
    let sandbox = Sandbox::new();
    // Hair on both sides, twice in front; a second eye is hidden by the face and must stay so.
    let parts = [
        ("hair", [0.0, 0.0, 0.2], 0.5),
        ("hair", [0.0, 0.0, 0.15], 0.5),
        ("hair", [0.0, 0.0, -0.2], 0.5),
        ("eye", [0.0; 3], 0.1),
        ("eye", [0.3, 0.0, 0.0], 0.1),
        ("face", [0.3, 0.0, 0.05], 0.15),
    ];
    sandbox.write("head.obj", squares(&parts));
    let mut hair = surface(json!({ "color": [0, 0, 1] }));
    hair["fringe"] = json!({ "type": "overlay", "inputs": { "opacity": 0.25 } });
    let look = by_role(&[
        ("body", surface(json!({ "color": [0, 1, 0] }))),
        ("eye", surface(json!({ "color": [1, 0, 0] }))),
        ("hair", hair),
    ]);
    let from = |camera: &str| {
        sandbox.render_json(&look, &format!("--model head.obj {BLACK} --size 108x108 --ortho --camera {camera}"))
    };
    let front = from("0,0");
    assert_pixel(&front, (54, 54), [0.75, 0.0, 0.25]);
    assert_pixel(&front, (84, 54), [0.0, 0.0, 1.0]);
    assert_pixel(&front, (24, 54), [0.0, 0.0, 1.0]);
    // The hair's alpha is mix(1, opacity, F·V).
    let alpha = 1.0 - 0.75 * 30_f32.to_radians().cos();
    assert_pixel(&from("0,30"), (54, 54), [1.0 - alpha, 0.0, alpha]);
    assert!(from("180,0").pixels().all(|pixel| pixel[0] == 0));
}

#[test]
fn a_shadow_lands_where_the_light_puts_it_without_acne() {
    let sandbox = Sandbox::new();
    sandbox.write("stage.obj", squares(&[("wall", [0.0; 3], 0.5), ("hair", [0.2, 0.1, 0.3], 0.05)]));
    let mut wall = surface(json!({ "color": { "from": "shadow.value" } }));
    wall["shadow"] = json!({ "type": "shadow" });
    let draw = |card: Value| {
        sandbox.render_json(
            &by_role(&[("body", wall.clone()), ("hair", surface(card))]),
            "--model stage.obj --raw --background #ffffff --size 216x216 --ortho --light 45,20",
        )
    };
    let picture = draw(json!({ "color": 1 }));
    let light = crate::scene::toward(45.0, 20.0);
    let landing = Vec3::new(0.2, 0.1, 0.3) - light * 0.3 / light.z;
    for (x, y, pixel) in picture.enumerate_pixels() {
        // 200 pixels a metre.
        let distance = ((x as f32 + 0.5 - 108.0) / 200.0 - landing.x)
            .abs()
            .max(((108.0 - y as f32 - 0.5) / 200.0 - landing.y).abs());
        assert!(
            if distance < 0.042 { pixel[0] == 0 } else { distance < 0.058 || pixel[0] == 255 },
            "{x},{y}: {pixel:?}"
        );
    }
    for casts_none in [json!({ "color": 1, "casts_shadow": false }), json!({ "color": 1, "alpha": 0.2, "clip": 0.5 })] {
        assert!(draw(casts_none).pixels().all(|pixel| pixel[0] == 255));
    }
}

#[test]
fn clipped_pixels_are_absent_from_scene_depth() {
    let sandbox = Sandbox::new();
    sandbox.write("stage.obj", squares(&[("wall", [0.0; 3], 0.5), ("hair", [0.0, 0.0, 0.25], 0.2)]));
    let mut wall = surface(json!({ "color": { "from": "gap.value" } }));
    wall["gap"] = json!({ "type": "wgsl", "inputs": { "code": "fn gap() -> f32 { return geometry.depth - scene_depths(vec2f(20.0, 0.0)).x; }" } });
    let draw = |alpha: f32| {
        let card = surface(json!({ "alpha": alpha, "clip": 0.5 }));
        sandbox.render_json(
            &by_role(&[("body", wall.clone()), ("hair", card)]),
            &format!("--model stage.obj {BLACK} --size 108x108 --ortho"),
        )
    };
    assert_pixel(&draw(1.0), (25, 54), [0.25; 3]);
    assert_pixel(&draw(0.2), (25, 54), [0.0; 3]);
}

#[test]
fn blends_follow_their_equations() {
    let sandbox = Sandbox::new();
    sandbox.write("pair.obj", squares(&[("hair", [0.0, 0.0, 0.1], 0.3), ("wall", [0.0; 3], 0.5)]));
    let custom = |operation: &str| json!({ "blend": "custom", "source_factor": "dst", "destination_factor": "one", "blend_operation": operation });
    // 0.4 at alpha 0.25, over 0.5.
    let cases = [
        (json!({ "blend": "opaque" }), 0.4),
        (json!({ "blend": "alpha", "cull": "back" }), 0.475),
        (json!({ "blend": "add" }), 0.6),
        (json!({ "blend": "multiply" }), 0.2),
        (custom("reverse_subtract"), 0.3),
        (custom("min"), 0.4),
        (json!({ "blend": "opaque", "depth_write": "off" }), 0.5),
        (json!({ "blend": "opaque", "depth_write": "off", "queue": 1 }), 0.4),
        (json!({ "blend": "opaque", "depth_test": "greater", "queue": 1 }), 0.5),
        (json!({ "cull": "front" }), 0.5),
    ];
    for (mut inputs, expected) in cases {
        (inputs["color"], inputs["alpha"]) = (0.4.into(), 0.25.into());
        let look = by_role(&[("body", surface(json!({ "color": 0.5 }))), ("hair", surface(inputs))]);
        assert_pixel(
            &sandbox.render_json(&look, &format!("--model pair.obj {BLACK} --size 16x16")),
            (8, 8),
            [expected; 3],
        );
    }
}

#[test]
fn an_overlay_is_masked_by_a_stencil_that_another_part_wrote() {
    let sandbox = Sandbox::new();
    sandbox.write("pair.obj", squares(&[("eye", [0.0; 3], 0.2), ("wall", [0.0, 0.0, 0.1], 0.5)]));
    let mut wall = surface(json!({ "color": [0, 0, 1] }));
    wall["mark"] = json!({ "type": "overlay", "inputs": { "mode": "redraw", "color": [1, 0, 0], "opacity": 0.5, "stencil_compare": "equal", "stencil_reference": 5 } });
    // Drawn after the wall, the eye fails the depth test, and writes the stencil just there.
    let eye = surface(json!({ "queue": 1, "stencil_reference": 5, "stencil_depth_fail": "replace" }));
    let picture = sandbox.render_json(
        &by_role(&[("body", wall), ("eye", eye)]),
        &format!("--model pair.obj {BLACK} --size 54x54 --ortho"),
    );
    assert_pixel(&picture, (27, 27), [0.5, 0.0, 0.5]);
    assert_pixel(&picture, (10, 27), [0.0, 0.0, 1.0]);
}

#[test]
fn soft_hair_draws_backs_before_fronts_and_its_core_hides_what_is_behind() {
    let code = "struct Paint { color: Color, alpha: f32 }
        fn paint() -> Paint { return Paint(select(vec3f(0, 0, 1), vec3f(1, 0, 0), screen.front), select(0.5, 1.0, screen.front && geometry.position.x > 0.0)); }";
    let mut nodes = surface(
        json!({ "blend": "soft_hair", "color": { "from": "paint.color" }, "alpha": { "from": "paint.alpha" } }),
    );
    nodes["paint"] = json!({ "type": "wgsl", "inputs": { "code": code } });
    let picture = Sandbox::new().render_json(&look_of(nodes), &format!("--model sphere {BLACK} --size 64x64"));
    assert_pixel(&picture, (20, 32), [0.5, 0.0, 0.25]);
    assert_pixel(&picture, (44, 32), [1.0, 0.0, 0.0]);
}

#[test]
fn a_texture_read_for_vertices_moves_them() {
    let sandbox = Sandbox::new();
    image::RgbImage::from_pixel(2, 2, image::Rgb([51, 0, 0])).save(sandbox.path("shift.png")).unwrap();
    let mut nodes = surface(json!({ "color": 1, "offset": { "from": "shift.color" } }));
    nodes["shift"] =
        json!({ "type": "sample_texture", "inputs": { "texture": { "file": "shift.png", "usage": "data" } } });
    let picture = sandbox.render_json(&look_of(nodes), &format!("--model quad {BLACK} --size 108x108 --ortho"));
    // 100 pixels a metre: the left edge moves from 4 by 51/255 m.
    assert_eq!((0..108).find(|&x| picture[(x, 54)][0] > 0), Some(24));
}

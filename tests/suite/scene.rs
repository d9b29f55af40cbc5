//! Lights, cameras and the finish of the picture, against the mathematics.

use glam::{Vec2, Vec3};
use image::{Rgb, RgbaImage};
use serde_json::{Value, json};

use crate::support::{Sandbox, TWO_TONE, flat, look_of, mean_difference, srgb};

pub fn toward(azimuth: f32, elevation: f32) -> Vec3 {
    let (azimuth, elevation) = (azimuth.to_radians(), elevation.to_radians());
    Vec3::new(azimuth.sin() * elevation.cos(), elevation.sin(), azimuth.cos() * elevation.cos())
}

/// The pixels well inside an orthographic ball on a transparent background, each with its normal.
fn ball(picture: &RgbaImage) -> Vec<(Vec3, [f32; 3])> {
    let radius = (picture.pixels().map(|pixel| f32::from(pixel[3]) / 255.0).sum::<f32>() / std::f32::consts::PI).sqrt();
    let pixel = |(x, y, pixel): (u32, u32, &image::Rgba<u8>)| {
        let place =
            (Vec2::new(x as f32, y as f32) + 0.5 - picture.width() as f32 / 2.0) / radius * Vec2::new(1.0, -1.0);
        (place.length() < 0.93).then(|| {
            (place.extend((1.0 - place.length_squared()).sqrt()), [0, 1, 2].map(|channel| f32::from(pixel[channel])))
        })
    };
    picture.enumerate_pixels().filter_map(pixel).collect()
}

const BALL: &str = "--model sphere --ortho --raw --background transparent --size 200x200";

fn showing(node: Value) -> Value {
    look_of(json!({ "it": node, "out": { "type": "surface", "inputs": { "color": { "from": "it" } } } }))
}

#[test]
fn the_terminator_lies_where_the_mathematics_puts_it() {
    let sandbox = Sandbox::new();
    sandbox.write("look.celgraph", TWO_TONE);
    sandbox.run(&["check", "look.celgraph"]).succeeds();
    for (azimuth, elevation) in [(90.0, 0.0), (-60.0, 20.0), (0.0, 90.0), (135.0, -30.0), (40.0, 45.0)] {
        let pixels = ball(&sandbox.render("look.celgraph", &format!("{BALL} --light {azimuth},{elevation}")));
        let mut on_the_edge = 0;
        for (normal, [red, ..]) in pixels {
            // smoothstep(0.48, 0.52, 0.5 N·L + 0.5), allowing the edge half a pixel either way.
            // Toward the limb a pixel spans more of the ball, by 1 / z.
            let shade = |slack: f32| {
                let t = ((normal.dot(toward(azimuth, elevation)) + slack / normal.z + 0.04) / 0.08).clamp(0.0, 1.0);
                srgb(t * t * (3.0 - 2.0 * t))
            };
            assert!(
                (shade(-0.006) - 1.0..=shade(0.006) + 1.0).contains(&red),
                "light {azimuth},{elevation}, normal {normal}: {red}"
            );
            on_the_edge += usize::from((20.0..235.0).contains(&red));
        }
        assert!(on_the_edge > 100);
    }
}

#[test]
fn painted_colours_come_out_as_painted() {
    let sandbox = Sandbox::new();
    for (hex, bytes) in [("#808080", [128, 128, 128, 255]), ("#ff2040", [255, 32, 64, 255]), ("#ffffff", [255; 4])] {
        for flags in ["", "--raw"] {
            let picture = sandbox
                .render_json(&flat(hex.into()), &format!("--model sphere --size 32x32 --background #102030 {flags}"));
            assert_eq!((picture[(16, 16)].0, picture[(0, 0)].0), (bytes, [0x10, 0x20, 0x30, 255]));
        }
    }
}

#[test]
fn edges_have_four_samples_averaged_in_linear_light() {
    let picture = Sandbox::new().render_json(&flat(1.into()), "--model sphere --size 64x64 --raw --background #000000");
    let levels: std::collections::BTreeSet<u8> = picture.pixels().map(|pixel| pixel[0]).collect();
    assert_eq!(Vec::from_iter(levels), [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| srgb(share).round() as u8));
}

#[test]
fn bright_colours_bloom_and_are_tone_mapped_unless_that_is_off() {
    let (sandbox, mut look) = (Sandbox::new(), flat(json!([3, 0, 0])));
    let flags = "--model sphere --size 256x128 --background #000000";
    let (finished, raw) = (sandbox.render_json(&look, flags), sandbox.render_json(&look, &format!("{flags} --raw")));
    assert!(finished[(64, 64)][0] > 20 && raw[(64, 64)][0] == 0);
    assert!(finished[(128, 64)][1] > 150 && raw[(128, 64)].0 == [255, 0, 0, 255]);
    look["picture"] = json!({ "bloom": 0, "tone_map": false });
    assert_eq!(sandbox.render_json(&look, &format!("{flags} --samples 1")), raw);
}

#[test]
fn nan_and_infinity_can_be_painted() {
    let sandbox = Sandbox::new();
    for (expression, color) in
        [("sqrt(world.time - 1.0)", [255, 0, 255, 255]), ("1.0 / world.time", [0, 255, 255, 255])]
    {
        let look = showing(
            json!({ "type": "wgsl", "inputs": { "code": format!("fn odd() -> f32 {{ return {expression}; }}") } }),
        );
        assert_eq!(sandbox.render_json(&look, "--model quad --size 8x8 --show-nan")[(4, 4)].0, color);
        assert_ne!(sandbox.render_json(&look, "--model quad --size 8x8")[(4, 4)].0, color);
        assert_ne!(sandbox.render_json(&look, "--model quad --size 8x8 --show-nan --time 2")[(4, 4)].0, color);
    }
}

#[test]
fn the_view_direction_is_right_in_both_cameras() {
    let look = showing(
        json!({ "type": "wgsl", "inputs": { "code": "fn it() -> vec3f { return 0.5 + 0.5 * geometry.view; }" } }),
    );
    let sandbox = Sandbox::new();
    let (ortho, perspective) = (
        sandbox.render_json(&look, "--model quad --size 100x100 --raw --ortho"),
        sandbox.render_json(&look, "--model quad --size 100x100 --raw --fov 60"),
    );
    for (x, y) in [(10, 10), (85, 30), (50, 90)] {
        let ray = (Vec2::new(x as f32 + 0.5 - 50.0, 50.0 - y as f32 - 0.5) / 50.0 * 30_f32.to_radians().tan())
            .extend(-1.0)
            .normalize();
        for (picture, view) in [(&ortho, Vec3::Z), (&perspective, -ray)] {
            assert!((0..3).all(|axis| (f32::from(picture[(x, y)][axis]) - srgb(0.5 + 0.5 * view[axis])).abs() < 1.0));
        }
    }
}

#[test]
fn ambient_light_is_the_skys_irradiance() {
    let (sandbox, mut look) = (Sandbox::new(), showing(json!({ "type": "ambient" })));
    // A sky of radiance a + b·y gives a + (2/3)·b·n.y.
    look["lighting"] = json!({ "sky": [0.8, 0.3, 0.1], "horizon": [0.5, 0.3, 0.3], "ground": [0.2, 0.3, 0.5] });
    for (normal, found) in ball(&sandbox.render_json(&look, BALL)) {
        let expected = [0.5 + 0.2 * normal.y, 0.3, 0.3 - 0.4 / 3.0 * normal.y];
        assert!((0..3).all(|channel| (found[channel] - srgb(expected[channel])).abs() < 1.5), "{normal}: {found:?}");
    }
    // Red is 2 on the half toward +Z, which gives 1 + n.z; green is x², which gives 1/4 + n.x²/4.
    let radiance = |x: u32, y: u32| {
        let direction = toward(180.0 - (x as f32 + 0.5) * 360.0 / 128.0, 90.0 - (y as f32 + 0.5) * 180.0 / 64.0);
        Rgb([if direction.z > 0.0 { 2.0 } else { 0.0 }, direction.x.powi(2), 0.0])
    };
    image::Rgb32FImage::from_fn(128, 64, radiance).save(sandbox.path("sky.hdr")).unwrap();
    look["lighting"] = json!({ "environment": "sky.hdr", "ambient_intensity": 0.5 });
    for (normal, found) in ball(&sandbox.render_json(&look, BALL)) {
        let expected = [1.0 + normal.z, 0.25 + 0.25 * normal.x.powi(2)];
        assert!(
            (0..2).all(|channel| (found[channel] - srgb(0.5 * expected[channel])).abs() < 2.5),
            "{normal}: {found:?}"
        );
    }
}

#[test]
fn a_ramp_row_takes_nothing_from_its_neighbours() {
    let sandbox = Sandbox::new();
    // Three rows, two pixels high each; the bottom one is red.
    let colors = [[0, 0, 255], [0, 255, 0], [255, 0, 0]];
    image::RgbImage::from_fn(16, 6, |_, y| Rgb(colors[y as usize / 2])).save(sandbox.path("ramp.png")).unwrap();
    for (row, [r, g, b]) in colors.into_iter().rev().enumerate() {
        let mut look = showing(
            json!({ "type": "ramp_sample", "inputs": { "ramp": { "file": "ramp.png" }, "rows": 3, "row": row, "x": { "from": "light" } } }),
        );
        look["graphs"]["body"]["nodes"]["light"] = json!({ "type": "half_lambert" });
        let picture = sandbox.render_json(&look, "--model sphere --size 24x24 --raw --background transparent");
        assert!(
            picture.pixels().filter(|pixel| pixel[3] > 0).all(|pixel| pixel.0[..3] == [r, g, b])
                && picture[(12, 12)][3] == 255
        );
    }
}

#[test]
fn a_turntable_goes_once_round() {
    let sandbox = Sandbox::new();
    sandbox.write("look.celgraph", TWO_TONE);
    let turn = |output: &str| {
        sandbox
            .run(&["render", "look.celgraph", "-o", output, "--model", "sphere", "--size", "32x32", "--turntable", "4"])
            .succeeds()
    };
    turn("turn.png");
    for frame in 0..4 {
        let still = sandbox.render("look.celgraph", &format!("--model sphere --size 32x32 --camera {},0", 90 * frame));
        assert!(
            mean_difference(&image::open(sandbox.path(&format!("turn_000{frame}.png"))).unwrap().into_rgba8(), &still)
                < 0.5
        );
    }
    turn("turn.gif");
    let gif =
        image::codecs::gif::GifDecoder::new(std::io::Cursor::new(std::fs::read(sandbox.path("turn.gif")).unwrap()))
            .unwrap();
    assert_eq!(image::AnimationDecoder::into_frames(gif).count(), 4);
}

#[test]
fn night_is_darker_and_bluer_than_day() {
    let (sandbox, look) = (Sandbox::new(), showing(json!({ "type": "main_light" })));
    let color = |set_up: &str| {
        sandbox.render_json(&look, &format!("--model quad --size 8x8 --node body/it.color --lighting {set_up}"))[(4, 4)]
    };
    let (day, night) = (color("day"), color("night"));
    assert!(day.0 == [255; 4] && night[0] < night[2] && night[2] < 220);
}

#[test]
fn time_can_cut_a_surface_away() {
    let sandbox = Sandbox::new();
    let inputs = json!({ "color": [1, 1, 1], "alpha": { "from": "clock.seconds" }, "clip": 0.5 });
    let look = look_of(json!({ "clock": { "type": "time" }, "out": { "type": "surface", "inputs": inputs } }));
    sandbox.write("look.celgraph", look.to_string());
    let centre_at =
        |time: f32| sandbox.render("look.celgraph", &format!("{BALL} --time {time}")).get_pixel(100, 100)[3];
    assert_eq!([centre_at(0.25), centre_at(1.0)], [0, 255]);
}

//! Exposure, tone curves, the grade, LUTs and bloom, against their published formulas.

use glam::{Mat3, Vec3};
use serde_json::{Value, json};

use crate::support::{Sandbox, flat, linear, painted_by, srgb};

const HUES: [Vec3; 3] = [Vec3::ONE, Vec3::new(1.0, 0.5, 0.1), Vec3::new(0.05, 0.3, 1.0)];
const SIDE: u32 = 120;

/// Pairs of a linear colour and the bytes that it is shown as: three hues, each from 1/256 to 16.
fn shown(sandbox: &Sandbox, picture: Value) -> Vec<(Vec3, Vec3)> {
    let hues = HUES.map(|hue| format!("vec3f({:?}, {:?}, {:?})", hue.x, hue.y, hue.z)).join(", ");
    let mut look = painted_by(&format!("array({hues})[i32(3.0 * screen.uv.y)] * exp2(12.0 * screen.uv.x - 8.0)"));
    look["picture"] = picture;
    look["picture"]["bloom"] = 0.into();
    let picture = sandbox.render_json(&look, &format!("--model quad --ortho --size {SIDE}x{SIDE}"));
    let mut pairs = Vec::new();
    for (row, hue) in (0..).zip(HUES) {
        for x in 8..SIDE - 8 {
            let level = (12.0 * (x as f32 + 0.5) / SIDE as f32 - 8.0).exp2();
            pairs.push((hue * level, Vec3::from_slice(&picture[(x, (2 * row + 1) * SIDE / 6)].0.map(f32::from))));
        }
    }
    pairs
}

#[track_caller]
fn assert_shown_as(sandbox: &Sandbox, picture: Value, bytes_for: impl Fn(Vec3) -> Vec3) {
    for (color, found) in shown(sandbox, picture.clone()) {
        let expected = bytes_for(color);
        assert!(found.abs_diff_eq(expected, 1.3), "{picture}: {color} is shown as {found}, not {expected}");
    }
}

fn smoothstep(from: f32, to: f32, x: f32) -> f32 {
    let t = ((x - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// In the general form of Uchimura's "HDR theory and practice" (CEDEC 2017), with its letters and its usual values.
fn gran_turismo(x: f32) -> f32 {
    let (p, a, m, l, c, b) = (1.0, 1.0, 0.22, 0.4, 1.33, 0.0);
    let l0 = (p - m) * l / a;
    let (s0, s1) = (m + l0, m + a * l0);
    let c2 = a * p / (p - s1);
    let (w0, w2) = (1.0 - smoothstep(0.0, m, x), f32::from(x >= m + l0));
    let toe = m * (x / m).powf(c) + b;
    let shoulder = p - (p - s1) * (-c2 * (x - s0) / p).exp();
    toe * w0 + (m + a * (x - m)) * (1.0 - w0 - w2) + shoulder * w2
}

/// Stephen Hill's fit, with its matrices by columns, as three.js has it.
fn aces(color: Vec3) -> Vec3 {
    let input = Mat3::from_cols_array(&[0.59719, 0.076, 0.0284, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777]);
    let output =
        Mat3::from_cols_array(&[1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602]);
    let v = input * (color / 0.6);
    output * ((v * (v + 0.024_578_6) - 0.000_090_537) / (v * (0.983_729 * v + 0.432_951) + 0.238_081))
}

/// As the Khronos specification writes it.
fn pbr_neutral(color: Vec3) -> Vec3 {
    let (f90, kd) = (0.04, 0.15);
    let (ks, x) = (0.8 - f90, color.min_element());
    let f = if x <= 2.0 * f90 { x - x * x / (4.0 * f90) } else { f90 };
    let p = color.max_element() - f;
    if p <= ks {
        return color - f;
    }
    let pn = 1.0 - (1.0 - ks).powi(2) / (p + 1.0 - 2.0 * ks);
    let g = 1.0 / (kd * (p - pn) + 1.0);
    (color - f) * pn / p * g + pn * (1.0 - g)
}

#[test]
fn the_tone_curves_match_their_published_formulas() {
    let sandbox = Sandbox::new();
    assert_shown_as(&sandbox, json!({ "tone_curve": "gran_turismo" }), |color| color.map(gran_turismo).map(srgb));
    assert_shown_as(&sandbox, json!({ "tone_curve": "aces" }), |color| aces(color).map(srgb));
    assert_shown_as(&sandbox, json!({ "tone_curve": "pbr_neutral" }), |color| pbr_neutral(color).map(srgb));
    assert_shown_as(&sandbox, json!({ "tone_curve": "aces", "tone_map": false }), |color| color.map(srgb));
}

#[test]
fn exposure_is_in_stops_and_comes_before_the_curve() {
    let picture = json!({ "exposure": -1.5, "tone_curve": "gran_turismo" });
    assert_shown_as(&Sandbox::new(), picture, |color| (color / 8_f32.sqrt()).map(gran_turismo).map(srgb));
}

#[test]
fn the_grade_follows_its_formula() {
    let [lift, gamma, gain] = [Vec3::new(0.1, 0.0, 0.05), Vec3::new(1.0, 1.3, 0.8), Vec3::new(0.9, 1.0, 1.1)];
    let grade = json!({ "contrast": 0.8, "saturation": 0.6, "lift": lift.to_array(), "gamma": gamma.to_array(), "gain": gain.to_array() });
    assert_shown_as(&Sandbox::new(), json!({ "tone_map": false, "grade": grade }), |color| {
        let contrasted = (color.map(srgb) / 255.0 - 0.5) * 0.8 + 0.5;
        let grey = contrasted.dot(Vec3::new(0.2126, 0.7152, 0.0722));
        let saturated = grey + (contrasted - grey) * 0.6;
        let scaled = (gain * (saturated + lift * (1.0 - saturated))).min(Vec3::ONE);
        255.0 * Vec3::from([0, 1, 2].map(|channel| scaled[channel].powf(1.0 / gamma[channel])))
    });
}

#[test]
fn temperature_warms_or_cools_a_grey_and_keeps_its_luminance() {
    let (sandbox, mut look) = (Sandbox::new(), flat(0.3.into()));
    for temperature in [-1.0, 1.0] {
        look["picture"] = json!({ "grade": { "temperature": temperature } });
        let [r, g, b, _] = sandbox.render_json(&look, "--model quad --size 8x8")[(4, 4)].0.map(linear);
        assert!(
            (r - b) * temperature > 0.1 && (0.2126 * r + 0.7152 * g + 0.0722 * b - 0.3).abs() < 0.005,
            "{r} {g} {b}"
        );
    }
}

/// A table of this function, in the order of Adobe's specification: red changes fastest.
fn cube(side: u32, map: impl Fn(Vec3) -> Vec3) -> String {
    let entry = |index: u32| {
        let color = map(Vec3::from([index % side, index / side % side, index / side / side].map(|step| step as f32))
            / (side - 1) as f32);
        format!("{} {} {}\r\n", color.x, color.y, color.z)
    };
    format!(
        "# A comment\r\nTITLE \"Test\"\r\nLUT_3D_SIZE {side}\r\n\r\n{}",
        (0..side.pow(3)).map(entry).collect::<String>()
    )
}

fn with_lut(name: &str) -> Value {
    json!({ "tone_map": false, "grade": { "lut": name } })
}

#[test]
fn a_cube_lut_is_looked_up_with_the_srgb_values() {
    let sandbox = Sandbox::new();
    // Trilinear filtering gives these exactly, at any size.
    let turn = |color: Vec3| Vec3::new(color.z, 1.0 - color.x, color.x * color.y);
    for side in [2, 17, 70] {
        sandbox.write("turn.cube", cube(side, turn));
        assert_shown_as(&sandbox, with_lut("turn.cube"), |color| 255.0 * turn(color.map(srgb) / 255.0));
    }
    sandbox.write("wide.CUBE", format!("DOMAIN_MIN 0 0 0\nDOMAIN_MAX 2 2 2\n{}", cube(3, |color| color)));
    assert_shown_as(&sandbox, with_lut("wide.CUBE"), |color| color.map(srgb) / 2.0);
    sandbox.write("curves.cube", "LUT_1D_SIZE 3\n0 1 0\n0.5 0.5 1\n1 0 0\n");
    assert_shown_as(&sandbox, with_lut("curves.cube"), |color| {
        let bytes = color.map(srgb);
        Vec3::new(bytes.x, 255.0 - bytes.y, 255.0 - (2.0 * bytes.z - 255.0).abs())
    });
}

#[test]
fn a_damaged_lut_is_named_and_left_out() {
    let (sandbox, mut look) = (Sandbox::new(), flat("#4080c0".into()));
    look["picture"] = with_lut("bad.cube");
    sandbox.write("look.celgraph", look.to_string());
    for (content, phrase) in [
        ("LUT_3D_SIZE 2\n0 0 0\n", "asks for 8 colours"),
        ("LUT_3D_SIZE 9999\n", "from 2 to 144"),
        ("LUT_1D_SIZE 2\n0 0 0\n1 one 1\n", "`1 one 1`"),
        ("0 0 0\n", "no LUT_3D_SIZE"),
    ] {
        sandbox.write("bad.cube", content);
        let run =
            sandbox.run(&["render", "look.celgraph", "-o", "a.png", "--model", "quad", "--size", "8x8"]).succeeds();
        assert!(run.stderr.contains("bad.cube") && run.stderr.contains(phrase), "{}", run.stderr);
        assert_eq!(image::open(sandbox.path("a.png")).unwrap().into_rgba8()[(4, 4)].0, [0x40, 0x80, 0xc0, 255]);
    }
}

#[test]
fn a_preset_carries_its_lut() {
    let (sandbox, elsewhere, mut look) = (Sandbox::new(), Sandbox::new(), flat("#4080c0".into()));
    look["picture"] = with_lut("luts/invert.cube");
    sandbox.write("luts/invert.cube", cube(5, |color| 1.0 - color));
    sandbox.write("look.celgraph", look.to_string());
    sandbox.run(&["export", "look.celgraph", "--target", "preset", "-o", "out"]).succeeds();
    elsewhere.write("look.celgraph", sandbox.read("out/look.celgraph"));
    assert_eq!(elsewhere.render("look.celgraph", "--model quad --size 8x8")[(4, 4)].0, [0xbf, 0x7f, 0x3f, 255]);
}

#[test]
fn raw_turns_all_of_the_finish_off_and_a_plain_background_never_has_it() {
    let (sandbox, mut look) = (Sandbox::new(), flat("#4080c0".into()));
    sandbox.write("invert.cube", cube(2, |color| 1.0 - color));
    look["picture"] = json!({ "exposure": 1, "tone_curve": "aces", "grade": { "temperature": 1, "lift": [0.2, 0, 0], "lut": "invert.cube" } });
    let flags = "--model sphere --size 32x32 --background #102030";
    let (finished, raw) = (sandbox.render_json(&look, flags), sandbox.render_json(&look, &format!("{flags} --raw")));
    assert_eq!(raw[(16, 16)].0, [0x40, 0x80, 0xc0, 255]);
    assert!(finished[(16, 16)][2] < 0x60);
    assert_eq!([finished[(0, 0)].0, raw[(0, 0)].0], [[0x10, 0x20, 0x30, 255]; 2]);
}

#[test]
fn a_spread_bloom_reaches_further_with_the_same_light_at_any_size() {
    let (sandbox, mut look) = (Sandbox::new(), painted_by("vec3f(8.0 * f32(length(geometry.position) < 0.06))"));
    // The sum of the glow outside the disc, and its mean distance, both in heights of the picture.
    let mut glow = |spread: f32, side: u32| {
        look["picture"] = json!({ "bloom": 0.2, "bloom_threshold": 0, "bloom_spread": spread, "tone_map": false });
        let picture =
            sandbox.render_json(&look, &format!("--model quad --ortho --background #000000 --size {side}x{side}"));
        let distance =
            |x: u32, y: u32| ((x as f32 + 0.5) / side as f32 - 0.5).hypot((y as f32 + 0.5) / side as f32 - 0.5);
        let lit = picture
            .enumerate_pixels()
            .map(|(x, y, pixel)| (distance(x, y), linear(pixel[0])))
            .filter(|(far, _)| *far > 0.07);
        let (moment, sum) = lit.fold((0.0, 0.0), |(moment, sum), (far, light)| (moment + far * light, sum + light));
        (sum / (side * side) as f32, moment / sum)
    };
    let (close, wide, larger) = (glow(0.0, 200), glow(1.0, 200), glow(1.0, 400));
    // All of the glow is 0.2 of the disc's light.
    let whole = 0.2 * 8.0 * std::f32::consts::PI * (0.06_f32 / 1.08).powi(2);
    assert!(wide.1 > 1.4 * close.1 && close.0 < wide.0 && wide.0 < whole, "{close:?} {wide:?} {whole}");
    assert!((larger.1 / wide.1 - 1.0).abs() < 0.1 && (larger.0 / wide.0 - 1.0).abs() < 0.15, "{wide:?} {larger:?}");
}

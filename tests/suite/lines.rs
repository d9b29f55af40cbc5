//! Thin outlines, outlines on sheets and faces, inner lines, and the smoothing of shade edges and cut-outs.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};
use image::RgbaImage;
use serde_json::{Value, json};

use crate::models::writers::{Gltf, Mesh, Pmx, PmxPart};
use crate::passes::{by_role, outlined, squares, surface};
use crate::support::{Sandbox, linear, painted_by};

const BLACK: &str = "--raw --samples 4 --background #000000";

fn total(picture: &RgbaImage, channel: usize) -> f32 {
    picture.pixels().map(|pixel| linear(pixel[channel])).sum()
}

/// The width in pixels of the red line round a green ball, for each stretch of it that is about four pixels long.
fn line_widths(picture: &RgbaImage) -> Vec<f32> {
    let radius = ((total(picture, 1) + total(picture, 0) / 2.0) / std::f32::consts::PI).sqrt();
    let stretches = (TAU * radius / 4.0) as usize;
    let mut sums = vec![0.0; stretches];
    for (x, y, pixel) in picture.enumerate_pixels().filter(|(.., pixel)| pixel[0] > 0) {
        let place = Vec2::new(x as f32, y as f32) + 0.5 - picture.width() as f32 / 2.0;
        // A pixel is shared between the two nearest stretches, so that the grid itself adds no unevenness.
        let along = place.to_angle().rem_euclid(TAU) / TAU * stretches as f32;
        sums[along as usize % stretches] += linear(pixel[0]) * (1.0 - along.fract());
        sums[(along as usize + 1) % stretches] += linear(pixel[0]) * along.fract();
    }
    sums.into_iter().map(|sum| sum * stretches as f32 / (TAU * radius)).collect()
}

#[test]
fn an_outline_on_a_ball_has_no_gap_and_an_even_width() {
    let sandbox = Sandbox::new();
    for (side, pixels) in
        [(256, 0.3), (256, 0.6), (256, 1.0), (256, 1.5), (256, 4.0), (1080, 0.3), (1080, 2.5), (2160, 0.5)]
    {
        // An orthographic picture of the ball is 1.08 metres high.
        for (space, width) in [("screen", pixels * 1080.0 / side as f32), ("metres", pixels * 1.08 / side as f32)] {
            let look = outlined(json!({ "space": space, "width": width }));
            let flags = format!("--model sphere --ortho --camera 20,35 {BLACK} --size {side}x{side}");
            let widths = line_widths(&sandbox.render_json(&look, &flags));
            let mean = widths.iter().sum::<f32>() / widths.len() as f32;
            let [least, most] = [f32::min, f32::max].map(|pick| widths.iter().copied().reduce(pick).unwrap());
            let report = format!("{pixels} pixels in {space} at {side}: {mean:.3}, from {least:.3} to {most:.3}");
            println!("{report}, which is {:.1}%", 100.0 * (most - least) / mean);
            assert!((mean / pixels - 1.0).abs() < 0.05 && (most - least) / mean < 0.15, "{report}");
        }
    }
}

#[test]
fn an_outline_does_not_fill_a_sheet_seen_from_behind() {
    let sandbox = Sandbox::new();
    let mut gltf = Gltf::of(&Mesh::card([0.0; 3], [0.5; 2]), json!({ "name": "sheet" }));
    gltf.add(&Mesh::ball(Vec3::Z, 0.4), json!({ "name": "ball" }));
    sandbox.write("sheet.glb", gltf.glb());
    let from_behind = |settings: Value| {
        let mut look = outlined(settings);
        look["graphs"]["body"]["nodes"]["line"]["inputs"]["space"] = "screen".into();
        look["graphs"]["body"]["nodes"]["line"]["inputs"]["width"] = 40.into();
        sandbox.render_json(&look, &format!("--model sheet.glb --ortho --camera 180,0 {BLACK} --size 108x108"))
    };
    let picture = from_behind(json!({}));
    assert_eq!(picture[(54, 54)].0, [0, 255, 0, 255], "the ball shows through the sheet");
    assert_eq!(picture[(54, 2)].0, [255, 0, 0, 255], "the ball keeps its own line");
    assert_eq!(from_behind(json!({ "fills_sheets": true }))[(54, 54)].0, [255, 0, 0, 255]);
}

#[test]
fn a_fold_in_the_face_gets_no_line_and_its_silhouette_keeps_one() {
    let sandbox = Sandbox::new();
    // A ridge like a lip or an eyelid, which stands far enough out for the hull of its upper edge to show.
    let ridge =
        |place: Vec3| 0.35 * (-(place.y + 0.2).powi(2) / 0.004 - place.x.powi(2) / 0.08).exp() * place.z.max(0.0);
    let head = Mesh::grid(160, |uv| {
        let (around, down) = ((uv.x - 0.5) * TAU, uv.y * TAU / 2.0);
        let place = Vec3::new(down.sin() * around.sin(), down.cos(), down.sin() * around.cos());
        0.5 * (place + Vec3::Z * ridge(place))
    });
    let part = PmxPart { flags: PmxPart::EDGE, ..PmxPart::new("it", head.with(|vertex| vertex.normal = Vec3::ZERO)) };
    sandbox.write("head.pmx", Pmx::new([part]).bytes());
    let ink = |role: &str| {
        let mut look = outlined(json!({ "space": "metres", "width": 0.01, "z_offset": 0 }));
        look["parts"] = json!({ "it": { "role": role } });
        let picture =
            sandbox.render_json(&look, &format!("--model head.pmx --ortho --camera 0,-25 {BLACK} --size 300x300"));
        let middle = total(&image::imageops::crop_imm(&picture, 100, 80, 100, 120).to_image(), 0);
        (middle, total(&picture, 0) - middle)
    };
    let (plain, face) = (ink("body"), ink("face"));
    assert!(plain.0 > 100.0 && face.0 < 0.25 * plain.0 && face.1 > 0.9 * plain.1, "{plain:?} {face:?}");
}

#[test]
fn an_outline_tapers_by_a_map() {
    let sandbox = Sandbox::new();
    image::RgbImage::from_fn(64, 64, |_, y| image::Rgb([0, if y < 32 { 255 } else { 64 }, 0]))
        .save(sandbox.path("width.png"))
        .unwrap();
    let mut look = outlined(json!({ "space": "screen", "width": { "from": "taper" } }));
    look["graphs"]["body"]["nodes"]["taper"] = json!({ "type": "outline_taper", "inputs": { "width": 16 } });
    look["parts"] = json!({ "Sphere": { "maps": { "outline_width": "width.png" } } });
    let widths = line_widths(&sandbox.render_json(&look, &format!("--model sphere --ortho {BLACK} --size 270x270")));
    let (lower, upper) = (widths[widths.len() / 8], widths[5 * widths.len() / 8]);
    assert!((upper - 4.0).abs() < 0.3 && (lower - 1.0).abs() < 0.15, "{upper} {lower}");
}

#[test]
fn inner_lines_mark_steps_creases_and_borders_but_not_slopes() {
    let sandbox = Sandbox::new();
    // From left to right: a border between two parts, a step of 5 cm, and a roof with a ridge of 90 degrees.
    let strip = |from: [f32; 2], to: [f32; 2], name: &str| {
        let corners = [(from, -0.5), (to, -0.5), (to, 0.5), (from, 0.5)].map(|([x, z], y)| format!("v {x} {y} {z}\n"));
        format!("{}usemtl {name}\nf -4 -3 -2 -1\n", corners.concat())
    };
    let strips = [
        strip([-0.5, 0.0], [-0.3, 0.0], "a"),
        strip([-0.3, 0.0], [-0.1, 0.0], "b"),
        strip([-0.1, 0.05], [0.1, 0.05], "b"),
        strip([0.1, 0.05], [0.3, 0.25], "b"),
        strip([0.3, 0.25], [0.5, 0.05], "b"),
    ];
    sandbox.write("strips.obj", strips.concat());
    let lines = |mut inputs: Value| {
        inputs["width"] = 10.into();
        let mut nodes = surface(json!({ "color": { "from": "lines" } }));
        nodes["lines"] = json!({ "type": "inner_lines", "inputs": inputs });
        let picture = sandbox
            .render_json(&by_role(&[("body", nodes)]), &format!("--model strips.obj --ortho {BLACK} --size 216x216"));
        // Each stretch is centred on one of the six edges. At 200 pixels a metre the lines are two pixels wide.
        [0..28, 28..68, 68..108, 108..148, 148..188, 188..216]
            .map(|columns| columns.map(|x| linear(picture[(x, 108)][0])).sum::<f32>().round())
    };
    assert_eq!(lines(json!({})), [0.0, 2.0, 2.0, 0.0, 2.0, 0.0]);
    assert_eq!(
        lines(json!({ "crease_angle": 30, "between_parts": false, "depth_step": 0.1 })),
        [0.0, 0.0, 0.0, 2.0, 2.0, 0.0]
    );
    // Across the ridge the slope changes by 1 cm a line's width, so a step of 3 cm tells it from the real step.
    assert_eq!(lines(json!({ "crease_angle": 180, "depth_step": 0.03 })), [0.0, 2.0, 2.0, 0.0, 0.0, 0.0]);
}

#[test]
fn render_smooths_shade_edges_and_cut_outs() {
    let sandbox = Sandbox::new();
    sandbox.write("wall.obj", squares(&[("wall", [0.0; 3], 0.5)]));
    let above = "f32(geometry.position.y > 0.07 * geometry.position.x)";
    let mut cut_out = painted_by(&format!("vec3f({above})"));
    cut_out["graphs"]["body"]["nodes"]["split"] = json!({ "type": "split", "inputs": { "vector": { "from": "it" } } });
    cut_out["graphs"]["body"]["nodes"]["out"]["inputs"] =
        json!({ "color": 1, "alpha": { "from": "split.x" }, "clip": 0.5 });
    for look in [painted_by(&format!("vec3f({above})")), cut_out] {
        // The worst error in where the edge crosses a column, in pixels. It is half the widest gap between rows of
        // samples, which is 1, 0.36 or 1/16, and up to 0.03 more for the edge's slope.
        let error = |flags: &str| {
            let picture = sandbox
                .render_json(&look, &format!("--model wall.obj --ortho --background #000000 --size 108x108 {flags}"));
            let error_at = |x: u32| {
                let white: f32 = (34..74).map(|y| linear(picture[(x, y)][0])).sum();
                (white - (20.0 - 0.07 * (x as f32 + 0.5 - 54.0))).abs()
            };
            (10..98).map(error_at).fold(0.0, f32::max)
        };
        let errors = ["--samples 1", "", "--samples 16"].map(error);
        assert!(errors[0] > 0.45 && errors[1] < 0.21 && errors[2] < 0.07, "{errors:?}");
    }
}

#[test]
fn a_slanted_texture_keeps_its_detail() {
    let sandbox = Sandbox::new();
    // Stripes run along the way that the card is squeezed, so an isotropic filter would turn them grey.
    let stripes = image::RgbImage::from_fn(256, 256, |_, y| image::Rgb([if y / 4 % 2 == 0 { 255 } else { 0 }; 3]));
    stripes.save(sandbox.path("stripes.png")).unwrap();
    let mut look = painted_by("part_color(geometry.uv).rgb");
    look["parts"] = json!({ "Quad": { "maps": { "base_color": "stripes.png" } } });
    let picture = sandbox.render_json(&look, "--model quad --ortho --camera 82,0 --size 216x216");
    let column: Vec<f32> = (60..160).map(|y| linear(picture[(108, y)][0])).collect();
    let [least, most] = [f32::min, f32::max].map(|pick| column.iter().copied().reduce(pick).unwrap());
    assert!(most - least > 0.7, "{least} to {most}");
}

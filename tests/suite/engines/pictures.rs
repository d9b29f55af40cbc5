//! The presets in Godot and in three.js, against `render --raw`. `tools/engines` runs the ignored tests too.

use celgraph::internals::render::Framing;
use image::{RgbaImage, imageops};
use serde_json::{Value, json};

use super::projects::{Engine, LOOK, Shot, Subject, difference_where, keep, preset};
use crate::harness::{has_outside_tools, updating};
use crate::models::writers::{Gltf, Mesh};
use crate::passes::by_role;
use crate::support::{flat, painted_by, project, shared_model};

/// Widths in pixels are meant for this height.
const SIZE: [u32; 2] = [720, 1080];
const MOST_DIFFERENCE: f32 = 4.0;
const SHOTS: [Shot; 4] = [
    Shot::new(Framing::Body, [40.0, 30.0]),
    Shot::new(Framing::Body, [-70.0, 15.0]),
    Shot::new(Framing::Face, [40.0, 30.0]),
    Shot::new(Framing::Face, [-70.0, 15.0]),
];
const TURNED: Shot = Shot { framing: Framing::Face, light: [40.0, 10.0], head_turn: -35.0 };
const HELD_TO_THE_LIMIT: [&str; 5] = ["starrail", "zzz", "genshin", "mtoon", "cel"];

fn assert_runs_and_matches(name: &str, model: Option<&str>) {
    let subject = Subject::new(preset(name), model, SIZE);
    let shots = if HELD_TO_THE_LIMIT.contains(&name) { &SHOTS[..] } else { &SHOTS[..1] };
    let label = format!("{name} on {}", if model.is_some() { "Gene" } else { "the bundled character" });
    let ours: Vec<_> = shots
        .iter()
        .map(|&shot| [subject.rendered(shot, ""), subject.rendered(shot, "--background transparent")])
        .collect();
    let mut worst: f32 = 0.0;
    for engine in Engine::ALL {
        let (pictures, mut differences) = (subject.drawn_by(engine, shots), Vec::new());
        if updating() && name == "starrail" && model.is_none() {
            save_for_manual(engine, &pictures[0], &pictures[2]);
        }
        for (index, (theirs, [ours, mask])) in pictures.iter().zip(&ours).enumerate() {
            // A see-through look covers no pixel wholly.
            let least = if name == "hologram" { 1 } else { 255 };
            differences.push(difference_where(ours, theirs, |x, y| mask[(x, y)][3] >= least));
            keep(&format!("{label} {index} {engine:?}"), theirs);
            keep(&format!("{label} {index} celgraph"), ours);
        }
        println!("{label} in {engine:?}: {differences:.2?}");
        // This renderer adds light in sRGB, and the export must say so.
        if name == "hologram" && engine == Engine::Godot {
            assert!(
                subject.sandbox.read("godot/look/README.txt").contains("`projection` in the graph `body`: the Compat")
            );
            continue;
        }
        worst = differences.into_iter().fold(worst, f32::max);
    }
    // Some of the others have fine hatching, which each engine samples in its own way.
    let limit = if HELD_TO_THE_LIMIT.contains(&name) { MOST_DIFFERENCE } else { 12.0 };
    assert!(worst < limit, "{label} is {worst} from celgraph's picture");
}

fn save_for_manual(engine: Engine, body: &RgbaImage, face: &RgbaImage) {
    let mut pair = RgbaImage::new(2 * SIZE[0], SIZE[1]);
    imageops::replace(&mut pair, body, 0, 0);
    imageops::replace(&mut pair, face, SIZE[0].into(), 0);
    let half = imageops::resize(&pair, SIZE[0], SIZE[1] / 2, imageops::FilterType::CatmullRom);
    half.save(project(&format!("docs/images/{}.png", engine.target()))).unwrap();
}

macro_rules! preset_tests {
    ($($(#[$bundled:meta])? $test:ident)*) => {
        mod on_the_bundled_character {
            $(#[test]
            $(#[$bundled])?
            fn $test() {
                if super::has_outside_tools() {
                    super::assert_runs_and_matches(&stringify!($test).replace('_', "-"), None);
                }
            })*
        }

        mod on_gene {
            $(#[test]
            #[ignore = "run by tools/engines"]
            fn $test() {
                if let Some(gene) = super::shared_model("gene/Gene_light.pmx").filter(|_| super::has_outside_tools()) {
                    super::assert_runs_and_matches(&stringify!($test).replace('_', "-"), Some(&gene));
                }
            })*
        }
    };
}

preset_tests!(
    starrail
    cel
    #[ignore = "run by tools/engines"] zzz
    #[ignore = "run by tools/engines"] genshin
    #[ignore = "run by tools/engines"] mtoon
    #[ignore = "run by tools/engines"] mmd
    #[ignore = "run by tools/engines"] starter
    #[ignore = "run by tools/engines"] hair
    #[ignore = "run by tools/engines"] simple_toon
    #[ignore = "run by tools/engines"] manga
    #[ignore = "run by tools/engines"] painterly
    #[ignore = "run by tools/engines"] hologram
);

/// Flat colours: a face that is lit or shaded by its SDF, green eyes, and blue hair with a red outline.
fn flat_character(shows_eyes: bool, outline_width: f32) -> Value {
    let painted = |color: Value| json!({ "out": { "type": "surface", "inputs": { "color": color } } });
    let mut face = painted(json!({ "from": "sdf" }));
    face["sdf"] = json!({ "type": "sdf_face" });
    let mut hair = painted(json!([0, 0, 1]));
    hair["line"] = json!({ "type": "outline", "inputs": { "color": [1, 0, 0], "width": outline_width } });
    if shows_eyes {
        hair["over"] =
            json!({ "type": "overlay", "inputs": { "mode": "eyes_through_hair", "color": [0, 0, 1], "opacity": 0 } });
    }
    let graphs = [
        ("body", painted(json!(0.2))),
        ("face", face),
        ("hair", hair),
        ("eye", painted(json!([0, 1, 0]))),
        ("brow", painted(json!([0, 1, 0]))),
    ];
    by_role(&graphs)
}

/// The share of the pixels that a feature changes at which the engine's picture is nearer to `with` than to `without`.
fn share_nearer(theirs: &RgbaImage, with: &RgbaImage, without: &RgbaImage) -> f32 {
    let apart = |a: &image::Rgba<u8>, b: &image::Rgba<u8>| {
        (0..3).map(|channel| u32::from(a[channel].abs_diff(b[channel]))).sum::<u32>()
    };
    let changed: Vec<_> =
        theirs.pixels().zip(with.pixels().zip(without.pixels())).filter(|(_, (a, b))| apart(a, b) > 200).collect();
    assert!(changed.len() > 100, "the feature changes only {} pixels", changed.len());
    changed.iter().filter(|(seen, (a, b))| apart(seen, a) < apart(seen, b)).count() as f32 / changed.len() as f32
}

#[test]
fn the_outline_and_the_eyes_are_in_place_and_the_face_shadow_follows_the_head_bone() {
    if !has_outside_tools() {
        return;
    }
    let subject = |shows_eyes, width| Subject::new(flat_character(shows_eyes, width), None, [480, 480]);
    let whole = subject(true, 3.0);
    let with = whole.rendered(TURNED, "");
    // If the shadow did not follow the head, it would be that of a light that turned with the head.
    let unturned = Shot { light: [TURNED.light[0] + TURNED.head_turn, TURNED.light[1]], ..TURNED };
    let features = [
        ("eyes through the fringe", subject(false, 3.0).rendered(TURNED, "")),
        ("outline", subject(true, 0.0).rendered(TURNED, "")),
        ("face shadow", whole.rendered(unturned, "")),
    ];
    for engine in Engine::ALL {
        let theirs = whole.drawn_by(engine, &[TURNED]).remove(0);
        keep(&format!("features {engine:?}"), &theirs);
        for (feature, without) in &features {
            let share = share_nearer(&theirs, &with, without);
            println!("{feature} in {engine:?}: {share:.3}");
            assert!(share > 0.9, "{feature} in {engine:?}: {share}");
        }
    }
}

#[test]
fn the_engines_own_shadows_lamps_sky_and_fog_reach_the_graph() {
    if !has_outside_tools() {
        return;
    }
    // Each channel shows one of them: the cast shadow, the lamp, and the sky through the fog.
    let code = "fn it() -> vec3f {
        let lamp = node::point_light(0, geometry.position);
        let sky = mix(world.fog_color.b, ambient_light(geometry.normal).b, exp(-world.fog_density));
        return vec3f(cast_shadow(geometry.position, geometry.normal, 1.0), lamp.color.g * saturate(dot(lamp.direction, geometry.normal)), sky);
    }";
    let mut look = flat(json!({ "from": "it" }));
    look["graphs"]["body"]["nodes"]["it"] = json!({ "type": "wgsl", "inputs": { "code": code } });
    look["lighting"] = json!({
        "sky": [0, 0, 0.9], "horizon": [0, 0, 0.1], "ground": [0, 0, 0.4], "ambient_intensity": 0.8,
        "points": [{ "position": [-0.4, 0.3, 0.6], "color": [0, 0.5, 0], "intensity": 1.5, "range": 1.5 }],
        "fog": { "color": [0, 0, 0.5], "density": 0.3 },
    });
    let subject = Subject::new(look, Some("ball.glb"), [256, 256]);
    let mut model = Gltf::of(&Mesh::card([0.0; 3], [1.0, 1.0]), json!({ "name": "wall" }));
    model.add(&Mesh::ball(glam::Vec3::new(0.15, 0.15, 0.25), 0.15), json!({ "name": "ball" }));
    subject.sandbox.write("ball.glb", model.glb());
    let shot = Shot::new(Framing::Body, [45.0, 30.0]);
    let [ours, mask] = ["", "--background transparent"].map(|flags| subject.rendered(shot, flags));
    let is_wall_in_shadow = |x, y| (x < 128 && y > 110) && ours[(x, y)][0] < 5 && ours[(x, y)][2] > 100;
    for engine in Engine::ALL {
        let theirs = subject.drawn_by(engine, &[shot]).remove(0);
        keep(&format!("lights {engine:?}"), &theirs);
        let differences = [
            difference_where(&ours, &theirs, |x, y| mask[(x, y)][3] == 255),
            difference_where(&ours, &theirs, is_wall_in_shadow),
        ];
        println!("{engine:?}: {differences:?}");
        assert!(differences[0] < 3.0 && differences[1] < 6.0, "{engine:?}: {differences:?}");
    }
}

#[test]
fn the_looks_finish_goes_into_the_engines_own() {
    if !has_outside_tools() {
        return;
    }
    let subject = Subject::new(json!({}), None, [128, 128]);
    let shot = Shot::new(Framing::Body, [0.0; 2]);
    // Each engine is given what it has exactly. Nothing is bright enough to bloom, but the bloom must run.
    let finishes = [
        (Engine::Godot, json!({ "exposure": 0.7, "tone_map": false, "bloom": 0.3, "bloom_threshold": 4 })),
        (Engine::Three, json!({ "exposure": 1.5, "tone_curve": "pbr_neutral", "bloom": 0.3, "bloom_threshold": 4 })),
    ];
    for (engine, picture) in finishes {
        let mut look = painted_by("vec3f(geometry.uv * 0.5, 0.1)");
        look["model"] = "quad".into();
        look["picture"] = picture;
        subject.sandbox.write(LOOK, look.to_string());
        let theirs = subject.drawn_by(engine, &[shot]).remove(0);
        let is_on_quad = |x, y| (16..112).contains(&x) && (16..112).contains(&y);
        let ours = [subject.sandbox.render(LOOK, "--size 128x128"), subject.rendered(shot, "")];
        let [finished, raw] = ours.map(|ours| difference_where(&ours, &theirs, is_on_quad));
        assert!(
            finished < 2.0 && raw > 15.0,
            "{engine:?}: {finished} from the finished picture, and {raw} from the raw one"
        );
    }
}

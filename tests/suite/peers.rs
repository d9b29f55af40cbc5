//! `mtoon` against three-vrm, and `mmd` against babylon-mmd, under the same light and camera.

use std::path::PathBuf;

use celgraph::internals::character::Character;
use celgraph::internals::document::Look;
use celgraph::internals::render::{Camera, Framing};
use glam::Vec3;
use image::{Rgba, RgbaImage};
use serde_json::{Value, json};

use crate::harness::{has_outside_tools, node_script};
use crate::models::writers::{Mesh, Pmx, PmxPart};
use crate::scene::toward;
use crate::support::{Sandbox, painted_by, project, shared_model};

/// Widths in pixels are meant for this height, and babylon-mmd's do not scale.
const SIZE: [u32; 2] = [720, 1080];
const LOOK: &str = "look.celgraph";
const LIGHT: [f32; 2] = [40.0, 30.0];
/// White on what is not compared. Other glTF materials are physically based in three-vrm. It also takes an MToon 0.x
/// emission as sRGB, where UniVRM, which defines the format, takes it as linear: see the test of that below.
const LEFT_OUT: &str = "vec3f(f32(part.is_mtoon + part.is_mmd == 0.0 || fract(part.emission.r) > 0.0))";

struct Shot {
    model: String,
    framing: Framing,
    angles: [f32; 2],
    settings: &'static [&'static str],
}

impl Shot {
    fn new(model: &str, framing: Framing, angles: [f32; 2]) -> Self {
        Self { model: model.to_owned(), framing, angles, settings: &[] }
    }

    fn job(&self, output: PathBuf, mut own_fields: Value) -> Value {
        let look = Look { model: Some(self.model.clone()), ..Look::plain() };
        let character = Character::load(&look, &Default::default()).unwrap();
        let aspect = SIZE[0] as f32 / SIZE[1] as f32;
        let camera = Camera { angles: self.angles, ..Camera::default() }.framed(&character, self.framing, aspect);
        let shared = json!({
            "model": self.model, "output": output, "size": SIZE, "fov": camera.fov,
            "eye": camera.position().to_array(), "target": camera.target.to_array(), "light": toward(LIGHT[0], LIGHT[1]).to_array(),
        });
        own_fields.as_object_mut().unwrap().extend(shared.as_object().unwrap().clone());
        own_fields
    }

    fn ours(&self, sandbox: &Sandbox, look: &str) -> RgbaImage {
        let framing = if self.framing == Framing::Face { "face" } else { "body" };
        let camera = format!("{framing}:{},{}", self.angles[0], self.angles[1]);
        let size = format!("{}x{}", SIZE[0], SIZE[1]);
        let flags = [
            "--raw",
            "--samples",
            "4",
            "--background",
            "transparent",
            "--model",
            &self.model,
            "--camera",
            &camera,
            "--size",
            &size,
        ];
        let settings = if look == LOOK { self.settings } else { &[] };
        sandbox.render_with(look, &[&flags[..], settings].concat())
    }
}

/// The mean difference in bytes, over the pixels that either picture covers wholly. Both are laid over black.
fn difference_inside(ours: &RgbaImage, theirs: &RgbaImage, left_out: &RgbaImage) -> f32 {
    let over_black = |pixel: &Rgba<u8>| Vec3::from_slice(&pixel.0.map(f32::from)) * f32::from(pixel[3]) / 255.0;
    let inside = ours
        .pixels()
        .zip(theirs.pixels())
        .zip(left_out.pixels())
        .filter(|(_, mask)| mask[0] == 0)
        .map(|(pair, _)| pair)
        .filter(|(a, b)| a[3] == 255 || b[3] == 255);
    let differences: Vec<f32> =
        inside.map(|(a, b)| (over_black(a) - over_black(b)).abs().element_sum() / 3.0).collect();
    assert!(differences.len() > 5000, "only {} pixels are covered", differences.len());
    differences.iter().sum::<f32>() / differences.len() as f32
}

#[track_caller]
fn assert_near_peer(sandbox: &Sandbox, preset: &str, script: &str, job: Value, shots: &[Shot], limit: f32) {
    let text = std::fs::read_to_string(project(&format!("presets/{preset}.celgraph"))).unwrap();
    let mut look: Value = serde_json::from_str(&text).unwrap();
    let (color, ambient) = (
        job.get("light_color").cloned().unwrap_or(json!([1, 1, 1])),
        job.get("ambient").cloned().unwrap_or(json!([0, 0, 0])),
    );
    look["lighting"] =
        json!({ "angles": LIGHT, "color": color, "sky": ambient, "horizon": ambient, "ground": ambient });
    sandbox.write(LOOK, look.to_string());
    sandbox.write("left-out.celgraph", painted_by(LEFT_OUT).to_string());
    let output = |index: usize| sandbox.path(&format!("theirs{index}.png"));
    let jobs: Value = shots.iter().enumerate().map(|(index, shot)| shot.job(output(index), job.clone())).collect();
    node_script(script, &[sandbox.write("jobs.json", jobs.to_string())]).succeeds();
    let mut worst: f32 = 0.0;
    for (index, shot) in shots.iter().enumerate() {
        let (ours, theirs) = (shot.ours(sandbox, LOOK), image::open(output(index)).unwrap().into_rgba8());
        let difference = difference_inside(&ours, &theirs, &shot.ours(sandbox, "left-out.celgraph"));
        println!("{preset} on {} ({:?}): {difference:.2}", shot.model, shot.framing);
        if let Some(folder) = std::env::var_os("CELGRAPH_KEEP_PICTURES").map(PathBuf::from) {
            ours.save(folder.join(format!("{preset}-{index}-ours.png"))).unwrap();
            theirs.save(folder.join(format!("{preset}-{index}-theirs.png"))).unwrap();
        }
        worst = worst.max(difference);
    }
    assert!(worst < limit, "{preset} is up to {worst} from its peer");
}

#[test]
fn mtoon_is_within_3_of_three_vrm() {
    let Some(folder) = shared_model("vrm").filter(|_| has_outside_tools()) else { return };
    let shot = |name: &str, framing, angles| Shot::new(&format!("{folder}/{name}.vrm"), framing, angles);
    let shots = [
        shot("Godette_vrm_v4", Framing::Body, [15.0, 5.0]),
        shot("Godette_vrm_v4", Framing::Face, [-20.0, 5.0]),
        shot("cool_loops", Framing::Body, [15.0, 5.0]),
        shot("EmissionMigration_v0.106.0", Framing::Body, [15.0, 5.0]),
        shot("EmissionMigration_v0.107.0", Framing::Body, [15.0, 5.0]),
        shot("VRMC_materials_mtoon_UV_Animation_Test", Framing::Body, [15.0, 5.0]),
    ];
    let job = json!({ "light_color": [0.85, 0.8, 0.75], "ambient": [0.1, 0.12, 0.15] });
    assert_near_peer(&Sandbox::new(), "mtoon", "vrm_picture.mjs", job, &shots, 3.0);
}

/// UniVRM's own test model sets its MToon ball beside an unlit one of linear 0.5, which it should match.
#[test]
fn an_mtoon_0_emission_is_linear() {
    let Some(model) = shared_model("vrm/EmissionMigration_v0.107.0.vrm") else { return };
    let picture = Sandbox::new().render_with("mtoon", &["--model", &model, "--raw", "--ortho", "--size", "120x80"]);
    assert!([23, 60].iter().all(|&x| picture[(x, 21)][0].abs_diff(188) <= 1), "{:?}", picture[(60, 21)]);
}

#[test]
fn mmd_is_within_5_of_babylon_mmd() {
    let Some(folder) = shared_model("").filter(|_| has_outside_tools()) else { return };
    let shot = |name: &str, framing, angles| Shot::new(&format!("{folder}{name}"), framing, angles);
    let shots = [
        shot("gene/Gene_light.pmx", Framing::Body, [15.0, 5.0]),
        shot("gene/Gene_light.pmx", Framing::Face, [-20.0, 5.0]),
        shot("gene/Gene_light.pmd", Framing::Body, [160.0, 5.0]),
        shot("pmx/matcap_sample.pmx", Framing::Body, [15.0, 5.0]),
        shot("pmx/uv_morph_test.pmx", Framing::Body, [15.0, 5.0]),
        shot("pmx/constraint_test.pmx", Framing::Body, [15.0, 5.0]),
    ];
    assert_near_peer(&Sandbox::new(), "mmd", "mmd_picture.mjs", json!({ "scale": 0.08 }), &shots, 5.0);
}

/// The shared models have no highlight, and their colours are so bright that the light's level hardly shows.
#[test]
fn mmd_lights_toons_spheres_and_highlights_as_babylon_mmd_does() {
    if !has_outside_tools() {
        return;
    }
    let sandbox = Sandbox::new();
    let save = |name: &str, pixel: fn(u8, u8) -> [u8; 4]| {
        RgbaImage::from_fn(32, 32, |x, y| Rgba(pixel(8 * x as u8, 8 * y as u8))).save(sandbox.path(name)).unwrap()
    };
    save("toon.png", |_, y| [255 - y / 4, 255 - y / 2, 255 - y / 3, 255]);
    save("sphere.png", |x, y| [x / 2, y / 3, 60, 255]);
    save("base.png", |x, y| [120 + x / 2, 200, 250 - y / 2, 255]);
    let ball = |index: usize| PmxPart {
        diffuse: [0.9, 0.5, 0.3, 1.0],
        ambient: [0.2, 0.3, 0.4],
        flags: PmxPart::EDGE,
        edge_color: [0.6, 0.1, 0.2, 1.0],
        ..PmxPart::new(
            &format!("ball {index}"),
            Mesh::ball(Vec3::new((index % 2) as f32 * 0.5, (index / 2) as f32 * 0.5, 0.0), 0.24),
        )
    };
    let parts = [
        PmxPart { toon: Some("toon.png".into()), ..ball(0) },
        PmxPart { specular: [0.9, 0.8, 0.5, 12.0], toon: Some("toon.png".into()), ..ball(1) },
        PmxPart { sphere: Some(("sphere.png".into(), 1)), ..ball(2) },
        PmxPart { sphere: Some(("sphere.png".into(), 2)), ..ball(3) },
        PmxPart { texture: Some("base.png".into()), toon: Some("toon.png".into()), ..ball(4) },
    ];
    let model = sandbox.write("balls.pmx", Pmx::new(parts).bytes());
    assert_eq!(sandbox.run(&["inspect", "balls.pmx", "--json"]).json()["suggested_look"], "mmd");
    let shot =
        Shot { settings: &["--set", "toon_edge=1"], ..Shot::new(model.to_str().unwrap(), Framing::Body, [0.0, 0.0]) };
    assert_near_peer(&sandbox, "mmd", "mmd_picture.mjs", json!({ "scale": 0.08 }), &[shot], 2.0);
}

//! The bundled looks as graphs to learn from, and as pictures.

use celgraph::internals::compile::check;
use celgraph::internals::document::{Fog, Look, PointLight, Scope};
use celgraph::internals::editor::canvas::{Layout, frame_rect};
use celgraph::internals::library::{TextureRef, Type, Value};
use celgraph::internals::render::{Framing, View};
use image::RgbaImage;

use crate::harness::{CATALOG, Studio, preset_names, updating};
use crate::models::writers::{Mesh, Pmx, PmxPart};
use crate::support::{Sandbox, mean_difference, project, shared_model};

#[test]
fn the_promised_presets_are_there_and_sound() {
    let sandbox = Sandbox::new();
    let listed = sandbox.run(&["presets", "--json"]).json();
    for name in [
        "starter",
        "starrail",
        "zzz",
        "genshin",
        "cel",
        "hair",
        "simple-toon",
        "mtoon",
        "mmd",
        "manga",
        "painterly",
        "hologram",
    ] {
        assert!(
            listed.as_array().unwrap().iter().any(|preset| preset["name"] == name && preset["description"] != ""),
            "{name}"
        );
        assert_eq!(sandbox.run(&["check", name]).succeeds().stderr, "");
    }
    let starter = Look::open("starter".as_ref()).unwrap();
    let text =
        &celgraph::internals::compile::compile(&starter, &CATALOG, celgraph::internals::compile::Values::Constant)
            .shaders[0]
            .wgsl;
    for node in ["half_lambert", "smoothstep", "ramp_sample", "sdf_face", "matcap_blend", "rim_depth"] {
        assert!(text.contains(&format!("= node_{node}")), "starter does not use {node}");
    }
}

#[test]
fn presets_are_written_as_the_editor_saves_them() {
    for name in preset_names() {
        let path = project(&format!("presets/{name}.celgraph"));
        let saved = Look::load(&path).unwrap().to_text();
        if updating() {
            std::fs::write(&path, &saved).unwrap();
        }
        assert!(std::fs::read_to_string(&path).unwrap() == saved, "{name}: open it in the editor and save it");
    }
}

#[test]
fn every_graph_reads_left_to_right_in_explained_frames() {
    for name in preset_names() {
        let look = Look::open(name.as_ref()).unwrap();
        for (scope, checked) in &check(&look, &CATALOG).graphs {
            let graph = CATALOG.graph(&look, scope).unwrap();
            let (layout, place) = (Layout::new(graph, checked), format!("{name}, {scope}"));
            for (number, node) in layout.nodes.iter().enumerate() {
                let id = &graph[node.index].id;
                assert!(
                    layout.nodes[..number].iter().all(|other| !other.rect.intersects(node.rect)),
                    "{place}: {id} overlaps another node"
                );
                let is_framed = graph.frames.iter().any(|frame| frame_rect(frame).contains_rect(node.rect));
                assert!(is_framed || matches!(scope, Scope::Group(_)), "{place}: {id} is in no frame");
            }
            assert!(layout.wires.iter().all(|wire| wire.ends[0].x < wire.ends[1].x), "{place}: a wire runs backward");
            assert!(
                graph.len() <= 42 && graph.frames.iter().all(|frame| !frame.title.is_empty() && frame.text.len() > 15),
                "{place}"
            );
        }
        assert!(
            look.parameters.values().all(|parameter| !parameter.section.is_empty() && !parameter.help.is_empty()),
            "{name}"
        );
    }
}

fn portrait(name: &str) -> RgbaImage {
    let sandbox = Sandbox::new();
    let mut pair = RgbaImage::new(256, 160);
    image::imageops::replace(&mut pair, &sandbox.render(name, "--size 96x160 --camera 20,5 --light 50,25"), 0, 0);
    image::imageops::replace(&mut pair, &sandbox.render(name, "--size 160x160 --camera face --light 60,15"), 96, 0);
    pair
}

#[test]
fn each_preset_matches_its_reference_and_no_other() {
    let pictures: Vec<(String, RgbaImage)> =
        preset_names().into_iter().map(|name| (name.clone(), portrait(&name))).collect();
    for (name, picture) in &pictures {
        let path = project(&format!("tests/suite/data/references/{name}.png"));
        if updating() {
            picture.save(&path).unwrap();
        }
        // GPUs differ in edges and mip levels, which blurring evens out.
        let soft = |picture: &RgbaImage| image::imageops::blur(picture, 1.5);
        let difference = mean_difference(&soft(picture), &soft(&image::open(&path).unwrap().into_rgba8()));
        assert!(difference < 1.0, "{name} is {difference} from its reference");
        for (other, theirs) in pictures.iter().filter(|(other, _)| other < name) {
            let difference = mean_difference(&soft(picture), &soft(theirs));
            assert!(difference > 1.5, "{name} and {other} are only {difference} apart");
        }
    }
}

/// The values to try: a range's ends, or else two that differ plainly.
fn extremes(look: &Look, name: &str) -> Vec<Value> {
    let declared = &look.parameters[name];
    match (declared.ty, declared.range) {
        (Type::Enum, _) => declared.options.iter().cloned().map(Value::Text).collect(),
        (Type::Texture, _) => ["white", "black"].map(|name| TextureRef::bundled(name).into()).to_vec(),
        // The ends of a turn or of a repeating offset are the same place.
        (ty @ (Type::Vec2 | Type::Vec3), Some([low, high])) => {
            [low, 0.45 * low + 0.55 * high, high].map(|at| Value::from_components(ty, [at as f32; 4], &[])).to_vec()
        }
        (ty, range) => range.unwrap_or([0.0, 1.0]).map(|end| Value::from_components(ty, [end as f32; 4], &[])).to_vec(),
    }
}

fn other_model(sandbox: &Sandbox, preset: &str) -> String {
    let path = if preset == "mmd" {
        let image = sandbox.write("ball.png", std::fs::read(project("tests/suite/data/images/quadrants.png")).unwrap());
        let sphere = Some((image.to_string_lossy().into_owned(), 1));
        let ball = PmxPart {
            specular: [0.5, 0.5, 0.5, 9.0],
            sphere,
            ..PmxPart::new("ball", Mesh::ball(glam::Vec3::ZERO, 0.5))
        };
        sandbox.write("ball.pmx", Pmx::new([ball]).bytes())
    } else {
        sandbox.write("bare.vrm", std::fs::read(project("assets/character/character.vrm")).unwrap())
    };
    path.to_string_lossy().into_owned()
}

fn every_parameter_matters_and_none_gives_nan(name: &str) {
    const SIDE: u32 = 192;
    let mut base = Look::open(name.as_ref()).unwrap();
    (base.lighting.points, base.lighting.fog, base.lighting.color) =
        (vec![PointLight::default()], Some(Fog::default()), [1.0, 0.9, 0.75]);
    let mut switched_on = base.clone();
    switched_on
        .parameters
        .values_mut()
        .filter(|declared| declared.ty == Type::Bool)
        .for_each(|declared| declared.value = Some(Value::Bool(true)));
    // Some act only once another value leaves room for them.
    let mut opened_up = switched_on.clone();
    for (parameter, value) in [("alpha", 0.5), ("sphere_range", 0.0), ("rim_width", 30.0), ("outline_color_usage", 0.9)]
    {
        opened_up
            .parameters
            .get_mut(parameter)
            .into_iter()
            .for_each(|declared| declared.value = Some(Value::Number(value)));
    }
    let mut unshaped = base.clone();
    for (parameter, declared) in &mut unshaped.parameters {
        declared.value = match parameter.rsplit_once('_').map(|(stem, _)| stem) {
            Some("specular_shape") => Some(Value::Bool(false)),
            Some("specular_toon") => Some(Value::Number(1.0)),
            _ => declared.value.take(),
        };
    }
    let mut studio = Studio::new(&base);
    let shots = [
        (Framing::Body, [15.0, 5.0], [60.0, 25.0]),
        (Framing::Face, [0.0, 0.0], [70.0, 20.0]),
        (Framing::Face, [20.0, 10.0], [10.0, 30.0]),
        (Framing::Body, [170.0, 5.0], [140.0, 10.0]),
        (Framing::Face, [0.0, -35.0], [-120.0, -10.0]),
        (Framing::Face, [0.0, 25.0], [0.0, 0.0]),
        (Framing::Body, [-30.0, -15.0], [-20.0, -10.0]),
    ];
    let views = shots.map(|(framing, angles, light)| View {
        light: Some(light),
        show_nan: true,
        time: 0.4,
        ..studio.view(framing, angles)
    });
    let mut idle = Vec::new();
    for parameter in base.parameters.keys() {
        let differs = |studio: &mut Studio, look: &Look, view: &View| {
            let pictures = extremes(look, parameter).into_iter().map(|value| {
                let mut look = look.clone();
                look.parameters[parameter].value = Some(value.clone());
                let picture = studio.picture(&look, view, SIDE);
                if picture.pixels().any(|pixel| matches!(pixel.0, [255, 0, 255, _] | [0, 255, 255, _])) {
                    assert!(
                        picture == studio.picture(&look, &View { show_nan: false, ..*view }, SIDE),
                        "{name}: {parameter} = {value:?} gives NaN"
                    );
                }
                picture
            });
            pictures.collect::<Vec<_>>().windows(2).any(|pair| pair[0] != pair[1])
        };
        let mut tries =
            views.iter().flat_map(|view| [&switched_on, &base, &opened_up, &unshaped].map(|look| (look, view)));
        if tries.any(|(look, view)| differs(&mut studio, look, view)) {
            continue;
        }
        // Some act only on baked maps, or on MMD's materials.
        let sandbox = Sandbox::new();
        let look = Look { model: Some(other_model(&sandbox, name)), ..base.clone() };
        let mut other = Studio::new(&look);
        let view = View { camera: other.view(Framing::Face, [0.0; 2]).camera, ..views[2] };
        if !differs(&mut other, &look, &view) {
            idle.push(parameter);
        }
    }
    assert!(idle.is_empty(), "{name}: these change nothing: {idle:?}");
}

macro_rules! parameter_tests {
    ($($test:ident)*) => {
        mod every_parameter_matters_and_none_gives_nan {
            $(#[test]
            fn $test() {
                super::every_parameter_matters_and_none_gives_nan(&stringify!($test).replace('_', "-"));
            })*
        }
    };
}

parameter_tests!(starter starrail zzz genshin cel hair simple_toon mtoon mmd manga painterly hologram);

#[test]
fn starter_shows_godette_upright_textured_and_with_a_rim() {
    let Some(model) = shared_model("vrm/Godette_vrm_v4.vrm") else { return };
    let sandbox = Sandbox::new();
    let draw = |more: &[&str]| {
        sandbox.render_with(
            "starter",
            &[&["--model", &model, "--size", "400x400", "--background", "transparent"], more].concat(),
        )
    };
    let picture = draw(&[]);
    // Her eyes are green, and are seen only from the front, in the upper third.
    let green: Vec<u32> = picture
        .enumerate_pixels()
        .filter(|(_, _, pixel)| pixel[3] == 255 && pixel[1] > 170 && pixel[0] < 110 && pixel[2] < 170)
        .map(|(_, y, _)| y)
        .collect();
    assert!(green.iter().filter(|y| **y < 133).count() > 5, "{green:?}");
    assert!(mean_difference(&picture, &draw(&["--set", "rim_width=0"])) > 0.05);
}

//! Frames of exported shaders beside the same shading written by hand, and the opening of a real model.

use std::cell::RefCell;
use std::path::Path;
use std::sync::Arc;

use celgraph::internals::character::Character;
use celgraph::internals::compile::{Values, compile};
use celgraph::internals::document::{Catalog, Look};
use celgraph::internals::library::PassKind;
use celgraph::internals::render::{Camera, Framing, Gpu, Renderer, View, Workshop};
use celgraph::internals::util::images;

use crate::{median, report, side_by_side, time_ms};

/// The ball is shaded this many times over, so that the shader takes most of the frame.
const LAYERS: usize = 12;
const TURNS: usize = 61;
const FLAT: &str = "@fragment fn by_hand(point: Varyings) -> @location(0) vec4f { return vec4f(1.0); }";

pub fn gene() -> Option<std::path::PathBuf> {
    let folder = std::env::var_os("CELGRAPH_MODELS").or_else(|| {
        eprintln!("The rows with Gene are left out: CELGRAPH_MODELS is not set.");
        None
    });
    Some(Path::new(&folder?).join("gene/Gene_light.pmx"))
}

fn view(character: &Character) -> View {
    View { camera: Camera::default().framed(character, Framing::Body, 1.0), raw: true, ..View::default() }
}

pub fn measure() {
    let gpu = Gpu::headless().unwrap();
    for (name, by_hand) in
        [("simple-toon", include_str!("simple-toon.wgsl")), ("starrail", include_str!("starrail.wgsl"))]
    {
        // A ball that fills the picture, with no outline, so that the time is the surface's pixels.
        let look = Look { model: Some("sphere".to_owned()), ..Look::open(name.as_ref()).unwrap() };
        let workshop = Arc::new(Workshop::new(gpu.clone()));
        let character = Arc::new(Character::load(&look, &workshop.images).unwrap());
        let mut exported = compile(&look, &Catalog::for_look(&look), Values::Constant).shaders.remove(0);
        exported.passes.retain(|pass| pass.kind == PassKind::Surface);
        exported.passes = vec![exported.passes[0].clone(); LAYERS];
        let written = |code: &[&str]| {
            let mut shader = exported.clone();
            shader.wgsl.extend(code.iter().copied());
            shader.passes.iter_mut().for_each(|pass| pass.fragment_entry = "by_hand".to_owned());
            shader
        };
        let shaders = [written(&[include_str!("common.wgsl"), by_hand]), written(&[FLAT]), exported.clone()];
        // One renderer, so that all draw into the same memory.
        let (renderer, view) = (&RefCell::new(Renderer::new(workshop.clone())), view(&character));
        let [by_hand, flat, ours] = shaders.map(|shader| {
            let prepared = workshop.prepare_all(&look, &character, &[shader]).unwrap();
            move || renderer.borrow_mut().picture(&prepared, &view, [400; 2]).unwrap()
        });
        let unlike = ours().iter().zip(by_hand().iter()).filter(|(a, b)| a.abs_diff(**b) > 2).count();
        if unlike >= 700 {
            eprintln!("`{name}` is left out: its hand-written shader draws another picture ({unlike} bytes differ).");
            continue;
        }
        flat();
        let turns: Vec<[f64; 4]> = (0..TURNS).map(|_| [&ours, &by_hand, &flat, &by_hand].map(time_ms)).collect();
        // What a flat colour takes is no part of either shader.
        let shading = |column: usize| median(turns.iter().map(|turn| turn[column] - turn[2]).collect());
        report(
            &format!("Shading a ball in `{name}` (WGSL written by hand)"),
            [shading(0), shading(1)],
            "ms",
            Some(1.05),
        );
        report("The hand-written one again, which shows the noise (itself)", [shading(3), shading(1)], "ms", None);
    }
}

pub fn measure_opening() {
    let Some(gene) = gene() else { return };
    let mut look = Look::plain();
    look.set_model(&gene);
    let shaders = compile(&look, &Catalog::for_look(&look), Values::Live).shaders;
    let workshop = Arc::new(Workshop::new(Gpu::headless().unwrap()));
    let mut renderer = Renderer::new(workshop.clone());
    let textures: Vec<_> = Character::load(&look, &workshop.images)
        .unwrap()
        .model
        .files
        .iter()
        .filter(|file| **file != gene)
        .cloned()
        .collect();
    let open = || {
        let character = Arc::new(Character::load(&look, &workshop.images).unwrap());
        renderer
            .picture(&workshop.prepare_all(&look, &character, &shaders).unwrap(), &view(&character), [64; 2])
            .unwrap()
    };
    let decode = || textures.iter().map(|file| images::load_with(file, images::decode).unwrap()).collect::<Vec<_>>();
    report(
        "Opening Gene, to the first draw (decoding her textures on one thread)",
        side_by_side(41, open, decode),
        "ms",
        Some(1.5),
    );
}

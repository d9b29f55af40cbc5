//! The public API, as a program outside the crate uses it.

use celgraph::{Look, Renderer, View, wgpu};

use crate::support::{Sandbox, TWO_TONE};

#[test]
fn a_caller_draws_on_its_own_device_what_render_draws() {
    let adapter = pollster::block_on(wgpu::Instance::default().request_adapter(&Default::default())).unwrap();
    let (device, queue) = pollster::block_on(adapter.request_device(&Default::default())).unwrap();
    let mut look = Look::open("starter").unwrap();
    look.set_model("sphere");
    let mut renderer = Renderer::new(&device, &queue, &look).unwrap();
    look.set_parameter("outline_tint", "#ff0000").unwrap();
    renderer.set_look(&look).unwrap();
    let mut view = View::default();
    (view.camera, view.light) = ([20.0, 10.0], Some([-70.0, 5.0]));
    let drawn = image::RgbaImage::from_vec(96, 64, renderer.pixels(&view, 96, 64).unwrap()).unwrap();
    let flags = "--model sphere --size 96x64 --camera 20,10 --light -70,5 --background transparent --set outline_tint=#ff0000 --samples 1";
    assert!(crate::support::mean_difference(&drawn, &Sandbox::new().render("starter", flags)) < 0.05);
    assert!(renderer.draw(&view, 0, 64).is_err());
}

#[test]
fn errors_name_the_node_and_the_remedy() {
    let error =
        Look::from_json(&TWO_TONE.replace("half_lambert", "half_lambret")).unwrap().compile().unwrap_err().to_string();
    assert!(error.contains("node `lambert`") && error.contains("`half_lambert`"), "{error}");
    assert_eq!(Look::from_json(TWO_TONE).unwrap().compile().unwrap()[0].graph(), "body");
}

//! Opens the window.

use eframe::egui;

use super::{Editor, device};
use crate::document::Document;
use crate::render::RenderError;
use crate::util::files;

pub fn run(document: Document, name: String, shows_setup: bool) -> Result<(), String> {
    let viewport = egui::ViewportBuilder::default()
        .with_title("celgraph")
        .with_app_id("celgraph")
        .with_inner_size([1600.0, 950.0])
        .with_min_inner_size([900.0, 560.0]);
    let mut options = eframe::NativeOptions {
        viewport,
        persistence_path: files::user_folder().map(|folder| folder.join("window.ron")),
        ..Default::default()
    };
    device::configure(&mut options.wgpu_options.wgpu_setup);
    let create = move |creation: &eframe::CreationContext| -> Result<Box<dyn eframe::App>, _> {
        let mut editor = Editor::new(creation, document, &name, files::user_folder()).ok_or(RenderError::NoDevice)?;
        if shows_setup {
            editor.begin_setup();
        }
        Ok(Box::new(editor))
    };
    eframe::run_native("celgraph", options, Box::new(create)).map_err(|error| match error {
        eframe::Error::Wgpu(_) => RenderError::NoDevice.to_string(),
        eframe::Error::WinitEventLoop(_) => {
            "No window can be opened, as there is no display. `celgraph render` draws a look to a PNG without one."
                .to_owned()
        }
        error => format!("The window could not be opened: {error}"),
    })
}

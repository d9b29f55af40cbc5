//! Opens the window, and opens it again if its graphics device is lost.

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use eframe::egui;

use super::{Editor, device, system};
use crate::document::Document;
use crate::editor::files::log_file;
use crate::render::{AdapterSearch, RenderError, put_window_first};
use crate::util::files;

/// A device that is lost so often within this time would be lost again, as with a shader that hangs the card.
const MOST_LOSSES: usize = 3;
const LOSS_PERIOD: Duration = Duration::from_secs(60);
const KEEPS_FAILING: &str = "The graphics device keeps failing. Update its driver and start celgraph again, which will offer your unsaved work.";

/// What the editor starts with.
pub struct Launch {
    pub document: Document,
    pub name: String,
    pub shows_setup: bool,
    /// It is opened as if it had been dropped on the window.
    pub file: Option<PathBuf>,
}

/// Lends the editor to one window. It outlives the window, so that a new one can take over with nothing lost.
struct WindowApp<'a>(&'a mut Editor);

impl eframe::App for WindowApp<'_> {
    fn logic(&mut self, context: &egui::Context, frame: &mut eframe::Frame) {
        self.0.logic(context, frame);
    }

    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        self.0.ui(ui, frame);
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::App::save(self.0, storage);
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        self.0.clear_color(visuals)
    }

    fn on_exit(&mut self) {
        self.0.on_exit();
    }
}

pub fn run(launch: Launch) -> Result<(), String> {
    log_file::start();
    system::prepare();
    put_window_first();
    let outcome = run_windows(launch);
    match &outcome {
        Ok(()) => log::info!("Closed."),
        Err(message) => log::error!("{message}"),
    }
    outcome
}

fn run_windows(launch: Launch) -> Result<(), String> {
    let (mut launch, mut editor) = (Some(launch), None);
    let mut losses: Vec<Instant> = Vec::new();
    loop {
        let shown = panic::catch_unwind(AssertUnwindSafe(|| show_window(&mut launch, &mut editor)));
        let is_lost = editor.as_ref().is_some_and(Editor::needs_new_window);
        match shown {
            Ok(Ok(())) if is_lost => {}
            Ok(outcome) => return outcome,
            // The device went in the middle of painting, and the event loop cannot be started again.
            Err(_) if is_lost => return Err(KEEPS_FAILING.to_owned()),
            Err(panic) => panic::resume_unwind(panic),
        }
        losses.retain(|loss| loss.elapsed() < LOSS_PERIOD);
        losses.push(Instant::now());
        if losses.len() >= MOST_LOSSES {
            return Err(KEEPS_FAILING.to_owned());
        }
        // The system takes a moment to reset a card, and offers only its software device until then.
        std::thread::sleep(Duration::from_secs(2));
    }
}

fn show_window(launch: &mut Option<Launch>, editor: &mut Option<Editor>) -> Result<(), String> {
    for search in AdapterSearch::IN_TURN {
        let (launch, editor) = (&mut *launch, &mut *editor);
        let create = move |creation: &eframe::CreationContext| -> Result<Box<dyn eframe::App>, _> {
            let slot = editor;
            match (launch.take(), slot.as_mut()) {
                (Some(launch), _) => *slot = start_editor(creation, launch),
                (None, Some(editor)) => editor.move_to_window(creation),
                (None, None) => {}
            }
            Ok(Box::new(WindowApp(slot.as_mut().ok_or(RenderError::NoDevice)?)))
        };
        match eframe::run_native("celgraph", options(search), Box::new(create)) {
            Ok(()) => return Ok(()),
            Err(eframe::Error::Wgpu(error)) => log::info!("No device among {:?}: {error}", search.backends()),
            Err(eframe::Error::WinitEventLoop(_)) => {
                return Err("No window can be opened, as there is no display. `celgraph render` draws a look to a PNG without one.".to_owned());
            }
            Err(error) => return Err(format!("The window could not be opened: {error}")),
        }
    }
    Err(RenderError::NoDevice.to_string())
}

fn start_editor(creation: &eframe::CreationContext, launch: Launch) -> Option<Editor> {
    let mut editor = Editor::new(creation, launch.document, &launch.name, files::user_folder())?;
    if launch.shows_setup {
        editor.begin_setup();
    }
    if let Some(path) = launch.file {
        editor.open_file(&creation.egui_ctx, &path);
    }
    Some(editor)
}

fn options(search: AdapterSearch) -> eframe::NativeOptions {
    let mut viewport = egui::ViewportBuilder::default()
        .with_title("celgraph")
        .with_app_id("celgraph")
        .with_inner_size([1600.0, 950.0])
        .with_min_inner_size([900.0, 560.0]);
    if let Ok(icon) = eframe::icon_data::from_png_bytes(include_bytes!("../../../assets/icon/celgraph-256.png")) {
        viewport = viewport.with_icon(icon);
    }
    let mut options = eframe::NativeOptions {
        viewport,
        // The panels are flat, and the preview must show its exact values.
        dithering: false,
        persistence_path: files::user_folder().map(|folder| folder.join("window.ron")),
        ..Default::default()
    };
    device::configure(&mut options.wgpu_options.wgpu_setup, search);
    options
}

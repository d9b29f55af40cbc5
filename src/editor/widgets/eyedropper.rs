//! Takes a colour from anywhere in the window, as it is shown.

use std::sync::Arc;

use eframe::egui::{self, Color32, ColorImage, Id, Sense, Stroke, Ui, vec2};

use super::rows::toggle;
use super::theme::icon;

/// While a colour is being chosen.
#[derive(Clone)]
struct Armed {
    /// None until the window's picture has come back from the device.
    picture: Option<Arc<ColorImage>>,
    frame: u64,
}

/// A button, and after a click on it the choosing. Returns the colour that was chosen.
pub fn show(ui: &mut Ui) -> Option<Color32> {
    let (context, id) = (ui.ctx().clone(), ui.id().with("eyedropper"));
    let frame = context.cumulative_frame_nr();
    // One from an earlier frame belongs to a picker that has been closed since.
    let mut armed = context.data(|data| data.get_temp::<Armed>(id)).filter(|armed| armed.frame + 1 >= frame);
    context.data_mut(|data| data.remove::<Armed>(id));
    if toggle(ui, armed.is_some(), icon::EYEDROPPER, "Pick a colour from the window") {
        context.send_viewport_cmd(egui::ViewportCommand::Screenshot(egui::UserData::default()));
        armed = Some(Armed { picture: None, frame });
    }
    let arrived = |event: &egui::Event| match event {
        egui::Event::Screenshot { image, .. } => Some(image.clone()),
        _ => None,
    };
    let picture = armed?.picture.or_else(|| context.input(|input| input.events.iter().find_map(arrived)));
    match &picture {
        Some(picture) => {
            if let Some(color) = choose(&context, picture) {
                return Some(color);
            }
        }
        None => context.request_repaint(),
    }
    context.data_mut(|data| data.insert_temp(id, Armed { picture, frame }));
    None
}

/// Covers the window, so that the press reaches nothing else.
fn choose(context: &egui::Context, picture: &ColorImage) -> Option<Color32> {
    let window = context.content_rect();
    let cover = egui::Area::new(Id::new("eyedropper")).order(egui::Order::Tooltip).fixed_pos(window.min);
    cover
        .fade_in(false)
        .show(context, |ui| {
            ui.allocate_rect(window, Sense::CLICK | Sense::DRAG).on_hover_cursor(egui::CursorIcon::Crosshair);
            let pointer = ui.input(|input| input.pointer.interact_pos())?;
            let [x, y] = [pointer.x, pointer.y].map(|place| (place * ui.pixels_per_point()) as usize);
            let color = *picture.pixels.get(y * picture.width() + x).filter(|_| x < picture.width())?;
            ui.painter().circle(pointer + vec2(24.0, -24.0), 14.0, color, Stroke::new(2.0, Color32::WHITE));
            ui.input(|input| input.pointer.primary_pressed()).then_some(color)
        })
        .inner
}

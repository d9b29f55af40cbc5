//! The colour picker. It shows sRGB, holds linear light, and keeps brightness above 1 as an intensity.

use eframe::egui::{self, Color32, Mesh, Popup, PopupCloseBehavior, Rect, Sense, Stroke, Ui, pos2, vec2};

use super::draft::text_on_leave;
use super::eyedropper;
use super::number::number;
use super::rows::{icon_button, row};
use super::theme::{self, icon};
use crate::editor::language::tr;
use crate::util::color;

const WIDTH: f32 = 236.0;
/// Tints that suit shade, in sRGB.
const SWATCHES: [&str; 10] =
    ["#ffffff", "#ffe8f0", "#ffd6e6", "#ffc2cf", "#ffe0c4", "#fff0b8", "#c4ecd9", "#bcd4ff", "#d3c0f5", "#000000"];
const MOST_OWN_SWATCHES: usize = 9;

/// A swatch that opens the picker. Returns whether the colour changed.
pub fn color_button(ui: &mut Ui, linear: &mut [f32; 3], hdr: bool) -> bool {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ui.spacing().interact_size.y), Sense::CLICK);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::ColorButton, true, color::to_hex(*linear)));
    ui.painter().rect(rect, 4.0, theme::swatch(*linear), Stroke::new(1.0, theme::RAISED), egui::StrokeKind::Inside);
    let popup = Popup::from_toggle_button_response(&response).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    popup.show(|ui| picker(ui, linear, hdr)).is_some_and(|shown| shown.inner)
}

fn to_linear([hue, saturation, value]: [f32; 3]) -> [f32; 3] {
    // HSV of the sRGB values, as painting programs have it.
    egui::ecolor::rgb_from_hsv((hue, saturation, value)).map(color::to_linear)
}

pub fn picker(ui: &mut Ui, linear: &mut [f32; 3], hdr: bool) -> bool {
    ui.set_width(WIDTH);
    // Grey has no hue and a dim colour no intensity, so the last choice is kept while it still gives this colour.
    let id = ui.id().with("picker");
    let gives = |(hsv, intensity): &([f32; 3], f32)| {
        to_linear(*hsv).iter().zip(*linear).all(|(ours, theirs)| (ours * intensity - theirs).abs() < 0.006)
    };
    let before = ui.data(|data| data.get_temp(id)).filter(gives).unwrap_or_else(|| {
        let intensity = linear.iter().copied().fold(1.0, f32::max);
        (
            egui::ecolor::hsv_from_rgb(linear.map(|channel| color::to_srgb(channel.max(0.0) / intensity))).into(),
            intensity,
        )
    });
    let ([mut hue, mut saturation, mut value], mut intensity) = before;
    if let Some([x, y]) =
        field(ui, "Saturation and brightness", 140.0, [saturation, 1.0 - value], |x, y| to_linear([hue, x, 1.0 - y]))
    {
        (saturation, value) = (x, 1.0 - y);
    }
    if let Some([x, _]) = field(ui, "Hue", 16.0, [hue, 0.5], |x, _| to_linear([x, 1.0, 1.0])) {
        hue = x;
    }
    ui.horizontal(|ui| {
        let width = (WIDTH - 3.0 * (12.0 + 2.0 * ui.spacing().item_spacing.x)) / 3.0;
        for (letter, name, share, scale) in [
            ("H", "Hue in degrees", &mut hue, 360.0),
            ("S", "Saturation in percent", &mut saturation, 100.0),
            ("V", "Brightness in percent", &mut value, 100.0),
        ] {
            ui.add_sized([12.0, 22.0], egui::Label::new(theme::dim(letter))).on_hover_text(tr(name));
            let mut shown = (*share * scale).round();
            if number(ui, &mut shown, tr(name), Some([0.0, scale.into()]), true, width) {
                *share = (shown / scale).clamp(0.0, 1.0);
            }
        }
    });
    let hex = color::to_hex(to_linear([hue, saturation, value]));
    let (_, (taken, typed)) = row(ui, tr("Hex"), "sRGB", |ui| (eyedropper::show(ui), text_on_leave(ui, "hex", &hex)));
    let taken = taken.map(|taken| format!("{:02x}{:02x}{:02x}", taken.r(), taken.g(), taken.b()));
    let typed = swatches(ui, &hex).or(taken).or(typed);
    if let Some(rgb) = typed.and_then(|text| color::parse_hex(&format!("#{}", text.trim_start_matches('#')))) {
        (hue, saturation, value) = egui::ecolor::hsv_from_rgb(rgb.map(color::to_srgb));
    }
    if hdr {
        row(ui, tr("Intensity"), "Above 1 the colour blooms.", |ui| {
            number(ui, &mut intensity, tr("Intensity"), Some([1.0, 10.0]), false, ui.available_width())
        });
    }
    let after = ([hue, saturation, value], intensity);
    ui.data_mut(|data| data.insert_temp(id, after));
    if after != before {
        *linear = to_linear(after.0).map(|channel| (channel * intensity * 1e5).round() / 1e5);
    }
    after != before
}

/// The fixed swatches, and a row of the artist's own. Returns the one that was clicked.
fn swatches(ui: &mut Ui, current: &str) -> Option<String> {
    let id = egui::Id::new("own swatches");
    let mut own: Vec<String> = ui.data_mut(|data| data.get_persisted(id)).unwrap_or_default();
    let mut clicked = None;
    let mut swatch = |ui: &mut Ui, hex: &str| {
        let (rect, response) = ui.allocate_exact_size(vec2(20.0, 20.0), Sense::CLICK);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, hex));
        let edge = Stroke::new(1.0, if response.hovered() { theme::ACCENT } else { theme::RAISED });
        let fill = theme::swatch(color::parse_hex(hex).unwrap_or_default());
        ui.painter().rect(rect, 3.0, fill, edge, egui::StrokeKind::Outside);
        if response.clicked() {
            clicked = Some(hex.to_owned());
        }
    };
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        SWATCHES.iter().for_each(|hex| swatch(ui, hex));
    });
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        own.iter().for_each(|hex| swatch(ui, hex));
        if icon_button(ui, icon::PLUS, theme::DIM, tr("Keep this colour as a swatch")) {
            own.retain(|hex| hex != current);
            own.insert(0, current.to_owned());
            own.truncate(MOST_OWN_SWATCHES);
            ui.data_mut(|data| data.insert_persisted(id, own));
        }
    });
    clicked
}

/// A field of colours with a marker. Returns where it is being pressed, from 0 to 1 each way.
fn field(
    ui: &mut Ui,
    name: &str,
    height: f32,
    marker: [f32; 2],
    color_at: impl Fn(f32, f32) -> [f32; 3],
) -> Option<[f32; 2]> {
    const STEPS: u32 = 12;
    let (rect, response): (Rect, _) = ui.allocate_exact_size(vec2(WIDTH, height), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Other, true, tr(name)));
    let mut mesh = Mesh::default();
    for (column, row) in (0..=STEPS).flat_map(|row| (0..=STEPS).map(move |column| (column, row))) {
        let (x, y, corner) = (column as f32 / STEPS as f32, row as f32 / STEPS as f32, row * (STEPS + 1) + column);
        mesh.colored_vertex(rect.lerp_inside(vec2(x, y)), theme::swatch(color_at(x, y)));
        if column < STEPS && row < STEPS {
            mesh.add_triangle(corner, corner + 1, corner + STEPS + 1);
            mesh.add_triangle(corner + 1, corner + STEPS + 1, corner + STEPS + 2);
        }
    }
    ui.painter().add(mesh);
    let center = rect.lerp_inside(marker);
    ui.painter().circle(center, 6.0, theme::swatch(color_at(marker[0], marker[1])), Stroke::new(2.0, Color32::WHITE));
    ui.painter().circle_stroke(center, 8.0, Stroke::new(1.0, Color32::BLACK));
    let pressed = rect.clamp(response.interact_pointer_pos()?);
    Some(((pressed - pos2(rect.left(), rect.top())) / rect.size()).into())
}

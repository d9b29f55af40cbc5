//! The gradient and curve editors: click to add a point, drag to move it, right-click or Delete to remove it.

use eframe::egui::{self, Color32, Key, Mesh, Painter, Pos2, Rect, Sense, Shape, Stroke, Ui, pos2, vec2};

use super::color::picker;
use super::number::number;
use super::rows::{row, with_icon};
use super::theme::{self, icon};
use crate::editor::language::{message, tr};
use crate::library::{Curve, Gradient, TextureSource};

const WIDTH: f32 = 236.0;

/// Paints a gradient's rows or a curve into `rect`, and says whether the source is one of those.
pub fn paint_ramp(painter: &Painter, rect: Rect, source: &TextureSource) -> bool {
    match source {
        TextureSource::Gradient(rows) => {
            let height = rect.height() / rows.len() as f32;
            for (index, row) in rows.iter().rev().enumerate() {
                paint_gradient(
                    painter,
                    Rect::from_min_size(rect.min + vec2(0.0, height * index as f32), vec2(rect.width(), height)),
                    row,
                );
            }
        }
        TextureSource::Curve(curve) => {
            painter.rect_filled(rect, 3.0, theme::WELL);
            let point = |step: u8| f32::from(step) / 48.0;
            let points =
                (0..=48).map(point).map(|x| rect.lerp_inside(vec2(x, 1.0 - curve.at(x.into()).clamp(0.0, 1.0))));
            painter.add(Shape::line(points.collect(), Stroke::new(1.5, theme::TEXT)));
        }
        _ => return false,
    }
    true
}

fn paint_gradient(painter: &Painter, rect: Rect, gradient: &Gradient) {
    const STEPS: u32 = 160;
    let mut mesh = Mesh::default();
    for step in 0..=STEPS {
        let position = step as f32 / STEPS as f32;
        for y in [0.0, 1.0] {
            mesh.colored_vertex(rect.lerp_inside(vec2(position, y)), theme::swatch(gradient.at(position.into())));
        }
        if step < STEPS {
            mesh.add_triangle(2 * step, 2 * step + 1, 2 * step + 2);
            mesh.add_triangle(2 * step + 1, 2 * step + 2, 2 * step + 3);
        }
    }
    painter.add(mesh);
}

/// What the pointer did to a set of points in a box. Places run from 0 to 1, y up.
enum Touch {
    Pick(usize),
    Add([f64; 2]),
    Move([f64; 2]),
    Remove(usize),
}

fn touch(
    ui: &Ui,
    response: &egui::Response,
    rect: Rect,
    distance_to: impl Fn(usize, Pos2) -> f32,
    count: usize,
) -> Option<Touch> {
    let pointer = response.interact_pointer_pos()?;
    let share = (rect.clamp(pointer) - rect.left_bottom()) / rect.size();
    let place = [share.x, -share.y].map(|axis| (f64::from(axis) * 1000.0).round() / 1000.0);
    let nearest = (0..count)
        .map(|index| (distance_to(index, pointer), index))
        .filter(|(distance, _)| *distance < 8.0)
        .min_by(|a, b| a.0.total_cmp(&b.0));
    match nearest.map(|(_, index)| index) {
        Some(index) if response.secondary_clicked() && count > 1 => Some(Touch::Remove(index)),
        nearest if ui.input(|input| input.pointer.primary_pressed()) => {
            Some(nearest.map_or(Touch::Add(place), Touch::Pick))
        }
        _ => response.dragged_by(egui::PointerButton::Primary).then_some(Touch::Move(place)),
    }
}

fn pressed_delete(ui: &Ui) -> bool {
    !ui.ctx().text_edit_focused()
        && ui.input(|input| input.key_pressed(Key::Delete) || input.key_pressed(Key::Backspace))
}

pub fn gradient_editor(ui: &mut Ui, rows: &mut Vec<Gradient>) {
    let steps: Option<Vec<Gradient>> = rows.iter().map(Gradient::steps).collect();
    let mut is_stepped = steps.is_some();
    let mut stops = steps.unwrap_or_else(|| rows.clone());
    ui.checkbox(&mut is_stepped, tr("Constant steps")).on_hover_text(tr("Each colour holds until the next stop."));
    let shown = |stops: &Gradient| if is_stepped { stops.stepped() } else { stops.clone() };
    edit_stops(ui, &mut stops, shown);
    *rows = stops.iter().map(shown).collect();
}

/// `shown` gives the gradient that a row of stops stands for.
fn edit_stops(ui: &mut Ui, rows: &mut Vec<Gradient>, shown: impl Fn(&Gradient) -> Gradient) {
    let id = ui.id().with("stop");
    let mut chosen: (usize, usize) = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    for (index, gradient) in rows.iter_mut().enumerate().rev() {
        let (outer, response) = ui.allocate_exact_size(vec2(WIDTH, 30.0), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| {
            egui::WidgetInfo::labeled(egui::WidgetType::Other, true, message(&format!("Gradient row {index}")))
        });
        let bar = outer.shrink2(vec2(6.0, 0.0)).with_max_y(outer.top() + 20.0);
        let x_of = |stop: &[f64; 4]| bar.left() + bar.width() * stop[0].clamp(0.0, 1.0) as f32;
        match touch(ui, &response, bar, |stop, pointer| (x_of(&gradient.0[stop]) - pointer.x).abs(), gradient.0.len()) {
            Some(Touch::Pick(stop)) => chosen = (index, stop),
            Some(Touch::Add([x, _])) => {
                let [r, g, b] = shown(gradient).at(x).map(|channel| (f64::from(channel) * 1e5).round() / 1e5);
                chosen = (index, gradient.0.len());
                gradient.0.push([x, r, g, b]);
            }
            Some(Touch::Move([x, _])) => gradient.0.get_mut(chosen.1).into_iter().for_each(|stop| stop[0] = x),
            Some(Touch::Remove(stop)) => drop(gradient.0.remove(stop)),
            None => {}
        }
        paint_gradient(ui.painter(), bar, &shown(gradient));
        for (number, stop) in gradient.0.iter().enumerate() {
            let ring = if chosen == (index, number) { theme::ACCENT } else { Color32::WHITE };
            ui.painter().circle(
                pos2(x_of(stop), bar.bottom() + 2.0),
                5.0,
                theme::swatch([1, 2, 3].map(|channel| stop[channel] as f32)),
                Stroke::new(2.0, ring),
            );
        }
    }
    chosen.0 = chosen.0.min(rows.len() - 1);
    chosen.1 = chosen.1.min(rows[chosen.0].0.len() - 1);
    let stop = &mut rows[chosen.0].0[chosen.1];
    let (mut position, mut rgb) = (stop[0] as f32, [1, 2, 3].map(|channel| stop[channel] as f32));
    let moved = row(ui, tr("Position"), "", |ui| {
        number(ui, &mut position, tr("Position"), Some([0.0, 1.0]), false, ui.available_width())
    })
    .1;
    if picker(ui, &mut rgb, false) || moved {
        *stop = [position, rgb[0], rgb[1], rgb[2]].map(|number| (f64::from(number) * 1e5).round() / 1e5);
    }
    ui.horizontal(|ui| {
        let remove = ui.add_enabled(rows[chosen.0].0.len() > 1, egui::Button::new(with_icon(icon::MINUS, "Stop")));
        if remove.clicked() || (remove.enabled() && pressed_delete(ui)) {
            rows[chosen.0].0.remove(chosen.1);
        }
        if ui.add_enabled(rows.len() < 16, egui::Button::new(with_icon(icon::PLUS, "Row"))).clicked() {
            rows.push(rows[chosen.0].clone());
        }
        if ui.add_enabled(rows.len() > 1, egui::Button::new(with_icon(icon::MINUS, "Row"))).clicked() {
            rows.remove(chosen.0);
        }
    });
    ui.data_mut(|data| data.insert_temp(id, chosen));
}

pub fn curve_editor(ui: &mut Ui, curve: &mut Curve) {
    let (outer, response) = ui.allocate_exact_size(vec2(WIDTH, 180.0), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Other, true, tr("Curve points")));
    let rect = outer.shrink(6.0);
    let on_screen = |[x, y]: [f64; 2]| rect.clamp(rect.lerp_inside(vec2(x as f32, 1.0 - y as f32)));
    let mut chosen: usize = ui.data(|data| data.get_temp(response.id)).unwrap_or_default();
    match touch(ui, &response, rect, |point, pointer| on_screen(curve.0[point]).distance(pointer), curve.0.len()) {
        Some(Touch::Pick(point)) => chosen = point,
        Some(Touch::Add(place)) => {
            chosen = curve.0.len();
            curve.0.push(place);
        }
        Some(Touch::Move(place)) => curve.0.get_mut(chosen).into_iter().for_each(|point| *point = place),
        Some(Touch::Remove(point)) => drop(curve.0.remove(point)),
        None => {}
    }
    if curve.0.len() > 1 && chosen < curve.0.len() && pressed_delete(ui) {
        curve.0.remove(chosen);
    }
    ui.data_mut(|data| data.insert_temp(response.id, chosen));
    paint_ramp(ui.painter(), rect, &TextureSource::Curve(curve.clone()));
    for (index, point) in curve.0.iter().enumerate() {
        ui.painter().circle_filled(on_screen(*point), 4.5, if index == chosen { theme::ACCENT } else { theme::TEXT });
    }
    ui.label(theme::dim(tr("Click to add a point, right-click to remove one.")).small());
}

//! The Scene tab: lights, fog and the finish of the picture.

use eframe::egui::Ui;

use super::section;
use crate::document::{Fog, Lighting, PointLight};
use crate::editor::commands::Command;
use crate::editor::fields::{self, Place, color_button, number};
use crate::editor::preview::Viewport;
use crate::editor::session::Session;
use crate::editor::theme::icon;

pub fn show(ui: &mut Ui, session: &mut Session, viewport: &mut Viewport) {
    let (mut lighting, mut picture) = (session.look().lighting.clone(), session.look().picture.clone());
    ui.horizontal(|ui| {
        for (name, set_up) in
            [(format!("{} Day", icon::SUN), Lighting::day()), (format!("{} Night", icon::MOON), Lighting::night())]
        {
            if ui.button(name).clicked() {
                (lighting, viewport.view.light) = (lighting.under(set_up), None);
            }
        }
    });
    section(ui, "Main Light");
    // The preview's light can be dragged without changing the look; these start from where it is.
    let dragged = viewport.view.light.map(|angles| angles.map(|angle| f64::from(angle).round()));
    let mut angles = dragged.unwrap_or(lighting.angles);
    let moved =
        slider(ui, "Azimuth", &mut angles[0], [-180.0, 180.0]) | slider(ui, "Elevation", &mut angles[1], [-90.0, 90.0]);
    if moved || (dragged.is_some() && ui.button("Keep This Direction in the Look").clicked()) {
        (lighting.angles, viewport.view.light, viewport.sweeping) = (angles, None, false);
    }
    color(ui, "Colour", &mut lighting.color);
    slider(ui, "Intensity", &mut lighting.intensity, [0.0, 3.0]);

    section(ui, "Ambient");
    match lighting.environment.clone() {
        Some(path)
            if ui.button(format!("{} {}", icon::X, path.rsplit(['/', '\\']).next().unwrap_or_default())).clicked() =>
        {
            lighting.environment = None
        }
        Some(_) => {}
        None => {
            [("Sky", &mut lighting.sky), ("Horizon", &mut lighting.horizon), ("Ground", &mut lighting.ground)]
                .into_iter()
                .for_each(|(name, value)| color(ui, name, value));
            session
                .commands
                .extend(ui.button("HDR Image…").clicked().then_some(Command::PickImage(Place::Environment)));
        }
    }
    slider(ui, "Strength", &mut lighting.ambient_intensity, [0.0, 3.0]);

    section(ui, "Point Lights");
    lighting.points.retain_mut(|point| {
        (0..3).for_each(|axis| _ = slider(ui, ["X", "Y", "Z"][axis], &mut point.position[axis], [-2.0, 2.0]));
        color(ui, "Colour", &mut point.color);
        slider(ui, "Intensity", &mut point.intensity, [0.0, 3.0]);
        slider(ui, "Range", &mut point.range, [0.1, 6.0]);
        !ui.button("Remove Light").clicked()
    });
    if lighting.points.len() < Lighting::MOST_POINTS
        && ui
            .button(format!("{} Point Light", icon::PLUS))
            .on_hover_text("Graphs see these through the Point Lights node.")
            .clicked()
    {
        lighting.points.push(PointLight::default());
    }

    section(ui, "Picture");
    let mut foggy = lighting.fog.is_some();
    if ui.checkbox(&mut foggy, "Fog").on_hover_text("Graphs apply it with the Fog node.").changed() {
        lighting.fog = foggy.then(Fog::default);
    }
    if let Some(fog) = &mut lighting.fog {
        color(ui, "Fog Colour", &mut fog.color);
        slider(ui, "Fog Density", &mut fog.density, [0.0, 1.0]);
    }
    slider(ui, "Bloom", &mut picture.bloom, [0.0, 2.0]);
    slider(ui, "Bloom From", &mut picture.bloom_threshold, [0.0, 3.0]);
    ui.checkbox(&mut picture.tone_map, "Tone map")
        .on_hover_text("Colours up to 1 stay as painted; brighter ones go toward white instead of clipping.");
    if (&lighting, &picture) != (&session.look().lighting, &session.look().picture) {
        session.drag("Change Scene", |look| (look.lighting, look.picture) = (lighting, picture));
    }
    section(ui, "This View Only");
    viewport.options(ui);
}

fn widen(number: f32) -> f64 {
    number.to_string().parse().unwrap_or_default()
}

fn slider(ui: &mut Ui, name: &str, value: &mut f64, range: [f64; 2]) -> bool {
    let mut narrow = *value as f32;
    let changed =
        fields::row(ui, name, "", |ui| number(ui, &mut narrow, name, Some(range), false, ui.available_width())).1;
    if changed {
        *value = widen(narrow);
    }
    changed
}

fn color(ui: &mut Ui, name: &str, value: &mut [f64; 3]) {
    let mut narrow = value.map(|channel| channel as f32);
    if fields::row(ui, name, "", |ui| color_button(ui, &mut narrow, true)).1 {
        *value = narrow.map(widen);
    }
}

//! The Scene tab: lights, the stage and the finish of the picture.

use eframe::egui::Ui;

use crate::document::{
    Backdrop, BackdropKind, Fog, Grade, Ground, Lighting, Mood, Picture, PointLight, Stage, ToneCurve,
};
use crate::editor::commands::{Command, Place};
use crate::editor::language::tr;
use crate::editor::preview::Viewport;
use crate::editor::session::Session;
use crate::editor::widgets::color::color_button;
use crate::editor::widgets::number::number;
use crate::editor::widgets::rows::{menu_row, row, section, with_icon};
use crate::editor::widgets::theme::icon;

pub fn show(ui: &mut Ui, session: &mut Session, viewport: &mut Viewport) {
    let mut lighting = session.look().lighting.clone();
    let mut stage = session.look().stage.clone();
    let mut picture = session.look().picture.clone();
    moods(ui, &mut lighting);
    main_light(ui, &mut lighting);
    stage_settings(ui, &mut stage);
    ambient(ui, session, &mut lighting);
    lamps_and_fog(ui, &mut lighting);
    finish(ui, &mut picture);
    grade(ui, session, &mut picture.grade);
    let look = session.look();
    viewport.sweeping &= lighting.angles == look.lighting.angles;
    if lighting != look.lighting || stage != look.stage || picture != look.picture {
        session.drag("Change Scene", |look| {
            look.lighting = lighting;
            look.stage = stage;
            look.picture = picture;
        });
    }
    section(ui, "This View Only");
    viewport.options(ui);
}

fn moods(ui: &mut Ui, lighting: &mut Lighting) {
    ui.horizontal_wrapped(|ui| {
        for mood in Mood::ALL {
            let glyph = match mood {
                Mood::Day => icon::SUN,
                Mood::Sunset => icon::SUN_HORIZON,
                Mood::Night => icon::MOON,
                Mood::Studio => icon::LAMP,
                Mood::BackLight => icon::CIRCLE_HALF,
            };
            if ui.button(with_icon(glyph, mood.title())).clicked() {
                *lighting = lighting.under(mood.lighting());
            }
        }
    });
}

fn main_light(ui: &mut Ui, lighting: &mut Lighting) {
    section(ui, "Main Light");
    slider(ui, "Azimuth", &mut lighting.angles[0], [-180.0, 180.0]);
    slider(ui, "Elevation", &mut lighting.angles[1], [-90.0, 90.0]);
    color(ui, "Colour", &mut lighting.color);
    slider(ui, "Intensity", &mut lighting.intensity, [0.0, 3.0]);
}

fn stage_settings(ui: &mut Ui, stage: &mut Stage) {
    section(ui, "Stage");
    let kinds = [
        (None, "Plain"),
        (Some(BackdropKind::Sky), "Sky"),
        (Some(BackdropKind::Gradient), "Gradient"),
        (Some(BackdropKind::Spot), "Spot"),
    ];
    let current = stage.backdrop.as_ref().map(|backdrop| backdrop.kind);
    let help = "The sky takes its colours from the lighting.";
    if let Some(chosen) = menu_row(ui, "Backdrop", help, current, kinds.map(|(kind, name)| (kind, name.to_owned()))) {
        stage.backdrop = chosen.map(|kind| Backdrop { kind, ..stage.backdrop.take().unwrap_or_default() });
    }
    if let Some(backdrop) = stage.backdrop.as_mut().filter(|backdrop| backdrop.kind != BackdropKind::Sky) {
        let [near, far] = if backdrop.kind == BackdropKind::Spot { ["Middle", "Edge"] } else { ["Bottom", "Top"] };
        color(ui, near, &mut backdrop.color);
        color(ui, far, &mut backdrop.far_color);
    }
    switch::<Ground>(ui, "Ground and shadow", "A floor under the character, with its shadow.", &mut stage.ground);
    if let Some(ground) = &mut stage.ground {
        color(ui, "Floor Colour", &mut ground.color);
        slider(ui, "Floor Opacity", &mut ground.opacity, [0.0, 1.0]);
        color(ui, "Shadow Colour", &mut ground.shadow_color);
    }
}

fn ambient(ui: &mut Ui, session: &mut Session, lighting: &mut Lighting) {
    section(ui, "Ambient");
    if lighting.environment.is_none() {
        color(ui, "Sky", &mut lighting.sky);
        color(ui, "Horizon", &mut lighting.horizon);
        color(ui, "Ground", &mut lighting.ground);
    }
    file(ui, session, "HDR Image…", Place::Environment, &mut lighting.environment);
    slider(ui, "Strength", &mut lighting.ambient_intensity, [0.0, 3.0]);
}

fn lamps_and_fog(ui: &mut Ui, lighting: &mut Lighting) {
    section(ui, "Point Lights and Fog");
    lighting.points.retain_mut(|point| {
        for (name, place) in ["X", "Y", "Z"].into_iter().zip(&mut point.position) {
            slider(ui, name, place, [-2.0, 2.0]);
        }
        color(ui, "Colour", &mut point.color);
        slider(ui, "Intensity", &mut point.intensity, [0.0, 3.0]);
        slider(ui, "Range", &mut point.range, [0.1, 6.0]);
        !ui.button(tr("Remove Light")).clicked()
    });
    if lighting.points.len() < Lighting::MOST_POINTS
        && ui
            .button(with_icon(icon::PLUS, "Point Light"))
            .on_hover_text(tr("Graphs see these through the Point Lights node."))
            .clicked()
    {
        lighting.points.push(PointLight::default());
    }
    switch::<Fog>(ui, "Fog", "Graphs apply it with the Fog node.", &mut lighting.fog);
    if let Some(fog) = &mut lighting.fog {
        color(ui, "Fog Colour", &mut fog.color);
        slider(ui, "Fog Density", &mut fog.density, [0.0, 1.0]);
    }
}

fn finish(ui: &mut Ui, picture: &mut Picture) {
    section(ui, "Picture");
    slider(ui, "Exposure", &mut picture.exposure, [-3.0, 3.0]);
    let curves = [
        (None, "None"),
        (Some(ToneCurve::Soft), "Soft"),
        (Some(ToneCurve::GranTurismo), "Gran Turismo"),
        (Some(ToneCurve::Aces), "ACES"),
        (Some(ToneCurve::PbrNeutral), "PBR Neutral"),
    ];
    let current = if picture.tone_map { Some(picture.tone_curve) } else { None };
    let help = "How bright light is fitted to the screen. Soft leaves colours up to 1 as painted.";
    if let Some(chosen) =
        menu_row(ui, "Tone Curve", help, current, curves.map(|(curve, name)| (curve, name.to_owned())))
    {
        picture.tone_map = chosen.is_some();
        picture.tone_curve = chosen.unwrap_or_default();
    }
    slider(ui, "Bloom", &mut picture.bloom, [0.0, 2.0]);
    slider(ui, "Bloom From", &mut picture.bloom_threshold, [0.0, 3.0]);
    slider(ui, "Bloom Spread", &mut picture.bloom_spread, [0.0, 1.0]);
}

fn grade(ui: &mut Ui, session: &mut Session, grade: &mut Grade) {
    section(ui, "Grade");
    slider(ui, "Temperature", &mut grade.temperature, [-1.0, 1.0]);
    slider(ui, "Contrast", &mut grade.contrast, [0.5, 1.5]);
    slider(ui, "Saturation", &mut grade.saturation, [0.0, 2.0]);
    channels(ui, "Lift", "Raises or lowers the darks: red, green, blue.", &mut grade.lift, [-0.3, 0.3]);
    channels(ui, "Gamma", "Brightens or darkens the middle tones: red, green, blue.", &mut grade.gamma, [0.5, 2.0]);
    channels(ui, "Gain", "Scales the lights: red, green, blue.", &mut grade.gain, [0.5, 1.5]);
    file(ui, session, "LUT (.cube)…", Place::Lut, &mut grade.lut);
    if *grade != Grade::default() && ui.button(tr("Reset Grade")).clicked() {
        *grade = Grade { extra: std::mem::take(&mut grade.extra), ..Grade::default() };
    }
}

/// A tick box for a setting that may be absent.
fn switch<T: Default>(ui: &mut Ui, name: &str, help: &str, setting: &mut Option<T>) {
    let mut is_on = setting.is_some();
    if ui.checkbox(&mut is_on, tr(name)).on_hover_text(tr(help)).changed() {
        *setting = if is_on { Some(T::default()) } else { None };
    }
}

/// A button that asks for a file, or that removes the one there is.
fn file(ui: &mut Ui, session: &mut Session, label: &str, place: Place, path: &mut Option<String>) {
    match path.as_deref().and_then(|path| path.rsplit(['/', '\\']).next()) {
        Some(name) => {
            if ui.button(format!("{} {name}", icon::X)).clicked() {
                *path = None;
            }
        }
        None => {
            if ui.button(tr(label)).clicked() {
                session.commands.push(Command::PickImage(place));
            }
        }
    }
}

fn channels(ui: &mut Ui, name: &str, help: &str, values: &mut [f64; 3], range: [f64; 2]) {
    ui.horizontal(|ui| {
        let width = (ui.available_width() - 3.0 * ui.spacing().item_spacing.x) / 4.0;
        ui.allocate_ui(eframe::egui::vec2(width, ui.spacing().interact_size.y), |ui| {
            ui.set_min_width(width);
            ui.label(tr(name)).on_hover_text(tr(help));
        });
        for (channel, value) in ["Red", "Green", "Blue"].into_iter().zip(values) {
            let mut narrow = *value as f32;
            if number(ui, &mut narrow, &format!("{} {}", tr(name), tr(channel)), Some(range), false, width) {
                *value = widen(narrow);
            }
        }
    });
}

fn widen(number: f32) -> f64 {
    number.to_string().parse().unwrap_or_default()
}

fn slider(ui: &mut Ui, name: &str, value: &mut f64, range: [f64; 2]) {
    let mut narrow = *value as f32;
    if row(ui, tr(name), "", |ui| number(ui, &mut narrow, tr(name), Some(range), false, ui.available_width())).1 {
        *value = widen(narrow);
    }
}

fn color(ui: &mut Ui, name: &str, value: &mut [f64; 3]) {
    let mut narrow = value.map(|channel| channel as f32);
    if row(ui, tr(name), "", |ui| color_button(ui, &mut narrow, true)).1 {
        *value = narrow.map(widen);
    }
}

//! Colours, fonts and spacing.

use std::sync::Arc;

use eframe::egui::{self, Color32, CornerRadius, FontData, FontFamily, FontId, RichText, Stroke, TextStyle, vec2};
pub use egui_phosphor::regular as icon;

use crate::editor::language::Language;
use crate::library::Type;
use crate::util::color;

pub const CANVAS: Color32 = Color32::from_rgb(0x17, 0x18, 0x1e);
pub const PANEL: Color32 = Color32::from_rgb(0x20, 0x22, 0x2a);
pub const NODE: Color32 = Color32::from_rgb(0x2b, 0x2e, 0x38);
pub const WELL: Color32 = Color32::from_rgb(0x1b, 0x1c, 0x23);
pub const RAISED: Color32 = Color32::from_rgb(0x37, 0x3b, 0x48);
pub const FILL: Color32 = Color32::from_rgb(0x42, 0x4c, 0x6b);
pub const LINE: Color32 = Color32::from_rgb(0x33, 0x36, 0x42);
pub const TEXT: Color32 = Color32::from_rgb(0xe2, 0xe4, 0xec);
pub const DIM: Color32 = Color32::from_rgb(0x99, 0x9f, 0xb1);
pub const ACCENT: Color32 = Color32::from_rgb(0xff, 0x94, 0xb8);
pub const ACCENT_FILL: Color32 = Color32::from_rgb(0x6b, 0x3a, 0x54);
pub const ERROR: Color32 = Color32::from_rgb(0xff, 0x6b, 0x62);
pub const WARNING: Color32 = Color32::from_rgb(0xf2, 0xc0, 0x5c);

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

pub fn heading(text: impl Into<String>) -> RichText {
    RichText::new(text).font(bold(13.0)).color(TEXT)
}

pub fn dim(text: impl Into<String>) -> RichText {
    RichText::new(text).color(DIM)
}

pub fn category(name: &str) -> Color32 {
    let [r, g, b] = match name {
        "input" => [0x2a, 0x6b, 0x72],
        "texture" => [0x96, 0x58, 0x2c],
        "uv" => [0x6f, 0x6a, 0x38],
        "math" => [0x35, 0x5c, 0x94],
        "vector" => [0x57, 0x4b, 0x9c],
        "logic" => [0x5b, 0x62, 0x7c],
        "color" => [0x8a, 0x72, 0x24],
        "procedural" => [0x52, 0x76, 0x35],
        "toon" => [0xa3, 0x43, 0x72],
        "output" => [0x9c, 0x36, 0x3c],
        "group" => [0x2b, 0x76, 0x55],
        "utility" => [0x4a, 0x4e, 0x5c],
        "piece" => [0xd9, 0x7a, 0x9e],
        _ => [0x7b, 0x48, 0x8c],
    };
    Color32::from_rgb(r, g, b)
}

pub fn of_type(ty: Type) -> Color32 {
    let [r, g, b] = match ty {
        Type::Float | Type::Generic => [0xb4, 0xbb, 0xca],
        Type::Vec2 => [0x7d, 0xd8, 0x92],
        Type::Vec3 => [0x8c, 0x96, 0xff],
        Type::Vec4 => [0xd0, 0x8c, 0xf5],
        Type::Color => [0xf2, 0xd0, 0x5c],
        Type::Bool => [0xf5, 0x9c, 0xc0],
        Type::Int | Type::Enum => [0x5c, 0xd0, 0xd4],
        Type::Texture => [0xff, 0x92, 0x5c],
        Type::Text | Type::Any => [0x7a, 0x80, 0x90],
    };
    Color32::from_rgb(r, g, b)
}

/// A linear colour for the screen. One above 1 keeps its hue.
pub fn swatch(linear: [f32; 3]) -> Color32 {
    let peak = linear.into_iter().fold(1.0, f32::max);
    let [r, g, b] = linear.map(|channel| color::to_srgb_byte(channel / peak));
    Color32::from_rgb(r, g, b)
}

pub fn install(context: &egui::Context) {
    context.set_fonts(fonts(Language::current()));
    context.set_theme(egui::Theme::Dark);
    // Otherwise a text box would keep the keyboard through a drag, and take the next shortcut for typing.
    context.options_mut(|options| options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Presses);
    context.style_mut_of(egui::Theme::Dark, |style| {
        let sizes = [(TextStyle::Body, 13.0), (TextStyle::Button, 13.0), (TextStyle::Small, 11.0)];
        style.text_styles.extend(sizes.map(|(style, size)| (style, FontId::proportional(size))));
        style.text_styles.extend([(TextStyle::Heading, bold(16.0)), (TextStyle::Monospace, FontId::monospace(12.0))]);
        style.spacing.item_spacing = vec2(6.0, 5.0);
        style.spacing.button_padding = vec2(7.0, 3.0);
        style.spacing.interact_size.y = 22.0;
        style.spacing.tooltip_width = 340.0;
        style.interaction.selectable_labels = false;
        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) = (PANEL, NODE, WELL);
        (visuals.error_fg_color, visuals.warn_fg_color, visuals.weak_text_color) = (ERROR, WARNING, Some(DIM));
        visuals.window_stroke = Stroke::new(1.0, RAISED);
        (visuals.window_corner_radius, visuals.menu_corner_radius) = (CornerRadius::same(8), CornerRadius::same(6));
        visuals.selection = egui::style::Selection { bg_fill: ACCENT_FILL, stroke: Stroke::new(1.0, TEXT) };
        visuals.indent_has_left_vline = false;
        let widgets = &mut visuals.widgets;
        let states = [
            (&mut widgets.noninteractive, PANEL),
            (&mut widgets.inactive, RAISED),
            (&mut widgets.hovered, FILL),
            (&mut widgets.active, FILL),
            (&mut widgets.open, RAISED),
        ];
        for (widget, fill) in states {
            (widget.bg_fill, widget.weak_bg_fill, widget.fg_stroke.color) = (fill, fill, TEXT);
            (widget.corner_radius, widget.expansion) = (CornerRadius::same(4), 0.0);
        }
        widgets.noninteractive.bg_stroke.color = LINE;
        widgets.hovered.bg_stroke = Stroke::NONE;
    });
}

pub fn fonts(language: Language) -> egui::FontDefinitions {
    let mut fonts = egui::FontDefinitions::default();
    let files: [(&str, &'static [u8]); 6] = [
        ("regular", include_bytes!("../../../assets/fonts/Inter-Regular.otf")),
        ("bold", include_bytes!("../../../assets/fonts/Inter-SemiBold.otf")),
        ("icons", egui_phosphor::Variant::Regular.font_bytes()),
        // Part and file names are often Chinese, Japanese or Korean, and a system need have no font for them.
        ("chinese", include_bytes!("../../../assets/fonts/DroidSansFallbackFull.ttf")),
        ("japanese", include_bytes!("../../../assets/fonts/NotoSansJP-Regular.otf")),
        ("korean", include_bytes!("../../../assets/fonts/NotoSansKR-Regular.otf")),
    ];
    fonts.font_data.extend(files.map(|(name, bytes)| (name.to_owned(), Arc::new(FontData::from_static(bytes)))));
    // Many characters are shared, and are written differently in Japan.
    let asian = match language {
        Language::Japanese => ["japanese", "chinese", "korean"],
        _ => ["chinese", "japanese", "korean"],
    };
    let built_in = fonts.families[&FontFamily::Proportional].clone();
    for (family, first) in [(FontFamily::Proportional, "regular"), (bold(0.0).family, "bold")] {
        let names = [first, "icons"].into_iter().chain(asian).map(str::to_owned);
        fonts.families.insert(family, names.chain(built_in.clone()).collect());
    }
    fonts.families.entry(FontFamily::Monospace).or_default().extend(asian.map(str::to_owned));
    fonts
}

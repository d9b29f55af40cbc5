//! The light gizmo: a ball lit as the character is. Dragging it moves the light.

use eframe::egui::{self, Color32, Mesh, Pos2, Rect, Sense, Stroke, Ui, Vec2, vec2};
use glam::Vec3;

use crate::editor::language::tr;
use crate::editor::widgets::theme;
use crate::render::{Camera, direction};

const RADIUS: f32 = 30.0;

/// The light's angles after a drag of so many points.
pub fn dragged([azimuth, elevation]: [f32; 2], drag: Vec2, degrees_a_point: f32) -> [f32; 2] {
    [
        (azimuth + drag.x * degrees_a_point + 180.0).rem_euclid(360.0) - 180.0,
        (elevation - drag.y * degrees_a_point).clamp(-90.0, 90.0),
    ]
}

/// Returns the light's new angles while it is dragged.
pub fn light_gizmo(ui: &Ui, picture: Rect, camera: &Camera, angles: [f32; 2]) -> Option<[f32; 2]> {
    let center = picture.right_top() + vec2(-RADIUS - 14.0, RADIUS + 14.0);
    let response = ui.interact(
        Rect::from_center_size(center, Vec2::splat(2.0 * RADIUS + 10.0)),
        ui.id().with("light"),
        Sense::DRAG,
    );
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Other, true, tr("Light")));
    let light = camera.view().transform_vector3(direction(angles));
    let on_screen = |point: Vec3| center + vec2(point.x, -point.y) * RADIUS;
    let sun = |alpha: f32| {
        ui.painter().circle(
            on_screen(light),
            5.5,
            theme::WARNING.gamma_multiply(alpha),
            Stroke::new(1.5, theme::CANVAS.gamma_multiply(alpha)),
        )
    };
    ui.painter().add(ball(light, on_screen));
    ui.painter().circle_stroke(
        center,
        RADIUS,
        Stroke::new(2.0, if response.hovered() || response.dragged() { theme::ACCENT } else { theme::CANVAS }),
    );
    sun(if light.z >= 0.0 { 1.0 } else { 0.45 });
    let response = response.on_hover_text(tr("Drag to move the light. So does a right drag on the picture."));
    response.dragged().then(|| dragged(angles, response.drag_delta(), 1.6))
}

fn ball(light: Vec3, on_screen: impl Fn(Vec3) -> Pos2) -> Mesh {
    const RINGS: u32 = 16;
    const SPOKES: u32 = 48;
    let mut mesh = Mesh::default();
    for (ring, spoke) in (0..=RINGS).flat_map(|ring| (0..SPOKES).map(move |spoke| (ring, spoke))) {
        let (out, z) = (std::f32::consts::FRAC_PI_2 * ring as f32 / RINGS as f32).sin_cos();
        let normal = (glam::Vec2::from_angle(std::f32::consts::TAU * spoke as f32 / SPOKES as f32) * out).extend(z);
        let lit = (0.5 + 5.0 * normal.dot(light)).clamp(0.0, 1.0);
        mesh.colored_vertex(
            on_screen(normal),
            Color32::from_rgb(0x4c, 0x4c, 0x6e).lerp_to_gamma(Color32::from_rgb(0xf0, 0xe8, 0xe4), lit),
        );
        if ring < RINGS {
            let (here, next) = (ring * SPOKES + spoke, ring * SPOKES + (spoke + 1) % SPOKES);
            mesh.add_triangle(here, next, here + SPOKES);
            mesh.add_triangle(next, next + SPOKES, here + SPOKES);
        }
    }
    mesh
}

//! What a game's model carries besides its looks: helper meshes, spare shapes, and data in colours.

use glam::{Vec2, Vec3};

use super::conventions::ROLES;
use super::game::Origin;
use super::words::{Terms, Words};
use super::{alpha, map_content};
use crate::character::import::{Imported, ImportedPart};
use crate::character::{AlphaMode, Bounds, PartValue, Vertex};
use crate::library::{Slot, Value};

/// Hides what the game or the engine would not show in a standing character. Returns whether there was any.
pub fn hide_helpers(model: &mut Imported, is_from_game: bool) -> bool {
    let is_textured = |part: &ImportedPart| part.textures.contains_key(&Slot::BaseColor);
    let is_textured_character = model.head.is_some() && model.parts.iter().any(is_textured);
    if !is_from_game && !is_textured_character {
        return false;
    }
    let mut has_hidden = false;
    let is_prop = |part: &ImportedPart| is_named(part, &ROLES.props);
    let figure = model.parts.iter().filter(|part| part.is_shown() && is_textured(part) && !is_prop(part));
    let figure = Bounds::of(figure.flat_map(|part| part.points(&model.vertices)));
    for part in model.parts.iter_mut().filter(|part| part.is_shown() && !part.material.is_mtoon) {
        let is_bare = !is_textured(part) && part.engine_material.is_empty();
        let reason = if !is_textured(part) && is_named(part, &ROLES.helpers) {
            "it has no texture, and is named as a helper that is never drawn"
        } else if !is_from_game {
            continue;
        } else if Words::of(&part.mesh_name).mentions(&ROLES.helpers) && part.piece.is_some() {
            "its mesh is named as a helper that the game does not draw"
        } else if Words::of(&part.mesh_name).mentions(&ROLES.spare_shapes) {
            "it is a spare shape that the game shows only for a moment"
        } else if is_bare && part.has_default_material {
            "it has no material of its own, in a game's model whose other parts have"
        } else if is_prop(part) && figure.is_some_and(|figure| is_parked(part, &model.vertices, &figure)) {
            "it lies apart from the figure, where it waits for a motion to put it in the hand"
        } else {
            continue;
        };
        part.hidden = Some(reason.to_owned());
        has_hidden = true;
    }
    has_hidden
}

fn is_named(part: &ImportedPart, terms: &Terms) -> bool {
    [&part.name, &part.mesh_name, &part.engine_material].iter().any(|name| Words::of(name).mentions(terms))
}

fn is_parked(prop: &ImportedPart, vertices: &[Vertex], figure: &Bounds) -> bool {
    let Some(bounds) = Bounds::of(prop.points(vertices)) else { return false };
    let feet = Vec3::new(0.0, figure.min.y, 0.0);
    let reach = 0.05 * figure.size().y;
    let is_at_feet = feet.clamp(bounds.min, bounds.max).distance(feet) < reach;
    let is_overhead = bounds.min.y > figure.max.y - 2.0 * reach;
    is_overhead
        || bounds.min.y < figure.min.y - reach
        || (is_at_feet && bounds.center().y < figure.min.y + 0.25 * figure.size().y)
}

/// Settles which of a material's colours are paint. Call it once the maps are loaded.
pub fn settle_colors(part: &mut ImportedPart, origin: Option<&Origin>) {
    let has_base = part.maps.contains_key(&Slot::BaseColor);
    let material = &mut part.material;
    if material.is_mtoon {
        return;
    }
    let has_game_maps = origin.is_some_and(|origin| origin.has_maps);
    // Beside a texture, vertex colours are more often a game's data than paint.
    material.vertex_color |= part.paint_without_texture && !has_base && origin.is_none();
    material.vertex_color &= !has_game_maps;
    // Exporters leave a white glow on materials whose shader never read it. It would wash any texture out.
    let is_white = material.emission.min_element() > 0.9 * material.emission.max_element();
    let is_leftover = origin.is_some() || (material.alpha_from_pixels && has_base && is_white);
    if is_leftover && !part.textures.contains_key(&Slot::Emission) && !part.has_own_emission {
        material.emission = Vec3::ZERO;
    }
    material.face_sdf_by_cosine = origin.is_some_and(|origin| origin.game.face_sdf_by_cosine);
    let is_shade = [&part.name, &part.engine_material].iter().any(|name| Words::of(name).mentions(&ROLES.shades));
    if origin.is_some() && is_shade && !has_base && material.base_color.w > 0.0 && part.piece.is_some() {
        // Blending this colour over white gives what multiplying would.
        let tint = material.base_color.truncate().min(Vec3::ONE);
        let alpha = (1.0 - tint.min_element()).clamp(0.25, 0.7);
        material.base_color = ((tint - tint.min_element()) / alpha).min(Vec3::splat(0.3)).extend(alpha);
        material.alpha = AlphaMode::Blend;
        part.alpha_reason =
            Some("it has no texture, and is named as a shade that the game lays over the eyes".to_owned());
        part.is_shade = true;
    }
}

/// Gives a face another row of its ramp, if the usual one is white.
pub fn avoid_white_face_row(part: &mut ImportedPart, origin: &Origin) {
    if let Some(rows) = &origin.game.face_row
        && let Some(ramp) = part.maps.get(&rows.slot)
        && let Some(row) = map_content::face_row_instead(&ramp.image.pixels(), rows)
    {
        part.values.extend(PartValue::new(&origin.game.look, &rows.parameter, Value::Number(row.into())));
    }
}

/// The look's own stocking colours are for dark tights, and would turn white ones yellow.
pub fn keep_stockings_pale(part: &mut ImportedPart, vertices: &[Vertex], origin: Option<&Origin>) {
    let (Some(origin), Some(base), Some(mask)) =
        (origin, part.maps.get(&Slot::BaseColor), part.maps.get(&Slot::Stockings))
    else {
        return;
    };
    let (base, mask) = (base.image.pixels(), mask.image.pixels());
    let covered = alpha::samples(&part.triangles, vertices).filter(|uv| map_content::texel(&mask, *uv).x > 0.02);
    let (pale, dark): (Vec<Vec2>, Vec<Vec2>) =
        covered.partition(|uv| map_content::texel(&base, *uv).truncate().element_sum() > 2.1);
    if pale.len() > dark.len() {
        for (parameter, color) in &origin.game.pale_stockings {
            part.values.extend(PartValue::new(&origin.game.look, parameter, Value::Vector(color.to_vec())));
        }
    }
}

/// Games paint a garment's lining elsewhere on the same image, and lay it on with the second UV set.
pub fn find_back_uvs(part: &mut ImportedPart, vertices: &[Vertex]) {
    let (mut laid, mut outside) = (0, 0);
    for triangle in &part.triangles {
        let corners = triangle.map(|index| vertices[index as usize]);
        let [a, b, c] = corners.map(|corner| corner.uv2);
        laid += usize::from((b - a).perp_dot(c - a) != 0.0 && corners[0].uv != a);
        // A smoothed normal, which the same set holds in other models, is negative half of the time.
        outside += usize::from(a.min_element() < -0.05);
    }
    let has_layout = laid > 0 && 20 * outside < laid;
    part.material.backs_use_uv2 = part.piece.is_some() && has_layout && part.stated_back_uvs.unwrap_or(true);
}

/// Games thin their outlines by the vertex colours' alpha, at the tips of hair and round the eyes and mouth.
pub fn taper_outlines(vertices: &mut [Vertex], origin: Option<&Origin>) {
    let Some(full) = origin.and_then(|origin| origin.game.outline_alpha) else { return };
    // An exporter that drops the alpha may leave it at zero everywhere.
    let lined = vertices.iter().filter(|vertex| vertex.color[3] > 0.2 * full).count();
    if 2 * lined > vertices.len() {
        for vertex in vertices.iter_mut().filter(|vertex| vertex.color[3] < full) {
            vertex.scale_outline(vertex.color[3] / full);
        }
    }
}

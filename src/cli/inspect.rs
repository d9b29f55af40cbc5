//! `celgraph inspect`

use std::path::PathBuf;

use serde_json::{Value, json};

use super::{Outcome, say, say_json};
use crate::character::{AlphaMode, Character, ModelSource};
use crate::document::Look;

#[derive(clap::Args)]
pub struct Arguments {
    /// A model file, `sphere` or `quad` [default: the bundled character]
    model: Option<PathBuf>,
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let model = arguments.model.as_deref().and_then(|model| ModelSource::from_argument(model).written());
    let character = Character::load(&Look { model, ..Look::plain() }, &Default::default())?;
    if arguments.json {
        say_json(&describe(&character));
        return Ok(());
    }
    let (model, head) = (&character.model, &character.head);
    say(format_args!(
        "{} ({}): {} vertices, {} triangles, {} bones",
        model.name,
        model.format,
        model.vertices.len(),
        model.triangles.len(),
        model.bones
    ));
    say(format_args!("Size: {:.2} m", character.bounds.size()));
    let bone = model.head_bone.as_ref().map_or("estimated".to_owned(), |(name, _)| format!("bone `{name}`"));
    say(format_args!("Head: {bone}, centre {:.3}, radius {:.3} m", head.center, head.radius));
    for (index, part) in model.parts.iter().enumerate() {
        let sides = if part.material.two_sided { "two-sided" } else { "one-sided" };
        let outline = if character.parts[index].outline { "outlined" } else { "no outline" };
        let (role, alpha) = (part.role.id(), alpha_name(part.material.alpha));
        say(format_args!(
            "\n{}: {role} (by {}), {} triangles, {alpha}, {sides}, {outline}",
            part.name,
            part.role_from,
            part.triangles.len()
        ));
        maps(&character, index).for_each(|(slot, name)| say(format_args!("    {slot}: {name}")));
    }
    character.missing.iter().for_each(|texture| say(format_args!("\nMissing: {}: {}", texture.path, texture.reason)));
    model.notes.iter().for_each(|note| say(format_args!("\nNote: {note}")));
    Ok(())
}

fn alpha_name(alpha: AlphaMode) -> &'static str {
    match alpha {
        AlphaMode::Opaque => "opaque",
        AlphaMode::Mask(_) => "mask",
        AlphaMode::Blend => "blend",
    }
}

/// Generated face maps are listed only for the face.
fn maps(character: &Character, part: usize) -> impl Iterator<Item = (&str, &str)> {
    let (own, dressing) = (&character.model.parts[part].maps, &character.parts[part]);
    let listed = dressing
        .maps
        .iter()
        .filter(move |(slot, _)| own.contains_key(slot) || dressing.role == crate::document::Role::Face);
    listed.map(|(slot, map)| (slot.id(), &*map.name))
}

fn describe(character: &Character) -> Value {
    let (model, head) = (&character.model, &character.head);
    let rounded =
        |floats: &[f32]| floats.iter().map(|float| (f64::from(*float) * 1e5).round() / 1e5).collect::<Vec<_>>();
    let parts = model.parts.iter().enumerate().map(|(index, part)| {
        json!({
            "name": part.name,
            "role": part.role,
            "role_from": part.role_from,
            "triangles": part.triangles.len(),
            "alpha_mode": alpha_name(part.material.alpha),
            "two_sided": part.material.two_sided,
            "outline": character.parts[index].outline,
            "base_color": rounded(part.material.base_color.as_ref()),
            "maps": maps(character, index).collect::<Value>(),
        })
    });
    json!({
        "name": model.name,
        "format": model.format,
        "vertices": model.vertices.len(),
        "triangles": model.triangles.len(),
        "bones": model.bones,
        "bounds": { "min": rounded(character.bounds.min.as_ref()), "max": rounded(character.bounds.max.as_ref()) },
        "head": {
            "bone": model.head_bone.as_ref().map(|(name, _)| name),
            "center": rounded(head.center.as_ref()),
            "radius": rounded(&[head.radius])[0],
            "forward": rounded(head.forward().as_ref()),
            "right": rounded(head.right().as_ref()),
        },
        "parts": parts.collect::<Value>(),
        "missing_textures": character.missing.iter().map(|texture| &*texture.path).collect::<Value>(),
        "notes": model.notes,
        "licence": model.licence,
    })
}

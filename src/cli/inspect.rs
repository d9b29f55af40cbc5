//! `celgraph inspect`

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde_json::{Value, json};

use super::opening::Opened;
use super::{Outcome, say, say_json};
use crate::character::{AlphaMode, Character, Map};
use crate::compile::{self, Values};
use crate::document::{Catalog, Look, Role};
use crate::library::Slot;

#[derive(clap::Args)]
pub struct Arguments {
    /// A model file, prefab, folder or archive, `sphere` or `quad` [default: the bundled character]
    model: Option<PathBuf>,
    /// The look whose part settings apply, and whose maps are asked for
    #[arg(long, default_value = "auto")]
    look: PathBuf,
    #[arg(long)]
    json: bool,
}

struct Inspection<'a> {
    character: &'a Character,
    look: &'a Look,
    look_name: &'a str,
    /// The parts that lack each map that the look reads.
    wanted: BTreeMap<Slot, Vec<usize>>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let opened = Opened::new(&arguments.look, arguments.model.as_deref(), &[])?;
    let look = &opened.look;
    let character = &opened.character(&Default::default())?;
    let shaders = compile::compile(look, &Catalog::for_look(look), Values::Constant).shaders;
    let inspection =
        Inspection { character, look, look_name: &opened.name, wanted: character.wanted_maps(look, &shaders) };
    if arguments.json {
        say_json(&inspection.to_json());
    } else {
        inspection.print();
    }
    Ok(())
}

fn alpha_name(alpha: AlphaMode) -> &'static str {
    match alpha {
        AlphaMode::Opaque => "opaque",
        AlphaMode::Mask(_) => "mask",
        AlphaMode::Blend => "blend",
    }
}

fn rounded(floats: &[f32]) -> Vec<f64> {
    floats.iter().map(|float| (f64::from(*float) * 1e5).round() / 1e5).collect()
}

impl Inspection<'_> {
    fn print(&self) {
        let Self { character, look_name, .. } = self;
        let (model, head) = (&character.model, &character.head);
        say(format_args!(
            "{} ({}): {} vertices, {} triangles, {} bones",
            model.name,
            model.format,
            model.vertices.len(),
            model.triangles.len(),
            model.rig.bones.len()
        ));
        say(format_args!("Size: {:.2} m", character.bounds.size()));
        let bone = model.head_bone.as_ref().map_or("estimated".to_owned(), |(name, _)| format!("bone `{name}`"));
        say(format_args!("Head: {bone}, centre {:.3}, radius {:.3} m", head.center, head.radius));
        let suggestion = model.suggestion();
        say(format_args!("Suggested look: {} ({})", suggestion.look, suggestion.reason));
        (0..model.parts.len()).for_each(|index| self.print_part(index));

        for texture in &character.missing {
            say(format_args!("\nMissing: {}: {}", texture.path, texture.reason));
        }
        if let Some(warning) = character.untextured_warning() {
            say(format_args!("\nUntextured: {warning}"));
        }
        if !self.wanted.is_empty() {
            say(format_args!("\nMaps that `{look_name}` reads and these parts lack:"));
            for (slot, parts) in &self.wanted {
                let remedy = if character.would_bake(self.look, *slot) { " (baked)" } else { "" };
                say(format_args!("    {}{remedy}: {}", slot.id(), character.list(parts)));
            }
        }
        if !model.unused_images.is_empty() {
            say("\nImages near the model that no part uses:");
            model.unused_images.iter().for_each(|image| say(format_args!("    {}", image.name)));
        }
        model.notes.iter().for_each(|note| say(format_args!("\nNote: {note}")));
    }

    fn print_part(&self, index: usize) {
        let (part, dressing) = (&self.character.model.parts[index], &self.character.parts[index]);
        let sides = if part.material.two_sided { "two-sided" } else { "one-sided" };
        let outline = if dressing.outline { "outlined" } else { "no outline" };
        let (role_from, role_reason) = self.character.role_reason(index);
        say(format_args!(
            "\n{}: {} (by {role_from}), {} triangles, {}, {sides}, {outline}",
            part.name,
            dressing.role.id(),
            part.triangles.len(),
            alpha_name(dressing.alpha)
        ));
        say(format_args!("    role: {role_reason}"));
        say(format_args!("    alpha: {}", part.alpha.reason));
        for (name, map) in self.maps(index).chain(self.parameter_maps(index)) {
            say(format_args!("    {name}: {} ({})", map.name, map.reason));
        }
        let values: Vec<String> = self.values(index).iter().map(|(name, value)| format!("{name}={value}")).collect();
        if !values.is_empty() {
            say(format_args!("    values: {}", values.join(" ")));
        }
    }

    fn maps(&self, part: usize) -> impl Iterator<Item = (&str, &Map)> {
        let (own, dressing) = (&self.character.model.parts[part].maps, &self.character.parts[part]);
        // Every part has generated face maps, which matter only on the face.
        let is_listed = move |slot: &Slot| {
            !matches!(slot, Slot::FaceMap | Slot::FaceSdf) || own.contains_key(slot) || dressing.role == Role::Face
        };
        dressing.maps.iter().filter(move |(slot, _)| is_listed(slot)).map(|(slot, map)| (slot.id(), map))
    }

    fn parameter_maps(&self, part: usize) -> impl Iterator<Item = (&str, &Map)> {
        let part = &self.character.model.parts[part];
        part.parameter_maps.keys().filter_map(|name| Some((*name, part.parameter_map(self.look, name)?)))
    }

    /// The parameter values that came with the model and apply in this look.
    fn values(&self, part: usize) -> serde_json::Map<String, Value> {
        let values = self.character.model.parts[part].values.iter().filter(|own| own.applies_to(self.look));
        values.map(|own| (own.parameter.clone(), json!(own.value))).collect()
    }

    fn part_json(&self, index: usize) -> Value {
        let (part, dressing) = (&self.character.model.parts[index], &self.character.parts[index]);
        let (role_from, role_reason) = self.character.role_reason(index);
        let all_maps = self.maps(index).chain(self.parameter_maps(index));
        json!({
            "name": part.name,
            "role": dressing.role,
            "role_from": role_from,
            "role_reason": role_reason,
            "triangles": part.triangles.len(),
            "alpha_mode": alpha_name(dressing.alpha),
            "alpha_reason": part.alpha.reason,
            "two_sided": part.material.two_sided,
            "outline": dressing.outline,
            "base_color": rounded(part.material.base_color.as_ref()),
            "maps": self.maps(index).map(|(slot, map)| (slot, &*map.name)).collect::<Value>(),
            "parameter_maps": self.parameter_maps(index).map(|(name, map)| (name, &*map.name)).collect::<Value>(),
            "map_reasons": all_maps.map(|(name, map)| (name, &*map.reason)).collect::<Value>(),
            "values": self.values(index),
        })
    }

    fn to_json(&self) -> Value {
        let character = self.character;
        let (model, head) = (&character.model, &character.head);
        let names = |parts: &[usize]| parts.iter().map(|&index| &*model.parts[index].name).collect::<Value>();
        let suggestion = model.suggestion();
        json!({
            "name": model.name,
            "format": model.format,
            "vertices": model.vertices.len(),
            "triangles": model.triangles.len(),
            "bones": model.rig.bones.len(),
            "bounds": { "min": rounded(character.bounds.min.as_ref()), "max": rounded(character.bounds.max.as_ref()) },
            "head": {
                "bone": model.head_bone.as_ref().map(|(name, _)| name),
                "center": rounded(head.center.as_ref()),
                "radius": rounded(&[head.radius])[0],
                "forward": rounded(head.forward().as_ref()),
                "right": rounded(head.right().as_ref()),
            },
            "suggested_look": suggestion.look,
            "suggestion_reason": suggestion.reason,
            "parts": (0..model.parts.len()).map(|index| self.part_json(index)).collect::<Value>(),
            "missing_textures": character.missing.iter().map(|texture| &*texture.path).collect::<Value>(),
            "untextured_parts": names(&character.untextured_parts()),
            "wanted_maps": self.wanted.iter().map(|(slot, parts)| (slot.id(), names(parts))).collect::<Value>(),
            "unused_images": model.unused_images.iter().map(|image| &*image.name).collect::<Value>(),
            "notes": model.notes,
            "licence": model.licence,
        })
    }
}

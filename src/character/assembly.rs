//! Takes what an importer read to a finished model: matches and loads maps, then settles colours, alpha and roles.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::files::{Folder, is_image};
use super::import::{Imported, ImportedPart, Link, Texture};
use super::setup::game::{self, Origin};
use super::setup::roles::{self, Decision, Ground};
use super::setup::{alpha, game_parts, matching, pieces, skull::Skull};
use super::textures::{Loaded, Loader};
use super::{Map, MissingTexture, Model, Part, bake, mesh};
use crate::document::Role;
use crate::library::{Slot, Usage};
use crate::util::files;

pub fn finish(mut model: Imported, folder: &Folder, progress: &(dyn Fn(f32, &str) + Sync)) -> Result<Model, String> {
    model.parts = pieces::join(std::mem::take(&mut model.parts), &model.vertices);
    model.parts.iter_mut().flat_map(|part| &mut part.piece).for_each(|piece| piece.is_first = true);
    model.make_room(0, 0)?;
    model.tidy()?;
    for part in &mut model.parts {
        part.eye_weight = part.weight_on(&model.skin, &model.eye_bones);
    }

    progress(0.1, "Finding maps");
    let loader = Loader::new(folder, std::mem::take(&mut model.embedded));
    matching::offer_maps(&mut model, &loader);
    let mut origin = game::place_maps(&mut model, &loader);
    let has_baked_files = has_baked_files(&model, &loader);
    if has_baked_files {
        origin = game::origin_by_names(&model);
    }
    if game_parts::hide_helpers(&mut model, origin.is_some()) {
        model.skull = Skull::estimate(&model);
    }

    progress(0.15, "Loading textures");
    let links = links_of(&model);
    loader.check_total(&links)?;
    let load = || loader.get_all(&links, &|share| progress(0.15 + 0.8 * share, "Loading textures"));
    rayon::join(load, || smooth(&mut model));
    game_parts::taper_outlines(&mut model.vertices, origin.as_ref());
    let mut attacher = Attacher { loader: &loader, missing: Vec::new(), cut_outs: HashMap::new() };
    let parameter_maps: Vec<_> = model.parts.iter_mut().map(|part| attacher.attach(part)).collect();

    progress(0.95, "Finding roles");
    model.parts.iter_mut().for_each(|part| game_parts::settle_colors(part, origin.as_ref()));
    let alphas: Vec<_> = model.parts.par_iter().map(|part| alpha::decide(&model, part, origin.as_ref())).collect();
    for (part, alpha) in model.parts.iter_mut().zip(&alphas) {
        part.material.alpha = alpha.mode;
    }
    let decisions = roles::decide(&model);
    let mut roles_when_shown =
        model.parts.iter().map(|part| roles::role_when_shown(&model, part)).collect::<Vec<_>>().into_iter();
    let head_bone = model.head.map(|bone| (model.bones[bone].name.clone(), model.bones[bone].position));
    let (mut triangles, mut parts) = (Vec::new(), Vec::new());
    for (((mut part, mut decision), alpha), parameter_maps) in
        model.parts.into_iter().zip(decisions).zip(alphas).zip(parameter_maps)
    {
        settle(&mut part, &mut decision, &model.vertices, origin.as_ref());
        let range = triangles.len()..triangles.len() + part.triangles.len();
        triangles.extend(part.triangles);
        parts.push(Part {
            name: part.name,
            split_from: part.split_from,
            triangles: range,
            role: decision.role,
            role_from: decision.ground.id(),
            role_reason: decision.reason,
            role_when_shown: roles_when_shown.next().flatten(),
            alpha,
            material: part.material,
            maps: part.maps,
            parameter_maps,
            values: part.values,
        });
    }
    release_hidden_maps(&parts);

    let used: Vec<PathBuf> = links.iter().filter_map(|link| loader.file_to_watch(link)).collect();
    let mut watched: Vec<PathBuf> =
        model.files.iter().chain(&used).filter_map(|path| folder.store.watched(path)).collect();
    watched.dedup();
    let unused_images = unused_images(folder, &used);
    if folder.was_cut_short() {
        let remedy = "If a texture is missing, give the model a folder of its own.";
        model.notes.push(format!("There are too many files around the model to search them all. {remedy}"));
    }
    Ok(Model {
        name: model.name,
        format: model.format,
        licence: model.licence,
        vertices: model.vertices,
        triangles,
        parts,
        tangent_mesh: Default::default(),
        rig: model.rig.with_bones(model.bones, model.skin, model.head),
        head_bone,
        skull: model.skull,
        origin,
        has_baked_files,
        missing: attacher.missing,
        unused_images,
        notes: model.notes,
        files: watched,
    })
}

fn links_of(model: &Imported) -> Vec<Link> {
    let mut links = Vec::new();
    for part in &model.parts {
        links
            .extend(part.textures.values().chain(part.parameter_textures.values()).map(|texture| texture.link.clone()));
        links.extend(part.opacity.clone());
    }
    links.sort();
    links.dedup();
    links
}

/// Painting over a file takes its mark off, so any one that still has it will do.
fn has_baked_files(model: &Imported, loader: &Loader) -> bool {
    let textures = model.parts.iter().flat_map(|part| &part.textures);
    let links: HashSet<&Link> =
        textures.filter(|(slot, _)| bake::BAKED_SLOTS.contains(slot)).map(|(_, texture)| &texture.link).collect();
    links.into_iter().any(|link| loader.bytes(link).is_ok_and(|bytes| bake::is_baked_file(&bytes)))
}

fn smooth(model: &mut Imported) {
    let shown = model.parts.iter().filter(|part| part.is_shown());
    mesh::smooth_normals(&mut model.vertices, shown.flat_map(|part| &part.triangles));
    for (vertex, scale) in model.vertices.iter_mut().zip(&model.outline_scales) {
        vertex.scale_outline(*scale);
    }
}

fn settle(part: &mut ImportedPart, decision: &mut Decision, vertices: &[super::Vertex], origin: Option<&Origin>) {
    if part.is_shade && decision.role != Role::Hidden {
        let reason = "it is a shade that the game lays over the face".to_owned();
        *decision = Decision { role: Role::Overlay, ground: Ground::Name, reason };
    }
    roles::settle(part, decision, vertices);
    game_parts::keep_stockings_pale(part, vertices, origin);
    if origin.is_some_and(|origin| origin.game.backs_use_uv2) {
        game_parts::find_back_uvs(part, vertices);
    }
    if let Some(origin) = origin.filter(|_| matches!(decision.role, Role::Face | Role::Eye | Role::Brow)) {
        game_parts::avoid_white_face_row(part, origin);
    }
    // MToon gives the shade's own colour. Ours only darkens, so it must start from the lit one.
    if !part.material.is_mtoon {
        part.material.shade_color *= part.material.base_color.truncate();
    }
}

/// Turns textures into maps, and lists those that cannot be had.
struct Attacher<'a> {
    loader: &'a Loader<'a>,
    missing: Vec<MissingTexture>,
    /// Base maps with the alpha of an opacity map, by the two.
    cut_outs: HashMap<(Option<Link>, Link), Loaded>,
}

impl Attacher<'_> {
    /// Fills the part's maps, and returns those for parameters.
    fn attach(&mut self, part: &mut ImportedPart) -> BTreeMap<&'static str, Map> {
        for (&slot, texture) in &part.textures {
            match self.map(texture, slot.usage()) {
                Ok(map) => drop(part.maps.insert(slot, map)),
                Err(reason) => self.report(&texture.link, reason, &part.name, slot),
            }
        }
        if let Some(opacity) = part.opacity.clone()
            && let Err(reason) = self.cut_out(part, &opacity)
        {
            self.report(&opacity, reason, &part.name, Slot::BaseColor);
        }
        let textures = part.parameter_textures.iter();
        textures.filter_map(|(&name, texture)| Some((name, self.map(texture, Usage::Color).ok()?))).collect()
    }

    fn map(&self, texture: &Texture, usage: Usage) -> Result<Map, String> {
        Ok(Map {
            name: texture.link.name().to_owned(),
            image: self.loader.get(&texture.link)?,
            wrap: texture.wrap.unwrap_or([usage.wrap(); 2]),
            filter: texture.filter,
            reason: texture.reason.clone(),
        })
    }

    fn cut_out(&mut self, part: &mut ImportedPart, opacity: &Link) -> Result<(), String> {
        let mask = self.map(&Texture::in_file(opacity.clone()), Usage::Color)?;
        let base = part.maps.get(&Slot::BaseColor);
        let key = (part.textures.get(&Slot::BaseColor).map(|texture| texture.link.clone()), opacity.clone());
        let combine = || self.loader.with_opacity(base.map(|map| &*map.image), &mask.image);
        let image = self.cut_outs.entry(key).or_insert_with(combine).clone()?;
        part.alpha_reason = Some(format!("its material has the opacity map `{}`", mask.name));
        part.material.alpha = super::AlphaMode::Blend;
        part.maps.insert(Slot::BaseColor, Map { image, ..base.cloned().unwrap_or(mask) });
        Ok(())
    }

    fn report(&mut self, link: &Link, reason: String, part: &str, slot: Slot) {
        let user = (part.to_owned(), slot);
        match self.missing.iter_mut().find(|known| known.path == link.name()) {
            Some(known) => known.users.push(user),
            None => self.missing.push(MissingTexture { path: link.name().to_owned(), reason, users: vec![user] }),
        }
    }
}

/// What only hidden parts use will not reach the device, after which pixels are otherwise let go.
fn release_hidden_maps(parts: &[Part]) {
    let images = |hidden: bool| {
        let parts = parts.iter().filter(move |part| (part.role == Role::Hidden) == hidden);
        parts.flat_map(|part| part.maps.values()).map(|map| &map.image)
    };
    let shown: HashSet<_> = images(false).map(Arc::as_ptr).collect();
    images(true).filter(|image| !shown.contains(&Arc::as_ptr(image))).for_each(|image| image.release_pixels());
}

/// The images beside the model or beside one of its textures that no part has, nearest first.
fn unused_images(folder: &Folder, used: &[PathBuf]) -> Vec<super::UnusedImage> {
    const MOST_LISTED: usize = 100;
    let used: HashSet<PathBuf> = used.iter().map(|path| files::tidy(path)).collect();
    let folders: HashSet<&Path> = used.iter().filter_map(|path| path.parent()).collect();
    let is_near = |path: &Path| {
        let above = files::folder_of(path);
        above == folder.home || folders.contains(above) || (folders.is_empty() && above.starts_with(&folder.home))
    };
    let unused =
        folder.files().iter().filter(|path| is_image(path) && is_near(path) && !used.contains(&files::tidy(path)));
    let listed = |path: &PathBuf| super::UnusedImage { name: files::relative(path, &folder.home), path: path.clone() };
    unused.take(MOST_LISTED).map(listed).collect()
}

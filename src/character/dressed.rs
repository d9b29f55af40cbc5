//! A model with one look's choices laid over it: roles, maps, outlines and smoothed normals.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, OnceLock};

use glam::Vec3;

use super::face_maps::FaceMaps;
use super::face_masks::Grey16;
use super::face_shape::FaceShape;
use super::setup::alpha::Alpha;
use super::{
    AlphaMode, Bake, Bounds, HeadFrame, Map, Material, MissingTexture, Model, ModelError, ModelSource, Vertex, neutral,
};
use crate::document::textures::ImageCache;
use crate::document::{Look, PartSettings, Role, SmoothNormals};
use crate::library::{Slot, TextureSource};

pub struct Character {
    pub model: Arc<Model>,
    /// One for each of the model's parts.
    pub parts: Vec<Dressing>,
    pub head: HeadFrame,
    pub bounds: Bounds,
    /// Those of the model that were not relinked, and the look's own.
    pub missing: Vec<MissingTexture>,
    pub(super) smooth_normals: SmoothNormals,
    pub(super) bake: OnceLock<Bake>,
}

pub struct Dressing {
    pub role: Role,
    /// For a hidden part that a morph can bring into sight.
    pub role_when_shown: Option<Role>,
    pub outline: bool,
    pub alpha: AlphaMode,
    /// The part's own, with the switches turned on that the artist's maps need.
    pub material: Material,
    /// The part's own maps, and both face maps.
    pub maps: BTreeMap<Slot, Map>,
    /// Whether the face maps are the generated ones, which are laid out as seen from the front.
    pub face_projected: bool,
}

impl Character {
    /// The look's own model, or the bundled character.
    pub fn load(look: &Look, images: &ImageCache) -> Result<Self, ModelError> {
        Ok(Self::new(Arc::new(Model::load(&ModelSource::of(look), &|_, _| {})?), look, images))
    }

    pub fn new(model: Arc<Model>, look: &Look, images: &ImageCache) -> Self {
        let settings: Vec<PartSettings> = model.parts.iter().map(|part| part.settings_in(look)).collect();
        let roles: Vec<Role> =
            model.parts.iter().zip(&settings).map(|(part, own)| own.role.unwrap_or(part.role)).collect();
        let head = HeadFrame::find(&model, &roles);
        let by_name: HashMap<&str, &PartSettings> = model.parts.iter().map(|part| &*part.name).zip(&settings).collect();
        let mut missing = model.missing.clone();
        for texture in &mut missing {
            texture.users.retain(|(part, slot)| !by_name[&**part].maps.contains_key(slot.id()));
        }
        missing.retain(|texture| !texture.users.is_empty());

        let mut face_maps = FaceMaps::new(FaceShape::measure(&model, &roles, head));
        let mut parts = Vec::new();
        for ((part, &role), own) in model.parts.iter().zip(&roles).zip(&settings) {
            let mut maps = part.maps.clone();
            for (slot, path) in own.maps.iter().filter_map(|(slot, path)| Some((Slot::from_id(slot)?, path))) {
                // Painting changes this map many times a second, so the renderer takes it straight from the look.
                if slot == Slot::Paint {
                    continue;
                }
                match images.get(look, &TextureSource::File(path.clone())) {
                    Ok(image) => drop(maps.insert(slot, Map::new(path, image, slot.usage().wrap(), "you chose it"))),
                    Err(reason) => {
                        let users = vec![(part.name.clone(), slot)];
                        missing.push(MissingTexture { path: path.clone(), reason, users });
                    }
                }
            }
            let mut alpha = part.material.alpha;
            if own.maps.contains_key(Slot::BaseColor.id()) && part.material.alpha_from_pixels && !part.alpha.is_data {
                // Beside a game's map, the base map's alpha is a mask and not opacity.
                let base = maps.get(&Slot::BaseColor).filter(|_| !maps.keys().any(|slot| slot.is_game_data()));
                alpha = Alpha::from_pixels(&part.material, base, model.triangles_of(part), &model.vertices).mode;
            }
            // A map that the artist chose is read as the slot's description says.
            let is_by_cosine = part.material.face_sdf_by_cosine && !own.maps.contains_key(Slot::FaceSdf.id());
            let face_projected = face_maps.complete(&mut maps, is_by_cosine);
            let role_when_shown = part.role_when_shown.filter(|_| own.role.is_none());
            let is_feature = matches!(role_when_shown.unwrap_or(role), Role::Eye | Role::Brow | Role::Overlay);
            let has_edge = part.material.edge && !is_feature;
            parts.push(Dressing {
                material: with_chosen_maps(&part.material, own, &maps),
                role,
                role_when_shown,
                alpha,
                outline: own.outline.unwrap_or(has_edge),
                maps,
                face_projected,
            });
        }
        Self {
            bounds: model.bounds(&roles),
            model,
            parts,
            head,
            missing,
            smooth_normals: look.smooth_normals,
            bake: OnceLock::new(),
        }
    }

    /// Whether two looks would make the same character of a model.
    pub fn is_alike(a: &Look, b: &Look) -> bool {
        let choices = |look: &Look| {
            let parts = look.parts.iter().map(|(name, part)| {
                let mut maps = part.maps.clone();
                maps.remove(Slot::Paint.id());
                (name.clone(), part.role, part.outline, maps)
            });
            parts
                .filter(|(_, role, outline, maps)| role.is_some() || outline.is_some() || !maps.is_empty())
                .collect::<Vec<_>>()
        };
        a.smooth_normals == b.smooth_normals && choices(a) == choices(b) && (a.folder == b.folder || a.parts.is_empty())
    }

    /// One sentence for each missing texture.
    pub fn warnings(&self) -> Vec<String> {
        let sentence =
            |texture: &MissingTexture| format!("{}: texture `{}`: {}", self.model.name, texture.path, texture.reason);
        self.missing.iter().map(sentence).collect()
    }

    /// A baked map is read at 1 - u for light from the right, which is wrong on a face that is not laid out so.
    pub fn mirror_warning(&self) -> Option<&'static str> {
        let faces = self.model.parts.iter().zip(&self.parts).filter(|(_, dressing)| dressing.role == Role::Face);
        let front = faces.flat_map(|(part, _)| self.model.vertices_of(part)).filter(|vertex| vertex.normal.z > 0.5);
        let on_midline =
            front.filter(|vertex| (vertex.position.x - self.head.center.x).abs() < 0.05 * self.head.radius);
        let (centred, others): (Vec<&Vertex>, Vec<_>) =
            on_midline.partition(|vertex| (vertex.uv.x.rem_euclid(1.0) - 0.5).abs() < 0.05);
        (others.len() > centred.len()).then_some("This face's UVs are not mirrored about u = 0.5, so a map in them suits light from one side only. Without a map of its own the face shades right.")
    }

    /// The generated face SDF, laid out in the face's own UVs.
    pub fn bake_face_sdf(&self, size: u32) -> Result<Grey16, String> {
        let roles: Vec<Role> = self.parts.iter().map(|part| part.role).collect();
        let baked = FaceShape::measure(&self.model, &roles, self.head).bake(&self.model, &roles, size);
        baked.ok_or_else(|| {
            format!(
                "{}: no part is a face with UVs. Name its material \"face\", or give it the face role in the editor's Parts tab and bake there.",
                self.model.name
            )
        })
    }

    /// The part's own map, or else the neutral one.
    pub fn map(&self, part: usize, slot: Slot) -> Map {
        let dressing = &self.parts[part];
        // Without MToon values of its own, a part is shaded in its base colours.
        let stand_in = || {
            dressing
                .maps
                .get(&Slot::BaseColor)
                .filter(|_| slot == Slot::Shade && !self.model.parts[part].material.is_mtoon)
        };
        dressing.maps.get(&slot).or_else(stand_in).cloned().unwrap_or_else(|| neutral::map(slot, dressing.role))
    }
}

/// A material that has no matcap or emission of its own multiplies those by nothing, which would hide the artist's.
fn with_chosen_maps(own: &Material, settings: &PartSettings, maps: &BTreeMap<Slot, Map>) -> Material {
    let chosen = |slot: Slot| maps.get(&slot).filter(|_| settings.maps.contains_key(slot.id()));
    let mut material = own.clone();
    if chosen(Slot::Emission).is_some() && material.emission == Vec3::ZERO {
        material.emission = Vec3::ONE;
    }
    if let Some(matcap) = chosen(Slot::Matcap) {
        if material.matcap_color == Vec3::ZERO {
            material.matcap_color = Vec3::ONE;
        }
        if material.matcap_mode == 0 {
            // Highlights are painted on black to be added, and shading on white to multiply.
            let brightness = matcap.image.pixels().thumbnail_exact(1, 1).into_luma8()[(0, 0)][0];
            material.matcap_mode = if brightness < 110 { 2 } else { 1 };
        }
    }
    material
}

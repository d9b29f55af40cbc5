//! Tells skin, cloth, leather, metal and hair apart, by a part's role and names and by each texel's colour.

use glam::Vec3;

use crate::character::setup::alpha::samples;
use crate::character::setup::conventions::ROLES;
use crate::character::setup::map_content::texel;
use crate::character::setup::words::{Terms, Words};
use crate::character::{Character, Part};
use crate::document::Role;
use crate::library::Slot;
use crate::util::color;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Substance {
    Skin,
    Cloth,
    /// Anything glossy: leather, tights, plastic.
    Leather,
    Metal,
    Hair,
}

impl Substance {
    pub const ALL: [Self; 5] = [Self::Skin, Self::Cloth, Self::Leather, Self::Metal, Self::Hair];
}

/// In sRGB, for a model without a face.
const USUAL_SKIN: Vec3 = Vec3::new(1.0, 0.86, 0.78);

/// What is known of a part before its colours are looked at.
#[derive(Clone, Copy)]
struct Hints {
    /// In sRGB.
    tint: Vec3,
    certain: Option<Substance>,
    is_glossy: bool,
    /// Whether it is mostly on the lower half of the model.
    is_low: bool,
    /// False for a part that is mostly yellow, which is cloth and not trim.
    may_have_gold: bool,
}

pub struct Classifier {
    /// In sRGB.
    pub skin: Vec3,
    skin_hsv: Hsv,
    has_face: bool,
    hints: Vec<Hints>,
}

#[derive(Clone, Copy)]
struct Hsv {
    /// In degrees, from -180 to 180, so that the reds lie together.
    hue: f32,
    saturation: f32,
    value: f32,
}

impl Hsv {
    fn of(srgb: Vec3) -> Self {
        let (value, range) = (srgb.max_element(), (srgb.max_element() - srgb.min_element()).max(1e-6));
        let sixths = match srgb.max_position() {
            0 => (srgb.y - srgb.z) / range,
            1 => 2.0 + (srgb.z - srgb.x) / range,
            _ => -2.0 + (srgb.x - srgb.y) / range,
        };
        Self { hue: 60.0 * sixths, saturation: range / value.max(1e-3), value }
    }

    fn is_gold(self) -> bool {
        (33.0..58.0).contains(&self.hue) && (0.33..0.9).contains(&self.saturation) && self.value > 0.5
    }

    fn is_brown(self) -> bool {
        (-5.0..40.0).contains(&self.hue) && (0.2..0.7).contains(&self.saturation) && self.value < 0.62
    }
}

impl Classifier {
    pub fn new(character: &Character) -> Self {
        let parts = 0..character.parts.len();
        let of_role = |role| parts.clone().filter(move |&part| character.parts[part].role == role);
        // The largest face part is the face itself, where others may be a mouth or teeth.
        let largest = |role| of_role(role).max_by_key(|&part| character.model.parts[part].triangles.len());
        let sample = largest(Role::Face).or_else(|| largest(Role::Skin));
        let tone = sample.and_then(|part| skin_tone(colors_of(character, part)));
        let skin = tone.unwrap_or(USUAL_SKIN);
        let hints = parts.map(|part| hints(character, part)).collect();
        Self { skin, skin_hsv: Hsv::of(skin), has_face: tone.is_some(), hints }
    }

    /// The sRGB colour that a part shows for a texel of its base map.
    pub fn tinted(&self, part: usize, texel: Vec3) -> Vec3 {
        self.hints[part].tint * texel
    }

    pub fn classify(&self, part: usize, srgb: Vec3) -> Substance {
        let (hints, color) = (&self.hints[part], Hsv::of(srgb));
        if let Some(substance) = hints.certain {
            return substance;
        }
        if self.is_skin(color) {
            return Substance::Skin;
        }
        if color.is_gold() && hints.may_have_gold {
            return Substance::Metal;
        }
        // Dull, dark colours low on a figure are boots or tights.
        let is_legwear = self.has_face && hints.is_low && color.value < 0.45 && color.saturation < 0.35;
        if hints.is_glossy || color.is_brown() || is_legwear { Substance::Leather } else { Substance::Cloth }
    }

    /// Painted shade on skin is darker, redder and more vivid than the face, and never paler.
    fn is_skin(&self, color: Hsv) -> bool {
        let skin = self.skin_hsv;
        (-28.0..11.0).contains(&(color.hue - skin.hue))
            && (0.55 * skin.saturation..skin.saturation + 0.22).contains(&color.saturation)
            && (0.74 * skin.value..1.25 * skin.value).contains(&color.value)
    }
}

fn tint_of(part: &Part) -> Vec3 {
    part.material.base_color.truncate().clamp(Vec3::ZERO, Vec3::ONE).map(color::to_srgb)
}

/// The sRGB colours at places spread evenly over a part.
fn colors_of(character: &Character, index: usize) -> Vec<Vec3> {
    let (model, part) = (&character.model, &character.model.parts[index]);
    let Some(base) = character.parts[index].maps.get(&Slot::BaseColor) else { return vec![tint_of(part)] };
    let (image, tint) = (base.image.pixels(), tint_of(part));
    samples(model.triangles_of(part), &model.vertices).map(|uv| tint * texel(&image, uv).truncate()).collect()
}

/// A colour a little lighter than the median, which passes over the eyes, the mouth and painted shade.
fn skin_tone(mut colors: Vec<Vec3>) -> Option<Vec3> {
    colors.sort_by(|a, b| a.element_sum().total_cmp(&b.element_sum()));
    // A grey face is a blank one, and would make every white cloth skin.
    colors.get(colors.len() * 6 / 10).copied().filter(|tone| Hsv::of(*tone).saturation > 0.04)
}

fn hints(character: &Character, index: usize) -> Hints {
    let (part, role) = (&character.model.parts[index], character.parts[index].role);
    let name = Words::of(&part.name);
    let is_named = |terms: &Terms| name.mentions(terms);
    let certain = match role {
        Role::Hair => Some(Substance::Hair),
        Role::Body | Role::Hidden if is_named(&ROLES.metals) => Some(Substance::Metal),
        Role::Body | Role::Hidden => None,
        _ => Some(Substance::Skin),
    };
    let mut may_have_gold = false;
    if certain.is_none() && role != Role::Hidden {
        let colors = colors_of(character, index);
        let gold = colors.iter().filter(|color| Hsv::of(**color).is_gold()).count() as f32 / colors.len().max(1) as f32;
        let size = character.bounds.size().max_element();
        may_have_gold = gold * super::surface::traced_area(character, index) < 0.06 * size * size;
    }
    let has_specular = part.material.mmd.is_some_and(|mmd| mmd.specular.max_element() >= 0.3 && mmd.shininess >= 10.0);
    let low =
        character.model.vertices_of(part).filter(|vertex| vertex.position.y < character.bounds.center().y).count();
    let is_low = 2 * low > 3 * part.triangles.len();
    Hints { tint: tint_of(part), certain, is_low, is_glossy: has_specular || is_named(&ROLES.leathers), may_have_gold }
}

//! PMD, MMD's first format. Its materials have no names, so their roles come from their textures and places.

use glam::{Vec2, Vec3, Vec4};

use super::mmd::{MmdMaterial, Reader, Toon};
use super::{BODIES_NOTE, Imported};
use crate::character::Vertex;
use crate::character::files::Folder;
use crate::character::setup::conventions::ROLES;
use crate::character::setup::map_names;
use crate::character::setup::words::Words;

pub(super) const NAME_SIZE: usize = 20;
const COMMENT_SIZE: usize = 256;
const TOON_NAME_SIZE: usize = 100;

pub fn read(bytes: &[u8], folder: &Folder) -> Result<Imported, String> {
    let mut reader = Reader { rest: bytes, format: "PMD", section: "header" };
    reader.take(7 + NAME_SIZE)?;
    // PMD has no licence field; authors put their terms in the comment.
    let licence = Some(reader.fixed_text(COMMENT_SIZE)?).filter(|text| !text.trim().is_empty());
    let mut model = Imported { format: "PMD".to_owned(), licence, facing_known: true, ..Imported::default() };

    let count = reader.count("vertices", 38)?;
    model.make_room(count, 0)?;
    for _ in 0..count {
        let (position, normal) = (reader.point()?, reader.point()?.normalize_or_zero());
        let uv = Vec2::from(reader.floats()?);
        model.vertices.push(Vertex { normal, uv, uv2: uv, ..Vertex::at(position) });
        let bones = [reader.unsigned(2)?, reader.unsigned(2)?];
        let share = f32::from(reader.byte()?.min(100)) / 100.0;
        model.skin.push([(bones[0], share), (bones[1], 1.0 - share), (u32::MAX, 0.0), (u32::MAX, 0.0)]);
        let has_edge = reader.byte()? == 0;
        model.outline_scales.push(has_edge.into());
    }
    let count = reader.count("faces", 2)?;
    model.make_room(0, count / 3)?;
    let indices: Vec<u32> = (0..count).map(|_| reader.unsigned(2)).collect::<Result<_, _>>()?;

    let mut materials = Vec::new();
    let mut unclaimed = &indices[..];
    for _ in 0..reader.count("materials", 70)? {
        let (material, count) = reader.pmd_material()?;
        let (own, rest) = unclaimed.split_at_checked(count).ok_or_else(|| reader.damaged())?;
        materials.push((material, own));
        unclaimed = rest;
    }
    reader.pmd_bones(&mut model)?;
    // The oldest files end before their list of toons, and use the shared ones.
    let morphs = reader.pmd_chains_and_morphs(&model.bones, &mut model.rig);
    let toons = morphs.and_then(|morphs| reader.toon_names(model.bones.len(), morphs)).unwrap_or_default();
    if !toons.is_empty() && !reader.rest.is_empty() && reader.pmd_physics(&model.bones, &mut model.rig).is_err() {
        model.rig.bodies.clear();
        model.note(BODIES_NOTE);
    }
    for (mut material, indices) in materials {
        if let Some(Toon::Shared(number)) = material.toon
            && let Some(name) = toons.get(number).filter(|name| !name.is_empty())
        {
            material.toon = Some(Toon::File(name.clone()));
        }
        let texture = map_names::stem(material.texture.as_deref().unwrap_or_default()).to_owned();
        let is_mood = material.diffuse.w < 1.0 && ROLES.moods.has(&Words::of(&texture).words.concat());
        let mut part = material.into_part(&mut model, folder);
        if is_mood {
            part.hidden =
                Some(format!("it is a see-through sheet whose image, `{texture}`, is named for a passing mood"));
        }
        // Mirroring z into right-handed space reverses the winding.
        part.triangles = indices.as_chunks().0.iter().map(|&[a, b, c]| [a, c, b]).collect();
        model.parts.push(part);
        model.make_room(0, 0)?;
    }
    Ok(model)
}

impl Reader<'_> {
    pub(super) fn fixed_text(&mut self, size: usize) -> Result<String, String> {
        let bytes = self.take(size)?.split(|byte| *byte == 0).next().unwrap_or_default();
        Ok(encoding_rs::SHIFT_JIS.decode_without_bom_handling(bytes).0.into_owned())
    }

    /// A material, and how many indices are its own.
    fn pmd_material(&mut self) -> Result<(MmdMaterial, usize), String> {
        let diffuse = Vec4::from(self.floats()?);
        let [shininess, red, green, blue] = self.floats()?;
        let ambient = Vec3::from(self.floats()?);
        let toon = self.index(1)?.map(Toon::Shared);
        let has_edge = self.byte()? != 0;
        let count = self.unsigned(4)? as usize;
        // MMD shows both sides of a material that is at all see-through.
        let two_sided = diffuse.w < 1.0;
        let mut material = MmdMaterial {
            diffuse,
            specular: Vec4::new(red, green, blue, shininess),
            ambient,
            two_sided,
            has_edge,
            edge_color: Vec4::W,
            edge_size: 1.0,
            toon,
            ..Default::default()
        };
        // One field holds a texture, a sphere map, or both with a star between them.
        for path in self.fixed_text(NAME_SIZE)?.split('*').filter(|path| !path.is_empty()) {
            match &*crate::util::files::extension(path.as_ref()) {
                "spa" => material.sphere = Some((path.to_owned(), 2)),
                "sph" => material.sphere = Some((path.to_owned(), 1)),
                _ if material.texture.is_some() => material.sphere = Some((path.to_owned(), 1)),
                _ => material.texture = Some(path.to_owned()),
            }
        }
        Ok((material, count))
    }

    /// Skips what lies between the morphs and the names of the ten toons.
    fn toon_names(&mut self, bones: usize, morphs: usize) -> Result<Vec<String>, String> {
        let shown_morphs = self.counted("display lists", 1, 2)?;
        self.take(2 * shown_morphs)?;
        let groups = self.counted("display lists", 1, 50)?;
        self.take(50 * groups)?;
        let shown_bones = self.count("display lists", 3)?;
        self.take(3 * shown_bones)?;
        let has_english_names = self.byte()? != 0;
        if has_english_names {
            self.take(NAME_SIZE * (1 + bones + morphs.saturating_sub(1)) + COMMENT_SIZE + 50 * groups)?;
        }
        (0..10).map(|_| self.fixed_text(TOON_NAME_SIZE)).collect()
    }
}

//! PMX 2.0 and 2.1: the mesh and the materials. `pmx_rig` reads on from there.

use glam::{Vec2, Vec3, Vec4};

use super::mmd::{MmdMaterial, Reader, Toon};
use super::{Imported, ImportedPart, LINES_NOTE};
use crate::character::Vertex;
use crate::character::files::Folder;
use crate::character::rig::Sdef;

/// What the header says of the rest: how text is encoded, and the byte widths of the indices that matter here.
pub(super) struct Layout {
    encoding: &'static encoding_rs::Encoding,
    is_2_1: bool,
    texture: usize,
    pub vertex: usize,
    pub bone: usize,
    /// These are not checked until the morphs need them.
    pub material: usize,
    pub morph: usize,
    pub body: usize,
}

pub fn read(bytes: &[u8], folder: &Folder) -> Result<Imported, String> {
    let mut reader = Reader { rest: bytes, format: "PMX", section: "header" };
    reader.take(4)?;
    let version = reader.float()?;
    if !(1.99..2.11).contains(&version) {
        return Err(format!("PMX {version} is not read. Save it as PMX 2.0 or 2.1."));
    }
    let count = reader.byte()?;
    let settings = reader.take(count.into())?;
    let &[encoding @ 0..=1, extra_uvs @ 0..=4, vertex @ (1 | 2 | 4), texture @ (1 | 2 | 4), _, bone @ (1 | 2 | 4), ..] =
        settings
    else {
        return Err(reader.damaged());
    };
    let [material, morph, body] = [4, 6, 7].map(|place| settings.get(place).copied().unwrap_or_default().into());
    let layout = Layout {
        encoding: if encoding == 1 { encoding_rs::UTF_8 } else { encoding_rs::UTF_16LE },
        is_2_1: version > 2.05,
        vertex: vertex.into(),
        texture: texture.into(),
        bone: bone.into(),
        material,
        morph,
        body,
    };
    let [_, _, comment, english_comment] =
        [reader.text(&layout)?, reader.text(&layout)?, reader.text(&layout)?, reader.text(&layout)?];
    // PMX has no licence field; authors put their terms in the comment.
    let licence = [comment, english_comment].into_iter().find(|text| !text.trim().is_empty());
    let mut model =
        Imported { format: format!("PMX {version:.1}"), licence, facing_known: true, ..Imported::default() };

    let count = reader.count("vertices", 38)?;
    model.make_room(count, 0)?;
    for _ in 0..count {
        let (position, normal) = (reader.point()?, reader.point()?.normalize_or_zero());
        let uv = Vec2::from(reader.floats()?);
        let extra: Vec<[f32; 4]> = (0..extra_uvs).map(|_| reader.floats()).collect::<Result<_, _>>()?;
        let uv2 = extra.first().map_or(uv, |extra| Vec2::from_slice(extra));
        model.vertices.push(Vertex { normal, uv, uv2, ..Vertex::at(position) });
        reader.weights(layout.bone, &mut model)?;
        model.outline_scales.push(reader.float()?);
    }
    let count = reader.count("faces", layout.vertex)?;
    model.make_room(0, count / 3)?;
    let indices: Vec<u32> = (0..count).map(|_| reader.unsigned(layout.vertex)).collect::<Result<_, _>>()?;
    let textures: Vec<String> =
        (0..reader.count("textures", 4)?).map(|_| reader.text(&layout)).collect::<Result<_, _>>()?;

    let mut unclaimed = &indices[..];
    for number in 0..reader.count("materials", 80)? {
        let mut part = reader.material(&layout, &textures, &mut model, folder)?;
        let (own, rest) = unclaimed.split_at_checked(reader.unsigned(4)? as usize).ok_or_else(|| reader.damaged())?;
        unclaimed = rest;
        if let Some(part) = &mut part {
            part.material.number = Some(number);
            // Mirroring z into right-handed space reverses the winding.
            part.triangles = own.as_chunks().0.iter().map(|&[a, b, c]| [a, c, b]).collect();
        }
        model.parts.extend(part);
        model.make_room(0, 0)?;
    }
    reader.pmx_rig(&layout, &mut model)?;
    Ok(model)
}

impl Reader<'_> {
    pub(super) fn text(&mut self, layout: &Layout) -> Result<String, String> {
        let length = self.unsigned(4)? as usize;
        Ok(layout.encoding.decode_with_bom_removal(self.take(length)?).0.trim_end_matches('\0').to_owned())
    }

    fn weights(&mut self, width: usize, model: &mut Imported) -> Result<(), String> {
        const SDEF: u8 = 3;
        let kind = self.byte()?;
        let bones = *[1, 2, 4, 2, 4].get(usize::from(kind)).ok_or_else(|| self.damaged())?;
        let mut weights = [(u32::MAX, 0.0); 4];
        for (bone, _) in &mut weights[..bones] {
            *bone = self.index(width)?.map_or(u32::MAX, |index| index as u32);
        }
        let shares = match bones {
            1 => [1.0, 0.0, 0.0, 0.0],
            2 => self.float().map(|first| [first, 1.0 - first, 0.0, 0.0])?,
            _ => self.floats()?,
        };
        weights.iter_mut().zip(shares).for_each(|((_, weight), share)| *weight = share);
        if kind == SDEF {
            let points = [self.point()?, self.point()?, self.point()?];
            model.rig.sdef.push(Sdef { vertex: model.skin.len() as u32, points });
        }
        model.skin.push(weights);
        Ok(())
    }

    /// None for a material that PMX 2.1 draws as points or lines.
    fn material(
        &mut self,
        layout: &Layout,
        textures: &[String],
        model: &mut Imported,
        folder: &Folder,
    ) -> Result<Option<ImportedPart>, String> {
        let (name, other_name) = (self.text(layout)?, self.text(layout)?);
        let diffuse = Vec4::from(self.floats()?);
        let specular = Vec4::from(self.floats()?);
        let ambient = Vec3::from(self.floats()?);
        let flags = self.byte()?;
        let edge_color = Vec4::from(self.floats()?);
        let edge_size = self.float()?;
        let path = |index: Option<usize>| textures.get(index?).cloned();
        let texture = path(self.index(layout.texture)?);
        let sphere =
            path(self.index(layout.texture)?).zip(Some(self.byte()?)).filter(|(_, mode)| matches!(mode, 1..=3));
        let toon = match self.byte()? {
            0 => path(self.index(layout.texture)?).map(Toon::File),
            _ => Some(Toon::Shared(self.byte()?.into())),
        };
        self.text(layout)?;
        if layout.is_2_1 && flags & 0xc0 != 0 {
            model.note(LINES_NOTE);
            return Ok(None);
        }
        let (two_sided, has_edge) = (flags & 0x01 != 0, flags & 0x10 != 0);
        let material = MmdMaterial {
            diffuse,
            specular,
            ambient,
            two_sided,
            has_edge,
            edge_color,
            edge_size,
            texture,
            sphere,
            toon,
        };
        Ok(Some(ImportedPart { name, other_name, ..material.into_part(model, folder) }))
    }
}

//! PMX 2.0 and 2.1, as far as the bones. Morphs and physics do not show in a rest pose.

use glam::{Vec2, Vec3, Vec4};

use super::{Bone, Imported, ImportedPart, LINES_NOTE, Link};
use crate::character::{Material, Vertex};
use crate::library::Slot;
use crate::util::color;

/// MMD's customary scale: a person is about 20 units tall.
const METRES_A_UNIT: f32 = 0.08;

struct Reader<'a> {
    rest: &'a [u8],
    section: &'static str,
    utf8: bool,
}

/// The byte widths of the three kinds of index that matter here.
struct Widths {
    vertex: usize,
    texture: usize,
    bone: usize,
}

pub fn read(bytes: &[u8]) -> Result<Imported, String> {
    let mut reader = Reader { rest: bytes, section: "header", utf8: false };
    reader.take(4)?;
    let version = reader.float()?;
    if !(1.99..2.11).contains(&version) {
        return Err(format!("PMX {version} is not read. Save it as PMX 2.0 or 2.1."));
    }
    let count = reader.byte()?;
    let &[encoding @ 0..=1, extra_uvs @ 0..=4, vertex @ (1 | 2 | 4), texture @ (1 | 2 | 4), _, bone @ (1 | 2 | 4), ..] =
        reader.take(count.into())?
    else {
        return Err(reader.damaged());
    };
    reader.utf8 = encoding == 1;
    let widths = Widths { vertex: vertex.into(), texture: texture.into(), bone: bone.into() };
    let [_, _, comment, english_comment] = [reader.text()?, reader.text()?, reader.text()?, reader.text()?];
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
        model.skin.push(reader.weights(widths.bone)?);
        reader.float()?;
    }
    let count = reader.count("faces", widths.vertex)?;
    model.make_room(0, count / 3)?;
    let indices: Vec<u32> = (0..count).map(|_| reader.unsigned(widths.vertex)).collect::<Result<_, _>>()?;
    let textures: Vec<String> = (0..reader.count("textures", 4)?).map(|_| reader.text()).collect::<Result<_, _>>()?;

    let mut unclaimed = &indices[..];
    for _ in 0..reader.count("materials", 80)? {
        let mut part = reader.material(&widths, &textures, version > 2.05, &mut model)?;
        let (own, rest) = unclaimed.split_at_checked(reader.unsigned(4)? as usize).ok_or_else(|| reader.damaged())?;
        unclaimed = rest;
        if let Some(part) = &mut part {
            // Mirroring z into right-handed space reverses the winding.
            part.triangles = own.as_chunks().0.iter().map(|&[a, b, c]| [a, c, b]).collect();
        }
        model.parts.extend(part);
        model.make_room(0, 0)?;
    }
    for _ in 0..reader.count("bones", 27)? {
        model.bones.push(reader.bone(widths.bone)?);
    }
    Ok(model)
}

impl<'a> Reader<'a> {
    fn damaged(&self) -> String {
        format!("the PMX file is damaged or cut short in its {}. Download or export it again.", self.section)
    }

    fn take(&mut self, count: usize) -> Result<&'a [u8], String> {
        let (taken, rest) = self.rest.split_at_checked(count).ok_or_else(|| self.damaged())?;
        self.rest = rest;
        Ok(taken)
    }

    fn byte(&mut self) -> Result<u8, String> {
        Ok(self.take(1)?[0])
    }

    fn unsigned(&mut self, width: usize) -> Result<u32, String> {
        Ok(self.take(width)?.iter().rev().fold(0, |number, &byte| number << 8 | u32::from(byte)))
    }

    /// Indices other than those of vertices are signed, and negative for none.
    fn index(&mut self, width: usize) -> Result<Option<usize>, String> {
        let index = self.unsigned(width)?;
        Ok((index >> (8 * width - 1) == 0).then_some(index as usize))
    }

    fn float(&mut self) -> Result<f32, String> {
        self.unsigned(4).map(f32::from_bits)
    }

    fn floats<const N: usize>(&mut self) -> Result<[f32; N], String> {
        let mut floats = [0.0; N];
        for float in &mut floats {
            *float = self.float()?;
        }
        Ok(floats)
    }

    fn point(&mut self) -> Result<Vec3, String> {
        Ok(Vec3::from(self.floats()?) * Vec3::new(1.0, 1.0, -1.0) * METRES_A_UNIT)
    }

    /// Starts a section. Its count is believed only if that many of the smallest item would fit.
    fn count(&mut self, section: &'static str, least_bytes: usize) -> Result<usize, String> {
        self.section = section;
        let count = self.unsigned(4)? as usize;
        if count > self.rest.len() / least_bytes { Err(self.damaged()) } else { Ok(count) }
    }

    fn text(&mut self) -> Result<String, String> {
        let length = self.unsigned(4)? as usize;
        let encoding = if self.utf8 { encoding_rs::UTF_8 } else { encoding_rs::UTF_16LE };
        Ok(encoding.decode_with_bom_removal(self.take(length)?).0.trim_end_matches('\0').to_owned())
    }

    fn weights(&mut self, width: usize) -> Result<[(u32, f32); 4], String> {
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
            self.floats::<9>()?;
        }
        Ok(weights)
    }

    /// None for a material that PMX 2.1 draws as points or lines.
    fn material(
        &mut self,
        widths: &Widths,
        textures: &[String],
        is_2_1: bool,
        model: &mut Imported,
    ) -> Result<Option<ImportedPart>, String> {
        let (name, other_name) = (self.text()?, self.text()?);
        let diffuse = Vec4::from(self.floats()?);
        self.floats::<4>()?;
        let ambient = Vec3::from(self.floats()?);
        let flags = self.byte()?;
        let (edge_color, edge_size) = (Vec4::from(self.floats()?), self.float()?);
        let (base, sphere, sphere_mode) = (self.index(widths.texture)?, self.index(widths.texture)?, self.byte()?);
        // The ten shared toon textures are MMD's own files; a neutral strip stands in for them.
        let toon = if self.byte()? == 0 { self.index(widths.texture)? } else { self.byte().map(|_| None)? };
        self.text()?;
        if is_2_1 && flags & 0xc0 != 0 {
            model.note(LINES_NOTE);
            return Ok(None);
        }
        if sphere_mode == 3 && sphere.is_some() {
            model.note("Sphere maps in sub-texture mode are not read.");
        }
        let sphere = sphere.filter(|_| matches!(sphere_mode, 1 | 2));
        // Over a texture MMD shows ambient plus 0.6 diffuse, which authors tune to come out white.
        let tint = if base.is_some() { ambient + 0.6 * diffuse.truncate() } else { diffuse.truncate() };
        let linear = |srgb: Vec3| srgb.max(Vec3::ZERO).min(Vec3::ONE).map(color::to_linear);
        let material = Material {
            base_color: linear(tint).extend(diffuse.w),
            alpha_from_pixels: true,
            two_sided: flags & 0x01 != 0,
            edge: flags & 0x10 != 0 && edge_size > 0.0,
            outline_color: linear(edge_color.truncate()),
            outline_width: 0.0015 * edge_size,
            matcap_mode: sphere.map_or(0, |_| sphere_mode),
            ..Material::default()
        };
        let link = |(slot, index): (Slot, Option<usize>)| {
            let path = textures.get(index?).filter(|path| !path.trim().is_empty())?;
            Some((slot, (Link::Written(path.clone()), [slot.usage().wrap(); 2])))
        };
        let textures = [(Slot::BaseColor, base), (Slot::Matcap, sphere), (Slot::Toon, toon)]
            .into_iter()
            .filter_map(link)
            .collect();
        Ok(Some(ImportedPart { name, other_name, material, textures, ..ImportedPart::default() }))
    }

    fn bone(&mut self, width: usize) -> Result<Bone, String> {
        let (name, english) = (self.text()?, self.text()?);
        let (position, parent) = (self.point()?, self.index(width)?);
        self.take(4)?;
        let flags = self.unsigned(2)?;
        // The tail, then inheritance, a fixed axis, local axes and an outside parent.
        let optional = [(0x0300, width + 4), (0x0400, 12), (0x0800, 24), (0x2000, 4)];
        let skipped: usize = optional.iter().filter(|(bits, _)| flags & bits != 0).map(|(_, bytes)| bytes).sum();
        self.take(skipped + if flags & 0x0001 == 0 { 12 } else { width })?;
        if flags & 0x0020 != 0 {
            self.take(width + 8)?;
            for _ in 0..self.count("bones", width + 1)? {
                let limited = self.take(width + 1)?[width] != 0;
                self.take(if limited { 24 } else { 0 })?;
            }
        }
        Ok(Bone { name: if name.is_empty() { english } else { name }, parent, position })
    }
}

//! glTF's buffers and accessors, with every offset and count checked. The gltf crate's own readers
//! panic on damaged files and know no quantised attributes.

use std::borrow::Cow;

use base64::Engine;
use gltf::json::accessor::{ComponentType, GenericComponentType, IndexComponentType};
use gltf::json::validation::Checked::Valid;
use gltf::json::{Accessor, Index, Root, buffer};

use super::{Imported, MOST_TRIANGLES, gltf_compression};
use crate::character::files::Folder;

const MOST_BYTES: usize = 2 << 30;

pub struct Data<'a> {
    pub root: &'a Root,
    buffers: Vec<Cow<'a, [u8]>>,
}

pub fn damaged(what: &str) -> String {
    format!("the glTF file is damaged: {what}. Export it again.")
}

pub fn too_large() -> String {
    "its buffers are over the limit of 2 GB. Decimate the model.".to_owned()
}

/// The bytes of a `data:` URI.
pub fn inline_bytes(uri: &str) -> Option<Result<Vec<u8>, String>> {
    let (_, encoded) = uri.strip_prefix("data:")?.split_once(',')?;
    Some(base64::engine::general_purpose::STANDARD.decode(encoded).map_err(|_| damaged("embedded data is not base64")))
}

pub fn percent_decoded(uri: &str) -> String {
    percent_encoding::percent_decode_str(uri).decode_utf8_lossy().into_owned()
}

impl<'a> Data<'a> {
    /// Reads the buffers, and unpacks compressed meshes into more of them.
    pub fn load(
        root: &'a mut Root,
        blob: Option<&'a [u8]>,
        folder: &Folder,
        model: &mut Imported,
    ) -> Result<Self, String> {
        // What is claimed gives a quick refusal, and what is read a sure one.
        if root.buffers.iter().map(|buffer| u128::from(buffer.byte_length.0)).sum::<u128>() > MOST_BYTES as u128 {
            return Err(too_large());
        }
        let (mut buffers, mut total) = (Vec::new(), 0);
        for buffer in &root.buffers {
            let bytes = match buffer.uri.as_deref().map(|uri| (uri, inline_bytes(uri))) {
                _ if gltf_compression::is_fallback(buffer) => Cow::Borrowed(&[][..]),
                None => Cow::Borrowed(blob.unwrap_or_default()),
                Some((_, Some(bytes))) => Cow::Owned(bytes?),
                Some((uri, None)) => {
                    let name = percent_decoded(uri);
                    // Only a mesh file in the model's own folder: these bytes become a mesh, which an export may carry off.
                    let beside = name.rsplit(['/', '\\']).next().and_then(|file| folder.find(file));
                    let nested = || {
                        Some(&name)
                            .filter(|name| {
                                !name.contains("..") && !name.contains(':') && !name.starts_with(['/', '\\'])
                            })
                            .and_then(|name| folder.find(name))
                    };
                    let path = nested().or(beside).ok_or_else(|| {
                        format!("its mesh is in `{name}`, which is missing. Put that file beside the model.")
                    })?;
                    if !["bin", "glbin", "glbuf"].contains(&&*crate::util::files::extension(&path)) {
                        return Err(format!(
                            "its mesh is said to be in `{name}`, and only .bin files are read for that. Export it as GLB."
                        ));
                    }
                    model.files.push(path.clone());
                    folder.store.read(&path)?
                }
            };
            total += bytes.len();
            if total > MOST_BYTES {
                return Err(too_large());
            }
            buffers.push(bytes);
        }
        gltf_compression::unpack(root, &mut buffers, MOST_BYTES - total)?;
        Ok(Self { root, buffers })
    }

    pub fn view(&self, index: Index<buffer::View>) -> Result<(&[u8], Option<usize>), String> {
        let find = || {
            let view = self.root.get(index)?;
            let start = view.byte_offset.map_or(0, |offset| offset.0) as usize;
            let bytes = self.buffers.get(view.buffer.value())?.get(start..)?.get(..view.byte_length.0 as usize)?;
            Some((bytes, view.byte_stride.map(|stride| stride.0).filter(|stride| *stride > 0)))
        };
        find().ok_or_else(|| damaged("a buffer view lies outside its buffer"))
    }

    pub fn count(&self, index: Index<Accessor>) -> usize {
        self.root.get(index).map_or(0, |accessor| accessor.count.0 as usize)
    }

    /// Each element's first `N` components, with `fill` for those that it lacks.
    pub fn floats<const N: usize>(&self, index: Index<Accessor>, fill: f32) -> Result<Vec<[f32; N]>, String> {
        let is_normalized = self.root.get(index).is_some_and(|accessor| accessor.normalized);
        self.elements(index, fill, |number, kind| if is_normalized { normalized(number, kind) } else { number as f32 })
    }

    pub fn integers<const N: usize>(&self, index: Index<Accessor>) -> Result<Vec<[u32; N]>, String> {
        self.elements(index, 0, |number, _| number as u32)
    }

    fn elements<T: Copy, const N: usize>(
        &self,
        index: Index<Accessor>,
        fill: T,
        convert: impl Fn(f64, ComponentType) -> T,
    ) -> Result<Vec<[T; N]>, String> {
        let accessor = self.root.get(index).ok_or_else(|| damaged("an accessor is missing"))?;
        let (Valid(GenericComponentType(kind)), Valid(shape)) = (accessor.component_type, accessor.type_) else {
            return Err(damaged("an accessor has an unknown type"));
        };
        let (count, size) = (accessor.count.0 as usize, kind.size() * shape.multiplicity());
        let element = |bytes: &[u8]| {
            let mut element = [fill; N];
            element
                .iter_mut()
                .zip(bytes.chunks_exact(kind.size()))
                .for_each(|(component, bytes)| *component = convert(number(bytes, kind), kind));
            element
        };
        if count > 3 * MOST_TRIANGLES || (accessor.buffer_view.is_none() && count > 1 << 20) {
            return Err(damaged("an accessor is impossibly long"));
        }
        let mut elements: Vec<[T; N]> = match accessor.buffer_view {
            Some(view) => self
                .strided(view, accessor.byte_offset.map_or(0, |offset| offset.0), count, size)?
                .map(element)
                .collect(),
            None => vec![element(&[0; 64][..size]); count],
        };
        if let Some(sparse) = &accessor.sparse {
            let Valid(IndexComponentType(index_kind)) = sparse.indices.component_type else {
                return Err(damaged("sparse indices have an unknown type"));
            };
            let count = sparse.count.0 as usize;
            let places =
                self.strided(sparse.indices.buffer_view, sparse.indices.byte_offset.0, count, index_kind.size())?;
            for (place, bytes) in
                places.zip(self.strided(sparse.values.buffer_view, sparse.values.byte_offset.0, count, size)?)
            {
                *elements
                    .get_mut(number(place, index_kind) as usize)
                    .ok_or_else(|| damaged("a sparse index is out of range"))? = element(bytes);
            }
        }
        Ok(elements)
    }

    fn strided(
        &self,
        view: Index<buffer::View>,
        offset: u64,
        count: usize,
        size: usize,
    ) -> Result<impl Iterator<Item = &[u8]>, String> {
        let (bytes, stride) = self.view(view)?;
        let (bytes, stride) = (bytes.get(offset as usize..).unwrap_or_default(), stride.unwrap_or(size));
        if count > 0 && (count - 1).saturating_mul(stride).saturating_add(size) > bytes.len() {
            return Err(damaged("an accessor lies outside its buffer view"));
        }
        Ok((0..count).map(move |index| &bytes[index * stride..][..size]))
    }
}

fn number(bytes: &[u8], kind: ComponentType) -> f64 {
    let bits = bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u32::from(byte));
    match kind {
        ComponentType::I8 => (bits as i8).into(),
        ComponentType::I16 => (bits as i16).into(),
        ComponentType::F32 => f32::from_bits(bits).into(),
        ComponentType::U8 | ComponentType::U16 | ComponentType::U32 => bits.into(),
    }
}

/// A whole number as a share of the largest of its kind.
pub fn normalized(number: f64, kind: ComponentType) -> f32 {
    let largest = match kind {
        ComponentType::I8 => 127.0,
        ComponentType::U8 => 255.0,
        ComponentType::I16 => 32767.0,
        ComponentType::U16 => 65535.0,
        ComponentType::U32 | ComponentType::F32 => return number as f32,
    };
    (number as f32 / largest).max(-1.0)
}

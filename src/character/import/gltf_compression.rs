//! Unpacks meshopt and Draco data into plain buffers, and points the file's views and accessors at those.

use std::borrow::Cow;

use draco_core::{DecodeLimits, DecoderBuffer, MeshDecoder};
use gltf::json::accessor::{ComponentType, GenericComponentType, Type};
use gltf::json::validation::Checked::Valid;
use gltf::json::validation::USize64;
use gltf::json::{Accessor, Index, Root, buffer, mesh};
use meshopt::ffi;
use serde::Deserialize;
use serde_json::{Map, Value};

use super::gltf_data::{damaged, too_large};
use super::{MOST_TRIANGLES, MOST_VERTICES};

const MESHOPT: [&str; 2] = ["EXT_meshopt_compression", "KHR_meshopt_compression"];
const DRACO: &str = "KHR_draco_mesh_compression";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct MeshoptView {
    buffer: usize,
    #[serde(default)]
    byte_offset: usize,
    byte_length: usize,
    byte_stride: usize,
    count: usize,
    mode: String,
    #[serde(default)]
    filter: String,
}

struct Unpacker<'a, 'b> {
    buffers: &'a mut Vec<Cow<'b, [u8]>>,
    bytes_left: usize,
}

fn meshopt_extension(extensions: &Map<String, Value>) -> Option<&Value> {
    MESHOPT.iter().find_map(|name| extensions.get(*name))
}

/// Whether a buffer only stands for compressed data, for readers that cannot unpack it.
pub fn is_fallback(buffer: &buffer::Buffer) -> bool {
    let extension = buffer.extensions.as_ref().and_then(|extensions| meshopt_extension(&extensions.others));
    extension.is_some_and(|extension| extension["fallback"] == true)
}

pub fn unpack(root: &mut Root, buffers: &mut Vec<Cow<[u8]>>, bytes_left: usize) -> Result<(), String> {
    let mut unpacker = Unpacker { buffers, bytes_left };
    for view in &mut root.buffer_views {
        if let Some(extension) = view.extensions.as_ref().and_then(|extensions| meshopt_extension(&extensions.others)) {
            let packed = MeshoptView::deserialize(extension).map_err(|error| damaged(&error.to_string()))?;
            let stride = view.byte_stride;
            *view = unpacker.meshopt(&packed)?;
            view.byte_stride = stride;
        }
    }
    let mut meshes = std::mem::take(&mut root.meshes);
    for primitive in meshes.iter_mut().flat_map(|mesh| &mut mesh.primitives) {
        if let Some(extension) = primitive.extensions.as_mut().and_then(|extensions| extensions.others.remove(DRACO)) {
            unpacker.draco(root, primitive, &extension)?;
        }
    }
    root.meshes = meshes;
    Ok(())
}

impl Unpacker<'_, '_> {
    fn reserve(&mut self, size: usize) -> Result<(), String> {
        self.bytes_left = self.bytes_left.checked_sub(size).ok_or_else(too_large)?;
        Ok(())
    }

    fn add(&mut self, bytes: Vec<u8>) -> buffer::View {
        let view = buffer::View {
            buffer: Index::new(self.buffers.len() as u32),
            byte_length: bytes.len().into(),
            byte_offset: None,
            byte_stride: None,
            name: None,
            target: None,
            extensions: None,
            extras: None,
        };
        self.buffers.push(Cow::Owned(bytes));
        view
    }

    fn slice(&self, buffer: usize, offset: usize, length: usize) -> Result<&[u8], String> {
        let bytes = self.buffers.get(buffer).and_then(|bytes| bytes.get(offset..)?.get(..length));
        bytes.ok_or_else(|| damaged("compressed data lies outside its buffer"))
    }

    fn meshopt(&mut self, view: &MeshoptView) -> Result<buffer::View, String> {
        // The codec packs at most about a thousand to one, so a larger claim is false.
        let size = view.count.saturating_mul(view.byte_stride);
        let broken = || damaged("its meshopt data cannot be unpacked");
        if size / 2048 > self.slice(view.buffer, view.byte_offset, view.byte_length)?.len() {
            return Err(broken());
        }
        self.reserve(size)?;
        let bytes = decode_meshopt(view, self.slice(view.buffer, view.byte_offset, view.byte_length)?);
        Ok(self.add(bytes.ok_or_else(broken)?))
    }

    fn draco(&mut self, root: &mut Root, primitive: &mut mesh::Primitive, extension: &Value) -> Result<(), String> {
        let broken = || damaged("its Draco data cannot be unpacked");
        let view = extension["bufferView"].as_u64().and_then(|index| root.buffer_views.get(index as usize));
        let view = view.ok_or_else(broken)?;
        let offset = view.byte_offset.map_or(0, |offset| offset.0 as usize);
        let packed = self.slice(view.buffer.value(), offset, view.byte_length.0 as usize)?;
        // The accessors say how much to expect, so a few bytes cannot ask for all the memory there is.
        let claimed = |index: Option<&Index<Accessor>>| root.get(*index?).map(|accessor| accessor.count.0);
        let points = claimed(primitive.attributes.get(&Valid(mesh::Semantic::Positions))).ok_or_else(broken)?;
        let corners = claimed(primitive.indices.as_ref()).unwrap_or(points);
        let limits = DecodeLimits::default()
            .with_max_points(points.max(corners).saturating_add(1024).min(MOST_VERTICES as u64))
            .with_max_faces(corners.saturating_add(1024).min(MOST_TRIANGLES as u64))
            .with_max_decoded_bytes(self.bytes_left as u64);
        let mut decoded = draco_core::Mesh::new();
        MeshDecoder::new()
            .decode(&mut DecoderBuffer::new(packed).with_limits(limits), &mut decoded)
            .map_err(|_| broken())?;

        for (semantic, index) in &mut primitive.attributes {
            let Valid(semantic) = semantic else { continue };
            let Some(id) = extension["attributes"][semantic.to_string()].as_u64() else { continue };
            let attribute = decoded.attribute_by_unique_id(id as u32).ok_or_else(broken)?;
            let mut accessor = root.get(*index).ok_or_else(broken)?.clone();
            let (Valid(shape), Valid(GenericComponentType(kind))) = (accessor.type_, accessor.component_type) else {
                return Err(broken());
            };
            self.reserve(4 * shape.multiplicity() * decoded.num_points())?;
            let mut floats = attribute.read_f32s(decoded.num_points(), shape.multiplicity());
            if accessor.normalized {
                floats.iter_mut().for_each(|float| *float = super::gltf_data::normalized((*float).into(), kind));
            }
            let bytes = floats.iter().flat_map(|float| float.to_le_bytes()).collect();
            accessor.count = decoded.num_points().into();
            *index = self.add_accessor(root, accessor, ComponentType::F32, bytes);
        }
        self.reserve(12 * decoded.faces().len())?;
        let bytes = decoded.faces().iter().flatten().flat_map(|point| point.0.to_le_bytes()).collect();
        let like = root.accessors.last().ok_or_else(broken)?.clone();
        let accessor = Accessor { count: USize64::from(3 * decoded.faces().len()), type_: Valid(Type::Scalar), ..like };
        primitive.indices = Some(self.add_accessor(root, accessor, ComponentType::U32, bytes));
        if primitive.mode == Valid(mesh::Mode::TriangleStrip) {
            primitive.mode = Valid(mesh::Mode::Triangles);
        }
        Ok(())
    }

    fn add_accessor(
        &mut self,
        root: &mut Root,
        like: Accessor,
        kind: ComponentType,
        bytes: Vec<u8>,
    ) -> Index<Accessor> {
        let buffer_view = Some(root.push(self.add(bytes)));
        let component_type = Valid(GenericComponentType(kind));
        root.push(Accessor { buffer_view, byte_offset: None, component_type, normalized: false, sparse: None, ..like })
    }
}

/// None for damaged data, and for sizes that the extension does not allow.
fn decode_meshopt(view: &MeshoptView, packed: &[u8]) -> Option<Vec<u8>> {
    let (count, stride) = (view.count, view.byte_stride);
    let decode = match (&*view.mode, stride) {
        ("ATTRIBUTES", 4..=256) if stride.is_multiple_of(4) => ffi::meshopt_decodeVertexBuffer,
        ("TRIANGLES", 2 | 4) if count.is_multiple_of(3) => ffi::meshopt_decodeIndexBuffer,
        ("INDICES", 2 | 4) => ffi::meshopt_decodeIndexSequence,
        _ => return None,
    };
    let filter: Option<unsafe extern "C" fn(_, _, _)> = match (&*view.filter, stride) {
        ("" | "NONE", _) => None,
        ("OCTAHEDRAL", 4 | 8) => Some(ffi::meshopt_decodeFilterOct),
        ("QUATERNION", 8) => Some(ffi::meshopt_decodeFilterQuat),
        ("EXPONENTIAL", _) if stride.is_multiple_of(4) => Some(ffi::meshopt_decodeFilterExp),
        ("COLOR", 4 | 8) => Some(ffi::meshopt_decodeFilterColor),
        _ => return None,
    };
    // Words, since the library writes whole numbers of up to four bytes.
    let mut words = vec![0_u32; (count * stride).div_ceil(4)];
    // SAFETY: `words` holds `count` elements of `stride` bytes, and the strides that each function asks for are checked
    // above. The decoders read no further than the length that they are given, whatever the data.
    unsafe {
        if decode(words.as_mut_ptr().cast(), count, stride, packed.as_ptr(), packed.len()) != 0 {
            return None;
        }
        if let Some(filter) = filter {
            filter(words.as_mut_ptr().cast(), count, stride);
        }
    }
    Some(bytemuck::cast_slice(&words)[..count * stride].to_vec())
}

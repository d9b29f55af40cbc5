//! One draw call: its two programs, and its vertices once they are shaded.

use std::mem::offset_of;

use glam::Vec4;
use naga::{Binding, BuiltIn};

use super::builder::{Input, Operand, Operation};
use super::mesh::PartMesh;
use super::program::{BATCH, Program, Registers};
use super::texture::Texture;
use super::trace::{Trace, trace};
use super::triangles::{ShadedVertices, Triangles};
use super::{Module, Resources, Traced, Unsupported};
use crate::character::Vertex;
use crate::compile::pass::Blend;
use crate::compile::plan::{Attachment, State};

/// Where in a vertex each of the prelude's locations starts. The last is read from the mesh at rest.
const LOCATIONS: [usize; 8] = [
    offset_of!(Vertex, position),
    offset_of!(Vertex, normal),
    offset_of!(Vertex, tangent),
    offset_of!(Vertex, uv),
    offset_of!(Vertex, uv2),
    offset_of!(Vertex, color),
    offset_of!(Vertex, smooth_normal),
    offset_of!(Vertex, position),
];
const REST_POSITION: u8 = 7;

pub struct DrawCall<'a> {
    pub module: &'a Module,
    pub resources: Resources<'a>,
    pub state: &'a State,
    /// For the colour and for alpha.
    pub blend: Option<[Blend; 2]>,
    pub mesh: &'a PartMesh,
    pub posed: &'a [Vertex],
    pub at_rest: &'a [Vertex],
}

pub struct Programs {
    vertex: Program,
    /// Its outputs are red, green, blue, alpha, and whether the pixel is discarded.
    fragment: Program,
    /// What the fragment program reads of the vertex program's outputs after the position, in their order.
    varyings: Vec<Input>,
}

pub struct ShadedDraw<'a> {
    pub state: &'a State,
    pub blend: Option<[Blend; 2]>,
    pub textures: &'a [Texture<'a>],
    pub fragment: Program,
    pub varyings: Vec<Input>,
    pub triangles: Triangles,
}

fn result(trace: &Trace, component: u8, is_wanted: impl Fn(&Binding) -> bool) -> Traced<Operand> {
    let (_, value) = trace.results.iter().find(|(binding, _)| is_wanted(binding)).ok_or(Unsupported)?;
    Ok(value.item(component.into()).scalar())
}

fn result_at(trace: &Trace, wanted: u8, component: u8) -> Traced<Operand> {
    result(
        trace,
        component,
        |binding| matches!(binding, Binding::Location { location, .. } if *location == u32::from(wanted)),
    )
}

impl Programs {
    pub fn new(call: &DrawCall) -> Traced<Self> {
        let traced = trace(call.module, &call.state.fragment_entry, &call.resources)?;
        let channels = match call.state.attachment {
            _ if !call.state.color_write => 0,
            Attachment::Depth => 1,
            _ => 4,
        };
        let mut outputs = [Operand::ZERO, Operand::ZERO, Operand::ZERO, Operand::ZERO, traced.is_discarded];
        for channel in 0..channels {
            outputs[usize::from(channel)] = result_at(&traced, 0, channel)?;
        }
        let fragment = Program::new(&traced.builder, &outputs);

        let traced = trace(call.module, &call.state.vertex_entry, &call.resources)?;
        let mut outputs = Vec::new();
        for component in 0..4 {
            outputs.push(result(&traced, component, |binding| {
                matches!(binding, Binding::BuiltIn(BuiltIn::Position { .. }))
            })?);
        }
        let mut varyings = Vec::new();
        for operation in fragment.operations() {
            if let Operation::Input(input @ Input::Location { location, component, .. }) = operation {
                outputs.push(result_at(&traced, location, component)?);
                varyings.push(input);
            }
        }
        Ok(Self { vertex: Program::new(&traced.builder, &outputs), fragment, varyings })
    }

    /// Indices into the draw's textures.
    pub fn textures_read(&self) -> impl Iterator<Item = usize> {
        self.vertex.operations().chain(self.fragment.operations()).filter_map(|operation| match operation {
            Operation::Sample(texture) | Operation::Load(texture) => Some(texture.into()),
            _ => None,
        })
    }

    pub fn shade_vertices<'a>(self, call: &'a DrawCall, size: [u32; 2]) -> ShadedDraw<'a> {
        let stride = 4 + self.varyings.len();
        let mut floats = vec![0.0; call.mesh.vertices.len() * stride];
        let mut registers = Registers::default();
        for (batch, shaded) in call.mesh.vertices.chunks(4 * BATCH).zip(floats.chunks_mut(4 * BATCH * stride)) {
            self.vertex.run(&mut registers, batch.len().div_ceil(4), &call.resources.textures, |input, lanes| {
                for (lane, four) in lanes.iter().zip(batch.chunks(4)) {
                    let value = |index: usize| four.get(index).map_or(0.0, |vertex| attribute(call, input, *vertex));
                    lane.set(Vec4::new(value(0), value(1), value(2), value(3)));
                }
            });
            for (index, vertex) in shaded.chunks_exact_mut(stride).enumerate() {
                for (output, float) in vertex.iter_mut().enumerate() {
                    *float = self.vertex.output(&registers, output, index / 4)[index % 4];
                }
            }
        }
        ShadedDraw {
            state: call.state,
            blend: call.blend,
            textures: &call.resources.textures,
            fragment: self.fragment,
            varyings: self.varyings,
            triangles: Triangles::new(
                ShadedVertices { stride, floats },
                &call.mesh.triangles,
                size,
                call.state.cull_mode,
            ),
        }
    }
}

#[inline]
fn attribute(call: &DrawCall, input: Input, vertex: u32) -> f32 {
    let Input::Location { location, component, .. } = input else { return f32::from_bits(vertex) };
    let vertices = if location == REST_POSITION { call.at_rest } else { call.posed };
    let floats: &[f32; size_of::<Vertex>() / 4] = bytemuck::cast_ref(&vertices[vertex as usize]);
    floats[LOCATIONS[usize::from(location)] / 4 + usize::from(component)]
}

//! Draws a look on the processor, so that an edit shows before the driver has compiled anything.
//!
//! It runs the very WGSL that the device will get, through the same list of draws, with the same four samples a
//! pixel. [`trace`] flattens an entry point into a [`program`] with the draw's uniforms as constants. [`triangles`]
//! and [`rasterizer`] find the pixels, and [`frame`] puts the passes in order. The device then only finishes the picture.

mod builder;
mod draw;
mod expression;
mod frame;
mod math;
mod mesh;
mod operation;
mod program;
mod rasterizer;
mod target;
mod texture;
mod trace;
mod triangles;
mod value;

use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};

pub use self::frame::Interpreter;
use self::texture::Texture;

/// The shader or the model is beyond the interpreter, so the picture has to wait for the driver.
#[derive(Debug)]
pub struct Unsupported;

type Traced<T> = Result<T, Unsupported>;

/// A parsed shader, with the types of its expressions.
struct Module {
    ir: naga::Module,
    info: ModuleInfo,
}

/// What a draw has bound, each thing with its group and binding.
#[derive(Clone, Default)]
struct Resources<'a> {
    uniforms: Vec<([u32; 2], std::borrow::Cow<'a, [f32]>)>,
    texture_places: Vec<[u32; 2]>,
    textures: Vec<Texture<'a>>,
}

impl Module {
    fn parse(wgsl: &str) -> Traced<Self> {
        let ir = naga::front::wgsl::parse_str(wgsl).map_err(|_| Unsupported)?;
        // The text has been validated before. This run only finds the types.
        let info =
            Validator::new(ValidationFlags::empty(), Capabilities::default()).validate(&ir).map_err(|_| Unsupported)?;
        Ok(Self { ir, info })
    }
}

impl<'a> Resources<'a> {
    fn bind_texture(&mut self, place: [u32; 2], texture: Texture<'a>) {
        self.texture_places.push(place);
        self.textures.push(texture);
    }

    fn uniform(&self, place: Option<[u32; 2]>) -> &[f32] {
        match self.uniforms.iter().find(|(own, _)| Some(*own) == place) {
            Some((_, floats)) => floats,
            None => &[],
        }
    }

    fn texture(&self, place: Option<[u32; 2]>) -> Option<u16> {
        self.texture_places.iter().position(|own| Some(*own) == place).map(|index| index as u16)
    }
}

//! What an output node says about how it is drawn. The state's names are WebGPU's.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{CheckedNode, Source};
use crate::library::PassKind;

macro_rules! choices {
    ($($name:ident { $first:ident $(, $other:ident)* })*) => {$(
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(rename_all(serialize = "kebab-case", deserialize = "snake_case"))]
        pub enum $name { #[default] $first, $($other),* }
    )*};
}

choices! {
    BlendChoice { Auto, Opaque, Alpha, SoftHair, Add, Multiply, Custom }
    Cull { Auto, Back, Front, None }
    Toggle { Auto, On, Off }
    OverlayMode { Redraw, EyesThroughHair }
    Factor { Zero, One, Src, OneMinusSrc, SrcAlpha, OneMinusSrcAlpha, Dst, OneMinusDst, DstAlpha, OneMinusDstAlpha }
    Operation { Add, Subtract, ReverseSubtract, Min, Max }
    Compare { Always, Never, Less, Equal, LessEqual, Greater, NotEqual, GreaterEqual }
    StencilOperation { Keep, Zero, Replace, Invert, IncrementClamp, DecrementClamp, IncrementWrap, DecrementWrap }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Blend {
    pub src_factor: Factor,
    pub dst_factor: Factor,
    pub operation: Operation,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
pub struct Stencil {
    pub reference: u32,
    /// The bits that are read and written.
    pub mask: u32,
    pub compare: Compare,
    pub pass_op: StencilOperation,
    pub fail_op: StencilOperation,
    pub depth_fail_op: StencilOperation,
}

impl Stencil {
    /// Whether it reads or writes the stencil at all.
    pub fn is_used(&self) -> bool {
        self.compare != Compare::Always
            || [self.pass_op, self.fail_op, self.depth_fail_op] != [StencilOperation::Keep; 3]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pass {
    pub node: String,
    pub kind: PassKind,
    pub vertex_entry: String,
    pub fragment_entry: String,
    /// Computes only what decides whether a pixel exists, and gives its eye depth. Outlines have none.
    pub depth_entry: Option<String>,
    pub blend: BlendChoice,
    pub custom_blend: Blend,
    pub cull: Cull,
    pub depth_write: Toggle,
    pub depth_test: Compare,
    pub stencil: Stencil,
    pub queue: i32,
    pub casts_shadow: bool,
    /// Whether an outline may show where a one-sided sheet is seen from behind.
    pub fills_sheets: bool,
    pub overlay: OverlayMode,
}

impl Pass {
    /// The stencil's top bit is kept for Eyes Through Hair.
    pub const ARTIST_STENCIL_BITS: u32 = 0x7f;

    /// A Surface with every setting at its default, and no entry points yet.
    pub(super) fn plain_surface() -> Self {
        Self {
            node: String::new(),
            kind: PassKind::Surface,
            vertex_entry: String::new(),
            fragment_entry: String::new(),
            depth_entry: None,
            blend: BlendChoice::Auto,
            custom_blend: Blend { src_factor: Factor::One, dst_factor: Factor::Zero, operation: Operation::Add },
            cull: Cull::Auto,
            depth_write: Toggle::Auto,
            depth_test: Compare::LessEqual,
            stencil: Stencil::default(),
            queue: 0,
            casts_shadow: true,
            fills_sheets: false,
            overlay: OverlayMode::Redraw,
        }
    }

    /// The settings of an output node. The entry points are the emitter's to fill in.
    pub(super) fn read(id: &str, kind: PassKind, node: &CheckedNode) -> Self {
        let (source, destination, operation) =
            (choice(node, "source_factor"), choice(node, "destination_factor"), choice(node, "blend_operation"));
        // WebGPU wants factors of one with these operations.
        let unscaled = |factor| if matches!(operation, Operation::Min | Operation::Max) { Factor::One } else { factor };
        Self {
            node: id.to_owned(),
            kind,
            blend: choice(node, "blend"),
            custom_blend: Blend { src_factor: unscaled(source), dst_factor: unscaled(destination), operation },
            cull: choice(node, "cull"),
            depth_write: choice(node, "depth_write"),
            depth_test: choice(node, "depth_test"),
            stencil: Stencil {
                reference: (number(node, "stencil_reference") as u32).min(Self::ARTIST_STENCIL_BITS),
                mask: Self::ARTIST_STENCIL_BITS,
                compare: choice(node, "stencil_compare"),
                pass_op: choice(node, "stencil_pass"),
                fail_op: choice(node, "stencil_fail"),
                depth_fail_op: choice(node, "stencil_depth_fail"),
            },
            queue: number(node, "queue") as i32,
            casts_shadow: number(node, "casts_shadow") != 0.0,
            fills_sheets: number(node, "fills_sheets") != 0.0,
            overlay: choice(node, "mode"),
            ..Self::plain_surface()
        }
    }
}

fn number(node: &CheckedNode, setting: &str) -> f32 {
    match node.signature.input(setting).map(|input| &node.sources[input]) {
        Some(Source::Constant(components, _)) => components[0],
        _ => 0.0,
    }
}

fn choice<T: DeserializeOwned + Default>(node: &CheckedNode, setting: &str) -> T {
    let option = node
        .signature
        .input(setting)
        .and_then(|input| node.signature.inputs[input].options.get(number(node, setting) as usize));
    let parse = |option: &String| {
        T::deserialize(serde::de::value::StrDeserializer::<serde::de::value::Error>::new(option)).ok()
    };
    option.and_then(parse).unwrap_or_default()
}

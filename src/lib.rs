//! Toon materials as node graphs, compiled to WGSL.
//!
//! ```
//! let mut look = celgraph::Look::open("starter")?;
//! look.set_parameter("rim_width", "6")?;
//! for shader in look.compile()? {
//!     println!("{}: {} bytes", shader.graph(), shader.wgsl().len());
//! }
//! # Ok::<(), celgraph::Error>(())
//! ```
//!
//! With `default-features = false` the crate is the compiler alone, for build scripts. The `render`
//! feature adds `Renderer`, which draws on your own wgpu device; `editor` adds the window.

// Much of the document layer is there for the editor alone.
#![cfg_attr(not(feature = "editor"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "render")]
mod character;
mod cli;
mod compile;
mod document;
#[cfg(feature = "editor")]
mod editor;
mod export;
#[cfg(all(feature = "internals", feature = "render"))]
mod fuzzing;
mod library;
#[cfg(feature = "render")]
mod motion;
#[cfg(feature = "render")]
mod render;
mod util;

pub use api::{Error, Look, Shader};
#[cfg(feature = "render")]
pub use api::{Renderer, View};
#[doc(hidden)]
pub use cli::main as run_command_line;
pub use export::Target;
#[cfg(feature = "render")]
pub use {render::Framing, wgpu};

/// The layers themselves, for the project's own tests and benchmarks. No promise covers them.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    macro_rules! expose {
        ($($layer:ident)*) => { $(pub mod $layer { pub use crate::$layer::*; })* };
    }
    expose!(compile document export library util);
    #[cfg(feature = "render")]
    expose!(character fuzzing motion render);
    #[cfg(feature = "editor")]
    expose!(editor);
}

//! The window. Panels turn input into commands, and into edits of the open document.
//!
//! Each module uses only those above it in this list:
//!
//! | Module | |
//! |---|---|
//! | `language` | Chinese and Japanese |
//! | `widgets` | The theme, and controls that know nothing of a look |
//! | `commands` | What a menu, a key or a button can ask for, and the artist's preferences |
//! | `session` | The open document, its check and the selection |
//! | `fields` | Editors for the values in a look |
//! | `preview` | The character, the thumbnails and the pixel probe |
//! | `canvas` | The node graph |
//! | `panels` | Everything else on the screen |
//! | `files` | File dialogs, settings, autosave and watching |
//! | `app` | The `Editor`, which holds all of those and carries out the commands |

mod app;
pub mod canvas;
pub mod commands;
mod fields;
mod files;
pub mod language;
mod panels;
mod preview;
pub mod session;
pub mod widgets;

#[cfg(feature = "internals")]
pub use app::{Editor, device};
pub use app::{Launch, is_model_file, run};

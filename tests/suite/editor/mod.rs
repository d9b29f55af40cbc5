//! The editor, driven with pointer and keys through egui_kittest.

mod canvas;
mod damaged;
mod driver;
mod files;
mod scene;
mod seeing;
mod setup;
mod timeline;
mod typing;
mod undo;
mod values;
mod window;

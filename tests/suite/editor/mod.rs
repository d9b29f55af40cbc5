//! The editor, driven with pointer and keys through egui_kittest.

mod canvas;
mod damaged;
mod device;
mod driver;
mod files;
mod languages;
mod painting;
mod pixel;
mod scene;
mod seeing;
mod setup;
mod source;
mod tasks;
mod timeline;
mod tuning;
mod typing;
mod undo;
mod values;
mod window;

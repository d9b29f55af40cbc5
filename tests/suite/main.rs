//! All tests, in one binary, since each further binary would link wgpu again.

mod compiler;
mod damage;
mod dice;
mod editor;
mod exports;
mod files;
mod harness;
mod library_api;
mod limits;
mod mathematics;
mod models;
mod mutation;
mod nodes;
mod passes;
mod presets;
mod scene;
mod support;
mod waits;

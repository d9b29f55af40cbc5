//! All tests, in one binary, since each further binary would link wgpu again.

mod baking;
mod compiler;
mod damage;
mod dice;
mod editor;
mod engines;
mod exports;
mod files;
mod finish;
mod harness;
mod library_api;
mod limits;
mod lines;
mod mathematics;
mod models;
mod motion;
mod mutation;
mod nodes;
mod passes;
mod peers;
mod presets;
mod scene;
mod stage;
mod support;
mod waits;

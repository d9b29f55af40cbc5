//! Decides what an imported model's parts are and which maps are theirs, and keeps the reason for each decision.

pub mod alpha;
mod candidates;
pub mod conventions;
pub mod game;
pub mod game_parts;
pub mod map_content;
pub mod map_names;
pub mod matching;
pub mod names;
pub mod pieces;
mod places;
pub mod roles;
pub mod skull;
pub mod words;

//! The artist's choices for the window, whichever look is open.

use serde::{Deserialize, Serialize};

use crate::editor::language::Language;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// None follows the system.
    pub language: Option<Language>,
    pub screen: Screen,
    pub thumbnails: ThumbnailShape,
    pub scrolling: Scrolling,
}

/// The two ways in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Screen {
    #[default]
    Tune,
    Nodes,
}

#[derive(Clone, Copy, Default, PartialEq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ThumbnailShape {
    #[default]
    Character,
    Ball,
    Square,
}

/// What scrolling does on the canvas. Some mice and touchpads cannot be told apart, hence the choice.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Scrolling {
    #[default]
    Automatic,
    Zooms,
    Pans,
}

impl Preferences {
    pub fn language(&self) -> Language {
        self.language.unwrap_or_else(Language::of_system)
    }
}

impl ThumbnailShape {
    pub const ALL: [Self; 3] = [Self::Character, Self::Ball, Self::Square];
}

impl Scrolling {
    pub const ALL: [Self; 3] = [Self::Automatic, Self::Zooms, Self::Pans];
}

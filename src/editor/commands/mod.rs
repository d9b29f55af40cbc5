//! Everything that a menu, a key or a button can ask for, with its name and shortcut.

mod place;
mod preferences;
pub mod shortcuts;

use std::path::PathBuf;

pub use self::place::Place;
pub use self::preferences::{Preferences, Screen, Scrolling, ThumbnailShape};
use crate::editor::language::{Language, tr};

use crate::character::ModelSource;
use crate::document::presets::Preset;
use crate::document::{PresetPiece, Role, Scope};
use crate::export::Target;
use crate::library::Gradient;

#[derive(Clone, PartialEq)]
pub enum Command {
    New,
    Open,
    OpenPath(PathBuf),
    OpenPreset(Preset),
    BrowsePresets,
    Save,
    SaveAs,
    SaveAsPreset,
    SaveGroup(String),
    Export(Target),
    SavePicture,
    SaveVideo,
    LoadMotion,
    LoadModel,
    LoadModelFolder,
    ShowSetup,
    UseModel(ModelSource),
    PickImage(Place),
    UseImage(Place, PathBuf),
    SaveRamp(Vec<Gradient>),
    BakeFaceFromMasks(String),
    BakeFaceFromMesh,
    SaveBakedMaps,
    Quit,
    Undo,
    Redo,
    Graph(GraphCommand),
    ToggleInspector,
    ToggleCode,
    ShowShortcuts,
    ShowGuide,
    ShowAbout,
    ShowPalette,
    ShowScreen(Screen),
    FillWindow,
    DetachPreview,
    ResetPanels,
    TogglePaint,
    /// None follows the system.
    SetLanguage(Option<Language>),
    /// In percent.
    SetScale(u16),
    SetThumbnails(ThumbnailShape),
    SetScrolling(Scrolling),
    /// Shows the nodes that read a parameter, in this role's graph if it has any.
    ShowParameter(String, Option<Role>),
    ExplainPixel,
    /// By its place among the bundled looks' pieces.
    AddPiece(usize),
    /// Opens a graph and brings one of its nodes into view.
    Reveal(Scope, Option<std::sync::Arc<str>>),
}

/// Commands that act on the open graph.
#[derive(Clone, PartialEq)]
pub enum GraphCommand {
    AddNode,
    FindNode,
    Cut,
    Copy,
    /// Asks the system for its clipboard, which comes back as `PasteText`.
    Paste,
    PasteText(String),
    Duplicate,
    Delete,
    Dissolve,
    SelectAll,
    Mute,
    Fold,
    Group,
    Ungroup,
    EnterOrLeave,
    AddFrame,
    AddNote,
    Tidy,
    FrameAll,
    FrameSelection,
}

impl From<GraphCommand> for Command {
    fn from(command: GraphCommand) -> Self {
        Self::Graph(command)
    }
}

impl Command {
    pub const SCALES: [u16; 6] = [80, 100, 125, 150, 175, 200];

    /// What it is called in the current language.
    pub fn title(&self) -> String {
        match self {
            Self::SetLanguage(Some(language)) => language.own_name().to_owned(),
            Self::SetScale(percent) => format!("{percent}%"),
            Self::AddPiece(index) => tr(PresetPiece::bundled()[*index].title()).to_owned(),
            _ => tr(self.label()).to_owned(),
        }
    }

    /// In English.
    pub fn label(&self) -> &'static str {
        match self {
            Self::New => "New",
            Self::Open | Self::OpenPath(_) => "Open…",
            Self::BrowsePresets | Self::OpenPreset(_) => "Presets…",
            Self::SaveGroup(_) => "Save to My Library…",
            Self::Save => "Save",
            Self::SaveAs => "Save As…",
            Self::SaveAsPreset => "Save as Preset…",
            Self::Export(Target::Unity) => "Export for Unity…",
            Self::Export(Target::Godot) => "Export for Godot…",
            Self::Export(Target::Three) => "Export for three.js…",
            Self::Export(Target::Wgsl) => "Export WGSL…",
            Self::Export(Target::Preset) => "Export Portable Preset…",
            Self::Export(Target::Web) => "Export Web Page…",
            Self::Export(Target::Glsl) => "Export GLSL…",
            Self::Export(Target::Hlsl) => "Export HLSL…",
            Self::Export(Target::Msl) => "Export Metal…",
            Self::Export(Target::Spirv) => "Export SPIR-V…",
            Self::SavePicture => "Save Picture…",
            Self::SaveVideo => "Save Video…",
            Self::LoadMotion => "Load Motion…",
            Self::SaveBakedMaps => "Save Baked Maps…",
            Self::LoadModel | Self::UseModel(ModelSource::File(_)) => "Load Model…",
            Self::LoadModelFolder => "Load Model Folder…",
            Self::ShowSetup => "Set-up Card",
            Self::UseModel(ModelSource::Bundled) => "Bundled Character",
            Self::UseModel(ModelSource::Sphere) => "Sphere",
            Self::UseModel(ModelSource::Quad) => "Quad",
            Self::PickImage(_) | Self::UseImage(..) => "Image File…",
            Self::SaveRamp(_) => "Save as Ramp PNG…",
            Self::BakeFaceFromMasks(_) => "Bake SDF from Masks…",
            Self::BakeFaceFromMesh => "Save Generated SDF…",
            Self::Quit => "Quit",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::ToggleInspector => "Inspector",
            Self::ToggleCode => "Generated WGSL",
            Self::ShowShortcuts => "Shortcuts",
            Self::ShowGuide => "How Do I…",
            Self::ShowAbout => "About celgraph",
            Self::ShowPalette => "Find a Command…",
            Self::ShowScreen(Screen::Tune) => "Tune",
            Self::ShowScreen(Screen::Nodes) => "Nodes",
            Self::FillWindow => "Character Fills the Window",
            Self::DetachPreview => "Character in a Second Window",
            Self::ResetPanels => "Reset Panels",
            Self::TogglePaint => "Paint",
            Self::SetLanguage(_) => "The System's Language",
            Self::SetScale(_) => "Interface Size",
            Self::SetThumbnails(ThumbnailShape::Character) => "Thumbnails on the Character",
            Self::SetThumbnails(ThumbnailShape::Ball) => "Thumbnails on a Ball",
            Self::SetThumbnails(ThumbnailShape::Square) => "Thumbnails on a Flat Square",
            Self::SetScrolling(Scrolling::Automatic) => "A Wheel Zooms, a Touchpad Pans",
            Self::SetScrolling(Scrolling::Zooms) => "Scrolling Always Zooms",
            Self::SetScrolling(Scrolling::Pans) => "Scrolling Always Pans",
            Self::ShowParameter(..) | Self::Reveal(..) => "Show",
            Self::ExplainPixel => "Why is this pixel this colour?",
            Self::AddPiece(_) => "Take a Piece of a Look",
            Self::Graph(command) => match command {
                GraphCommand::AddNode => "Add Node…",
                GraphCommand::FindNode => "Find Node…",
                GraphCommand::Cut => "Cut",
                GraphCommand::Copy => "Copy",
                GraphCommand::Paste | GraphCommand::PasteText(_) => "Paste",
                GraphCommand::Duplicate => "Duplicate",
                GraphCommand::Delete => "Delete",
                GraphCommand::Dissolve => "Delete and Keep Wire",
                GraphCommand::SelectAll => "Select All",
                GraphCommand::Mute => "Mute",
                GraphCommand::Fold => "Fold Thumbnail",
                GraphCommand::Group => "Group",
                GraphCommand::Ungroup => "Ungroup",
                GraphCommand::EnterOrLeave => "Enter or Leave Group",
                GraphCommand::AddFrame => "Put in a Frame",
                GraphCommand::AddNote => "Add Note",
                GraphCommand::Tidy => "Auto-Layout",
                GraphCommand::FrameAll => "Frame All",
                GraphCommand::FrameSelection => "Frame Selection",
            },
        }
    }
}

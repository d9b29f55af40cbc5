//! Everything that a menu, a key or a button can ask for, with its name and shortcut.

use std::path::PathBuf;

use eframe::egui::{self, Key, KeyboardShortcut, Modifiers};

use super::fields::Place;
use super::session::Session;
use crate::character::ModelSource;
use crate::document::Scope;
use crate::document::presets::Preset;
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

const CONTROL: Modifiers = Modifiers::COMMAND;
const CONTROL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

/// A command's first row is the one that menus show.
pub fn shortcuts() -> Vec<(Command, KeyboardShortcut)> {
    use GraphCommand::*;
    let table: Vec<(Command, Modifiers, Key)> = vec![
        (Command::New, CONTROL, Key::N),
        (Command::Open, CONTROL, Key::O),
        (Command::BrowsePresets, CONTROL, Key::P),
        (Command::Save, CONTROL, Key::S),
        (Command::SaveAs, CONTROL_SHIFT, Key::S),
        (Command::Export(Target::Wgsl), CONTROL, Key::E),
        (Command::LoadModel, CONTROL, Key::L),
        (Command::SavePicture, PLAIN, Key::F12),
        (Command::Quit, CONTROL, Key::Q),
        (Command::Undo, CONTROL, Key::Z),
        (Command::Redo, CONTROL_SHIFT, Key::Z),
        (Command::Redo, CONTROL, Key::Y),
        (AddNode.into(), PLAIN, Key::Space),
        (AddNode.into(), Modifiers::SHIFT, Key::A),
        (FindNode.into(), CONTROL, Key::F),
        (Cut.into(), CONTROL, Key::X),
        (Copy.into(), CONTROL, Key::C),
        (Paste.into(), CONTROL, Key::V),
        (Duplicate.into(), CONTROL, Key::D),
        (Duplicate.into(), Modifiers::SHIFT, Key::D),
        (Delete.into(), PLAIN, Key::Delete),
        (Delete.into(), PLAIN, Key::X),
        (Delete.into(), PLAIN, Key::Backspace),
        (Dissolve.into(), CONTROL, Key::Delete),
        (SelectAll.into(), CONTROL, Key::A),
        (Mute.into(), PLAIN, Key::M),
        (Fold.into(), PLAIN, Key::H),
        (Group.into(), CONTROL, Key::G),
        (Ungroup.into(), CONTROL_SHIFT, Key::G),
        (EnterOrLeave.into(), PLAIN, Key::Tab),
        (AddFrame.into(), CONTROL, Key::J),
        (Tidy.into(), PLAIN, Key::L),
        (FrameAll.into(), PLAIN, Key::Home),
        (FrameAll.into(), PLAIN, Key::A),
        (FrameSelection.into(), PLAIN, Key::F),
        (Command::ToggleInspector, PLAIN, Key::N),
        (Command::ToggleCode, PLAIN, Key::W),
        (Command::ShowShortcuts, PLAIN, Key::F1),
    ];
    table.into_iter().map(|(command, modifiers, key)| (command, KeyboardShortcut::new(modifiers, key))).collect()
}

impl Command {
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
            Self::Reveal(..) => "Show",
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

    pub fn is_available(&self, session: &Session) -> bool {
        use GraphCommand::*;
        let selection = &session.selection;
        match self {
            Self::Undo => session.document.undo_label().is_some(),
            Self::Redo => session.document.redo_label().is_some(),
            Self::Graph(Cut | Copy | Duplicate | Delete | FrameSelection) => !selection.is_empty(),
            Self::Graph(Dissolve | Mute | Fold | Group | AddFrame) => !selection.nodes.is_empty(),
            Self::Graph(Ungroup) => session.selected_group().is_some(),
            Self::Graph(EnterOrLeave) => session.selected_group().is_some() || session.trail.len() > 1,
            _ => true,
        }
    }
}

impl Session {
    pub fn selected_group(&self) -> Option<Scope> {
        let kind = &self.graph()[self.selection.only_node()?].kind;
        self.catalog.group(self.look(), kind).map(|_| Scope::Group(kind.as_str().into()))
    }
}

/// A menu row, with the command's shortcut.
pub fn item(ui: &mut egui::Ui, session: &mut Session, command: impl Into<Command>) {
    let command = command.into();
    let step = match command {
        Command::Undo => session.document.undo_label(),
        Command::Redo => session.document.redo_label(),
        _ => None,
    };
    let mut button =
        egui::Button::new(step.map_or(command.label().to_owned(), |step| format!("{} {step}", command.label())));
    if let Some((_, shortcut)) = shortcuts().into_iter().find(|(bound, _)| *bound == command) {
        button = button.shortcut_text(ui.ctx().format_shortcut(&shortcut));
    }
    if ui.add_enabled(command.is_available(session), button).clicked() {
        session.commands.push(command);
    }
}

/// Turns this frame's keys into commands. While text is being typed, only those about files apply.
pub fn read_keys(context: &egui::Context, session: &mut Session, is_editing_a_value: bool) {
    // There, Delete is for a gradient's stop or a curve's point.
    let in_popup = is_editing_a_value || egui::Popup::is_any_open(context);
    let typing = context.text_edit_focused();
    let table = shortcuts();
    let pressed = |event: &egui::Event| match event {
        egui::Event::Copy => Some(GraphCommand::Copy.into()),
        egui::Event::Cut => Some(GraphCommand::Cut.into()),
        egui::Event::Paste(text) => Some(GraphCommand::PasteText(text.clone()).into()),
        egui::Event::Key { key, pressed: true, modifiers, .. } => table
            .iter()
            .find(|(_, shortcut)| shortcut.logical_key == *key && modifiers.matches_exact(shortcut.modifiers))
            .map(|(command, _)| command.clone()),
        _ => None,
    };
    let applies = |command: &Command| match command {
        Command::Save | Command::SaveAs | Command::Open | Command::Quit => true,
        Command::Graph(GraphCommand::Delete) => !typing && !in_popup,
        _ => !typing,
    };
    context.input_mut(|input| {
        let before = session.commands.len();
        input
            .events
            .retain(|event| pressed(event).filter(applies).map(|command| session.commands.push(command)).is_none());
        // The letter of a shortcut must not be typed into the search box that it opens.
        if let Some(letter) = input
            .events
            .iter()
            .position(|event| matches!(event, egui::Event::Text(_)))
            .filter(|_| session.commands.len() > before)
        {
            input.events.remove(letter);
        }
    });
    if !typing {
        // Tab enters groups here, and must not also walk the focus onto a button that Space would press.
        context.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    }
}

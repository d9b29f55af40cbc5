//! The keys of the commands.

use eframe::egui::{self, Key, KeyboardShortcut, Modifiers};

use super::{Command, GraphCommand, Screen};
use crate::export::Target;

/// Which of the graph's keys apply.
#[derive(Clone, Copy, PartialEq)]
pub enum CanvasKeys {
    All,
    EditingValue,
    Hidden,
}

const CONTROL: Modifiers = Modifiers::COMMAND;
const CONTROL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

/// A command's first row is the one that menus show.
pub fn all() -> Vec<(Command, KeyboardShortcut)> {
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
        (Command::ShowPalette, CONTROL, Key::K),
        (Command::ShowPalette, CONTROL_SHIFT, Key::P),
        (Command::ShowPalette, PLAIN, Key::F3),
        (Command::ShowScreen(Screen::Tune), CONTROL, Key::Num1),
        (Command::ShowScreen(Screen::Nodes), CONTROL, Key::Num2),
        (Command::FillWindow, PLAIN, Key::F11),
        (Command::TogglePaint, PLAIN, Key::B),
    ];
    table.into_iter().map(|(command, modifiers, key)| (command, KeyboardShortcut::new(modifiers, key))).collect()
}

/// As a menu shows it. Empty for a command without a key.
pub fn text_of(context: &egui::Context, command: &Command) -> String {
    let first = all().into_iter().find(|(bound, _)| bound == command);
    first.map(|(_, shortcut)| context.format_shortcut(&shortcut)).unwrap_or_default()
}

/// Turns this frame's keys into commands. While text is being typed, only those about files apply.
pub fn read_keys(context: &egui::Context, commands: &mut Vec<Command>, canvas: CanvasKeys) {
    // There, Delete is for a gradient's stop or a curve's point.
    let in_popup = canvas == CanvasKeys::EditingValue || egui::Popup::is_any_open(context);
    let typing = context.text_edit_focused();
    let table = all();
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
        Command::Graph(_) | Command::ToggleInspector | Command::ToggleCode if canvas == CanvasKeys::Hidden => false,
        Command::Graph(GraphCommand::Delete) => !typing && !in_popup,
        _ => !typing,
    };
    context.input_mut(|input| {
        let before = commands.len();
        input.events.retain(|event| pressed(event).filter(applies).map(|command| commands.push(command)).is_none());
        // The letter of a shortcut must not be typed into the search box that it opens.
        if let Some(letter) = input
            .events
            .iter()
            .position(|event| matches!(event, egui::Event::Text(_)))
            .filter(|_| commands.len() > before)
        {
            input.events.remove(letter);
        }
    });
    if !typing {
        // Tab enters groups here, and must not also walk the focus onto a button that Space would press.
        context.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    }
}

//! Which commands can be carried out now.

use super::Session;
use crate::editor::commands::{Command, GraphCommand};

impl Command {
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

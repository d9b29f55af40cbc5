//! The questions that guard the artist's work.

use std::path::{Path, PathBuf};

use eframe::egui;

use super::Editor;
use crate::character::ModelSource;
use crate::editor::commands::Command;
use crate::editor::language::tr;
use crate::editor::widgets::dialogs;
use crate::export::Target;

pub enum Question {
    /// Asked before a command that would drop unsaved changes.
    Unsaved(Command),
    ChangedOnDisk,
    Licence(String, Target),
    Failure(String),
    /// What to tell, and the folder.
    Exported(String, PathBuf),
    /// A folder or an archive holds these models.
    WhichModel(Vec<PathBuf>),
}

impl Editor {
    pub(super) fn ask_questions(&mut self, context: &egui::Context) {
        let Some(question) = self.pending.question.take() else { return self.offer_recovery(context) };
        let title = self.session.look_title();
        let answer = match &question {
            Question::Unsaved(_) => dialogs::ask(
                context,
                "Save your changes?",
                &format!("{title} has changes that are not saved."),
                &["Save", "Don't Save", "Cancel"],
            ),
            Question::ChangedOnDisk => {
                let text = format!(
                    "{title} has been changed by something else since it was opened here. Saving over it would lose those changes."
                );
                dialogs::ask(context, "The file has changed", &text, &["Save a Copy…", "Overwrite", "Cancel"])
            }
            Question::Licence(notice, _) => {
                dialogs::ask(context, "This packs the model too", notice, &["Export", "Cancel"])
            }
            Question::Failure(text) => dialogs::ask(context, "That did not work", text, &["OK"]),
            Question::Exported(text, _) => {
                dialogs::ask(context, "The export is ready", text, &["Open Folder", "Close"])
            }
            Question::WhichModel(models) => dialogs::choose_file(context, "Which model?", models),
        };
        match (question, answer) {
            (question, None) => self.pending.question = Some(question),
            (Question::Unsaved(command), Some(0)) => {
                self.pending.after_save = Some(command);
                self.session.commands.push(Command::Save);
            }
            (Question::Unsaved(command), Some(1)) => self.carry_out(context, command),
            (Question::ChangedOnDisk, Some(0)) => self.ask_for_path(context, Command::SaveAs),
            (Question::ChangedOnDisk, Some(1)) => {
                self.session.document.path.clone().iter().for_each(|path| self.save(path))
            }
            (Question::Licence(_, target), Some(0)) => self.ask_for_path(context, Command::Export(target)),
            (Question::Exported(_, folder), Some(0)) => open_folder(&folder).unwrap_or_else(|_| {
                self.session.refuse(format!("No file manager could be started. The files are in {}", folder.display()))
            }),
            (Question::WhichModel(models), Some(index)) if index < models.len() => {
                self.session.commands.push(Command::UseModel(ModelSource::File(models[index].clone())));
            }
            _ => {}
        }
    }

    /// One at a time. Those left when one is recovered wait for the next window.
    fn offer_recovery(&mut self, context: &egui::Context) {
        let Some((_, unsaved)) = self.files.autosave.abandoned.last() else { return };
        let name =
            unsaved.path.as_ref().map_or(tr("a look that was never saved").into(), |path| path.to_string_lossy());
        let text = format!("celgraph closed unexpectedly with unsaved changes to {name}.");
        let Some(answer) = dialogs::ask(context, "Recover unsaved work?", &text, &["Recover", "Discard", "Later"])
        else {
            return;
        };
        let Some((copy, unsaved)) = self.files.autosave.abandoned.pop() else { return };
        if answer == 0 {
            self.files.autosave.abandoned.clear();
            self.replace(unsaved.recover(), "recovered");
            self.files.autosave.flush(Some(&self.session));
        }
        if answer != 2 {
            copy.clear();
        }
    }
}

/// `folder` is absolute, so it cannot be taken for an option.
fn open_folder(folder: &Path) -> std::io::Result<()> {
    let program = match std::env::consts::OS {
        "windows" => "explorer",
        "macos" => "open",
        _ => "xdg-open",
    };
    let mut child = std::process::Command::new(program).arg(folder).spawn()?;
    std::thread::spawn(move || child.wait());
    Ok(())
}

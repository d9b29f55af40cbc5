//! The Node tab: the selected node or frame, or else the open group or the look itself.

use eframe::egui::{self, Ui};

use super::declaration::{self, Change};
use crate::compile::Problem;
use crate::document::{Declaration, End, NodeIndex, Scope};
use crate::editor::commands::{Command, GraphCommand, Place};
use crate::editor::fields::{self, menu_item};
use crate::editor::language::{message, node_help, node_title, title_of, tr};
use crate::editor::session::Session;
use crate::editor::session::values::Field;
use crate::editor::widgets::rows::{row, section, text_row, with_icon};
use crate::editor::widgets::theme::{self, icon};
use crate::library::{Kind, Signature};
use crate::util::names;

pub fn show(ui: &mut Ui, session: &mut Session) {
    let selection = session.selection.clone();
    match (selection.only_node(), selection.frames.first(), session.scope().clone()) {
        (Some(index), _, _) => node(ui, session, index),
        (None, Some(&index), _) if selection.nodes.is_empty() => frame(ui, session, index),
        _ if !selection.is_empty() => {
            ui.heading(message(&format!("{} nodes selected", selection.nodes.len())));
            [GraphCommand::Group, GraphCommand::AddFrame, GraphCommand::Tidy, GraphCommand::Delete]
                .into_iter()
                .for_each(|command| menu_item(ui, session, command));
        }
        (_, _, Scope::Group(name)) => group(ui, session, &name),
        _ => look(ui, session),
    }
}

fn node(ui: &mut Ui, session: &mut Session, index: NodeIndex) {
    let node = session.graph()[index].clone();
    let signature = session.checked_graph().node(index).map(|node| node.signature.clone());
    // Code that does not parse has no signature. Its box stays open, and in its place, while faults come and go.
    let inline =
        session.catalog.entry(session.look(), &node.kind).ok().filter(|entry| matches!(entry.kind, Kind::Inline));
    // In a scope, so that the boxes below keep their ids, and with them the focus, however many lines this has.
    ui.scope(|ui| {
        let described = inline.as_ref().or(signature.as_ref());
        ui.heading(described.map_or(&*node.kind, |signature| node_title(signature)));
        described
            .filter(|signature| !signature.help.is_empty())
            .map(|signature| ui.label(theme::dim(node_help(signature))));
    });
    ui.add_space(4.0);
    if let Some(label) = text_row(ui, "Label", &node.label, 1) {
        session.arrange("Rename", |graph| graph[index].label = label);
    }
    inline.iter().for_each(|entry| inputs(ui, session, index, entry, true));
    ui.scope(|ui| {
        let is_own = |problem: &&Problem| {
            problem.scope.as_ref() == Some(session.scope()) && problem.node.as_ref() == Some(&node.id)
        };
        for problem in session.problems().filter(is_own) {
            ui.colored_label(if problem.is_error() { theme::ERROR } else { theme::WARNING }, session.explain(problem));
        }
    });
    let Some(signature) = signature else { return };
    for (title, settings) in [("Inputs", false), ("Settings", true)] {
        if signature.inputs.iter().any(|socket| socket.setting == settings) && !(settings && inline.is_some()) {
            section(ui, title);
            inputs(ui, session, index, &signature, settings);
        }
    }
    match (&signature.kind, session.scope().clone()) {
        (Kind::Group, _) => {
            menu_item(ui, session, GraphCommand::EnterOrLeave);
            group(ui, session, &node.kind);
        }
        (Kind::GroupInput | Kind::GroupOutput, Scope::Group(name)) => group(ui, session, &name),
        _ => {}
    }
}

fn inputs(ui: &mut Ui, session: &mut Session, index: NodeIndex, signature: &Signature, settings: bool) {
    let is_custom_blend = session.graph()[index].text("blend") == Some("custom");
    let applies = |id: &str| {
        is_custom_blend
            || !matches!(signature.kind, Kind::Pass(_))
            || !matches!(id, "source_factor" | "destination_factor" | "blend_operation")
    };
    for socket in signature.inputs.iter().filter(|socket| socket.setting == settings && applies(&socket.id)) {
        let input = End::new(index, &socket.id);
        let label =
            match session.graph().source_of(&input).map(|source| session.node_name(session.scope(), source.node)) {
                Some(source) => {
                    row(ui, tr(&socket.title), &socket.help, |ui| {
                        ui.add(egui::Label::new(theme::dim(format!("{} {source}", icon::ARROW_LEFT))).truncate())
                    })
                    .0
                }
                None => {
                    let field = session.field(index, socket);
                    let (name, color) = fields::label_of(&field);
                    ui.push_id(&socket.id, |ui| {
                        fields::labelled(ui, session, egui::RichText::new(name).color(color), &field)
                    })
                    .inner
                }
            };
        label.context_menu(|ui| fields::input_menu(ui, session, &input, socket));
    }
}

fn frame(ui: &mut Ui, session: &mut Session, index: usize) {
    let frame = session.graph().frames[index].clone();
    ui.heading(tr("Frame or note"));
    if let Some(title) = text_row(ui, "Title", &frame.title, 1) {
        session.arrange("Rename", |graph| graph.frames[index].title = title);
    }
    if let Some(text) = text_row(ui, "What this part does", &frame.text, 5) {
        session.arrange("Write Note", |graph| graph.frames[index].text = text);
    }
}

fn look(ui: &mut Ui, session: &mut Session) {
    ui.heading(tr("This look"));
    if let Some(title) = text_row(ui, "Title", &session.look().title, 1) {
        session.drag("Rename", |look| look.title = title);
    }
    if let Some(description) = text_row(ui, "Description", &session.look().description, 3) {
        session.drag("Describe", |look| look.description = description);
    }
    ui.add_space(8.0);
    ui.label(theme::dim(tr(
        "Select a node to see its inputs and settings here. Press Space over the canvas to add one.",
    )));
}

fn group(ui: &mut Ui, session: &mut Session, name: &str) {
    section(ui, "Group");
    let Some(group) = session.look().groups.get(name).cloned() else {
        ui.label(theme::dim(tr(
            "This group comes from the library. Changing anything inside it makes a copy in this look.",
        )));
        return;
    };
    if let Some(title) = text_row(ui, "Title", &group.title, 1) {
        session.drag("Rename", |look| look.group_mut(name).map(|group| group.title = title));
    }
    if let Some(help) = text_row(ui, "Help", &group.help, 2) {
        session.drag("Describe", |look| look.group_mut(name).map(|group| group.help = help));
    }
    for (title, is_input, declared) in [("Group Inputs", true, &group.inputs), ("Group Outputs", false, &group.outputs)]
    {
        section(ui, title);
        let put = |session: &mut Session, id: &str, declaration: Declaration| {
            session.drag("Change Socket", |look| {
                look.group_mut(name).map(|group| {
                    if is_input { &mut group.inputs } else { &mut group.outputs }.insert(id.to_owned(), declaration)
                })
            });
        };
        for (place, (id, socket)) in declared.iter().enumerate() {
            let header = egui::RichText::new(title_of(id)).color(theme::of_type(socket.ty));
            let change = egui::CollapsingHeader::new(header).id_salt((title, place)).show(ui, |ui| {
                if is_input {
                    fields::labelled(
                        ui,
                        session,
                        tr("Default"),
                        &Field::declared(Place::GroupDefault(name.to_owned(), id.clone()), id, socket),
                    );
                }
                declaration::edit(ui, id, socket, false)
            });
            match change.body_returned.flatten() {
                Some(Change::Rename(new)) => {
                    session.edit("Rename", |look| look.rename_group_socket(name, is_input, id, Some(&new)))
                }
                Some(Change::Remove) => {
                    session.edit("Remove Socket", |look| look.rename_group_socket(name, is_input, id, None))
                }
                Some(Change::Redefine(new)) => put(session, id, *new),
                None => {}
            }
        }
        let noun = if is_input { "Input" } else { "Output" };
        if ui.button(with_icon(icon::PLUS, noun)).clicked() {
            put(session, &names::unique(&noun.to_lowercase(), |id| declared.contains_key(id)), Declaration::default());
        }
    }
    ui.add_space(8.0);
    menu_item(ui, session, Command::SaveGroup(name.to_owned()));
}

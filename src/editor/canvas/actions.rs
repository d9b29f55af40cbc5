//! Carries out the commands that act on the open graph.

use std::path::Path;

use eframe::egui::{self, Pos2, Rect, vec2};

use super::hit::Hit;
use super::layout::{self, FRAME_PADDING};
use super::popups::Popup;
use super::search::Search;
use super::tidy::make_room;
use super::{Canvas, tidy};
use crate::document::{Frame, Look, Node};
use crate::editor::commands::GraphCommand;
use crate::editor::language::{tr, tr_as};
use crate::editor::session::wiring::Plug;
use crate::editor::session::{Selection, Session};
use crate::library::{TextureRef, TextureSource};

impl Canvas {
    pub fn run(&mut self, context: &egui::Context, session: &mut Session, command: GraphCommand) {
        self.refresh(session);
        self.let_go();
        let (nodes, scope, catalog) = (session.selection.node_list(), session.scope().clone(), session.catalog.clone());
        match command {
            GraphCommand::AddNode => {
                self.popup = Some(Popup::Search(Search::add(session, self.drop_point(context), None)))
            }
            GraphCommand::FindNode => {
                self.popup = Some(Popup::Search(Search::find(session, self, self.drop_point(context))))
            }
            GraphCommand::Copy => context.copy_text(self.copy(session)),
            GraphCommand::Cut => {
                context.copy_text(self.copy(session));
                session.delete_selection(false);
            }
            GraphCommand::Paste => context.send_viewport_cmd(egui::ViewportCommand::RequestPaste),
            GraphCommand::PasteText(text) => paste(session, &text, self.drop_point(context)),
            GraphCommand::Duplicate => {
                paste(session, &self.copy(session), self.selection_bounds(session).min + vec2(40.0, 40.0))
            }
            GraphCommand::Delete => session.delete_selection(false),
            GraphCommand::Dissolve => session.delete_selection(true),
            GraphCommand::SelectAll => {
                let graph = session.graph();
                session.selection = Selection {
                    nodes: graph.nodes().map(|(index, _)| index).collect(),
                    frames: (0..graph.frames.len()).collect(),
                };
            }
            GraphCommand::Mute => toggle(session, "Mute", |node| &mut node.muted),
            GraphCommand::Fold => toggle(session, "Fold", |node| &mut node.folded),
            GraphCommand::Group => {
                // On a copy, so that a refusal leaves no undo step.
                let mut grouped = session.look().clone();
                catalog.graph_mut(&mut grouped, &scope);
                match grouped.group(&catalog, &scope, &nodes, session.checked_graph()) {
                    Ok(instance) => {
                        session.edit("Group", |look| *look = grouped);
                        session.selection = Selection::of([instance]);
                    }
                    Err(reason) => session.refuse(reason),
                }
            }
            GraphCommand::Ungroup => {
                let added = session.edit("Ungroup", |look| {
                    catalog.graph_mut(look, &scope).is_some().then(|| look.ungroup(&catalog, &scope, nodes[0]))
                });
                session.selection = Selection::of(added.flatten().unwrap_or_default());
            }
            GraphCommand::EnterOrLeave => {
                let outer = session.trail.iter().rev().nth(1).cloned();
                session.selected_group().or(outer).into_iter().for_each(|scope| session.open(scope));
            }
            GraphCommand::AddFrame => {
                let around = self.layout.bounds(nodes).expand(FRAME_PADDING);
                add_frame(session, tr_as("canvas", "Frame"), "", around.with_min_y(around.top() - 40.0));
            }
            GraphCommand::AddNote => {
                let rect = self.free_place(session, Rect::from_min_size(self.drop_point(context), vec2(260.0, 110.0)));
                add_frame(session, tr("Note"), tr("Write it in the Node tab."), rect);
                if !self.visible().contains_rect(rect) {
                    self.look_at(session, rect.center(), self.to_screen.scaling);
                }
            }
            GraphCommand::Tidy => {
                let chosen = if nodes.len() > 1 && nodes.len() < session.graph().len() { &nodes[..] } else { &[] };
                session.edit_graph("Auto-Layout", |graph| tidy(graph, &self.layout, chosen));
                session.commands.extend(chosen.is_empty().then_some(GraphCommand::FrameAll.into()));
            }
            GraphCommand::FrameAll => self.frame(session, self.layout.whole(session.graph())),
            GraphCommand::FrameSelection => self.frame(session, self.selection_bounds(session)),
        }
    }

    /// A node that is added on a wire goes into it. Any other is moved off the nodes that it would cover.
    pub(super) fn add_node(&mut self, session: &mut Session, node: Node, plug: Option<&Plug>, at: Pos2) {
        let under = Hit::at(at, self.to_screen.scaling, &self.layout, session);
        let index = session.add_node(node, plug);
        self.refresh(session);
        if let Hit::Wire(output, input) = under
            && let Some((into, out_of)) = session.splice_ends(index, &output, &input)
        {
            return session.drag_graph("Add Node", |graph| {
                graph.connect(&output, &into);
                graph.connect(&out_of, &input);
                make_room(graph, &self.layout, [output.node, index, input.node]);
            });
        }
        let others = self.layout.nodes.iter().filter(|node| node.index != index).map(|node| node.rect);
        let free = below(self.layout.bounds([index]), others.collect());
        session.arrange("Add Node", |graph| graph[index].position = Some(free.min.into()));
        if !self.visible().contains(free.center()) {
            self.look_at(session, self.visible().center().lerp(free.center(), 0.7), self.to_screen.scaling);
        }
    }

    /// Adds a node that reads an image file.
    pub fn add_image(&self, context: &egui::Context, session: &mut Session, path: &Path) {
        let texture = TextureRef::from(TextureSource::File(path.to_string_lossy().into_owned()));
        session.add_node(
            Node::new("sample_texture", self.drop_point(context).into()).with("texture", texture.into()),
            None,
        );
    }

    /// `rect`, moved down until it covers no node or frame.
    fn free_place(&self, session: &Session, rect: Rect) -> Rect {
        let nodes = self.layout.nodes.iter().map(|node| node.rect);
        below(rect, nodes.chain(session.graph().frames.iter().map(layout::frame_rect)).collect())
    }

    fn selection_bounds(&self, session: &Session) -> Rect {
        let frames = session.selection.frames.iter().map(|&frame| layout::frame_rect(&session.graph().frames[frame]));
        frames.fold(self.layout.bounds(session.selection.node_list()), Rect::union)
    }

    /// The selection as text. A frame brings the nodes in it.
    fn copy(&self, session: &Session) -> String {
        let (graph, Selection { mut nodes, frames }) = (session.graph(), session.selection.clone());
        nodes.extend(frames.iter().flat_map(|&frame| self.layout.inside(&graph.frames[frame])));
        session.look().copy(graph, &Vec::from_iter(nodes), &Vec::from_iter(frames))
    }
}

/// `rect`, moved down until it covers none of these.
fn below(mut rect: Rect, mut taken: Vec<Rect>) -> Rect {
    taken.sort_by(|a, b| a.top().total_cmp(&b.top()));
    for other in taken {
        if other.intersects(rect) {
            rect = rect.translate(vec2(0.0, other.bottom() + 16.0 - rect.top()));
        }
    }
    rect
}

fn paste(session: &mut Session, text: &str, at: Pos2) {
    let Ok(clip) = Look::parse(text, "clipboard") else {
        return session.refuse("The clipboard holds no nodes. Copy some first.");
    };
    let (scope, catalog, frames) = (session.scope().clone(), session.catalog.clone(), session.graph().frames.len());
    let added = session
        .edit("Paste", |look| catalog.graph_mut(look, &scope).is_some().then(|| look.paste(&scope, clip, at.into())));
    session.selection = Selection {
        frames: (frames..session.graph().frames.len()).collect(),
        ..Selection::of(added.flatten().unwrap_or_default())
    };
}

/// Sets a flag on all selected nodes, or clears it if all have it.
fn toggle(session: &mut Session, label: &'static str, flag: fn(&mut Node) -> &mut bool) {
    let nodes = session.selection.node_list();
    session.edit_graph(label, |graph| {
        let all = nodes.iter().all(|&node| *flag(&mut graph[node]));
        nodes.iter().for_each(|&node| *flag(&mut graph[node]) = !all);
    });
}

fn add_frame(session: &mut Session, title: &str, text: &str, rect: Rect) {
    let frame = Frame {
        title: title.to_owned(),
        text: text.to_owned(),
        rect: [rect.left(), rect.top(), rect.width(), rect.height()],
        ..Frame::default()
    };
    session.edit_graph("Add Frame", |graph| graph.frames.push(frame));
    session.selection = Selection { frames: [session.graph().frames.len() - 1].into(), ..Selection::default() };
}

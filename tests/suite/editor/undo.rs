//! Any run of edits, undone, gives back the first document exactly.

use celgraph::internals::document::{Declaration, Document, End, Look, Node, NodeIndex, Role, Scope};
use celgraph::internals::editor::canvas::Canvas;
use celgraph::internals::editor::commands::{Command, GraphCommand};
use celgraph::internals::editor::session::{Selection, Session};
use celgraph::internals::library::Value;
use eframe::egui;

use super::driver::{CONTROL, Driver};
use crate::dice::Dice;

fn random_edit(dice: &mut Dice, session: &mut Session, canvas: &mut Canvas, context: &egui::Context) {
    let nodes: Vec<NodeIndex> = session.graph().nodes().map(|(index, _)| index).collect();
    session.selection = Selection::of(nodes.iter().copied().filter(|_| dice.below(nodes.len()) < 2));
    let end = |dice: &mut Dice, is_output: bool| {
        let index = *nodes.get(dice.below(nodes.len()))?;
        let signature = &session.checked_graph().node(index)?.signature;
        let sockets = if is_output { &signature.outputs } else { &signature.inputs };
        sockets.get(dice.below(sockets.len())).map(|socket| (End::new(index, &socket.id), socket.clone()))
    };
    let (output, input, scope) = (end(dice, true), end(dice, false), session.scope().clone());
    let parameter = session.look().parameters.keys().nth(dice.below(8)).cloned().unwrap_or_default();
    match (dice.below(14), output, input) {
        (0 | 1, Some((output, _)), Some((input, _))) => session.connect(&output, &input, None),
        (2, _, Some((input, _))) => session.edit_graph("Reset", |graph| graph.clear(&input)),
        (3, _, Some((input, _))) => session.edit_graph("Set", |graph| graph.set(&input, Value::Number(0.5))),
        (4, _, Some((input, socket))) => {
            let ty = session.field(input.node, &socket).ty;
            drop(session.edit("Promote", |look| look.promote(&scope, &input, &socket, ty)));
        }
        (5, ..) => {
            session.add_node(Node::new(["mix", "cel_shade", "outline", "missing"][dice.below(4)], [0.0; 2]), None);
        }
        (6, ..) => match dice.below(4) {
            0 => session.edit("Remove", |look| look.remove_parameter(&parameter)),
            1 => session.edit("Rename", |look| look.rename_parameter(&parameter, "renamed")),
            2 => drop(session.edit("Add", |look| look.add_parameter("new", Declaration::default()))),
            _ => session.edit("Role", |look| look.edit_part("Face", |part| part.role = Some(Role::Hair))),
        },
        (7, ..) => session.open(Scope::Role((*dice.pick(&["body", "hair", "face"])).into())),
        _ => {
            use GraphCommand::*;
            let command = dice
                .pick(&[
                    Duplicate,
                    Delete,
                    Dissolve,
                    Cut,
                    Mute,
                    Fold,
                    Group,
                    Group,
                    Ungroup,
                    Ungroup,
                    EnterOrLeave,
                    EnterOrLeave,
                    AddFrame,
                    AddNote,
                    Tidy,
                ])
                .clone();
            if matches!(command, Ungroup | EnterOrLeave) {
                session.selection = Selection::of(nodes.get(dice.below(nodes.len())).copied());
            }
            if Command::Graph(command.clone()).is_available(session) {
                canvas.run(context, session, command);
            }
        }
    }
}

#[test]
fn any_run_of_edits_is_undone_and_redone_exactly() {
    let context = egui::Context::default();
    for seed in 0..60 {
        let dice = &mut Dice(seed);
        let look = Look::open(dice.pick(&["starter", "starrail", "cel"]).as_ref()).unwrap();
        let (first, mut session, mut canvas) =
            (look.to_text(), Session::new(Document::new(look, None), ""), Canvas::default());
        (0..40).for_each(|_| random_edit(dice, &mut session, &mut canvas, &context));
        let (last, mut steps) = (session.look().to_text(), 0);
        assert_eq!(Look::parse(&last, "edited").unwrap().to_text(), last, "seed {seed}");
        while session.document.undo_label().is_some() {
            session.document.undo();
            session.recheck();
            steps += 1;
        }
        assert!(
            steps > 10 && last != first && session.look().to_text() == first && session.document.is_saved(),
            "seed {seed}"
        );
        (0..steps).for_each(|_| session.document.redo());
        assert!(session.look().to_text() == last, "seed {seed}");
    }
}

#[test]
fn random_pointing_and_typing_never_panics_and_is_undone() {
    use egui::{Key, Modifiers, PointerButton};
    let mut driver = Driver::new(&super::driver::two_tone());
    let (first, dice) = (driver.look(), &mut Dice(7));
    for _ in 0..250 {
        let place = |dice: &mut Dice| {
            let (canvas, jitter) =
                (&driver.editor().canvas, egui::vec2(dice.below(100) as f32, dice.below(100) as f32) / 100.0);
            match canvas.layout.nodes.get(dice.below(canvas.layout.nodes.len() + 1)) {
                Some(node) if dice.below(2) == 0 && !node.rows.is_empty() => {
                    driver.at(node.socket_position(dice.below(node.rows.len())))
                }
                Some(node) => driver.at(node.rect.lerp_inside(jitter)),
                None => canvas.rect.lerp_inside(jitter),
            }
            .clamp(canvas.rect.min, canvas.rect.max)
        };
        let (from, to) = (place(dice), place(dice));
        match dice.below(9) {
            0..=2 => driver.drag(from, to),
            3 => driver.click_with(
                from,
                *dice.pick(&[PointerButton::Primary, PointerButton::Secondary]),
                1 + dice.below(2),
            ),
            4 => driver.enter(["mix", "ramp", "3"][dice.below(3)]),
            5 => driver.key(CONTROL, *dice.pick(&[Key::G, Key::D, Key::Z, Key::Y, Key::J])),
            6 => {
                // A key in mid-drag, when the gesture still holds nodes that may go.
                driver.pull(from, to, PointerButton::Primary);
                let (modifiers, key) =
                    *dice.pick(&[(CONTROL, Key::Z), (Modifiers::NONE, Key::Delete), (Modifiers::NONE, Key::Tab)]);
                driver.key(modifiers, key);
                driver.button(to, PointerButton::Primary, false);
            }
            _ => driver.tap(*dice.pick(&[Key::Space, Key::M, Key::H, Key::Tab, Key::L, Key::Escape, Key::Home])),
        }
    }
    assert_ne!(driver.look(), first);
    (0..2).for_each(|_| driver.tap(Key::Escape));
    while driver.editor().session.document.undo_label().is_some() {
        driver.key(CONTROL, Key::Z);
    }
    assert_eq!(driver.look(), first);
}

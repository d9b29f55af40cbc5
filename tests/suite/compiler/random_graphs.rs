//! Seeded random graphs, grown one accepted edit at a time.

use celgraph::internals::compile::{Values, check, compile};
use celgraph::internals::document::{End, Look, Node, NodeIndex, Scope};
use celgraph::internals::library::Kind;
use celgraph::internals::render::Framing;

use crate::dice::Dice;
use crate::harness::{CATALOG, Studio};
use crate::support::mean_difference;

fn body() -> Scope {
    Scope::Role("body".into())
}

/// Grows backward from the outputs, so that nearly every node is live.
fn random_look(dice: &mut Dice, size: usize) -> Look {
    let mut look = Look { model: Some("sphere".to_owned()), ..Look::plain() };
    let is_plain = |id: &&str| {
        matches!(
            CATALOG.entry(&look, id).unwrap().kind,
            Kind::Function { .. } | Kind::Group | Kind::Forward | Kind::Switch
        )
    };
    let kinds: Vec<String> = CATALOG.ids(&look).filter(is_plain).map(str::to_owned).collect();
    look.graph_mut(&body()).unwrap().add(Node::new("outline", [0.0; 2]));
    for _ in 0..size * 12 {
        let mut trial = look.clone();
        let graph = trial.graph_mut(&body()).unwrap();
        let nodes: Vec<NodeIndex> = graph.nodes().map(|(index, _)| index).collect();
        let is_new = nodes.len() < size && dice.below(4) > 0;
        let from = if is_new {
            graph.add(Node { muted: dice.below(12) == 0, ..Node::new(dice.pick(&kinds).as_str(), [0.0; 2]) })
        } else {
            *dice.pick(&nodes)
        };
        let to = *dice.pick(&nodes);
        let [source, target] = [from, to].map(|node| CATALOG.entry(&look, &graph[node].kind).unwrap());
        if source.outputs.is_empty() || target.inputs.is_empty() {
            continue;
        }
        let input = End::new(to, &dice.pick(&target.inputs).id);
        if graph.source_of(&input).is_none()
            || graph.source_of(&input).is_some_and(|source| graph[source.node].kind == "base_color")
        {
            graph.connect(&End::new(from, &dice.pick(&source.outputs).id), &input);
            if check(&trial, &CATALOG).is_sound(&body()) {
                look = trial;
            }
        }
    }
    look
}

#[test]
fn whatever_the_checker_accepts_naga_accepts() {
    let mut statements = 0;
    for seed in 0..400 {
        let look = random_look(&mut Dice(seed), 14);
        for values in [Values::Live, Values::Constant] {
            let compiled = compile(&look, &CATALOG, values);
            assert_eq!(compiled.problems, [], "seed {seed}:\n{}", look.to_text());
            statements +=
                compiled.shaders[0].marks.iter().filter(|mark| mark.node.is_some() && mark.file.is_none()).count();
        }
    }
    assert!(statements > 800 * 12, "the graphs were too small to test much: {statements}");
}

/// Groups some of the nodes, if they can be.
fn group_some(dice: &mut Dice, look: &Look) -> Option<(Look, NodeIndex)> {
    let chosen: Vec<NodeIndex> =
        look.graph(&body())?.nodes().map(|(index, _)| index).filter(|_| dice.below(2) == 0).collect();
    let mut grouped = look.clone();
    let instance = grouped.group(&CATALOG, &body(), &chosen, &check(look, &CATALOG).graphs[&body()]).ok()?;
    Some((grouped, instance))
}

#[test]
fn grouping_and_ungrouping_change_no_result() {
    let mut studio = Studio::new(&Look { model: Some("sphere".to_owned()), ..Look::plain() });
    let (mut grouped_count, mut drawn) = (0, 0);
    for seed in 1000..1500 {
        let dice = &mut Dice(seed);
        let look = random_look(dice, 10);
        let Some((grouped, instance)) = group_some(dice, &look) else { continue };
        let twice = group_some(dice, &grouped).map_or(grouped.clone(), |(twice, _)| twice);
        assert_eq!(compile(&twice, &CATALOG, Values::Constant).problems, [], "seed {seed}");
        let mut ungrouped = grouped.clone();
        ungrouped.ungroup(&CATALOG, &body(), instance).unwrap();
        let text = |look: &Look| compile(look, &CATALOG, Values::Constant).shaders.remove(0).wgsl;
        assert_eq!(text(&ungrouped), text(&look), "seed {seed}");
        grouped_count += 1;
        if drawn < 25 {
            let view = studio.view(Framing::Body, [20.0, 10.0]);
            let difference = mean_difference(&studio.picture(&look, &view, 48), &studio.picture(&twice, &view, 48));
            assert!(difference < 0.1, "seed {seed}: {difference}");
            drawn += 1;
        }
    }
    assert!(grouped_count > 100, "{grouped_count}");
}

//! Answers "why is this pixel this colour?" with the steps that the colour takes through the open graph.

use std::collections::HashSet;

use eframe::egui::{self, Align2, Color32, Rect, Ui, vec2};

use crate::document::{End, NodeIndex, Scope};
use crate::editor::commands::Command;
use crate::editor::language::{message, title_of, tr};
use crate::editor::preview::PixelValues;
use crate::editor::session::Session;
use crate::editor::widgets::number::format_number;
use crate::editor::widgets::rows::{corner_card, icon_button, section};
use crate::editor::widgets::theme::{self, icon};
use crate::library::Type;

/// A step counts as darkening when it leaves less than this share of the brightness.
const DARKER: f32 = 0.93;
/// A colour below this brightness is dark whatever the light.
const DARK: f32 = 0.1;
const WIDTH: f32 = 230.0;

/// What one output gives at the pixel.
#[derive(Clone, Copy)]
pub struct Reading {
    pub ty: Type,
    value: [f32; 4],
}

/// A node on the colour's way, with what it gives and the input that it takes the colour from.
struct Step {
    node: NodeIndex,
    result: Reading,
    input: Option<(End, Reading)>,
}

impl Reading {
    pub fn of(pixel: &PixelValues, session: &Session, output: &End) -> Option<Self> {
        let node = session.checked_graph().node(output.node)?;
        let number = node.signature.output(&output.socket)?;
        Some(Self { ty: node.output_type(number), value: *pixel.outputs.get(&(output.node, number))? })
    }

    pub fn swatch(&self) -> Color32 {
        theme::swatch([self.value[0], self.value[1], self.value[2]])
    }

    pub fn text(&self) -> String {
        if self.ty.width() == 1 {
            return format_number(self.value[0]);
        }
        Vec::from_iter(self.value[..self.ty.width()].iter().map(|number| format!("{number:.2}"))).join(" ")
    }

    fn distance(&self, other: &Self) -> f32 {
        glam::Vec3::from_slice(&self.value).distance(glam::Vec3::from_slice(&other.value))
    }

    fn brightness(&self) -> f32 {
        0.2126 * self.value[0] + 0.7152 * self.value[1] + 0.0722 * self.value[2]
    }
}

impl Step {
    fn kept_share(&self) -> f32 {
        self.input.as_ref().map_or(1.0, |(_, before)| (self.result.brightness() + 1e-4) / (before.brightness() + 1e-4))
    }
}

/// A node's wired inputs, each with its title and the output that feeds it.
fn inputs_of(pixel: &PixelValues, session: &Session, node: NodeIndex) -> Vec<(String, End, Reading)> {
    let sockets = session.checked_graph().node(node).into_iter().flat_map(|node| &node.signature.inputs);
    let read = |socket: &crate::library::Socket| {
        let source = session.graph().source_of(&End::new(node, &socket.id))?;
        let reading = Reading::of(pixel, session, &source)?;
        Some((tr(&socket.title).to_owned(), source, reading))
    };
    sockets.filter_map(read).collect()
}

fn reached_by_base_color(session: &Session) -> HashSet<NodeIndex> {
    let (graph, mut reached) = (session.graph(), HashSet::new());
    let holds_base_color = |kind: &str| {
        let trails = session.trails_from(Scope::Group(kind.into()));
        let mut inner = trails.iter().filter_map(|trail| session.catalog.graph(session.look(), trail.last()?));
        inner.any(|graph| graph.nodes().any(|(_, node)| node.kind == "base_color"))
    };
    for &index in &session.checked_graph().order {
        let is_fed = graph.incoming(index).any(|(source, _)| reached.contains(&source));
        if is_fed || graph[index].kind == "base_color" || holds_base_color(&graph[index].kind) {
            reached.insert(index);
        }
    }
    reached
}

/// From the graph's result back to where its colour begins. At each node the way goes on through an input that came
/// through unchanged, or else the nearest in colour that the base colour has gone into, or else the first.
fn steps(pixel: &PixelValues, session: &Session) -> Vec<Step> {
    let is_exit = |kind: &str| kind == "surface" || kind == "group_output";
    let exit = session.graph().nodes().find(|(_, node)| is_exit(&node.kind)).map(|(index, _)| index);
    let mut next = exit
        .and_then(|exit| inputs_of(pixel, session, exit).into_iter().next())
        .map(|(_, end, reading)| (end, reading));
    let (painted, mut steps) = (reached_by_base_color(session), Vec::<Step>::new());
    while let Some((output, result)) = next.take().filter(|_| steps.len() < session.graph().len()) {
        let inputs = inputs_of(pixel, session, output.node).into_iter().map(|(_, end, reading)| (end, reading));
        let alike = inputs.filter(|(_, reading)| {
            reading.ty.width() == result.ty.width() && (reading.ty == result.ty || result.ty != Type::Color)
        });
        next = alike.min_by_key(|(end, reading)| {
            let distance = if painted.contains(&end.node) { reading.distance(&result) } else { f32::MAX };
            (reading.distance(&result) > 0.02 * result.brightness().abs(), distance.to_bits())
        });
        if session.graph()[output.node].kind != "reroute" {
            steps.push(Step { node: output.node, result, input: next.clone() });
        }
    }
    steps.reverse();
    steps
}

/// The titles of the first few parameters that a step reads, or that the nodes feeding it from the side do.
fn sliders_of(session: &Session, step: &Step) -> String {
    let (graph, main) = (session.graph(), step.input.as_ref().map(|(end, _)| end.node));
    let beside = graph.incoming(step.node).map(|(source, _)| source).filter(|source| Some(*source) != main);
    let mut read = HashSet::new();
    for node in beside.chain([step.node]).map(|index| &graph[index]) {
        read.extend(node.parameters());
        for trail in session.trails_from(Scope::Group(node.kind.as_str().into())) {
            let inner = trail.last().and_then(|scope| session.catalog.graph(session.look(), scope));
            read.extend(inner.into_iter().flat_map(|inner| inner.nodes()).flat_map(|(_, node)| node.parameters()));
        }
    }
    let names = session.look().parameters.keys().filter(|name| read.contains(name.as_str()));
    Vec::from_iter(names.take(5).map(|name| title_of(name))).join(", ")
}

/// Returns whether it was clicked.
fn line(ui: &mut Ui, reading: Reading, name: egui::RichText, detail: egui::RichText) -> bool {
    let row = ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(18.0, 16.0), egui::Sense::hover());
        ui.painter().circle(rect.center(), 7.5, reading.swatch(), (1.0, theme::DIM));
        let button = egui::Button::new(name).right_text(detail).frame_when_inactive(false).wrap();
        ui.add(button.min_size(vec2(ui.available_width(), 0.0))).on_hover_text(reading.text()).clicked()
    });
    row.inner
}

/// Shows the card in a corner of `area`, and returns whether it stays open. `base_map` is the name of the part's image.
pub fn pixel_card(
    context: &egui::Context,
    area: Rect,
    session: &mut Session,
    pixel: Option<&PixelValues>,
    base_map: Option<&str>,
) -> bool {
    let (mut is_open, mut chosen) = (true, None);
    corner_card(context, "pixel", area, Align2::LEFT_TOP, |ui| {
        ui.set_width(WIDTH);
        ui.spacing_mut().item_spacing.y = 1.0;
        let title = |ui: &mut Ui| drop(ui.label(theme::heading(tr("At this pixel"))));
        is_open = !egui::Sides::new().show(ui, title, |ui| icon_button(ui, icon::X, theme::DIM, tr("Close"))).1;
        let Some(pixel) = pixel else { return drop(ui.weak(tr("Reading its values…"))) };
        let height = (area.height() - 90.0).max(60.0);
        let list = egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height);
        chosen = list.show(ui, |ui| list_steps(ui, pixel, session, base_map)).inner;
    });
    if let Some(node) = chosen {
        session.commands.push(Command::Reveal(session.scope().clone(), Some(session.graph()[node].id.clone())));
    }
    is_open
}

/// Returns the node that was clicked.
fn list_steps(ui: &mut Ui, pixel: &PixelValues, session: &Session, base_map: Option<&str>) -> Option<NodeIndex> {
    let (steps, mut chosen) = (steps(pixel, session), None);
    let name = |node| session.node_name(session.scope(), node);
    let (first, last) = (steps.first()?, steps.last()?);
    // A step whose loss a later one makes good explains nothing.
    let is_darkened = last.result.brightness() < DARKER * first.result.brightness();
    let darkest = steps.iter().min_by(|a, b| a.kept_share().total_cmp(&b.kept_share())).filter(|_| is_darkened);
    if first.result.brightness() < DARK {
        let source = base_map.filter(|_| reached_by_base_color(session).contains(&first.node));
        let source = source.map_or(name(first.node), str::to_owned);
        ui.colored_label(theme::WARNING, message(&format!("It is dark from the start, in “{source}”.")));
    }
    match darkest {
        Some(step) => ui.colored_label(theme::WARNING, message(&format!("“{}” darkens it most.", name(step.node)))),
        None => ui.label(tr("The shading does not darken it.")),
    };
    if let Some(sliders) = darkest.map(|step| sliders_of(session, step)).filter(|sliders| !sliders.is_empty()) {
        ui.label(message(&format!("Sliders that act there: {sliders}")));
    }
    section(ui, "Its steps");
    for step in &steps {
        let change = (100.0 * (step.kept_share() - 1.0)).round().min(999.0);
        let color = if darkest.is_some_and(|darkest| darkest.node == step.node) { theme::WARNING } else { theme::TEXT };
        let detail = if change == 0.0 { String::new() } else { format!("{change:+}%") };
        if line(
            ui,
            step.result,
            egui::RichText::new(name(step.node)).color(color),
            egui::RichText::new(detail).color(color),
        ) {
            chosen = Some(step.node);
        }
    }
    if let Some(step) = darkest {
        ui.add_space(8.0);
        ui.label(theme::heading(message(&format!("What “{}” is given", name(step.node)))));
        chosen = list_inputs(ui, pixel, session, step.node, step.input.as_ref().map(|(end, _)| end), 2).or(chosen);
    }
    ui.add_space(6.0);
    ui.label(
        theme::dim(tr("Click a line to see its node, with the value of each wire. Double-click a group to go inside."))
            .size(12.0),
    );
    chosen
}

/// A node's inputs, and below each the numbers that feed it, but for `main`. Returns the node that was clicked.
fn list_inputs(
    ui: &mut Ui,
    pixel: &PixelValues,
    session: &Session,
    node: NodeIndex,
    main: Option<&End>,
    depth: u32,
) -> Option<NodeIndex> {
    let mut chosen = None;
    for (title, source, reading) in inputs_of(pixel, session, node) {
        let is_number = reading.ty.width() == 1;
        if main.is_none() && !is_number && depth < 2 {
            continue;
        }
        let name = format!("{title} {} {}", icon::ARROW_LEFT, session.node_name(session.scope(), source.node));
        if line(ui, reading, name.into(), theme::dim(if is_number { reading.text() } else { String::new() })) {
            chosen = Some(source.node);
        }
        if depth > 1 && Some(&source) != main {
            chosen =
                ui.indent(&title, |ui| list_inputs(ui, pixel, session, source.node, None, depth - 1)).inner.or(chosen);
        }
    }
    chosen
}

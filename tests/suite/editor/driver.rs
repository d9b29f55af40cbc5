//! Hands for the editor.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use celgraph::internals::document::{Document, End, Look, Node, NodeIndex, presets};
use celgraph::internals::editor::Editor;
use celgraph::internals::editor::canvas::NodeBox;
use celgraph::internals::library::Type;
use eframe::egui::{self, Event, Key, Modifiers, PointerButton, Pos2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use image::RgbaImage;
use serde_json::{Value, json};

use crate::support::{Sandbox, TWO_TONE};

pub const CONTROL: Modifiers = Modifiers::COMMAND;

pub struct Driver {
    pub harness: Harness<'static, Editor>,
    pub sandbox: Sandbox,
    /// What was last copied.
    pub clipboard: String,
    time: f64,
}

/// The two-tone ball, laid out with room around it.
pub fn two_tone() -> Value {
    let mut look: Value = serde_json::from_str(TWO_TONE).unwrap();
    look["model"] = "sphere".into();
    look["graphs"]["body"]["layout"] = json!({ "lambert": [0, 0], "edge": [280, 0], "out": [640, 0] });
    look
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

impl Driver {
    pub fn new(look: &Value) -> Self {
        Self::in_sandbox(Sandbox::new(), look)
    }

    pub fn in_sandbox(sandbox: Sandbox, look: &Value) -> Self {
        let path = sandbox.write("look.celgraph", look.to_string());
        Self::open(
            Document::new(Look::load(&path).unwrap(), Some(path)),
            sandbox.path("home"),
            sandbox,
            [1600.0, 800.0],
            1.0,
        )
    }

    /// As a new user sees it: the Tune screen with the first bundled look, in a small laptop's window.
    pub fn first_run(sandbox: Sandbox, language: &str) -> Self {
        sandbox.write("home/settings.json", json!({ "language": language }).to_string());
        let document = Document::new(Look::open(presets::DEFAULT.as_ref()).unwrap(), None);
        Self::open(document, sandbox.path("home"), sandbox, [1366.0, 768.0], 1.0)
    }

    /// On the Nodes screen and in English, unless `home` has settings.
    pub fn open(document: Document, home: PathBuf, sandbox: Sandbox, size: [f32; 2], pixels_per_point: f32) -> Self {
        if !home.join("settings.json").exists() {
            std::fs::create_dir_all(&home).unwrap();
            std::fs::write(home.join("settings.json"), r#"{ "screen": "nodes", "language": "en" }"#).unwrap();
        }
        let builder = Harness::builder()
            .with_size(size)
            .with_pixels_per_point(pixels_per_point)
            .with_step_dt(1.0 / 60.0)
            .with_max_steps(1000)
            .wgpu();
        let mut harness = builder.build_eframe(|creation| {
            let mut editor = Editor::new(creation, document, "untitled", Some(home)).unwrap();
            // Artists have graphics cards, so that is the way that most tests take.
            editor.preview.share_window_device(true);
            editor
        });
        harness.state_mut().files.dialog.without_native = true;
        let mut driver = Self { harness, sandbox, clipboard: String::new(), time: 100.0 };
        driver.settle();
        driver
    }

    /// Lets the preview have a device of its own, as it does on a software driver.
    pub fn with_own_device(mut self) -> Self {
        self.harness.state_mut().preview.share_window_device(false);
        self.settle();
        self
    }

    pub fn editor(&self) -> &Editor {
        self.harness.state()
    }

    pub fn look(&self) -> Value {
        json!(self.editor().session.look())
    }

    /// One frame with these events.
    pub fn send(&mut self, events: impl IntoIterator<Item = Event>) {
        self.time += 1.0 / 60.0;
        self.harness.input_mut().time = Some(self.time);
        self.harness.input_mut().events.extend(events);
        self.harness.step();
        for command in &self.harness.output().platform_output.commands {
            if let egui::OutputCommand::CopyText(text) = command {
                text.clone_into(&mut self.clipboard);
            }
        }
    }

    pub fn steps(&mut self, count: usize) {
        (0..count).for_each(|_| self.send([]));
    }

    #[track_caller]
    pub fn wait_for(&mut self, what: &str, done: impl Fn(&mut Self) -> bool) {
        let start = Instant::now();
        loop {
            self.steps(2);
            if done(self) {
                return;
            }
            assert!(start.elapsed() < Duration::from_secs(120), "gave up waiting for {what}");
            std::thread::sleep(Duration::from_millis(20));
        }
    }

    pub fn settle(&mut self) {
        self.wait_for("the editor to settle", |driver| driver.editor().is_settled());
        // Panels drawn before the last piece of work ended show it a frame later.
        self.steps(2);
    }

    pub fn hold(&mut self, modifiers: Modifiers) {
        self.send([Event::ModifiersChanged(modifiers)]);
    }

    pub fn key(&mut self, modifiers: Modifiers, key: Key) {
        let event = |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
        self.send([Event::ModifiersChanged(modifiers), event(true)]);
        self.send([event(false), Event::ModifiersChanged(Modifiers::NONE)]);
        self.steps(2);
    }

    pub fn tap(&mut self, key: Key) {
        self.key(Modifiers::NONE, key);
    }

    /// Types, then presses Enter.
    pub fn enter(&mut self, text: &str) {
        self.send([Event::Text(text.to_owned())]);
        self.tap(Key::Enter);
    }

    pub fn move_to(&mut self, pos: Pos2) {
        self.send([Event::PointerMoved(pos)]);
        self.steps(1);
    }

    pub fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        let modifiers = self.harness.ctx.input(|input| input.modifiers);
        self.send([Event::PointerButton { pos, button, pressed, modifiers }]);
    }

    pub fn click_with(&mut self, pos: Pos2, button: PointerButton, times: usize) {
        // Long enough after the last click not to be a double one.
        self.time += 1.0;
        self.move_to(pos);
        (0..2 * times).for_each(|count| self.button(pos, button, count % 2 == 0));
        self.steps(3);
    }

    pub fn click(&mut self, pos: Pos2) {
        self.click_with(pos, PointerButton::Primary, 1);
    }

    /// Presses and moves, and does not let go.
    pub fn pull(&mut self, from: Pos2, to: Pos2, button: PointerButton) {
        self.move_to(from);
        self.button(from, button, true);
        (1..=3).for_each(|step| self.send([Event::PointerMoved(from.lerp(to, step as f32 / 3.0))]));
    }

    pub fn drag_with(&mut self, from: Pos2, to: Pos2, button: PointerButton) {
        self.pull(from, to, button);
        self.button(to, button, false);
        self.steps(3);
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.drag_with(from, to, PointerButton::Primary);
    }

    pub fn has(&self, label: &str) -> bool {
        self.harness.query_all_by_label_contains(label).next().is_some()
    }

    /// The last widget with exactly this label, or else with it as a part.
    #[track_caller]
    pub fn widget(&self, label: &str) -> egui::Rect {
        let found = self
            .harness
            .query_all_by_label(label)
            .last()
            .or_else(|| self.harness.query_all_by_label_contains(label).next());
        found.unwrap_or_else(|| panic!("nothing is labelled `{label}`")).rect()
    }

    /// The topmost widget whose label has this word in it.
    #[track_caller]
    pub fn first_widget(&self, word: &str) -> egui::Rect {
        let has_word = |node: &egui_kittest::Node| {
            node.accesskit_node().label().is_some_and(|label| label.split(' ').any(|own| own == word))
        };
        let all = self.harness.query_all_by_label_contains(word).filter(has_word).map(|node| node.rect());
        all.min_by(|a, b| a.top().total_cmp(&b.top())).unwrap_or_else(|| panic!("nothing is labelled `{word}`"))
    }

    #[track_caller]
    pub fn press(&mut self, label: &str) {
        self.click(self.widget(label).center());
    }

    /// Answers the file dialog with a name in the sandbox.
    pub fn choose_path(&mut self, name: &str) {
        self.type_path(name);
        self.settle();
    }

    /// The same, without waiting for the work that follows.
    pub fn type_path(&mut self, name: &str) {
        assert!(self.editor().files.dialog.is_open());
        self.key(CONTROL, Key::A);
        self.enter(&self.sandbox.path(name).to_string_lossy());
    }

    pub fn drop_file(&mut self, name: &str) {
        self.let_go_of_file(name);
        self.settle();
    }

    /// The same without waiting, since the editor never settles while a motion plays.
    pub fn let_go_of_file(&mut self, name: &str) {
        self.harness.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(self.sandbox.path(name))));
    }

    #[track_caller]
    pub fn index(&self, id: &str) -> NodeIndex {
        self.editor().session.graph().find(id).unwrap_or_else(|| panic!("there is no node `{id}`"))
    }

    #[track_caller]
    pub fn node(&self, id: &str) -> &Node {
        &self.editor().session.graph()[self.index(id)]
    }

    pub fn ids(&self) -> Vec<String> {
        let mut ids: Vec<String> = self.editor().session.graph().nodes().map(|(_, node)| node.id.to_string()).collect();
        ids.sort();
        ids
    }

    pub fn selected(&self) -> Vec<String> {
        self.ids().into_iter().filter(|id| self.editor().session.selection.nodes.contains(&self.index(id))).collect()
    }

    /// What is wired into `node.socket`, as `node.socket`.
    pub fn source(&self, input: &str) -> Option<String> {
        let (graph, (id, socket)) = (self.editor().session.graph(), input.split_once('.').unwrap());
        graph.source_of(&End::new(self.index(id), socket)).map(|end| format!("{}.{}", graph[end.node].id, end.socket))
    }

    pub fn placed(&self, id: &str) -> &NodeBox {
        self.editor().canvas.layout.node(self.index(id)).unwrap()
    }

    /// A point of the graph in the window.
    pub fn at(&self, point: impl Into<Pos2>) -> Pos2 {
        self.editor().canvas.to_screen * point.into()
    }

    pub fn header(&self, id: &str) -> Pos2 {
        self.at(self.placed(id).rect.min + vec2(60.0, 12.0))
    }

    pub fn row(&self, socket: &str, is_output: bool) -> (&NodeBox, usize) {
        let (id, socket) = socket.split_once('.').unwrap();
        (self.placed(id), self.placed(id).row_of(socket, is_output).unwrap())
    }

    pub fn output(&self, socket: &str) -> Pos2 {
        let (node, row) = self.row(socket, true);
        self.at(node.socket_position(row))
    }

    pub fn input(&self, socket: &str) -> Pos2 {
        let (node, row) = self.row(socket, false);
        self.at(node.socket_position(row))
    }

    /// The value of an unwired input, at its right end where every kind of value has something.
    pub fn value(&self, socket: &str) -> Pos2 {
        let (node, row) = self.row(socket, false);
        self.at(node.value_rect(row, Type::Float, 0).right_center() - vec2(10.0, 0.0))
    }

    pub fn wire(&mut self, output: &str, input: &str) {
        self.drag(self.output(output), self.input(input));
    }

    pub fn add(&mut self, query: &str, at: [f32; 2]) {
        self.move_to(self.at(at));
        self.tap(Key::Space);
        self.enter(query);
    }

    /// Over the colour that a window is cleared to, which the harness leaves out.
    pub fn screenshot(&mut self) -> RgbaImage {
        let clear = eframe::App::clear_color(self.editor(), &self.harness.ctx.global_style().visuals);
        let mut picture = self.harness.render().unwrap();
        for pixel in picture.pixels_mut().filter(|pixel| pixel[3] < 255) {
            let uncovered = f32::from(255 - pixel[3]);
            pixel.0 = std::array::from_fn(|channel| {
                pixel[channel].saturating_add((clear[channel] * uncovered).round() as u8)
            });
        }
        picture
    }

    pub fn crop(&mut self, rect: egui::Rect) -> RgbaImage {
        image::imageops::crop_imm(
            &self.screenshot(),
            rect.left() as u32,
            rect.top() as u32,
            rect.width() as u32,
            rect.height() as u32,
        )
        .to_image()
    }

    /// The preview without its gizmo and captions.
    pub fn preview(&mut self) -> RgbaImage {
        self.crop(self.editor().preview.viewport.rect.shrink2(vec2(2.0, 100.0)))
    }

    /// Where a point of the bundled character's head is seen, given in head radii from its centre.
    pub fn on_head(&self, offset: [f32; 3]) -> Pos2 {
        let preview = &self.editor().preview;
        let (head, rect) = (preview.character().unwrap().head, preview.viewport.rect);
        let place = preview.viewport.view.camera.place_of(head.center + head.radius * glam::Vec3::from(offset));
        rect.center() + vec2(place.x, -place.y) * rect.height() / 2.0
    }

    /// Closes the window and opens another with the same user folder.
    pub fn restart(self, document: Document) -> Self {
        let Self { harness, sandbox, .. } = self;
        drop(harness);
        Self::open(document, sandbox.path("home"), sandbox, [1600.0, 800.0], 1.0)
    }

    /// Runs a command by its name, through the palette.
    pub fn command(&mut self, name: &str) {
        self.key(CONTROL, Key::K);
        self.enter(name);
        self.settle();
    }

    /// A point of the preview, in ball radii from its middle with y up.
    pub fn on_ball(&self, x: f32, y: f32) -> Pos2 {
        let rect = self.editor().preview.viewport.rect;
        rect.center() + vec2(x, -y) * rect.size().min_elem() / 2.0 / 1.08
    }

    pub fn color_at(&mut self, pos: Pos2) -> [u8; 3] {
        let [r, g, b, _] = self.screenshot()[(pos.x as u32, pos.y as u32)].0;
        [r, g, b]
    }
}

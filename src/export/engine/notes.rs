//! Where an engine's picture will differ from celgraph's, told to the artist and kept in the export's README.

use super::scene::Scene;
use crate::compile::plan::Draw;
use crate::compile::{Need, comment};
use crate::document::{Grade, ToneCurve};
use crate::library::PassKind;

pub struct Notes<'a> {
    scene: &'a Scene<'a>,
    lines: Vec<String>,
}

impl<'a> Notes<'a> {
    pub fn new(scene: &'a Scene<'a>) -> Self {
        Self { scene, lines: Vec::new() }
    }

    pub fn lines(&self) -> &[String] {
        &self.lines
    }

    pub fn add(&mut self, line: &str) {
        let line = comment(line);
        if !self.lines.contains(&line) {
            self.lines.push(line);
        }
    }

    /// Says `text` of the nodes that have this need, if any has.
    pub fn about_need(&mut self, need: Need, text: &str) {
        let users = self.scene.shaders.iter().flat_map(|shader| shader.needs.users(need));
        let places = users.map(|(scope, node)| format!("`{node}` in the {scope}")).collect();
        self.about(places, text);
    }

    pub fn about_draw(&mut self, draw: &Draw, text: &str) {
        let scope = &self.scene.shaders[self.scene.part_of(draw).shader].scope;
        self.about(vec![format!("`{}` in the {scope}", draw.node)], text);
    }

    fn about(&mut self, mut places: Vec<String>, text: &str) {
        places.sort();
        places.dedup();
        if !places.is_empty() {
            self.add(&format!("{}: {text}", places.join(", ")));
        }
    }

    /// For an engine whose stencil cannot tell parts apart.
    pub fn about_sheets(&mut self) {
        let mut places = Vec::new();
        for shader in self.scene.shaders.iter().filter(|_| self.scene.marks_sheets) {
            let outlines = shader.passes.iter().filter(|pass| pass.kind == PassKind::Outline && !pass.fills_sheets);
            places.extend(outlines.map(|pass| format!("`{}` in the {}", pass.node, shader.scope)));
        }
        self.about(
            places,
            "a one-sided sheet that is seen from behind shows the outline's colour, as with Fills Sheets on.",
        );
    }

    /// `curve` is the engine's name for what stands in for the look's tone curve, unless it has that very curve.
    /// `lacks_grade` tells whether the look's grade has a setting that the engine's lacks.
    pub fn about_finish(&mut self, curve: Option<&str>, lacks_grade: impl Fn(&Grade, &Grade) -> bool, lacking: &str) {
        let picture = &self.scene.look.picture;
        if let Some(stand_in) = curve.filter(|_| picture.tone_map) {
            let own = match picture.tone_curve {
                ToneCurve::Soft => "Soft",
                ToneCurve::GranTurismo => "Gran Turismo",
                ToneCurve::Aces => "ACES",
                ToneCurve::PbrNeutral => "PBR Neutral",
            };
            self.add(&format!("The tone curve {own}: {stand_in} stands in for it."));
        }
        if picture.bloom > 0.0 {
            self.add("Bloom: the engine's own has the look's threshold and about its strength, and another shape.");
        }
        let (grade, plain) = (&picture.grade, Grade::default());
        let has_wheels = [grade.lift, grade.gamma, grade.gain] != [plain.lift, plain.gamma, plain.gain];
        if has_wheels || grade.lut.is_some() || lacks_grade(grade, &plain) {
            self.add(&format!("The grade: {lacking} are left out."));
        }
        if self.scene.look.stage != Default::default() {
            self.add("The stage: the ground and the backdrop are left out, since your scene has its own.");
        }
    }

    /// `steps` is the engine's own part of the text.
    pub fn readme(&self, steps: &str) -> String {
        let model = &self.scene.character.model;
        let mut text =
            format!("{} on {}, exported by celgraph\n\n{steps}", comment(self.scene.title), comment(&model.name));
        if !self.lines.is_empty() {
            text.push_str("\nWhat differs from celgraph's picture\n\n");
            text.extend(self.lines.iter().map(|line| format!("- {line}\n")));
        }
        text + &format!("\nThe model's licence\n\n{}\n", model.licence_terms())
    }
}

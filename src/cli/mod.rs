//! The command line: one file a command. Exit 0 for success, 1 for a fault in the input, 2 for a wrong call.

#[cfg(feature = "render")]
mod bake;
mod check;
#[cfg(feature = "render")]
mod eval;
mod export;
#[cfg(feature = "render")]
mod inspect;
mod nodes;
mod presets;
#[cfg(feature = "render")]
mod render;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::compile::Problem;

/// A fault in the input, as the sentences to print.
type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// A node editor and WGSL compiler for toon materials. Without a command, opens the editor.
#[derive(Parser)]
#[command(name = "celgraph", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// A look file or a preset's name
    look: Option<PathBuf>,
    /// A model file, `sphere` or `quad`
    #[arg(long)]
    model: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    /// Report every fault in some looks
    Check(check::Arguments),
    /// Write a look out as shaders, a portable preset or a web page
    Export(export::Arguments),
    /// Draw a look to a PNG
    #[cfg(feature = "render")]
    Render(Box<render::Arguments>),
    /// Compute a node on the GPU: a JSON object of inputs a line in, its outputs out
    #[cfg(feature = "render")]
    Eval(eval::Arguments),
    /// List the node library
    Nodes(nodes::Arguments),
    /// List the looks that open by name
    Presets(presets::Arguments),
    /// Report a model's parts, roles, maps and missing textures
    #[cfg(feature = "render")]
    Inspect(inspect::Arguments),
    /// Make a map that a model lacks
    #[cfg(feature = "render")]
    #[command(subcommand)]
    Bake(bake::Arguments),
}

/// Runs the program with the process's own arguments.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.command {
        Some(Command::Check(arguments)) => check::run(&arguments),
        Some(Command::Export(arguments)) => export::run(&arguments),
        Some(Command::Nodes(arguments)) => nodes::run(&arguments),
        Some(Command::Presets(arguments)) => presets::run(&arguments),
        #[cfg(feature = "render")]
        Some(Command::Render(arguments)) => render::run(&arguments),
        #[cfg(feature = "render")]
        Some(Command::Eval(arguments)) => eval::run(&arguments),
        #[cfg(feature = "render")]
        Some(Command::Inspect(arguments)) => inspect::run(&arguments),
        #[cfg(feature = "render")]
        Some(Command::Bake(arguments)) => bake::run(&arguments),
        #[cfg(feature = "editor")]
        None => crate::editor::run(arguments.look.as_deref(), arguments.model.as_deref()).map_err(Into::into),
        #[cfg(not(feature = "editor"))]
        None => Err("This build has no editor. Build with the `editor` feature, or see `celgraph --help`.".into()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Prints a line. A reader that has gone, as after `| head`, is no fault of ours.
fn say(text: impl std::fmt::Display) {
    _ = writeln!(std::io::stdout(), "{text}");
}

fn say_json(json: &serde_json::Value) {
    say(crate::util::json::pretty(json).trim_end());
}

/// Prints the problems, and fails if one is an error.
fn report(look: &Path, problems: &[Problem]) -> Outcome {
    for problem in problems {
        let (text, file) = (problem.to_string(), format!("{}:", look.display()));
        // A syntax slip names the file itself, with its line and column.
        let located = if text.starts_with(&file) { text } else { format!("{file} {text}") };
        eprintln!("{}: {located}", problem.severity());
    }
    match problems.iter().filter(|problem| problem.is_error()).count() {
        0 => Ok(()),
        1 => Err(format!("{} has an error.", look.display()).into()),
        count => Err(format!("{} has {count} errors.", look.display()).into()),
    }
}

fn assignment(text: &str) -> Result<(String, String), String> {
    text.split_once('=')
        .map(|(name, value)| (name.to_owned(), value.to_owned()))
        .ok_or_else(|| "write it as NAME=VALUE".to_owned())
}

/// Opens a look with the command line's changes to it.
fn open(look: &Path, model: Option<&Path>, set: &[(String, String)]) -> Outcome<crate::document::Look> {
    let mut opened = crate::document::Look::open(look)?;
    for (name, value) in set {
        opened.set_parameter_from_text(name, value).map_err(|message| format!("{}: {message}", look.display()))?;
    }
    if let Some(model) = model {
        let is_shape = matches!(model.to_str(), Some("sphere" | "quad"));
        opened.model = Some(
            if is_shape { model.to_owned() } else { crate::util::files::tidy(model) }.to_string_lossy().into_owned(),
        );
    }
    Ok(opened)
}

/// Loads the look's model, and warns of what it lacks.
#[cfg(feature = "render")]
fn dress(
    look: &crate::document::Look,
    images: &crate::document::textures::ImageCache,
) -> Outcome<crate::character::Character> {
    let character = crate::character::Character::load(look, images)?;
    character.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
    let parts = || character.model.parts.iter().map(|part| &*part.name);
    let unknown: Vec<&str> =
        look.parts.keys().map(String::as_str).filter(|name| !parts().any(|part| part == *name)).collect();
    if let Some(first) = unknown.first() {
        let (model, suggestion) = (&character.model.name, crate::util::names::suggest(first, parts()));
        eprintln!(
            "warning: {model} has no part `{}`, so the look's settings for that do nothing. {suggestion}",
            unknown.join("`, `")
        );
    }
    Ok(character)
}

//! The command line: one file a command. Exit 0 for success, 1 for a fault in the input, 2 for a wrong call.

#[cfg(feature = "render")]
mod bake;
mod check;
#[cfg(feature = "render")]
mod doctor;
#[cfg(feature = "render")]
mod eval;
mod export;
#[cfg(feature = "render")]
mod inspect;
mod nodes;
mod opening;
#[cfg(feature = "render")]
mod pose;
mod presets;
#[cfg(feature = "render")]
mod render;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::compile::Problem;

/// A fault in the input, as the sentences to print.
type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// A node editor and WGSL compiler for toon materials. Without a command, opens the editor.
#[derive(Parser)]
#[command(name = "celgraph", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// A look file, a model file, a preset's name, or `auto` for the preset that suits the model
    look: Option<PathBuf>,
    /// A model file, prefab, folder or archive, `sphere` or `quad`
    #[arg(long)]
    model: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    /// Report every fault in some looks
    Check(check::Arguments),
    /// Write a look out for an engine, or as shaders, a portable preset or a web page
    Export(export::Arguments),
    /// Draw a look to a PNG or a film
    #[cfg(feature = "render")]
    Render(Box<render::Arguments>),
    /// Compute a node on the GPU: a JSON object of inputs a line in, its outputs out
    #[cfg(feature = "render")]
    Eval(eval::Arguments),
    /// List the node library
    Nodes(nodes::Arguments),
    /// List the looks that open by name
    Presets(presets::Arguments),
    /// Report what was decided about a model's parts and maps, why, and what is missing
    #[cfg(feature = "render")]
    Inspect(inspect::Arguments),
    /// Print where a model's bones are, and its morphs' weights, at a time in a motion
    #[cfg(feature = "render")]
    Pose(pose::Arguments),
    /// Make the maps that a model lacks
    #[cfg(feature = "render")]
    #[command(subcommand)]
    Bake(bake::Arguments),
    /// Print the graphics adapter, its driver and its limits, for a bug report
    #[cfg(feature = "render")]
    Doctor,
    /// Print a script that lets a shell complete celgraph's commands
    Completions { shell: clap_complete::Shell },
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
        Some(Command::Pose(arguments)) => pose::run(&arguments),
        #[cfg(feature = "render")]
        Some(Command::Bake(arguments)) => bake::run(&arguments),
        #[cfg(feature = "render")]
        Some(Command::Doctor) => doctor::run(),
        Some(Command::Completions { shell }) => print_completions(shell),
        #[cfg(feature = "editor")]
        None => edit(arguments.look.as_deref(), arguments.model.as_deref()),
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

#[cfg(feature = "editor")]
fn edit(look: Option<&Path>, model: Option<&Path>) -> Outcome {
    use crate::document::{Document, presets};
    use crate::editor::{self, Launch};
    // A file manager passes a model in the look's place.
    let (look, file) = match look {
        Some(path) if model.is_none() && path.is_file() && editor::is_model_file(path) => (None, Some(path.to_owned())),
        look => (look, None),
    };
    let argument = look.unwrap_or(presets::DEFAULT.as_ref());
    let opened = opening::Opened::new(argument, model, &[])?;
    let path = if argument.is_file() { Some(crate::util::files::tidy(argument)) } else { None };
    let document = Document::new(opened.look, path);
    Ok(editor::run(Launch { document, name: opened.name, shows_setup: model.is_some(), file })?)
}

fn print_completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "celgraph", &mut script);
    say(String::from_utf8(script)?.trim_end());
    Ok(())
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

fn number(text: &str) -> Result<f32, String> {
    text.trim()
        .parse()
        .ok()
        .filter(|number: &f32| number.is_finite())
        .ok_or_else(|| format!("`{text}` is not a number"))
}

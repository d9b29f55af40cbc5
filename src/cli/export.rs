//! `celgraph export`

use std::path::PathBuf;
use std::time::Duration;

use super::opening::Opened;
use super::{Outcome, assignment, report, say};
use crate::document::{Catalog, Look};
use crate::export::{Export, ExportError, Target};
use crate::library::Library;
use crate::util::files;

#[derive(clap::Args)]
pub struct Arguments {
    /// A look file, a preset's name, or `auto` for the preset that suits the model
    look: PathBuf,
    /// The folder to write into
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    #[arg(long, value_enum, default_value_t)]
    target: Target,
    /// The model whose maps and draws are exported [default: the look's own, or the bundled character]
    #[arg(long)]
    model: Option<PathBuf>,
    /// Change a parameter
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
    /// Make parameters constants too
    #[arg(long)]
    bake_parameters: bool,
    /// Export again whenever the look, its images or its own nodes are saved
    #[arg(long)]
    watch: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    if !arguments.watch {
        return export(arguments);
    }
    let mut seen = Vec::new();
    loop {
        let mut look = Look::open(&arguments.look).unwrap_or_default();
        let mut paths = vec![arguments.look.clone()];
        let base = look.clone();
        look.visit_paths(|path| paths.push(base.locate(path)));
        let mut stamps = Library::stamp(&Catalog::folders(&look));
        stamps.extend(paths.into_iter().map(|path| (path.clone(), files::modified(&path))));
        if std::mem::replace(&mut seen, stamps) != seen {
            // A fault leaves the last export in place, and the next save may mend it.
            _ = export(arguments).map_err(|error| eprintln!("error: {error}"));
        }
        std::thread::sleep(Duration::from_millis(250));
    }
}

fn export(arguments: &Arguments) -> Outcome {
    let Opened { look, name, .. } = Opened::new(&arguments.look, arguments.model.as_deref(), &arguments.set)?;
    let export = Export {
        look: &look,
        catalog: &Catalog::for_look(&look),
        name: &name,
        target: arguments.target,
        bake_parameters: arguments.bake_parameters,
        notify: &|notice| eprintln!("{notice}"),
    };
    match export.write(&arguments.output) {
        Ok(names) => names.iter().for_each(|name| say(arguments.output.join(name).display())),
        Err(ExportError::Faults(problems)) => report(&arguments.look, &problems)?,
        Err(error) => return Err(error.into()),
    }
    Ok(())
}

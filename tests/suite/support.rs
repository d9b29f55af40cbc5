//! Runs the binary as a user would, in a folder of its own.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use image::RgbaImage;
use serde_json::Value;

/// The example in the format's manual: a two-tone ball.
pub const TWO_TONE: &str = r#"{
  "celgraph": 1,
  "graphs": {
    "body": {
      "nodes": {
        "lambert": { "type": "half_lambert" },
        "edge": { "type": "smoothstep", "inputs": { "edge0": 0.48, "edge1": 0.52, "x": { "from": "lambert.value" } } },
        "out": { "type": "surface", "inputs": { "color": { "from": "edge.value" } } }
      }
    }
  }
}"#;

/// A temporary working folder, with a user folder of its own inside.
pub struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A file of the folder of other people's models. Without that folder, says that the test is skipped.
pub fn shared_model(path: &str) -> Option<String> {
    let folder = std::env::var_os("CELGRAPH_MODELS");
    if folder.is_none() {
        // Straight to the stream, since the harness hides what a passing test prints.
        let test = std::thread::current().name().unwrap_or_default().to_owned();
        _ = writeln!(std::io::stderr(), "skipped {test}: CELGRAPH_MODELS is not set");
    }
    Some(Path::new(&folder?).join(path).to_string_lossy().into_owned())
}

/// A look with one graph, `body`.
pub fn look_of(nodes: Value) -> Value {
    serde_json::json!({ "celgraph": 1, "graphs": { "body": { "nodes": nodes } } })
}

/// The sRGB byte for a linear value, from the standard's own formula.
pub fn srgb(linear: f32) -> f32 {
    let linear = linear.clamp(0.0, 1.0);
    255.0 * if linear <= 0.003_130_8 { 12.92 * linear } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 }
}

/// The linear value of an sRGB byte.
pub fn linear(byte: u8) -> f32 {
    let unit = f32::from(byte) / 255.0;
    if unit <= 0.04045 { unit / 12.92 } else { ((unit + 0.055) / 1.055).powf(2.4) }
}

/// A look that paints everything in one colour.
pub fn flat(color: Value) -> Value {
    look_of(serde_json::json!({ "out": { "type": "surface", "inputs": { "color": color } } }))
}

/// A look that paints everything with what a WGSL expression gives, which is a `vec3f`.
pub fn painted_by(expression: &str) -> Value {
    let mut look = flat(serde_json::json!({ "from": "it" }));
    let code = format!("fn it() -> vec3f {{ return {expression}; }}");
    look["graphs"]["body"]["nodes"]["it"] = serde_json::json!({ "type": "wgsl", "inputs": { "code": code } });
    look
}

/// The mean absolute difference of two pictures' colour channels, in bytes.
pub fn mean_difference(a: &RgbaImage, b: &RgbaImage) -> f32 {
    assert_eq!(a.dimensions(), b.dimensions());
    let sum: u64 = a
        .pixels()
        .zip(b.pixels())
        .flat_map(|(a, b)| (0..3).map(|channel| u64::from(a[channel].abs_diff(b[channel]))))
        .sum();
    sum as f32 / (3 * a.width() * a.height()) as f32
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, content).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_celgraph"));
        command.args(arguments).current_dir(self.0.path()).env("CELGRAPH_HOME", self.path("home"));
        // As a user starts it, without what ./test sets for the tests themselves.
        command.env_remove("NODEVICE_SELECT");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        Run::of(&mut self.command(arguments), "")
    }

    /// Runs `render LOOK` with these space-separated flags.
    pub fn render(&self, look: &str, flags: &str) -> RgbaImage {
        self.render_with(look, &flags.split_whitespace().collect::<Vec<_>>())
    }

    /// A raw picture is read for its values, so it has one sample a pixel unless the flags say otherwise.
    pub fn render_with(&self, look: &str, flags: &[&str]) -> RgbaImage {
        let is_for_values = flags.contains(&"--raw") && !flags.contains(&"--samples");
        let samples: &[&str] = if is_for_values { &["--samples", "1"] } else { &[] };
        self.run(&[&["render", look, "-o", "picture.png"], flags, samples].concat()).succeeds();
        image::open(self.path("picture.png")).unwrap().into_rgba8()
    }

    pub fn render_json(&self, look: &Value, flags: &str) -> RgbaImage {
        self.write("look.celgraph", look.to_string());
        self.render("look.celgraph", flags)
    }
}

impl Run {
    pub fn of(command: &mut Command, input: &str) -> Self {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input.as_bytes()));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert_eq!(self.code, Some(0), "{}{}", self.stdout, self.stderr);
        self
    }

    /// Exit 1, with each of `phrases` in the message.
    #[track_caller]
    pub fn fails_with(self, phrases: &[&str]) -> Self {
        assert_eq!(self.code, Some(1), "{}{}", self.stdout, self.stderr);
        for phrase in phrases {
            assert!(self.stderr.contains(phrase), "`{phrase}` is not in: {}", self.stderr);
        }
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {}{}", self.stdout, self.stderr))
    }
}

//! Reads one node file into a signature. The same text gives the sockets, the help and the code.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use super::code::{Declaration, Unit};
use super::syntax::{self, Fault, Field, Item, Token};
use super::{Fallback, Kind, PassKind, Signature, Socket, TextureRef, TextureSource, Translation, Type, Value};
use crate::util::names;

/// Every output node ends with these settings.
static DRAW_SETTINGS: LazyLock<Vec<Socket>> = LazyLock::new(|| {
    let origin = Origin { file: "draw_settings.wgsl", category: "", bundled: true };
    read(include_str!("draw_settings.wgsl"), &origin).expect("the draw settings are well formed").inputs
});

pub struct Origin<'a> {
    pub file: &'a str,
    pub category: &'a str,
    pub bundled: bool,
}

/// A doc comment: its paragraphs, and its `@name text` lines.
struct Docs<'a> {
    paragraphs: Vec<String>,
    tags: Vec<(&'a str, &'a str, usize)>,
}

/// The node is the file's last function; what stands before it are its helpers.
pub fn read(source: &str, origin: &Origin) -> Result<Signature, Fault> {
    let tokens = syntax::tokenize(source);
    let items = syntax::items(&tokens)?;
    let Some(main) = items.iter().rfind(|item| item.keyword == "fn") else {
        return Fault::at(1, "There is no function here. A node is a WGSL `fn`.");
    };
    let docs = Docs::read(&main.docs, &["keywords", "builtin", "zh", "zh-help", "ja", "ja-help"])?;
    let builtin = docs.tag("builtin").filter(|_| origin.bundled).map(|(name, _)| name);
    let mut inputs = sockets(&main.fields()?, builtin.is_some())?;
    let returned = main.return_type();
    let result = items.iter().find(|item| item.keyword == "struct" && Some(item.name) == returned.as_deref());
    let outputs = match (result, returned) {
        (Some(result), _) => sockets(&result.fields()?, false)?,
        (None, Some(ty)) => {
            sockets(&[Field { docs: Vec::new(), name: "value", ty, line: main.line }], builtin.is_some())?
        }
        (None, None) if builtin.is_some() => Vec::new(),
        (None, None) => return Fault::at(main.line, "The function returns nothing. Add `-> f32` or another type."),
    };
    let has = |sockets: &[Socket], ty| sockets.iter().any(|socket| socket.ty == ty);
    let generic = has(&inputs, Type::Generic);
    if has(&outputs, Type::Generic) && !generic {
        return Fault::at(main.line, "An output of type `T` takes its width from an input of type `T`. Add one.");
    }
    if builtin.is_none() && (outputs.is_empty() || has(&outputs, Type::Texture)) {
        return Fault::at(main.line, "A node returns at least one number, vector or colour, and no texture.");
    }
    let kind = match builtin {
        Some(name) => builtin_kind(name, main.line)?,
        None => {
            Kind::Function { unit: Arc::new(unit(&items, main, origin, generic)?), returns_struct: result.is_some() }
        }
    };
    if matches!(kind, Kind::Pass(_)) {
        inputs.extend(DRAW_SETTINGS.iter().cloned());
    }
    let keywords =
        docs.tags.iter().filter(|(name, ..)| *name == "keywords").flat_map(|(_, text, _)| list(text)).collect();
    let translations = translations(&docs);
    let mut paragraphs = docs.paragraphs.into_iter();
    Ok(Signature {
        id: main.name.to_owned(),
        title: paragraphs.next().unwrap_or_else(|| names::title_case(main.name)),
        category: origin.category.to_owned(),
        help: paragraphs.collect::<Vec<_>>().join("\n\n"),
        keywords,
        translations,
        inputs,
        outputs,
        kind,
    })
}

/// `@zh` lists the title and then the search words.
fn translations(docs: &Docs) -> BTreeMap<String, Translation> {
    let mut found = BTreeMap::new();
    for (language, help_tag) in [("zh", "zh-help"), ("ja", "ja-help")] {
        let mut words = docs.tag(language).map(|(text, _)| list(text)).unwrap_or_default().into_iter();
        if let Some(title) = words.next() {
            let help = docs.tag(help_tag).map_or("", |(text, _)| text).to_owned();
            found.insert(language.to_owned(), Translation { title, keywords: words.collect(), help });
        }
    }
    found
}

fn unit(items: &[Item], main: &Item, origin: &Origin, generic: bool) -> Result<Unit, Fault> {
    if let Some(global) = items.iter().find(|item| item.keyword == "var") {
        return Fault::at(global.line, "A node cannot declare a global variable. Make it an input or a `const`.");
    }
    let is_main = |item: &Item| std::ptr::eq(item, main);
    let locals: Vec<&Item> = items.iter().filter(|item| !is_main(item)).collect();
    let declarations =
        items.iter().map(|item| Declaration::read(item, is_main(item), &locals)).collect::<Result<_, _>>()?;
    Ok(Unit {
        name: format!("node_{}", main.name),
        file: origin.file.into(),
        vertex_twin: None,
        bundled: origin.bundled,
        generic,
        declarations,
    })
}

fn builtin_kind(name: &str, line: usize) -> Result<Kind, Fault> {
    Ok(match name {
        "surface" => Kind::Pass(PassKind::Surface),
        "outline" => Kind::Pass(PassKind::Outline),
        "overlay" => Kind::Pass(PassKind::Overlay),
        "group_input" => Kind::GroupInput,
        "group_output" => Kind::GroupOutput,
        "forward" => Kind::Forward,
        "parameter" => Kind::Parameter,
        "switch" => Kind::Switch,
        "inline" => Kind::Inline,
        _ => return Fault::at(line, format!("The compiler has no built-in node `{name}`.")),
    })
}

fn sockets(fields: &[Field], builtin: bool) -> Result<Vec<Socket>, Fault> {
    let mut sockets: Vec<Socket> = Vec::new();
    for field in fields {
        if sockets.iter().any(|socket| socket.id == field.name) {
            return Fault::at(field.line, format!("`{}` is declared twice. Rename one.", field.name));
        }
        sockets.push(socket(field, builtin)?);
    }
    Ok(sockets)
}

fn socket(field: &Field, builtin: bool) -> Result<Socket, Fault> {
    let Some(ty) = Type::from_wgsl(&field.ty).filter(|ty| builtin || !matches!(ty, Type::Text | Type::Any)) else {
        let known = "f32, vec2f, vec3f, vec4f, Color, bool, i32, Texture or T";
        return Fault::at(field.line, format!("`{}` has the type `{}`. A socket is {known}.", field.name, field.ty));
    };
    let tags = ["default", "range", "options", "usage", "title", "setting", "vertex", "inherit"];
    let docs = Docs::read(&field.docs, &tags[..if builtin { tags.len() } else { 6 }])?;
    let mut socket = Socket::new(field.name, ty);
    socket.help = docs.paragraphs.join("\n\n");
    socket.setting = docs.tag("setting").is_some();
    socket.vertex = docs.tag("vertex").is_some();
    socket.inherits = docs.tag("inherit").is_some();
    if let Some((title, _)) = docs.tag("title") {
        title.clone_into(&mut socket.title);
    }
    if let Some((text, line)) = docs.tag("options") {
        socket.options = list(text);
        if ty != Type::Int || socket.options.is_empty() {
            return Fault::at(line, "`@options` lists names, and belongs on an `i32`.");
        }
        socket.ty = Type::Enum;
        socket.fallback = Fallback::Value(Value::zero(Type::Enum, &socket.options));
    }
    if let Some((text, line)) = docs.tag("range") {
        match text.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>().as_deref() {
            Ok(&[low, high]) if low < high && (high - low).is_finite() => socket.range = Some([low, high]),
            _ => return Fault::at(line, "Write the range as two numbers, the lower first: `@range 0 1`."),
        }
    }
    if let Some((text, line)) = docs.tag("usage") {
        let usage = serde_json::from_value(text.into());
        socket.usage = usage.or_else(|_| Fault::at(line, "`@usage` is color, data, ramp or matcap."))?;
    }
    if let Some((text, line)) = docs.tag("default") {
        let value = match text.strip_prefix("map::") {
            Some(slot) => TextureRef::from(TextureSource::Slot(slot.to_owned())).into(),
            None if ty == Type::Texture && !text.starts_with('{') => TextureRef::bundled(text).into(),
            None => serde_json::from_str(text).unwrap_or_else(|_| Value::Text(text.to_owned())),
        };
        socket.set_default(value).map_err(|message| Fault { line, message })?;
    }
    Ok(socket)
}

fn list(text: &str) -> Vec<String> {
    text.split(',').map(str::trim).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

impl<'a> Docs<'a> {
    fn read(lines: &[Token<'a>], allowed: &[&str]) -> Result<Self, Fault> {
        let (mut prose, mut tags) = (Vec::new(), Vec::new());
        for token in lines {
            let text = token.text[3..].trim();
            let Some(tag) = text.strip_prefix('@') else {
                prose.push(text);
                continue;
            };
            let (name, text) = tag.split_once(char::is_whitespace).unwrap_or((tag, ""));
            if !allowed.contains(&name) {
                let suggestion = names::suggest(name, allowed.iter().copied());
                return Fault::at(token.line, format!("`@{name}` means nothing here. {suggestion}"));
            }
            tags.push((name, text.trim(), token.line));
        }
        let paragraphs = prose.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
        Ok(Self { paragraphs: paragraphs.map(|lines| lines.join(" ")).collect(), tags })
    }

    fn tag(&self, wanted: &str) -> Option<(&'a str, usize)> {
        self.tags.iter().find(|(name, ..)| *name == wanted).map(|(_, text, line)| (*text, *line))
    }
}

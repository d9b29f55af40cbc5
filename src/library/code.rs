//! WGSL with holes: the parts that differ between uses, or that name something to be linked in.
//!
//! Node files are WGSL plus `T` (the node's width), `Color`, `Texture` (a texture with its sampler),
//! `node::id(…)` (a call of another node), `map::slot` (one of the part's maps) and `pad<T>(…)`.

use super::syntax::{self, Fault, Item, Token, TokenKind};
use super::{Slot, Type};
use crate::util::names;

/// Built-ins that WGSL allows only in a fragment shader.
const FRAGMENT_ONLY: [&str; 7] =
    ["dpdx", "dpdy", "fwidth", "discard", "textureSample", "textureSampleBias", "textureSampleCompare"];

#[derive(Debug)]
pub enum Piece {
    Text(String),
    /// `T`.
    Width,
    /// `pad<T>`.
    Pad,
    /// The name that the unit itself gets.
    Own,
    /// A helper or struct of the same file.
    Local(String),
    /// A declaration of the prelude, and the member of it that the following text reads.
    Global {
        name: String,
        member: Option<String>,
    },
    Node {
        id: String,
        width: Option<Type>,
    },
    Map {
        slot: Slot,
        with_sampler: bool,
    },
}

#[derive(Debug, Default)]
pub struct Code {
    pub pieces: Vec<Piece>,
    pub fragment_only: bool,
}

/// What is linked as a whole: a node's file, or one declaration of the prelude.
#[derive(Debug)]
pub struct Unit {
    pub name: String,
    pub file: std::sync::Arc<str>,
    pub bundled: bool,
    pub generic: bool,
    /// The prelude's declaration that stands in for this one in the vertex stage.
    pub vertex_twin: Option<String>,
    pub declarations: Vec<Declaration>,
}

#[derive(Debug)]
pub struct Declaration {
    pub code: Code,
    /// The file's line for the first line of `code`; later lines follow one for one.
    pub line: usize,
}

/// The names in force while one declaration is read.
#[derive(Default)]
struct Scope<'a> {
    locals: &'a [&'a Item<'a>],
    variables: Vec<&'a str>,
    textures: Vec<&'a str>,
}

impl Declaration {
    /// `locals` are the file's other declarations; `own` says that `item` carries the unit's name.
    pub(super) fn read(item: &Item, own: bool, locals: &[&Item]) -> Result<Self, Fault> {
        let mut scope = Scope { locals, ..Scope::default() };
        let mut code = Code::default();
        if item.keyword != "fn" || item.tokens[0].text == "@" {
            code.read(item.tokens, &scope)?;
            return Ok(Self { code, line: item.line });
        }
        // The header is rebuilt on one line, without the socket documentation.
        code.text("fn ");
        code.pieces.push(if own { Piece::Own } else { Piece::Local(item.name.to_owned()) });
        code.text("(");
        for (index, field) in item.fields()?.iter().enumerate() {
            code.text(&format!("{}{}: ", if index > 0 { ", " } else { "" }, field.name));
            if field.ty == "Texture" {
                code.text(&format!("texture_2d<f32>, {}_sampler: sampler", field.name));
                scope.textures.push(field.name);
            } else {
                code.read(&syntax::tokenize(&field.ty), &scope)?;
            }
            scope.variables.push(field.name);
        }
        code.text(") ");
        if let Some(returned) = item.return_type() {
            code.read(&syntax::tokenize(&format!("-> {returned} ")), &scope)?;
        }
        code.read(item.body(), &scope)?;
        Ok(Self { code, line: item.body().first().map_or(item.line, |brace| brace.line) })
    }
}

impl Code {
    pub fn expression(text: &str) -> Result<Self, String> {
        let tokens = syntax::tokenize(text);
        if tokens.iter().any(|token| matches!(token.text, ";" | "{" | "}") || token.text.starts_with("//")) {
            return Err(format!("`{text}` is not a value or a single expression."));
        }
        let mut code = Self::default();
        code.read(&tokens, &Scope::default()).map_err(|fault| fault.message)?;
        Ok(code)
    }

    fn text(&mut self, text: &str) {
        match self.pieces.last_mut() {
            Some(Piece::Text(last)) => last.push_str(text),
            _ => self.pieces.push(Piece::Text(text.to_owned())),
        }
    }

    fn read(&mut self, tokens: &[Token], scope: &Scope) -> Result<(), Fault> {
        let mut calls = Vec::new();
        let mut previous = "";
        let mut rest = tokens;
        while let Some((token, after)) = rest.split_first() {
            rest = after;
            let word = token.text;
            let next = after.iter().find(|token| token.is_code()).map_or("", |token| token.text);
            // WGSL's own texture functions take the sampler apart; ours take the pair.
            let with_sampler = !calls.last().is_some_and(|callee: &&str| is_texture_builtin(callee));
            let is_local = |item: &&Item| item.name == word && (item.keyword != "fn" || next == "(");
            match word {
                "(" => calls.push(previous),
                ")" => drop(calls.pop()),
                _ => {}
            }
            match word {
                _ if token.kind != TokenKind::Word || previous == "." => self.text(word),
                "node" | "map" if next == "::" => {
                    let (piece, after) = qualified(token, rest, with_sampler)?;
                    self.pieces.push(piece);
                    rest = after;
                }
                "pad" if after.iter().take(3).map(|token| token.text).eq(["<", "T", ">"]) => {
                    self.pieces.push(Piece::Pad);
                    rest = &after[3..];
                }
                "T" => self.pieces.push(Piece::Width),
                "Color" => self.text("vec3f"),
                _ if scope.textures.contains(&word) && with_sampler => self.text(&format!("{word}, {word}_sampler")),
                _ if scope.locals.iter().any(is_local) => self.pieces.push(Piece::Local(word.to_owned())),
                _ if next != "(" && (scope.variables.contains(&word) || declares(tokens, word)) => self.text(word),
                _ if next == ":" => self.text(word),
                _ => {
                    let stem = word.trim_end_matches("Fine").trim_end_matches("Coarse");
                    self.fragment_only |= FRAGMENT_ONLY.contains(&stem);
                    if super::prelude::names().contains(word) {
                        let member = after.iter().filter(|token| token.is_code()).nth(1).filter(|_| next == ".");
                        let member = member.map(|token| token.text.to_owned());
                        self.pieces.push(Piece::Global { name: word.to_owned(), member })
                    } else {
                        self.text(word)
                    }
                }
            }
            if token.is_code() {
                previous = word;
            }
        }
        Ok(())
    }
}

fn is_texture_builtin(name: &str) -> bool {
    name.strip_prefix("texture").is_some_and(|rest| rest.starts_with(char::is_uppercase))
}

fn declares(tokens: &[Token], name: &str) -> bool {
    tokens.windows(3).any(|window| matches!(window[0].text, "let" | "var") && window[2].text == name)
}

/// Reads what follows `node` or `map`, and returns it with the tokens after it.
fn qualified<'a>(prefix: &Token, rest: &'a [Token<'a>], with_sampler: bool) -> Result<(Piece, &'a [Token<'a>]), Fault> {
    let text = |index: usize| rest.get(index).map_or("", |token| token.text);
    let id = text(1);
    if rest.get(1).is_none_or(|token| token.kind != TokenKind::Word) {
        return Fault::at(prefix.line, format!("Write a name right after `{}::`.", prefix.text));
    }
    if prefix.text == "map" {
        let Some(slot) = Slot::from_id(id) else {
            return Fault::at(
                prefix.line,
                format!("Parts have no `{id}` slot. {}", names::suggest(id, Slot::ALL.map(Slot::id))),
            );
        };
        return Ok((Piece::Map { slot, with_sampler }, &rest[2..]));
    }
    if text(2) != "<" {
        return Ok((Piece::Node { id: id.to_owned(), width: None }, &rest[2..]));
    }
    match Type::from_wgsl(text(3)).filter(|ty| ty.is_real() && text(4) == ">") {
        Some(width) => Ok((Piece::Node { id: id.to_owned(), width: Some(width) }, &rest[5..])),
        None => Fault::at(prefix.line, format!("Give `node::{id}` one of <f32>, <vec2f>, <vec3f>, <vec4f> or <T>.")),
    }
}

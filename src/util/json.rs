//! JSON that is read strictly and written so that a small change is a small diff.

use std::collections::HashSet;
use std::fmt::{self, Write};

use serde::de::{self, Deserialize, DeserializeOwned, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

/// A value takes up to 40 times the room in memory that it does in its file.
const MOST_VALUES: usize = 5_000_000;

#[derive(Debug, thiserror::Error)]
#[error("{file}:{line}:{column}: {message}. Mend the file at that place.")]
pub struct SyntaxError {
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub message: String,
}

/// Counts without parsing: a comma or a bracket comes before each value but the first.
pub fn check_size(text: &[u8]) -> Result<(), String> {
    let (mut in_string, mut escaped) = (false, false);
    let begins_a_value = |byte: &&u8| {
        in_string ^= **byte == b'"' && !escaped;
        escaped = **byte == b'\\' && !escaped;
        !in_string && matches!(byte, b',' | b'[' | b'{')
    };
    match text.len() > MOST_VALUES && text.iter().filter(begins_a_value).nth(MOST_VALUES).is_some() {
        true => Err(format!("it is over the limit of {MOST_VALUES} JSON values.")),
        false => Ok(()),
    }
}

/// Parses `text`, refusing a key given twice, of which serde would keep only the last.
pub fn parse<T: DeserializeOwned>(text: &str, file: &str) -> Result<T, SyntaxError> {
    serde_json::from_str::<UniqueKeys>(text).and_then(|_| serde_json::from_str(text)).map_err(|error| {
        let full = error.to_string();
        let message = full.rsplit_once(" at line ").map_or(&*full, |(message, _)| message).to_owned();
        SyntaxError { file: file.to_owned(), line: error.line(), column: error.column(), message }
    })
}

/// One key a line. Lists of numbers and references such as `{ "from": … }` stay on their line.
pub fn pretty(value: &Value) -> String {
    let mut text = String::new();
    write_value(&mut text, value, 0);
    text.push('\n');
    text
}

fn write_value(text: &mut String, value: &Value, depth: usize) {
    const REFERENCES: [&str; 5] = ["from", "parameter", "slot", "file", "bundled"];
    let (entries, brackets, inline): (Vec<(Option<&String>, &Value)>, _, _) = match value {
        Value::Object(map) => {
            let is_reference = REFERENCES.iter().any(|key| map.get(*key).is_some_and(Value::is_string));
            let flat = map.values().all(Value::is_string);
            (map.iter().map(|(key, item)| (Some(key), item)).collect(), ['{', '}'], is_reference && flat)
        }
        Value::Array(items) => {
            (items.iter().map(|item| (None, item)).collect(), ['[', ']'], !items.iter().any(Value::is_object))
        }
        Value::Number(number) => {
            let digits = number.to_string();
            return text.push_str(digits.strip_suffix(".0").unwrap_or(&digits));
        }
        scalar => return text.push_str(&scalar.to_string()),
    };
    let gap = |text: &mut String, depth: usize, spaced: bool| match inline {
        true => text.push_str(if spaced { " " } else { "" }),
        false => drop(write!(text, "\n{:1$}", "", depth * 2)),
    };
    text.push(brackets[0]);
    for (index, (key, item)) in entries.iter().enumerate() {
        text.push_str(if index > 0 { "," } else { "" });
        gap(text, depth + 1, index > 0 || value.is_object());
        if let Some(key) = key {
            _ = write!(text, "{}: ", Value::from(key.as_str()));
        }
        write_value(text, item, depth + 1);
    }
    if !entries.is_empty() {
        gap(text, depth, value.is_object());
    }
    text.push(brackets[1]);
}

/// Accepts any JSON in which no object repeats a key.
struct UniqueKeys;

impl<'de> Deserialize<'de> for UniqueKeys {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(UniqueKeys)
    }
}

macro_rules! accept {
    ($($method:ident: $kind:ty),*) => {
        $(fn $method<E>(self, _: $kind) -> Result<Self, E> { Ok(self) })*
    };
}

impl<'de> Visitor<'de> for UniqueKeys {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("JSON")
    }

    accept!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_unit<E>(self) -> Result<Self, E> {
        Ok(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        while items.next_element::<Self>()?.is_some() {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self, A::Error> {
        let mut seen = HashSet::new();
        while let Some(key) = map.next_key::<String>()? {
            if let Some(key) = seen.replace(key) {
                return Err(de::Error::custom(format!("`{key}` is given twice; rename or remove one")));
            }
            map.next_value::<Self>()?;
        }
        Ok(self)
    }
}

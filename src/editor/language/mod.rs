//! Chinese and Japanese for all that the window shows.
//!
//! The English text is its own key, as in gettext, and is translated only as it is drawn. Files, ids and the command
//! line therefore never depend on the language.

mod translations;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::sync::LazyLock;

use include_dir::{Dir, include_dir};
use serde::{Deserialize, Serialize};

pub use self::translations::Translations;
use crate::library::{Signature, Translation};
use crate::util::names;

static LOCALES: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/locales");
static CHINESE: LazyLock<Translations> = LazyLock::new(|| Language::Chinese.read());
static JAPANESE: LazyLock<Translations> = LazyLock::new(|| Language::Japanese.read());

const MOST_KEPT_MESSAGES: usize = 2000;

thread_local! {
    static CURRENT: Cell<Language> = const { Cell::new(Language::English) };
    /// Finding a message's template takes too long to do in each frame.
    static MESSAGES: RefCell<HashMap<String, String>> = RefCell::default();
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    #[serde(rename = "en")]
    English,
    #[serde(rename = "zh")]
    Chinese,
    #[serde(rename = "ja")]
    Japanese,
}

impl Language {
    pub const ALL: [Self; 3] = [Self::English, Self::Chinese, Self::Japanese];

    pub fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Chinese => "zh",
            Self::Japanese => "ja",
        }
    }

    pub fn own_name(self) -> &'static str {
        match self {
            Self::English => "English",
            Self::Chinese => "简体中文",
            Self::Japanese => "日本語",
        }
    }

    /// The first of these locales, such as `zh-CN` or `ja_JP.UTF-8`, that the editor speaks.
    pub fn among(locales: impl IntoIterator<Item = String>) -> Self {
        for locale in locales {
            let code = locale.split(['-', '_', '.']).next().unwrap_or_default();
            if let Some(language) = Self::ALL.into_iter().find(|language| language.code().eq_ignore_ascii_case(code)) {
                return language;
            }
        }
        Self::English
    }

    pub fn of_system() -> Self {
        static SYSTEM: LazyLock<Language> = LazyLock::new(|| Language::among(sys_locale::get_locales()));
        *SYSTEM
    }

    pub fn translations(self) -> Option<&'static Translations> {
        match self {
            Self::English => None,
            Self::Chinese => Some(&CHINESE),
            Self::Japanese => Some(&JAPANESE),
        }
    }

    fn read(self) -> Translations {
        let files = LOCALES.get_dir(self.code()).into_iter().flat_map(Dir::files);
        Translations::read(files.map(|file| file.contents()))
    }

    pub fn current() -> Self {
        CURRENT.get()
    }

    /// For all that this thread draws from now on.
    pub fn make_current(self) {
        if CURRENT.replace(self) != self {
            MESSAGES.with_borrow_mut(HashMap::clear);
        }
    }
}

/// A fixed text. One that has no translation stays as it is.
pub fn tr(text: &str) -> &str {
    Language::current().translations().and_then(|all| all.exact(text)).unwrap_or(text)
}

/// A text with names or numbers in it, or several sentences that were joined.
pub fn message(text: &str) -> String {
    quoted(&message_with_backticks(text))
}

/// The backticks that suit a terminal become quotation marks.
pub fn quoted(text: &str) -> String {
    if text.matches('`').count() % 2 == 1 {
        return text.to_owned();
    }
    let pieces = text.split('`').enumerate();
    pieces.map(|(place, piece)| if place % 2 == 1 { format!("“{piece}”") } else { piece.to_owned() }).collect()
}

pub fn message_with_backticks(text: &str) -> String {
    let Some(translations) = Language::current().translations() else { return text.to_owned() };
    MESSAGES.with_borrow_mut(|known| {
        if known.len() > MOST_KEPT_MESSAGES {
            known.clear();
        }
        known.entry(text.to_owned()).or_insert_with(|| translations.message(text)).clone()
    })
}

/// What an id such as `rim_width` is called.
pub fn title_of(id: &str) -> String {
    tr(&names::title_case(id)).to_owned()
}

/// For an English word that has several meanings, such as the View menu and a view direction.
pub fn tr_as<'a>(context: &str, text: &'a str) -> &'a str {
    Language::current().translations().and_then(|all| all.in_context(context, text)).unwrap_or(tr(text))
}

/// What a menu's option is called. The blend mode "Normal" is another word than a surface's normal.
pub fn option_title(id: &str) -> String {
    tr_as("option", &names::title_case(id)).to_owned()
}

fn own_translation(signature: &Signature) -> Option<&Translation> {
    signature.translations.get(Language::current().code())
}

pub fn node_title(signature: &Signature) -> &str {
    match own_translation(signature) {
        Some(own) if !own.title.is_empty() => &own.title,
        _ => tr(&signature.title),
    }
}

pub fn node_help(signature: &Signature) -> &str {
    match own_translation(signature) {
        Some(own) if !own.help.is_empty() => &own.help,
        _ => tr(&signature.help),
    }
}

//! The libFuzzer target. `tools/fuzz` builds and runs it.

#![no_main]

#[allow(dead_code, reason = "libFuzzer damages bytes itself")]
#[path = "../tests/suite/damage.rs"]
mod damage;
#[path = "../tests/suite/dice.rs"]
mod dice;

use std::sync::LazyLock;

/// The extension that says how to read a case.
static KIND: LazyLock<String> = LazyLock::new(|| std::env::var("CELGRAPH_KIND").expect("tools/fuzz sets it"));

libfuzzer_sys::fuzz_target!(|case: &[u8]| {
    celgraph::internals::fuzzing::read(&KIND, case);
});

// Damaged bytes seldom get past a JSON parser, so JSON mostly has a value changed instead.
libfuzzer_sys::fuzz_mutator!(|case: &mut [u8], size: usize, room: usize, seed: u32| {
    let dice = &mut dice::Dice(seed.into());
    let json = serde_json::from_slice(&case[..size]).ok().filter(|_| dice.below(4) > 0);
    let damaged = json.map(|mut json| {
        damage::damage_json(dice, &mut json);
        json.to_string()
    });
    match damaged.filter(|text| text.len() <= room) {
        Some(text) => {
            case[..text.len()].copy_from_slice(text.as_bytes());
            text.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(case, size, room),
    }
});

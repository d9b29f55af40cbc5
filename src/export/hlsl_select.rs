//! naga writes every `select` as `?:`. HLSL 2021 refuses that for a vector of conditions, and earlier versions lack
//! its `select` function. So each `?:` becomes a call of an overloaded function that every version accepts.

use std::fmt::Write;

const NAME: &str = "celgraph_select";

pub(super) fn without_vector_choices(hlsl: &str) -> String {
    let mut text = overloads();
    for line in hlsl.lines() {
        let mut line = with_parentheses(line).unwrap_or_else(|| line.to_owned());
        while let Some(rewritten) = rewrite_last_choice(&line) {
            line = rewritten;
        }
        text.push_str(&line);
        text.push('\n');
    }
    text
}

fn overloads() -> String {
    let mut text = String::new();
    for scalar in ["float", "int", "uint", "bool"] {
        _ = writeln!(text, "{scalar} {NAME}(bool c, {scalar} a, {scalar} b) {{ return c ? a : b; }}");
        for width in 2..=4 {
            let ty = format!("{scalar}{width}");
            let picks: Vec<String> =
                "xyzw".chars().take(width).map(|axis| format!("c.{axis} ? a.{axis} : b.{axis}")).collect();
            _ = writeln!(text, "{ty} {NAME}(bool c, {ty} a, {ty} b) {{ return c ? a : b; }}");
            _ = writeln!(text, "{ty} {NAME}(bool{width} c, {ty} a, {ty} b) {{ return {ty}({}); }}", picks.join(", "));
        }
    }
    text + "\n"
}

/// Only in naga's own helpers is a choice the whole value of a statement, without parentheses round it.
fn with_parentheses(line: &str) -> Option<String> {
    let question = line.find(" ? ")?;
    let is_inside = at_own_depth(line[..question].char_indices().rev(), ')', '(').last()?.0 > 0;
    let (_, value) = line.split_once("return ").or(line.split_once(" = "))?;
    let start = line.strip_suffix(value)?;
    if is_inside { None } else { Some(format!("{start}({});", value.strip_suffix(';')?)) }
}

/// naga puts each choice in parentheses of its own, on one line, and writes no strings or comments.
fn rewrite_last_choice(line: &str) -> Option<String> {
    let question = line.rfind(" ? ")?;
    let open = at_own_depth(line[..question].char_indices().rev(), ')', '(').last()?.0;
    let mut after = at_own_depth(line[question..].char_indices(), '(', ')');
    let colon = question + after.find(|(_, letter)| *letter == ':')?.0;
    let close = question + after.last()?.0;
    let (condition, accept, reject) =
        (&line[open + 1..question], &line[question + 3..colon - 1], &line[colon + 2..close]);
    // naga's guards against dividing by zero choose between a bare 1 and a divisor of any type.
    let accept = if accept.trim_end_matches('u') == "1" && reject == "rhs" { "rhs - rhs + 1" } else { accept };
    Some(format!("{}({NAME}({condition}, {accept}, {reject})){}", &line[..open], &line[close + 1..]))
}

/// The letters outside any inner parentheses, up to and with the one that leaves the current pair.
fn at_own_depth(
    letters: impl Iterator<Item = (usize, char)>,
    enters: char,
    leaves: char,
) -> impl Iterator<Item = (usize, char)> {
    let with_depth = letters.scan(0, move |depth, (index, letter)| {
        if *depth < 0 {
            return None;
        }
        *depth += i32::from(letter == enters) - i32::from(letter == leaves);
        Some((*depth, index, letter))
    });
    with_depth.filter(|(depth, ..)| *depth <= 0).map(|(_, index, letter)| (index, letter))
}

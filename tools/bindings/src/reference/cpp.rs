//! docs/reference-cpp.md: the public declarations of shinai.hpp, without their bodies.

use super::split_list;
use crate::join::join;
use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;

const WIDTH: usize = 110;
const INDENT: &str = "    ";
/// The one class in `detail` whose members are public, by inheritance.
const BASE_CLASS: &str = "Owner";

/// The lines of a declaration, and of the doc comment above it.
struct Declaration<'a> {
    comment: Vec<&'a str>,
    lines: Vec<&'a str>,
}

pub fn page(template: &Path, wrapper: &str) -> Result<String, Box<dyn Error>> {
    let lines: Vec<_> = wrapper.lines().map(str::trim).collect();
    let opening = lines.iter().position(|line| *line == "namespace shinai {");
    let mut parts = BTreeMap::<&str, String>::new();
    for found in declarations(&lines[opening.ok_or("cannot find the namespace shinai")? + 1..]) {
        let public = if found.lines[0] == "namespace detail {" {
            let hidden = declarations(&found.lines[1..]).into_iter();
            hidden.filter(|inner| inner.class().is_some_and(|c| c.0 == BASE_CLASS)).collect()
        } else {
            vec![found]
        };
        for declaration in public {
            let (part, text) = (declaration.part(), declaration.text(""));
            let gap = if declaration.class().is_some() { "\n" } else { "" };
            *parts.entry(part).or_default() += &(text + gap);
        }
    }
    join(template, "%", &|part| parts.get(part).cloned())
}

/// The declarations up to the brace that closes their scope. An access label counts as one.
fn declarations<'a>(lines: &[&'a str]) -> Vec<Declaration<'a>> {
    let (mut found, mut comment, mut current, mut depth) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for &line in lines {
        let code = line.split("//").next().unwrap_or("").trim_end();
        if current.is_empty() && code.is_empty() {
            comment.extend(line.starts_with("///").then_some(line));
            continue;
        }
        current.push(line);
        depth += code.matches('{').count() as i32 - code.matches('}').count() as i32;
        if depth < 0 {
            break;
        }
        if depth == 0 && code.ends_with([';', '}', ':']) {
            let (comment, lines) = (std::mem::take(&mut comment), std::mem::take(&mut current));
            found.push(Declaration { comment, lines });
        }
    }
    found
}

impl<'a> Declaration<'a> {
    /// The name of a class or struct, and the line that opens it.
    fn class(&self) -> Option<(&'a str, usize)> {
        let at = usize::from(self.lines[0].starts_with("template") && self.lines.len() > 1);
        let mut words = self.lines[at].split(' ');
        let (keyword, name) = (words.next()?, words.next()?);
        (["class", "struct"].contains(&keyword) && name != "=").then_some((name, at))
    }

    fn is_function(&self) -> bool {
        self.lines.last().is_some_and(|line| line.ends_with('}'))
    }

    fn is_field(&self) -> bool {
        !self.lines[0].contains('(') && !self.lines[0].starts_with("using") && self.lines.len() == 1
    }

    /// Where the page has it.
    fn part(&self) -> &'a str {
        match self.class() {
            Some((name @ ("Curve" | "Surface" | "Table" | BASE_CLASS), _)) => name,
            Some((name, _)) if name.ends_with("Options") => "options",
            Some((_, at)) if self.lines[at].starts_with("struct") => "results",
            None if self.lines[0].starts_with("enum") || self.lines[0].contains("operator") => {
                "choices"
            }
            None if self.lines.join(" ").contains("Options &options") => "methods",
            None if self.is_function() => "functions",
            _ => "basics",
        }
    }

    fn text(&self, indent: &str) -> String {
        let comment: String = self.comment.iter().map(|line| format!("{indent}{line}\n")).collect();
        let code = self.lines.join(" ");
        let declared = match (self.class(), code.split_once(" : std::int32_t {")) {
            (Some((_, at)), _) if self.lines.len() > at + 1 => self.class_text(at),
            (None, Some((head, values))) if head.starts_with("enum") => {
                let names = split_list(values.trim_end_matches("};")).into_iter();
                let names: Vec<_> = names.filter_map(|value| value.split(' ').next()).collect();
                folded(&format!("{head} {{ {} }};", names.join(", ")), indent)
            }
            _ if self.is_function() => folded(&format!("{};", signature(&code)), indent),
            _ => folded(&code, indent),
        };
        comment + &declared
    }

    fn class_text(&self, opening: usize) -> String {
        let mut text = self.lines[..=opening].join("\n") + "\n";
        let mut is_public = self.lines[opening].starts_with("struct");
        let mut follows_field = false;
        for member in declarations(&self.lines[opening + 1..]) {
            if let Some(label) = member.lines[0].strip_suffix(':') {
                is_public = label == "public";
                text += if is_public { "public:\n" } else { "" };
            } else if is_public {
                let is_field = member.is_field();
                let line = member.text(INDENT);
                let line = if is_field { line.replace("{}", "") } else { line };
                // Fields share lines, or the options would take pages.
                let used = text.lines().last().map_or(0, str::len);
                let is_bare = is_field && member.comment.is_empty();
                if is_bare && follows_field && used + line.trim().len() < WIDTH {
                    text = format!("{} {}", text.trim_end(), line.trim_start());
                } else {
                    text += &line;
                }
                follows_field = is_bare;
            }
        }
        text + "};\n"
    }
}

/// A function's definition, up to its initialisers or its body.
fn signature(code: &str) -> &str {
    let mut depth = 0;
    let end = code.char_indices().find(|&(at, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && (c == '{' || code[at..].starts_with(" : "))
    });
    code[..end.map_or(code.len(), |(at, _)| at)].trim_start_matches("inline ").trim_end()
}

/// `code`, broken after commas to fit the page.
fn folded(code: &str, indent: &str) -> String {
    let mut lines = vec![indent.to_string()];
    for piece in code.split_inclusive(", ") {
        let last = lines.len() - 1;
        if lines[last].len() + piece.len() > WIDTH && !lines[last].trim().is_empty() {
            lines.push(format!("{indent}{INDENT}{INDENT}{piece}"));
        } else {
            lines[last] += piece;
        }
    }
    lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
}

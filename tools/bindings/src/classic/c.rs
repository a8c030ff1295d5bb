//! A family's C header, and the forwarders that carry its classic symbols.

use super::family::Family;
use super::routine::{Export, Intent};

const WIDTH: usize = 100;

const CONVENTIONS: &str = "
Every argument goes by reference, arrays are column-major, and indices start at 1. An output
may be the same array as an input. Pointers are not checked. On a failure, a routine sets its
flag or else fills its result with NaN, and shinai_last_error() of shinai.h names the cause.

libshinai has the prefixed names. For the classic ones (lower case and an underscore), link a
drop-in library and define its macro before including this file:
";

pub fn header(family: &Family) -> String {
    let mut opening = format!("{}\n{CONVENTIONS}", family.about.trim_end());
    let width = family.libraries.iter().map(|library| library.name.len()).max().unwrap_or(0);
    for library in &family.libraries {
        let (name, about) = (format!("{:width$}", library.name), &library.about);
        opening += &format!("    SHINAI_{}    -lshinai_{name}    {about}\n", name.to_uppercase());
    }
    opening += "\nPart of Shinai. MIT OR Apache-2.0.";

    let mut text = String::from("/*\n");
    for line in opening.lines() {
        text += format!(" * {line}").trim_end();
        text += "\n";
    }
    let guard = format!("SHINAI_{}_H", family.name.to_uppercase());
    text += &format!(" */\n\n{}\n#ifndef {guard}\n#define {guard}\n\n", warning(family));
    text += "#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n";
    for routine in &family.routines {
        text += &format!("/**\n *{}\n */\n", routine.comment.join("\n *"));
        for export in routine.exports() {
            text += &format!("{};\n", prototype(&export.prefixed, &export));
        }
        text += "\n";
    }
    for (i, library) in family.libraries.iter().enumerate() {
        let directive = if i == 0 { "#if" } else { "#elif" };
        text += &format!("{directive} defined(SHINAI_{})\n", library.name.to_uppercase());
        for (symbol, export) in family.symbols(library) {
            text += &format!("{};\n", prototype(&symbol, &export));
        }
    }
    text + "#endif\n\n#ifdef __cplusplus\n}\n#endif\n\n#endif\n"
}

/// One source, from which a macro selects one symbol.
pub fn forwarders(family: &Family) -> String {
    let mut text = warning(family);
    text += "/* Each symbol is compiled to its own object: see symbols.txt. */\n\n";
    text += &format!("#include \"shinai_{}.h\"\n\n", family.name);
    let mut directive = "#if";
    for library in &family.libraries {
        for (symbol, export) in family.symbols(library) {
            let names = export.routine.arguments.iter().map(|argument| argument.name.clone());
            let verb = if export.routine.result.is_some() { "return " } else { "" };
            let call = wrapped(&format!("    {verb}{}", export.prefixed), names, "        ");
            text += &format!("{directive} defined(FORWARD_{}_{symbol})\n", library.name);
            text += &format!("{} {{\n{call};\n}}\n", prototype(&symbol, &export));
            directive = "#elif";
        }
    }
    text + "#else\n#error \"no symbol is selected\"\n#endif\n"
}

fn warning(family: &Family) -> String {
    format!("/* Written by `make bindings` from src/legacy/{}. Do not edit. */\n", family.name)
}

fn prototype(symbol: &str, export: &Export) -> String {
    let result = export.routine.result.map_or("void", |result| result.in_c(export.precision));
    let arguments = export.routine.arguments.iter().map(|argument| {
        let (name, scalar) = (&argument.name, argument.scalar.in_c(export.precision));
        match argument.intent {
            Intent::In => format!("const {scalar} *{name}"),
            Intent::Out => format!("{scalar} *{name}"),
            Intent::External => format!("{scalar} (*{name})(const {scalar} *)"),
        }
    });
    wrapped(&format!("{result} {symbol}"), arguments, "    ")
}

/// `head(items)`, in lines that leave room for a semicolon.
fn wrapped(head: &str, items: impl Iterator<Item = String>, indent: &str) -> String {
    let mut lines = Vec::new();
    let mut line = format!("{head}(");
    for (i, item) in items.enumerate() {
        if i == 0 {
            line += &item;
        } else if line.len() + ", ".len() + item.len() + ");".len() > WIDTH {
            lines.push(line + ",");
            line = format!("{indent}{item}");
        } else {
            line += &format!(", {item}");
        }
    }
    lines.push(line + ")");
    lines.join("\n")
}

//! The header's part of the compatibility record: one line for each fact that programs rely on.

use crate::header::{Item, Variable};

/// Offsets are those of a 64-bit target. A struct's size is left out, since it may grow.
pub fn facts(items: &[Item]) -> Vec<String> {
    let mut facts = Vec::new();
    for item in items {
        match item {
            Item::Constant { name, .. } if name.starts_with("SHINAI_VERSION_") => {}
            Item::Constant { name, value } => facts.push(format!("constant {name} = {value}")),
            Item::Struct { name, fields } => {
                let mut offset = 0;
                for field in fields {
                    facts.push(format!(
                        "field {name}.{} at {offset}: {}",
                        field.name,
                        c_type(field)
                    ));
                    offset += field.size();
                }
            }
            Item::Function { result, arguments } => {
                // Fortran callers may pass arguments by name.
                let list: Vec<_> =
                    arguments.iter().map(|a| format!("{} {}", c_type(a), a.name)).collect();
                facts.push(format!(
                    "function {}({}): {}",
                    result.name,
                    list.join(", "),
                    c_type(result)
                ));
            }
        }
    }
    facts
}

fn c_type(variable: &Variable) -> String {
    let qualifier = if variable.is_const { "const " } else { "" };
    format!("{qualifier}{}{}", variable.base, "*".repeat(variable.pointers))
}

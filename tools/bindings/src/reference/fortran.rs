//! docs/reference-fortran.md: every name that the module `shinai` exports.

use super::fortran_source::{Entity, Module, Procedure, bindings, entities, statements};
use super::split_list;
use crate::header::Item;
use crate::join::join;
use crate::methods::{CHOICES, Method, methods};
use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;

const TABLE_HEAD: &str = "| call | arguments | result | notes |\n|---|---|---|---|\n";
const OUTCOME: [&str; 2] = ["stat", "errmsg"];

/// The functions that share a struct of options in C.
#[derive(Default)]
struct Family {
    rows: String,
    options: Vec<Entity>,
}

pub fn page(template: &Path, wrapper: &str, items: &[Item]) -> Result<String, Box<dyn Error>> {
    let source = statements(wrapper);
    let exports = Module::find(&source, "shinai").and_then(|module| module.imports(&source));
    let methods = methods(items);
    let mut parts = BTreeMap::<&str, String>::new();
    let mut families = Vec::<(&str, Family)>::new();
    let mut constants = Vec::new();
    for (name, module) in exports.ok_or("cannot read the module shinai")? {
        let find = |name| module.procedure(name).ok_or(format!("cannot find `{name}` in Fortran"));
        let specifics = module.specifics(name);
        if name.starts_with("SHINAI_") {
            constants.push(name);
        } else if let Some(definition) = module.derived_type(name) {
            if definition[0] != "private" {
                let components = declarations(&entities(definition));
                *parts.entry("types").or_default() += &format!("| `{name}` | {components} |\n");
                continue;
            }
            let (object, mut bound) = (&name["shinai_".len()..], bindings(definition));
            bound.sort_by_key(|(binding, _)| *binding);
            let part = parts.entry("objects").or_default();
            *part += &format!("## type({name})\n\n{TABLE_HEAD}");
            for (binding, specific) in bound {
                let procedure = find(specific)?;
                *part +=
                    &row(&format!("{object}%{binding}"), &procedure, &dummies(&procedure)[1..]);
            }
            *part += "\n";
        } else if let Some(method) = methods.iter().find(|method| method.name == name) {
            let known = families.iter().position(|(options, _)| *options == method.options_type);
            let at = known.unwrap_or_else(|| {
                families.push((method.options_type, Family::default()));
                families.len() - 1
            });
            for specific in specifics {
                families[at].1.add(method, &find(specific)?);
            }
        } else {
            let (part, specifics) = if specifics.is_empty() {
                ("callbacks", vec![name])
            } else {
                ("others", specifics)
            };
            for specific in specifics {
                let procedure = find(specific)?;
                *parts.entry(part).or_insert(TABLE_HEAD.into()) +=
                    &row(name, &procedure, &dummies(&procedure));
            }
        }
    }
    parts.insert("methods", families.iter().map(|(name, family)| family.section(name)).collect());
    parts.insert("constants", constant_rows(constants));
    join(template, "%", &|part| parts.get(part).cloned())
}

impl Family {
    fn add(&mut self, method: &Method, procedure: &Procedure) {
        let mut own = Vec::new();
        for mut dummy in dummies(procedure) {
            dummy.shape = checked_shape(procedure, &dummy.name).unwrap_or(dummy.shape);
            if method.has_argument(&dummy.name) {
                own.push(dummy);
            } else if !OUTCOME.contains(&&*dummy.name)
                && !self.options.iter().any(|option| option.name == dummy.name)
            {
                self.options.push(dummy);
            }
        }
        let (list, types) = (argument_list(&own), declarations(&own));
        self.rows += &format!("| `{} = {}({list}, ...)` | {types} |\n", method.result, method.name);
    }

    fn section(&self, options: &str) -> String {
        let groups = declaration_groups(&self.options);
        let list: String = groups.iter().map(|group| format!("- {group}\n")).collect();
        format!(
            "### Functions that take {options} in C\n\n| call | arguments |\n|---|---|\n{}\nOptions:\n\n{list}\n",
            self.rows
        )
    }
}

fn dummies(procedure: &Procedure) -> Vec<Entity> {
    procedure.arguments.iter().map(|name| declared(procedure, name).expect(name)).collect()
}

fn declared(procedure: &Procedure, name: &str) -> Option<Entity> {
    entities(procedure.body).into_iter().find(|entity| entity.name == name)
}

/// The extents that a method demands of an array, which its declaration leaves open.
fn checked_shape(procedure: &Procedure, name: &str) -> Option<String> {
    let after = |start: &str| procedure.body.iter().find_map(|line| line.split_once(start));
    let (extents, _) = after(&format!("('{name}', {name}, ["))?.1.split_once(']')?;
    let dim = after("given%require_dim(").map_or("dim", |(_, dim)| dim.trim_end_matches(')'));
    let extents = split_list(extents).into_iter().map(|extent| match extent {
        "any_extent" => ":",
        "given%dim" => dim,
        "given%values" => "n",
        _ => {
            extent.trim_start_matches("given%").trim_start_matches("length(").trim_end_matches(')')
        }
    });
    let extents: Vec<_> = extents.filter(|extent| *extent != "1").collect();
    Some(if extents.is_empty() { String::new() } else { format!("({})", extents.join(", ")) })
}

fn row(name: &str, procedure: &Procedure, dummies: &[Entity]) -> String {
    let words = procedure.prefix.split(' ').filter(|word| *word != "recursive");
    let (purity, kind): (Vec<_>, Vec<_>) =
        words.partition(|word| ["pure", "elemental"].contains(word));
    let result = procedure.result.map(|result| match declared(procedure, result) {
        Some(entity) if entity.shape.is_empty() => format!("`{}`", entity.kind),
        Some(entity) => format!("`{}, dimension{}`", entity.kind, entity.shape),
        None => format!("`{}`", kind.join(" ")),
    });
    let call = if result.is_some() { "" } else { "call " };
    let typed: Vec<_> = dummies.iter().filter(|d| !OUTCOME.contains(&&*d.name)).cloned().collect();
    let purity: String = purity.iter().map(|word| format!("`{word}` ")).collect();
    format!(
        "| `{call}{name}({})` | {} | {} | {} |\n",
        argument_list(dummies),
        declarations(&typed),
        result.unwrap_or_default(),
        (purity + &procedure.comment.replace('*', "\\*")).trim_end()
    )
}

fn argument_list(dummies: &[Entity]) -> String {
    let each = dummies.iter().map(|dummy| match dummy.is_optional {
        true => format!("[{}]", dummy.name),
        false => dummy.name.clone(),
    });
    each.collect::<Vec<_>>().join(", ").replace("], [", ", ")
}

fn declarations(entities: &[Entity]) -> String {
    declaration_groups(entities).join("; ")
}

/// One declaration for each type.
fn declaration_groups(entities: &[Entity]) -> Vec<String> {
    let mut groups = Vec::<(&str, Vec<String>)>::new();
    for entity in entities {
        let declared = format!("{}{}", entity.name, entity.shape);
        match groups.iter_mut().find(|(kind, _)| *kind == entity.kind) {
            Some((_, names)) => names.push(declared),
            None => groups.push((&entity.kind, vec![declared])),
        }
    }
    groups.iter().map(|(kind, names)| format!("`{kind} :: {}`", names.join(", "))).collect()
}

fn constant_rows(mut constants: Vec<&str>) -> String {
    let choices = CHOICES.iter().map(|(prefix, _, ending)| (*prefix, format!("`*{ending}`")));
    let others = [("SHINAI_ERROR_", "a negative `stat`".into()), ("SHINAI_", "the rest".into())];
    let mut rows = String::new();
    for (prefix, used_for) in choices.chain(others) {
        let names = constants.extract_if(.., |name| name.starts_with(prefix));
        let names: Vec<_> = names.map(|name| format!("`{}`", &name[prefix.len()..])).collect();
        rows += &format!("| {used_for} | `{prefix}` | {} |\n", names.join(", "));
    }
    rows
}

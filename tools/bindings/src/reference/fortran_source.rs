//! Reads the declarations of Fortran modules, as the wrapper lays them out.

use super::split_list;

#[derive(Clone, Copy)]
pub struct Module<'a>(&'a [String]);

pub struct Procedure<'a> {
    /// The comment that stands directly above it.
    pub comment: String,
    /// What precedes `function` or `subroutine`.
    pub prefix: &'a str,
    pub arguments: Vec<&'a str>,
    pub result: Option<&'a str>,
    pub body: &'a [String],
}

#[derive(Clone, PartialEq)]
pub struct Entity {
    pub name: String,
    /// The type, with the attributes that concern a caller, except `optional`.
    pub kind: String,
    /// In brackets; empty for a scalar.
    pub shape: String,
    pub is_optional: bool,
}

/// The lines without their indentation, and with continuations joined.
pub fn statements(source: &str) -> Vec<String> {
    let lines: Vec<_> = source.lines().map(str::trim).collect();
    lines.join("\n").replace("&\n", "").lines().map(String::from).collect()
}

/// The statements between `opening` and the next that starts with `closing`.
fn block<'a>(statements: &'a [String], opening: &str, closing: &str) -> Option<&'a [String]> {
    let rest = &statements[statements.iter().position(|line| line == opening)? + 1..];
    Some(&rest[..rest.iter().position(|line| line.starts_with(closing))?])
}

/// What the statements that start with `keyword` list.
fn listed<'a>(statements: &'a [String], keyword: &str) -> Vec<&'a str> {
    statements.iter().filter_map(|line| line.strip_prefix(keyword)).flat_map(split_list).collect()
}

pub fn entities(statements: &[String]) -> Vec<Entity> {
    const HIDDEN: [&str; 3] = ["optional", "target", "intent(in)"];
    let mut found = Vec::new();
    for (attributes, names) in statements.iter().filter_map(|line| line.split_once(" :: ")) {
        let mut attributes = split_list(attributes);
        let is_optional = attributes.contains(&"optional");
        attributes.retain(|attribute| !HIDDEN.contains(attribute));
        for declared in split_list(names) {
            let declared = declared.split_once(" = ").map_or(declared, |(name, _)| name);
            let (name, shape) = declared.split_at(declared.find('(').unwrap_or(declared.len()));
            let kind = attributes.join(", ");
            found.push(Entity { name: name.into(), kind, shape: shape.into(), is_optional });
        }
    }
    found
}

impl<'a> Module<'a> {
    pub fn find(statements: &'a [String], name: &str) -> Option<Self> {
        block(statements, &format!("module {name}"), "end module").map(Module)
    }

    /// The names that it takes from the modules in `statements`, each with its module.
    pub fn imports(self, statements: &'a [String]) -> Option<Vec<(&'a str, Self)>> {
        let mut imports = Vec::new();
        for used in self.0.iter().filter_map(|line| line.strip_prefix("use ")) {
            let (name, only) = used.split_once(", only:").unwrap_or((used, ""));
            let module = Module::find(statements, name)?;
            let names =
                if only.is_empty() { listed(module.0, "public ::") } else { split_list(only) };
            imports.extend(names.into_iter().map(|name| (name, module)));
        }
        Some(imports)
    }

    pub fn derived_type(self, name: &str) -> Option<&'a [String]> {
        block(self.0, &format!("type :: {name}"), "end type")
    }

    /// The procedures behind a generic name; none if it is not one.
    pub fn specifics(self, name: &str) -> Vec<&'a str> {
        let interface = block(self.0, &format!("interface {name}"), "end interface");
        listed(interface.unwrap_or_default(), "module procedure ")
    }

    pub fn procedure(self, name: &str) -> Option<Procedure<'a>> {
        let (at, keyword, prefix, rest) = self.0.iter().enumerate().find_map(|(at, line)| {
            ["function", "subroutine"].into_iter().find_map(|keyword| {
                let (prefix, rest) = line.split_once(&format!("{keyword} {name}("))?;
                (!prefix.starts_with('!')).then_some((at, keyword, prefix, rest))
            })
        })?;
        let (arguments, suffix) = rest.split_once(')')?;
        let own_name = &self.0[at][prefix.len() + keyword.len() + 1..][..name.len()];
        let result = suffix.trim().strip_prefix("result(").map(|r| r.trim_end_matches(')'));
        let above = self.0[..at].iter().rev().map_while(|line| line.strip_prefix("! "));
        let mut comment: Vec<_> = above.collect();
        comment.reverse();
        Some(Procedure {
            comment: comment.join(" "),
            prefix: prefix.trim(),
            arguments: split_list(arguments),
            result: (keyword == "function").then(|| result.unwrap_or(own_name)),
            body: block(&self.0[at..], &self.0[at], &format!("end {keyword} {name}"))?,
        })
    }
}

/// A type's public bindings, each with a procedure behind it. A generic one comes once for each.
pub fn bindings(derived_type: &[String]) -> Vec<(&str, &str)> {
    let mut found = Vec::new();
    for line in derived_type {
        let Some((attributes, list)) = line.split_once(" :: ") else { continue };
        if attributes.contains("private") {
            continue;
        }
        if attributes.starts_with("procedure") {
            let each = split_list(list).into_iter();
            found.extend(each.map(|name| name.split_once(" => ").unwrap_or((name, name))));
        } else if let ("generic", Some((name, specifics))) = (attributes, list.split_once(" => ")) {
            found.extend(split_list(specifics).into_iter().map(|specific| (name, specific)));
        }
    }
    found
}

//! Reads the declarations back from the header, as cbindgen lays it out.

/// A field, an argument, or a function's name and result.
pub struct Variable {
    pub name: String,
    /// The type without `const`, `struct` or stars.
    pub base: String,
    pub pointers: usize,
    pub is_const: bool,
}

impl Variable {
    /// The bytes of a field on a 64-bit target.
    pub fn size(&self) -> usize {
        if ["int32_t", "int"].contains(&self.base.as_str()) && self.pointers == 0 { 4 } else { 8 }
    }
}

pub enum Item {
    Constant { name: String, value: String },
    Struct { name: String, fields: Vec<Variable> },
    Function { result: Variable, arguments: Vec<Variable> },
}

pub fn parse(header: &str) -> Vec<Item> {
    let mut items = Vec::new();
    let mut statement = String::new();
    for line in header.lines().map(str::trim) {
        if let Some((name, value)) = line.strip_prefix("#define ").and_then(|d| d.split_once(' ')) {
            items.push(Item::Constant { name: name.into(), value: value.into() });
        }
        if ["#", "/*", "*", "extern", "}  //"].iter().any(|start| line.starts_with(start)) {
            continue;
        }
        statement = format!("{statement} {line}");
        if line.ends_with(';') && statement.contains('{') == statement.contains('}') {
            items.extend(declaration(statement.trim()));
            statement.clear();
        }
    }
    items
}

fn declaration(statement: &str) -> Option<Item> {
    if let Some(definition) = statement.strip_prefix("typedef") {
        let (name, body) = definition.strip_prefix(" struct ")?.split_once(" {")?;
        let fields = variables(body.split_once('}')?.0, ';');
        return Some(Item::Struct { name: name.into(), fields });
    }
    let (result, arguments) = statement.strip_suffix(");")?.split_once('(')?;
    Some(Item::Function { result: variable(result), arguments: variables(arguments, ',') })
}

fn variables(list: &str, separator: char) -> Vec<Variable> {
    let entries = list.split(separator).map(str::trim);
    entries.filter(|entry| !["", "void"].contains(entry)).map(variable).collect()
}

fn variable(text: &str) -> Variable {
    let words: Vec<_> =
        text.split([' ', '*']).filter(|word| !["", "const", "struct"].contains(word)).collect();
    let [base @ .., name] = &words[..] else { panic!("cannot read the declaration `{text}`") };
    Variable {
        name: name.to_string(),
        base: base.join(" "),
        pointers: text.matches('*').count(),
        is_const: text.starts_with("const "),
    }
}

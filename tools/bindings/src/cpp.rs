//! include/shinai.hpp: the sources in tools/wrappers/cpp, with the enums, options and methods written here.

use crate::header::{Item, Variable};
use crate::join::join;
use crate::methods::{ANY, CHOICES, Layout, Method, Parameter, Role, methods, parameters};
use std::error::Error;
use std::path::Path;

/// Its fields are arrays over the axes, which no other options have.
const WRITTEN_BY_HAND: &str = "shinai_table_options";

pub fn wrapper(directory: &Path, items: &[Item]) -> Result<String, Box<dyn Error>> {
    // Options that hold a curve can only be declared after its class.
    let structs = |holds_curves: bool| -> String {
        let each = items.iter().filter_map(|item| match item {
            Item::Struct { name, fields }
                if name.ends_with("_options") && name != WRITTEN_BY_HAND =>
            {
                let has_curve = fields.iter().any(|field| field.base == "shinai_curve");
                (has_curve == holds_curves).then(|| options(name, fields))
            }
            _ => None,
        });
        each.collect()
    };
    join(&directory.join("shinai.hpp"), "//", &|part| match part {
        "options" => Some(enums(items) + &structs(false)),
        "options-with-splines" => Some(structs(true)),
        "methods" => Some(methods(items).iter().map(function).collect()),
        _ => None,
    })
}

fn camel_case(name: &str) -> String {
    let words = name.trim_start_matches("shinai_").split('_');
    words.map(|word| word[..1].to_uppercase() + &word[1..].to_lowercase()).collect()
}

fn enums(items: &[Item]) -> String {
    let mut text = String::new();
    for (prefix, type_name, _) in CHOICES {
        text += &format!("enum class {type_name} : std::int32_t {{\n");
        for item in items {
            let Item::Constant { name, .. } = item else { continue };
            if let Some(rest) = name.strip_prefix(prefix) {
                text += &format!("    {} = {name},\n", camel_case(rest));
            }
        }
        text += "};\n\n";
    }
    text
}

/// The struct, and the function that turns it into C's.
fn options(raw: &str, fields: &[Variable]) -> String {
    let fields = parameters(fields, Layout::Grid);
    let (name, mut members, mut settings) = (camel_case(raw), String::new(), String::new());
    for field in &fields {
        if !field.is_hidden() {
            members += &format!("    {} {}{{}};\n", member_type(field), field.name);
        }
        let value = lowered(field, &fields, true);
        settings += &wrapped(&format!("    raw.{} = {value};", field.name));
    }
    let head =
        format!("inline {raw} lower(const {name} &options, [[maybe_unused]] Arguments &given) {{");
    format!(
        "\
/// See `{raw}`. Zero or empty is the default.
struct {name} {{
{members}}};

namespace detail {{
{}    {raw} raw{{}};
    raw.size = sizeof raw;
{settings}    return raw;
}}
}} // namespace detail

",
        wrapped(&head)
    )
}

fn member_type(parameter: &Parameter) -> &'static str {
    match parameter.role {
        Role::Reals(_) | Role::GridReals(_) => "std::vector<double>",
        Role::Mask => "std::vector<std::uint8_t>",
        Role::Counts | Role::Indices => "std::vector<std::size_t>",
        Role::Real => "double",
        Role::Size => "std::size_t",
        Role::Flag => "bool",
        Role::Choice(name) => name,
        Role::Curve => "Curve",
        Role::Surface => "Surface",
        Role::Progress => "Progress",
        _ => "int",
    }
}

/// The expression for an option or an argument as C takes it.
fn lowered(parameter: &Parameter, siblings: &[Parameter], is_option: bool) -> String {
    let name = parameter.name;
    let path = |name: &str| if is_option { format!("options.{name}") } else { name.into() };
    let value = path(name);
    let span = match parameter.role {
        _ if is_option => format!("unless_empty({value})"),
        Role::Reals(["dim", ..]) | Role::GridReals(_) => format!("{value}.values()"),
        _ => value.clone(),
    };
    let sized = |extents: &[&str]| {
        let factor = |extent: &&str| match extent.parse::<usize>() {
            Ok(number) => number.to_string(),
            Err(_) => format!("given.{extent}"),
        };
        let factors: Vec<_> = extents.iter().map(factor).collect();
        format!("detail::sized(\"{name}\", {span}, {{{}}})", factors.join(", "))
    };
    match &parameter.role {
        Role::Measured if name == "count" => "given.n".into(),
        Role::Measured => format!("given.{name}"),
        Role::CountOf(array) => {
            let size = format!("{}.size()", path(array));
            match siblings.iter().find(|other| other.name == array).map(|other| &other.role) {
                Some(Role::Reals(["dim", ANY])) => {
                    format!("count_of(\"{array}\", {size}, given.dim)")
                }
                Some(Role::Roots) => format!("detail::order_of({array})"),
                _ => size,
            }
        }
        Role::Reals(extents) | Role::GridReals(extents) if !extents.contains(&ANY) => {
            sized(extents)
        }
        Role::Mask => sized(&["nx", "ny"]),
        Role::Reals(_) | Role::Counts | Role::Indices => format!("{span}.data()"),
        Role::Roots => format!("reinterpret_cast<const double *>({name}.data())"),
        Role::Flag => format!("{value} ? 1 : 0"),
        Role::Choice(_) => format!("static_cast<std::int32_t>({value})"),
        Role::Integer if parameter.base == "size_t" => format!("static_cast<std::size_t>({value})"),
        Role::Curve | Role::Surface => format!("{value}.handle()"),
        Role::Curves => format!("detail::handles({name}).data()"),
        Role::Progress | Role::Coefficients | Role::Function => format!("given.relay({value})"),
        Role::ProgressContext | Role::CallbackContext => "&given".into(),
        _ => value,
    }
}

fn function(method: &Method) -> String {
    let (name, result) = (method.name, camel_case(method.result));
    let mut declared: Vec<_> = method.visible().into_iter().map(declaration).collect();
    if method.layout == Layout::SpaceGrid {
        declared.insert(0, "std::size_t nu, std::size_t nv".into());
    }
    declared.push(format!("const {} &options = {{}}", camel_case(method.options_type)));
    let mut lines = vec!["detail::Arguments given;".to_string()];
    lines.push(format!("given.{};", measure(method)));
    if method.has_option("corner_derivatives") {
        lines.push("given.measure_orders(degree, options.y_degree);".into());
    }
    lines.extend(method.fixed_dim().map(|dim| format!("given.require_dim({dim});")));
    lines.push(format!("const {} raw = detail::lower(options, given);", method.options_type));
    let actuals: Vec<_> =
        method.arguments.iter().map(|p| lowered(p, &method.arguments, false)).collect();
    lines.push(format!("return given.make<{result}>({name}, {}, &raw);", actuals.join(", ")));
    let head = format!("inline {result} {}({}) {{", &name["shinai_".len()..], declared.join(", "));
    let body: String = lines.iter().map(|line| wrapped(&format!("    {line}"))).collect();
    format!("{}{body}}}\n\n", wrapped(&head))
}

fn measure(method: &Method) -> &'static str {
    match method.layout {
        Layout::Points if method.has_argument("counts") => "measure_points(y, counts)",
        Layout::Points if method.has_option("counts") => {
            "measure_points(y, detail::unless_empty(options.counts))"
        }
        Layout::Points => "measure_points(y)",
        Layout::Grid => "measure_grid(x, y, z)",
        Layout::Scattered => "measure_scattered(z)",
        Layout::SpaceGrid => "measure_space_grid(nu, nv, points)",
        Layout::Cloud => "measure_points(points)",
        Layout::Function => "dim = dim",
        Layout::Original => "dim = original.dim()",
        Layout::Sections => "n = sections.size()",
    }
}

fn declaration(argument: &Parameter) -> String {
    let (name, has_default) = (argument.name, argument.has_default());
    let (kind, default) = match argument.role {
        Role::Reals(["dim", ..]) | Role::GridReals(_) => ("Points", ""),
        Role::Reals(_) => ("Values", "{}"),
        Role::Counts => ("Span<const std::size_t>", ""),
        Role::Roots => ("Span<const std::complex<double>>", ""),
        Role::Curve => return format!("const Curve &{name}"),
        Role::Curves => ("Span<const Curve>", ""),
        Role::Coefficients | Role::Function => return format!("const Callback &{name}"),
        Role::Integer => ("int", "3"),
        _ => (member_type(argument), "0"),
    };
    if has_default { format!("{kind} {name} = {default}") } else { format!("{kind} {name}") }
}

/// A line broken, after commas outside calls within calls, into lines of about 100 characters.
fn wrapped(line: &str) -> String {
    let (mut text, mut width, mut depth, mut piece) = (String::new(), 0, 0, String::new());
    for part in line.split_inclusive(", ") {
        piece += part;
        depth += part.matches('(').count() as i32 - part.matches(')').count() as i32;
        if depth > 1 {
            continue;
        }
        if width > 0 && width + piece.trim_end().len() > 100 {
            text = format!("{}\n        ", text.trim_end());
            width = 8;
        }
        width += piece.len();
        text += &std::mem::take(&mut piece);
    }
    text + "\n"
}

//! The module `shinai_methods`: a function for each method, whose options are optional arguments.

use super::continued;
use crate::methods::{ANY, Layout, Method, Parameter, Role};

pub fn module(methods: &[Method]) -> String {
    let (mut imports, mut exports, mut functions) = (String::new(), String::new(), String::new());
    for method in methods {
        let Method { name, options_type, .. } = method;
        let options = format!("  use shinai_c, only: {options_type}\n");
        if !imports.contains(&options) {
            imports += &options;
        }
        imports += &format!("  use shinai_c, only: {} => {name}\n", raw_name(method));
        let specific = specific_name(method);
        exports += &format!("  public :: {name}\n  interface {name}\n");
        exports += &format!("    module procedure {specific}\n  end interface\n\n");
        functions += &function(method);
    }
    format!(
        "\
! The methods. An array of rank (..) may leave out extents of 1: y(n) stands for y(1, n).
module shinai_methods
  use, intrinsic :: iso_c_binding
{imports}  use shinai_arguments
  use shinai_curves
  use shinai_surfaces
  implicit none
  private

{exports}contains

{functions}end module shinai_methods
"
    )
}

/// The first option that each struct gained after its functions were released. It and those after
/// it follow `stat` and `errmsg`, which a program may pass by position.
const FIRST_LATER_OPTIONS: [(&str, &str); 3] = [
    ("shinai_smooth_options", "degree"),
    ("shinai_surface_options", "x_periodic"),
    ("shinai_fit_options", "allow_chance"),
];

fn raw_name(method: &Method) -> String {
    method.name.replacen("shinai_", "raw_", 1)
}

/// The public name is a generic one, since gfortran lets no procedure share a C function's name.
fn specific_name(method: &Method) -> String {
    method.name.replacen("shinai_", "make_", 1)
}

fn function(method: &Method) -> String {
    let Method { result, options_type, .. } = method;
    let name = specific_name(method);
    let visible = method.visible();
    let options = offered_options(method);
    let shown: Vec<_> = options.iter().copied().filter(|option| !option.is_hidden()).collect();
    let mut names: Vec<_> = visible.iter().chain(&shown).map(|parameter| parameter.name).collect();
    let is_later = |name: &&str| FIRST_LATER_OPTIONS.contains(&(options_type, name));
    let released = names.iter().position(is_later).unwrap_or(names.len());
    names.splice(released..released, ["stat", "errmsg"]);
    let mut lines = Vec::new();
    for argument in &visible {
        let is_parametric = argument.name == "x" && method.has_argument("dim");
        let is_spare = argument.role == Role::Curve && method.layout != Layout::Original;
        let is_optional = argument.has_default() || is_parametric || is_spare;
        lines.push(declaration(argument, is_optional));
    }
    lines.extend(shown.iter().map(|option| declaration(option, true)));
    lines.push("integer, intent(out), optional :: stat".into());
    lines.push("character(len=*), intent(inout), optional :: errmsg".into());
    lines.push(format!("type(shinai_{result}) :: {result}"));
    lines.push("type(arguments), target :: given".into());
    lines.push(format!("type({options_type}) :: options"));
    lines.extend(visible.iter().chain(&shown).filter_map(|parameter| local(parameter)));
    lines.extend(["type(c_ptr) :: made".into(), "integer :: status".into()]);
    lines.extend(measures(method));
    lines.extend(visible.iter().filter_map(|argument| take(argument)));
    lines.extend(shown.iter().filter_map(|option| take(option)));
    lines.extend(options.iter().map(|option| setting(option)));
    lines.push("if (given%is_refused(stat, errmsg)) return".into());
    let actuals: Vec<_> = method.arguments.iter().map(actual).collect();
    lines.push(format!("status = {}({}, options, made)", raw_name(method), actuals.join(", ")));
    lines.push(format!("call deliver_{result}({result}, made, status, stat, errmsg, given)"));
    // A progress callback may call a method itself.
    let head = format!("  recursive function {name}({}) result({result})", names.join(", "));
    let body: String = lines.iter().map(|line| continued(&format!("    {line}"))).collect();
    format!("{}{body}  end function {name}\n\n", continued(&head))
}

/// An argument hides the option of its name.
fn offered_options<'a, 'b>(method: &'a Method<'b>) -> Vec<&'a Parameter<'b>> {
    let is_offered = |option: &&Parameter| match &option.role {
        Role::CountOf(array) => !method.has_argument(array),
        _ => !method.has_argument(option.name),
    };
    method.options.iter().filter(is_offered).collect()
}

fn declaration(parameter: &Parameter, is_optional: bool) -> String {
    let (kind, shape) = match parameter.role {
        Role::Reals(extents) if !extents.contains(&"dim") => ("real(c_double), target", "(:)"),
        Role::Reals(_) | Role::GridReals(_) => ("real(c_double), target", "(..)"),
        Role::Mask => ("logical", "(..)"),
        Role::Counts | Role::Indices => ("integer", "(:)"),
        Role::Roots => ("complex(c_double)", "(:)"),
        Role::Real => ("real(c_double)", ""),
        Role::Flag => ("logical", ""),
        Role::Curve => ("type(shinai_curve), target", ""),
        Role::Surface => ("type(shinai_surface), target", ""),
        Role::Progress => return "procedure(shinai_progress), optional :: progress".into(),
        Role::Curves => ("type(shinai_curve), target", "(:)"),
        Role::Coefficients | Role::Function => {
            return format!("procedure(shinai_function) :: {}", parameter.name);
        }
        _ => ("integer", ""),
    };
    let optional = if is_optional { ", optional" } else { "" };
    format!("{kind}, intent(in){optional} :: {}{shape}", parameter.name)
}

/// `name_` holds the parameter as C takes it.
fn local(parameter: &Parameter) -> Option<String> {
    let kind = match parameter.role {
        Role::Size => "integer(c_size_t)",
        _ => take(parameter).map(|_| "type(view), target")?,
    };
    Some(format!("{kind} :: {}_", parameter.name))
}

fn measures(method: &Method) -> Vec<String> {
    let has_counts = method.has_argument("counts") || method.has_option("counts");
    let mut calls = vec![match method.layout {
        Layout::Function => return vec!["given%dim = length(dim)".into()],
        Layout::Original => return vec!["given%dim = length(original%dim())".into()],
        Layout::Sections => return vec!["given%n = size(sections, kind=c_size_t)".into()],
        Layout::Points if has_counts => "measure_points('y', y, counts)".into(),
        Layout::Points => "measure_points('y', y)".into(),
        Layout::Grid => "measure_grid(x, y, z)".into(),
        Layout::SpaceGrid => "measure_space_grid(points)".into(),
        Layout::Cloud => "measure_points('points', points)".into(),
        Layout::Scattered => "measure_scattered(z)".to_string(),
    }];
    if method.has_option("corner_derivatives") {
        calls.push("measure_orders(or_default(degree, 3), y_degree)".into());
    }
    calls.extend(method.fixed_dim().map(|dim| format!("require_dim({dim})")));
    calls.iter().map(|call| format!("call given%{call}")).collect()
}

fn take(parameter: &Parameter) -> Option<String> {
    let name = parameter.name;
    let (procedure, detail) = match parameter.role {
        Role::Reals(extents) => ("given%take_reals(", shape(extents)),
        Role::GridReals(extents) => ("given%take_grid(", shape(extents)),
        Role::Mask => ("given%take_mask(", shape(&["nx", "ny"])),
        Role::Counts => ("given%take_sizes(", "0, ".into()),
        Role::Indices => ("given%take_sizes(", "1, ".into()),
        Role::Roots => ("given%take_roots(", String::new()),
        Role::Size => ("given%take_size(", String::new()),
        _ => return None,
    };
    Some(format!("call {procedure}'{name}', {name}, {detail}{name}_)"))
}

fn shape(extents: &[&str]) -> String {
    let extent = |&extent: &&str| match extent {
        ANY => "any_extent".into(),
        _ if extent.parse::<usize>().is_ok() => format!("length({extent})"),
        _ => format!("given%{extent}"),
    };
    format!("[{}], ", extents.iter().map(extent).collect::<Vec<_>>().join(", "))
}

fn setting(option: &Parameter) -> String {
    let name = option.name;
    let if_present = |value: &str| format!("if (present({name})) options%{name} = {value}");
    match &option.role {
        Role::Real => if_present(name),
        Role::Integer | Role::Choice(_) => if_present(&format!("narrow({name})")),
        Role::Flag => if_present(&format!("merge(1_c_int32_t, 0_c_int32_t, {name})")),
        Role::Curve | Role::Surface => if_present(&format!("{name}%handle()")),
        Role::Progress => if_present("given%relay(progress)"),
        Role::ProgressContext => format!("options%{name} = c_loc(given)"),
        Role::Measured | Role::CountOf(_) | Role::Size => {
            format!("options%{name} = {}", actual(option))
        }
        _ => format!("options%{name} = {name}_%address"),
    }
}

fn actual(argument: &Parameter) -> String {
    let name = argument.name;
    match &argument.role {
        Role::Measured if name == "count" => "given%n".into(),
        Role::Measured => format!("given%{name}"),
        Role::CountOf(array) if argument.base == "int" => format!("int({array}_%count, c_int)"),
        Role::CountOf(array) => format!("{array}_%count"),
        Role::Reals(_) | Role::GridReals(_) | Role::Roots => format!("{name}_%reals"),
        Role::Counts | Role::Indices => format!("{name}_%sizes"),
        Role::Size => format!("{name}_"),
        Role::Curve => format!("lent({name})"),
        Role::Coefficients => format!("given%relay_function({name}, length(order) + 1)"),
        Role::Function => format!("given%relay_function({name}, given%dim)"),
        Role::Curves => format!("all_lent({name})"),
        Role::CallbackContext => "c_loc(given)".into(),
        Role::Integer if argument.has_default() => format!("or_default({name}, 3)"),
        Role::Real if argument.has_default() => format!("or_zero({name})"),
        Role::Integer | Role::Choice(_) => format!("narrow({name})"),
        _ => name.into(),
    }
}

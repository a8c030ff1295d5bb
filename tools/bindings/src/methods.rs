//! What the arguments and options of each method mean, so that both wrappers can be written from
//! the header. A method is a C function that takes data and options and makes a spline.
//! Names mean the same throughout the API, so the meaning follows from the name. What is not known
//! here is left out, and `coverage` reports it.

use crate::header::{Item, Variable};

/// The prefix of each set of constants, its name in C++, and the ending of the options that take it.
pub const CHOICES: [(&str, &str, &str); 8] = [
    ("SHINAI_EXTRAPOLATE_", "Extrapolation", "extrapolation"),
    ("SHINAI_PARAMETERS_", "Parameterization", "parameterization"),
    ("SHINAI_END_", "End", "_type"),
    ("SHINAI_KEEP_", "Keep", "keep"),
    ("SHINAI_SHAPE_", "Shape", "shape"),
    ("SHINAI_SLOPES_", "Slopes", "rule"),
    ("SHINAI_SCORE_", "Score", "_score"),
    ("SHINAI_AXIS_", "Axis", "axis"),
];

const FLAGS: [&str; 10] = [
    "allow_chance",
    "follow_polygon",
    "periodic",
    "x_periodic",
    "y_periodic",
    "free_ends",
    "least_squares",
    "u_periodic",
    "v_periodic",
    "robust",
];

/// In extents, the one that the array itself decides.
pub const ANY: &str = "any";

/// How the data lie.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Points,
    Grid,
    Scattered,
    /// A grid of points in space, with no sites.
    SpaceGrid,
    /// Points in space, in any order.
    Cloud,
    /// The callback `f`, with `dim` coordinates.
    Function,
    /// The curve `original`.
    Original,
    Sections,
}

#[derive(Clone, PartialEq)]
pub enum Role {
    /// One of the call's sizes, such as `n`.
    Measured,
    /// The open extent of the named array.
    CountOf(String),
    /// An array, with its extents in Fortran's order.
    Reals(&'static [&'static str]),
    /// An array on the grid, which Fortran holds transposed.
    GridReals(&'static [&'static str]),
    Mask,
    Counts,
    Indices,
    Roots,
    Real,
    Integer,
    Size,
    Flag,
    Choice(&'static str),
    Curve,
    Surface,
    Progress,
    ProgressContext,
    /// A callback that gives `order + 1` values.
    Coefficients,
    /// A callback that gives `dim` values.
    Function,
    CallbackContext,
    Curves,
}

pub struct Parameter<'a> {
    pub name: &'a str,
    /// The C type.
    pub base: &'a str,
    pub role: Role,
}

pub struct Method<'a> {
    pub name: &'a str,
    /// "curve" or "surface".
    pub result: &'a str,
    pub layout: Layout,
    /// In C's order, without the options and the result.
    pub arguments: Vec<Parameter<'a>>,
    pub options_type: &'a str,
    pub options: Vec<Parameter<'a>>,
}

impl Parameter<'_> {
    pub fn is_hidden(&self) -> bool {
        use Role::*;
        matches!(self.role, Measured | CountOf(_) | ProgressContext | CallbackContext)
    }

    /// For an argument: whether it may be left out.
    pub fn has_default(&self) -> bool {
        ["degree", "period"].contains(&self.name) || self.name == "sigma" && self.role != Role::Real
    }
}

impl<'a> Method<'a> {
    /// The arguments that callers give: those without a default first.
    pub fn visible(&self) -> Vec<&Parameter<'a>> {
        let mut visible: Vec<_> = self.arguments.iter().filter(|p| !p.is_hidden()).collect();
        visible.sort_by_key(|parameter| parameter.has_default());
        visible
    }

    pub fn has_argument(&self, name: &str) -> bool {
        self.arguments.iter().any(|parameter| parameter.name == name)
    }

    pub fn has_option(&self, name: &str) -> bool {
        self.options.iter().any(|parameter| parameter.name == name)
    }

    /// The number of coordinates, for a method that leaves no choice.
    pub fn fixed_dim(&self) -> Option<usize> {
        let is_free = self.has_argument("dim")
            || self.has_option("dim")
            || matches!(self.layout, Layout::Original | Layout::Sections);
        (!is_free).then_some(match self.layout {
            Layout::SpaceGrid | Layout::Cloud => 3,
            _ if self.name.ends_with("_plane") => 2,
            _ => 1,
        })
    }
}

pub fn methods(items: &[Item]) -> Vec<Method<'_>> {
    items.iter().filter_map(|item| method(item, items)).collect()
}

fn method<'a>(item: &'a Item, items: &'a [Item]) -> Option<Method<'a>> {
    let Item::Function { result, arguments } = item else { return None };
    let [data @ .., options, out] = &arguments[..] else { return None };
    let layout = match (data.first()?.name.as_str(), out.base.as_str()) {
        ("n", "shinai_curve") => Layout::Points,
        ("n", "shinai_surface") if data.get(1)?.name == "points" => Layout::Cloud,
        ("n", "shinai_surface") => Layout::Scattered,
        ("nu", "shinai_surface") => Layout::SpaceGrid,
        ("nx", "shinai_surface") => Layout::Grid,
        ("dim", "shinai_curve") => Layout::Function,
        ("original", "shinai_curve") => Layout::Original,
        ("count", "shinai_surface") => Layout::Sections,
        _ => return None,
    };
    let arguments = parameters(data, layout);
    let fields = items.iter().find_map(|item| match item {
        Item::Struct { name, fields } if *name == options.base => Some(fields),
        _ => None,
    })?;
    (arguments.len() == data.len()).then(|| Method {
        name: &result.name,
        result: &out.base["shinai_".len()..],
        layout,
        arguments,
        options_type: &options.base,
        options: parameters(fields, layout),
    })
}

/// Those of the arguments or fields whose meaning is known.
pub fn parameters(variables: &[Variable], layout: Layout) -> Vec<Parameter<'_>> {
    let roles = (0..variables.len()).map(|at| role(variables, at, layout));
    let known = variables.iter().zip(roles).filter_map(|(v, role)| Some((v, role?)));
    known.map(|(v, role)| Parameter { name: &v.name, base: &v.base, role }).collect()
}

fn role(variables: &[Variable], at: usize, layout: Layout) -> Option<Role> {
    let Variable { name, base, pointers, .. } = &variables[at];
    if let Some(array) = variables.get(at + 1).filter(|next| is_count_of(&variables[at], next)) {
        return Some(Role::CountOf(array.name.clone()));
    }
    let is_counted = at > 0 && is_count_of(&variables[at - 1], &variables[at]);
    Some(match (base.as_str(), pointers, name.as_str()) {
        (_, _, "size" | "reserved" | "reserved2") => return None,
        ("size_t", 0, "dim") if layout == Layout::Function => Role::Size,
        ("size_t", 0, "count") if layout == Layout::Sections => Role::Measured,
        ("size_t", 0, "n" | "dim" | "nx" | "ny" | "nu" | "nv") => Role::Measured,
        (_, 0, "degree" | "y_degree" | "v_degree" | "order") => Role::Integer,
        ("size_t", 0, _) => Role::Size,
        ("double", 0, _) => Role::Real,
        ("int32_t", 0, name) if FLAGS.contains(&name) => Role::Flag,
        ("int32_t", 0, name) => Role::Choice(CHOICES.iter().find(|c| name.ends_with(c.2))?.1),
        ("shinai_progress", 0, _) => Role::Progress,
        ("void", 1, "progress_context") => Role::ProgressContext,
        ("shinai_function", 0, "coefficients") => Role::Coefficients,
        ("shinai_function", 0, "f") => Role::Function,
        ("shinai_curve", 2, _) => Role::Curves,
        ("void", 1, "context") => Role::CallbackContext,
        ("shinai_curve", 1, _) => Role::Curve,
        ("shinai_surface", 1, _) => Role::Surface,
        ("uint8_t", 1, "mask") => Role::Mask,
        ("size_t", 1, "counts") => Role::Counts,
        ("size_t", 1, "corners") => Role::Indices,
        ("double", 1, "roots") => Role::Roots,
        ("double", 1, "z") if layout == Layout::Grid => Role::GridReals(&["dim", "nx", "ny"]),
        ("double", 1, "points") if layout == Layout::SpaceGrid => {
            Role::GridReals(&["dim", "nu", "nv"])
        }
        ("double", 1, "cell_sigma") => Role::GridReals(&["1", "nx", "ny"]),
        ("double", 1, name) => Role::Reals(extents(name, layout, is_counted)?),
        _ => return None,
    })
}

fn is_count_of(count: &Variable, array: &Variable) -> bool {
    let is_array = array.pointers == 1 && ["double", "size_t"].contains(&array.base.as_str());
    is_array && (count.name.ends_with("_count") || array.name == "roots")
}

fn extents(name: &str, layout: Layout, is_counted: bool) -> Option<&'static [&'static str]> {
    Some(match (name, layout) {
        ("x", Layout::Grid) | ("x_sigma", _) => &["nx"],
        ("y", Layout::Grid) | ("y_sigma", _) => &["ny"],
        ("y", Layout::Points) | ("z", _) | ("points", Layout::Cloud) => &["dim", "values"],
        ("x" | "y" | "sigma", _) => &["n"],
        ("lower_bound" | "upper_bound", _) => &["dim"],
        ("domain", _) => &["4"],
        ("start_derivatives" | "end_derivatives", _) => &["dim", ANY],
        ("x_start_derivatives" | "x_end_derivatives", _) => &["dim", "ny", "x_orders"],
        ("y_start_derivatives" | "y_end_derivatives", _) => &["dim", "nx", "y_orders"],
        ("corner_derivatives", _) => &["dim", "y_orders", "x_orders", "4"],
        _ if is_counted => &[ANY],
        _ if matches!(
            name.split_once('_')?,
            ("start" | "end", "value" | "slope" | "tangent" | "direction")
        ) =>
        {
            &["dim"]
        }
        _ => return None,
    })
}

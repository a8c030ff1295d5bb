//! Reads the routines that `classic!` declares.

use serde::Deserialize;
use syn::parse::ParseStream;
use syn::{Expr, FnArg, GenericArgument, Ident, Item, ItemFn, Lit, Pat, PathArguments, Type};

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Precision {
    Double,
    Single,
}

#[derive(Clone, Copy)]
pub enum Scalar {
    Real,
    Integer,
    Logical,
}

impl Scalar {
    fn new(ty: &Type) -> Option<Self> {
        let Type::Path(ty) = ty else { return None };
        match ty.path.get_ident()?.to_string().as_str() {
            "R" => Some(Self::Real),
            "Int" => Some(Self::Integer),
            "Logical" => Some(Self::Logical),
            _ => None,
        }
    }

    pub fn in_c(self, precision: Precision) -> &'static str {
        match (self, precision) {
            (Self::Real, Precision::Double) => "double",
            (Self::Real, Precision::Single) => "float",
            (Self::Integer | Self::Logical, _) => "int",
        }
    }

    pub fn in_list(self, precision: Precision) -> &'static str {
        match (self, precision) {
            (Self::Real, Precision::Double) => "real8",
            (Self::Real, Precision::Single) => "real4",
            (Self::Integer, _) => "integer",
            (Self::Logical, _) => "logical",
        }
    }
}

#[derive(Clone, Copy)]
pub enum Intent {
    In,
    Out,
    External,
}

impl Intent {
    pub fn in_list(self) -> &'static str {
        match self {
            Self::In => "in",
            Self::Out => "out",
            Self::External => "external",
        }
    }
}

pub struct Argument {
    pub name: String,
    pub intent: Intent,
    pub scalar: Scalar,
}

impl Argument {
    fn new(argument: &FnArg) -> Option<Self> {
        let FnArg::Typed(argument) = argument else { return None };
        let (Pat::Ident(name), Type::Path(ty)) = (&*argument.pat, &*argument.ty) else {
            return None;
        };
        let outer = ty.path.segments.last()?;
        let PathArguments::AngleBracketed(inner) = &outer.arguments else { return None };
        let GenericArgument::Type(scalar) = inner.args.first()? else { return None };
        let intent = match outer.ident.to_string().as_str() {
            "In" => Intent::In,
            "Out" => Intent::Out,
            "External" => Intent::External,
            _ => return None,
        };
        let name = name.ident.to_string().trim_start_matches('_').into();
        Some(Self { name, intent, scalar: Scalar::new(scalar)? })
    }
}

/// The name of a routine in single precision.
enum SingleName {
    Same,
    Other(String),
    Absent,
}

pub struct Routine {
    pub name: String,
    pub edition: String,
    single: SingleName,
    /// The lines of the doc comment, each with its leading space.
    pub comment: Vec<String>,
    pub arguments: Vec<Argument>,
    pub result: Option<Scalar>,
}

/// A routine in one precision.
#[derive(Clone)]
pub struct Export<'a> {
    pub routine: &'a Routine,
    pub precision: Precision,
    /// What Fortran calls it.
    pub name: &'a str,
    /// Its symbol in libshinai.
    pub prefixed: String,
}

impl Routine {
    fn new(function: &ItemFn) -> Result<Self, String> {
        let name = function.sig.ident.to_string();
        let export = function.attrs.iter().find(|attribute| attribute.path().is_ident("export"));
        let (edition, single) = export
            .and_then(|export| export.parse_args_with(edition_and_single).ok())
            .ok_or(format!("cannot read the #[export] of {name}"))?;
        let arguments = (function.sig.inputs.iter().zip(1..))
            .map(|(each, i)| {
                Argument::new(each).ok_or(format!("cannot read argument {i} of {name}"))
            })
            .collect::<Result<_, _>>()?;
        let result = match &function.sig.output {
            syn::ReturnType::Default => None,
            syn::ReturnType::Type(_, ty) => {
                Some(Scalar::new(ty).ok_or(format!("cannot read the result of {name}"))?)
            }
        };
        let comment = function.attrs.iter().filter_map(doc_line).collect();
        Ok(Self { name, edition, single, comment, arguments, result })
    }

    /// As `classic!` names them.
    pub fn exports(&self) -> Vec<Export<'_>> {
        let export = |precision, name, suffix| {
            let prefixed = format!("shinai_{}_{name}{suffix}", self.edition);
            Export { routine: self, precision, name, prefixed }
        };
        let single = match &self.single {
            SingleName::Same => Some(export(Precision::Single, &self.name, "_r4")),
            SingleName::Other(name) => Some(export(Precision::Single, name, "")),
            SingleName::Absent => None,
        };
        [export(Precision::Double, &self.name, "")].into_iter().chain(single).collect()
    }
}

fn edition_and_single(input: ParseStream) -> syn::Result<(String, SingleName)> {
    let edition = input.parse::<Ident>()?.to_string();
    if input.is_empty() {
        return Ok((edition, SingleName::Same));
    }
    input.parse::<syn::Token![,]>()?;
    if input.parse::<Ident>()? == "double" {
        return Ok((edition, SingleName::Absent));
    }
    input.parse::<syn::Token![=]>()?;
    Ok((edition, SingleName::Other(input.parse::<Ident>()?.to_string())))
}

fn doc_line(attribute: &syn::Attribute) -> Option<String> {
    let pair = attribute.meta.require_name_value().ok().filter(|pair| pair.path.is_ident("doc"))?;
    let Expr::Lit(syn::ExprLit { lit: Lit::Str(line), .. }) = &pair.value else { return None };
    Some(line.value())
}

/// The routines at the top level of a Rust file.
pub fn declared_in(source: &str) -> Result<Vec<Routine>, String> {
    let file = syn::parse_file(source).map_err(|error| error.to_string())?;
    let declarations = file.items.iter().filter_map(|item| match item {
        Item::Macro(item) if item.mac.path.is_ident("classic") => Some(&item.mac),
        _ => None,
    });
    declarations
        .map(|each| Routine::new(&each.parse_body().map_err(|error| error.to_string())?))
        .collect()
}

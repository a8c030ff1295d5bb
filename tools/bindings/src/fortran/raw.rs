//! The module `shinai_c`: the C header, declaration for declaration, in Fortran.

use super::continued;
use crate::header::{Item, Variable};

const PREAMBLE: &str = "\
! Shinai for Fortran 2018. MIT OR Apache-2.0. Written by `make bindings`. Do not edit.
! Programs use the module `shinai`, at the end of this file, or the raw `shinai_c`.

! The C API as it stands in shinai.h, which documents it. Leave an array or options argument out
! to pass NULL. Each struct starts with its size set and every other field at its default.
module shinai_c
  use, intrinsic :: iso_c_binding
  implicit none
";

const POSTAMBLE: &str = "\
contains

  ! shinai_last_error() as a Fortran string.
  function shinai_message() result(message)
    character(len=:), allocatable :: message
    character(kind=c_char), pointer :: text(:)
    integer :: length
    call c_f_pointer(shinai_last_error(), text, [huge(length)])
    length = 0
    do while (text(length + 1) /= c_null_char)
      length = length + 1
    end do
    allocate (character(len=length) :: message)
    message = transfer(text(:length), message)
  end function shinai_message

end module shinai_c
";

pub fn raw_module(items: &[Item]) -> String {
    let is_struct =
        |base: &str| items.iter().any(|i| matches!(i, Item::Struct { name, .. } if name == base));
    let (mut constants, mut types, mut interfaces) = (String::new(), String::new(), String::new());
    for item in items {
        match item {
            Item::Constant { name, value } => {
                constants += &format!("  integer, parameter :: {name} = {value}\n");
            }
            Item::Struct { name, fields } => types += &derived_type(name, fields),
            Item::Function { result, arguments } => {
                interfaces += &interface(result, arguments, &is_struct);
            }
        }
    }
    format!(
        "{PREAMBLE}\n{constants}\n{types}  interface\n\n{interfaces}  end interface\n\n{POSTAMBLE}"
    )
}

/// The Fortran type of a C type, and its zero.
fn scalar(base: &str, pointers: usize) -> (&'static str, &'static str) {
    match base {
        _ if pointers > 0 => ("type(c_ptr)", "c_null_ptr"),
        "double" => ("real(c_double)", "0.0_c_double"),
        "size_t" => ("integer(c_size_t)", "0_c_size_t"),
        "int" => ("integer(c_int)", "0_c_int"),
        "int32_t" | "shinai_status" => ("integer(c_int32_t)", "0_c_int32_t"),
        "int64_t" => ("integer(c_int64_t)", "0_c_int64_t"),
        "uint8_t" | "unsigned char" => ("integer(c_int8_t)", "0_c_int8_t"),
        "shinai_progress" | "shinai_function" => ("type(c_funptr)", "c_null_funptr"),
        _ => panic!("no Fortran type for `{base}`"),
    }
}

/// A type cannot take its own size, so a private twin gives it, with whatever padding the target adds.
fn derived_type(name: &str, fields: &[Variable]) -> String {
    let integers = fields.iter().filter(|f| f.base == "int32_t" && f.pointers == 0).count();
    let twin = name.replacen("shinai_", "layout_", 1);
    let (mut offset, mut layout, mut components) = (0, String::new(), String::new());
    for field in fields {
        let size = field.size();
        assert!(offset % size == 0 && integers % 2 == 0, "{name} has padding: pair its int32_t");
        offset += size;
        let (kind, zero) = scalar(&field.base, field.pointers);
        let initial =
            if field.name == "size" { format!("c_sizeof({twin}())") } else { zero.into() };
        layout += &format!("    {kind} :: {} = {zero}\n", field.name);
        components += &format!("    {kind} :: {} = {initial}\n", field.name);
    }
    format!(
        "  type, bind(c), private :: {twin}\n{layout}  end type {twin}\n\n  \
         type, bind(c) :: {name}\n{components}  end type {name}\n\n"
    )
}

fn interface(
    result: &Variable,
    arguments: &[Variable],
    is_struct: &dyn Fn(&str) -> bool,
) -> String {
    let is_subroutine = result.base == "void" && result.pointers == 0;
    let (unit, name) = (if is_subroutine { "subroutine" } else { "function" }, &result.name);
    let names: Vec<_> = arguments.iter().map(|argument| argument.name.as_str()).collect();
    let is_pure = ["_value", "_derivatives_into", "_dim"].iter().any(|end| name.ends_with(end));
    let prefix = if is_pure { "pure " } else { "" };
    let mut text = continued(&format!("    {prefix}{unit} {name}({}) bind(c)", names.join(", ")));
    text += "      import\n";
    for argument in arguments {
        text += &format!("      {}\n", dummy(argument, is_struct));
    }
    if !is_subroutine {
        text += &format!("      {} :: {name}\n", scalar(&result.base, result.pointers).0);
    }
    text + &format!("    end {unit} {name}\n\n")
}

fn dummy(argument: &Variable, is_struct: &dyn Fn(&str) -> bool) -> String {
    let Variable { name, base, pointers, is_const } = argument;
    let intent = if *is_const { "intent(in), optional" } else { "intent(inout), optional" };
    match (base.as_str(), pointers) {
        (_, 0) => format!("{}, value :: {name}", scalar(base, 0).0),
        (_, 2) if base == "double" || *is_const => format!("type(c_ptr), {intent} :: {name}(*)"),
        ("shinai_status", 1) => format!("integer(c_int32_t), intent(out), optional :: {name}"),
        (_, 2) => format!("type(c_ptr), intent(out) :: {name}"),
        _ if is_struct(base) => format!("type({base}), {intent} :: {name}"),
        ("size_t", _) if name.ends_with("count") => {
            format!("integer(c_size_t), {intent} :: {name}")
        }
        _ if base.starts_with("shinai_") || base == "void" => {
            format!("type(c_ptr), value :: {name}")
        }
        _ => format!("{}, {intent} :: {name}(*)", scalar(base, 0).0),
    }
}

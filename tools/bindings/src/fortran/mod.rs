//! include/shinai.f90: the raw module, and above it the modules of tools/wrappers/fortran.

mod methods;
mod raw;

pub use raw::raw_module;

use crate::header::Item;
use crate::join::join;
use std::error::Error;
use std::path::Path;

pub fn wrapper(directory: &Path, items: &[Item]) -> Result<String, Box<dyn Error>> {
    join(&directory.join("shinai.f90"), "!", &|part| match part {
        "constants" => Some(constants(items)),
        "methods" => Some(methods::module(&crate::methods::methods(items))),
        "reports" => reports(items),
        _ => None,
    })
}

fn constants(items: &[Item]) -> String {
    let names = items.iter().filter_map(|item| match item {
        Item::Constant { name, .. } => Some(name.as_str()),
        _ => None,
    });
    continued(&format!("  use shinai_c, only: {}", names.collect::<Vec<_>>().join(", ")))
}

fn reports(items: &[Item]) -> Option<String> {
    let fields = items.iter().find_map(|item| match item {
        Item::Struct { name, fields } if name == "shinai_report" => Some(&fields[1..]),
        _ => None,
    })?;
    let (mut components, mut copies) = (String::new(), String::new());
    for field in fields {
        let name = &field.name;
        let (kind, value) = match field.base.as_str() {
            "double" => ("real(c_double)", format!("raw%{name}")),
            _ => ("integer", format!("int(raw%{name})")),
        };
        components += &format!("    {kind} :: {name} = 0\n");
        copies += &format!("    report%{name} = {value}\n");
    }
    Some(format!(
        "\
! What a method found out: C's report, with default integers.
module shinai_reports
  use shinai_c, only: c_double, raw_report => shinai_report
  implicit none
  private
  public :: shinai_report, report_from

  type :: shinai_report
{components}  end type shinai_report

contains

  pure type(shinai_report) function report_from(raw) result(report)
    type(raw_report), intent(in) :: raw
{copies}  end function report_from

end module shinai_reports
"
    ))
}

/// A statement broken into lines of at most 100 characters.
fn continued(statement: &str) -> String {
    match statement.get(..98).and_then(|head| head.rfind(' ')).filter(|_| statement.len() > 100) {
        Some(at) => format!(
            "{} &\n{}",
            &statement[..at],
            continued(&format!("       {}", &statement[at..]))
        ),
        None => format!("{statement}\n"),
    }
}

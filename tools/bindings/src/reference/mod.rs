//! The manual's pages of signatures. They are read back from the finished wrappers, so that they
//! cover the parts that are written by hand too.

pub mod cpp;
pub mod fortran;
mod fortran_source;

/// The parts of `text` between the commas that no bracket encloses.
fn split_list(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let parts = text.split(|c| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        c == ',' && depth == 0
    });
    parts.map(str::trim).filter(|part| !part.is_empty()).collect()
}

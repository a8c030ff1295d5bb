//! Another Rust static library, with its own copy of the standard library.

/// Allocates, formats and unwinds, so that those parts of the standard library are linked.
#[unsafe(no_mangle)]
pub extern "C" fn neighbour_digits(number: u32) -> usize {
    let thrown =
        std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(number.to_string())));
    thrown.unwrap_err().downcast::<String>().map_or(0, |text| text.len())
}

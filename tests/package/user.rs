//! A Rust program that depends on the packaged crate.

use shinai::Data;
use shinai::interpolate::{InterpolateOptions, interpolate};

fn main() -> shinai::Result<()> {
    let squares = Data::function(&[0.0, 1.0, 2.0, 3.0], &[0.0, 1.0, 4.0, 9.0]);
    let mut y = [0.0];
    interpolate(&squares, 3, &InterpolateOptions::default())?.eval(&[1.5], 0, &mut y)?;
    assert!((y[0] - 2.25).abs() < 1e-14);
    Ok(())
}

//! CMLIB's tensor products in two and three dimensions. The first axis runs fastest.

mod evaluate;
mod interpolate;

//! The recommended fit: graded knots, as many as stand out from the noise.

mod known_noise;
mod method;
mod noise;
mod seam;
mod shaping;
mod unknown_noise;

pub use method::{fit, fit_with_settings};

//! The searches for straight knot lines (`fewest`, `insertion`), and the steps that searches share:
//! adding lines, removing them and moving them.

pub(super) mod adding;
pub(super) mod descent;
pub(super) mod fewest;
mod insertion;
mod removal;
pub(super) mod state;

pub use fewest::{fit, fit_free_knots};
pub use insertion::fit_by_insertion;

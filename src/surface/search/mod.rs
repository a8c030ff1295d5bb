//! The searches for straight knot lines (`recommended`, `free_knots`, `insertion`), and the steps
//! that searches share: adding lines, removing them and moving them.

pub(super) mod adding;
mod creases;
pub(super) mod descent;
mod free_knots;
pub(super) mod growth;
mod insertion;
mod pruning;
pub(super) mod recommended;
mod removal;
pub(super) mod settling;
pub(super) mod state;

pub use free_knots::{fit_free_knots, fit_periodic_free_knots};
pub use insertion::{fit_by_insertion, fit_periodic_by_insertion};
pub use recommended::{fit, fit_periodic};

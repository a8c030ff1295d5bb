//! Amos's B-splines. `k` is the order throughout.

mod basis;
mod evaluate;
mod interpolate;
pub(super) mod knots;
mod pp_form;

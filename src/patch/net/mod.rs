//! The surface that a search works on, made for quick evaluation at one point after another.

mod axis;
mod control_net;
mod folds;
mod sample;
mod vector;

pub(super) use axis::{Axis, CUBIC, MAX_PATCH_ORDER};
pub(super) use control_net::Net;
pub(super) use folds::find_fold;
pub(super) use sample::{Freedom, Sample, Site};
pub(super) use vector::Vector;

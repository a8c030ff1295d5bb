//! A patch near unordered points.
//!
//! Some hundreds of the points, evenly spread, make a skeleton. It shows whether the cloud is one
//! sheet, and it is unrolled into the plane, where each point takes its place beside its node.

mod graph;
mod method;
mod nodes;
mod placing;
mod skeleton;
mod tube;
mod unrolling;

pub use method::fit_cloud;

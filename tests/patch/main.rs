//! Patches near grids and clouds of points in space.

#[path = "../common/mod.rs"]
mod common;

mod measures;
mod shapes;

mod c_api;
mod clouds;
mod edges;
mod grids;

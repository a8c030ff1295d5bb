//! The allowance of work for a search, and its reports of progress.

use crate::Progress;
use crate::least_squares::Points;
use std::cell::Cell;

/// What every search may spend: enough to place some tens of knots thoroughly.
const BASE_WORK: f64 = 2e6;

/// With few points there is little to find, and the base is at most this much for each.
const BASE_WORK_PER_POINT: f64 = 1.5e4;

/// Counts work, in units of about one cubic span solved, so that the result never depends on a
/// clock.
#[derive(Debug)]
pub struct Effort<'a> {
    progress: Progress<'a>,
    allowed: f64,
    done: Cell<f64>,
    /// The work that does not count against the allowance.
    forgiven: Cell<f64>,
    is_cancelled: Cell<bool>,
}

impl<'a> Effort<'a> {
    /// The usual allowance, which is linear in the size of the data.
    pub fn for_points(points: &Points, progress: Progress<'a>) -> Self {
        Self::with_base_share(1.0, points.x.len(), points.dim, progress)
    }

    /// The allowance for `count` points, with a share of the part that does not grow with them.
    pub fn with_base_share(share: f64, count: usize, dim: usize, progress: Progress<'a>) -> Self {
        let n = count as f64;
        let allowed = share * BASE_WORK.min(BASE_WORK_PER_POINT * n) + 5.0 * n + n * dim as f64;
        let (done, forgiven, is_cancelled) = Default::default();
        Self { progress, allowed, done, forgiven, is_cancelled }
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self { allowed: self.allowed * factor, ..self }
    }

    pub fn charge(&self, work: f64) {
        self.done.set(self.done.get() + work);
    }

    /// Grants the whole allowance again.
    pub fn renew(&self) {
        self.forgiven.set(self.done.get());
    }

    pub fn done(&self) -> f64 {
        self.done.get()
    }

    /// Reports progress, and says whether the caller has cancelled, now or before.
    pub fn cancels(&self) -> bool {
        let done = self.done.get();
        if !self.is_cancelled() && self.progress.cancels(done / (done + 0.2 * self.allowed)) {
            self.is_cancelled.set(true);
        }
        self.is_cancelled()
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.get()
    }

    /// Whether work that only improves a valid result should stop.
    pub fn is_spent(&self) -> bool {
        self.cancels() || self.done.get() - self.forgiven.get() > self.allowed
    }
}

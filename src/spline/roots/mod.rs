//! Where a curve takes a given value, and where it turns.

mod inverse;
pub(super) mod monotone;

use super::{Curve, Extrapolation};
use crate::Result;
use crate::limits::check_finite_value;
use crate::linalg::root::find_root;
use crate::memory::TryGrow;
use monotone::Node;

/// A local maximum or minimum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extremum {
    /// Where it is; the middle, if it is flat.
    pub x: f64,
    /// The curve's value there.
    pub value: f64,
    /// Whether the curve rises to it.
    pub is_maximum: bool,
}

/// Successive nodes that are all at the level.
#[derive(Clone, Copy)]
struct Run {
    first: f64,
    last: f64,
    has_flat_piece: bool,
}

impl Run {
    fn extend(run: &mut Option<Self>, node: Node) {
        let run = run.get_or_insert(Self { first: node.x, last: node.x, has_flat_piece: false });
        run.has_flat_piece |= node.ends_flat_piece && run.first < node.x;
        run.last = node.x;
    }

    fn middle(self) -> f64 {
        self.first.midpoint(self.last)
    }
}

impl Curve {
    /// Every x of the domain at which one coordinate equals `level`, in order. A multiple root
    /// counts once, and so does the seam of a periodic curve. Where the curve is at the level on
    /// whole pieces, the two ends of that stretch are listed.
    pub fn roots(&self, coordinate: usize, level: f64) -> Result<Vec<f64>> {
        self.check_coordinate(coordinate)?;
        check_finite_value("level", level)?;
        let (start, end) = self.domain();
        let mut roots: Vec<f64> = Vec::new();
        let close = |run: Option<Run>, roots: &mut Vec<f64>| match run {
            Some(run) if run.has_flat_piece => roots.try_extend([run.first, run.last]),
            Some(run) if run.first == start => roots.try_push(start),
            Some(run) if run.last == end && self.repeats(0) && roots.first() == Some(&start) => {
                Ok(())
            }
            Some(run) if run.last == end => roots.try_push(end),
            Some(run) => roots.try_push(run.middle()),
            None => Ok(()),
        };
        let (mut run, mut previous): (_, Option<Node>) = (None, None);
        self.pieces().scan(0, coordinate, level, &mut |node| {
            let before = previous.replace(node);
            if node.excess == 0.0 {
                Run::extend(&mut run, node);
                return Ok(());
            }
            close(run.take(), &mut roots)?;
            match before.filter(|before| before.x < node.x && are_opposite(*before, node)) {
                Some(before) => {
                    roots.try_push(self.crossing(0, coordinate, level, [before, node])?)
                }
                None => Ok(()),
            }
        })?;
        close(run, &mut roots)?;
        roots.dedup();
        Ok(roots)
    }

    /// Every place where one coordinate's slope changes sign, corners included, in order.
    /// The domain's ends are not listed, except for the seam of a periodic curve.
    pub fn extrema(&self, coordinate: usize) -> Result<Vec<Extremum>> {
        self.check_coordinate(coordinate)?;
        let (start, end) = self.domain();
        let extremum = |x: f64, before: Node| Extremum {
            x,
            value: self.pieces().eval_extended(x, 0, coordinate),
            is_maximum: before.excess > 0.0,
        };
        let (mut extrema, mut run, mut opening_run) = (Vec::new(), None, None);
        let mut sloping: Option<(Node, Node)> = None;
        self.pieces().scan(1, coordinate, 0.0, &mut |node| {
            if node.excess == 0.0 {
                Run::extend(&mut run, node);
                return Ok(());
            }
            let level_run = run.take();
            let Some((_, last)) = &mut sloping else {
                (sloping, opening_run) = (Some((node, node)), level_run);
                return Ok(());
            };
            let before = std::mem::replace(last, node);
            if !are_opposite(before, node) {
                return Ok(());
            }
            let crossing = || self.crossing(1, coordinate, 0.0, [before, node]);
            extrema.try_push(extremum(
                level_run.map_or_else(crossing, |run| Ok(run.middle()))?,
                before,
            ))
        })?;
        if let Some((first, last)) = sloping
            && self.repeats(1)
            && are_opposite(first, last)
        {
            let after = opening_run.map_or(0.0, |run| run.last - start);
            let offset = (after - run.map_or(0.0, |run| end - run.first)) / 2.0;
            let is_late = offset < -4.0 * f64::EPSILON * (end - start);
            let (index, x) =
                if is_late { (extrema.len(), end + offset) } else { (0, start + offset.max(0.0)) };
            extrema.try_insert(index, extremum(x, last))?;
        }
        Ok(extrema)
    }

    pub(super) fn check_coordinate(&self, coordinate: usize) -> Result<()> {
        let dim = self.dim();
        ensure!(coordinate < dim, BadValue, "coordinate = {coordinate} is not below dim = {dim}");
        Ok(())
    }

    /// Whether the derivative of this order is periodic.
    fn repeats(&self, derivative: usize) -> bool {
        self.extrapolation == Extrapolation::Wrap && self.integrations <= derivative
    }

    fn crossing(&self, derivative: usize, d: usize, level: f64, nodes: [Node; 2]) -> Result<f64> {
        let excess = |x| Ok(self.pieces().eval_extended(x, derivative, d) - level);
        let width = f64::EPSILON / 4.0 * (nodes[1].x - nodes[0].x);
        Ok(find_root(excess, nodes.map(|node| (node.x, node.excess)), width, 0.0)?[0].0)
    }
}

fn are_opposite(a: Node, b: Node) -> bool {
    a.excess.min(b.excess) < 0.0 && a.excess.max(b.excess) > 0.0
}

//! Finding where a surface folds: its normal vanishes, or turns over at once.

use super::control_net::Net;
use super::vector::Vector;
use crate::Result;
use crate::memory::{TryGrow, filled};

/// Normals whose cosine is below this are too far apart to tell a bend from a fold.
const LEAST_COSINE: f64 = 0.5;

/// A turn that stays abrupt after so many halvings of the step is a fold.
const HALVINGS: usize = 7;

/// A speed that falls by this factor in one step is about to vanish, where the curvature is huge.
const STALL: f64 = 3.0;

/// The share of a step by which the lattice stays inside an open edge, which may be a pole.
const INSET: f64 = 0.02;

/// A place where the surface folds, from the normals on a lattice finer than the knots.
pub fn find_fold(net: &Net) -> Result<Option<[f64; 2]>> {
    let lattice = |d: usize| -> Result<Vec<f64>> {
        let axis = &net.axes[d];
        let mut lines = axis.subdivided(2 * axis.degree)?;
        let (second, last) = (lines[1], lines[lines.len() - 1]);
        let inset = if axis.is_closed { 0.0 } else { INSET };
        lines[0] = inset * second;
        lines.try_push(1.0 - inset * (1.0 - last))?;
        Ok(lines)
    };
    let (us, vs) = (lattice(0)?, lattice(1)?);
    // Degree 1 and repeated knots make creases, at which any turn short of a reversal is fair.
    let has_creases = net
        .axes
        .iter()
        .any(|axis| axis.interior().windows(axis.degree).any(|run| run[0] == run[axis.degree - 1]));
    let least = if has_creases { -LEAST_COSINE } else { LEAST_COSINE };
    let mut jets = filled(vs.len(), (Vector::ZERO, [0.0; 2]))?;
    for (i, &u) in us.iter().enumerate() {
        for (j, &v) in vs.iter().enumerate() {
            let jet = net.jet([u, v]);
            let (normal, squares) = (jet.normal(), jet.tangents.map(Vector::square));
            let above = (i > 0).then(|| (0, [us[i - 1], v], jets[j]));
            let before = (j > 0).then(|| (1, [u, vs[j - 1]], jets[j - 1]));
            for (d, at, (other, others)) in [above, before].into_iter().flatten() {
                let stalls = squares[d].max(others[d]) > STALL * STALL * squares[d].min(others[d]);
                if stalls && !has_creases || turns_over(net, (at, other), ([u, v], normal), least) {
                    return Ok(Some([u, v]));
                }
            }
            jets[j] = (normal, squares);
        }
    }
    Ok(None)
}

type Place = ([f64; 2], Vector);

/// Follows the sharper half of the turn between two places until it is gentle.
fn turns_over(net: &Net, mut from: Place, mut to: Place, least_cosine: f64) -> bool {
    for _ in 0..HALVINGS {
        if from.1.dot(to.1) >= least_cosine && to.1 != Vector::ZERO {
            return false;
        }
        let at = [0, 1].map(|d| from.0[d].midpoint(to.0[d]));
        let middle = (at, net.jet(at).normal());
        if from.1.dot(middle.1) < to.1.dot(middle.1) { to = middle } else { from = middle }
    }
    true
}

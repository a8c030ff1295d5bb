//! The penalty that keeps a net fair where the points leave it free.
//!
//! It is a sum over kinds of differences of the control points. Each kind is weighed by the
//! reciprocal of its own mean square, so that halving any of them is worth the same rise in the
//! distances, whatever the shape. It acts along the surface too, where it evens the parameters.

use crate::Result;
use crate::memory::{collected, zeros};
use crate::patch::net::{Axis, Net, Vector};

/// The orders in u and in v of each kind of difference.
const KINDS: [[usize; 2]; 5] = [[2, 0], [1, 1], [0, 2], [3, 0], [0, 3]];

const HIGHEST: usize = 3;

/// A number for each kind of difference.
pub type Roughness = [f64; KINDS.len()];

/// What to expect of a single polynomial through data of size 1.
pub const FIRST_ROUGHNESS: Roughness = [0.1; KINDS.len()];

/// What each kind costs at its present size, as a share of the squared distances. Much more, and
/// the tolerance takes more control points; much less, and the parameters wander.
const WORTH: Roughness = [0.1, 0.1, 0.1, 0.05, 0.05];

/// Differences whose mean square is below this many squared distances are as good as none.
const FLAT: f64 = 10.0;

/// The control points after its first that a difference or a B-spline's neighbours reach.
pub fn reach(axis: &Axis) -> usize {
    axis.degree.max(2)
}

/// The differences of one order along one axis.
struct Differences {
    order: usize,
    /// The first control point of each, and its weights, whose squares sum to 1.
    stencils: Vec<(usize, [f64; HIGHEST + 1])>,
    /// The sum of the products of the weights, for each control point and each that it reaches.
    products: Vec<f64>,
}

impl Differences {
    /// They are in proportion to the control points of the derivative of that order.
    fn new(axis: &Axis, order: usize) -> Result<Self> {
        let (distinct, pairs) = (axis.distinct_count(), reach(axis) + 1);
        let count = match axis.is_closed {
            _ if order >= pairs => 0,
            true => distinct,
            false => distinct.saturating_sub(order),
        };
        let stencils = collected((0..count).filter_map(|i| Some((i, stencil(axis, i, order)?))))?;
        let mut products = zeros(axis.count() * pairs)?;
        for (first, weights) in &stencils {
            for a in 0..=order {
                for b in a..=order {
                    products[(first + a) % distinct * pairs + b - a] += weights[a] * weights[b];
                }
            }
        }
        Ok(Self { order, stencils, products })
    }
}

/// `None` where a repeated knot leaves the derivative no meaning.
fn stencil(axis: &Axis, first: usize, order: usize) -> Option<[f64; HIGHEST + 1]> {
    let mut weights = [0.0; HIGHEST + 1];
    weights[0] = 1.0;
    for level in (0..order).rev() {
        let mut carried = 0.0;
        for i in 0..order - level {
            let knots = &axis.knots[first + i..];
            let width =
                if level + 1 == order { 1.0 } else { knots[axis.degree + 1] - knots[level + 1] };
            if width <= 0.0 {
                return None;
            }
            let share = weights[i] / width;
            (weights[i], carried) = (carried - share, share);
        }
        weights[order - level] = carried;
    }
    let norm = weights.iter().map(|weight| weight * weight).sum::<f64>().sqrt();
    Some(weights.map(|weight| weight / norm))
}

pub struct Fairness {
    /// For each direction, those of each order from 0.
    differences: [Vec<Differences>; 2],
    /// The weight of each difference of a kind.
    weights: Roughness,
}

impl Fairness {
    pub fn new(axes: &[Axis; 2]) -> Result<Self> {
        let of = |axis| -> Result<Vec<Differences>> {
            let orders = [0, 1, 2, HIGHEST].map(|order| Differences::new(axis, order));
            let [none, first, second, third] = orders;
            collected([none?, first?, second?, third?])
        };
        Ok(Self { differences: [of(&axes[0])?, of(&axes[1])?], weights: Default::default() })
    }

    fn of_kind(&self, kind: usize) -> [&Differences; 2] {
        [&self.differences[0][KINDS[kind][0]], &self.differences[1][KINDS[kind][1]]]
    }

    fn count(&self, kind: usize) -> f64 {
        let [u, v] = self.of_kind(kind);
        (u.stencils.len() * v.stencils.len()).max(1) as f64
    }

    /// The mean square of each kind.
    pub fn roughness(&self, net: &Net) -> Roughness {
        let (distinct, stride) =
            (net.axes.each_ref().map(Axis::distinct_count), net.axes[1].count());
        let wrapped = |d: usize, i: usize| if i < distinct[d] { i } else { i - distinct[d] };
        std::array::from_fn(|kind| {
            let ([u, v], mut sum) = (self.of_kind(kind), 0.0);
            for (i, u_weights) in &u.stencils {
                for (j, v_weights) in &v.stencils {
                    let mut difference = Vector::ZERO;
                    for a in 0..=u.order {
                        let row = &net.points[wrapped(0, i + a) * stride..];
                        for b in 0..=v.order {
                            difference += row[wrapped(1, j + b)] * (u_weights[a] * v_weights[b]);
                        }
                    }
                    sum += difference.square();
                }
            }
            sum / self.count(kind)
        })
    }

    /// Sets the weights for a net of this roughness, against `samples` distances of about `level`.
    pub fn weigh(&mut self, roughness: &Roughness, level: f64, samples: usize, least_price: f64) {
        let square = level * level;
        self.weights = std::array::from_fn(|kind| {
            let price = WORTH[kind] * square / (roughness[kind] + FLAT * square);
            samples as f64 * price.max(least_price) / self.count(kind)
        });
    }

    pub fn penalty(&self, roughness: &Roughness) -> f64 {
        (0..KINDS.len()).map(|kind| self.weights[kind] * self.count(kind) * roughness[kind]).sum()
    }

    /// The penalty's matrix, at a pair of control points in u and a pair in v.
    #[inline]
    pub fn entry(&self, u_pair: usize, v_pair: usize) -> f64 {
        let term = |kind: usize| {
            let [u, v] = self.of_kind(kind);
            self.weights[kind] * u.products[u_pair] * v.products[v_pair]
        };
        (0..KINDS.len()).map(term).sum()
    }
}

//! The points that a surface must pass near, and their feet on it.

use super::control_net::{Jet, Net};
use super::vector::Vector;

/// The most steps towards a foot, and the most halvings of one.
const STEPS: usize = 10;
const HALVINGS: usize = 4;

/// A foot is found when a step would take less than this share off the squared distance.
const SETTLED: f64 = 2e-3;

/// Distances below this share of the tolerance are found no more closely than it is.
const FAINT: f64 = 0.3;

/// The longest step of a parameter: a foot must not jump to another part of the surface.
const LONGEST_STEP: f64 = 0.1;

/// Tangents whose squared sine is below this span no plane.
const PARALLEL: f64 = 1e-10;

/// A point of the data, or a guide: a point where the data suggest that the surface runs.
#[derive(Clone, Copy, Default)]
pub struct Site {
    pub point: Vector,
    /// The parameters before any correction.
    pub start: [f64; 2],
    /// How far beyond the tolerance a guide may be; 0 for the data.
    pub slack: f64,
    /// For a guide, the differences in the parameters of the points that it lies between.
    pub gap: [f32; 2],
    /// For a guide, the index of one of those points.
    pub beside: u32,
    /// Whether a parameter stays as it is, which keeps the point on an edge.
    pub is_held: [bool; 2],
}

impl Site {
    pub fn is_guide(&self) -> bool {
        self.slack > 0.0
    }
}

/// Where a foot can slide.
#[derive(Clone, Copy, Default)]
pub enum Freedom {
    #[default]
    Nowhere,
    /// Along the line of this direction, which has this unit tangent.
    Along(usize, Vector),
    Anywhere,
}

/// A site and its foot.
#[derive(Clone, Copy)]
pub struct Sample {
    pub site: Site,
    /// The parameters of the foot.
    pub at: [f64; 2],
    /// From the site to the foot.
    pub offset: Vector,
    /// The unit normal at the foot.
    pub normal: Vector,
    pub freedom: Freedom,
    /// The weight that Lawson's rule has given it.
    pub weight: f64,
}

impl Sample {
    pub fn new(site: Site, at: [f64; 2]) -> Self {
        let (offset, normal, freedom) = Default::default();
        Self { site, at, offset, normal, freedom, weight: 1.0 }
    }

    /// The distance as a share of what is allowed.
    #[inline]
    pub fn error(&self, tolerance: f64) -> f64 {
        self.offset.length() / (tolerance + self.site.slack)
    }

    /// Moves the foot to the nearest point of its neighbourhood, by steps of Gauss and Newton.
    /// Distances far below `tolerance` are found less closely.
    pub fn project(&mut self, net: &Net, tolerance: f64) {
        let mut jet = net.jet(self.at);
        let mut moving = [false; 2];
        'steps: for _ in 0..STEPS {
            self.offset = jet.point - self.site.point;
            let (square, mut step, gain);
            (square, (step, gain, moving)) = (self.offset.square(), self.step(net, &jet));
            if gain <= SETTLED * (square + (FAINT * tolerance).powi(2)) {
                break;
            }
            let longest = step[0].abs().max(step[1].abs());
            if longest > LONGEST_STEP {
                step = step.map(|part| part * (LONGEST_STEP / longest));
            }
            for _ in 0..HALVINGS {
                let at = net.confined([self.at[0] + step[0], self.at[1] + step[1]]);
                let trial = net.jet(at);
                if (trial.point - self.site.point).square() < square {
                    (self.at, jet) = (at, trial);
                    continue 'steps;
                }
                step = step.map(|part| 0.5 * part);
            }
            break;
        }
        (self.offset, self.normal) = (jet.point - self.site.point, jet.normal());
        self.freedom = match moving {
            [true, true] => Freedom::Anywhere,
            [true, false] => Freedom::Along(0, jet.tangents[0].unit()),
            [false, true] => Freedom::Along(1, jet.tangents[1].unit()),
            [false, false] => Freedom::Nowhere,
        };
    }

    /// The step to the foot on the tangent plane, what it takes off the squared distance, and the
    /// parameters that are free to move.
    #[inline(always)]
    fn step(&self, net: &Net, jet: &Jet) -> ([f64; 2], f64, [bool; 2]) {
        let [a, b] = jet.tangents;
        let (squares, mixed) = ([a.square(), b.square()], a.dot(b));
        let pulls = [-self.offset.dot(a), -self.offset.dot(b)];
        let is_free = |d: usize, step: f64| {
            let leaves = if step < 0.0 { self.at[d] <= 0.0 } else { self.at[d] >= 1.0 };
            !self.site.is_held[d] && (net.axes[d].is_closed || !leaves)
        };
        let determinant = squares[0] * squares[1] - mixed * mixed;
        if determinant > PARALLEL * squares[0] * squares[1] + f64::MIN_POSITIVE {
            let scale = 1.0 / determinant;
            let step = [
                (pulls[0] * squares[1] - pulls[1] * mixed) * scale,
                (pulls[1] * squares[0] - pulls[0] * mixed) * scale,
            ];
            if is_free(0, step[0]) && is_free(1, step[1]) {
                return (step, step[0] * pulls[0] + step[1] * pulls[1], [true; 2]);
            }
        }
        let mut best = ([0.0; 2], 0.0, [false; 2]);
        for d in (0..2).filter(|&d| squares[d] > f64::MIN_POSITIVE && is_free(d, pulls[d])) {
            let step = pulls[d] / squares[d];
            if step * pulls[d] >= best.1 {
                best = ([0.0; 2], step * pulls[d], [d == 0, d == 1]);
                best.0[d] = step;
            }
        }
        best
    }
}

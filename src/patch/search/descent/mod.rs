//! Lowering the distances on given knots, over the control points and the parameters together.
//!
//! A foot slides along the surface at almost no cost, so a step counts the distance across the
//! surface in full and that along it by a small weight, which damps the step. Near the tolerance,
//! Lawson's weights turn the least squares into the least largest distance.
//!
//! See Wang, Pottmann and Liu, "Fitting B-spline curves to point clouds by curvature-based squared
//! distance minimization" (2006), and Lawson, "Contributions to the theory of linear least maximum
//! approximation" (1961).

mod braces;
pub(super) mod equations;
mod fairness;
mod profile;
mod working_set;

use super::problem::PatchProblem;
use crate::Result;
use crate::memory::{collected, copied};
use crate::patch::net::{Axis, Freedom, Net, Sample, Vector, find_fold};
use braces::{Brace, braces_of};
use equations::{Equations, Metric, Term};
use fairness::{FIRST_ROUGHNESS, Fairness, Roughness};
use profile::Profile;
use working_set::WorkingSet;

/// The most steps on one set of knots, between two checks of all the sites.
const STEPS: usize = 16;

/// The most checks of all the sites on one set of knots.
const CHECKS: usize = 6;

/// The most steps in a row that are refused.
const REFUSALS: usize = 3;

/// The most multiplications for which a factorisation couples the coordinates.
const COUPLED_WORK: f64 = 5e8;

/// The weight of a distance along the surface: for the first step on new knots, for the next, the
/// least, and the least after a fold.
const FIRST_DAMPING: f64 = 5e-4;
const SECOND_DAMPING: f64 = 2e-4;
const LEAST_DAMPING: f64 = 5e-5;
const WARY_DAMPING: f64 = 1e-3;

/// The factors on the damping after a step that is taken, and after one that is refused.
const EASING: f64 = 0.25;
const STIFFENING: f64 = 16.0;

/// The distance at which the first fit is expected, and the greatest that weighs the penalty.
const FIRST_LEVEL: f64 = 3e-3;

/// The least: below it, the guides and the penalty would be lost in rounding.
const LEAST_LEVEL: f64 = 1e-7;

/// The share of their distance that the next knots are expected to leave.
const EXPECTED_FALL: f64 = 0.3;

/// The least price of roughness, below which rounding would decide what the points leave open.
/// A net that starts from nothing needs more.
const LEAST_PRICE: f64 = 1e-12;
const LEAST_FIRST_PRICE: f64 = 1e-9;

/// The weights of a guide and of an angle against a point, each as a share of what is allowed.
const GUIDE_WEIGHT: f64 = 0.3;
const ANGLE_WEIGHT: f64 = 10.0;

/// Lawson's weights begin once the typical error is below this. Above it they cannot succeed.
const NEAR: f64 = 0.55;

/// They wait until a step leaves this share of the typical error, or the largest is below `SOON`.
const SETTLED: f64 = 0.7;
const SOON: f64 = 2.0;

/// A weight grows by the square of its error over this, within `GROWTH`, and up to `HEAVIEST`.
const AIM: f64 = 0.75;
const GROWTH: (f64, f64) = (0.5, 4.0);
const HEAVIEST: f64 = 1e4;

/// A descent ends if this many more steps at its recent rate would not reach its goal.
const HORIZON: i32 = 7;

/// Above this typical error, one step tells the rate; below it, two.
const FAR: f64 = 3.0;

/// An error beyond this among the other sites shows that the profile left something out.
const SURPRISE: f64 = 1.5;

/// A net, with the feet of the working set on it.
pub struct Fit {
    pub net: Net,
    pub set: WorkingSet,
    /// The largest distance or angle, as a share of what is allowed.
    pub error: f64,
    /// The root mean square of the same shares.
    pub typical_error: f64,
    pub fold: Option<[f64; 2]>,
    /// Whether every site is known to be within its tolerance.
    pub is_verified: bool,
    /// Where the errors were before any weight evened them.
    pub profile: Profile,
    pub steps: usize,
    roughness: Roughness,
}

impl Fit {
    pub fn succeeds(&self) -> bool {
        self.is_verified && self.fold.is_none()
    }
}

/// How a descent begins.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// From the feet on the last net.
    Warm,
    /// From the first parameters.
    Cold,
    /// From the first parameters, and by no step that makes a fold.
    Wary,
}

/// The best fit on these axes that a few steps find. It ends early if it holds the tolerance, or
/// clearly will not.
pub fn descend(
    problem: &PatchProblem,
    axes: [Axis; 2],
    last: Option<&Fit>,
    start: Start,
) -> Result<Fit> {
    let mut descent = Descent::new(problem, axes, last, start)?;
    let (mut profile, mut is_verified) = (None, false);
    for _ in 0..CHECKS {
        descent.run(&mut profile)?;
        if descent.errors().0 > 1.0 {
            break;
        }
        is_verified = descent.set.verify(problem, &descent.net)?;
        if is_verified {
            break;
        }
        profile = profile.filter(|_| descent.errors().0 < SURPRISE);
    }
    let (error, typical_error) = descent.errors();
    let Descent { net, set, steps, roughness, .. } = descent;
    let profile = profile.map_or_else(|| Profile::new(&net.axes, &set, problem.tolerance), Ok)?;
    Ok(Fit {
        fold: find_fold(&net)?,
        net,
        set,
        error,
        typical_error,
        is_verified,
        profile,
        steps,
        roughness,
    })
}

struct Descent<'a> {
    problem: &'a PatchProblem<'a>,
    net: Net,
    set: WorkingSet,
    equations: Equations,
    fairness: Fairness,
    braces: Vec<Brace>,
    roughness: Roughness,
    /// The weight of a distance along the surface, and the least that it may fall to.
    damping: f64,
    least_damping: f64,
    /// The distance against which guides, angles and roughness are weighed.
    level: f64,
    /// Whether a step that makes a fold is refused.
    is_wary: bool,
    steps: usize,
}

impl<'a> Descent<'a> {
    /// Makes the first net.
    fn new(
        problem: &'a PatchProblem,
        axes: [Axis; 2],
        last: Option<&Fit>,
        start: Start,
    ) -> Result<Self> {
        let warm = last.filter(|_| start == Start::Warm);
        let set = WorkingSet::new(
            problem,
            &axes,
            last.map(|last| &last.set),
            warm.map(|last| &last.net),
        )?;
        let (fairness, mut net) = (Fairness::new(&axes)?, Net::new(axes)?);
        let equations = Equations::new(&mut net, &problem.boundary)?;

        let least_damping = match start {
            _ if equations.numbering.coupled_work() > COUPLED_WORK => 1.0,
            Start::Wary => WARY_DAMPING,
            _ => LEAST_DAMPING,
        };
        let damping = if warm.is_some() { least_damping.max(FIRST_DAMPING) } else { 1.0 };
        let roughness = last.map_or(FIRST_ROUGHNESS, |last| last.roughness);
        let mut descent = Self {
            problem,
            net,
            set,
            equations,
            fairness,
            braces: Vec::new(),
            roughness,
            damping,
            least_damping,
            level: 0.0,
            is_wary: false,
            steps: 0,
        };
        descent.set_level(
            last.map_or(FIRST_LEVEL, |last| EXPECTED_FALL * last.typical_error * problem.tolerance),
            LEAST_FIRST_PRICE,
        );
        descent.step()?;
        descent.is_wary = start == Start::Wary && find_fold(&descent.net)?.is_none();
        descent.damping = least_damping.max(SECOND_DAMPING);
        Ok(descent)
    }

    /// Weighs the penalty for distances of about this size.
    fn set_level(&mut self, distance: f64, least_price: f64) {
        self.level = distance.max(self.problem.tolerance).clamp(LEAST_LEVEL, FIRST_LEVEL);
        self.fairness.weigh(&self.roughness, self.level, self.set.samples.len(), least_price);
    }

    /// The largest error and the root mean square.
    fn errors(&self) -> (f64, f64) {
        let distances = self.set.samples.iter().map(|sample| sample.error(self.problem.tolerance));
        let (largest, sum) =
            distances.fold((0.0, 0.0), |(most, sum), e| (e.max(most), sum + e * e));
        let largest =
            self.set.stations.iter().fold(largest, |most, station| station.error.max(most));
        (largest, (sum / self.set.samples.len() as f64).sqrt())
    }

    #[inline]
    fn weight_of(&self, sample: &Sample) -> f64 {
        if !sample.site.is_guide() {
            return sample.weight;
        }
        sample.weight * (self.level / (self.level + sample.site.slack)).powi(2) * GUIDE_WEIGHT
    }

    /// The weighted sum of the squared distances, angles and losses of speed.
    fn misfit(&self) -> f64 {
        let distances =
            self.set.samples.iter().map(|sample| self.weight_of(sample) * sample.offset.square());
        let angles = self
            .set
            .stations
            .iter()
            .map(|s| ANGLE_WEIGHT * s.weight * (self.level * s.error).powi(2));
        let speeds = self.braces.iter().map(|brace| (self.level * brace.error).powi(2));
        distances.chain(angles).chain(speeds).sum()
    }

    /// Moves the control points, and then the feet.
    fn step(&mut self) -> Result<()> {
        let distances = self.set.samples.iter().map(|sample| {
            let weight = self.weight_of(sample);
            let (along, extra) = (weight * self.damping, weight * (1.0 - self.damping));
            let metric = match sample.freedom {
                Freedom::Anywhere => Metric::new(along, extra, sample.normal),
                Freedom::Along(_, tangent) => Metric::new(weight, -extra, tangent),
                Freedom::Nowhere => Metric::new(weight, 0.0, Vector::ZERO),
            };
            Term { at: sample.at, derivative: None, metric, target: sample.site.point }
        });
        let angles = self.set.stations.iter().map(|station| {
            let metric = Metric::new(
                0.0,
                ANGLE_WEIGHT * station.weight * (self.level * station.gain).powi(2),
                station.normal,
            );
            Term { at: station.at, derivative: Some(station.across), metric, target: Vector::ZERO }
        });
        let is_coupled = self.damping < 1.0 || !self.set.stations.is_empty();
        let speeds = self.braces.iter().filter(|_| is_coupled).map(|brace| brace.term(self.level));
        self.equations.set_terms(&self.net, &collected(distances.chain(angles).chain(speeds))?);
        self.equations.solve(&mut self.net, &self.fairness, is_coupled)?;
        self.set
            .samples
            .iter_mut()
            .for_each(|sample| sample.project(&self.net, self.problem.tolerance));
        self.set.stations.iter_mut().for_each(|station| station.measure(&self.net));
        self.roughness = self.fairness.roughness(&self.net);
        self.braces = braces_of(&self.net)?;
        self.steps += 1;
        Ok(())
    }

    /// Takes a step if it lowers the misfit and the penalty together and turns no normal over, and
    /// adapts the damping. Says whether it did.
    fn try_step(&mut self) -> Result<bool> {
        let (points, roughness) = (copied(&self.net.points)?, self.roughness);
        let (samples, stations) = (copied(&self.set.samples)?, copied(&self.set.stations)?);
        let before = self.misfit();
        self.step()?;
        let after = self.misfit();
        let gains = after + self.fairness.penalty(&self.roughness)
            <= before + self.fairness.penalty(&roughness);
        let keeps_side = |(old, new): (&Sample, &Sample)| {
            old.site.is_held == [true; 2] || old.normal.dot(new.normal) >= 0.0
        };
        let is_sound = gains && samples.iter().zip(&self.set.samples).all(keeps_side);
        if is_sound && !(self.is_wary && find_fold(&self.net)?.is_some()) {
            self.damping = (self.damping * EASING).max(self.least_damping);
            return Ok(true);
        }
        (self.net.points, self.roughness, self.set.samples, self.set.stations) =
            (points, roughness, samples, stations);
        self.braces = braces_of(&self.net)?;
        self.damping = (self.damping * STIFFENING).min(1.0);
        Ok(false)
    }

    /// Lawson's rule, with a floor: a weight grows while its error is near the limit or beyond.
    fn reweigh(&mut self) {
        let tolerance = self.problem.tolerance;
        let grown = |weight: f64, error: f64| {
            (weight * (error / AIM).powi(2).clamp(GROWTH.0, GROWTH.1)).clamp(1.0, HEAVIEST)
        };
        for sample in &mut self.set.samples {
            sample.weight = grown(sample.weight, sample.error(tolerance));
        }
        for station in &mut self.set.stations {
            station.weight = grown(station.weight, station.error);
        }
    }

    /// Steps until the working set is within the tolerance, or is not going to be. `profile` is
    /// taken before the first change of weights.
    fn run(&mut self, profile: &mut Option<Profile>) -> Result<()> {
        let tolerance = self.problem.tolerance;
        // The error after each step that was taken: the typical one, and once weighted the largest.
        let (mut history, mut refusals) = ([f64::INFINITY; 2], 0);
        for _ in 0..STEPS {
            let (error, typical) = self.errors();
            // The first step of all only gives the feet a surface to lie on.
            if error <= 1.0 && self.steps > 1 {
                break;
            }
            if refusals == 0 {
                let has_settled = typical > SETTLED * history[1] || error < SOON;
                if profile.is_none() && typical < NEAR && has_settled {
                    *profile = Some(Profile::new(&self.net.axes, &self.set, tolerance)?);
                    history = [f64::INFINITY; 2];
                }
                let (now, goal) = if profile.is_some() { (error, 1.0) } else { (typical, NEAR) };
                let before =
                    if typical > FAR { history[1] } else { history[0].sqrt() * now.sqrt() };
                if now * (now / before).powi(HORIZON) > goal && now > goal {
                    break;
                }
                history = [history[1], now];
                self.set_level(typical * tolerance, LEAST_PRICE);
                if profile.is_some() {
                    self.reweigh();
                }
            }
            let was_plain = self.damping == 1.0;
            refusals = if self.try_step()? { 0 } else { refusals + 1 };
            if refusals == REFUSALS || refusals > 0 && was_plain {
                break;
            }
        }
        Ok(())
    }
}

//! Curves and surfaces as CAD kernels take them.

use super::homogeneous::{Net, as_column};
use super::periodic::Periodic;
use crate::error::Number;
use crate::memory::{TryGrow, collected, reserved};
use crate::spline::rational::Weights;
use crate::spline::surface::{Surface, TensorView};
use crate::{BSpline, Curve, Extrapolation, Result};

/// Open CASCADE's limit.
const HIGHEST_DEGREE: usize = 25;

/// Distinct knots must differ by more than this share of their size.
const LEAST_KNOT_GAP: f64 = 2.0 * f64::EPSILON;

/// One direction of a [`KernelForm`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct KernelAxis {
    /// From 1 to 25.
    pub degree: usize,
    /// The poles along it. In a periodic direction none is repeated.
    pub pole_count: usize,
    /// Whether it is periodic. If not, its ends are clamped.
    pub is_periodic: bool,
    /// The distinct knots, from the domain's start to its end.
    pub knots: Vec<f64>,
    /// How often each occurs: at most `degree` times, except at clamped ends.
    pub multiplicities: Vec<usize>,
}

/// A curve (`RANK` 1) or a surface (2) as the arguments of a kernel's constructor.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct KernelForm<const RANK: usize> {
    /// The coordinates of a pole, 2 or 3. A function is given as its graph.
    pub dim: usize,
    /// x first.
    pub axes: [KernelAxis; RANK],
    /// The control points, not multiplied by their weights; the last index runs fastest.
    pub poles: Vec<f64>,
    /// One for each pole, if the spline is rational.
    pub weights: Option<Vec<f64>>,
}

impl Curve {
    /// The curve as CAD kernels take it, or an error that says which of their limits it breaks.
    /// It is periodic if it wraps and closes, with as smooth a seam as it has.
    pub fn kernel_form(&self) -> Result<KernelForm<1>> {
        let (view, weights) = (as_column(self.unweighted()?), self.rational().map(|r| &r.weights));
        let (net, [periods, _]) = prepared(view, weights, &[self.extrapolation()])?;
        finished(&net, (view, weights), [kernel_axis(&net, 0, periods, 1)?])
    }
}

impl Surface {
    /// As [`Curve::kernel_form`], in each direction.
    pub fn kernel_form(&self) -> Result<KernelForm<2>> {
        let (view, weights) = self.net()?;
        let (net, [x, y]) = prepared(view, weights, &self.extrapolation())?;
        finished(&net, (view, weights), [kernel_axis(&net, 0, x, 2)?, kernel_axis(&net, 1, y, 2)?])
    }
}

/// What a message calls the spline, and its direction `d`.
fn names(rank: usize, d: usize) -> (&'static str, &'static str) {
    if rank == 1 { ("curve", "") } else { ("surface", [" in x", " in y"][d]) }
}

/// The net in space, clamped or periodic; and the poles in a period of each periodic direction.
fn prepared(
    view: TensorView,
    weights: Option<&Weights>,
    rules: &[Extrapolation],
) -> Result<(Net, [Option<usize>; 2])> {
    let (rank, dim, mut periods) = (rules.len(), view.dim, [None; 2]);
    let name = names(rank, 0).0;
    ensure!(dim <= 3, Unsupported, "{name} has dim = {dim}, but kernels take at most 3");
    let mut net = Net::new(view, weights)?;
    if dim == 1 {
        net = net.graph(rank)?;
    }
    for d in 0..rank {
        let (degree, along) = (net.degrees[d], names(rank, d).1);
        let remedy = ["shinai_curve_approximate", "shinai_surface_fit_to_tolerance"][rank - 1];
        ensure!(
            (1..=HIGHEST_DEGREE).contains(&degree),
            Unsupported,
            "{name} has degree {degree}{along}, but kernels take 1 to {HIGHEST_DEGREE}: fit it \
             again with {remedy}"
        );
        join_pieces(&mut net, d, rank)?;
        let wraps = rules[d] == Extrapolation::Wrap && dim > 1;
        match if wraps { long_period(&mut net, d)? } else { None } {
            Some(Periodic { spline, distinct }) => {
                periods[d] = Some(distinct);
                net.replace(d, spline)?;
            }
            None => net.edit(d, BSpline::clamped)?,
        }
    }
    Ok((net, periods))
}

/// The periodic form of a direction that closes. Open CASCADE accepts one whose B-splines reach
/// more than a period beyond the domain, but evaluates it wrongly; so that gets more knots.
fn long_period(net: &mut Net, d: usize) -> Result<Option<Periodic>> {
    let Some(found) = net.periodic(d)? else { return Ok(None) };
    let missing = found.spline.coefficient_count().saturating_sub(2 * found.distinct);
    if missing == 0 {
        return Ok(Some(found));
    }
    let (mut breaks, mut added) = (found.spline.breaks()?, reserved(missing)?);
    for _ in 0..missing {
        let width = |i: usize| breaks[i] - breaks[i - 1];
        let widest = (1..breaks.len()).fold(1, |a, b| if width(b) > width(a) { b } else { a });
        let middle = breaks[widest - 1].midpoint(breaks[widest]);
        breaks.try_insert(widest, middle)?;
        added.try_push(middle)?;
    }
    net.edit(d, |spline| spline.with_knots(&added))?;
    Ok(net.periodic(d)?.filter(|found| found.spline.coefficient_count() <= 2 * found.distinct))
}

/// Drops one copy of each interior knot that occurs `degree + 1` times, where the pieces meet.
fn join_pieces(net: &mut Net, d: usize, rank: usize) -> Result<()> {
    let (spline, agree) = (net.along(d)?, net.agreement());
    let (old, degree, dim) = (spline.knot_vector(), spline.degree(), spline.dim());
    let ((start, end), count) = (spline.domain(), spline.coefficient_count());
    let (mut knots, mut points) = (reserved(old.len())?, reserved(count * dim)?);
    let row = |i: usize| &spline.coefficients()[i * dim..][..dim];
    for i in 0..count {
        if start < old[i] && old[i] < end && old[i] == old[i + degree] {
            let ((name, along), knot) = (names(rank, d), Number(old[i]));
            ensure!(
                agree(row(i - 1), row(i)),
                Unsupported,
                "{name} or its weights jump at the knot {knot}{along}, which kernels refuse: cut \
                 it there with shinai_{name}_split"
            );
        } else {
            knots.try_push(old[i])?;
            points.try_extend(row(i).iter().copied())?;
        }
    }
    knots.try_extend(old[count..].iter().copied())?;
    net.replace(d, BSpline::from_solution(degree, dim, knots, points)?)
}

fn kernel_axis(net: &Net, d: usize, period: Option<usize>, rank: usize) -> Result<KernelAxis> {
    let (axis, (start, end)) = (net.axis(d), net.axis(d).domain());
    let pole_count = period.unwrap_or(axis.count());
    let runs = || axis.interior().chunk_by(|a, b| a == b);
    let at_ends = pole_count - axis.interior().len();
    let knots = collected([start].into_iter().chain(runs().map(|run| run[0])).chain([end]))?;
    let counts = [at_ends].into_iter().chain(runs().map(<[f64]>::len)).chain([at_ends]);
    for pair in knots.windows(2) {
        let least = (LEAST_KNOT_GAP * pair[0].abs().max(pair[1].abs())).max(f64::MIN_POSITIVE);
        let ((name, along), low, high) = (names(rank, d), Number(pair[0]), Number(pair[1]));
        ensure!(
            pair[1] - pair[0] > least,
            Unsupported,
            "{name} has the knots {low} and {high}{along}, which kernels cannot tell apart: \
             remove one with shinai_{name}_remove_knots"
        );
    }
    let (degree, is_periodic) = (axis.degree, period.is_some());
    Ok(KernelAxis { degree, pole_count, is_periodic, knots, multiplicities: collected(counts)? })
}

/// Gathers the poles. One that has not changed comes from the spline itself, without the rounding
/// of its weight.
fn finished<const RANK: usize>(
    net: &Net,
    (view, own_weights): (TensorView, Option<&Weights>),
    axes: [KernelAxis; RANK],
) -> Result<KernelForm<RANK>> {
    let ((points, all_weights), dim) = (net.unweighted()?, net.dim);
    let (mut poles, mut weights) = (reserved(points.len())?, Vec::new());
    for a in 0..axes[0].pole_count {
        for b in 0..axes.get(1).map_or(1, |axis| axis.pole_count) {
            let (i, own) = (a * net.axis(1).count() + b, a * view.axes[1].count() + b);
            let given = view.coefficients.get(own * dim..(own + 1) * dim).filter(|given| {
                let weighted = &net.points[i * net.width()..][..net.width()];
                own_weights.is_some_and(|weights| {
                    let weight = weights.scaled(own);
                    given.iter().map(|x| x * weight).chain([weight]).eq(weighted.iter().copied())
                })
            });
            poles.try_extend(given.unwrap_or(&points[i * dim..][..dim]).iter().copied())?;
            weights.try_extend(all_weights.as_ref().map(|all| all[i]))?;
        }
    }
    Ok(KernelForm { dim, axes, poles, weights: all_weights.map(|_| weights) })
}

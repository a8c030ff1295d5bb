//! The least residual sum over the positions of a given number of knots.

use super::effort::Effort;
use super::near_ties::TIED;
use super::options::FitOptions;
use super::problem::FitProblem;
use super::rounding::reachable;
use crate::data::Samples;
use crate::fit::overshoot::{Anchored, CorridorWidth};
use crate::fit::search::{
    Convergence, GrowthTarget, KnotLayout, KnotSearch, grow, hold, improve, knots_to_choose_from,
    quantile_knots, reduce_to, sweep,
};
use crate::limits::array_len;
use crate::memory::copied;
use crate::{Curve, Data, ErrorKind, Result};

/// Fits with `count` interior knots, placed by a deterministic global search.
pub fn fit_free_knots(
    data: &Data,
    degree: usize,
    count: usize,
    options: &FitOptions,
) -> Result<Curve> {
    let samples = Samples::new(data, options.parameterization, options.closure)?;
    let problem = FitProblem::new(&samples, degree, options)?;
    let (points, space, given) = (problem.scaled.points(), problem.space(), options.knots.len());
    ensure!(
        given == 0 || given == count,
        BadOption,
        "options has {given} knots to start from, but knot_count = {count}"
    );
    problem.check_count(count)?;
    let needed = space.least_sites(array_len("knot_count", count, 1)?);
    samples.require_distinct(needed, format_args!("knot_count = {count} at degree {degree}"))?;
    let effort = Effort::for_points(&points, options.progress);
    let error = (reachable(&points, 0.0) / points.x.len() as f64).sqrt();
    let corridor =
        problem.corridor(CorridorWidth { share: CorridorWidth::LEAST_SQUARES, error }, &effort)?;
    let search = KnotSearch::new(points, space, &corridor, &effort)?;
    let first = if given > 0 { copied(options.knots)? } else { quantile_knots(&search, count)? };
    let first = match problem.fit_on(&first) {
        // The caller has not seen these knots, so a span of theirs would say nothing.
        Err(error) if given == 0 && error.kind() == ErrorKind::Undetermined => Err(error!(
            Undetermined,
            "knot_count = {count} is too many at degree {degree}, since {TIED} count as one site"
        )),
        fit => KnotLayout::of(&fit?),
    }?;
    let mut layout = best_placement(&search, first, given == 0)?;
    // With no knots there is nothing to choose, and the polynomial is returned as it is.
    let mut anchored =
        if count > 0 { Anchored::new(&corridor) } else { Anchored::never(&corridor) };
    hold(&mut anchored, space, &effort, &mut layout)?;
    let mut curve = problem.searched_curve(layout.view(), layout.sum, anchored.points())?;
    curve.shortfall = if effort.is_cancelled() {
        Some(shortfall!(Cancelled, "cancelled before the knots had settled"))
    } else if let Some(overshoot) = anchored.shortfall(layout.view())? {
        Some(overshoot)
    } else {
        (anchored.count() > 0).then(|| shortfall!(Regularized, "the least-squares curve on {count} knots overshot between the points, and is held near their chords"))
    };
    Ok(curve)
}

/// The best that global moves make of `first`, and of a pruned layout too if `looks_afresh`.
fn best_placement(
    search: &KnotSearch,
    mut first: KnotLayout,
    looks_afresh: bool,
) -> Result<KnotLayout> {
    let count = first.count();
    if count == 0 {
        return Ok(first);
    }
    sweep(search, &mut first, 0, Convergence::THOROUGH)?;
    let mut pruned = None;
    if looks_afresh
        && let Some(grown) = grow(
            search,
            quantile_knots(search, search.space.least_knots())?,
            GrowthTarget::Sum { target: 0.0, enough: knots_to_choose_from(count) },
        )?
        && grown.count() > count
    {
        pruned = Some(reduce_to(search, grown, count)?).filter(|layout| layout.count() == count);
    }
    let first = improve(search, first, 1)?;
    let score = |layout: &KnotLayout| {
        Ok(layout.sum * search.corridor.overshoot(layout.view())?.max(1.0).powi(2))
    };
    match pruned {
        Some(pruned) if score(&pruned)? < score(&first)? => improve(search, pruned, 3),
        _ => improve(search, first, 3),
    }
}

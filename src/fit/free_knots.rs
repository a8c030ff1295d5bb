//! The least residual sum over the positions of a given number of knots.

use super::anchors::Anchored;
use super::candidates::TIED;
use super::corridor::Leeway;
use super::effort::Effort;
use super::fewest::reachable;
use super::growth::Aim;
use super::layout::Layout;
use super::moving::Care;
use super::problem::Problem;
use super::pruning::Goal;
use super::search::Search;
use super::{FitOptions, Space};
use crate::data::Samples;
use crate::limits::array_len;
use crate::memory::{collected, copied};
use crate::{Curve, Data, ErrorKind, Result};

/// The corridor's share for fits that promise least squares: only a gross bulge is prevented.
pub(super) const LOOSE: f64 = 1.0;

/// Fits with `count` interior knots, placed by a deterministic global search.
pub fn fit_free_knots(
    data: &Data,
    degree: usize,
    count: usize,
    options: &FitOptions,
) -> Result<Curve> {
    let samples = Samples::new(data, options.parameterization, options.closure)?;
    let problem = Problem::new(&samples, degree, options)?;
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
    let corridor = problem.corridor(Leeway { share: LOOSE, error }, &effort)?;
    let search = Search::new(points, space, &corridor, &effort)?;
    let first = if given > 0 { copied(options.knots)? } else { search.quantile_knots(count)? };
    let first = match problem.fit_on(&first) {
        // The caller has not seen these knots, so a span of theirs would say nothing.
        Err(error) if given == 0 && error.kind() == ErrorKind::Undetermined => Err(error!(
            Undetermined,
            "knot_count = {count} is too many at degree {degree}, since {TIED} count as one site"
        )),
        fit => Layout::of(&fit?),
    }?;
    let mut layout = search.best_placement(first, given == 0)?;
    // With no knots there is nothing to choose, and the polynomial is returned as it is.
    let mut anchored =
        if count > 0 { Anchored::new(&corridor) } else { Anchored::never(&corridor) };
    anchored.hold(space, &effort, &mut layout)?;
    let mut curve = problem.curve(layout.view())?;
    curve.shortfall = if effort.is_cancelled() {
        Some(shortfall!(Cancelled, "cancelled before the knots had settled"))
    } else if let Some(wild) = anchored.shortfall(layout.view())? {
        Some(wild)
    } else {
        (anchored.count() > 0).then(|| shortfall!(Regularized, "the least-squares curve on {count} knots was wild between the points, and is held near their chords"))
    };
    Ok(curve)
}

impl Anchored<'_> {
    /// Adds anchors, and moves the knots a little, until a layout is tame. It gains no knot.
    pub(super) fn hold(
        &mut self,
        space: Space,
        effort: &Effort,
        layout: &mut Layout,
    ) -> Result<()> {
        loop {
            let bulges = self.bulges(layout.view())?;
            if bulges.is_empty() {
                return Ok(());
            }
            self.add(&bulges, (layout.sum / self.points().x.len() as f64).sqrt())?;
            let search = Search::new(self.points(), space, self.corridor, effort)?;
            let mut fit = search.whole()?;
            if search.solve(&mut fit, layout.interior())?.is_some() {
                layout.assign(&fit)?;
                drop(fit);
                search.sweep(layout, 0, Care::QUICK)?;
            }
        }
    }
}

impl Search<'_> {
    /// Knots with equally many sites between them.
    fn quantile_knots(&self, count: usize) -> Result<Vec<f64>> {
        let candidates = self.candidates()?;
        if candidates.len() < count {
            return self.space.even_knots(count);
        }
        collected((1..=count).map(|i| candidates[i * (candidates.len() + 1) / (count + 1) - 1]))
    }

    /// The best that global moves make of `first`, and of a pruned layout too if `looks_afresh`.
    fn best_placement(&self, mut first: Layout, looks_afresh: bool) -> Result<Layout> {
        let count = first.count();
        if count == 0 {
            return Ok(first);
        }
        self.sweep(&mut first, 0, Care::THOROUGH)?;
        let mut pruned = None;
        if looks_afresh
            && let Some(grown) = self.grow(
                self.quantile_knots(self.space.least_knots())?,
                Aim::Sum { target: 0.0, enough: 4 * count + 16 },
            )?
            && grown.count() > count
        {
            pruned = Some(self.reduce_to(grown, count)?).filter(|layout| layout.count() == count);
        }
        let first = self.improve(first, 1)?;
        let score =
            |layout: &Layout| Ok(layout.sum * self.corridor.bulge(layout.view())?.max(1.0).powi(2));
        match pruned {
            Some(pruned) if score(&pruned)? < score(&first)? => self.improve(pruned, 3),
            _ => self.improve(first, 3),
        }
    }

    /// Brings a layout down to `count` knots, and places those as well as it can.
    pub(super) fn reduce_to(&self, mut layout: Layout, count: usize) -> Result<Layout> {
        for (round, spare) in
            [count + 4, count / 2 + 3, count / 4 + 2, count / 16 + 2].into_iter().enumerate()
        {
            self.prune(&mut layout, Goal::Count(count + spare))?;
            self.sweep(&mut layout, round, Care::QUICK)?;
        }
        layout = self.exchange(layout, Goal::Count(count), Care::QUICK, 0)?;
        self.prune(&mut layout, Goal::Count(count))?;
        if layout.count() > count {
            // The search was cancelled, or every removal was wild.
            let (mut fit, knots) = (self.whole()?, layout.interior());
            let kept =
                collected((1..=count).map(|i| knots[i * (knots.len() + 1) / (count + 1) - 1]))?;
            if self.solve(&mut fit, &kept)?.is_some()
                || self.solve(&mut fit, &self.quantile_knots(count)?)?.is_some()
            {
                layout = Layout::of(&fit)?;
            }
        }
        self.improve(layout, 1)
    }

    /// Global moves and a polish. Only a few knots get more `patience` than 1.
    fn improve(&self, layout: Layout, patience: usize) -> Result<Layout> {
        let count = layout.count();
        let (care, patience) =
            if count <= 12 { (Care::THOROUGH, patience) } else { (Care::QUICK, 1) };
        let mut layout = self.exchange(layout, Goal::Count(count), care, patience)?;
        self.polish(&mut layout)?;
        Ok(layout)
    }
}

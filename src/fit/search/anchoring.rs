//! Searches that add anchors until their curve stays in its corridor.

use super::candidates::{candidates, snapped};
use super::knot_search::KnotSearch;
use super::layout::KnotLayout;
use super::moves::changes::sweep;
use super::moves::descent::Convergence;
use super::moves::growth::{GrowthTarget, grow};
use crate::Result;
use crate::fit::effort::Effort;
use crate::fit::overshoot::Anchored;
use crate::least_squares::Space;
use crate::memory::copied;

/// Grows a layout from `start`, adds anchors until it stays in its corridor, and passes it on to
/// `finish`.
pub fn grow_anchored<T>(
    anchored: &mut Anchored,
    space: Space,
    effort: &Effort,
    start: &[f64],
    aim: GrowthTarget,
    finish: &mut dyn FnMut(&mut KnotSearch, KnotLayout) -> Result<T>,
) -> Result<T> {
    let (corridor, mut grown) = (anchored.corridor, None::<KnotLayout>);
    loop {
        let mut search = KnotSearch::new(anchored.points(), space, corridor, effort)?;
        let mut knots = copied(grown.as_ref().map_or(start, KnotLayout::interior))?;
        if grown.is_some() {
            knots = Some(snapped(&knots, &candidates(&search)?)?)
                .filter(|knots| knots.len() >= space.least_knots())
                .unwrap_or(knots);
        }
        let mut layout = grow(&search, knots, aim)?.or(grown);
        if layout.is_none() && !start.is_empty() {
            // Knots that the anchors of an earlier search held may be too many without them.
            layout = grow(&search, space.even_knots(space.least_knots())?, aim)?;
        }
        let Some(layout) = layout else {
            return Err(error!(
                Undetermined,
                "x does not determine a spline of degree {}", space.degree
            ));
        };
        let overshoots = anchored.overshoots(layout.view())?;
        if overshoots.is_empty() || effort.is_cancelled() {
            return finish(&mut search, layout);
        }
        grown = Some(layout);
        anchored.add(
            &overshoots,
            match aim {
                GrowthTarget::Sum { target, .. } => {
                    (target / corridor.points.x.len() as f64).sqrt()
                }
                GrowthTarget::Within(tolerance) => tolerance,
            },
        )?;
    }
}

/// Adds anchors, and moves the knots a little, until a layout stays in its corridor.
/// It gains no knot.
pub fn hold(
    anchored: &mut Anchored,
    space: Space,
    effort: &Effort,
    layout: &mut KnotLayout,
) -> Result<()> {
    loop {
        let overshoots = anchored.overshoots(layout.view())?;
        if overshoots.is_empty() {
            return Ok(());
        }
        anchored.add(&overshoots, (layout.sum / anchored.points().x.len() as f64).sqrt())?;
        let search = KnotSearch::new(anchored.points(), space, anchored.corridor, effort)?;
        let mut fit = search.whole()?;
        if search.solve(&mut fit, layout.interior())?.is_some() {
            layout.assign(&fit)?;
            drop(fit);
            sweep(&search, layout, 0, Convergence::QUICK)?;
        }
    }
}

//! The orders in which the searches prune, move and exchange their knots.

use super::candidates::{evenly_chosen, quantile_knots};
use super::knot_search::KnotSearch;
use super::layout::KnotLayout;
use super::moves::changes::{polish, sweep};
use super::moves::descent::Convergence;
use super::moves::exchange::exchange;
use super::moves::pruning::{Criterion, prune};
use crate::Result;

/// Sweeping and pruning end after so many rounds, or once one removes at most one knot in so many.
const PRUNING_ROUNDS: usize = 12;
const KNOTS_PER_REMOVAL: usize = 50;

/// The most rounds of polishing the knots and then removing more.
const POLISHING_ROUNDS: usize = 4;

/// Up to so many knots and values, a search can afford to be thorough.
const FEW_KNOTS: usize = 12;
const FEW_VALUES: usize = 1000;

/// Gives up as many knots as the criterion affords, moving the others.
pub fn economize(
    search: &KnotSearch,
    mut layout: KnotLayout,
    criterion: Criterion,
) -> Result<KnotLayout> {
    prune(search, &mut layout, criterion)?;
    for round in 0..PRUNING_ROUNDS {
        let count = layout.count();
        sweep(search, &mut layout, round, Convergence::QUICK)?;
        prune(search, &mut layout, criterion)?;
        if (count - layout.count()) * KNOTS_PER_REMOVAL <= count || search.effort.is_spent() {
            break;
        }
    }
    let is_small = search.points.y.len() <= FEW_VALUES && layout.count() <= FEW_KNOTS;
    let (convergence, patience) =
        if is_small { (Convergence::THOROUGH, 2) } else { (Convergence::QUICK, 1) };
    layout = exchange(search, layout, criterion, convergence, patience)?;
    for _ in 0..POLISHING_ROUNDS {
        if search.effort.is_spent() {
            break;
        }
        let count = layout.count();
        polish(search, &mut layout)?;
        layout = exchange(search, layout, criterion, convergence, 0)?;
        if layout.count() == count {
            break;
        }
    }
    search.settle(&mut layout)?;
    Ok(layout)
}

/// How many knots are grown, for [`reduce_to`] to choose `count` from.
pub fn knots_to_choose_from(count: usize) -> usize {
    count.saturating_mul(4).saturating_add(16)
}

/// Brings a layout down to `count` knots, and places those as well as it can.
pub fn reduce_to(search: &KnotSearch, mut layout: KnotLayout, count: usize) -> Result<KnotLayout> {
    for (round, spare) in
        [count + 4, count / 2 + 3, count / 4 + 2, count / 16 + 2].into_iter().enumerate()
    {
        prune(search, &mut layout, Criterion::Count(count + spare))?;
        sweep(search, &mut layout, round, Convergence::QUICK)?;
    }
    layout = exchange(search, layout, Criterion::Count(count), Convergence::QUICK, 0)?;
    prune(search, &mut layout, Criterion::Count(count))?;
    if layout.count() > count {
        // The search was cancelled, or every removal overshot.
        let (mut fit, kept) = (search.whole()?, evenly_chosen(layout.interior(), count)?);
        if search.solve(&mut fit, &kept)?.is_some()
            || search.solve(&mut fit, &quantile_knots(search, count)?)?.is_some()
        {
            layout = KnotLayout::of(&fit)?;
        }
    }
    improve(search, layout, 1)
}

/// Global moves and a polish. Only a few knots get more `patience` than 1.
pub fn improve(search: &KnotSearch, layout: KnotLayout, patience: usize) -> Result<KnotLayout> {
    let count = layout.count();
    let (convergence, patience) = if count <= FEW_KNOTS {
        (Convergence::THOROUGH, patience)
    } else {
        (Convergence::QUICK, 1)
    };
    let mut layout = exchange(search, layout, Criterion::Count(count), convergence, patience)?;
    polish(search, &mut layout)?;
    Ok(layout)
}

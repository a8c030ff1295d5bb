//! Bringing the sites of a periodic direction into one period, by the rules for curves.

use super::Scaling;
use super::observations::Observations;
use super::sites::sorted_indices;
use crate::data::{Closure, Samples, agree_to_rounding};
use crate::error::Number;
use crate::limits::check_positive;
use crate::memory::{TryGrow, collected, copied, reserved, zeros};
use crate::spline::surface::NAMES;
use crate::{Data, Error, Result};

/// A caller's domain is one period if its end is within this many roundings of that.
const ROUNDINGS: f64 = 4.0;

/// Folds the sites of direction `d` into the period that starts where `extent` does, and returns
/// that period. If `is_given`, the extent is the caller's domain.
pub fn fold(
    (data, scaling): (&mut Observations, &Scaling),
    d: usize,
    closure: Closure,
    (extent, is_given): ((f64, f64), bool),
) -> Result<(f64, f64)> {
    let (name, (start, end)) = (NAMES[d], extent);
    let mut own = copied(data.sites(d))?;
    if let Closure::Period(period) = closure {
        check_positive(["x_period", "y_period"][d], period)?;
        let rounding = ROUNDINGS * f64::EPSILON * start.abs().max(end.abs());
        ensure!(
            !is_given || (start + period - end).abs() <= rounding,
            BadOption,
            "domain has {name} from {} to {}, but {name}_period = {}",
            Number(start),
            Number(end),
            Number(period)
        );
        // A curve's period starts at its least site, so the sites before a domain come in first.
        for site in own.iter_mut().filter(|site| **site < start) {
            *site = start + (*site % period - start % period).rem_euclid(period);
        }
    }
    let mut sites = collected([start])?;
    sites.try_extend(sorted_indices(&own, &|_| true)?.iter().map(|&i| own[i as usize]))?;
    sites.try_extend((closure == Closure::Closed).then_some(end))?;
    sites.dedup();
    // A curve with these values closes at a rounded seam exactly if the surface does.
    let (mut marks, last) = (zeros(sites.len())?, sites.len() - 1);
    marks[last] = f64::from(!repeats(data, scaling, d, [start, sites[last]])?);
    let samples = Samples::new(&Data::function(&sites, &marks), Default::default(), closure)
        .map_err(|error| Error::new(error.kind(), format_args!("along {name}: {error}")))?;
    let mut folded = zeros(sites.len())?;
    samples.x.iter().enumerate().for_each(|(i, &site)| folded[samples.origin(i)] = site);
    let moved = |&site: &f64| folded[sites.partition_point(|&other| other < site)];
    let moved = collected(own.iter().map(moved))?;
    replace_sites(data, d, moved)?;
    Ok(samples.domain)
}

/// Whether the values at two sites of direction `d` are the same, wherever both have one.
fn repeats(data: &Observations, scaling: &Scaling, d: usize, ends: [f64; 2]) -> Result<bool> {
    let (values, dim) = (data.values(), scaling.offsets.len());
    let magnitude = scaling.largest_offset().max(1.0);
    let line = |end: f64| {
        let points = (0..values.len() / dim).map(|i| (data.site(i), i));
        let on_line = points.filter(|(site, _)| site[d] == end);
        let mut line = collected(on_line.map(|(site, i)| (site[1 - d], i)))?;
        line.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        Ok(line)
    };
    let (first, last, mut is_compared) = (line(ends[0])?, line(ends[1])?, false);
    for (across, j) in last {
        let partner = first.get(first.partition_point(|point| point.0 < across));
        let Some(&(_, i)) = partner.filter(|point| point.0 == across) else { continue };
        if !agree_to_rounding(&values[i * dim..][..dim], &values[j * dim..][..dim], magnitude) {
            return Ok(false);
        }
        is_compared = true;
    }
    Ok(is_compared)
}

/// Gives direction `d` other sites. A grid's are sorted again, with their weights and values.
fn replace_sites(data: &mut Observations, d: usize, sites: Vec<f64>) -> Result<()> {
    let grid = match data {
        Observations::Cloud(cloud) => {
            cloud.sites[d] = sites;
            return Ok(());
        }
        Observations::Grid(grid) => grid,
    };
    let order = sorted_indices(&sites, &|_| true)?;
    let width = if d == 0 { grid.sites[1].len() * grid.dim } else { grid.dim };
    let sorted = |all: &[f64], width: usize| {
        let mut sorted = reserved(all.len())?;
        for part in all.chunks_exact(order.len() * width) {
            for &i in &order {
                sorted.try_extend(part[i as usize * width..][..width].iter().copied())?;
            }
        }
        Ok(sorted)
    };
    grid.values = sorted(&grid.values, width)?;
    (grid.sites[d], grid.weights[d]) = (sorted(&sites, 1)?, sorted(&grid.weights[d], 1)?);
    Ok(())
}

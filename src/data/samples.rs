//! Checked points in increasing order of their sites.

use super::deviations::{in_sigmas, range_of};
use super::outline::steady_parameters;
use super::parameters::{Parameterization, agree_to_rounding};
use super::points::Data;
use crate::Result;
use crate::error::Number;
use crate::limits::{array_len, check_dim, check_finite, check_len, check_positive};
use crate::linalg::scale::{distance, largest_magnitude};
use crate::memory::{TryGrow, collected, copied, reserved};
use std::borrow::Cow;

/// A site that closes a period, written with five digits or more, is within this share of the
/// period from its end.
const FINE_SEAM: f64 = 5e-5;

/// The same with three digits, or four in either.
const COARSE_SEAM: f64 = 2e-3;

/// It is also within this share of the gaps on both sides of the seam.
const SEAM_OF_GAP: f64 = 0.05;

/// A rounded repeat of the first value is within this share of the range of the values.
const SEAM_OF_RANGE: f64 = 1e-4;

/// Whether a curve's ends meet.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Closure {
    /// They do not.
    #[default]
    Open,
    /// Periodic, the sites spanning exactly one period. A parametric curve is closed.
    Closed,
    /// Periodic with this period; sites beyond the first period are folded into it.
    /// A parametric curve is closed, with period 1.
    Period(f64),
}

/// A point that all but repeats the first one a period later, and is left out.
#[derive(Debug)]
pub(super) struct ClosingPoint {
    pub origin: usize,
    pub site: f64,
    pub value: Vec<f64>,
}

/// Points that a method can trust: finite, with positive weights, sorted by site, ties kept in
/// the caller's order. The caller's arrays are borrowed where they already are so.
#[derive(Debug)]
pub struct Samples<'a> {
    /// The sites, not decreasing. If periodic, all are less than the domain's end.
    pub x: Cow<'a, [f64]>,
    /// The values, `dim` to a site.
    pub y: Cow<'a, [f64]>,
    /// The coordinates of a value.
    pub dim: usize,
    /// The standard errors, finite and positive; `None` if the caller gave none.
    pub sigma: Option<Cow<'a, [f64]>>,
    /// From the first site to the last, or to one period after the first. It is empty only if
    /// there is one distinct site.
    pub domain: (f64, f64),
    /// Whether the domain is one period.
    pub is_periodic: bool,
    /// Whether no two sites are equal.
    pub is_strict: bool,
    /// If the sites were not given, the parameter of each of the caller's points; else empty.
    pub parameters: Vec<f64>,
    /// The caller's index of each point, unless that is its own.
    origins: Option<Vec<u32>>,
    /// Whether the parameters are chord lengths freed of the noise.
    pub(crate) is_steadied: bool,
    pub(super) closing: Option<ClosingPoint>,
}

impl<'a> Samples<'a> {
    /// Checks and orders the caller's points; at least one remains.
    pub fn new(data: &Data<'a>, rule: Parameterization, closure: Closure) -> Result<Self> {
        Self::for_smoothing(data, rule, closure, 0.0)
    }

    /// As [`Self::new`], for a curve that may pass the points at a root mean square distance of
    /// `slack`. If that covers their noise, chord lengths are measured without it.
    pub(crate) fn for_smoothing(
        data: &Data<'a>,
        rule: Parameterization,
        closure: Closure,
        slack: f64,
    ) -> Result<Self> {
        let mut samples = Self::sorted(data, rule, closure, slack)?;
        if samples.is_periodic {
            samples.fold()?;
        }
        Ok(samples)
    }

    /// Everything but folding the sites into the period.
    fn sorted(
        data: &Data<'a>,
        rule: Parameterization,
        closure: Closure,
        slack: f64,
    ) -> Result<Self> {
        let Data { y, dim, sigma, .. } = *data;
        let (n, kept) = check(data)?;
        let is_kept = |i: usize| sigma.is_none_or(|sigma| sigma[i].is_finite());
        let is_periodic = closure != Closure::Open;
        let mut parameters = match data.x {
            Some(_) => Vec::new(),
            None => rule.parameters(y, dim, is_kept, is_periodic)?,
        };
        let is_steadied =
            (data.x.is_none() && rule == Parameterization::ChordLength && slack > 0.0)
                && steady_parameters(y, dim, &is_kept, is_periodic, slack, &mut parameters)?;
        let x = match data.x {
            Some(x) => Cow::Borrowed(x),
            None => Cow::Owned(collected(parameters.iter().copied())?),
        };
        let mut samples = Self {
            is_strict: kept == n && is_increasing(&x),
            x,
            y: Cow::Borrowed(y),
            dim,
            sigma: sigma.map(Cow::Borrowed),
            domain: (0.0, 1.0),
            is_periodic,
            parameters,
            origins: None,
            is_steadied,
            closing: None,
        };
        if kept < n {
            samples.select(&collected((0..n as u32).filter(|&i| is_kept(i as usize)))?)?;
        }
        samples.sort()?;
        if data.x.is_some() {
            samples.domain = domain(samples.x[0], samples.x[kept - 1], closure)?;
        }
        Ok(samples)
    }

    /// For periodic interpolation: distinct points, from sites that span at most one period.
    pub fn of_one_period(data: &Data<'a>, rule: Parameterization, period: f64) -> Result<Self> {
        let (mut data, dim) = (*data, data.dim);
        // Dropping a closing repeat here spares sorted data from being copied.
        if let Some(x @ [first, .., last]) = data.x
            && x.len().checked_mul(dim) == Some(data.y.len())
            && (first + period - last).abs() <= site_rounding(*first, *last)
            && data.sigma.is_none()
        {
            let (y, closing) = data.y.split_at(data.y.len() - dim);
            if last.is_finite() && agree_to_rounding(&y[..dim], closing, largest_magnitude(y)) {
                (data.x, data.y) = (Some(&x[..x.len() - 1]), y);
            }
        }
        let mut samples = Self::sorted(&data, rule, Closure::Period(period), 0.0)?;
        let ((start, end), last) = (samples.domain, samples.x[samples.count() - 1]);
        let is_closed = samples.repeats_at_rounded_seam() || samples.leave_out_closing_point()?;
        let is_beyond = |x: f64| x > end + site_rounding(start, x) && !(is_closed && x == last);
        if let Some(x) = data.x
            && is_beyond(last)
            && let Some(i) = x.iter().position(|&x| is_beyond(x))
        {
            let (site, period, start) = (Number(x[i]), Number(period), Number(start));
            return Err(error!(
                BadValue,
                "x[{i}] = {site} is more than period = {period} from the first site, {start}"
            ));
        }
        samples.fold()?;
        samples.without_repeats()
    }

    /// Whether the last site is off the period's end, but only by this share of the period and by
    /// far less than the gaps around it.
    fn is_near_seam(&self, share: f64) -> bool {
        let [_, second, .., before, last] = self.x[..] else { return false };
        let (start, end) = self.domain;
        let (offset, gap) = ((end - last).abs(), (second - start).min(last - before));
        offset > site_rounding(start, last)
            && offset <= (share * (end - start)).min(SEAM_OF_GAP * gap)
    }

    /// Whether the last point repeats the first at a site that is the period's end, to the digits
    /// of a file. Left there, it would force a slope of 0 across the seam.
    fn repeats_at_rounded_seam(&self) -> bool {
        self.is_near_seam(FINE_SEAM)
            && agree_to_rounding(
                self.point(0),
                self.point(self.count() - 1),
                largest_magnitude(&self.y),
            )
    }

    /// Leaves out a last point that repeats the first more roughly, since the slope between the
    /// two would be that of their rounding. Says whether it did.
    fn leave_out_closing_point(&mut self) -> Result<bool> {
        let last = self.count() - 1;
        let is_closing = self.is_near_seam(COARSE_SEAM)
            && distance(self.point(0), self.point(last))
                <= SEAM_OF_RANGE * range_of(&self.y, self.dim);
        if is_closing {
            let (origin, site, value) =
                (self.origin(last), self.x[last], copied(self.point(last))?);
            self.closing = Some(ClosingPoint { origin, site, value });
            self.select(&collected(0..last as u32)?)?;
        }
        Ok(is_closing)
    }

    /// The number of points.
    pub fn count(&self) -> usize {
        self.x.len()
    }

    /// The number of distinct sites.
    pub fn distinct_count(&self) -> usize {
        if self.is_strict { self.count() } else { self.x.chunk_by(|a, b| a == b).count() }
    }

    /// The value of point `i`.
    #[inline]
    pub fn point(&self, i: usize) -> &[f64] {
        &self.y[i * self.dim..][..self.dim]
    }

    /// A distance from point `i`, in its standard errors.
    pub(crate) fn weighted(&self, i: usize, distance: f64) -> f64 {
        self.sigma.as_ref().map_or(distance, |sigma| in_sigmas(distance, sigma[i]))
    }

    /// The caller's index of point `i`, for messages and for results in the caller's order.
    #[inline]
    pub fn origin(&self, i: usize) -> usize {
        self.origins.as_ref().map_or(i, |origins| origins[i] as usize)
    }

    /// Refuses data with fewer than `least` distinct sites; `purpose` is what needs them.
    pub fn require_distinct(&self, least: usize, purpose: std::fmt::Arguments) -> Result<()> {
        let count = self.distinct_count();
        ensure!(
            count >= least,
            TooFewPoints,
            "n gives {count} distinct sites, but {purpose} needs at least {least}"
        );
        Ok(())
    }

    /// For interpolation: drops each point that repeats the one before it, to rounding, and
    /// refuses one that shares its site and differs in value.
    pub fn without_repeats(mut self) -> Result<Self> {
        if self.is_strict {
            return Ok(self);
        }
        let magnitude = largest_magnitude(&self.y);
        let mut distinct: Vec<u32> = reserved(self.count())?;
        for i in 0..self.count() {
            match distinct.last().map(|&first| first as usize) {
                Some(first) if self.x[first] == self.x[i] => ensure!(
                    agree_to_rounding(self.point(first), self.point(i), magnitude),
                    TiedSites,
                    "x[{}] = {} repeats x[{}]{} with a different y",
                    self.origin(i),
                    Number(self.x[i]),
                    self.origin(first),
                    if self.is_periodic { ", up to the period," } else { "" }
                ),
                _ => distinct.try_push(i as u32)?,
            }
        }
        self.select(&distinct)?;
        self.is_strict = true;
        Ok(self)
    }

    /// Leaves out the points that are flagged. The domain stays as it is.
    pub(crate) fn leave_out(&mut self, is_flagged: &[bool]) -> Result<()> {
        if is_flagged.contains(&true) {
            self.select(&collected(
                (0..self.count() as u32).filter(|&i| !is_flagged[i as usize]),
            )?)?;
            self.is_strict = is_increasing(&self.x);
        }
        Ok(())
    }

    /// Keeps these points, in this order.
    fn select(&mut self, indices: &[u32]) -> Result<()> {
        let pick = |values: &[f64], width: usize| -> Result<Cow<'a, [f64]>> {
            let mut picked = reserved(indices.len() * width)?;
            for &i in indices {
                picked.try_extend(values[i as usize * width..][..width].iter().copied())?;
            }
            Ok(Cow::Owned(picked))
        };
        self.x = pick(&self.x, 1)?;
        self.y = pick(&self.y, self.dim)?;
        self.sigma = self.sigma.as_deref().map(|sigma| pick(sigma, 1)).transpose()?;
        self.origins = Some(collected(indices.iter().map(|&i| self.origin(i as usize) as u32))?);
        Ok(())
    }

    fn sort(&mut self) -> Result<()> {
        if self.is_strict {
            return Ok(());
        }
        if !self.x.is_sorted() {
            // Adding zero turns -0 into 0, which the total order would tell apart.
            let mut keyed = collected(self.x.iter().zip(0u32..).map(|(&x, i)| (x + 0.0, i)))?;
            keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            let order = collected(keyed.iter().map(|&(_, i)| i))?;
            drop(keyed);
            self.select(&order)?;
        }
        self.is_strict = is_increasing(&self.x);
        Ok(())
    }

    /// Brings the sites into one period. One that is at its end, to rounding, goes to its start.
    fn fold(&mut self) -> Result<()> {
        let (start, end) = self.domain;
        let rounding = |x: f64| site_rounding(start, x);
        let last = self.x[self.count() - 1];
        let closes = self.repeats_at_rounded_seam();
        if last < end - rounding(last) && !closes {
            return Ok(());
        }
        let folded = self.x.iter().map(|&x| {
            if closes && x == last {
                return start;
            }
            if x < end - rounding(x) {
                return x;
            }
            let folded = start + (x - start) % (end - start);
            if folded < end - rounding(x) && folded > start + rounding(x) { folded } else { start }
        });
        self.x = Cow::Owned(collected(folded)?);
        self.is_strict = false;
        self.sort()
    }
}

/// How far rounding may have moved a site `x` that is some periods from `start`.
fn site_rounding(start: f64, x: f64) -> f64 {
    4.0 * f64::EPSILON * x.abs().max(start.abs())
}

/// Checks every argument, and returns how many points are given and how many count.
fn check(data: &Data) -> Result<(usize, usize)> {
    let Data { x, y, dim, sigma } = *data;
    check_dim(dim)?;
    let n = x.map_or(y.len() / dim, <[f64]>::len);
    check_len("y", y.len(), array_len("n", n, dim)?)?;
    ensure!(n > 0, TooFewPoints, "n = 0: there are no points");
    check_finite("x", x.unwrap_or_default())?;
    let Some(sigma) = sigma else {
        return check_finite("y", y).map(|()| (n, n));
    };
    check_len("sigma", sigma.len(), n)?;
    let is_plain =
        dispatch!(|_simd| sigma.iter().fold(true, |all, &s| all & (s > 0.0) & (s <= f64::MAX)));
    if is_plain {
        return check_finite("y", y).map(|()| (n, n));
    }
    let mut kept = 0;
    for (i, &s) in sigma.iter().enumerate() {
        ensure!(!s.is_nan(), NotFinite, "sigma[{i}] = NaN is not a number");
        ensure!(s > 0.0, BadValue, "sigma[{i}] = {} is not positive", Number(s));
        if s.is_finite() {
            kept += 1;
            for j in i * dim..(i + 1) * dim {
                ensure!(y[j].is_finite(), NotFinite, "y[{j}] = {} is not finite", Number(y[j]));
            }
        }
    }
    ensure!(kept > 0, TooFewPoints, "every sigma is infinite: there are no points");
    Ok((n, kept))
}

fn is_increasing(x: &[f64]) -> bool {
    dispatch!(|_simd| x.iter().zip(&x[1..]).fold(true, |all, (a, b)| all & (a < b)))
}

fn domain(first: f64, last: f64, closure: Closure) -> Result<(f64, f64)> {
    let end = match closure {
        Closure::Period(period) => {
            check_positive("period", period)?;
            let (period, site) = (Number(period), Number(first));
            let end = first + period.0;
            ensure!(
                end > first,
                BadValue,
                "period = {period} is lost in the rounding of x = {site}"
            );
            end
        }
        Closure::Closed if first == last => {
            return Err(error!(TooFewPoints, "x has one distinct site, which gives no period"));
        }
        _ => last,
    };
    let (from, to) = (Number(first), Number(last.max(end)));
    ensure!((to.0 - first).is_finite(), Overflow, "the range of x, {from} to {to}, overflows");
    Ok((first, end))
}

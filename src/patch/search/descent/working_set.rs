//! The sites that the steps work with: some in each part of each span, and any that was missed.

use crate::Result;
use crate::memory::{TryGrow, collected, filled};
use crate::patch::edges::{Station, add_stations};
use crate::patch::net::{Axis, Net, Sample, Site};
use crate::patch::search::problem::{PatchProblem, Source};

/// The least number of bins along a direction. A cloud has more, which average its noise.
const GRID_BINS: usize = 16;
const CLOUD_BINS: usize = 48;

/// Where a span holds more of a grid's steps than this, the surface cannot ripple between them.
const DENSE: f64 = 3.0;

/// Where it holds fewer than this, the guides are needed from the start.
const SPARSE: f64 = 1.5;

/// When some site is missed, those beyond this share of their tolerance join too.
const NEARLY_MISSED: f64 = 0.9;

const NOBODY: u32 = u32::MAX;

pub struct WorkingSet {
    pub samples: Vec<Sample>,
    pub stations: Vec<Station>,
    /// For each site, the sample whose foot leads to its own.
    leaders: Vec<u32>,
    is_member: Vec<bool>,
}

/// Equal parts of the spans. The points on an edge have bins of their own.
struct Bins<'a> {
    axes: &'a [Axis; 2],
    parts: [usize; 2],
    counts: [usize; 2],
}

impl<'a> Bins<'a> {
    fn new(axes: &'a [Axis; 2], source: &Source) -> Self {
        let least = if matches!(source, Source::Cloud) { CLOUD_BINS } else { GRID_BINS };
        let parts =
            axes.each_ref().map(|axis| (axis.degree + 2).max(least.div_ceil(axis.span_count())));
        Self { axes, parts, counts: [0, 1].map(|d| axes[d].span_count() * parts[d] + 2) }
    }

    #[inline]
    fn of(&self, site: &Site, at: [f64; 2]) -> usize {
        let along = |d: usize| match self.axes[d].part_of(at[d], self.parts[d]) {
            _ if site.is_held[d] => usize::from(at[d] > 0.0),
            (span, part) => 2 + span * self.parts[d] + part,
        };
        along(0) * self.counts[1] + along(1)
    }

    /// Whether `at` is in a bin beside an edge, and nearer to that than `other` is.
    fn is_farther_out(&self, at: [f64; 2], other: [f64; 2]) -> bool {
        (0..2).filter(|&d| !self.axes[d].is_closed).any(|d| {
            let (axis, parts) = (&self.axes[d], self.parts[d] as f64);
            let is_lower = at[d] < other[d].min(axis.width(0) / parts);
            is_lower || at[d] > other[d].max(1.0 - axis.width(axis.span_count() - 1) / parts)
        })
    }
}

/// Whether a site is of the data, or a guide where a span holds fewer than so many of their steps.
fn counts(site: &Site, axes: &[Axis; 2], at: [f64; 2], steps: f64) -> bool {
    let is_sparse =
        |d: usize| steps * f64::from(site.gap[d]) > axes[d].width(axes[d].span_of(at[d]));
    !site.is_guide() || (0..2).all(|d| site.gap[d] == 0.0 || is_sparse(d))
}

impl WorkingSet {
    /// A site from each bin of these axes, and those that were hard to hold in the `last` set.
    /// With the `net` of that set, the feet are on it; without, they are at the first parameters.
    pub fn new(
        problem: &PatchProblem,
        axes: &[Axis; 2],
        last: Option<&Self>,
        net: Option<&Net>,
    ) -> Result<Self> {
        let count = problem.sites.len();
        let (leaders, is_member) = (filled(count, NOBODY)?, filled(count, false)?);
        let mut set = Self { samples: Vec::new(), stations: Vec::new(), leaders, is_member };
        let bins = Bins::new(axes, &problem.source);
        let mut owners = filled(bins.counts[0] * bins.counts[1], NOBODY)?;
        let (warm, is_cloud) = (last.zip(net), matches!(problem.source, Source::Cloud));
        let sample_of = |i: usize| match warm {
            Some((last, net)) => Sample { weight: 1.0, ..last.sample_of(i, problem, net) },
            None => Sample::new(problem.sites[i], problem.sites[i].start),
        };
        for (i, site) in problem.sites.iter().enumerate() {
            let was_hard = |last: &Self| {
                last.is_member[i] && last.samples[last.leaders[i] as usize].weight > 1.0
            };
            let is_hard = last.is_some_and(was_hard);
            let at = warm.map_or(site.start, |(last, _)| last.guess(i, site, axes));
            let owner = &mut owners[bins.of(site, at)];
            // A free edge would shrink past the points that it was not shown.
            let is_outermost = |owner: &Sample| bins.is_farther_out(at, owner.at);
            let is_outline = is_cloud && set.samples.get(*owner as usize).is_some_and(is_outermost);
            if is_hard || is_outline || *owner == NOBODY && counts(site, axes, at, SPARSE) {
                *owner = set.samples.len() as u32;
                set.admit(i, sample_of(i))?;
            }
            // A guide in an empty bin follows the point before it on the grid.
            set.leaders[i] =
                if *owner == NOBODY { set.leaders[site.beside as usize] } else { *owner };
        }
        if let Some(last) = last {
            set.stations =
                collected(last.stations.iter().map(|&station| Station { weight: 1.0, ..station }))?;
        }
        add_stations(
            &mut set.stations,
            &problem.boundary,
            axes,
            &problem.frame,
            problem.tolerance,
        )?;
        Ok(set)
    }

    /// Where to look for the foot of site `i`: it has moved as its leader's has.
    fn guess(&self, i: usize, site: &Site, axes: &[Axis; 2]) -> [f64; 2] {
        let Some(leader) = self.samples.get(self.leaders[i] as usize) else { return site.start };
        [0, 1].map(|d| {
            let moved = if site.is_held[d] { 0.0 } else { leader.at[d] - leader.site.start[d] };
            axes[d].confined(site.start[d] + moved)
        })
    }

    fn admit(&mut self, i: usize, sample: Sample) -> Result<()> {
        (self.leaders[i], self.is_member[i]) = (self.samples.len() as u32, true);
        self.samples.try_push(sample)
    }

    /// Site `i` with its foot on `net`.
    pub fn sample_of(&self, i: usize, problem: &PatchProblem, net: &Net) -> Sample {
        if self.is_member[i] {
            return self.samples[self.leaders[i] as usize];
        }
        let site = &problem.sites[i];
        let mut sample = Sample::new(*site, self.guess(i, site, &net.axes));
        sample.project(net, problem.tolerance);
        sample
    }

    /// Measures the sites outside the set. If any is out of tolerance, the worst are admitted and
    /// the result is `false`.
    pub fn verify(&mut self, problem: &PatchProblem, net: &Net) -> Result<bool> {
        let mut suspects = Vec::new();
        for (i, site) in problem.sites.iter().enumerate() {
            if !self.is_member[i] && counts(site, &net.axes, self.guess(i, site, &net.axes), DENSE)
            {
                let error = self.sample_of(i, problem, net).error(problem.tolerance);
                if error > NEARLY_MISSED {
                    suspects.try_push((error, i))?;
                }
            }
        }
        if suspects.iter().all(|&(error, _)| error <= 1.0) {
            return Ok(true);
        }
        // In dense data the misses come in crowds, for which a few can speak.
        suspects.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        let few = self.samples.len().div_ceil(4);
        let (worst, rest) = suspects.split_at(few.min(suspects.len()));
        for &(_, i) in worst.iter().chain(rest.iter().step_by(rest.len() / few + 1)) {
            self.admit(i, self.sample_of(i, problem, net))?;
        }
        Ok(false)
    }
}

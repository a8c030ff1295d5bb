//! From the caller's arrays to the one array that is solved in place: sorted, and without ties.

use super::conditions::{AxisConditions, DERIVATIVE_NAMES, TableData};
use crate::data::{Closure, Samples, agree_to_rounding};
use crate::error::Number;
use crate::limits::MAX_RANK;
use crate::linalg::scale::largest_magnitude;
use crate::memory::{TryGrow, collected, reserved, zeros};
use crate::spline::table::odometer::Odometer;
use crate::{Data, Result};

/// The distinct sites of an axis, in order and within one period if it has one.
pub(super) struct DistinctSites {
    pub sites: Vec<f64>,
    /// The caller's index of each.
    pub origins: Vec<u32>,
    /// The caller's first index of a site, with each later one.
    ties: Vec<(usize, usize)>,
}

impl DistinctSites {
    pub fn new(axis: &AxisConditions) -> Result<Self> {
        let flat = zeros(axis.sites.len())?;
        let data = Data::function(axis.sites, &flat);
        if let Some(period) = axis.period {
            Samples::of_one_period(&data, Default::default(), period)?;
        }
        let closure = axis.period.map_or(Closure::Open, Closure::Period);
        let samples = Samples::new(&data, Default::default(), closure)?;
        let (sites, origins) = (reserved(flat.len())?, reserved(flat.len())?);
        let mut distinct = Self { sites, origins, ties: Vec::new() };
        for (i, &site) in samples.x.iter().enumerate() {
            match distinct.origins.last() {
                Some(&first) if samples.x[i - 1] == site => {
                    distinct.ties.try_push((first as usize, samples.origin(i)))?;
                }
                _ => {
                    distinct.sites.try_push(site)?;
                    distinct.origins.try_push(samples.origin(i) as u32)?;
                }
            }
        }
        Ok(distinct)
    }
}

/// One of the caller's arrays: the values, or the derivatives on a face.
pub(super) struct Source<'a> {
    name: &'static str,
    pub values: &'a [f64],
    dim: usize,
    /// For a face, its axis and the first slot of its derivatives, which take the place of sites.
    face: Option<(usize, usize)>,
    counts: Vec<usize>,
    strides: [usize; MAX_RANK],
}

impl<'a> Source<'a> {
    /// The values, and then each face that has derivatives.
    pub fn all(data: &TableData<'a>, distinct: &[DistinctSites]) -> Result<Vec<Self>> {
        let mut all = Vec::new();
        all.try_push(Self::new(data, "values", data.values, None)?)?;
        for (a, axis) in data.axes.iter().enumerate() {
            let counts = axis.given_counts();
            for side in (0..2).filter(|&side| counts[side] > 0) {
                let face = Some((a, distinct[a].sites.len() + side * counts[0]));
                all.try_push(Self::new(
                    data,
                    DERIVATIVE_NAMES[side],
                    axis.ends[side].given(),
                    face,
                )?)?;
            }
        }
        Ok(all)
    }

    fn new(
        data: &TableData,
        name: &'static str,
        values: &'a [f64],
        face: Option<(usize, usize)>,
    ) -> Result<Self> {
        let mut counts = collected(data.axes.iter().map(|axis| axis.sites.len()))?;
        let (rank, mut strides, mut stride) = (counts.len(), [0; MAX_RANK], data.dim);
        let fastest_first =
            (0..rank).map(|i| if data.is_first_axis_fastest { i } else { rank - 1 - i });
        for a in fastest_first.filter(|&a| face.is_none_or(|(own, _)| own != a)) {
            strides[a] = stride;
            stride *= counts[a];
        }
        if let Some((a, _)) = face {
            (counts[a], strides[a]) = (values.len() / stride, stride);
        }
        Ok(Self { name, values, dim: data.dim, face, counts, strides })
    }

    fn is_face_of(&self, axis: usize) -> bool {
        self.face.is_some_and(|(own, _)| own == axis)
    }

    /// Refuses a site that is given twice with different numbers.
    pub fn check_ties(&self, axes: &[AxisConditions], distinct: &[DistinctSites]) -> Result<()> {
        for a in (0..axes.len()).filter(|&a| !distinct[a].ties.is_empty() && !self.is_face_of(a)) {
            let magnitude = largest_magnitude(self.values);
            let others =
                collected((0..axes.len()).map(|b| if b == a { 1 } else { self.counts[b] }))?;
            let mut lines = Odometer::new(&others);
            while let Some(index) = lines.advance() {
                let line: usize =
                    index.iter().zip(self.strides).map(|(i, stride)| i * stride).sum();
                let point = |i: usize| &self.values[line + i * self.strides[a]..][..self.dim];
                for &(first, again) in &distinct[a].ties {
                    let sites = axes[a].sites;
                    ensure!(
                        agree_to_rounding(point(first), point(again), magnitude),
                        TiedSites,
                        "axes[{a}][{again}] = {} repeats axes[{a}][{first}]{} with a different {}[{}]",
                        Number(sites[again]),
                        if sites[again] == sites[first] { "" } else { ", up to the period," },
                        self.name,
                        line + again * self.strides[a]
                    );
                }
            }
        }
        Ok(())
    }

    /// Where the point at these distinct sites starts.
    #[inline]
    pub fn offset(&self, distinct: &[DistinctSites], index: &[usize]) -> usize {
        (0..index.len()).map(|a| self.origin(distinct, a, index[a]) * self.strides[a]).sum()
    }

    #[inline]
    fn origin(&self, distinct: &[DistinctSites], axis: usize, i: usize) -> usize {
        if self.is_face_of(axis) { i } else { distinct[axis].origins[i] as usize }
    }

    /// Copies the numbers to their slots of an array with these strides.
    pub fn copy_to(
        &self,
        distinct: &[DistinctSites],
        strides: &[usize],
        all: &mut [f64],
    ) -> Result<()> {
        let (last, dim) = (distinct.len() - 1, self.dim);
        let extent =
            |a: usize| if self.is_face_of(a) { self.counts[a] } else { distinct[a].sites.len() };
        let extents = collected((0..=last).map(extent))?;
        let all = &mut all[self.face.map_or(0, |(a, slot)| slot * strides[a])..];
        let mut rows = Odometer::new(&extents[..last]);
        while let Some(index) = rows.advance() {
            let from = &self.values[self.offset(distinct, index)..];
            let first: usize = index.iter().zip(strides).map(|(i, stride)| i * stride).sum();
            for (i, to) in all[first..][..extents[last] * dim].chunks_exact_mut(dim).enumerate() {
                let from = &from[self.origin(distinct, last, i) * self.strides[last]..];
                match to {
                    [value] => *value = from[0],
                    _ => to.copy_from_slice(&from[..dim]),
                }
            }
        }
        Ok(())
    }
}

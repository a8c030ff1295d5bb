//! The sites as the solver takes them, a block at a time.

use super::units::Units;
use crate::simd::prefetch;
use std::borrow::Cow;
use std::ops::Range;

/// The most sites in a block. A block's work fits in the first cache, even in eight lanes.
pub(crate) const BLOCK: usize = 40;

/// A chain of fewer blocks than this stays in the cache.
const CACHED_BLOCKS: usize = 500;

/// What is given at one end. The values given are zero, once the baseline is taken out.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Given {
    pub value: bool,
    pub slope: bool,
}

/// The order of the derivative that a cubic keeps small.
pub(crate) const CUBIC_ORDER: usize = 2;

/// Distinct sites with their weights and values. A link is a site's place in the chain, which
/// starts at the seam and goes once around.
#[derive(Debug)]
pub(crate) struct Chain<'a> {
    /// In the caller's units, and in increasing order.
    pub sites: Cow<'a, [f64]>,
    /// The end of the domain.
    pub end: f64,
    pub units: Units,
    /// The site of the first link: 0 unless the chain is periodic.
    pub seam: usize,
    /// Each link's weight; empty if all are 1.
    pub weights: Vec<f64>,
    /// Each link's value in one coordinate, then in the next. If periodic, the first link's are 0.
    pub values: Vec<f64>,
    pub dim: usize,
    /// The order of the derivative whose square is the roughness.
    pub order: usize,
    pub ends: [Given; 2],
    pub is_periodic: bool,
}

impl Chain<'_> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.sites.len()
    }

    #[inline(always)]
    pub fn site_of(&self, link: usize) -> usize {
        let site = link + self.seam;
        if site < self.len() { site } else { site - self.len() }
    }

    pub fn degree(&self) -> usize {
        2 * self.order - 1
    }

    /// Whether the cubic's own solver applies.
    pub fn is_cubic(&self) -> bool {
        self.order == CUBIC_ORDER
    }

    /// The gap after a link, in the solver's units. The last is 0, or closes the period.
    #[inline(always)]
    pub fn gap_after(&self, link: usize) -> f64 {
        let site = self.site_of(link);
        self.units.gap(self.sites.get(site + 1).unwrap_or(&self.end) - self.sites[site])
    }

    pub fn block_count(&self) -> usize {
        self.len().div_ceil(BLOCK)
    }

    /// The links of a block.
    #[inline(always)]
    pub fn block(&self, index: usize) -> Range<usize> {
        index * BLOCK..self.len().min((index + 1) * BLOCK)
    }

    /// The weights of at most a block of links.
    #[inline(always)]
    pub fn weights(&self, links: Range<usize>) -> &[f64] {
        static ONES: [f64; BLOCK] = [1.0; BLOCK];
        if self.weights.is_empty() { &ONES[..links.len()] } else { &self.weights[links] }
    }

    #[inline(always)]
    pub fn weight(&self, link: usize) -> f64 {
        self.weights.get(link).copied().unwrap_or(1.0)
    }

    #[inline(always)]
    pub fn values(&self, coordinate: usize, links: Range<usize>) -> &[f64] {
        &self.values[coordinate * self.len()..][links]
    }

    /// Fetches the blocks that a sweep in either direction will soon reach. Each is read in a
    /// burst, after long arithmetic, which the processor does not foresee.
    #[inline(always)]
    fn prefetch_around(&self, index: usize) {
        if self.block_count() < CACHED_BLOCKS {
            return;
        }
        for near in [index.saturating_sub(2), (index + 2).min(self.block_count() - 1)] {
            let links = self.block(near);
            let sites = &self.sites[self.site_of(links.start)..];
            prefetch(&sites[..sites.len().min(BLOCK)]);
            prefetch(self.weights.get(links.clone()).unwrap_or_default());
            for coordinate in 0..self.dim.min(4) {
                prefetch(self.values(coordinate, links.clone()));
            }
        }
    }
}

/// The gap h after each link of a block, and the powers of it that crossing it needs.
/// The chain's last gap is 0, or closes the period.
pub(crate) struct Gaps {
    pub h: [f64; BLOCK],
    pub twice: [f64; BLOCK],
    pub square: [f64; BLOCK],
    pub half_square: [f64; BLOCK],
    pub third_cube: [f64; BLOCK],
    pub sixth_cube: [f64; BLOCK],
    pub twelfth_fourth: [f64; BLOCK],
}

impl Gaps {
    #[inline(always)]
    pub fn new() -> Self {
        let zeros = [0.0; BLOCK];
        Self {
            h: zeros,
            twice: zeros,
            square: zeros,
            half_square: zeros,
            third_cube: zeros,
            sixth_cube: zeros,
            twelfth_fourth: zeros,
        }
    }

    #[inline(always)]
    pub fn load(&mut self, chain: &Chain, index: usize) {
        let (links, units) = (chain.block(index), chain.units);
        chain.prefetch_around(index);
        match chain.sites[chain.site_of(links.start)..].first_chunk::<{ BLOCK + 1 }>() {
            Some(sites) => {
                self.h = std::array::from_fn(
                    #[inline(always)]
                    |i| sites[i + 1] - sites[i],
                )
            }
            None => {
                for (h, site) in self.h.iter_mut().zip(links.map(|link| chain.site_of(link))) {
                    *h = chain.sites.get(site + 1).unwrap_or(&chain.end) - chain.sites[site];
                }
                self.h[chain.block(index).len()..].fill(0.0);
            }
        }
        for i in 0..BLOCK {
            let h = units.gap(self.h[i]);
            let sixth_cube = h * h * (h * (1.0 / 6.0));
            (self.h[i], self.twice[i]) = (h, h + h);
            (self.square[i], self.half_square[i]) = (h * h, 0.5 * (h * h));
            (self.third_cube[i], self.sixth_cube[i]) = (sixth_cube + sixth_cube, sixth_cube);
            self.twelfth_fourth[i] = sixth_cube * (0.5 * h);
        }
    }
}

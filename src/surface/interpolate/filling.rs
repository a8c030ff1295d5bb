//! Filling in the masked cells of a grid, so that interpolation separates and stays exact.
//!
//! The missing values minimise the sum of the squared second differences along rows and columns,
//! which continues a plane exactly. Each hole is a band problem of its own, numbered breadth
//! first, so the cost follows the holes and not the grid.

use crate::Result;
use crate::data::Samples;
use crate::limits::MAX_MAGNITUDE;
use crate::linalg::band_qr::BandQr;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::linalg::vector::add_multiple;
use crate::memory::{TryGrow, collected, copied, filled, zeros};
use crate::surface::data::GridData;
use crate::surface::layout::MAX_BAND;
use crate::surface::penalty::{FAINTEST, second_difference};

/// The distinct sites of one direction, in increasing order.
pub(super) struct Sites {
    /// The caller's indices in order of their sites, and where each distinct one starts among them.
    order: Vec<usize>,
    starts: Vec<usize>,
    /// From each site to the next. The last has one only if the direction is periodic.
    steps: Vec<f64>,
}

impl Sites {
    pub fn new(samples: &Samples) -> Result<Self> {
        let (x, n) = (&samples.x, samples.count());
        let starts = collected((0..=n).filter(|&i| i == 0 || i == n || x[i] != x[i - 1]))?;
        let mut steps = collected(x.windows(2).map(|x| x[1] - x[0]).filter(|&step| step > 0.0))?;
        steps.try_extend(samples.is_periodic.then_some(samples.domain.1 - x[n - 1]))?;
        Ok(Self { order: collected((0..n).map(|i| samples.origin(i)))?, starts, steps })
    }

    fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// For each distinct site, the caller's indices of it.
    pub fn groups(&self) -> impl Iterator<Item = &[usize]> {
        self.starts.windows(2).map(|ends| &self.order[ends[0]..ends[1]])
    }

    /// The caller's first index of a site, with each later one.
    pub fn ties(&self) -> impl Iterator<Item = (usize, usize)> {
        self.groups().flat_map(|group| group[1..].iter().map(|&again| (group[0], again)))
    }

    /// The distinct site of each of the caller's.
    fn ranks(&self) -> Result<Vec<usize>> {
        let mut ranks = filled(self.order.len(), 0)?;
        for (rank, group) in self.groups().enumerate() {
            group.iter().for_each(|&i| ranks[i] = rank);
        }
        Ok(ranks)
    }

    /// The site that is `by` after site `i`, if there is one.
    fn moved(&self, i: usize, by: isize) -> Option<usize> {
        let (to, count) = (i as isize + by, self.count() as isize);
        let is_periodic = self.steps.len() == self.count();
        (is_periodic || (0..count).contains(&to)).then(|| to.rem_euclid(count) as usize)
    }
}

/// In place of a cell's number within its hole.
const KNOWN: u32 = u32::MAX;
const UNSEEN: u32 = u32::MAX - 1;

/// Three cells, and their weights in a difference.
type Difference = ([usize; 3], [f64; 3]);

/// The grid of distinct sites.
struct MaskedGrid<'a> {
    sites: &'a [Sites; 2],
    dim: usize,
    values: Vec<f64>,
    numbers: Vec<u32>,
}

/// The grid's values with the masked ones filled in, and the distinct cells that had none.
pub(super) fn fill(grid: &GridData, sites: &[Sites; 2]) -> Result<(Vec<f64>, usize)> {
    let (dim, ny, size) = (grid.dim, grid.sites[1].len(), sites[0].count() * sites[1].count());
    let (mask, ranks) = (grid.mask.unwrap_or_default(), [sites[0].ranks()?, sites[1].ranks()?]);
    let place = |cell: usize| ranks[0][cell / ny] * sites[1].count() + ranks[1][cell % ny];
    let mut table =
        MaskedGrid { sites, dim, values: zeros(size * dim)?, numbers: filled(size, UNSEEN)? };
    for cell in (0..mask.len()).filter(|&cell| mask[cell] == 0) {
        table.values[place(cell) * dim..][..dim].copy_from_slice(&grid.z[cell * dim..][..dim]);
        table.numbers[place(cell)] = KNOWN;
    }
    let missing = table.numbers.iter().filter(|&&number| number == UNSEEN).count();
    ensure!(missing < size, TooFewPoints, "every cell is left out");
    let scale = unit_scale(largest_magnitude(&table.values));
    table.values.iter_mut().for_each(|value| *value *= scale);
    for cell in 0..mask.len() {
        if table.numbers[place(cell)] == UNSEEN {
            table.fill_hole(place(cell), [cell / ny, cell % ny])?;
        }
    }
    let mut z = copied(grid.z)?;
    for (at, value) in z.iter_mut().enumerate().filter(|(at, _)| mask[at / dim] != 0) {
        let filling = table.values[place(at / dim) * dim + at % dim] / scale;
        *value = filling.clamp(-MAX_MAGNITUDE, MAX_MAGNITUDE);
    }
    Ok((z, missing))
}

impl MaskedGrid<'_> {
    fn indices(&self, cell: usize) -> [usize; 2] {
        [cell / self.sites[1].count(), cell % self.sites[1].count()]
    }

    /// The cell that is `by` after another in direction `d`, if there is one.
    fn moved(&self, cell: usize, d: usize, by: isize) -> Option<usize> {
        let mut indices = self.indices(cell);
        indices[d] = self.sites[d].moved(indices[d], by)?;
        Some(indices[0] * self.sites[1].count() + indices[1])
    }

    fn second_difference(&self, middle: usize, d: usize) -> Option<Difference> {
        let cells = [self.moved(middle, d, -1)?, middle, self.moved(middle, d, 1)?];
        let step = |cell: usize| self.sites[d].steps[self.indices(cell)[d]];
        Some((cells, second_difference(step(cells[0]), step(middle))))
    }

    /// Along the first row and column, it settles what the second differences leave open.
    fn first_difference(&self, from: usize, d: usize) -> Option<Difference> {
        let to = self.moved(from, d, 1).filter(|_| self.indices(from)[d] == 0)?;
        Some(([from, to, to], [-FAINTEST, FAINTEST, 0.0]))
    }

    /// Numbers the missing cells that differences join to `seed`, and lists them.
    fn hole(&mut self, seed: usize) -> Result<Vec<usize>> {
        let (mut cells, mut next) = (collected([seed])?, 0);
        self.numbers[seed] = 0;
        while let Some(&cell) = cells.get(next) {
            for (d, by) in [(0, -1), (1, -1), (1, 1), (0, 1), (0, -2), (1, -2), (1, 2), (0, 2)] {
                if let Some(near) = self.moved(cell, d, by).filter(|&c| self.numbers[c] == UNSEEN) {
                    self.numbers[near] = cells.len() as u32;
                    cells.try_push(near)?;
                }
            }
            next += 1;
        }
        Ok(cells)
    }

    /// The differences in which `cell` is the first unknown.
    fn differences(&self, cell: usize) -> impl Iterator<Item = Difference> {
        let places = (0..2).flat_map(|d| (-1..=1).map(move |by| (d, by)));
        let places = places.filter_map(move |(d, by)| Some((self.moved(cell, d, by)?, d)));
        let all = places
            .flat_map(|(at, d)| [self.second_difference(at, d), self.first_difference(at, d)]);
        all.flatten().filter(move |(cells, _)| {
            cells.contains(&cell) && cells.iter().all(|&c| self.numbers[c] >= self.numbers[cell])
        })
    }

    /// Fills the hole that holds `seed`, which to the caller is the cell `(i, j)`.
    fn fill_hole(&mut self, seed: usize, [i, j]: [usize; 2]) -> Result<()> {
        let (cells, dim) = (self.hole(seed)?, self.dim);
        let reach = |(first, &cell): (usize, &usize)| {
            let numbers =
                self.differences(cell).flat_map(|(cells, _)| cells.map(|c| self.numbers[c]));
            numbers.filter(|&number| number != KNOWN).max().map_or(0, |last| last as usize - first)
        };
        let (count, width) =
            (cells.len(), 1 + cells.iter().enumerate().map(reach).max().unwrap_or(0));
        ensure!(
            count.saturating_mul(width) <= MAX_BAND,
            BadSize,
            "mask has a hole of {count} cells at cell ({i}, {j}), too large to fill in: fit instead"
        );
        let (mut system, mut row, mut right) =
            (BandQr::new(count, width, dim)?, zeros(width)?, zeros(dim)?);
        for (first, &cell) in cells.iter().enumerate() {
            for (members, weights) in self.differences(cell) {
                row.fill(0.0);
                right.fill(0.0);
                for (member, weight) in members.into_iter().zip(weights) {
                    match self.numbers[member] {
                        KNOWN => add_multiple(&mut right, -weight, &self.values[member * dim..]),
                        number => row[number as usize - first] += weight,
                    }
                }
                let len = row.iter().rposition(|&entry| entry != 0.0).map_or(0, |last| last + 1);
                system.add_row(first, &row[..len], &right);
            }
        }
        let mut solution = zeros(count * dim)?;
        system.solve(&mut solution);
        for (cell, point) in cells.into_iter().zip(solution.chunks_exact(dim)) {
            self.values[cell * dim..][..dim].copy_from_slice(point);
        }
        Ok(())
    }
}

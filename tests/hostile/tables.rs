//! Tables, and everything that can be done with one.

use crate::arguments::as_read;
use crate::case::Case;
use crate::one_point::on_table;
use crate::packing::{maybe_packed, maybe_reloaded};
use crate::promises::points::grid_places;
use crate::promises::probe::Handle;
use crate::promises::{Promise, array};
use shinai::capi::packed::shinai_table_pack;
use shinai::capi::saved::{shinai_table_load, shinai_table_save};
use shinai::capi::table::*;
use std::ptr::null;

impl Case {
    fn table_out(&self) -> *mut *mut shinai_table {
        self.handle_out("shinai_table_free", |table| unsafe { shinai_table_free(table.cast()) })
    }

    /// An array with an entry for each axis.
    fn each<T: std::fmt::Debug + 'static>(
        &self,
        rank: usize,
        entry: impl FnMut(usize) -> T,
    ) -> *const T {
        self.input((0..rank).map(entry).collect())
    }

    /// `m` points in or near a domain.
    pub fn points(&self, m: usize, domain: &[[f64; 2]]) -> *const f64 {
        let len = crate::arguments::len(m, domain.len());
        let x: Vec<f64> = (0..len).map(|i| self.place(domain[i % domain.len()])).collect();
        self.allows_nan.set(x.iter().any(|x| x.is_nan()));
        self.input(x)
    }
}

fn cells(counts: &[usize]) -> usize {
    counts.iter().fold(1, |cells, &count| cells.saturating_mul(count))
}

pub fn interpolation(c: &Case) {
    let (rank, dim, degree) = (c.pick(&[1, 2, 2, 3, 3, 4]), c.dim().max(1), c.degree());
    let counts: Vec<usize> = (0..rank).map(|_| c.count(4, 10 - rank)).collect();
    let degrees: Vec<i32> =
        (0..rank).map(|_| c.sometimes(|| c.integer(1 + c.below(3) as i32))).collect();
    let faces = || {
        let kinds: Vec<i32> = (0..rank).map(|_| c.sometimes(|| c.choice(4))).collect();
        let face = |a: usize| {
            let orders =
                if degrees[a] == 0 { degree } else { degrees[a] }.clamp(0, 63) as usize / 2;
            let len = orders.saturating_mul(cells(&counts) / counts[a].max(1));
            if matches!(kinds[a], 1 | 2) { c.values(len, dim) } else { null() }
        };
        (c.each(rank, face), c.keep(kinds))
    };
    let ((start_derivatives, start_types), (end_derivatives, end_types)) = (faces(), faces());
    let out = c.table_out();
    let options = shinai_table_options {
        dim,
        first_axis_fastest: c.choice(2),
        degrees: c.keep(degrees),
        extrapolations: c.each(rank, |_| c.choice(7)),
        periods: c.each(rank, |_| c.sometimes(|| c.real(1.0))),
        start_types,
        end_types,
        start_derivatives,
        end_derivatives,
        ..unsafe { std::mem::zeroed() }
    };
    let (axes, values) =
        (c.each(rank, |a| c.sites(counts[a])), c.optioned_values(cells(&counts), dim));
    let rank = if c.chance(c.hostility / 4.0) { c.pick(&[0, 17, usize::MAX]) } else { rank };
    let (sizes, options) = (c.input(counts.clone()), c.options(options));
    if call!(c, shinai_table_interpolate(rank, sizes, axes, values, degree, options, out)) {
        if c.has_promised() {
            let axes = array(axes, rank).iter().zip(&counts).map(|(&x, &count)| array(x, count));
            check_points(c, unsafe { *out }, axes.collect(), values, as_read(options));
        }
        exercise(c, unsafe { *out });
    }
}

/// The table passes through its values.
fn check_points(
    c: &Case,
    handle: *const shinai_table,
    mut axes: Vec<&[f64]>,
    values: *const f64,
    read: shinai_table_options,
) {
    let (table, rank) = (c.probe(Handle::Table(handle)), axes.len());
    let len = axes.iter().fold(table.dim, |len, axis| len * axis.len());
    let degree = |a: usize| unsafe { shinai_table_degree(handle, a) };
    let faces = [read.start_derivatives, read.end_derivatives].map(|faces| array(faces, rank));
    let given = faces.iter().flat_map(|faces| faces.iter().enumerate());
    let given: Vec<_> =
        given.map(|(a, &face)| array(face, degree(a) as usize / 2 * len / axes[a].len())).collect();
    let is_reversed = read.first_axis_fastest != 0;
    if is_reversed {
        axes.reverse();
    }
    let mut places = grid_places(&axes);
    places.chunks_mut(rank).filter(|_| is_reversed).for_each(<[f64]>::reverse);
    let wraps = (0..rank).map(|a| array(read.periods, rank).get(a).is_some_and(|&it| it != 0.0));
    let misses = table.misses(&places, array(values, len), &[], &wraps.collect::<Vec<_>>());
    let highest = (0..rank).map(degree).max().unwrap();
    misses.with_derivatives(&given, highest).vanish(Promise::TableInterpolation);
}

fn exercise(c: &Case, table: *mut shinai_table) {
    let (save, load) = (
        ("shinai_table_save", shinai_table_save as _),
        ("shinai_table_load", shinai_table_load as _),
    );
    let table = maybe_reloaded(c, (save, load), table, || c.table_out());
    let table = maybe_packed(c, ("shinai_table_pack", shinai_table_pack), table);
    let (rank, dim) =
        unsafe { (ask!(c, shinai_table_rank(table)), ask!(c, shinai_table_dim(table))) };
    let mut domain = vec![[0.0; 2]; rank];
    unsafe { shinai_table_domain(table, domain.as_mut_ptr().cast()) };
    for step in 0..9 {
        let (t, axis, room, m) =
            (c.handle(table), c.count(0, rank - 1), c.capacity(), c.count(1, 9));
        let has_axis = unsafe {
            let (degree, rule) = (
                ask!(c, shinai_table_degree(t, axis)),
                ask!(c, shinai_table_extrapolation(t, axis)),
            );
            [degree >= 0, rule > 0, ask!(c, shinai_table_basis_count(t, axis)) > 0]
        };
        if has_axis != [!t.is_null() && axis < rank; 3] {
            c.fault("a table", "its properties disagree");
        }
        let orders = || c.sometimes(|| c.each(rank, |_| c.choice(5)));
        match if step < 3 { step } else { c.below(9) } {
            0 => {
                call!(c, shinai_table_eval(t, m, c.points(m, &domain), orders(), c.doubles(m, dim)))
            }
            1 => {
                let counts: Vec<usize> = (0..rank).map(|_| c.count(1, 5)).collect();
                let (axes, values) = (
                    c.each(rank, |a| c.queries(counts[a], domain[a])),
                    c.doubles(cells(&counts), dim),
                );
                call!(c, shinai_table_eval_grid(t, c.input(counts), axes, orders(), values))
            }
            2 | 3 => on_table(c, table, &domain),
            4 => call!(
                c,
                shinai_table_integral(
                    t,
                    c.points(1, &domain),
                    c.points(1, &domain),
                    c.doubles(1, dim)
                )
            ),
            5 => {
                call!(c, shinai_table_section(t, axis, c.place(domain[axis % rank]), c.table_out()))
            }
            6 => call!(c, shinai_table_domain(t, c.doubles(rank, 2))),
            7 => call!(c, shinai_table_coefficients(t, room, c.doubles(room, dim), c.count_out())),
            _ => {
                let function = one_of!(c, shinai_table_knots, shinai_table_knot_vector);
                call!(c, function => (t, axis, room, c.doubles(room, 1), c.count_out()))
            }
        };
    }
}

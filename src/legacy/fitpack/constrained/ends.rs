//! A curve with given values and derivatives at its ends: `concur`.
//!
//! A polynomial meets the conditions. What it leaves of the points is fitted by a spline whose
//! value and derivatives there are 0.

use crate::dierckx::{CurveProblem, MAX_DEGREE};
use crate::legacy::fitpack::BAD_INPUT;
use crate::legacy::fitpack::curves::{MAX_DIM, check_weights};
use crate::legacy::fitpack::fitting::{
    KnotArguments, Task, WorkArrays, check_range, check_sites, conclude, store_coordinates,
};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::{check_result, load_finite, name_non_finite};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::{RealKind, rounded};
use crate::memory::{collected, copied, zeros};
use crate::{Progress, Result};

/// One coordinate of the polynomial, in Bernstein's form on the domain.
struct EndPolynomial {
    degree: usize,
    domain: (f64, f64),
    coefficients: [f64; MAX_DEGREE + 1],
}

impl EndPolynomial {
    /// `derivatives` has those of each end, lowest first. The coefficients between are 0.
    fn new(degree: usize, domain: (f64, f64), derivatives: [impl Iterator<Item = f64>; 2]) -> Self {
        let mut coefficients = [0.0; MAX_DEGREE + 1];
        for (end, derivatives) in derivatives.into_iter().enumerate() {
            let length = [domain.1 - domain.0, domain.0 - domain.1][end];
            // The differences of the coefficients from this end, summed as in a difference table.
            let mut table = [0.0; MAX_DEGREE + 1];
            for (order, derivative) in derivatives.enumerate() {
                table[order] = (0..order).fold(derivative, |d, i| d * length / (degree - i) as f64);
                (0..order).rev().for_each(|i| table[i] += table[i + 1]);
                coefficients[[order, degree - order][end]] = table[0];
            }
        }
        Self { degree, domain, coefficients }
    }

    /// The blossom: the value if all arguments are equal, and a B-spline's coefficient if they are
    /// its inner knots.
    fn blossom(&self, argument: impl Fn(usize) -> f64) -> f64 {
        let ((start, end), mut points) = (self.domain, self.coefficients);
        for step in 0..self.degree {
            let share = (argument(step) - start) / (end - start);
            for i in 0..self.degree - step {
                points[i] = (1.0 - share) * points[i] + share * points[i + 1];
            }
        }
        points[0]
    }
}

/// The derivatives that are given at one end. `names` are those of `ib`, `db` and `nb`.
unsafe fn end_derivatives<R: RealKind>(
    names: [&'static str; 3],
    (count, given, len): (In<Int>, In<R>, In<Int>),
    degree: usize,
    dim: usize,
) -> Result<Vec<f64>> {
    let (count, most) = (count.at_least(names[0], 0)?, degree.div_ceil(2));
    ensure!(count <= most, BadValue, "{} = {count} is above {most}", names[0]);
    len.at_least(names[2], count * dim)?;
    let mut derivatives = zeros(count * dim)?;
    load_finite(names[1], given.array(count * dim), &mut derivatives).map(|()| derivatives)
}

classic!(
    /// As parcur on [u(1), u(m)], with k 1, 3 or 5, and the derivatives 0 .. ib - 1 at the start fixed
    /// to db(idim, ib) and 0 .. ie - 1 at the end to de(idim, ie); ib and ie are at most (k + 1) / 2.
    /// The point at such an end is ignored. cp gets a polynomial that meets the conditions, and xx
    /// gets x less that polynomial. np >= 2 (k + 1) idim; the other sizes are as for parcur.
    #[export(fitpack)]
    unsafe fn concur<R: RealKind>(
        iopt: In<Int>,
        idim: In<Int>,
        m: In<Int>,
        u: In<R>,
        mx: In<Int>,
        x: In<R>,
        xx: Out<R>,
        w: In<R>,
        ib: In<Int>,
        db: In<R>,
        nb: In<Int>,
        ie: In<Int>,
        de: In<R>,
        ne: In<Int>,
        k: In<Int>,
        s: In<R>,
        nest: In<Int>,
        n: Out<Int>,
        t: Out<R>,
        nc: In<Int>,
        c: Out<R>,
        np: In<Int>,
        cp: Out<R>,
        fp: Out<R>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        ier: Out<Int>,
    ) {
        let outcome = guarded(|| {
            let (task, work) = (Task::new(iopt)?, WorkArrays { wrk, iwrk });
            let knots = KnotArguments::new(["k", "nest"], k, nest, n, t)?;
            let (degree, order, dim) = (knots.degree, knots.degree + 1, idim.at_least("idim", 1)?);
            ensure!(degree % 2 == 1, BadDegree, "k = {degree} is not odd");
            ensure!(dim <= MAX_DIM, BadSize, "idim = {dim} is above {MAX_DIM}");
            let ends = [
                end_derivatives(["ib", "db", "nb"], (ib, db, nb), degree, dim)?,
                end_derivatives(["ie", "de", "ne"], (ie, de, ne), degree, dim)?,
            ];
            let held = ends.each_ref().map(|derivatives| derivatives.len() / dim);
            let given: usize = held.iter().map(|held| held.saturating_sub(1)).sum();
            let m = m.at_least("m", order - given)?;
            mx.at_least("mx", m * dim)?;
            nc.at_least("nc", knots.nest * dim)?;
            np.at_least("np", 2 * order * dim)?;
            lwrk.at_least("lwrk", m * order + knots.nest * (6 + dim + 3 * degree))?;
            let (sites, weights) = (u.array(m).doubles()?, w.array(m).doubles()?);
            let domain = (sites[0], sites[m - 1]);
            check_sites("u", &sites, domain, false)?;
            check_weights(&weights, false)?;

            let polynomials = collected((0..dim).map(|d| {
                let own = ends.each_ref().map(|all| all.iter().skip(d).step_by(dim).copied());
                EndPolynomial::new(degree, domain, own)
            }))?;
            let (x, xx) = (x.array(m * dim), xx.array(m * dim));
            let mut left = x.copied()?;
            // If xx is x itself, the call that this one continues has already subtracted.
            if !(task == Task::Continue && xx.overlaps(x)) {
                for (point, &site) in left.chunks_exact_mut(dim).zip(sites.iter()) {
                    point.iter_mut().zip(&polynomials).for_each(|(x, p)| *x -= p.blossom(|_| site));
                }
            }
            let mut values = copied(&left)?;
            for end in (0..2).filter(|&end| held[end] > 0) {
                for i in (end * (m - 1) * dim..).take(dim) {
                    // An ignored point may be unset.
                    (values[i], left[i]) = (0.0, if left[i].is_finite() { left[i] } else { 0.0 });
                }
            }

            let direction = knots.direction(&sites, domain, false);
            let (interior, mut history) = (knots.given(task)?, work.load(task, &[knots])?);
            let goal = task.goal(s, &[], [&interior, &[]])?;
            let has_room =
                task == Task::GivenKnots || s.get() > 0.0 || knots.nest >= m + order + given;
            ensure!(
                has_room,
                BufferTooSmall,
                "s = 0, but there is no room for the interpolant's knots"
            );
            let weights = Some(&weights[..]);
            let problem =
                CurveProblem { direction, values: &values, dim, weights, is_strict: true, held };
            let fit = problem.fit(goal, &mut history, Progress::default());
            let mut fit = fit.map_err(|failure| name_non_finite(&[("x", &values)], failure))?;
            for (i, point) in fit.coefficients.chunks_exact_mut(dim).enumerate() {
                let inner = &fit.knots[i + 1..];
                point.iter_mut().zip(&polynomials).for_each(|(c, p)| *c += p.blossom(|j| inner[j]));
            }
            check_result("c", rounded::<R>(&fit.coefficients))?;
            polynomials.iter().try_for_each(|p| check_range::<R>("cp", &p.coefficients))?;

            store_coordinates(&fit, dim, c);
            knots.store(&fit.knots);
            work.store(&history);
            xx.store(0, &left);
            let cp = cp.array((2 * dim - 1) * order);
            for (d, polynomial) in polynomials.iter().enumerate() {
                cp.store(2 * order * d, &polynomial.coefficients[..order]);
            }
            Ok(conclude(fit.outcome, true, fp))
        });
        ier.put(outcome.unwrap_or(BAD_INPUT));
    }
);

//! Fitting curves: `curfit`, `percur`, `parcur` and `clocur`.

use super::BAD_INPUT;
use super::fitting::{
    KnotArguments, Task, WorkArrays, check_range, check_sites, conclude, store_coordinates,
};
use crate::dierckx::{CurveProblem, DierckxGoal};
use crate::error::Number;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::name_non_finite;
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;
use crate::linalg::scale::distance;
use crate::memory::{TryGrow, reserved};
use crate::{Progress, Result};
use std::borrow::Cow;

pub(super) const MAX_DIM: usize = 10;

/// The arguments that all four routines have. `x` is the sites and `y` the values.
pub(super) struct CurveCall<R> {
    pub iopt: In<Int>,
    pub m: In<Int>,
    pub x: In<R>,
    pub y: In<R>,
    pub w: In<R>,
    /// The ends of the domain; a periodic curve has none.
    pub ends: Option<[In<R>; 2]>,
    pub k: In<Int>,
    pub s: In<R>,
    pub nest: In<Int>,
    pub n: Out<Int>,
    pub t: Out<R>,
    pub c: Out<R>,
    pub fp: Out<R>,
    pub work: WorkArrays<R>,
    pub lwrk: In<Int>,
}

/// What sets a routine apart.
#[derive(Clone, Copy)]
pub(super) enum CurveKind<R> {
    Function,
    /// A function with tied sites and zero weights allowed.
    LenientFunction,
    /// The same, and a search resumes with a batch of one knot.
    LaterFunction,
    Parametric {
        ipar: In<Int>,
        idim: In<Int>,
        mx: In<Int>,
        nc: In<Int>,
        /// Where the parameters and their range go, if the routine chooses them.
        u: Out<R>,
        range: Option<[Out<R>; 2]>,
    },
}

impl<R: RealKind> CurveCall<R> {
    /// Returns `ier`.
    pub unsafe fn run(&self, kind: CurveKind<R>) -> i32 {
        guarded(|| self.fit(kind)).unwrap_or(BAD_INPUT)
    }

    unsafe fn fit(&self, kind: CurveKind<R>) -> Result<i32> {
        let (task, is_periodic) = (Task::new(self.iopt)?, self.ends.is_none());
        let knots = KnotArguments::new(["k", "nest"], self.k, self.nest, self.n, self.t)?;
        let (degree, is_lenient) =
            (knots.degree, matches!(kind, CurveKind::LenientFunction | CurveKind::LaterFunction));
        let m = self.m.at_least("m", if is_periodic { 2 } else { degree + 1 })?;
        let (dim, makes_sites) = shape(kind, m, knots.nest)?;
        let per_knot = if is_periodic { 7 + dim + 5 * degree } else { 6 + dim + 3 * degree };
        self.lwrk.at_least("lwrk", m * (degree + 1) + knots.nest * per_knot)?;

        let is_parametric = matches!(kind, CurveKind::Parametric { .. });
        let used = m - usize::from(is_periodic);
        let values = self.y.array(if is_parametric { m * dim } else { used }).doubles()?;
        let name = if is_parametric { "x" } else { "y" };
        let explain = |failure| name_non_finite(&[(name, &values)], failure);
        let is_closed = !(is_periodic && is_parametric) || values[..dim] == values[used * dim..];
        if !is_closed {
            return Err(explain(error!(BadValue, "the first and last points of x differ")));
        }
        let makes_sites = makes_sites && task != Task::Continue;
        let chords =
            makes_sites.then(|| chord_lengths::<R>(&values, dim)).transpose().map_err(explain)?;
        let sites = match &chords {
            Some(chords) => Cow::Borrowed(&chords[..]),
            None => self.x.array(m).doubles()?,
        };
        let domain = match self.ends {
            Some([start, end]) if !makes_sites => (start.get(), end.get()),
            _ => (sites[0], sites[m - 1]),
        };
        let weights = self.w.array(used).doubles()?;
        let is_strict =
            check_sites(if is_parametric { "u" } else { "x" }, &sites, domain, is_lenient)?
                & check_weights(&weights, is_lenient)?;

        let direction = knots.direction(&sites[..used], domain, is_periodic);
        let (given, mut history) = (knots.given(task)?, self.work.load(task, &[knots])?);
        if matches!(kind, CurveKind::LaterFunction) {
            history.placements[0].batch = 0;
        }
        let goal = task.goal(self.s, &[direction], [&given, &[]])?;
        let lacks_knots = is_periodic && task == Task::GivenKnots && given.is_empty();
        ensure!(!lacks_knots, BadKnots, "n gives a periodic spline no interior knot");
        let is_possible = is_strict || !matches!(goal, DierckxGoal::Sum(0.0));
        ensure!(is_possible, TiedSites, "s = 0, but x has a tie or w a zero");
        let (values, weights) = (&values[..used * dim], Some(&weights[..]));
        let problem = CurveProblem { direction, values, dim, weights, is_strict, held: [0; 2] };
        let fit = problem.fit(goal, &mut history, Progress::default()).map_err(explain)?;
        check_range::<R>("t", &fit.knots)?;
        check_range::<R>("c", &fit.coefficients)?;

        store_coordinates(&fit, dim, self.c);
        knots.store(&fit.knots);
        self.work.store(&history);
        if let (Some(chords), CurveKind::Parametric { u, range, .. }) = (&chords, kind) {
            u.array(m).store(0, chords);
            range.iter().flatten().zip([0.0, 1.0]).for_each(|(end, value)| end.set(value));
        }
        Ok(conclude(fit.outcome, is_strict, self.fp))
    }
}

/// The dimension, and whether the routine is to choose the parameters.
fn shape<R>(kind: CurveKind<R>, m: usize, nest: usize) -> Result<(usize, bool)> {
    let CurveKind::Parametric { ipar, idim, mx, nc, .. } = kind else { return Ok((1, false)) };
    let (dim, code) = (idim.at_least("idim", 1)?, ipar.int());
    ensure!(dim <= MAX_DIM, BadSize, "idim = {dim} is above {MAX_DIM}");
    ensure!(code == 0 || code == 1, BadOption, "ipar = {code} is neither 0 nor 1");
    mx.at_least("mx", m * dim)?;
    nc.at_least("nc", nest * dim)?;
    Ok((dim, code == 0))
}

/// The parameters on [0, 1], as the caller will hold them. Points that repeat keep their tie.
pub(super) fn chord_lengths<R: RealKind>(points: &[f64], dim: usize) -> Result<Vec<f64>> {
    let (mut lengths, mut total) = (reserved(points.len() / dim)?, 0.0);
    lengths.try_push(total)?;
    for (from, to) in points.chunks_exact(dim).zip(points[dim..].chunks_exact(dim)) {
        total += distance(from, to);
        lengths.try_push(total)?;
    }
    ensure!(total > 0.0 && total.is_finite(), BadValue, "x has a length of {}", Number(total));
    lengths.iter_mut().for_each(|length| *length = R::narrow(*length / total).into());
    Ok(lengths)
}

/// Says whether every weight is positive.
pub(super) fn check_weights(weights: &[f64], allows_zero: bool) -> Result<bool> {
    let is_positive = |w: f64| (w > 0.0) & (w <= f64::MAX);
    if dispatch!(|_simd| weights.iter().fold(true, |all, &w| all & is_positive(w))) {
        return Ok(true);
    }
    match weights.iter().position(|&w| !(is_positive(w) || (allows_zero && w == 0.0))) {
        None => Ok(false),
        Some(i) => Err(error!(BadValue, "w({}) = {} is not a weight", i + 1, Number(weights[i]))),
    }
}

classic!(
    /// A smoothing spline on [xb, xe], k from 1 to 5. t, c and iwrk have nest entries, and
    /// lwrk >= m (k + 1) + nest (7 + 3 k).
    #[export(fitpack)]
    unsafe fn curfit<R: RealKind>(
        iopt: In<Int>,
        m: In<Int>,
        x: In<R>,
        y: In<R>,
        w: In<R>,
        xb: In<R>,
        xe: In<R>,
        k: In<Int>,
        s: In<R>,
        nest: In<Int>,
        n: Out<Int>,
        t: Out<R>,
        c: Out<R>,
        fp: Out<R>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        ier: Out<Int>,
    ) {
        let (ends, work) = (Some([xb, xe]), WorkArrays { wrk, iwrk });
        ier.put(
            CurveCall { iopt, m, x, y, w, ends, k, s, nest, n, t, c, fp, work, lwrk }
                .run(CurveKind::Function),
        );
    }
);

classic!(
    /// As curfit, with period x(m) - x(1); y(m) and w(m) are not read.
    /// lwrk >= m (k + 1) + nest (8 + 5 k).
    #[export(fitpack)]
    unsafe fn percur<R: RealKind>(
        iopt: In<Int>,
        m: In<Int>,
        x: In<R>,
        y: In<R>,
        w: In<R>,
        k: In<Int>,
        s: In<R>,
        nest: In<Int>,
        n: Out<Int>,
        t: Out<R>,
        c: Out<R>,
        fp: Out<R>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        ier: Out<Int>,
    ) {
        let (ends, work) = (None, WorkArrays { wrk, iwrk });
        ier.put(
            CurveCall { iopt, m, x, y, w, ends, k, s, nest, n, t, c, fp, work, lwrk }
                .run(CurveKind::Function),
        );
    }
);

classic!(
    /// A smoothing curve in up to 10 dimensions. ipar = 0 sets u to the chord length on [0, 1], and
    /// ub and ue. mx >= m idim, nc >= nest idim, and lwrk >= m (k + 1) + nest (6 + idim + 3 k).
    #[export(fitpack)]
    unsafe fn parcur<R: RealKind>(
        iopt: In<Int>,
        ipar: In<Int>,
        idim: In<Int>,
        m: In<Int>,
        u: Out<R>,
        mx: In<Int>,
        x: In<R>,
        w: In<R>,
        ub: Out<R>,
        ue: Out<R>,
        k: In<Int>,
        s: In<R>,
        nest: In<Int>,
        n: Out<Int>,
        t: Out<R>,
        nc: In<Int>,
        c: Out<R>,
        fp: Out<R>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        ier: Out<Int>,
    ) {
        let (range, ends, work) = (Some([ub, ue]), Some([*ub, *ue]), WorkArrays { wrk, iwrk });
        let call = CurveCall { iopt, m, x: *u, y: x, w, ends, k, s, nest, n, t, c, fp, work, lwrk };
        ier.put(call.run(CurveKind::Parametric { ipar, idim, mx, nc, u, range }));
    }
);

classic!(
    /// As parcur, closed: the last point repeats the first.
    /// lwrk >= m (k + 1) + nest (7 + idim + 5 k).
    #[export(fitpack)]
    unsafe fn clocur<R: RealKind>(
        iopt: In<Int>,
        ipar: In<Int>,
        idim: In<Int>,
        m: In<Int>,
        u: Out<R>,
        mx: In<Int>,
        x: In<R>,
        w: In<R>,
        k: In<Int>,
        s: In<R>,
        nest: In<Int>,
        n: Out<Int>,
        t: Out<R>,
        nc: In<Int>,
        c: Out<R>,
        fp: Out<R>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        ier: Out<Int>,
    ) {
        let (range, ends, work) = (None, None, WorkArrays { wrk, iwrk });
        let call = CurveCall { iopt, m, x: *u, y: x, w, ends, k, s, nest, n, t, c, fp, work, lwrk };
        ier.put(call.run(CurveKind::Parametric { ipar, idim, mx, nc, u, range }));
    }
);

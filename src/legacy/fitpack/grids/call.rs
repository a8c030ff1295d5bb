//! The arguments that `parsur`, `spgrid` and `pogrid` share.

use crate::Result;
use crate::dierckx::{AxisSites, GridFit, POLE_UNKNOWNS, PeriodicGridProblem};
use crate::legacy::fitpack::fitting::{
    INTERPOLANT, KnotArguments, Task, WorkArrays, check_range, conclude,
};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::name_non_finite;
use crate::legacy::support::real::RealKind;

/// What a fit is asked for, and where its results go.
pub(super) struct GridCall<R> {
    pub task: Task,
    s: In<R>,
    pub knots: [KnotArguments<R>; 2],
    c: Out<R>,
    fp: Out<R>,
    pub work: WorkArrays<R>,
}

/// Reads an option that is from `least` to 1.
pub(super) unsafe fn option(name: &str, array: In<Int>, i: usize, least: i32) -> Result<i32> {
    let code = array.element(i).int();
    ensure!(
        (least..=1).contains(&code),
        BadOption,
        "{name}({}) = {code} is outside {least} to 1",
        i + 1
    );
    Ok(code)
}

impl<R: RealKind> GridCall<R> {
    /// `knots` has `nest`, `n` and `t` for u and for v.
    pub fn new(
        iopt: In<Int>,
        s: In<R>,
        knots: [(In<Int>, Out<Int>, Out<R>); 2],
        c: Out<R>,
        fp: Out<R>,
        work: WorkArrays<R>,
    ) -> Result<Self> {
        let [(nuest, nu, tu), (nvest, nv, tv)] = knots;
        let knots = [
            KnotArguments::cubic("nuest", nuest, nu, tu)?,
            KnotArguments::cubic("nvest", nvest, nv, tv)?,
        ];
        Ok(Self { task: Task::new(iopt)?, s, knots, c, fp, work })
    }

    pub fn directions<'a>(&self, each: [(&'a [f64], (f64, f64), bool); 2]) -> [AxisSites<'a>; 2] {
        std::array::from_fn(|i| self.knots[i].direction(each[i].0, each[i].1, each[i].2))
    }

    /// Fits and stores, and returns `ier` and the poles' unknowns. `name` is that of the values.
    pub unsafe fn fit(
        &self,
        name: &str,
        problem: PeriodicGridProblem,
    ) -> Result<(i32, [f64; POLE_UNKNOWNS])> {
        let given = [self.knots[0].given(self.task)?, self.knots[1].given(self.task)?];
        let goal = self.task.goal(self.s, &[], [&given[0], &given[1]])?;
        let mut history = self.work.load(self.task, &self.knots)?;
        let fit = problem.fit(goal, &mut history);
        let fit = fit.map_err(|failure| name_non_finite(&[(name, problem.values)], failure))?;
        let GridFit { knots, coefficients, outcome } = fit.surface;
        check_range::<R>("c", &coefficients)?;
        knots.iter().try_for_each(|knots| check_range::<R>("a knot", knots))?;

        self.c.array(coefficients.len()).store(0, &coefficients);
        self.knots.iter().zip(&knots).for_each(|(arguments, knots)| arguments.store(knots));
        self.work.store(&history);
        let ier = conclude(outcome, true, self.fp);
        // A surface through the whole grid may still miss an observed pole.
        if let (INTERPOLANT, Some(ends)) = (ier, problem.polar) {
            self.fp.set(ends.reported_square(coefficients[0]).min(R::MAX));
        }
        Ok((ier, fit.poles))
    }
}

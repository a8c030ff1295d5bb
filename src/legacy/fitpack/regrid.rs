//! Fitting a surface to a grid: `regrid`.

use super::BAD_INPUT;
use super::fitting::{KnotArguments, Task, WorkArrays, check_range, check_sites, conclude};
use crate::Progress;
use crate::dierckx::GridProblem;
use crate::legacy::arguments::{Arg, Int, Real};
use crate::legacy::checks::blame;
use crate::legacy::guard::guarded;
use crate::limits::array_len;

unsafe fn regrid<R: Real>(
    iopt: Int,
    mx: Int,
    x: Arg<R>,
    my: Int,
    y: Arg<R>,
    z: Arg<R>,
    xb: Arg<R>,
    xe: Arg<R>,
    yb: Arg<R>,
    ye: Arg<R>,
    kx: Int,
    ky: Int,
    s: Arg<R>,
    nxest: Int,
    nyest: Int,
    nx: Int,
    tx: Arg<R>,
    ny: Int,
    ty: Arg<R>,
    c: Arg<R>,
    fp: Arg<R>,
    wrk: Arg<R>,
    lwrk: Int,
    iwrk: Int,
    kwrk: Int,
    ier: Int,
) {
    let outcome = guarded(|| {
        let (task, work) = (Task::new(iopt)?, WorkArrays { wrk, iwrk });
        let knots = [
            KnotArguments::new(["kx", "nxest"], kx, nxest, nx, tx)?,
            KnotArguments::new(["ky", "nyest"], ky, nyest, ny, ty)?,
        ];
        let [(kx, nxest), (ky, nyest)] = knots.map(|knots| (knots.degree, knots.nest));
        let (mx, my) = (mx.at_least("mx", kx + 1)?, my.at_least("my", ky + 1)?);
        let for_knots = nxest * (my + 2 * kx + 5) + nyest * (2 * ky + 5);
        lwrk.at_least("lwrk", 4 + for_knots + mx * (kx + 1) + my * (ky + 1) + my.max(nxest))?;
        kwrk.at_least("kwrk", 3 + mx + my + nxest + nyest)?;
        let (x, y) = (x.array(mx).doubles()?, y.array(my).doubles()?);
        let directions = [
            knots[0].direction(&x, (xb.get(), xe.get()), false),
            knots[1].direction(&y, (yb.get(), ye.get()), false),
        ];
        for (name, direction) in ["x", "y"].iter().zip(directions) {
            check_sites(name, direction.sites, direction.domain, false)?;
        }

        let given = [knots[0].given(task)?, knots[1].given(task)?];
        let goal = task.goal(s, &directions, [&given[0], &given[1]])?;
        let (values, mut history) =
            (z.array(array_len("mx", mx, my)?).doubles()?, work.load(task, &knots)?);
        let problem = GridProblem {
            directions,
            distinct: directions.map(|d| d.sites),
            values: &values,
            sigma: 1.0,
        };
        let fit = problem.fit(goal, &mut history, Progress::default());
        let fit = fit.map_err(|failure| blame(&[("z", &values)], failure))?;
        check_range::<R>("c", &fit.coefficients)?;

        c.array(fit.coefficients.len()).store(0, &fit.coefficients);
        knots.iter().zip(&fit.knots).for_each(|(arguments, knots)| arguments.store(knots));
        work.store(&history);
        Ok(conclude(fit.outcome, true, fp))
    });
    ier.put(outcome.unwrap_or(BAD_INPUT));
}
export!(fitpack: regrid(
    iopt, mx, x, my, y, z, xb, xe, yb, ye, kx, ky, s, nxest, nyest, nx, tx, ny, ty, c, fp, wrk, lwrk,
    iwrk, kwrk, ier
));

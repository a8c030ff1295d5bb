//! Fitting a surface to a grid: `regrid`.

use super::BAD_INPUT;
use super::fitting::{KnotArguments, Task, WorkArrays, check_range, check_sites, conclude};
use crate::Progress;
use crate::dierckx::GridProblem;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::name_non_finite;
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;
use crate::limits::array_len;

classic!(
    /// A smoothing surface for z(my, mx). c has (nxest - kx - 1) (nyest - ky - 1) entries,
    /// lwrk >= 4 + nxest (my + 2 kx + 5) + nyest (2 ky + 5) + mx (kx + 1) + my (ky + 1) +
    /// max(my, nxest), and kwrk >= 3 + mx + my + nxest + nyest.
    #[export(fitpack)]
    unsafe fn regrid<R: RealKind>(
        iopt: In<Int>,
        mx: In<Int>,
        x: In<R>,
        my: In<Int>,
        y: In<R>,
        z: In<R>,
        xb: In<R>,
        xe: In<R>,
        yb: In<R>,
        ye: In<R>,
        kx: In<Int>,
        ky: In<Int>,
        s: In<R>,
        nxest: In<Int>,
        nyest: In<Int>,
        nx: Out<Int>,
        tx: Out<R>,
        ny: Out<Int>,
        ty: Out<R>,
        c: Out<R>,
        fp: Out<R>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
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
            let fit = fit.map_err(|failure| name_non_finite(&[("z", &values)], failure))?;
            check_range::<R>("c", &fit.coefficients)?;

            c.array(fit.coefficients.len()).store(0, &fit.coefficients);
            knots.iter().zip(&fit.knots).for_each(|(arguments, knots)| arguments.store(knots));
            work.store(&history);
            Ok(conclude(fit.outcome, true, fp))
        });
        ier.put(outcome.unwrap_or(BAD_INPUT));
    }
);

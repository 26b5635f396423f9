//! Solves a program with one of the solvers behind `good_lp`.

use std::time::Instant;

use good_lp::solvers::{SolutionStatus, WithTimeLimit};
use good_lp::{Expression, ProblemVariables, ResolutionError, Solution, Solver, SolverModel, variable};
use offcut_geometry::{Point, point};

use crate::LpError;
use crate::program::{Constraint, Goal, Program};

pub(crate) fn solve<S>(program: &Program, deadline: Option<Instant>, solver: S) -> Result<Vec<Point>, LpError>
where
    S: Solver<Model: SolverModel<Error = ResolutionError> + WithTimeLimit>,
{
    let unit = program.unit;
    let mut variables = ProblemVariables::new();
    // A simplex method starts from bounds, so a move that is split in two starts from rest.
    let mut ranged = |min: f64, max: f64| {
        let mut part = |min: f64, max: f64| variables.add(variable().min(min / unit).max(max / unit));
        if !program.gravity && min < 0.0 && max > 0.0 {
            part(0.0, max) - part(0.0, -min)
        } else {
            part(min, max).into()
        }
    };
    let moves: Vec<[Expression; 2]> = program
        .limits
        .iter()
        .map(|limit| [ranged(limit.min.x, limit.max.x), ranged(limit.min.y, limit.max.y)])
        .collect();

    let mut objective = Expression::default();
    let mut rows = Vec::new();
    if program.goal == Goal::Length {
        let excess = variables.add(variable().min(0.0));
        objective += excess;
        let overhangs = program.overhangs(program.shortest());
        rows.extend(
            overhangs.map(|(piece, overhang)| (excess - moves[piece][0].clone()).geq(overhang / unit)),
        );
    }
    for &Constraint { first, second, normal, least, artificial } in &program.constraints {
        let mut gap = Expression::with_capacity(9);
        for (axis, share) in [normal.x, normal.y].into_iter().enumerate().filter(|&(_, share)| share != 0.0) {
            gap.add_mul(share, &moves[second][axis]);
            gap.add_mul(-share, &moves[first][axis]);
        }
        if artificial {
            let shortfall = variables.add(variable().min(0.0));
            gap += shortfall;
            objective += shortfall;
        }
        rows.push(gap.geq(least / unit));
    }

    let mut model = variables.minimise(objective).using(solver).with_all(rows);
    if let Some(deadline) = deadline {
        model = model.with_time_limit(deadline.saturating_duration_since(Instant::now()).as_secs_f64());
    }
    match model.solve() {
        Ok(found) if !matches!(found.status(), SolutionStatus::TimeLimit) => {
            Ok(moves.iter().map(|[x, y]| point(found.eval(x), found.eval(y)) * unit).collect())
        }
        Ok(_) => Err(LpError::Stopped),
        Err(ResolutionError::Infeasible) => Err(LpError::Infeasible),
        Err(_) if deadline.is_some_and(|deadline| Instant::now() >= deadline) => Err(LpError::Stopped),
        Err(error) => Err(LpError::Failed(error.to_string())),
    }
}

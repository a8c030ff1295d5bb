//! Cutting the spans between sites into elements.

use super::coefficients::Coefficients;
use super::element::Element;
use super::galerkin::{Mesh, Problem};
use crate::Result;
use crate::linalg::scale::largest_magnitude;
use crate::memory::{TryGrow, collected, copied, reserved, zeros};

/// The elements that each span may have, and the further ones that all share.
const ELEMENTS_A_SPAN: usize = 64;
const SHARED_ELEMENTS: usize = 1 << 14;

/// An element is not halved below this many roundings of its ends.
const NARROWEST: f64 = 256.0 * f64::EPSILON;

/// A tail below this share of the weights is rounding.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

fn middle(start: f64, end: f64) -> Option<f64> {
    let narrowest = (NARROWEST * start.abs().max(end.abs())).max(f64::MIN_POSITIVE);
    (end - start > narrowest).then(|| start.midpoint(end))
}

/// The mesh with every element halved.
pub fn halved(mesh: &Mesh) -> Result<Mesh> {
    let (mut nodes, mut sites) = (reserved(2 * mesh.nodes.len())?, reserved(mesh.sites.len())?);
    for (i, &node) in mesh.nodes.iter().enumerate() {
        if mesh.sites[sites.len()] == i {
            sites.try_push(nodes.len())?;
        }
        nodes.try_push(node)?;
        nodes.try_extend(mesh.nodes.get(i + 1).and_then(|&next| middle(node, next)))?;
    }
    Ok(Mesh { nodes, sites, values: Vec::new() })
}

/// A mesh on which each span's solutions, for data of size 1 at its ends, are followed to
/// `tolerance`; and the first span, if any, that ran out of elements. If `cuts_all`, no span stays
/// whole.
pub fn resolved(
    element: &Element,
    coefficients: &Coefficients,
    breaks: &[f64],
    tolerance: f64,
    cuts_all: bool,
) -> Result<(Mesh, Option<usize>)> {
    let sides = 2 * element.order;
    let mut identity = zeros(sides * sides)?;
    identity.iter_mut().step_by(sides + 1).for_each(|entry| *entry = 1.0);
    let (counts, given) = (&[element.order; 2], &identity[..]);
    let mut mesh = Mesh { nodes: copied(&breaks[..1])?, sites: copied(&[0])?, values: Vec::new() };
    let (mut spare, mut crowded) = (SHARED_ELEMENTS, None);
    for (span, ends) in breaks.windows(2).enumerate() {
        let unit = ends[1] - ends[0];
        let problem =
            Problem { element, coefficients, unit, sides, counts, given, is_periodic: false };
        let most = ELEMENTS_A_SPAN + spare;
        let Mesh { nodes, values, .. } = span_mesh(&problem, ends, tolerance, most, cuts_all)?;
        crowded = crowded.or((nodes.len() > most).then_some(span));
        spare = spare.saturating_sub(nodes.len().saturating_sub(ELEMENTS_A_SPAN));
        mesh.nodes.try_extend(nodes[1..].iter().copied())?;
        mesh.values.try_extend(values)?;
        mesh.sites.try_push(mesh.nodes.len() - 1)?;
    }
    Ok((mesh, crowded))
}

/// Halves the elements of one span until none has a tail, or there are `most`.
fn span_mesh(
    problem: &Problem,
    ends: &[f64],
    tolerance: f64,
    most: usize,
    is_cut: bool,
) -> Result<Mesh> {
    let Problem { element, sides, .. } = *problem;
    let start = || copied(&ends[..1]).map(|nodes| Mesh { nodes, ..Mesh::default() });
    let (mut mesh, kept) = (start()?, element.places.len() * (element.order + 1));
    let first_cut = middle(ends[0], ends[1]).filter(|_| is_cut);
    let ahead = collected([ends[1]].into_iter().chain(first_cut))?;
    let mut room = most - ahead.len();
    cut_at_jumps(problem, &ahead, &mut mesh, &mut room)?;
    let (mut weights, mut work) = (zeros(element.degree + 1)?, zeros(element.degree + 1)?);
    while room > 0 {
        mesh.sites = copied(&[0, mesh.nodes.len() - 1])?;
        let (solution, mut finer) = (problem.solve(&mesh)?, start()?);
        for (i, pair) in mesh.nodes.windows(2).enumerate() {
            let ratio = (pair[1] - pair[0]) / problem.unit;
            // An error in derivative m - 1 is carried along the whole span.
            let allowed = tolerance * ratio.powi(element.order as i32 - 1);
            let has_tail = (0..sides).any(|side| {
                for (j, weight) in weights.iter_mut().enumerate() {
                    let power = ratio.powi(element.derivative_of(j).unwrap_or(0) as i32);
                    *weight = power * solution.weights[(i * element.stride() + j) * sides + side];
                }
                element.tail(&weights, &mut work)
                    > allowed.max(ROUNDING * largest_magnitude(&weights))
            });
            match middle(pair[0], pair[1]).filter(|_| has_tail && room > 0) {
                None => {
                    finer.nodes.try_push(pair[1])?;
                    finer.values.try_extend(mesh.values[i * kept..][..kept].iter().copied())?;
                }
                Some(middle) => {
                    room -= 1;
                    cut_at_jumps(problem, &[pair[1], middle], &mut finer, &mut room)?;
                }
            }
        }
        if finer.nodes.len() == mesh.nodes.len() {
            break;
        }
        mesh = finer;
    }
    Ok(mesh)
}

/// Continues `mesh` with `ahead`, which is in falling order, and with the jumps on the way.
fn cut_at_jumps(problem: &Problem, ahead: &[f64], mesh: &mut Mesh, room: &mut usize) -> Result<()> {
    let mut ahead = copied(ahead)?;
    while let (Some(&start), Some(&end)) = (mesh.nodes.last(), ahead.last()) {
        let known = mesh.values.len();
        let jump = problem.coefficients.survey(problem.element, (start, end), &mut mesh.values)?;
        match jump.filter(|_| *room > 0) {
            None => mesh.nodes.try_extend(ahead.pop())?,
            Some(jump) => {
                mesh.values.truncate(known);
                *room -= 1;
                ahead.try_push(jump)?;
            }
        }
    }
    Ok(())
}

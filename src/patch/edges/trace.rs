//! Bending the points' first parameters so that they agree with those of the pinned curves.

use crate::patch::net::Site;

/// A point of a pinned curve: its place among the points' parameters, and its own parameter.
#[derive(Clone, Copy)]
pub struct Mark {
    pub at: [f64; 2],
    pub t: f64,
}

/// For each edge, marks in the order in which they lie along it; none if it is free. Along a
/// closed direction they span one period, and neither parameter wraps.
pub type Traces = [[Vec<Mark>; 2]; 2];

/// The place across the edge and the curve's parameter, at a place along direction `along`.
fn read(trace: &[Mark], along: usize, is_closed: bool, place: f64) -> Option<[f64; 2]> {
    let (first, last) = (trace.first()?, trace.last()?);
    let turns = if is_closed { (place - first.at[along]).floor() } else { 0.0 };
    let place = place - turns;
    let next = trace.partition_point(|mark| mark.at[along] <= place);
    if next == 0 || next == trace.len() {
        let end = if next == 0 { first } else { last };
        return Some([end.at[1 - along], end.t + turns + (place - end.at[along])]);
    }
    let (from, to) = (trace[next - 1], trace[next]);
    let share = (place - from.at[along]) / (to.at[along] - from.at[along]);
    let between = |from: f64, to: f64| from + share * (to - from);
    Some([between(from.at[1 - along], to.at[1 - along]), between(from.t, to.t) + turns])
}

/// The parameters that put the edges across direction `d` at 0 and 1, each with its curve's own
/// parameter along it.
fn bent(edges: &[Vec<Mark>; 2], d: usize, is_closed: bool, at: [f64; 2]) -> [f64; 2] {
    let [start, end] = edges.each_ref().map(|trace| read(trace, 1 - d, is_closed, at[1 - d]));
    let Some([_, t]) = start.or(end) else { return at };
    let (start, end) = (start.unwrap_or([0.0, t]), end.unwrap_or([1.0, t]));
    let share = ((at[d] - start[0]) / (end[0] - start[0]).max(f64::EPSILON)).clamp(0.0, 1.0);
    let mut bent = [start[1] + share * (end[1] - start[1]); 2];
    bent[d] = share;
    bent
}

/// Gives the sites parameters that continue those of the curves.
pub fn follow_pins(sites: &mut [Site], mut traces: Traces, closed: [bool; 2]) {
    if traces.iter().flatten().all(Vec::is_empty) {
        return;
    }
    for d in (0..2).filter(|&d| closed[1 - d]) {
        // Two closed curves may start anywhere: the shorter twist joins their starts.
        let [start, end] = traces[d].each_ref().map(|trace| read(trace, 1 - d, true, 0.0));
        let turns = start.zip(end).map_or(0.0, |(start, end)| (end[1] - start[1]).round());
        traces[d][1].iter_mut().for_each(|mark| mark.t -= turns);
    }
    let [first, mut second] = traces;
    for mark in second.iter_mut().flatten() {
        mark.at = bent(&first, 0, closed[1], mark.at);
    }
    for site in sites {
        let at = bent(&second, 1, closed[0], bent(&first, 0, closed[1], site.start));
        for d in (0..2).filter(|&d| !site.is_held[d]) {
            site.start[d] = if closed[d] { at[d] - at[d].floor() } else { at[d].clamp(0.0, 1.0) };
        }
    }
}

//! The clusters of every span.

use super::cluster::Cluster;
use super::{Anchor, Complex, MAX_NODES, SpanPoint};
use crate::Result;
use crate::memory::{TryGrow, copied, reserved};
use crate::spline::storage::{Array, packable};
use std::ops::Range;

/// The most distinct roots, a conjugate pair counting once.
const MAX_ROOTS: usize = 32;

/// Nodes closer than this always share a cluster.
const LEAST_GAP: f64 = 1.5;

/// No operator's node is this far from zero, in radians or in lengths over which its cluster
/// decays. It bounds the steps of a search for roots.
const FASTEST_RATE: f64 = 2e4;

/// No node is larger than this: a tension times a width is at most 1e100.
const LARGEST_NODE: f64 = 1e101;

/// A real root, or the upper one of a conjugate pair.
#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub value: Complex,
    pub multiplicity: usize,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    first_node: usize,
    len: u8,
    anchor: Anchor,
    is_real: bool,
    centre: Complex,
    radius: f64,
}

/// Breaks, and each span's clusters, of which the first is the one about zero and may be empty.
/// A piece is the real part of a combination of their functions.
#[derive(Debug)]
pub struct Clusters {
    pub breaks: Array<f64>,
    first_entry: Array<usize>,
    entries: Array<Entry>,
    nodes: Array<Complex>,
}

packable!(Clusters { breaks, first_entry, entries, nodes });

impl Clusters {
    /// A layout whose spans are yet to be added, in order, with about `order` nodes each.
    pub fn new(breaks: Vec<f64>, order: usize) -> Result<Self> {
        let (first_entry, entries) =
            (reserved(breaks.len())?.into(), reserved(breaks.len())?.into());
        Ok(Self {
            first_entry,
            entries,
            nodes: reserved(breaks.len() * order)?.into(),
            breaks: breaks.into(),
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            breaks: copied(&self.breaks)?.into(),
            first_entry: copied(&self.first_entry)?.into(),
            entries: copied(&self.entries)?.into(),
            nodes: copied(&self.nodes)?.into(),
        })
    }

    pub fn span_count(&self) -> usize {
        self.breaks.len() - 1
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub fn half_width(&self, span: usize) -> f64 {
        (0.5 * (self.breaks[span + 1] - self.breaks[span])).max(f64::from_bits(1))
    }

    #[inline]
    pub fn place(&self, span: usize, x: f64) -> SpanPoint {
        let (start, end) = (self.breaks[span], self.breaks[span + 1]);
        SpanPoint {
            from_start: (x - start) / (end - start) * 2.0,
            to_end: (end - x) / (end - start) * 2.0,
        }
    }

    fn entries(&self, span: usize) -> &[Entry] {
        let end = self.first_entry.get(span + 1).map_or(self.entries.len(), |&end| end);
        &self.entries[self.first_entry[span]..end]
    }

    /// A span's clusters, each with the indices of its nodes.
    pub fn clusters(&self, span: usize) -> impl Iterator<Item = (Cluster<'_>, Range<usize>)> {
        self.entries(span).iter().map(
            |&Entry { first_node, len, anchor, centre, radius, .. }| {
                let range = first_node..first_node + usize::from(len);
                (Cluster { nodes: &self.nodes[range.clone()], centre, radius, anchor }, range)
            },
        )
    }

    /// Whether a span has a cluster off the real axis.
    pub fn oscillates(&self, span: usize) -> bool {
        self.entries(span).iter().any(|entry| !entry.is_real)
    }

    /// A span's real basis: for each function, its node and whether it is the imaginary part.
    pub fn real_basis(&self, span: usize) -> impl Iterator<Item = (usize, bool)> {
        self.entries(span).iter().flat_map(|entry| {
            let parts: &[bool] = if entry.is_real { &[false] } else { &[false, true] };
            let nodes = entry.first_node..entry.first_node + usize::from(entry.len);
            nodes.flat_map(move |node| parts.iter().map(move |&part| (node, part)))
        })
    }

    /// Starts the next span, with these nodes about zero.
    pub fn add_span(&mut self, nodes: impl Iterator<Item = Complex>) -> Result<()> {
        self.first_entry.vector().try_push(self.entries.len())?;
        self.add_cluster(Complex::ZERO, nodes)
    }

    /// Adds a cluster to the latest span. If its centre is real, conjugates are side by side.
    pub fn add_cluster(
        &mut self,
        centre: Complex,
        nodes: impl Iterator<Item = Complex>,
    ) -> Result<()> {
        let first_node = self.nodes.len();
        self.nodes.vector().try_extend(nodes)?;
        let nodes = &self.nodes[first_node..];
        let radius = nodes.iter().map(|&node| (node - centre).abs()).fold(0.0, f64::max);
        let anchor = match centre.re {
            ..-1.0 => Anchor::Start,
            1.0.. => Anchor::End,
            _ => Anchor::Middle,
        };
        let (len, is_real) = (nodes.len() as u8, centre.im == 0.0);
        self.entries.vector().try_push(Entry { first_node, len, anchor, is_real, centre, radius })
    }

    /// Adds cluster `index` of a span, from numbers that may be anything. Cluster 0 starts a span.
    pub fn add_checked(&mut self, index: usize, centre: Complex, nodes: &[Complex]) -> Result<()> {
        let len = nodes.len();
        ensure!(index <= MAX_ROOTS, BadSize, "a span has more than {index} clusters");
        ensure!(len < MAX_NODES && (len > 0 || index == 0), BadSize, "a cluster has {len} nodes");
        let decays = nodes.iter().map(|node| node.re * centre.re.signum());
        let decay = if centre.re.abs() > 1.0 { decays.fold(LARGEST_NODE, f64::min) } else { 1.0 };
        let reach = (FASTEST_RATE * decay.max(1.0)).min(LARGEST_NODE);
        ensure!(
            nodes
                .iter()
                .chain([&centre])
                .all(|z| z.re.abs() <= reach && z.im.abs() <= FASTEST_RATE),
            BadValue,
            "a cluster grows or oscillates beyond the limits"
        );
        if index > 0 {
            return self.add_cluster(centre, nodes.iter().copied());
        }
        ensure!(centre == Complex::ZERO, BadValue, "a span's first cluster is not about zero");
        self.add_span(nodes.iter().copied())
    }

    /// Adds the next span, with the solutions of the equation that has these roots, smallest first.
    pub fn add_span_of(&mut self, roots: &[Root]) -> Result<()> {
        let half = self.half_width(self.first_entry.len());
        let scaled = |root: &Root| Root { value: root.value * half, ..*root };
        if roots.last().is_none_or(|root| root.value.abs() * half < LEAST_GAP) {
            return self.add_span(roots.iter().flat_map(|root| nodes_of(scaled(root), true)));
        }
        // Item 0 is zero itself, which gives its label to the cluster about it.
        let mut items = [Root { value: Complex::ZERO, multiplicity: 0 }; MAX_ROOTS + 1];
        items[1..].iter_mut().zip(roots).for_each(|(item, root)| *item = scaled(root));
        let items = &items[..=roots.len()];
        let labels = labels_of(items);
        let members = |label| items.iter().zip(labels).filter(move |m| m.1 == label).map(|m| *m.0);
        self.add_span(members(0).flat_map(|root| nodes_of(root, true)))?;
        for label in (1..items.len()).filter(|&i| labels[i] == i) {
            let middle = |part: fn(Complex) -> f64| {
                let parts = || members(label).map(|root| part(root.value));
                parts().fold(f64::MAX, f64::min).midpoint(parts().fold(f64::MIN, f64::max))
            };
            let count = 2 * members(label).map(|root| root.multiplicity).sum::<usize>();
            let is_real =
                members(label).any(|root| are_close(root.value, root.value.conjugate(), count));
            let centre =
                Complex { re: middle(|z| z.re), im: if is_real { 0.0 } else { middle(|z| z.im) } };
            self.add_cluster(centre, members(label).flat_map(|root| nodes_of(root, is_real)))?;
        }
        Ok(())
    }
}

fn nodes_of(root: Root, with_conjugates: bool) -> impl Iterator<Item = Complex> {
    let pair = [root.value, root.value.conjugate()];
    let len = if with_conjugates && root.value.im != 0.0 { 2 } else { 1 };
    (0..root.multiplicity * len).map(move |i| pair[i % len])
}

/// Whether two clusters with these nodes, of `count` in all, would be too nearly dependent.
/// A function that decays fast is seen only on a short stretch, where more nodes look alike.
fn are_close(a: Complex, b: Complex, count: usize) -> bool {
    let decay = a.re.abs().min(b.re.abs());
    (a - b).abs() < LEAST_GAP.max(0.3 * count as f64).max(0.25 * decay)
}

/// For each item, the first item of its cluster.
fn labels_of(items: &[Root]) -> [usize; MAX_ROOTS + 1] {
    let mut labels: [usize; MAX_ROOTS + 1] = std::array::from_fn(|i| i);
    let mut counts = labels.map(|i| items.get(i).map_or(0, |item| item.multiplicity));
    for _ in 0..items.len() {
        let mut has_merged = false;
        for (i, j) in (0..items.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let (kept, gone) = (labels[i].min(labels[j]), labels[i].max(labels[j]));
            if kept != gone
                && are_close(items[i].value, items[j].value, counts[kept] + counts[gone])
            {
                counts[kept] += counts[gone];
                labels.iter_mut().filter(|label| **label == gone).for_each(|label| *label = kept);
                has_merged = true;
            }
        }
        if !has_merged {
            break;
        }
    }
    labels
}

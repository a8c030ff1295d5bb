//! The closest point of a surface: the global one, with no starting guess.
//!
//! Boxes, patches and parts of patches wait in one queue, by a lower bound on their distance. The
//! first is opened, or halved, until the distance on it is proved to have one local minimum, which
//! Newton's method finds. The search ends when no bound is below the best distance.

use super::boxes::{Boxes, Node, square_to_patch};
use super::newton::descend;
use super::patches::{ANY_ORDER, CUBIC, Patches};
use super::squares::{Squares, Step};
use crate::Result;
use crate::limits::check_finite;
use crate::memory::{TryGrow, reserved, zeros};
use crate::spline::de_boor;
use crate::spline::geometry::closest::scale_for;
use crate::spline::geometry::enclosures::square_to_box;
use crate::spline::surface::Surface;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Where a whole line of the surface is equally close, and is not a line of a parameter, halving
/// would never end. So the allowance for rounding doubles after each this many halvings, and a few
/// more for each patch opened. An ordinary search takes some ten.
const HALVINGS_PER_DOUBLING: usize = 256;
const HALVINGS_PER_PATCH: usize = 4;

/// At a high degree the halvings are fewer, so that they make about this many numbers.
const NUMBERS_PER_DOUBLING: usize = 1 << 17;

/// One halving in this many also descends, to have a good distance to compare the bounds with.
const HALVINGS_PER_DESCENT: usize = 16;

/// Beside a sliver the squared distance has a long narrow valley, which its coefficients bound
/// badly. So once this many items have waited, each part also gets a turned box.
const ITEMS_BEFORE_BOXES: usize = 128;

/// The square of a patch costs the square of its size. From this many control points, the box
/// round them is tried first.
const LARGE_PATCH: usize = 36;

/// Room for the queue and the parts of an ordinary search.
const USUAL_ITEMS: usize = 64;
const USUAL_PARTS: usize = 8;

/// Where a surface comes closest to a point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SurfacePoint {
    /// The first variable there.
    pub x: f64,
    /// The second variable.
    pub y: f64,
    /// The distance from there.
    pub distance: f64,
}

impl Surface {
    /// The coordinates of the space in which the surface is measured: 3 for a graph.
    pub fn space_dim(&self) -> usize {
        if self.dim() == 1 { 3 } else { self.dim() }
    }

    /// The closest place in the domain to each point, of [`Self::space_dim`] coordinates. Where
    /// several are equally close it is one of them.
    pub fn closest(&self, points: &[f64]) -> Result<Vec<SurfacePoint>> {
        let dim = self.space_dim();
        ensure!(
            points.len().is_multiple_of(dim),
            BadSize,
            "points does not have {dim} values each"
        );
        check_finite("points", points)?;
        let Some(patches) = self.patches()? else {
            let graph = self.homogeneous()?.graph(2)?;
            return Self::from_net(&graph, self.extrapolation())?.closest(points);
        };
        let boxes = Boxes::for_searches(patches, &self.boxes, points.len() / dim)?;
        let (mut search, mut all) = (ClosestSearch::new(patches)?, reserved(points.len() / dim)?);
        for point in points.chunks_exact(dim) {
            all.try_push(match patches.is_bicubic() {
                true => search.run::<CUBIC>(&boxes, point)?,
                false => search.run::<ANY_ORDER>(&boxes, point)?,
            })?;
        }
        Ok(all)
    }

    /// Makes a tree before the surface is packed, since none can be added to it then.
    pub(crate) fn summarise(&self) -> Result<()> {
        match self.patches() {
            Ok(Some(patches)) => Boxes::for_packing(patches, &self.boxes).map(drop),
            _ => Ok(()),
        }
    }

    /// `None` for a graph whose abscissae need a higher degree than its own.
    fn patches(&self) -> Result<Option<Patches<'_>>> {
        let (view, weights) = self.net()?;
        let suffices = view.dim > 1 || weights.is_none() && !self.degrees().contains(&0);
        Ok(suffices.then_some(Patches { view, weights, dim: self.space_dim() }))
    }
}

/// A rectangle of a patch.
#[derive(Clone, Copy)]
struct Part {
    spans: [usize; 2],
    /// As shares of each span. They are equal once only an edge is left.
    ends: [[f64; 2]; 2],
    /// Where its offsets from the point are.
    slot: usize,
}

impl Part {
    fn free(&self) -> [bool; 2] {
        self.ends.map(|[from, to]| from < to)
    }
}

#[derive(Clone, Copy)]
enum Item {
    Node(Node),
    Patch([usize; 2]),
    Part(Part, Step),
}

/// The search for one point at a time, and the room that it needs.
struct ClosestSearch<'a> {
    patches: Patches<'a>,
    squares: Squares<'a>,
    /// The bits of a squared bound, which order as it does, and the index of its item.
    queue: BinaryHeap<(Reverse<u64>, usize)>,
    items: Vec<Item>,
    offsets: Vec<f64>,
    free_slots: Vec<usize>,
    /// The point, and all distances, are multiplied by this.
    scale: f64,
    point: Vec<f64>,
    /// The closest place so far, as spans and shares of them, and its squared distance.
    best: ([usize; 2], [f64; 2], f64),
    /// A distance that is shorter by this share of itself, plus the surface's size, is not sought.
    rounding: f64,
    /// The squared bound from which an item is therefore ruled out.
    cutoff: f64,
}

impl<'a> ClosestSearch<'a> {
    fn new(patches: Patches<'a>) -> Result<Self> {
        Ok(Self {
            patches,
            squares: Squares::new(patches)?,
            queue: reserved(USUAL_ITEMS)?.into(),
            items: reserved(USUAL_ITEMS)?,
            offsets: reserved(patches.patch_len().min(NUMBERS_PER_DOUBLING) * USUAL_PARTS)?,
            free_slots: reserved(USUAL_PARTS)?,
            scale: 1.0,
            point: zeros(patches.dim)?,
            best: ([0; 2], [0.0; 2], 0.0),
            rounding: 0.0,
            cutoff: 0.0,
        })
    }

    fn run<const ORDER: usize>(&mut self, boxes: &Boxes, point: &[f64]) -> Result<SurfacePoint> {
        self.start(point, scale_for(boxes.largest(), point));
        self.wait(0.0, Item::Node(boxes.root()))?;
        let fewest = (NUMBERS_PER_DOUBLING / self.patches.patch_len()).max(HALVINGS_PER_PATCH);
        let (mut period, mut halvings) = (fewest.min(HALVINGS_PER_DOUBLING), 0);
        while let Some((Reverse(bound), index)) = self.queue.pop()
            && f64::from_bits(bound) < self.cutoff
        {
            let item = self.items[index];
            match item {
                Item::Node(node) => self.open_node(boxes, node)?,
                Item::Patch(spans) => {
                    period += HALVINGS_PER_PATCH;
                    self.open_patch::<ORDER>(spans)?;
                }
                Item::Part(part, Step::Descend(start)) if self.descend::<ORDER>(part, start) => {
                    self.free_slots.try_push(part.slot)?;
                }
                Item::Part(part, Step::KeepEdge { direction, end }) => {
                    self.keep_edge::<ORDER>(part, direction, end)?;
                }
                Item::Part(part, step) => {
                    halvings += 1;
                    if halvings % HALVINGS_PER_DESCENT == 0 {
                        self.descend::<ORDER>(part, [0.5; 2]);
                    }
                    if halvings >= period {
                        halvings = 0;
                        self.rounding *= 2.0;
                        self.set_cutoff();
                    }
                    let [x, y] = part.ends.map(|[from, to]| to - from);
                    let longer = usize::from(y > x);
                    let direction =
                        if let Step::Halve { direction } = step { direction } else { longer };
                    self.halve::<ORDER>(part, direction)?;
                }
            }
        }
        let (spans, shares, square) = self.best;
        let [x, y] = [0, 1].map(|d| {
            let (axis, [from, to]) = (self.patches.view.axes[d], self.patches.ends(d, spans[d]));
            // At a jump, the knot itself belongs to the next piece.
            let jumps = to < axis.domain().1 && axis.knots[spans[d] + 1 + axis.degree] == to;
            de_boor::between(from, to, shares[d]).min(if jumps { to.next_down() } else { to })
        });
        Ok(SurfacePoint { x, y, distance: square.sqrt() / self.scale })
    }

    fn start(&mut self, point: &[f64], scale: f64) {
        self.point.iter_mut().zip(point).for_each(|(to, from)| *to = from * scale);
        self.queue.clear();
        self.items.clear();
        self.offsets.clear();
        self.free_slots.clear();
        let [p, q] = self.patches.orders::<ANY_ORDER>();
        (self.scale, self.rounding) = (scale, (p + q + self.patches.dim) as f64 * f64::EPSILON);
        (self.best.2, self.cutoff) = (f64::INFINITY, f64::INFINITY);
    }

    fn set_cutoff(&mut self) {
        let distance = self.best.2.sqrt();
        self.cutoff = (distance - self.rounding * (1.0 + distance)).max(0.0).powi(2);
    }

    fn offer(&mut self, part: &Part, place: [f64; 2], square: f64) {
        if square < self.best.2 {
            let shares =
                [0, 1].map(|d| de_boor::between(part.ends[d][0], part.ends[d][1], place[d]));
            self.best = (part.spans, shares, square);
            self.set_cutoff();
        }
    }

    fn wait(&mut self, bound: f64, item: Item) -> Result<()> {
        if bound < self.cutoff {
            let has_room = self.queue.try_reserve(1).is_ok();
            ensure!(has_room, OutOfMemory, "out of memory for the search");
            self.queue.push((Reverse(bound.abs().to_bits()), self.items.len()));
            self.items.try_push(item)?;
        }
        Ok(())
    }

    fn open_node(&mut self, boxes: &Boxes, node: Node) -> Result<()> {
        if let Some(children) = node.children() {
            return children.into_iter().try_for_each(|child| {
                self.wait(boxes.square_to(child, &self.point, self.scale), Item::Node(child))
            });
        }
        let ([rows, columns], patches) = (boxes.spans_of(node), self.patches);
        let is_alone = rows.len() * columns.len() == 1;
        for a in rows {
            for b in columns.clone().filter(|&b| !patches.is_empty([a, b])) {
                let side = |d| patches.side(&[a..a + 1, b..b + 1], d);
                let bound =
                    if is_alone { 0.0 } else { square_to_box(&self.point, self.scale, side) };
                self.wait(bound, Item::Patch([a, b]))?;
            }
        }
        Ok(())
    }

    fn new_slot(&mut self) -> Result<usize> {
        if let Some(slot) = self.free_slots.pop() {
            return Ok(slot);
        }
        let slot = self.offsets.len();
        self.offsets.try_resize(slot + self.patches.patch_len(), 0.0)?;
        Ok(slot)
    }

    fn open_patch<const ORDER: usize>(&mut self, spans: [usize; 2]) -> Result<()> {
        let (slot, len) = (self.new_slot()?, self.patches.patch_len());
        self.patches.bezier(spans, &self.point, self.scale, &mut self.offsets[slot..][..len]);
        let [p, q] = self.patches.orders::<ORDER>();
        if p * q >= LARGE_PATCH {
            let bound = square_to_patch(&self.patches, &self.offsets[slot..][..len]);
            if bound >= self.cutoff {
                return self.free_slots.try_push(slot);
            }
        }
        let ends = [p, q].map(|order| [0.0, f64::from(order > 1)]);
        self.examine::<ORDER>(Part { spans, ends, slot })
    }

    /// Rules a part out, or queues it with its next step.
    #[inline(never)]
    fn examine<const ORDER: usize>(&mut self, part: Part) -> Result<()> {
        let offsets = &self.offsets[part.slot..][..self.patches.patch_len()];
        let corners = self.squares.measure::<ORDER>(offsets);
        for (i, square) in corners.into_iter().enumerate() {
            self.offer(&part, [(i / 2) as f64, (i % 2) as f64], square);
        }
        let mut bound = (self.squares.range[0] - self.squares.noise).max(0.0);
        if bound < self.cutoff && self.items.len() > ITEMS_BEFORE_BOXES {
            let offsets = &self.offsets[part.slot..][..self.patches.patch_len()];
            bound = bound.max(square_to_patch(&self.patches, offsets));
        }
        if bound >= self.cutoff || part.free() == [false; 2] {
            return self.free_slots.try_push(part.slot);
        }
        let step = self.squares.step::<ORDER>(part.free());
        self.wait(bound, Item::Part(part, step))
    }

    /// Says whether it reached a local minimum.
    fn descend<const ORDER: usize>(&mut self, part: Part, start: [f64; 2]) -> bool {
        let offsets = &self.offsets[part.slot..][..self.patches.patch_len()];
        let found = descend::<ORDER>(&self.patches, offsets, part.free(), start);
        self.offer(&part, found.place, found.square);
        found.has_converged
    }

    fn keep_edge<const ORDER: usize>(
        &mut self,
        mut part: Part,
        d: usize,
        end: usize,
    ) -> Result<()> {
        let [p, q] = self.patches.orders::<ORDER>();
        for plane in self.offsets[part.slot..][..self.patches.patch_len()].chunks_exact_mut(p * q) {
            for a in 0..p {
                for b in 0..q {
                    plane[a * q + b] = plane[[end * (p - 1) * q + b, a * q + end * (q - 1)][d]];
                }
            }
        }
        part.ends[d] = [part.ends[d][end]; 2];
        self.examine::<ORDER>(part)
    }

    /// By de Casteljau's algorithm.
    fn halve<const ORDER: usize>(&mut self, mut late: Part, d: usize) -> Result<()> {
        let (mut early, len) = (Part { slot: self.new_slot()?, ..late }, self.patches.patch_len());
        let slots = [early.slot..early.slot + len, late.slot..late.slot + len];
        let [first, second] = self.offsets.get_disjoint_mut(slots).expect("two slots");
        let [p, q] = self.patches.orders::<ORDER>();
        for (first, second) in first.chunks_exact_mut(p * q).zip(second.chunks_exact_mut(p * q)) {
            match d {
                0 => halve_plane(first, second, (p, q), (q, 1)),
                _ => halve_plane(first, second, (q, 1), (p, q)),
            }
        }
        let middle = late.ends[d][0].midpoint(late.ends[d][1]);
        (early.ends[d][1], late.ends[d][0]) = (middle, middle);
        self.examine::<ORDER>(early)?;
        self.examine::<ORDER>(late)
    }
}

/// Halves the lines of `late`. Each pair is a count and a stride: along a line, and across them.
#[inline(always)]
fn halve_plane(early: &mut [f64], late: &mut [f64], along: (usize, usize), across: (usize, usize)) {
    let ((order, step), starts) = (along, (0..across.0).map(|line| line * across.1));
    for level in 0..order {
        starts.clone().for_each(|start| early[start + level * step] = late[start]);
        for i in 0..order - level - 1 {
            for at in starts.clone().map(|start| start + i * step) {
                late[at] = 0.5 * (late[at] + late[at + step]);
            }
        }
    }
}

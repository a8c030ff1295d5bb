//! The stored form of one span's summary.

/// The parts of a summary, which is stored as one run of doubles.
pub struct Summary<T> {
    /// The offsets of the nodes from the span's first site.
    pub nodes: T,
    /// The upper triangle, in a square stored by rows.
    pub triangle: T,
    /// `dim` right sides for each row.
    pub right: T,
    /// One value: the sum of squares that no polynomial removes.
    pub remainder: T,
}

impl<'a> Summary<&'a [f64]> {
    /// The doubles in a summary.
    pub fn len(order: usize, dim: usize) -> usize {
        order * (1 + order + dim) + 1
    }

    /// The parts of a stored summary.
    #[inline(always)]
    pub fn of(values: &'a [f64], order: usize) -> Self {
        let (nodes, rest) = values.split_at(order);
        let (triangle, rest) = rest.split_at(order * order);
        let (right, remainder) = rest.split_at(rest.len() - 1);
        Self { nodes, triangle, right, remainder }
    }
}

impl<'a> Summary<&'a mut [f64]> {
    #[inline(always)]
    pub(super) fn of_mut(values: &'a mut [f64], order: usize) -> Self {
        let (nodes, rest) = values.split_at_mut(order);
        let (triangle, rest) = rest.split_at_mut(order * order);
        let (right, remainder) = rest.split_at_mut(rest.len() - 1);
        Self { nodes, triangle, right, remainder }
    }
}

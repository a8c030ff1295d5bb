//! Progress reports from long searches, which may cancel them.

/// Told the share of a search that is done, from 0 to 1; returning `true` cancels it.
#[derive(Clone, Copy, Default)]
pub struct Progress<'a>(Option<&'a dyn Fn(f64) -> bool>);

impl<'a> Progress<'a> {
    /// Reports to `callback`.
    pub fn new(callback: &'a dyn Fn(f64) -> bool) -> Self {
        Self(Some(callback))
    }

    /// Reports the share done, and says whether the search should stop.
    pub fn cancels(&self, done: f64) -> bool {
        self.0.is_some_and(|callback| callback(if done > 0.0 { done.min(1.0) } else { 0.0 }))
    }

    /// The callback for searches that each start again from 0: it reports the most so far.
    pub(crate) fn never_falling(self) -> impl Fn(f64) -> bool + use<'a> {
        let reached = std::cell::Cell::new(0.0);
        move |done| {
            reached.set(done.max(reached.get()));
            self.cancels(reached.get())
        }
    }
}

impl std::fmt::Debug for Progress<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(if self.0.is_some() { "Progress(callback)" } else { "Progress(none)" })
    }
}

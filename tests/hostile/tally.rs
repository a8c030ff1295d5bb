//! What a run has counted, and its printed summary.

use crate::common::project_path;
use crate::promises::{PROMISES, Promise};
use std::collections::BTreeMap;
use std::time::Duration;

#[derive(Clone, Copy, Default)]
pub struct Calls {
    pub count: u64,
    pub successes: u64,
    pub time: Duration,
    /// The longest call and its seed.
    pub slowest: (Duration, u64),
}

#[derive(Default)]
pub struct Tally {
    pub calls: u64,
    pub refusals: u64,
    pub failed_allocations: u64,
    /// A hash of every status and output.
    pub digest: u64,
    /// By function, without the prefix `shinai_`.
    pub exports: BTreeMap<&'static str, Calls>,
    /// How often each kind of promise was checked.
    pub promises: BTreeMap<Promise, u64>,
    /// For each function and kind of fault, how many cases showed it, and the first of them.
    pub faults: BTreeMap<(&'static str, String), (u64, String)>,
}

impl Tally {
    pub fn of(&mut self, name: &'static str) -> &mut Calls {
        self.exports.entry(name.trim_start_matches("shinai_")).or_default()
    }

    /// The functions of `include/shinai.h` and the drop-ins for which `counts` holds nothing.
    pub fn missing(&self, counts: impl Fn(&Calls) -> u64) -> Vec<String> {
        let read = |path| std::fs::read_to_string(project_path(path)).unwrap();
        let (header, record) = (read("include/shinai.h"), read("tools/abi/record.txt"));
        let declarations = header.lines().filter(|line| line.starts_with(char::is_alphabetic));
        let heads = declarations.filter_map(|line| line.split_once('('));
        let declared = heads.filter_map(|(head, _)| Some(head.rsplit_once("shinai_")?.1));
        let is_classic = |name: &&str| {
            let families = ["pppack", "fitpack", "cline", "recipes", "fmm", "slatec", "gcvspl"];
            families.iter().any(|family| name.starts_with(family))
        };
        let symbols =
            record.lines().filter_map(|line| line.strip_prefix("symbol libshinai shinai_"));
        let names: Vec<&str> = declared.chain(symbols.filter(is_classic)).collect();
        assert!(names.len() > 400, "only {} exports were found", names.len());
        let is_missing =
            |name: &&str| self.exports.get(name).is_none_or(|calls| counts(calls) == 0);
        names.into_iter().filter(is_missing).map(String::from).collect()
    }

    pub fn checks_of(&self, promise: Promise) -> u64 {
        self.promises.get(&promise).copied().unwrap_or(0)
    }

    pub fn print(&self) {
        println!(
            "{:44}{:>9}{:>10}{:>9}{:>9}  seed",
            "export", "calls", "succeeded", "seconds", "slowest"
        );
        let mut rows: Vec<_> = self.exports.iter().collect();
        rows.sort_by_key(|(_, calls)| calls.count);
        for (name, Calls { count, successes, time, slowest: (longest, seed) }) in rows {
            let [time, longest] = [time, longest].map(Duration::as_secs_f64);
            println!("{name:44}{count:9}{successes:10}{time:9.2}{longest:9.3}  {seed}");
        }
        for &promise in PROMISES {
            println!("{:44}{:9} checks", format!("{promise:?}"), self.checks_of(promise));
        }
        println!("{} calls, {} refused", self.calls, self.refusals);
    }
}

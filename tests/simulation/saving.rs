//! What is saved loads as the same spline, in this release and in later ones.

use crate::common::*;
use crate::recorded;
use crate::specimens::{Spline, specimens};
use shinai::capi::curve::*;
use shinai::capi::lspline::shinai_interpolate_tension;
use shinai::capi::one_point::shinai_curve_value;
use shinai::capi::packed::shinai_curve_pack;
use shinai::capi::status::*;
use shinai::{Curve, ErrorKind, Extrapolation};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::ptr::{null, null_mut};

const KEPT: &str = "tests/simulation/version-1";

#[test]
fn every_kind_comes_back_bit_for_bit() {
    for (name, spline) in specimens() {
        let shifted = [vec![0], spline.save()].concat();
        let loaded = Spline::load(name, &shifted[1..]).unwrap();
        let bits =
            |spline: &Spline| spline.readings().iter().map(|v| v.to_bits()).collect::<Vec<_>>();
        assert_eq!(bits(&loaded), bits(&spline), "{name}");
        assert_eq!(loaded.description(), spline.description());
        assert_eq!(loaded.save(), shifted[1..], "{name}");
    }
}

/// These files are never written again: they stand for those that users hold.
#[test]
fn the_files_of_version_1_load() {
    let readings = fs::read_to_string(project_path(KEPT).join("readings.txt")).unwrap();
    for (name, _) in specimens() {
        let bytes = fs::read(project_path(KEPT).join(format!("{name}.shinai"))).unwrap();
        let (spline, expected) = (Spline::load(name, &bytes).unwrap(), recorded(&readings, name));
        let found = spline.readings();
        assert_eq!(found.len(), expected.len(), "{name}");
        for (found, expected) in found.into_iter().zip(expected) {
            assert_near(found, expected, 1e-12 * expected.abs().max(1.0));
        }
    }
}

/// The content of each section, by its tag.
fn sections(bytes: &[u8]) -> BTreeMap<u64, Vec<u64>> {
    let words: Vec<u64> =
        bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect();
    let (mut all, mut rest) = (BTreeMap::new(), &words[4..words.len() - 1]);
    while let [tag, len, after @ ..] = rest {
        all.insert(*tag, after[..*len as usize].to_vec());
        rest = &after[*len as usize..];
    }
    all
}

#[test]
fn the_files_of_version_1_have_every_section_and_lose_none() {
    let mut tags = BTreeSet::new();
    for (name, _) in specimens() {
        let bytes = fs::read(project_path(KEPT).join(format!("{name}.shinai"))).unwrap();
        let again = sections(&Spline::load(name, &bytes).unwrap().save());
        for (tag, content) in sections(&bytes) {
            // The report's lists may grow.
            assert!(tag == 256 || again[&tag] == content, "{name}, section {tag}");
            tags.insert(tag);
        }
    }
    assert_eq!(tags, (1..=6).chain([12]).chain(256..=265).collect());
}

/// The line from (0, 1) to (2, 5), word by word as the manual gives the format.
fn line_by_hand(more_sections: &[u64]) -> Vec<u8> {
    let [zero, one, two, five] = [0.0, 1.0, 2.0, 5.0].map(f64::to_bits);
    let head = [u64::from_le_bytes(*b"\x89SHINAI\n"), 1, 1, 0];
    let (product, rules) = ([1, 11, 1, 1, 1, 4, zero, zero, two, two, 2, one, five], [5, 1, 3]);
    let words = [&head[..], &product, &rules, more_sections, &[0]].concat();
    let mut bytes: Vec<u8> = words.into_iter().flat_map(u64::to_le_bytes).collect();
    reseal(&mut bytes);
    bytes
}

#[test]
fn the_format_is_the_manuals_and_has_room_to_grow() {
    let line = Curve::load(&line_by_hand(&[])).unwrap();
    assert_eq!(
        (line.extrapolation(), eval(&line, &[0.5, 9.0], 0)),
        (Extrapolation::Hold, vec![2.0, 5.0])
    );
    let longer_report = [256, 9, 6, 7, 2, 0, 0, 8, 8, 1, 0.5f64.to_bits(), 999, 2, 0, 0];
    let report = Curve::load(&line_by_hand(&longer_report)).unwrap().report();
    assert_eq!((report.points, report.residual_sum), (7, 0.5));
    assert_refused(
        Curve::load(&line_by_hand(&[99, 1, 0])),
        ErrorKind::Unsupported,
        "later release",
    );
    assert_refused(Curve::load(&line_by_hand(&[5, 1, 3])), ErrorKind::BadValue, "section 5");
    assert_refused(
        Spline::load("table", &line_by_hand(&[])),
        ErrorKind::BadValue,
        "a curve, not a table",
    );
    let mut newer = line_by_hand(&[]);
    newer[8] = 2;
    assert_refused(Curve::load(&newer), ErrorKind::Unsupported, "version 2");
}

#[test]
fn the_report_is_in_the_manuals_order() {
    let reals: [f64; 14] = std::array::from_fn(|i| i as f64 + 0.5);
    let section = [&[256, 20, 4, 1, 2, 3, 4, 14][..], &reals.map(f64::to_bits)].concat();
    let r = Curve::load(&line_by_hand(&section)).unwrap().report();
    assert_eq!([r.points, r.coefficients, r.iterations, r.undetermined], [1, 2, 3, 4]);
    assert_eq!([r.residual_sum, r.variance, r.aic, r.largest_deviation, r.noise], reals[..5]);
    assert_eq!([r.lambda, r.p, r.degrees_of_freedom, r.gcv, r.energy], reals[5..10]);
    assert_eq!(
        [r.cubic_energy, r.scale, r.length_cost, r.overruled_degrees_of_freedom],
        reals[10..]
    );
}

#[test]
fn a_curve_that_another_process_packed_is_refused() {
    const FILE: &str = "SHINAI_PACK_INTO";
    let (y, mut curve, mut count) = ([0.0, 1.0, 3.0], null_mut(), 0);
    let mut words = vec![0i64; 4096];
    unsafe {
        shinai_interpolate_tension(3, 1, y.as_ptr(), y.as_ptr(), 1.0, null(), &mut curve);
        assert_eq!(
            shinai_curve_pack(curve, words.len(), words.as_mut_ptr(), &mut count),
            SHINAI_OK
        );
        shinai_curve_free(curve);
        assert_eq!(shinai_curve_value(words.as_ptr().cast(), 1.0), 1.0);
    }
    if let Ok(path) = std::env::var(FILE) {
        let bytes: Vec<u8> = words[..count].iter().flat_map(|word| word.to_ne_bytes()).collect();
        return fs::write(path, bytes).unwrap();
    }
    let path = format!("{}/packed-{}", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    let mut child = std::process::Command::new(std::env::current_exe().unwrap());
    assert!(child.arg("another_process").env(FILE, &path).output().unwrap().status.success());
    let bytes = fs::read(&path).unwrap();
    fs::remove_file(path).unwrap();
    words = bytes.as_chunks().0.iter().map(|&word| i64::from_ne_bytes(word)).collect();
    let (foreign, mut value) = (words.as_mut_ptr().cast(), 0.0);
    unsafe {
        let status = shinai_curve_eval(foreign, 1, &0.5, 0, &mut value);
        assert_status(status, SHINAI_ERROR_BAD_VALUE, "another process");
        assert!(shinai_curve_value(foreign, 0.5).is_nan() && shinai_curve_dim(foreign) == 0);
        shinai_curve_free(foreign);
    }
}

#[test]
#[ignore = "adds the file of a new specimen"]
fn keep_new_specimens() {
    let list = project_path(KEPT).join("readings.txt");
    let mut readings = fs::read_to_string(&list).unwrap_or_default();
    for (name, spline) in specimens() {
        let path = project_path(KEPT).join(format!("{name}.shinai"));
        if !path.exists() {
            fs::write(path, spline.save()).unwrap();
            let values: Vec<_> =
                spline.readings().iter().map(|value| format!("{value:e}")).collect();
            readings += &format!("{name} {}\n", values.join(" "));
        }
    }
    fs::write(list, readings).unwrap();
}

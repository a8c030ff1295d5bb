//! The loader, on bytes that are cut off, damaged or forged.

use crate::allocator::failing;
use crate::common::*;
use crate::specimens::{Spline, specimens};
use shinai::ErrorKind;

const INTEGERS: [u64; 11] = [0, 1, 2, 3, 5, 63, 64, 256, 1 << 31, 1 << 61, u64::MAX];
const REALS: [f64; 9] =
    [f64::NAN, f64::INFINITY, f64::MAX, 1e302, -1e100, 1e5, -1.0, 1e-300, 5e-324];

#[test]
fn every_cut_and_every_flipped_bit_is_refused_before_any_memory_is_taken() {
    for (name, spline) in specimens() {
        let mut bytes = spline.save();
        for len in 0..bytes.len() {
            assert_refused(Spline::load(name, &bytes[..len]), ErrorKind::BadSize, "cut off");
        }
        for bit in 0..8 * bytes.len() {
            bytes[bit / 8] ^= 1 << (bit % 8);
            let (is_refused, allocations) = failing((0, 0), || Spline::load(name, &bytes).is_err());
            assert!(is_refused && allocations <= 1, "{name}, bit {bit}: only a message is made");
            bytes[bit / 8] ^= 1 << (bit % 8);
        }
        bytes.push(0);
        assert_refused(Spline::load(name, &bytes), ErrorKind::BadSize, "their length");
    }
}

fn mutate(words: &mut Vec<u64>, random: &mut Random) {
    let [i, j] = [0; 2].map(|_| 4 + random.below(words.len() - 5));
    match random.below(10) {
        0 | 1 => words[i] = INTEGERS[random.below(INTEGERS.len())],
        2 | 3 => words[i] = REALS[random.below(REALS.len())].to_bits(),
        4 => words[i] ^= 1 << random.below(64),
        5 => words[i] = words[i].wrapping_add(random.below(5) as u64).wrapping_sub(2),
        6 => words[i] = (f64::from_bits(words[i]) * random.between(-30.0, 30.0).exp()).to_bits(),
        7 => words.swap(i, j),
        8 => words.insert(i, words[j]),
        _ => drop(words.remove(i)),
    }
}

/// `SHINAI_FUZZ_CASES` sets the number for each specimen.
#[test]
fn whatever_loads_with_a_true_checksum_can_be_used() {
    let cases = std::env::var("SHINAI_FUZZ_CASES").map_or(2000, |text| text.parse().unwrap());
    for (name, spline) in specimens() {
        let sound: Vec<u64> =
            spline.save().as_chunks().0.iter().map(|&w| u64::from_le_bytes(w)).collect();
        let mut accepted = 0;
        for seed in 0..cases {
            let (mut words, mut random) = (sound.clone(), Random(seed));
            (0..=seed % 3).for_each(|_| mutate(&mut words, &mut random));
            let mut bytes: Vec<u8> = words.into_iter().flat_map(u64::to_le_bytes).collect();
            reseal(&mut bytes);
            let outcome = Spline::load(name, &bytes);
            if !is_result(&outcome) {
                continue;
            }
            let loaded = outcome.unwrap();
            assert!(!loaded.readings().iter().any(|value| value.is_nan()), "{name}, seed {seed}");
            assert!(Spline::load(name, &loaded.save()).is_ok(), "{name}, seed {seed}");
            if let (Spline::Curve(curve), 0) = (loaded, seed % 8) {
                let (start, end) = curve.domain();
                is_result(&curve.integral(start, end, &mut vec![0.0; curve.dim()]));
                is_result(&curve.roots(0, 0.1));
                is_result(&curve.inverse(0, &[0.1], &mut [0.0]));
                is_result(&curve.antiderivative());
                is_result(&curve.uncertainty(&[start, end], 1, &mut [0.0; 2]));
            }
            accepted += 1;
        }
        assert!(accepted > cases / 50 && accepted < cases * 9 / 10, "{name}: {accepted} loaded");
    }
    // No count in the bytes was believed before the words that it counts were seen.
    assert!(crate::allocator::peak_bytes() < 1 << 26);
}

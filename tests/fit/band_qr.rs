use crate::common::*;
use shinai::linalg::band_qr::BandQr;

#[test]
fn banded_and_cyclic_systems_match_a_dense_solve_in_any_order() {
    let mut random = Random(1);
    for case in 0..200 {
        let (n, sides) = (1 + random.below(40), [1, 2, 30][case % 3]);
        let (is_cyclic, is_shuffled) = (case % 2 == 0, case % 4 < 2);
        let width = (1 + random.below(7)).min(if is_cyclic { 7 } else { n });
        let border = if is_cyclic { width - 1 } else { 0 };
        let mut system = BandQr::with_border(n, width, border, sides).unwrap();
        let (mut rows, mut rights) = (vec![], vec![]);
        for i in 0..4 * n {
            let first = if is_shuffled { i % n } else { i / 4 };
            let entries = random.values(if is_cyclic { width } else { width.min(n - first) });
            let (mut row, right) = (vec![0.0; n], random.values(sides));
            entries.iter().enumerate().for_each(|(j, entry)| row[(first + j) % n] += entry);
            system.add_row(first, &entries, &right);
            rows.push(row);
            rights.push(right);
        }
        let (mut solution, mut sum) = (vec![0.0; n * sides], 0.0);
        system.try_clone().unwrap().solve(&mut solution);
        for side in 0..sides {
            let right: Vec<f64> = rights.iter().map(|right| right[side]).collect();
            let expected = dense_solve(&rows, &right);
            let actual: Vec<f64> = solution.iter().skip(side).step_by(sides).copied().collect();
            assert_all_near(&actual, &expected, 1e-11);
            for (row, right) in rows.iter().zip(right) {
                sum += (row.iter().zip(&expected).map(|(a, c)| a * c).sum::<f64>() - right).powi(2);
            }
        }
        assert_near(system.residual_sum(), sum, 1e-11 * sum);
    }
}

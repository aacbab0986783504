//! Each reference against a naive version.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[path = "../reference/binary_search.rs"]
mod binary_search;
#[path = "../reference/closest_pair.rs"]
mod closest_pair;
#[path = "../reference/fast_power.rs"]
mod fast_power;
#[path = "../reference/fft.rs"]
mod fft;
#[path = "../reference/fibonacci.rs"]
mod fibonacci;
#[path = "../reference/karatsuba.rs"]
mod karatsuba;
#[path = "../reference/karatsuba_poly.rs"]
mod karatsuba_poly;
#[path = "../reference/median_of_medians.rs"]
mod median_of_medians;
#[path = "../reference/merge_sort.rs"]
mod merge_sort;
#[path = "../reference/quickselect.rs"]
mod quickselect;
#[path = "../reference/quicksort.rs"]
mod quicksort;
#[path = "../reference/strassen.rs"]
mod strassen;

fn keys(shortest: usize) -> impl Strategy<Value = Vec<i64>> {
    prop_oneof![vec(-4..4i64, shortest..80), vec(-(1i64 << 61)..=1 << 61, shortest..80)]
}

fn sorted(keys: &[i64]) -> Vec<i64> {
    let mut sorted = keys.to_vec();
    sorted.sort_unstable();
    sorted
}

fn convolution(a: &[i64], b: &[i64]) -> Vec<i64> {
    let term = |k: usize, i: usize| a[i] * b.get(k.wrapping_sub(i)).unwrap_or(&0);
    (0..a.len() + b.len() - 1).map(|k| (0..a.len()).map(|i| term(k, i)).sum()).collect()
}

fn number(digits: &[i64]) -> num_bigint::BigInt {
    digits.iter().rev().fold(0.into(), |number, digit| number * 10 + digit)
}

fn matrices() -> impl Strategy<Value = [Vec<Vec<i64>>; 2]> {
    (1..24usize).prop_flat_map(|n| [(); 2].map(|()| vec(vec(-1000..=1000i64, n), n)))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 200, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn sorts_sort(keys in keys(0)) {
        for sort in [merge_sort::merge_sort, quicksort::quicksort] {
            let mut copy = keys.clone();
            sort(&mut copy);
            prop_assert_eq!(copy, sorted(&keys));
        }
    }

    #[test]
    fn selections_select(keys in keys(1), index: prop::sample::Index) {
        let k = index.index(keys.len());
        for select in [quickselect::quickselect, median_of_medians::median_of_medians] {
            prop_assert_eq!(select(&mut keys.clone(), k + 1), sorted(&keys)[k]);
        }
    }

    #[test]
    fn binary_search_finds_what_is_there(keys in vec(-30..30i64, 0..40), x in -31..31i64) {
        let keys = sorted(&keys);
        let index = binary_search::binary_search(&keys, x);
        prop_assert_eq!(keys.get(index as usize), keys.iter().find(|&&key| key == x));
        prop_assert!(index >= -1);
    }

    #[test]
    fn fast_power_is_modular_power(x in 0..1i64 << 31, n in prop_oneof![0..4i64, 0..=1i64 << 60], m in prop_oneof![1..3i64, 1..1i64 << 31]) {
        prop_assert_eq!(num_bigint::BigInt::from(x).modpow(&n.into(), &m.into()), fast_power::fast_power(x, n, m).into());
    }

    #[test]
    fn fibonacci_follows_its_definition(n in 0..20usize, m in prop_oneof![1..50i64, 1..1i64 << 31]) {
        fn naive(n: usize) -> i64 {
            if n < 2 { n as i64 } else { naive(n - 1) + naive(n - 2) }
        }
        prop_assert_eq!(fibonacci::fibonacci(n, m), naive(n) % m);
    }

    #[test]
    fn karatsuba_multiplies(a in vec(0..10i64, 1..150), b in vec(0..10i64, 1..150)) {
        let product = karatsuba::karatsuba(&a, &b);
        prop_assert!(product.iter().all(|digit| (0..10).contains(digit)));
        prop_assert_eq!(number(&product), number(&a) * number(&b));
    }

    #[test]
    fn karatsuba_poly_convolves(a in vec(-1000..=1000i64, 1..100), b in vec(-1000..=1000i64, 1..100)) {
        prop_assert_eq!(karatsuba_poly::karatsuba_poly(&a, &b), convolution(&a, &b));
    }

    #[test]
    fn strassen_is_the_triple_loop([a, b] in matrices()) {
        let entry = |row: &[i64], j: usize| row.iter().zip(&b).map(|(x, other)| x * other[j]).sum::<i64>();
        let naive: Vec<Vec<i64>> = a.iter().map(|row| (0..a.len()).map(|j| entry(row, j)).collect()).collect();
        prop_assert_eq!(strassen::strassen(&a, &b), naive);
    }

    #[test]
    fn fft_is_the_direct_sum(a in (0..7u32).prop_flat_map(|bits| vec((-1e3..1e3f64, -1e3..1e3f64), 1 << bits))) {
        for (k, (re, im)) in fft::fft(&a).into_iter().enumerate() {
            let direct = a.iter().enumerate().fold((0.0, 0.0), |sum, (j, z)| {
                let (sin, cos) = (std::f64::consts::TAU * (j * k) as f64 / a.len() as f64).sin_cos();
                (sum.0 + z.0 * cos - z.1 * sin, sum.1 + z.0 * sin + z.1 * cos)
            });
            prop_assert!((re - direct.0).hypot(im - direct.1) < 1e-6);
        }
    }

    #[test]
    fn closest_pair_is_the_least_of_all_pairs(p in prop_oneof![Just(20i64), Just(500_000_000)].prop_flat_map(|far| vec((-far..=far, -far..=far), 2..50))) {
        let pairs = (0..p.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let naive = pairs.map(|(i, j)| (p[i].0 - p[j].0).pow(2) + (p[i].1 - p[j].1).pow(2)).min();
        prop_assert_eq!(Some(closest_pair::closest_pair(&p)), naive);
    }
}

//! Each reference against a naive version.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[path = "../reference/binary_search.rs"]
mod binary_search;
#[path = "../reference/bst_search.rs"]
mod bst_search;
#[path = "../reference/bubbles.rs"]
mod bubbles;
#[path = "../reference/closest_pair.rs"]
mod closest_pair;
#[path = "../reference/convex_hull.rs"]
mod convex_hull;
#[path = "../reference/dragon_curve.rs"]
mod dragon_curve;
#[path = "../reference/edit_distance.rs"]
mod edit_distance;
#[path = "../reference/factorial.rs"]
mod factorial;
#[path = "../reference/fast_power.rs"]
mod fast_power;
#[path = "../reference/fft.rs"]
mod fft;
#[path = "../reference/fft_multiply.rs"]
mod fft_multiply;
#[path = "../reference/fibonacci.rs"]
mod fibonacci;
#[path = "../reference/first_occurrence.rs"]
mod first_occurrence;
#[path = "../reference/hanoi.rs"]
mod hanoi;
#[path = "../reference/horner.rs"]
mod horner;
#[path = "../reference/int_to_roman.rs"]
mod int_to_roman;
#[path = "../reference/inverse_fft.rs"]
mod inverse_fft;
#[path = "../reference/inversions.rs"]
mod inversions;
#[path = "../reference/karatsuba.rs"]
mod karatsuba;
#[path = "../reference/karatsuba_poly.rs"]
mod karatsuba_poly;
#[path = "../reference/kth_of_two.rs"]
mod kth_of_two;
#[path = "../reference/majority.rs"]
mod majority;
#[path = "../reference/matrix_power.rs"]
mod matrix_power;
#[path = "../reference/max_subarray.rs"]
mod max_subarray;
#[path = "../reference/median_of_medians.rs"]
mod median_of_medians;
#[path = "../reference/merge.rs"]
mod merge;
#[path = "../reference/merge_sort.rs"]
mod merge_sort;
#[path = "../reference/peak.rs"]
mod peak;
#[path = "../reference/peak_2d.rs"]
mod peak_2d;
#[path = "../reference/permutations.rs"]
mod permutations;
#[path = "../reference/quickselect.rs"]
mod quickselect;
#[path = "../reference/quicksort.rs"]
mod quicksort;
#[path = "../reference/roman_to_int.rs"]
mod roman_to_int;
#[path = "../reference/shortest_paths.rs"]
mod shortest_paths;
#[path = "../reference/sierpinski.rs"]
mod sierpinski;
#[path = "../reference/skyline.rs"]
mod skyline;
#[path = "../reference/stable_sort.rs"]
mod stable_sort;
#[path = "../reference/strassen.rs"]
mod strassen;
#[path = "../reference/toom3.rs"]
mod toom3;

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
    fn inversions_are_pairs_out_of_order(a in keys(0)) {
        let pairs = (0..a.len()).map(|j| a[..j].iter().filter(|key| **key > a[j]).count()).sum::<usize>();
        prop_assert_eq!(inversions::inversions(&mut a.clone()), pairs as i64);
    }

    #[test]
    fn a_majority_fills_more_than_half(a in vec(-1..2i64, 0..9)) {
        let found = a.iter().copied().find(|key| 2 * a.iter().filter(|other| *other == key).count() > a.len());
        prop_assert_eq!(majority::majority(&a), found);
    }

    #[test]
    fn no_slice_beats_the_maximum_subarray(a in vec(-9..7i64, 1..30)) {
        let (lo, hi, sum) = max_subarray::max_subarray(&a);
        let best = (1..=a.len()).flat_map(|length| a.windows(length)).map(|slice| slice.iter().sum()).max();
        prop_assert!(lo < hi && a[lo..hi].iter().sum::<i64>() == sum && best == Some(sum));
    }

    #[test]
    fn searches_of_sorted_arrays_match_a_scan(a in keys(0), b in keys(1), x in -5..5i64, k in any::<prop::sample::Index>()) {
        let (a, b, all) = (sorted(&a), sorted(&b), sorted(&[a, b].concat()));
        prop_assert_eq!(first_occurrence::first_occurrence(&a, x), a.iter().position(|key| *key == x).map_or(-1, |at| at as i64));
        let k = k.index(all.len());
        prop_assert_eq!([kth_of_two::kth_of_two(&a, &b, k + 1), kth_of_two::kth_of_two(&b, &a, k + 1)], [all[k]; 2]);
    }

    #[test]
    fn no_neighbour_is_above_a_peak(a in keys(1), g in (1..12usize).prop_flat_map(|n| vec(vec(0..9i64, n), n))) {
        let is_peak = |line: &[i64], at: usize| line[at.max(1) - 1..line.len().min(at + 2)].iter().all(|key| *key <= line[at]);
        prop_assert!(is_peak(&a, peak::peak(&a)));
        let (row, column) = peak_2d::peak_2d(&g);
        prop_assert!(is_peak(&g[row], column) && is_peak(&g.iter().map(|row| row[column]).collect::<Vec<_>>(), row));
    }

    #[test]
    fn a_skyline_marks_each_change_of_height(b in vec((0..12i64, 1..6i64, 1..5i64), 0..12)) {
        let b: Vec<_> = b.into_iter().map(|(left, width, height)| (left, left + width, height)).collect();
        let height = |x: i64| b.iter().filter(|(left, right, _)| (*left..*right).contains(&x)).map(|own| own.2).max().unwrap_or(0);
        let changes: Vec<_> = (0..20).filter(|&x| height(x) != height(x - 1)).map(|x| (x, height(x))).collect();
        prop_assert_eq!(skyline::skyline(&b), changes);
    }

    #[test]
    fn each_point_is_left_of_each_edge_of_the_hull_or_on_it(p in vec((0..5i64, 0..5i64), 1..12)) {
        let hull = convex_hull::convex_hull(&p);
        prop_assert!(!hull.is_empty() && hull.iter().all(|corner| p.contains(corner)));
        for (&a, &b) in hull.iter().zip(hull.iter().cycle().skip(1)) {
            for &c in &p {
                let turn = (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0);
                let is_on_the_edge = (a.min(b)..=a.max(b)).contains(&c) && (c == a || c == b || !hull.contains(&c));
                prop_assert!(turn > 0 || turn == 0 && is_on_the_edge);
            }
        }
    }

    #[test]
    fn a_stable_sort_keeps_ties_in_order(keys in vec(0..6i64, 0..40)) {
        let mut items: Vec<i64> = (0..keys.len() as i64).collect();
        let mut expected = items.clone();
        expected.sort_by_key(|&item| keys[item as usize]);
        stable_sort::stable_sort(&mut items, |x, y| keys[x as usize] - keys[y as usize]);
        prop_assert_eq!(items, expected);
    }

    #[test]
    fn edit_distance_is_levenshteins(s in "[abc]{0,12}", t in "[abc]{0,12}") {
        prop_assert_eq!(edit_distance::edit_distance(&s, &t), strsim::levenshtein(&s, &t) as i64);
    }

    #[test]
    fn shortest_paths_match_bellman_and_ford(edges in vec((0..7usize, 0..7usize, 0..5i64), 0..16), source in 0..7usize) {
        let mut distances = [-1; 7];
        distances[source] = 0;
        for &(u, v, w) in edges.iter().cycle().take(7 * edges.len()) {
            if distances[u] >= 0 && (distances[v] < 0 || distances[u] + w < distances[v]) {
                distances[v] = distances[u] + w;
            }
        }
        prop_assert_eq!(shortest_paths::shortest_paths(7, &edges, source), distances);
    }

    #[test]
    fn merging_sorts_both(a in keys(0), b in keys(0)) {
        prop_assert_eq!(merge::merge(&sorted(&a), &sorted(&b)), sorted(&[a, b].concat()));
    }

    #[test]
    fn a_tree_holds_its_keys(keys in vec(-20..20i64, 0..20), x in -21..21i64) {
        fn tree(keys: &[i64]) -> Option<Box<bst_search::Node>> {
            let (&key, rest) = keys.split_first()?;
            let side = |order| tree(&rest.iter().copied().filter(|other| other.cmp(&key) == order).collect::<Vec<_>>());
            Some(Box::new(bst_search::Node { key, left: side(std::cmp::Ordering::Less), right: side(std::cmp::Ordering::Greater) }))
        }
        prop_assert_eq!(bst_search::bst_search(&tree(&keys), x), keys.contains(&x));
    }

    #[test]
    fn horner_and_factorial_match_big_integers(a in vec(0..1i64 << 31, 1..30), x in 0..1i64 << 31, m in prop_oneof![1..3i64, 1..1i64 << 31]) {
        use num_bigint::BigInt;
        let value: BigInt = (0..).zip(&a).map(|(power, &coefficient)| BigInt::from(x).pow(power) * coefficient).sum();
        prop_assert_eq!(value % m, horner::horner(&a, x, m).into());
        prop_assert_eq!((1..a.len()).product::<BigInt>() % m, factorial::factorial(a.len() - 1, m).into());
    }

    #[test]
    fn faster_products_convolve(a in vec(-100..=100i64, 1..120), b in vec(-100..=100i64, 1..120)) {
        prop_assert_eq!(toom3::toom3(&a, &b), convolution(&a, &b));
        prop_assert_eq!(fft_multiply::fft_multiply(&a, &b), convolution(&a, &b));
    }

    #[test]
    fn the_inverse_transform_undoes_the_transform(a in (0..6u32).prop_flat_map(|bits| vec((-1e3..1e3, -1e3..1e3), 1 << bits))) {
        let back = inverse_fft::inverse_fft(&fft::fft(&a));
        prop_assert!(back.len() == a.len() && a.iter().zip(back).all(|(a, b)| (a.0 - b.0).hypot(a.1 - b.1) < 1e-6));
    }

    #[test]
    fn a_matrix_power_gives_fibonacci_numbers(n in 0..500usize, m in 1..1i64 << 30) {
        let power = matrix_power::matrix_power(&[vec![1, 1], vec![1, 0]], n as i64, m);
        prop_assert_eq!(&power[0], &[fibonacci::fibonacci(n + 1, m), fibonacci::fibonacci(n, m)]);
    }

    #[test]
    fn roman_numerals_are_tallies_abridged(n in 1..4000usize) {
        let rules = [("IIIII", "V"), ("VV", "X"), ("XXXXX", "L"), ("LL", "C"), ("CCCCC", "D"), ("DD", "M"),
            ("VIIII", "IX"), ("IIII", "IV"), ("LXXXX", "XC"), ("XXXX", "XL"), ("DCCCC", "CM"), ("CCCC", "CD")];
        let numeral = rules.iter().fold("I".repeat(n), |text, (long, short)| text.replace(long, short));
        prop_assert_eq!(roman_to_int::roman_to_int(&numeral), n as i64);
        prop_assert_eq!(int_to_roman::int_to_roman(n as i64), numeral);
    }

    #[test]
    fn hanoi_and_permutations_match_closed_forms(n in 1..6usize) {
        use itertools::Itertools;
        let peg = |place: usize| [[1, 3, 2], [1, 2, 3]][n % 2][place % 3];
        let moves: Vec<(i64, i64)> = (1..1usize << n).map(|k| (peg(k & (k - 1)), peg((k | (k - 1)) + 1))).collect();
        prop_assert_eq!(hanoi::hanoi(n), moves);
        let all = permutations::permutations(&mut (0..n as i64).collect_vec());
        prop_assert!(all.into_iter().sorted().eq((0..n as i64).permutations(n)));
    }

    #[test]
    fn the_figures_match_their_definitions(n in 0..6usize) {
        let (mut curve, side) = (vec![vec![0.0, 0.0], vec![8.0, 0.0]], f64::from(1 << n));
        for _ in 0..n {
            let steps = curve.windows(2).zip([1.0, -1.0].into_iter().cycle());
            let folded = steps.flat_map(|(ends, turn): (&[Vec<f64>], f64)| {
                let (a, b) = (&ends[0], &ends[1]);
                [vec![(a[0] + b[0] - turn * (b[1] - a[1])) / 2.0, (a[1] + b[1] + turn * (b[0] - a[0])) / 2.0], b.clone()]
            });
            curve = [curve[0].clone()].into_iter().chain(folded).collect();
        }
        prop_assert_eq!(dragon_curve::dragon_curve(n, 0.0, 0.0, 8.0, 0.0), curve);
        // The cell at (x, y) is filled when x and y share no bit.
        let cells: std::collections::HashSet<_> =
            sierpinski::sierpinski(n, 0.0, 0.0, side, 0.0, 0.0, side).iter().map(|corners| (corners[0] as u32, corners[1] as u32)).collect();
        prop_assert!(cells.len() == 3usize.pow(n as u32) && cells.iter().all(|(x, y)| x & y == 0 && x + y < 1 << n));
        let discs = bubbles::bubbles(n, 0.0, 0.0, side);
        prop_assert!(discs.len() == (2 << n) - 1 && discs.iter().all(|disc| disc[0] - disc[1] == 3.0 * (side - disc[2])));
    }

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

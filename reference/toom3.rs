//! Toom-3: a product of two polynomials in three parts has five, so its values at
//! 0, 1, -1, 2 and infinity decide it. T(n) = 5 T(n/3) + c n.

const CUTOFF: usize = 9;

pub fn toom3(a: &[i64], b: &[i64]) -> Vec<i64> {
    let mut result = vec![0; a.len() + b.len() - 1];
    if a.len().min(b.len()) <= CUTOFF {
        for (i, x) in a.iter().enumerate() {
            for (j, y) in b.iter().enumerate() {
                result[i + j] += x * y;
            }
        }
        return result;
    }
    let third = a.len().max(b.len()).div_ceil(3);
    let at = |p: &[i64], weights: [i64; 3]| {
        let term = |i: usize, part: usize| weights[part] * p.get(part * third + i).unwrap_or(&0);
        (0..third).map(|i| term(i, 0) + term(i, 1) + term(i, 2)).collect::<Vec<_>>()
    };
    let [zero, one, minus_one, two, infinity] =
        [[1, 0, 0], [1, 1, 1], [1, -1, 1], [1, 2, 4], [0, 0, 1]].map(|point| toom3(&at(a, point), &at(b, point)));
    for i in 0..2 * third - 1 {
        let (c0, c4) = (zero[i], infinity[i]);
        let c2 = (one[i] + minus_one[i]) / 2 - c0 - c4;
        let odd = (one[i] - minus_one[i]) / 2;
        let c3 = ((two[i] - c0 - 4 * c2 - 16 * c4) / 2 - odd) / 3;
        for (part, coefficient) in [c0, odd - c3, c2, c3, c4].into_iter().enumerate() {
            // Past the end, the coefficients are those of the padding, and zero.
            if let Some(place) = result.get_mut(part * third + i) {
                *place += coefficient;
            }
        }
    }
    result
}

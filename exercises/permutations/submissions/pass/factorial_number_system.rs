pub fn permutations(a: &mut [i64]) -> Vec<Vec<i64>> {
    let total: usize = (1..=a.len()).product();
    (0..total)
        .map(|mut rank| {
            let mut left = a.to_vec();
            let mut row = Vec::new();
            while !left.is_empty() {
                let k = left.len();
                row.push(left.remove(rank % k));
                rank /= k;
            }
            row
        })
        .collect()
}

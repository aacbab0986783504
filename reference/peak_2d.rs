//! A peak lies uphill of the middle row's highest cell. Each of log n steps reads one row.

pub fn peak_2d(g: &[Vec<i64>]) -> (usize, usize) {
    let highest = |row: usize| (0..g.len()).max_by_key(|&column| g[row][column]).unwrap_or(0);
    let (mut lo, mut hi) = (0, g.len() - 1);
    while lo < hi {
        let middle = (lo + hi) / 2;
        let column = highest(middle);
        if g[middle][column] < g[middle + 1][column] {
            lo = middle + 1;
        } else {
            hi = middle;
        }
    }
    (lo, highest(lo))
}

//! Dijkstra's method with a binary heap. Each edge adds at most one entry to it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub fn shortest_paths(n: usize, edges: &[(usize, usize, i64)], source: usize) -> Vec<i64> {
    let mut leaving = vec![Vec::new(); n];
    for &(u, v, w) in edges {
        leaving[u].push((v, w));
    }
    let mut distances = vec![-1; n];
    let mut offers = BinaryHeap::from([Reverse((0, source))]);
    while let Some(Reverse((distance, u))) = offers.pop() {
        if distances[u] < 0 {
            distances[u] = distance;
            offers.extend(leaving[u].iter().map(|&(v, w)| Reverse((distance + w, v))));
        }
    }
    distances
}

pub fn permutations(a: &mut [i64]) -> Vec<Vec<i64>> {
    let mut all = vec![vec![a[0]]];
    for &key in &a[1..] {
        let mut next = Vec::new();
        for p in &all {
            for i in 0..p.len() {
                let mut q = p.clone();
                q.insert(i, key);
                next.push(q);
            }
        }
        all = next;
    }
    all
}

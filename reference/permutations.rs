//! All permutations: each key in turn goes first, before every order of the rest.

pub fn permutations(a: &mut [i64]) -> Vec<Vec<i64>> {
    let mut all = Vec::new();
    arrange(a, 0, &mut all);
    all
}

fn arrange(a: &mut [i64], fixed: usize, all: &mut Vec<Vec<i64>>) {
    if fixed == a.len() {
        all.push(a.to_vec());
    }
    for next in fixed..a.len() {
        a.swap(fixed, next);
        arrange(a, fixed + 1, all);
        a.swap(fixed, next);
    }
}

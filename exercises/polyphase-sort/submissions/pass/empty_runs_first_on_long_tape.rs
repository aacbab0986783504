use std::collections::VecDeque;

type Op = fn(i64, i64) -> i64;

fn first_run(tape: i64, m: usize, load: Op, store: Op, order: Op) -> usize {
    let mut slots: Vec<i64> = (0..m as i64).take_while(|&s| load(0, s) == 1).collect();
    slots.sort_by(|&i, &j| order(i, j).cmp(&0));
    for &slot in &slots {
        store(tape, slot);
    }
    slots.len()
}

fn merge(tapes: [i64; 2], mut left: [usize; 2], out: i64, load: Op, store: Op, order: Op) {
    for s in 0..2 {
        if left[s] > 0 {
            load(tapes[s], s as i64);
        }
    }
    while left != [0, 0] {
        let s = if left[1] == 0 || (left[0] > 0 && order(0, 1) <= 0) { 0 } else { 1 };
        store(out, s as i64);
        left[s] -= 1;
        if left[s] > 0 {
            load(tapes[s], s as i64);
        }
    }
}

pub fn polyphase_sort(n: usize, m: usize, load: Op, store: Op, order: Op, restart: fn(i64) -> i64) -> i64 {
    let count = (n + m - 1) / m;
    let (mut a, mut b) = (1, 0);
    while a + b < count {
        (a, b) = (a + b, a);
    }
    // All the empty runs are at the start of the longer tape.
    let empty = a + b - count;
    let mut long: VecDeque<usize> =
        (0..a).map(|i| if i < empty { 0 } else { first_run(1, m, load, store, order) }).collect();
    let mut short: VecDeque<usize> = (0..b).map(|_| first_run(2, m, load, store, order)).collect();
    for tape in 0..3 {
        restart(tape);
    }
    let (mut x, mut y, mut out) = (1, 2, 0);
    while !short.is_empty() {
        let mut merged = VecDeque::new();
        for q in short {
            let p = long.pop_front().unwrap();
            merge([x, y], [p, q], out, load, store, order);
            merged.push_back(p + q);
        }
        restart(out);
        restart(y);
        (long, short) = (merged, long);
        (x, y, out) = (out, x, y);
    }
    x
}

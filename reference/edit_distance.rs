//! The table of distances between prefixes, one row at a time. Each of its n m cells takes constant time.

pub fn edit_distance(s: &str, t: &str) -> i64 {
    let mut row: Vec<i64> = (0..=t.len() as i64).collect();
    for own in s.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (at, other) in t.bytes().enumerate() {
            let replaced = diagonal + i64::from(own != other);
            diagonal = row[at + 1];
            row[at + 1] = replaced.min(row[at] + 1).min(row[at + 1] + 1);
        }
    }
    row[t.len()]
}

//! Merges the outlines of the two halves. T(n) = 2 T(n/2) + c n.

pub fn skyline(b: &[(i64, i64, i64)]) -> Vec<(i64, i64)> {
    match b {
        [] => Vec::new(),
        [(left, right, height)] => vec![(*left, *height), (*right, 0)],
        _ => merge([&skyline(&b[..b.len() / 2]), &skyline(&b[b.len() / 2..])]),
    }
}

fn merge(mut outlines: [&[(i64, i64)]; 2]) -> Vec<(i64, i64)> {
    let (mut merged, mut heights, mut last) = (Vec::new(), [0, 0], 0);
    while let Some(x) = outlines.iter().filter_map(|outline| outline.first()).map(|point| point.0).min() {
        for (outline, height) in outlines.iter_mut().zip(&mut heights) {
            if outline.first().is_some_and(|point| point.0 == x) {
                (*height, *outline) = (outline[0].1, &outline[1..]);
            }
        }
        if heights[0].max(heights[1]) != last {
            last = heights[0].max(heights[1]);
            merged.push((x, last));
        }
    }
    merged
}

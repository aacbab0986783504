//! The binary search tree that inserting some keys, in order, builds.

use std::collections::BTreeMap;

pub const NO_CHILD: i64 = -1;
/// The fields of a node, as statements name them.
pub const FIELDS: [&str; 3] = ["key", "left", "right"];

/// For each node: its key, and the positions of its left and right children. The root is first, and
/// children come after their parent, so the tree can be built backwards with no recursion.
pub fn nodes(keys: &[i64]) -> Vec<Vec<i64>> {
    let (mut nodes, mut places): (Vec<Vec<i64>>, BTreeMap<i64, usize>) = Default::default();
    for &key in keys {
        if places.contains_key(&key) {
            continue;
        }
        // The parent is whichever neighbour in key order was inserted later.
        let below = places.range(..key).next_back().map(|(_, &place)| (place, 2));
        let above = places.range(key..).next().map(|(_, &place)| (place, 1));
        if let Some((parent, side)) = below.max(above) {
            nodes[parent][side] = nodes.len() as i64;
        }
        places.insert(key, nodes.len());
        nodes.push(vec![key, NO_CHILD, NO_CHILD]);
    }
    nodes
}

/// Builds a value for the whole tree from its children's, which are `None` where there is no child.
pub fn fold<T>(nodes: &[Vec<i64>], node: impl Fn(i64, Option<T>, Option<T>) -> T) -> Option<T> {
    let mut built: Vec<Option<T>> = nodes.iter().map(|_| None).collect();
    for (place, row) in nodes.iter().enumerate().rev() {
        let [left, right] = [row[1], row[2]].map(|child| built.get_mut(usize::try_from(child).ok()?)?.take());
        built[place] = Some(node(row[0], left, right));
    }
    built.into_iter().next()?
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_go_where_insertion_puts_them() {
        let written = |key, left: Option<String>, right: Option<String>| {
            format!("({}{key}{})", left.unwrap_or_default(), right.unwrap_or_default())
        };
        assert_eq!(fold(&nodes(&[5, 2, 8, 3, 7, 4, 1]), written).unwrap(), "(((1)2(3(4)))5((7)8))");
    }
}

//! Searching a binary search tree: each comparison rules out one subtree.

use std::cmp::Ordering;

pub struct Node {
    pub key: i64,
    pub left: Option<Box<Node>>,
    pub right: Option<Box<Node>>,
}

pub fn bst_search(mut t: &Option<Box<Node>>, x: i64) -> bool {
    while let Some(node) = t {
        t = match x.cmp(&node.key) {
            Ordering::Equal => return true,
            Ordering::Less => &node.left,
            Ordering::Greater => &node.right,
        };
    }
    false
}

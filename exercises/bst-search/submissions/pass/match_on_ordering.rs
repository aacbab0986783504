use std::cmp::Ordering;

struct Node {
    key: i64,
    left: Option<Box<Node>>,
    right: Option<Box<Node>>,
}

fn bst_search(t: &Option<Box<Node>>, x: i64) -> bool {
    match t {
        None => false,
        Some(node) => match x.cmp(&node.key) {
            Ordering::Equal => true,
            Ordering::Less => bst_search(&node.left, x),
            Ordering::Greater => bst_search(&node.right, x),
        },
    }
}

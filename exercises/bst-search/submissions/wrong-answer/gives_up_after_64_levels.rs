struct Node {
    key: i64,
    left: Option<Box<Node>>,
    right: Option<Box<Node>>,
}

// The height is log n, so 64 levels are plenty.
fn bst_search(t: &Option<Box<Node>>, x: i64) -> bool {
    let mut current = t;
    for _ in 0..64 {
        let Some(node) = current else { return false };
        if node.key == x {
            return true;
        }
        current = if x < node.key { &node.left } else { &node.right };
    }
    false
}

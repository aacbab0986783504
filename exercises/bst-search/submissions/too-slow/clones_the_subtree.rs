#[derive(Clone)]
struct Node {
    key: i64,
    left: Option<Box<Node>>,
    right: Option<Box<Node>>,
}

fn bst_search(t: &Option<Box<Node>>, x: i64) -> bool {
    let mut current = t.clone();
    while let Some(node) = current {
        if node.key == x {
            return true;
        }
        current = if x < node.key { node.left } else { node.right };
    }
    false
}

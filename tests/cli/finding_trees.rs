//! Searches of a tree whose nodes are the student's own.

use crate::finding_calls::is_called_as;
use crate::support::*;

const DOWN: &str = "while (at && at->data != x) at = x < at->data ? at->lchild : at->rchild;";

#[track_caller]
fn is_searched_as(call: &str, name: &str, code: &str) {
    is_called_as(call, "bst-search", name, code);
}

#[test]
fn in_c_and_cpp() {
    let node = "#include <stdio.h>\nstruct cell { struct cell *rchild, *lchild; char mark; int data; };";
    for name in ["f.c", "f.cpp"] {
        let returned = format!("{node} struct cell *go(struct cell *at, int x) {{ {DOWN} return at; }}");
        is_searched_as("go(t, x) -> not null", name, &returned);
    }
    let printed = format!("{node} void go(int x, struct cell *at) {{ {DOWN} puts(at ? \"Found\" : \"Not found\"); }}");
    is_searched_as("go(x, t) -> printed", "f.c", &printed);
}

#[test]
fn in_java() {
    let code = "class Tree<T extends Comparable<T>> { class Cell { T item; Cell leftChild, rightChild; } Cell root;
        Cell go(T x) { Cell at = root; while (at != null && at.item.compareTo(x) != 0) at = x.compareTo(at.item) < 0 ? at.leftChild : at.rightChild; return at; } }";
    is_searched_as("Tree.go(x, self.root = t) -> not null", "Tree.java", code);
}

#[test]
fn in_python() {
    let code = "class Tree:
    def __init__(self): self.root = None
    def go(self, x):
        at = self.root
        while at and at.val != x: at = at.left if x < at.val else at.right
        return at is not None";
    is_searched_as("Tree.go(x, self.root = t)", "f.py", code);
    let returned = "def go(at, x): return at if not at or at.data == x else go(at.l if x < at.data else at.r, x)";
    is_searched_as("go(t, x) -> not null", "f.py", returned);
}

#[test]
fn in_rust() {
    let code = "struct Cell { value: i64, l: Option<Box<Cell>>, r: Option<Box<Cell>> }
        fn go(at: &Option<Box<Cell>>, x: i64) -> bool { at.as_ref().map_or(false, |c| c.value == x || go(if x < c.value { &c.l } else { &c.r }, x)) }";
    is_searched_as("go(t, x)", "f.rs", code);
}

#[test]
fn a_search_that_cannot_be_called_is_not_missing() {
    let code = "struct Cell { value: i64, left: Option<Box<Cell>> }
        impl Cell { fn has(&self, x: i64) -> bool { self.value == x || self.left.as_ref().map_or(false, |c| c.has(x)) } }";
    Folder::with("f.rs", code).expect("inconclusive", "f.rs --exercise bst-search");
}

#[test]
fn a_search_that_turns_the_wrong_way_does_not_pass() {
    let code = "def search_tree(at, x):\n    if not at or at.data == x: return at\n    return search_tree(at.left, x) if x > at.data else search_tree(at.right, x)";
    let report = Folder::with("f.py", code).json("check f.py --exercise bst-search");
    assert!(report["results"][0]["score"].as_f64() < Some(6.0), "{report}");
}

#[test]
fn a_search_that_returns_a_node_is_shown_its_bug() {
    let code = "typedef struct N { int data; struct N *left, *right; } N;
        N *look(N *at, int x) { return !at || at->data == x ? at : look(at->left, x); }";
    let result = Folder::with("bst.c", code).expect("wrong-answer", "bst.c --exercise bst-search");
    assert_eq!(result["matched"], "look(t, x) -> not null");
}

#[test]
fn a_root_that_is_passed_by_its_address() {
    let code = "typedef struct N { int data; struct N *left, *right; } N;
        int go(N **at, int x) { return *at && ((*at)->data == x || go(x < (*at)->data ? &(*at)->left : &(*at)->right, x)); }";
    is_searched_as("go(t, x)", "f.c", code);
}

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

#[test]
fn a_root_in_a_global_or_in_a_private_field() {
    let node = "struct cell { struct cell *rchild, *lchild; int data; };";
    for name in ["f.c", "f.cpp"] {
        let global = format!(
            "{node} struct cell *spare, *root; int go(int x) {{ struct cell *at = root; {DOWN} return !!at; }}"
        );
        is_searched_as("go(x) after root = t", name, &global);
    }
    let class = format!(
        "template <class T> class Tree {{ {} cell *top = 0; public: ~Tree() {{ delete top; }} bool go(const T &x) {{ cell *at = top; {DOWN} return at; }} }};",
        node.replace("int", "T")
    );
    is_searched_as("tree.go(x) after tree.top = t", "f.cpp", &class);
}

#[test]
fn a_method_of_the_node() {
    let python = "class Plain:
    def __init__(self, key): self.key, self.left, self.right = key, None, None
class Cell:
    def __init__(self, v): self.v, self.left, self.right = v, None, None
    def go(self, x):
        below = self.left if x < self.v else self.right
        return x == self.v or below is not None and below.go(x)";
    is_searched_as("t.go(x)", "f.py", python);
    let java = "class Cell { private int v; private Cell left, right;
        boolean go(int x) { Cell below = x < v ? this.left : this.right; return x == v || below != null && below.go(x); } }";
    is_searched_as("t.go(x)", "Cell.java", java);
    let cpp = "struct Cell { int v; Cell *left, *right; bool go(int x) { Cell *below = x < v ? left : right; return x == v || below && below->go(x); } };";
    is_searched_as("t->go(x)", "f.cpp", cpp);
}

#[test]
fn a_rust_tree_is_built_by_its_own_insert_which_is_not_counted() {
    let code = |below: &str| {
        format!(
            "mod set {{ pub enum Tree<T> {{ Nil, Cell(T, Box<Tree<T>>, Box<Tree<T>>) }}
            impl<T: Ord> Tree<T> {{
                pub fn add(&mut self, x: T) {{ match self {{
                    Tree::Nil => *self = Tree::Cell(x, Box::new(Tree::Nil), Box::new(Tree::Nil)),
                    Tree::Cell(v, l, r) => if x < *v {{ l.add(x) }} else {{ r.add(x) }} }} }}
                pub fn has(&self, x: &T) -> bool {{ match self {{ Tree::Nil => false, Tree::Cell(v, l, r) => v == x || {below} }} }} }} }}"
        )
    };
    let check = |verdict, below| Folder::with("f.rs", code(below)).expect(verdict, "f.rs --exercise bst-search");
    assert_eq!(check("pass", "(if x < v { l } else { r }).has(x)")["matched"], "tree.has(x) after tree.add(key)");
    check("too-slow", "l.has(x) || r.has(x)");
}

#[test]
fn an_ocaml_tree_in_a_module_or_with_a_record() {
    let module = "module Set = struct type 'a t = Nil | Cell of 'a * 'a t * 'a t
        let rec go x = function Nil -> false | Cell (v, l, r) -> v = x || go x (if x < v then l else r) end";
    is_searched_as("Set.go(x, t)", "f.ml", module);
    let record = "type t = Nil | Cell of { l : t; v : int; r : t }
        let rec go x = function Nil -> false | Cell c -> c.v = x || go x (if x < c.v then c.l else c.r)";
    is_searched_as("go(x, t)", "f.ml", record);
}

#[test]
fn a_search_may_return_minus_one_for_a_miss_and_zero_for_a_hit() {
    let code = |result| {
        format!(
            "struct cell {{ struct cell *rchild, *lchild; int data; }}; int go(struct cell *at, int x) {{ {DOWN} return {result}; }}"
        )
    };
    is_searched_as("go(t, x)", "f.c", &code("at ? 0 : -1"));
    let report = Folder::with("f.c", code("!at")).json("check f.c --exercise bst-search");
    assert_eq!(report["results"][0]["score"], 0.0, "{report}");
}

#[test]
fn a_search_of_nested_lists_beside_another_task_is_not_missing() {
    let sort =
        "def qsort(v): return v and [qsort([k for k in v if k < v[0]]), v[0], qsort([k for k in v if k > v[0]])]\n";
    let search = "def look(t, x): return t != [] and (t[1] == x or look(t[0 if x < t[1] else 2], x))";
    Folder::with("qsort.py", [sort, search].concat()).expect("inconclusive", "qsort.py --exercise bst-search");
    Folder::with("qsort.py", sort).expect("missing", "qsort.py --exercise bst-search");
}

#[test]
fn a_root_in_a_record_that_is_passed() {
    let code = format!(
        "typedef struct cell {{ struct cell *rchild, *lchild; int data; }} Cell; typedef struct {{ int size; Cell *top; }} Tree;
        int go(int x, const Tree *tree) {{ Cell *at = tree->top; {DOWN} return !!at; }}"
    );
    is_searched_as("go(x, &tree) after tree.top = t", "f.c", &code);
}

#[test]
fn a_map_has_a_value_for_each_key() {
    let code = "class Table<K extends Comparable<K>, V> { class Cell { K key; V val; Cell left, right; } Cell root;
        V get(K x) { Cell at = root; while (at != null && at.key.compareTo(x) != 0) at = x.compareTo(at.key) < 0 ? at.left : at.right; return at == null ? null : at.val; }
        boolean go(K x) { return get(x) != null; } }";
    is_searched_as("Table.go(x, self.root = t)", "Table.java", code);
}

#[test]
fn a_static_root_and_a_case_for_leaves() {
    let java = "class Tree { static class Cell { int data; Cell lchild, rchild; } static Cell root;
        static boolean go(int x) { Cell at = root; while (at != null && at.data != x) at = x < at.data ? at.lchild : at.rchild; return at != null; } }";
    is_searched_as("Tree.go(x, Tree.root = t)", "Tree.java", java);
    let ocaml = "type t = Nil | Leaf of int | Cell of t * int * t
        let rec go t x = match t with Nil -> false | Leaf v -> v = x | Cell (l, v, r) -> v = x || go (if x < v then l else r) x";
    is_searched_as("go(t, x)", "f.ml", ocaml);
}

#[test]
fn a_tree_in_a_pasted_call_is_a_pointer_to_its_root() {
    let code = "struct Node { int key; Node *left, *right; }; bool search_tree(Node *at, int x) { return at && (at->key == x || search_tree(at->left, x)); }";
    let result = Folder::with("f.cpp", code).expect("wrong-answer", "f.cpp --exercise bst-search");
    assert_has(&result["counterexample"]["call"], "Node *t = new Node{");
}

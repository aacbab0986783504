type tree = Leaf | Node of tree * int * tree

let rec bst_search (t : tree) (x : int) : bool =
  match t with
  | Leaf -> false
  | Node (Leaf, key, Leaf) -> key = x
  | Node (left, key, right) -> bst_search (if x <= key then left else right) x

type tree = Leaf | Node of tree * int * tree

let rec bst_search (t : tree) (x : int) : bool =
  match t with
  | Leaf -> false
  | Node (gauche, cle, _) when x < cle -> bst_search gauche x
  | Node (_, cle, droite) when x > cle -> bst_search droite x
  | Node _ -> true

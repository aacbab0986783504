type tree = Leaf | Node of tree * int * tree

let rec bst_search (t : tree) (x : int) : bool =
  match t with
  | Leaf -> false
  | Node (gauche, cle, droite) ->
    bst_search gauche x || cle = x || (x > cle && bst_search droite x)

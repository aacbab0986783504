let rec fusion acc l1 l2 =
  match l1, l2 with
  | [], reste | reste, [] -> acc @ reste
  | x :: q1, y :: q2 ->
    if x <= y then fusion (acc @ [x]) q1 l2 else fusion (acc @ [y]) l1 q2

let merge (a : int array) (b : int array) =
  Array.of_list (fusion [] (Array.to_list a) (Array.to_list b))

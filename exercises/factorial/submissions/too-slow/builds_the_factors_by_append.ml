let rec facteurs n = if n = 0 then [] else facteurs (n - 1) @ [n]

let factorial n m =
  List.fold_left (fun produit k -> produit * k mod m) (1 mod m) (facteurs n)

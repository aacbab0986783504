let matrice d f = Array.init d (fun i -> Array.init d (f i))

let produit m a b =
  let d = Array.length a in
  matrice d (fun i j ->
    let somme = ref 0 in
    for k = 0 to d - 1 do
      somme := (!somme + a.(i).(k) * b.(k).(j)) mod m
    done;
    !somme)

let matrix_power a n m =
  let identite = matrice (Array.length a) (fun i j -> if i = j then 1 mod m else 0) in
  let carre = produit m a a in
  let rec aux k acc =
    if k = 0 then acc
    else if k = 1 then produit m acc a
    else aux (k - 2) (produit m acc carre)
  in
  aux n identite

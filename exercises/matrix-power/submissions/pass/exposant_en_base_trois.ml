let matrice d f = Array.init d (fun i -> Array.init d (f i))

let produit m a b =
  let d = Array.length a in
  matrice d (fun i j ->
    let somme = ref 0 in
    for k = 0 to d - 1 do
      somme := (!somme + a.(i).(k) * b.(k).(j)) mod m
    done;
    !somme)

let rec matrix_power a n m =
  if n = 0 then matrice (Array.length a) (fun i j -> if i = j then 1 mod m else 0)
  else if n mod 3 <> 0 then produit m a (matrix_power a (n - 1) m)
  else
    let tiers = matrix_power a (n / 3) m in
    produit m tiers (produit m tiers tiers)

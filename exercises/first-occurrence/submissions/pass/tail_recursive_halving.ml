let first_occurrence (a : int array) (x : int) : int =
  let n = Array.length a in
  let rec go below above =
    if above - below = 1 then above
    else
      let m = (below + above) / 2 in
      if a.(m) < x then go m above else go below m
  in
  let i = go (-1) n in
  if i < n && a.(i) = x then i else -1

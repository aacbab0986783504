let majority (a : int array) : int option =
  let vote (c, k) x =
    if k = 0 then (x, 1) else if x = c then (c, k + 1) else (c, k - 1)
  in
  let c, _ = Array.fold_left vote (0, 0) a in
  let times = Array.fold_left (fun t x -> if x = c then t + 1 else t) 0 a in
  if 2 * times > Array.length a then Some c else None

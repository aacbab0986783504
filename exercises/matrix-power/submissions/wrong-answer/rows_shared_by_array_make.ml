let product a b m =
  let d = Array.length a in
  let c = Array.make d (Array.make d 0) in
  for i = 0 to d - 1 do
    for j = 0 to d - 1 do
      for k = 0 to d - 1 do
        c.(i).(j) <- (c.(i).(j) + a.(i).(k) * b.(k).(j)) mod m
      done
    done
  done;
  c

let rec matrix_power a n m =
  if n = 0 then Array.mapi (fun i -> Array.mapi (fun j _ -> if i = j then 1 mod m else 0)) a
  else
    let p = matrix_power (product a a m) (n / 2) m in
    if n mod 2 = 0 then p else product a p m

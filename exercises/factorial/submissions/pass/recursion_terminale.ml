let factorial n m =
  let rec aux k acc = if k = 0 then acc else aux (k - 1) (acc * k mod m) in
  aux n (1 mod m)

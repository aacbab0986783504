let hanoi n =
  let rec go n a b c acc =
    if n = 0 then acc else go (n - 1) b a c ((a, c) :: go (n - 1) a c b acc) in
  Array.of_list (go n 1 2 3 [])

let rec search arr key lo hi =
  if lo > hi then -1
  else
    let mid = (lo + hi) / 2 in
    match compare arr.(mid) key with
    | 0 -> mid
    | c when c < 0 -> search arr key (mid + 1) hi
    | _ -> search arr key lo (mid - 1)

let first_occurrence (a : int array) (x : int) : int =
  search a x 0 (Array.length a - 1)

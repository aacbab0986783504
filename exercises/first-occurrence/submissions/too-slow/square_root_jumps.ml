let first_occurrence (a : int array) (x : int) : int =
  let n = Array.length a in
  let step = max 1 (int_of_float (sqrt (float_of_int n))) in
  let i = ref 0 in
  while !i + step < n && a.(!i + step) < x do
    i := !i + step
  done;
  while !i < n && a.(!i) < x do
    incr i
  done;
  if !i < n && a.(!i) = x then !i else -1

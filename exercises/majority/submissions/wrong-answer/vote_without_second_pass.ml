let majority (a : int array) : int option =
  let cand = ref 0 and lead = ref 0 in
  for i = 0 to Array.length a - 1 do
    if !lead = 0 then cand := a.(i);
    if a.(i) = !cand then incr lead else decr lead
  done;
  if !lead > 0 then Some !cand else None

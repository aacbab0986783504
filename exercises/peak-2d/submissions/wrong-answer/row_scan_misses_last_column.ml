let peak_2d (g : int array array) : int * int =
  let last = Array.length g - 1 in
  let top i =
    let b = ref 0 in
    for j = 1 to last - 1 do
      if g.(i).(j) > g.(i).(!b) then b := j
    done;
    !b
  in
  let lo = ref 0 and hi = ref last in
  while !lo < !hi do
    let m = (!lo + !hi) / 2 in
    if g.(m).(top m) < g.(m + 1).(top (m + 1)) then lo := m + 1 else hi := m
  done;
  (!lo, top !lo)

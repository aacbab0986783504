let best_row g col =
  let best = ref 0 in
  Array.iteri (fun i row -> if row.(col) > g.(!best).(col) then best := i) g;
  !best

let peak_2d (g : int array array) : int * int =
  let rec find lo hi =
    let c = (lo + hi) / 2 in
    let r = best_row g c in
    if c > lo && g.(r).(c - 1) > g.(r).(c) then find lo (c - 1)
    else if c < hi && g.(r).(c + 1) > g.(r).(c) then find (c + 1) hi
    else (r, c)
  in
  find 0 (Array.length g - 1)

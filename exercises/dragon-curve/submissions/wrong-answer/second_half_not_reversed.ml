let rec curve n ax ay bx by =
  if n = 0 then [[| ax; ay |]; [| bx; by |]]
  else
    let cx = (ax +. bx) /. 2. -. (by -. ay) /. 2. in
    let cy = (ay +. by) /. 2. +. (bx -. ax) /. 2. in
    curve (n - 1) ax ay cx cy @ List.tl (curve (n - 1) bx by cx cy)

let dragon_curve n ax ay bx by = Array.of_list (curve n ax ay bx by)

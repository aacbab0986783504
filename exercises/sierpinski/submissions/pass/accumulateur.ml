let milieu (x, y) (u, v) = ((x +. u) /. 2., (y +. v) /. 2.)

let rec tracer n a b c acc =
  if n = 0 then [| fst a; snd a; fst b; snd b; fst c; snd c |] :: acc
  else
    let ab = milieu a b and bc = milieu b c and ca = milieu c a in
    acc |> tracer (n - 1) a ab ca |> tracer (n - 1) b bc ab |> tracer (n - 1) c ca bc

let sierpinski n ax ay bx by cx cy = Array.of_list (tracer n (ax, ay) (bx, by) (cx, cy) [])

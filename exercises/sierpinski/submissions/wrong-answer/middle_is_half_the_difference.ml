let middle (x, y) (u, v) = ((u -. x) /. 2., (v -. y) /. 2.)

let rec draw n a b c =
  if n = 0 then [| [| fst a; snd a; fst b; snd b; fst c; snd c |] |]
  else
    let ab = middle a b and bc = middle b c and ac = middle a c in
    Array.concat [draw (n - 1) a ab ac; draw (n - 1) ab b bc; draw (n - 1) ac bc c]

let sierpinski n ax ay bx by cx cy = draw n (ax, ay) (bx, by) (cx, cy)

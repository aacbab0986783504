let rec bubbles n x y r =
  let disc = [| [| x; y; r |] |] in
  if n = 0 then disc
  else
    Array.concat
      [bubbles (n - 1) x (y -. 1.5 *. r) (r /. 2.); disc; bubbles (n - 1) (x +. 1.5 *. r) y (r /. 2.)]

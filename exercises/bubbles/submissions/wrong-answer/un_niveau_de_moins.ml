let bubbles n x y r =
  let rec dessiner n x y r acc =
    if n = 0 then acc
    else
      [| x; y; r |] :: acc
      |> dessiner (n - 1) (x +. 1.5 *. r) y (r /. 2.)
      |> dessiner (n - 1) x (y -. 1.5 *. r) (r /. 2.) in
  Array.of_list (dessiner n x y r [])

let part t corner = Array.init 6 (fun j -> (t.(j) +. t.(2 * corner + j mod 2)) /. 2.)

let rec draw n t =
  if n = 0 then [t] else List.concat_map (fun corner -> draw (n - 1) (part t corner)) [0; 1; 2]

let sierpinski n ax ay bx by cx cy =
  let all = draw n [| ax; ay; bx; by; cx; cy |] in
  Array.init (List.length all) (List.nth all)

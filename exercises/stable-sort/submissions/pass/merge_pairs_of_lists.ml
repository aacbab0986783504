let stable_sort (a : int array) (compare : int -> int -> int) : unit =
  let rec merge acc xs ys =
    match xs, ys with
    | [], l | l, [] -> List.rev_append acc l
    | x :: xt, y :: yt ->
      if compare x y <= 0 then merge (x :: acc) xt ys else merge (y :: acc) xs yt
  in
  let rec pairs = function
    | p :: q :: rest -> merge [] p q :: pairs rest
    | l -> l
  in
  let rec all = function [] -> [] | [ l ] -> l | ls -> all (pairs ls) in
  Array.to_list a |> List.map (fun x -> [ x ]) |> all |> List.iteri (Array.set a)

let rec split = function
  | x :: y :: tl -> let l, r = split tl in (x :: l, y :: r)
  | l -> (l, [])

let stable_sort (a : int array) (compare : int -> int -> int) : unit =
  let rec merge l r =
    match l, r with
    | [], _ -> r
    | _, [] -> l
    | x :: xs, y :: ys -> if compare x y <= 0 then x :: merge xs r else y :: merge l ys
  in
  let rec sort = function
    | ([] | [ _ ]) as l -> l
    | l -> let p, q = split l in merge (sort p) (sort q)
  in
  List.iteri (fun i x -> a.(i) <- x) (sort (Array.to_list a))

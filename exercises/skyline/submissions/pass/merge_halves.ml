let push x h acc =
  match acc with
  | (_, h') :: _ when h = h' -> acc
  | _ -> (x, h) :: acc

let rec merge p q hp hq acc =
  match p, q with
  | [], rest | rest, [] -> List.rev_append acc rest
  | (x, h) :: p', (y, g) :: q' ->
    if x < y then merge p' q h hq (push x (max h hq) acc)
    else if y < x then merge p q' hp g (push y (max hp g) acc)
    else merge p' q' h g (push x (max h g) acc)

let skyline (b : (int * int * int) array) : (int * int) array =
  let rec go lo hi =
    if hi = lo then []
    else if hi - lo = 1 then
      let l, r, h = b.(lo) in [ (l, h); (r, 0) ]
    else
      let mid = (lo + hi) / 2 in
      merge (go lo mid) (go mid hi) 0 0 []
  in
  Array.of_list (go 0 (Array.length b))

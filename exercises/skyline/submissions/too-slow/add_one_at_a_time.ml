let rec combine s t hs ht last =
  let emit x s t hs ht =
    let h = max hs ht in
    if h = last then combine s t hs ht last else (x, h) :: combine s t hs ht h
  in
  match s, t with
  | [], _ -> t
  | _, [] -> s
  | (x, a) :: s', (y, c) :: t' ->
    if x = y then emit x s' t' a c
    else if x < y then emit x s' t a ht
    else emit y s t' hs c

let skyline (b : (int * int * int) array) : (int * int) array =
  Array.fold_left (fun sky (l, r, h) -> combine sky [ (l, h); (r, 0) ] 0 0 0) [] b
  |> Array.of_list

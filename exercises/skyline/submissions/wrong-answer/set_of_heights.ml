module S = Set.Make (Int)

let skyline (b : (int * int * int) array) : (int * int) array =
  let events =
    Array.to_list b
    |> List.concat_map (fun (l, r, h) -> [ (l, -h); (r, h) ])
    |> List.sort compare
  in
  let step (live, out) (x, h) =
    let live' = if h < 0 then S.add (-h) live else S.remove h live in
    let top = S.max_elt live' in
    (live', if top <> S.max_elt live then (x, top) :: out else out)
  in
  let _, out = List.fold_left step (S.singleton 0, []) events in
  Array.of_list (List.rev out)

let rec insertions x = function
  | [] -> [[x]]
  | y :: reste as l -> (x :: l) :: List.map (fun p -> y :: p) (insertions x reste)

let permutations a =
  Array.fold_left (fun toutes x -> List.concat_map (insertions x) toutes) [[]] a
  |> List.rev_map Array.of_list
  |> Array.of_list

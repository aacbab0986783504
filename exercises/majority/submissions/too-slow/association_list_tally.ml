let majority (a : int array) : int option =
  let tally = ref [] in
  Array.iter
    (fun x ->
      match List.assoc_opt x !tally with
      | Some r -> incr r
      | None -> tally := (x, ref 1) :: !tally)
    a;
  List.find_opt (fun (_, r) -> !r > Array.length a / 2) !tally
  |> Option.map fst

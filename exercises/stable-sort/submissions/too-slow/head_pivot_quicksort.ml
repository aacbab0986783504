let rec qsort cmp = function
  | [] -> []
  | pivot :: rest ->
    let small, big = List.partition (fun x -> cmp x pivot < 0) rest in
    qsort cmp small @ (pivot :: qsort cmp big)

let stable_sort (a : int array) (compare : int -> int -> int) : unit =
  List.iteri (fun i x -> a.(i) <- x) (qsort compare (Array.to_list a))

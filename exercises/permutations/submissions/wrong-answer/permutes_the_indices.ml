let rec orders = function
  | [] -> [[]]
  | l -> List.concat_map (fun x -> List.map (List.cons x) (orders (List.filter ((<>) x) l))) l

let permutations (a : int array) =
  let indices = List.init (Array.length a) (fun i -> i) in
  Array.of_list (List.map Array.of_list (orders indices))

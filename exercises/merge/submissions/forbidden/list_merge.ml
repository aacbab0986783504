let merge (a : int array) (b : int array) =
  Array.of_list (List.merge compare (Array.to_list a) (Array.to_list b))

let value = function
  | 'I' -> 1 | 'V' -> 5 | 'X' -> 10 | 'L' -> 50
  | 'C' -> 100 | 'D' -> 500 | _ -> 1000

let roman_to_int s =
  let total = ref 0 in
  String.iter (fun c -> total := !total + value c) s;
  !total

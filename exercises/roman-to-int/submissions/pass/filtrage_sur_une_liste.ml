let valeur = function
  | 'I' -> 1 | 'V' -> 5 | 'X' -> 10 | 'L' -> 50
  | 'C' -> 100 | 'D' -> 500 | _ -> 1000

let rec somme = function
  | [] -> 0
  | a :: b :: reste when a < b -> b - a + somme reste
  | a :: reste -> a + somme reste

let roman_to_int s = somme (List.init (String.length s) (fun i -> valeur s.[i]))

let symboles =
  [1000, "M"; 900, "CM"; 500, "D"; 400, "CD"; 100, "C"; 90, "XC"; 50, "L";
   40, "XL"; 10, "X"; 9, "IX"; 5, "V"; 4, "IV"; 1, "I"]

let int_to_roman n =
  let rec ecrire n = function
    | [] -> ""
    | (v, s) :: _ as l when v <= n -> s ^ ecrire (n - v) l
    | _ :: reste -> ecrire n reste in
  ecrire n symboles

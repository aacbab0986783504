let memo : (int, int) Hashtbl.t = Hashtbl.create 97

let rec factorial n m =
  if n = 0 then 1 mod m
  else
    match Hashtbl.find_opt memo n with
    | Some valeur -> valeur
    | None ->
      let valeur = n * factorial (n - 1) m mod m in
      Hashtbl.add memo n valeur;
      valeur

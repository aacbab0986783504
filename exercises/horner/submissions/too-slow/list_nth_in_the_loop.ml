let horner a x m =
  let coefs = Array.to_list a in
  let rec boucle i valeur =
    if i < 0 then valeur
    else boucle (i - 1) ((valeur * x + List.nth coefs i) mod m)
  in
  boucle (List.length coefs - 1) 0

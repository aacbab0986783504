let horner a x m =
  Array.fold_right (fun coef valeur -> (valeur * x + coef) mod m) a 0

let horner a x m =
  let valeur = ref 0 in
  for i = Array.length a - 1 downto 0 do
    valeur := (!valeur + a.(i)) mod m * x mod m
  done;
  !valeur

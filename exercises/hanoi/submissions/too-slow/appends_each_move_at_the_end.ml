let hanoi n =
  let moves = ref [] in
  let rec go n a b c =
    if n > 0 then begin
      go (n - 1) a c b;
      moves := !moves @ [(a, c)];
      go (n - 1) b a c
    end in
  go n 1 2 3;
  Array.of_list !moves

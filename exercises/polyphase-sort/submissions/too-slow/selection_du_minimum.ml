let polyphase_sort n m load store order restart =
  let faire (_ : int) = () in
  (* Recopie k clés, sauf la plus petite, dont la case est renvoyée. *)
  let rec minimum source but case k =
    if k = 0 then case
    else begin
      let autre = 1 - case in
      faire (load source autre);
      let petite = if order autre case < 0 then autre else case in
      faire (store but (1 - petite));
      minimum source but petite (k - 1)
    end in
  for i = 0 to n - 1 do
    let source = i mod 2 in
    faire (load source 0);
    faire (store 2 (minimum source (1 - source) 0 (n - i - 1)));
    faire (restart 0);
    faire (restart 1)
  done;
  2

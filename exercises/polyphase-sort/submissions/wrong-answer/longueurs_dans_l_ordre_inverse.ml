let polyphase_sort n m load store order restart =
  let lire bande case = ignore (load bande case : int) in
  let ecrire bande case = ignore (store bande case : int) in
  let rembobiner bande = ignore (restart bande : int) in
  let monotonie bande =
    let rec remplir k = if k < m && load 0 k = 1 then remplir (k + 1) else k in
    let k = remplir 0 in
    List.iter (ecrire bande) (List.sort order (List.init k (fun i -> i)));
    k in
  let rec repartir bande k =
    if k = 0 then [] else let l = monotonie bande in l :: repartir bande (k - 1) in
  let fusion x p y q sortie =
    let rec boucle p q =
      if p > 0 && (q = 0 || order 0 1 <= 0) then begin
        ecrire sortie 0;
        if p > 1 then lire x 0;
        boucle (p - 1) q
      end else if q > 0 then begin
        ecrire sortie 1;
        if q > 1 then lire y 1;
        boucle p (q - 1)
      end in
    if p > 0 then lire x 0;
    if q > 0 then lire y 1;
    boucle p q in
  let rec phase x lx y ly sortie faites =
    match lx, ly with
    | p :: lx, q :: ly ->
      fusion x p y q sortie;
      phase x lx y ly sortie (p + q :: faites)
    | _ when faites = [] -> x
    | _ ->
      rembobiner sortie;
      rembobiner y;
      phase sortie faites x lx y [] in
  let nombre = (n + m - 1) / m in
  let rec fibonacci a b = if a + b >= nombre then (a, b) else fibonacci (a + b) a in
  let a, b = fibonacci 1 0 in
  (* Les monotonies vides sont en tête de la bande courte. *)
  let vides = min b (a + b - nombre) in
  let l1 = repartir 1 a in
  let l2 = List.init vides (fun _ -> 0) @ repartir 2 (b - vides) in
  List.iter rembobiner [0; 1; 2];
  phase 1 l1 2 l2 0 []

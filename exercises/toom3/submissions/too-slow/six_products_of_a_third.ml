let coef p i = if i < Array.length p then p.(i) else 0

let rec toom3 a b =
  let n = max (Array.length a) (Array.length b) in
  if n = 1 then [| a.(0) * b.(0) |]
  else begin
    let k = (n + 2) / 3 in
    let produit tiers =
      let somme p = Array.init k (fun i -> List.fold_left (fun s t -> s + coef p (t * k + i)) 0 tiers) in
      toom3 (somme a) (somme b)
    in
    let p0 = produit [0] and p1 = produit [1] and p2 = produit [2] in
    let p01 = produit [0; 1] and p02 = produit [0; 2] and p12 = produit [1; 2] in
    let c = Array.make (6 * k) 0 in
    for i = 0 to 2 * k - 2 do
      List.iteri (fun j v -> c.(i + j * k) <- c.(i + j * k) + v)
        [ p0.(i);
          p01.(i) - p0.(i) - p1.(i);
          p02.(i) - p0.(i) - p2.(i) + p1.(i);
          p12.(i) - p1.(i) - p2.(i);
          p2.(i) ]
    done;
    Array.sub c 0 (Array.length a + Array.length b - 1)
  end

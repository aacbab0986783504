let coef p i = if i < Array.length p then p.(i) else 0

let naif a b =
  let c = Array.make (Array.length a + Array.length b - 1) 0 in
  Array.iteri (fun i x -> Array.iteri (fun j y -> c.(i + j) <- c.(i + j) + x * y) b) a;
  c

(* P(X) = P0(X^3) + X P1(X^3) + X^2 P2(X^3) *)
let rec toom3 a b =
  let n = max (Array.length a) (Array.length b) in
  if n <= 4 then naif a b
  else begin
    let k = (n + 2) / 3 in
    let produit u v w =
      let valeur p =
        Array.init k (fun i -> u * coef p (3 * i) + v * coef p (3 * i + 1) + w * coef p (3 * i + 2)) in
      toom3 (valeur a) (valeur b)
    in
    let bas = produit 1 0 0 and un = produit 1 1 1 and moins_un = produit 1 (-1) 1
    and deux = produit 1 2 4 and haut = produit 0 0 1 in
    let c = Array.make (6 * k) 0 in
    for i = 0 to 2 * k - 2 do
      let c2 = (un.(i) + moins_un.(i)) / 2 - bas.(i) - haut.(i) in
      let impairs = (un.(i) - moins_un.(i)) / 2 in
      let c3 = (deux.(i) - bas.(i) - 4 * c2 - 16 * haut.(i) - 2 * impairs) / 6 in
      List.iteri (fun j v -> c.(3 * i + j) <- c.(3 * i + j) + v)
        [bas.(i); impairs - c3; c2; c3; haut.(i)]
    done;
    Array.sub c 0 (Array.length a + Array.length b - 1)
  end

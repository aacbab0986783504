type t = Z | L of int | Q of t * t * t * t

let rec neg = function Z -> Z | L x -> L (-x) | Q (a, b, c, d) -> Q (neg a, neg b, neg c, neg d)
let rec ( ++ ) x y = match x, y with
  | Z, m | m, Z -> m
  | L a, L b -> L (a + b)
  | Q (a, b, c, d), Q (e, f, g, h) -> Q (a ++ e, b ++ f, c ++ g, d ++ h)
  | _ -> assert false
let ( -- ) x y = x ++ neg y
let rec mul x y = match x, y with
  | Z, _ | _, Z -> Z
  | L a, L b -> L (a * b)
  | Q (a, b, c, d), Q (e, f, g, h) ->
    let p1 = mul a (f -- h) and p2 = mul (a ++ b) h and p3 = mul (c ++ d) e
    and p4 = mul d (g -- e) and p5 = mul (a ++ d) (e ++ h)
    and p6 = mul (b -- d) (g ++ h) and p7 = mul (a -- c) (e ++ f) in
    Q (p5 ++ p4 -- p2 ++ p6, p1 ++ p2, p3 ++ p4, p1 ++ p5 -- p3 -- p7)
  | _ -> assert false

let strassen a b =
  let n = Array.length a in
  let rec up s = if s >= n then s else up (2 * s) in
  let rec tree m i j s =
    if i >= n || j >= n then Z else if s = 1 then L m.(i).(j)
    else let h = s / 2 in Q (tree m i j h, tree m i (j + h) h, tree m (i + h) j h, tree m (i + h) (j + h) h) in
  let out = Array.make_matrix n n 0 in
  let rec store i j s = function
    | Z -> ()
    | L v -> if i < n && j < n then out.(i).(j) <- v
    | Q (a, b, c, d) ->
      let h = s / 2 in
      store i j h a; store i (j + h) h b; store (i + h) j h c; store (i + h) (j + h) h d in
  let s = up 1 in
  store 0 0 s (mul (tree a 0 0 s) (tree b 0 0 s));
  out

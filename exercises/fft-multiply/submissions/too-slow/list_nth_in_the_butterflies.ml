let rec fft signe a =
  let n = Array.length a in
  if n = 1 then a
  else
    let m = n / 2 in
    let pairs = Array.to_list (fft signe (Array.init m (fun i -> a.(2 * i)))) in
    let impairs = Array.to_list (fft signe (Array.init m (fun i -> a.(2 * i + 1)))) in
    Array.init n (fun k ->
      let racine = Complex.polar 1. (signe *. Float.pi *. float k /. float m) in
      Complex.add (List.nth pairs (k mod m)) (Complex.mul racine (List.nth impairs (k mod m))))

let fft_multiply a b =
  let longueur = Array.length a + Array.length b - 1 in
  let rec taille n = if n >= longueur then n else taille (2 * n) in
  let n = taille 1 in
  let valeurs p =
    fft 1. (Array.init n (fun i ->
      if i < Array.length p then { Complex.re = float p.(i); im = 0. } else Complex.zero))
  in
  Array.map2 Complex.mul (valeurs a) (valeurs b)
  |> fft (-1.)
  |> Array.map (fun z -> int_of_float (Float.round (z.Complex.re /. float n)))

let rec fft a =
  let n = Array.length a in
  if n = 1 then a
  else
    let m = n / 2 in
    let pairs = fft (Array.init m (fun i -> a.(2 * i))) in
    let impairs = fft (Array.init m (fun i -> a.(2 * i + 1))) in
    Array.init n (fun k ->
      let racine = Complex.polar 1. (2. *. Float.pi *. float k /. float n) in
      Complex.add pairs.(k mod m) (Complex.mul racine impairs.(k mod m)))

let inverse_fft y =
  let n = Array.length y in
  let t = fft y in
  Array.init n (fun j -> Complex.div t.((n - j) mod n) { Complex.re = float n; im = 0. })

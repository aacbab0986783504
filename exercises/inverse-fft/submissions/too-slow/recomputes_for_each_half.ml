let rec inverse_fft y =
  let m = Array.length y / 2 in
  if m = 0 then y
  else
    let moitie operation =
      let pairs = inverse_fft (Array.init m (fun i -> y.(2 * i))) in
      let impairs = inverse_fft (Array.init m (fun i -> y.(2 * i + 1))) in
      Array.init m (fun j ->
        let racine = Complex.polar 1. (-. Float.pi *. float j /. float m) in
        let z = operation pairs.(j) (Complex.mul racine impairs.(j)) in
        { Complex.re = z.Complex.re /. 2.; im = z.Complex.im /. 2. })
    in
    Array.append (moitie Complex.add) (moitie Complex.sub)

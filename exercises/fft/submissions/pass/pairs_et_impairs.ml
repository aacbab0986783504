let pi = 4.0 *. atan 1.0

let rec fft a =
  let n = Array.length a in
  if n = 1 then Array.copy a
  else begin
    let m = n / 2 in
    let pairs = fft (Array.init m (fun i -> a.(2 * i))) in
    let impairs = fft (Array.init m (fun i -> a.(2 * i + 1))) in
    let y = Array.make n Complex.zero in
    for k = 0 to m - 1 do
      let theta = 2.0 *. pi *. float_of_int k /. float_of_int n in
      let z = Complex.mul { Complex.re = cos theta; im = sin theta } impairs.(k) in
      y.(k) <- Complex.add pairs.(k) z;
      y.(k + m) <- Complex.sub pairs.(k) z
    done;
    y
  end

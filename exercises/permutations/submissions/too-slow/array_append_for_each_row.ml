let permutations (a : int array) =
  let n = Array.length a in
  let all = ref [||] in
  let swap i j = let t = a.(i) in a.(i) <- a.(j); a.(j) <- t in
  let rec fill k =
    if k = n then all := Array.append !all [| Array.copy a |]
    else
      for i = k to n - 1 do
        swap k i;
        fill (k + 1);
        swap k i
      done in
  fill 0;
  !all

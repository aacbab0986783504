let argmax (row : int array) =
  let k = ref 0 in
  for j = 1 to Array.length row - 1 do
    if row.(j) > row.(!k) then k := j
  done;
  !k

let peak_2d (g : int array array) : int * int =
  let n = Array.length g in
  let rec visit r =
    let c = argmax g.(r) in
    if r > 0 && g.(r - 1).(c) > g.(r).(c) then visit (r - 1)
    else if r < n - 1 && g.(r + 1).(c) > g.(r).(c) then visit (r + 1)
    else (r, c)
  in
  visit (n / 2)

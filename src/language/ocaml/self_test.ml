let fibonacci n m =
  let rec from a b n = if n = 0 then a else from b ((a + b) mod m) (n - 1) in
  from 0 (1 mod m) n

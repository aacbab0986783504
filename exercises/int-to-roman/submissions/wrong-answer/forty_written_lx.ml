let thousands = [| ""; "M"; "MM"; "MMM" |]
let hundreds = [| ""; "C"; "CC"; "CCC"; "CD"; "D"; "DC"; "DCC"; "DCCC"; "CM" |]
let tens = [| ""; "X"; "XX"; "XXX"; "LX"; "L"; "LX"; "LXX"; "LXXX"; "XC" |]
let units = [| ""; "I"; "II"; "III"; "IV"; "V"; "VI"; "VII"; "VIII"; "IX" |]

let int_to_roman n =
  thousands.(n / 1000) ^ hundreds.(n / 100 mod 10) ^ tens.(n / 10 mod 10) ^ units.(n mod 10)

let bubbles n x y r =
  let rec parcours faits = function
    | [] -> faits
    | (k, x, y, r) :: file ->
      let enfants =
        if k = 0 then []
        else [(k - 1, x +. 1.5 *. r, y, r /. 2.); (k - 1, x, y -. 1.5 *. r, r /. 2.)] in
      parcours ([| x; y; r |] :: faits) (file @ enfants) in
  Array.of_list (parcours [] [(n, x, y, r)])

let rec coups n depart libre arrivee =
  if n = 0 then []
  else coups (n - 1) depart arrivee libre @ ((depart, arrivee) :: coups (n - 1) libre depart arrivee)

let hanoi n = Array.of_list (coups n 1 2 3)

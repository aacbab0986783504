let dragon_curve n ax ay bx by =
  let rec tracer n (ax, ay) (bx, by) sens suite =
    if n = 0 then [| ax; ay |] :: suite
    else
      let c = ((ax +. bx -. sens *. (by -. ay)) /. 2., (ay +. by +. sens *. (bx -. ax)) /. 2.) in
      tracer (n - 1) (ax, ay) c 1. (tracer (n - 1) c (bx, by) (-1.) suite) in
  Array.of_list (tracer n (ax, ay) (bx, by) 1. [[| bx; by |]])

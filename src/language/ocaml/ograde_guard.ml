(* Opened in the student's files, so that these modules stand in for the standard ones.
   The numbers are the bits of `Ban`. Inlining would lose the student's line. *)

let sorting (name : string) (count : int) : unit = Ograde_host.reach 1 name count
let drawing (name : string) : unit = Ograde_host.reach 8 name max_int

module List = struct
  include List

  let[@inline never] sort by l = sorting "List.sort" (length l); sort by l
  let[@inline never] stable_sort by l = sorting "List.stable_sort" (length l); stable_sort by l
  let[@inline never] fast_sort by l = sorting "List.fast_sort" (length l); fast_sort by l
  let[@inline never] merge by a b = Ograde_host.reach 2048 "List.merge" max_int; merge by a b
  let[@inline never] sort_uniq by l = sorting "List.sort_uniq" (length l); sort_uniq by l
end

module Array = struct
  include Array

  let[@inline never] sort by a = sorting "Array.sort" (length a); sort by a
  let[@inline never] stable_sort by a = sorting "Array.stable_sort" (length a); stable_sort by a
  let[@inline never] fast_sort by a = sorting "Array.fast_sort" (length a); fast_sort by a
end

module ListLabels = struct
  include ListLabels

  let sort ~cmp l = List.sort cmp l
  let stable_sort ~cmp l = List.stable_sort cmp l
end

module ArrayLabels = struct
  include ArrayLabels

  let sort ~cmp a = Array.sort cmp a
  let stable_sort ~cmp a = Array.stable_sort cmp a
end

module Random = struct
  include Random

  (* The host seeds the generator before each call. *)
  let self_init () = ()
  let[@inline never] bits () = drawing "Random.bits"; bits ()
  let[@inline never] int limit = drawing "Random.int"; int limit
  let[@inline never] float limit = drawing "Random.float"; float limit
  let[@inline never] bool () = drawing "Random.bool"; bool ()

  module State = struct
    include State

    let make_self_init () = make [| Ograde_host.draw () |]
    let[@inline never] int state limit = drawing "Random.State.int"; int state limit
  end
end

module Stdlib = struct
  include (Stdlib : module type of struct include Stdlib end
    with module List := Stdlib.List and module Array := Stdlib.Array and module Random := Stdlib.Random)

  module List = List
  module Array = Array
  module Random = Random
end

(* Opened in the student's files, so that these modules stand in for the standard ones.
   The numbers are the bits of `Ban`. Inlining would lose the student's line.
   A line that ends in a comment such as "since 5.2" is left out for an older compiler. *)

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
  let fast_sort ~cmp l = List.fast_sort cmp l
  let sort_uniq ~cmp l = List.sort_uniq cmp l
  let merge ~cmp a b = List.merge cmp a b
end

module ArrayLabels = struct
  include ArrayLabels

  let sort ~cmp a = Array.sort cmp a
  let stable_sort ~cmp a = Array.stable_sort cmp a
  let fast_sort ~cmp a = Array.fast_sort cmp a
end

module StdLabels = struct
  include (StdLabels : module type of struct include StdLabels end
    with module List := Stdlib.ListLabels and module Array := Stdlib.ArrayLabels)

  module List = ListLabels
  module Array = ArrayLabels
end

(* Opened unless the student has a file of this name. *)
module Sequences = struct
  module Seq = struct
    include Seq

    let[@inline never] sorted_merge by a b = Ograde_host.reach 2048 "Seq.sorted_merge" max_int; sorted_merge by a b (* since 4.14 *)
  end
end

module Random = struct
  include Random

  (* The host seeds the generator before each call. *)
  let self_init () = ()
  let[@inline never] bits () = drawing "Random.bits"; bits ()
  let[@inline never] int limit = drawing "Random.int"; int limit
  let[@inline never] float limit = drawing "Random.float"; float limit
  let[@inline never] bool () = drawing "Random.bool"; bool ()
  let[@inline never] int32 limit = drawing "Random.int32"; int32 limit
  let[@inline never] int64 limit = drawing "Random.int64"; int64 limit
  let[@inline never] nativeint limit = drawing "Random.nativeint"; nativeint limit
  let[@inline never] full_int limit = drawing "Random.full_int"; full_int limit (* since 4.13 *)
  let[@inline never] bits32 () = drawing "Random.bits32"; bits32 () (* since 4.14 *)
  let[@inline never] bits64 () = drawing "Random.bits64"; bits64 () (* since 4.14 *)
  let[@inline never] int_in_range ~min ~max = drawing "Random.int_in_range"; int_in_range ~min ~max (* since 5.2 *)
  let[@inline never] int32_in_range ~min ~max = drawing "Random.int32_in_range"; int32_in_range ~min ~max (* since 5.2 *)
  let[@inline never] int64_in_range ~min ~max = drawing "Random.int64_in_range"; int64_in_range ~min ~max (* since 5.2 *)

  module State = struct
    include State

    let make_self_init () = make [| Ograde_host.draw () |]
    let[@inline never] int state limit = drawing "Random.State.int"; int state limit
    let[@inline never] bits state = drawing "Random.State.bits"; bits state
    let[@inline never] float state limit = drawing "Random.State.float"; float state limit
    let[@inline never] bool state = drawing "Random.State.bool"; bool state
    let[@inline never] full_int state limit = drawing "Random.State.full_int"; full_int state limit (* since 4.13 *)
    let[@inline never] int_in_range state ~min ~max = drawing "Random.State.int_in_range"; int_in_range state ~min ~max (* since 5.2 *)
  end
end

module Stdlib = struct
  include (Stdlib : module type of struct include Stdlib end
    with module List := Stdlib.List and module Array := Stdlib.Array and module Random := Stdlib.Random)

  module List = List
  module Array = Array
  module Random = Random
end

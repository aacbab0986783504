(* Opened in the student's files in a probed build. Its marks call this, and its comparisons stand in for the
   standard ones. The C functions are those of native/probe.c. *)

type word = int

external c_enter : (word[@untagged]) -> (word[@untagged]) = "none" "ograde_enter" [@@noalloc]
external c_return_to : (word[@untagged]) -> (word[@untagged]) = "none" "ograde_return_to" [@@noalloc]
external c_current : unit -> (word[@untagged]) = "none" "ograde_current" [@@noalloc]
external c_turn : (word[@untagged]) -> (word[@untagged]) = "none" "ograde_turn" [@@noalloc]
external c_compared : (word[@untagged]) -> (word[@untagged]) -> (word[@untagged]) = "none" "ograde_compared" [@@noalloc]
external c_reach : string -> (word[@untagged]) = "none" "ograde_reach_own" [@@noalloc]

let turn (mark : int) : unit = ignore (c_turn mark)
let[@inline never] reach (name : string) : unit = ignore (c_reach name)

let frame (mark : int) (body : unit -> 'a) : 'a =
  let caller = c_enter mark in
  match body () with
  | result -> ignore (c_return_to caller); result
  | exception error -> ignore (c_return_to caller); raise error

(* What a continuation does belongs to the call that wrote it, and not to the one that ends by calling it. *)
let continuation (rest : 'a -> 'b) : 'a -> 'b =
  let writer = c_current () in
  fun result -> ignore (c_return_to writer); rest result

(* The number that a value is, or that it starts with, as a pair of a key and its position does. *)
let key (value : 'a) : int =
  let number (word : Obj.t) : int =
    if Obj.is_int word then Obj.obj word
    else if Obj.tag word = Obj.double_tag then int_of_float (Obj.obj word)
    else -1
  in
  let word = Obj.repr value in
  if Obj.is_block word && Obj.tag word = 0 && Obj.size word > 0 then number (Obj.field word 0) else number word

let is_reversed (first : 'a) (second : 'a) : bool = c_compared (key first) (key second) <> 0

module Comparisons = struct
  let compare first second = if is_reversed first second then compare second first else compare first second
  let ( < ) first second = (first < second) <> is_reversed first second
  let ( <= ) first second = (first <= second) <> is_reversed first second
  let ( > ) first second = (first > second) <> is_reversed first second
  let ( >= ) first second = (first >= second) <> is_reversed first second
  let min first second = if first <= second then first else second
  let max first second = if first >= second then first else second
end

module Opened = struct
  include Comparisons

  module Int = struct
    include Int

    let compare : int -> int -> int = Comparisons.compare
  end

  module Stdlib = struct
    include (Ograde_guard.Stdlib : module type of struct include Ograde_guard.Stdlib end)
    include Comparisons
  end
end

(* Readers and writers that a generated host combines to fit the student's types.
   The C functions are those of runtime.h; the ones that return nothing are
   declared to return an untagged int, which the collector never looks at. *)

type word = int

external c_declare : (word[@untagged]) -> (word[@untagged]) -> (word[@untagged]) -> (word[@untagged]) = "none" "ograde_declare" [@@noalloc]
external c_ready : unit -> (word[@untagged]) = "none" "ograde_ready" [@@noalloc]
external c_step : string -> (word[@untagged]) -> (word[@untagged]) = "none" "ograde_step" [@@noalloc]
external c_next : unit -> (word[@untagged]) = "none" "ograde_next" [@@noalloc]
external c_first_entry : unit -> (word[@untagged]) = "none" "ograde_first_entry" [@@noalloc]
external c_refuse : unit -> (word[@untagged]) = "none" "ograde_refuse" [@@noalloc]
external c_begin : unit -> (word[@untagged]) = "none" "ograde_begin" [@@noalloc]
external c_end : unit -> (word[@untagged]) = "none" "ograde_end" [@@noalloc]
external c_put : (word[@untagged]) -> (word[@untagged]) = "none" "ograde_put" [@@noalloc]
external c_put_real : (float[@unboxed]) -> (word[@untagged]) = "none" "ograde_put_real" [@@noalloc]
external c_put_text : string -> (word[@untagged]) = "none" "ograde_put_text" [@@noalloc]
external c_reply : unit -> (word[@untagged]) = "none" "ograde_reply" [@@noalloc]
external c_send : (word[@untagged]) -> (word[@untagged]) -> (word[@untagged]) = "none" "ograde_send" [@@noalloc]
external c_reach : (word[@untagged]) -> string -> (word[@untagged]) -> (word[@untagged]) = "none" "ograde_reach_if_large" [@@noalloc]
external c_put_bytes : string -> (word[@untagged]) -> (word[@untagged]) = "none" "ograde_put_bytes" [@@noalloc]
external c_ask : (word[@untagged]) -> (word[@untagged]) -> (word[@untagged]) -> (word[@untagged]) = "none" "ograde_ask" [@@noalloc]
external c_wants_space : unit -> (word[@untagged]) = "none" "ograde_wants_space" [@@noalloc]
external c_add_space : (word[@untagged]) -> (word[@untagged]) = "none" "ograde_add_space" [@@noalloc]
external c_callback : unit -> (word[@untagged]) = "none" "ograde_callback" [@@noalloc]
external draw : unit -> (word[@untagged]) = "none" "ograde_draw" [@@noalloc]
external int : unit -> (word[@untagged]) = "none" "ograde_word" [@@noalloc]
external real : unit -> (float[@unboxed]) = "none" "ograde_real" [@@noalloc]

let step (place : string) (is_demo : bool) : unit = ignore (c_step place (Bool.to_int is_demo))
let reach (ban : int) (name : string) (count : int) : unit = ignore (c_reach ban name count)

let columns : int ref = ref 0

let sequence (item : unit -> 'a) () : 'a array =
  let rows = int () in
  columns := int ();
  Array.init rows (fun _ -> item ())

let row (item : unit -> 'a) () : 'a array = Array.init !columns (fun _ -> item ())
let times (count : int) (item : unit -> 'a) () : 'a array = Array.init count (fun _ -> item ())
let as_list (read : unit -> 'a array) () : 'a list = Array.to_list (read ())
let flag () : bool = int () <> 0
let float () : float = float_of_int (int ())

let option (value : unit -> 'a) () : 'a option = if flag () then Some (value ()) else None

let complex () : Complex.t =
  let re = real () in
  { re; im = real () }

let text () : string = String.of_seq (Array.to_seq (sequence (fun () -> Char.chr (int ())) ()))

let binary () : int -> int -> int =
  let number = c_callback () in
  fun first second -> c_ask number first second

let unary () : int -> int =
  let ask = binary () in
  fun only -> ask only 0

let tree (empty : 'a) (node : 'a -> int -> 'a -> 'a) () : 'a =
  let rows = sequence (row int) () in
  let built = Array.make (Array.length rows + 1) empty in
  let child at = if at < 0 then empty else built.(at) in
  for place = Array.length rows - 1 downto 0 do
    built.(place) <- node (child rows.(place).(1)) rows.(place).(0) (child rows.(place).(2))
  done;
  built.(0)

(* The tags are those of wire.rs. *)
let put (tag : int) (word : int) : unit = ignore (c_put tag); ignore (c_put word)
let put_unit () : unit = ignore (c_put 0)
let put_bool (truth : bool) : unit = put 1 (Bool.to_int truth)
let put_int (number : int) : unit = put 2 number
let put_float (number : float) : unit = ignore (c_put 3); ignore (c_put_real number)
let put_string (text : string) : unit = ignore (c_put_bytes text (String.length text))
let put_array (item : 'a -> unit) (items : 'a array) : unit = put 6 (Array.length items); Array.iter item items
let put_list (item : 'a -> unit) (items : 'a list) : unit = put 6 (List.length items); List.iter item items
let put_pair (item : 'a -> unit) ((first, second) : 'a * 'a) : unit = put_list item [ first; second ]
let put_complex (z : Complex.t) : unit = put_pair put_float (z.re, z.im)
(* An exception that is raised on purpose says that there is no answer. *)
let unless_raised call =
  try Some (call ()) with
  | (Stack_overflow | Out_of_memory | Division_by_zero | Match_failure _ | Assert_failure _ | Invalid_argument _
    | Failure ("hd" | "tl" | "nth")) as bug -> raise bug
  | _ -> None

let put_option (item : 'a -> unit) : 'a option -> unit = function Some x -> item x | None -> put_unit ()

let report (error : exn) (trace : Printexc.raw_backtrace) : unit =
  let place slot =
    Option.map (fun (at : Printexc.location) -> Printf.sprintf "%d::%s" at.line_number at.filename) (Printexc.Slot.location slot)
  in
  let slots = Option.value (Printexc.backtrace_slots trace) ~default:[||] in
  let put_text text = ignore (c_put_text text) in
  put_text (match error with End_of_file -> "asked for input" | _ -> "raised " ^ Printexc.to_string error);
  put_list put_text (List.filter_map place (Array.to_list slots));
  ignore (c_send (match error with Stack_overflow -> 7 | Out_of_memory -> 8 | _ -> 6) 0)

let measured (call : unit -> 'a) : 'a =
  ignore (c_begin ());
  let result = Sys.opaque_identity (call ()) in
  ignore (c_end ());
  result

(* Serves the calls of one function, and gives the entry that is asked for next. *)
let entry (forms : (int * int) list) (answer : unit -> unit) () : int =
  List.iter (fun (bits, kind) -> ignore (c_declare bits 1 kind)) forms;
  (* What was printed so far is no part of the next call's answer. *)
  (try flush stdout with Sys_error _ -> ());
  ignore (c_ready ());
  let other = ref (c_next ()) in
  while !other < 0 do
    Random.init (draw ());
    answer ();
    ignore (c_reply ());
    other := c_next ()
  done;
  !other

let refused () : int = c_refuse ()

let serve (entries : (unit -> int) list) : unit =
  let at = ref (c_first_entry ()) in
  while true do at := List.nth entries !at () done

let () =
  Printexc.record_backtrace true;
  Printexc.set_uncaught_exception_handler report;
  Random.init (draw ())

(* Takes the place of [measured] where memory is judged. It needs Gc.Memprof: OCaml 4.11 to 4.14, or 5.3 on.
   At sampled allocations, ever more rarely, it collects and sees what is still live. *)
let ograde_measured (call : unit -> 'a) : 'a =
  let open Stdlib in
  let live () = Gc.full_major (); (Gc.stat ()).Gc.live_words in
  let in_space () =
    let base = live () and peak = ref 0 and seen = ref 0 and due = ref 1 in
    let note (block : Gc.Memprof.allocation) =
      peak := max !peak block.Gc.Memprof.size;
      incr seen;
      if !seen >= !due then (due := !due + 1 + (!due / 4); peak := max !peak (live () - base));
      None
    in
    let tracker = { Gc.Memprof.null_tracker with Gc.Memprof.alloc_minor = note; alloc_major = note } in
    ignore (Gc.Memprof.start ~sampling_rate:0.01 ~callstack_size:0 tracker);
    let result = call () in
    (* Runs the callbacks that are still due. *)
    Gc.minor ();
    Gc.Memprof.stop ();
    ignore (Ograde_host.c_add_space (8 * !peak));
    result
  in
  Ograde_host.measured (if Ograde_host.c_wants_space () = 1 then in_space else call)
;;

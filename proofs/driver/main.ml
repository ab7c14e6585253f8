(* bicert-check-proved: the loop around the extracted checker, and the command line. *)

type outcome =
  | Verified of Header.t * Proved.answer * int (* and the number of trace lines *)
  | Rejected of int * string (* the line and the cause *)

let accepted : 'a Proved.result -> 'a = function
  | Ok value -> value
  | Reject (cause, number) ->
      raise (Tokens.Malformed (String.concat (string_of_int number) (String.split_on_char '#' cause)))

(* This is [check] of Checker.v, with the lines read as they are needed. *)
let check source =
  let t = Tokens.start source in
  let trace_lines = ref 0 in
  let rec feed_lines state =
    if Tokens.next_line t then (
      let line = Body.line t in
      Tokens.end_line t;
      (match line with Trace _ -> incr trace_lines | _ -> ());
      feed_lines (accepted (Proved.feed state line)))
    else state
  in
  try
    let header = Header.read t in
    let first = accepted (Proved.start header.format header.model header.status) in
    let answer = accepted (Proved.finish (feed_lines first)) in
    Verified (header, answer, !trace_lines)
  with
  | Tokens.Malformed cause | Source.Damaged cause -> Rejected (max 1 t.number, cause)
  | Out_of_memory -> Rejected (max 1 t.number, "out of memory")

(* Prints an outcome, and tells whether it is "verified". *)
let report ~json path = function
  | Verified (header, answer, trace_lines) ->
      print_string ((if json then Report.verified_json else Report.verified_text) header answer ~trace_lines);
      true
  | Rejected (line, cause) ->
      if json then print_string (Report.rejected_json line cause)
      else Printf.printf "Rejected: %s, line %d: %s\n" path line cause;
      false

let check_batch path channel =
  let rec next all_verified =
    match Source.next_line channel with
    | None -> all_verified
    | Some size ->
        let text =
          try really_input_string channel (Tokens.index size)
          with Tokens.Malformed _ | End_of_file -> raise (Sys_error (path ^ " is not a batch of certificates"))
        in
        let verified = report ~json:true path (check (Source.of_string text)) in
        next (Some (verified && all_verified <> Some false))
  in
  next None = Some true

let usage = "Usage: bicert-check-proved CERT [--json | --batch]\n"

let help = {|
Checks a bicert certificate with the checker that is proved sound in Coq, and
prints the statement and the problem that it proved. It reads no model file and
does not check the trace lines; bicert-check does both.

  CERT     the certificate, or - for standard input; it may be gzipped
  --json   print one JSON object
  --batch  CERT holds one or more certificates, not gzipped, each after a line
           with its size in bytes; print one JSON object for each
  --help   print this help

Exit status: 0 verified, 1 rejected, 2 a file cannot be read or bad usage.

Example:
  bicert-check-proved moore90.cert
|}

let fail message =
  prerr_endline ("bicert-check-proved: " ^ message);
  Unix._exit 2 (* without another attempt to flush standard output *)

let fail_usage message = fail (message ^ "\n" ^ usage ^ "Try 'bicert-check-proved --help'.")

let check_file path ~json ~batch =
  try
    let file = if path = "-" then Unix.stdin else Unix.openfile path [ O_RDONLY ] 0 in
    if batch then check_batch path (Unix.in_channel_of_descr file)
    else report ~json path (check (Source.of_file file))
  with Unix.Unix_error (error, _, _) -> fail (Printf.sprintf "cannot read %s: %s" path (Unix.error_message error))

let rec run files ~json ~batch = function
  | "--" :: rest -> run (rest @ files) ~json ~batch []
  | "--json" :: rest -> run files ~json:true ~batch rest
  | "--batch" :: rest -> run files ~json ~batch:true rest
  (* Beside a certificate, exit status 0 would read as "verified". *)
  | ("--help" | "-h") :: _ -> fail_usage "--help goes with no other argument"
  | option :: _ when String.length option > 1 && option.[0] = '-' -> fail_usage ("unknown option " ^ option)
  | file :: rest -> run (file :: files) ~json ~batch rest
  | [] -> (
      match files with
      | [] -> fail_usage "no certificate is given"
      | [ path ] -> check_file path ~json ~batch
      | _ -> fail_usage "too many files; bicert-check compares a certificate with its model")

let () =
  (* Collecting takes half the time with the default sizes, since each long fact outlives the minor heap. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  try
    let success =
      match List.tl (Array.to_list Sys.argv) with
      | [ ("--help" | "-h") ] -> print_string (usage ^ help); true
      | arguments -> run [] ~json:false ~batch:false arguments
    in
    flush stdout; (* A result that could not be delivered is not a success. *)
    exit (if success then 0 else 1)
  with Sys_error message -> fail message

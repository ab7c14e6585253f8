(* The lines of a file, which may be gzipped, or of a string. *)

(* Gives the next line without its LF, or None at the end. *)
type t = unit -> string option

exception Damaged of string

let of_string text : t =
  let lines = ref (String.split_on_char '\n' text) in
  fun () ->
    match !lines with
    | [] | [ "" ] -> None
    | line :: rest -> lines := rest; Some line

let next_line channel = try Some (input_line channel) with End_of_file -> None

(* Unbuffered, so that another process can read on from here. *)
let read_byte file =
  let byte = Bytes.create 1 in
  Bytes.sub_string byte 0 (Unix.read file byte 0 1)

(* The two bytes of the signature have been read, and are put back for gzip. *)
let gunzip file : t =
  let output, input = Unix.pipe ~cloexec:true () in
  let command = "{ printf '\\037\\213'; cat; } | gzip -dc" in
  let process = Unix.create_process "/bin/sh" [| "sh"; "-c"; command |] file input Unix.stderr in
  Unix.close input;
  let channel = Unix.in_channel_of_descr output in
  let status = lazy (snd (Unix.waitpid [] process)) in
  fun () ->
    match next_line channel with
    | Some line -> Some line
    | None -> (
        match Lazy.force status with
        | Unix.WEXITED 0 -> None
        | Unix.WEXITED 127 -> raise (Sys_error "a gzipped certificate needs the program gzip")
        | _ -> raise (Damaged "the gzip data is damaged"))

let plain first_byte file : t =
  let channel = Unix.in_channel_of_descr file in
  let unread = ref first_byte in
  fun () ->
    match !unread with
    | "" -> next_line channel
    | "\n" -> unread := ""; Some ""
    | byte -> unread := ""; Some (byte ^ Option.value (next_line channel) ~default:"")

let of_file file : t =
  match read_byte file with
  | "\x1F" when read_byte file = "\x8B" -> gunzip file
  | byte -> plain byte file (* No certificate starts with 1F, so the byte lost after one is not missed. *)

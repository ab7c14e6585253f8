(* "Text" in section 3 of SPEC.md: a cursor on the tokens of a certificate, and their values. *)

exception Malformed of string

type t = {
  source : Source.t;
  mutable number : int;   (* of the line *)
  mutable text : string;  (* of the line *)
  mutable position : int; (* just after the token *)
  mutable token : string; (* empty at the end of a line *)
}

let start source = { source; number = 0; text = ""; position = 0; token = "" }

(* In printable ASCII and within quotes, so that a name cannot read as more than a name. *)
let quoted text =
  let out = Buffer.create 16 in
  text |> String.iter (fun c ->
    if c < ' ' || c > '~' || c = '%' || c = '"' || c = '\\' then Printf.bprintf out "%%%02X" (Char.code c)
    else Buffer.add_char out c);
  "\"" ^ Buffer.contents out ^ "\""

let expected what token =
  let start = String.sub token 0 (min 40 (String.length token)) in
  let found = if token = "" then "the end of the line" else quoted start in
  raise (Malformed (Printf.sprintf "expected %s, found %s" what found))

(* The cursor *)

let rec skip blanks text i =
  if i < String.length text && (text.[i] = ' ' || text.[i] = '\t') = blanks then skip blanks text (i + 1)
  else i

let advance t =
  let first = skip true t.text t.position in
  t.position <- skip false t.text first;
  t.token <- String.sub t.text first (t.position - first)

let more t = String.length t.token > 0
let end_line t = if more t then expected "the end of the line" t.token

(* Moves to the next line that is not skipped, and tells whether there is one. *)
let rec next_line t =
  match t.source () with
  | None -> false
  | Some text ->
      let size = String.length text in
      t.number <- t.number + 1;
      t.text <- (if size > 0 && text.[size - 1] = '\r' then String.sub text 0 (size - 1) else text);
      t.position <- 0;
      advance t;
      (more t && t.token.[0] <> '#') || next_line t

let take t =
  let token = t.token in
  if not (more t) then raise (Malformed "the line ends too soon");
  advance t;
  token

let accept t keyword = t.token = keyword && (advance t; true)

(* Takes one of some keywords, and gives what it stands for. *)
let choose t choices =
  match List.find_opt (fun (keyword, _) -> String.equal keyword t.token) choices with
  | Some (_, meaning) -> advance t; meaning
  | None -> expected (String.concat " or " (List.map (fun (word, _) -> "'" ^ word ^ "'") choices)) t.token

(* Numbers and names *)

let rec end_of_digits text i =
  if i < String.length text && '0' <= text.[i] && text.[i] <= '9' then end_of_digits text (i + 1) else i

let is_digits_from first text = first < String.length text && end_of_digits text first = String.length text
let from first text = String.sub text first (String.length text - first)

(* Of at most 18 digits, so that it fits. *)
let rec small_value text i last value =
  if i = last then value else small_value text (i + 1) last ((10 * value) + Char.code text.[i] - Char.code '0')

let value_of_digits text first last =
  if last - first <= 18 then Z.of_int (small_value text first last 0)
  else Z.of_substring_base 10 text ~pos:first ~len:(last - first)

(* The digits at the start of a token. Extract.v relies on the limit. *)
let leading_index text =
  let value = value_of_digits text 0 (end_of_digits text 0) in
  if Z.geq value (Z.of_int 1_000_000_000) then expected "an index below the limit of 10^9" text;
  Z.to_int value

let index text = if is_digits_from 0 text then leading_index text else expected "an index" text

let integer text =
  let first = if String.length text > 0 && text.[0] = '-' then 1 else 0 in
  if not (is_digits_from first text) then expected "an integer" text;
  let magnitude = value_of_digits text first (String.length text) in
  if first = 1 then Z.neg magnitude else magnitude

(* The denominator is positive, as its type in Coq demands. *)
let rational text : Proved.q =
  match String.index_opt text '/' with
  | None -> { qnum = integer text; qden = Z.one }
  | Some slash ->
      let qden = integer (from (slash + 1) text) in
      if Z.sign qden <= 0 then expected "a positive denominator" text;
      { qnum = integer (String.sub text 0 slash); qden }

let name text =
  let is_hex = function '0' .. '9' | 'a' .. 'f' | 'A' .. 'F' -> true | _ -> false in
  let out = Buffer.create 16 in
  let rec decode i =
    if i = String.length text then Buffer.contents out
    else if text.[i] <> '%' then (Buffer.add_char out text.[i]; decode (i + 1))
    else if i + 2 < String.length text && is_hex text.[i + 1] && is_hex text.[i + 2] then (
      Buffer.add_uint8 out (int_of_string ("0x" ^ String.sub text (i + 1) 2));
      decode (i + 3))
    else expected "two hexadecimal digits after %" text
  in
  decode 0

(* Tokens of the form INDEX, a separator, and a number *)

let rec stands_at text i word k =
  k = String.length word || (i + k < String.length text && text.[i + k] = word.[k] && stands_at text i word (k + 1))

let at_pair t separator =
  let digits = end_of_digits t.token 0 in
  digits > 0 && stands_at t.token digits separator 0

let pair t separator number =
  if not (at_pair t separator) then expected ("INDEX" ^ separator ^ "NUMBER") t.token;
  let token = take t in
  (leading_index token, number (from (end_of_digits token 0 + String.length separator) token))

(* Reads for as long as a condition holds. *)
let repeat_while condition read =
  let rec loop found = if condition () then loop (read () :: found) else List.rev found in
  loop []

let pairs t number = repeat_while (fun () -> at_pair t ":") (fun () -> pair t ":" number)

let increasing list =
  let next last (j, _) = if j > last then j else raise (Malformed (Printf.sprintf "variable %d is out of order" j)) in
  ignore (List.fold_left next (-1) list);
  list

let terms t number = increasing (pairs t number)

let range t : Proved.range =
  let lower = if accept t "-inf" then None else Some (rational (take t)) in
  let upper = if accept t "inf" then None else Some (rational (take t)) in
  { lower; upper }

(* A certificate from its first line to its status: the model that the theorem is about. *)
open Tokens

type t = {
  format : Proved.format;
  model : Proved.model;
  status : Proved.status;
  variable_names : string array;
  row_names : string array;
}

let fail format = Printf.ksprintf (fun cause -> raise (Malformed cause)) format

(* The next line must be this keyword and what [read] takes. *)
let line t keyword read =
  if not (next_line t) then fail "expected '%s', found the end of the file" keyword;
  choose t [ (keyword, ()) ];
  let value = read () in
  end_line t;
  value

(* So many lines, each with a name of its own after the keyword. *)
let named_lines t keyword count read =
  let seen = Hashtbl.create 16 in
  let read_named () =
    let name = name (take t) in
    if Hashtbl.mem seen name then fail "two %ss are named %s" keyword (quoted name);
    Hashtbl.add seen name ();
    (name, read ())
  in
  let lines = repeat_while (fun () -> Hashtbl.length seen < count) (fun () -> line t keyword read_named) in
  (Array.map fst (Array.of_list lines), List.rev (List.rev_map snd lines))

let level t = choose t Proved.[ ("leader", Leader); ("follower", Follower) ]
let sense t = choose t Proved.[ ("minimize", Minimize); ("maximize", Maximize) ]

let model_terms t n =
  let terms = terms t rational in
  List.iter (fun (j, _) -> if j >= n then fail "variable %d is not in scope" j) terms;
  terms

let variable t () : Proved.variable =
  let owner = level t in
  let integer = choose t [ ("integer", true); ("real", false) ] in
  { owner; integer; domain = range t }

let row t n () : Proved.row =
  let row_owner = level t in
  let row_range = range t in
  { row_owner; row_range; row_terms = model_terms t n }

let leader_objective t n () : Proved.objective =
  let direction = sense t in
  let constant = rational (take t) in
  { direction; constant; coefficients = model_terms t n }

let follower_objective t (variables : Proved.variable array) () : Proved.objective =
  let direction = sense t in
  let coefficients = model_terms t (Array.length variables) in
  coefficients |> List.iter (fun (j, (c : Proved.q)) ->
    if variables.(j).owner = Leader && Z.sign c.qnum <> 0 then
      fail "the follower's objective has a term in leader variable %d" j);
  { direction; constant = rational "0"; coefficients }

let status t () : Proved.status =
  match take t with
  | "optimal" -> Optimal (rational (take t))
  | "unattained" -> Unattained (rational (take t))
  | "infeasible" -> Infeasible
  | "unbounded" -> Unbounded
  | "limit" -> Limit (range t)
  | word -> expected "a status" word

let counts t () =
  let n = index (take t) in
  let m = index (take t) in
  if more t then ignore (name (take t));
  (n, m)

let read t =
  let format = line t "bicert-certificate" (fun () -> choose t Proved.[ ("1", Format1); ("2", Format2) ]) in
  let n, m = line t "problem" (counts t) in
  let variable_names, variables = named_lines t "variable" n (variable t) in
  let row_names, rows = named_lines t "row" m (row t n) in
  let leader_objective = line t "leader" (leader_objective t n) in
  let follower_objective = line t "follower" (follower_objective t (Array.of_list variables)) in
  let status = line t "status" (status t) in
  { format; model = { variables; rows; leader_objective; follower_objective }; status; variable_names; row_names }

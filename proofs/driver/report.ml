(* The model and the answer of the theorem, in words and as JSON. *)
open Printf

let fraction (q : Proved.q) = Q.make q.qnum q.qden
let number q = Q.to_string (fraction q)
let lower (r : Proved.range) = Option.fold r.lower ~none:"-inf" ~some:number
let upper (r : Proved.range) = Option.fold r.upper ~none:"inf" ~some:number
let range r = sprintf "[%s, %s]" (lower r) (upper r)
let variable_name (h : Header.t) j = Tokens.quoted h.variable_names.(j)

let text_of write =
  let out = Buffer.create 256 in
  write out;
  Buffer.contents out

(* The problem, in the native model format *)

let expression h constant out terms =
  let has_constant = constant <> "0" || terms = [] in
  if has_constant then Buffer.add_string out constant;
  terms |> List.iteri (fun k (j, c) ->
    let c = fraction c in
    let plus, minus = if k = 0 && not has_constant then ("", "-") else (" + ", " - ") in
    bprintf out "%s%s %s" (if Q.sign c < 0 then minus else plus) (Q.to_string (Q.abs c)) (variable_name h j))

let level (h : Header.t) out keyword owner (objective : Proved.objective) =
  bprintf out "%s\n" keyword;
  h.model.variables |> List.iteri (fun j (x : Proved.variable) ->
    if x.owner = owner then
      bprintf out "  %s %s in %s\n" (if x.integer then "integer" else "real") (variable_name h j)
        (range x.domain));
  bprintf out "  %s %a\n" (match objective.direction with Minimize -> "minimize" | Maximize -> "maximize")
    (expression h (number objective.constant)) objective.coefficients;
  h.model.rows |> List.iteri (fun i (r : Proved.row) ->
    if r.row_owner = owner then
      bprintf out "  %s: %s <= %a <= %s\n" (Tokens.quoted h.row_names.(i)) (lower r.row_range)
        (expression h "0") r.row_terms (upper r.row_range))

let problem (h : Header.t) out =
  level h out "leader" Leader h.model.leader_objective;
  level h out "follower" Follower h.model.follower_objective

(* The answer *)

let status_word : Proved.status -> string = function
  | Optimal _ -> "optimal"
  | Unattained _ -> "unattained"
  | Infeasible -> "infeasible"
  | Unbounded -> "unbounded"
  | Limit _ -> "limit"

let meaning (h : Header.t) : Proved.status -> string =
  let optimum, best =
    match h.model.leader_objective.direction with
    | Minimize -> ("minimum", "infimum")
    | Maximize -> ("maximum", "supremum")
  in
  function
  | Optimal v -> sprintf "The %s is %s: a bilevel feasible point attains it, and none is better." optimum (number v)
  | Unattained v ->
      sprintf "The %s is %s: bilevel feasible points come arbitrarily close, and none attains it." best (number v)
  | Infeasible -> "No point is bilevel feasible."
  | Unbounded -> "The objective improves without end on bilevel feasible points."
  | Limit { lower = None; upper = None } -> sprintf "Nothing is stated about the %s." best
  | Limit r -> sprintf "The %s lies in %s; optimality is not claimed." best (range r)

let claim_parts : Proved.claim -> string * Proved.region =
  let anywhere = Proved.{ value_range = { lower = None; upper = None }; variable_ranges = [] } in
  function
  | ClaimOptimal region -> ("optimal", region)
  | ClaimFeasible region -> ("feasible", region)
  | ClaimInfeasible -> ("infeasible", anywhere)
  | ClaimUnbounded -> ("unbounded", anywhere)

let verdict_word : Proved.verdict -> string = function
  | Confirmed -> "confirmed"
  | Refuted -> "refuted"
  | Undecided -> "undecided"

let point h out (coordinates, objective) =
  bprintf out "Bilevel feasible point with objective %s (zeros omitted):" (number objective);
  let coordinates = List.filter (fun (_, c) -> Q.sign (fraction c) <> 0) coordinates in
  if coordinates = [] then bprintf out " all zero";
  coordinates |> List.iteri (fun k (j, c) ->
    bprintf out "%s %s = %s" (if k = 0 then "" else ",") (variable_name h j) (number c));
  bprintf out "\n"

let audit h out (claim, verdict) =
  let word, region = claim_parts claim in
  bprintf out "Audit: the claim '%s' is %s.\n" word (verdict_word verdict);
  if region.value_range <> { lower = None; upper = None } then
    bprintf out "  claimed: objective in %s\n" (range region.value_range);
  region.variable_ranges |> List.iter (fun (j, r) ->
    bprintf out "  claimed: %s in %s\n" (variable_name h j) (range r))

let verified_text h (a : Proved.answer) ~trace_lines =
  text_of (fun out ->
    bprintf out "Verified: %s. %s\n" (status_word a.answer_status) (meaning h a.answer_status);
    List.iter (point h out) a.answer_points;
    Option.iter (audit h out) a.answer_audit;
    if trace_lines > 0 then
      bprintf out "Not checked: %d trace line(s), on which none of this rests; bicert-check checks them.\n"
        trace_lines;
    bprintf out "Model: not checked. This is about the problem written in the certificate:\n\n%t" (problem h))

(* JSON *)

(* The text is printable ASCII and LF, which JSON escapes as OCaml does. *)
let json_string text = "\"" ^ String.escaped text ^ "\""

let json_bound = function Some q -> json_string (number q) | None -> "null"

let claimed_ranges (h : Header.t) out ranges =
  ranges |> List.iteri (fun k (j, (r : Proved.range)) ->
    bprintf out {|%s{"variable": %s, "lower": %s, "upper": %s}|} (if k = 0 then {|, "claimed_ranges": [|} else ", ")
      (variable_name h j) (json_bound r.lower) (json_bound r.upper));
  if ranges <> [] then bprintf out "]"

let verified_json h (a : Proved.answer) ~trace_lines =
  text_of (fun out ->
    let word key text = bprintf out {|, "%s": %s|} key (json_string text) in
    let bound key q = bprintf out {|, "%s": %s|} key (json_bound q) in
    bprintf out {|{"verified": true|};
    word "status" (status_word a.answer_status);
    (match a.answer_status with
     | Optimal v | Unattained v -> word "value" (number v)
     | Limit r -> bound "lower" r.lower; bound "upper" r.upper
     | Infeasible | Unbounded -> ());
    a.answer_audit |> Option.iter (fun (claim, verdict) ->
      let said, region = claim_parts claim in
      word "claim" said;
      bound "claimed_lower" region.value_range.lower;
      bound "claimed_upper" region.value_range.upper;
      claimed_ranges h out region.variable_ranges;
      word "verdict" (verdict_word verdict));
    bprintf out {|, "model_matched": false, "unchecked_trace_lines": %d|} trace_lines;
    word "problem" (text_of (problem h));
    bprintf out "}\n")

let rejected_json line cause = sprintf {|{"verified": false, "line": %d, "reason": %s}|} line (json_string cause) ^ "\n"

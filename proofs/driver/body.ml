(* The lines below the status, as the data of Certificate.v. The theorem holds whatever they are. *)
open Tokens

let label t = if accept t "-" then None else Some (index (take t))

let stated t : Proved.stated =
  let stated_terms = terms t integer in
  let stated_relation = choose t Proved.[ ("<=", AtMost); ("<", Below); (">=", AtLeast); (">", Above) ] in
  { stated_terms; stated_relation; stated_constant = integer (take t) }

let bound t () : Proved.new_bound =
  let is_upper = not (at_pair t ">=") in
  let bounded_variable, bound_value = pair t (if is_upper then "<=" else ">=") integer in
  { bounded_variable; is_upper; bound_value }

let outcome t : Proved.outcome =
  match take t with
  | "false" -> Contradiction
  | "gives" -> let l = label t in Gives (l, stated t)
  | "bounds" -> let first = bound t () in Bounds (first :: repeat_while (fun () -> more t) (bound t))
  | word -> expected "a multiplier, 'false', 'gives' or 'bounds'" word

let entry t () =
  let j, constant = pair t "=" integer in
  (j, (constant, terms t integer))

(* OCaml evaluates arguments in no set order, so all but the last are named. *)
let step t keyword : Proved.step =
  let index () = index (take t) in
  match keyword with
  | "combine" -> let multipliers = pairs t integer in Combine (multipliers, outcome t)
  | "round" -> let l = label t in Round (l, index ())
  | "suppose" -> let l = label t in Suppose (l, stated t)
  | "define" ->
      let j = index () in
      let first = label t in
      let second = label t in
      let divisor = integer (take t) in
      let constant = integer (take t) in
      Define (j, first, second, divisor, (constant, terms t integer))
  | "respond" ->
      let relative = choose t [ ("at", false); ("by", true) ] in
      let divisor = integer (take t) in
      Respond (relative, divisor, increasing (repeat_while (fun () -> more t) (entry t)))
  | "case" -> let l = label t in Case (l, index ())
  | "slack" -> let side = index () in Slack (side, index ())
  | "conclude" -> Conclude (label t)
  | "cutoff" ->
      let l = label t in
      let strict = choose t [ ("<=", false); ("<", true) ] in
      Cutoff (l, strict, rational (take t))
  | "forget" -> Forget (index ())
  | word -> expected "a keyword" word

let claims =
  Proved.[ ("optimal", SaysOptimal); ("feasible", SaysFeasible); ("infeasible", SaysInfeasible);
           ("unbounded", SaysUnbounded) ]

let verdicts = Proved.[ ("confirmed", Confirmed); ("refuted", Refuted); ("undecided", Undecided) ]

let trace t part : Proved.line =
  while more t do advance t done;
  Trace part

let line t : Proved.line =
  match take t with
  | "denominator" | "query" -> trace t OfSearch
  | "cell" | "vertex" -> trace t OfCell
  | "point" -> Point (terms t rational)
  | "approach" -> Approach (terms t rational)
  | "ray" -> Ray (terms t rational)
  | "bound" -> Bound
  | "proof" -> BeginProof
  | "qed" -> EndProof
  | "claim" -> Claim (choose t claims)
  | "value" -> Value (range t)
  | "within" -> let j = index (take t) in Within (j, range t)
  | "witness" -> Witness (terms t rational)
  | "exclude" -> Exclude
  | "verdict" -> Verdict (choose t verdicts)
  | "end" -> EndCertificate
  | keyword -> Step (step t keyword)

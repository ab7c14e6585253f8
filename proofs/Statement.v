(** What "verified" means: section 1 of SPEC.md, and the claims and verdicts of an audit.
    The theorem, in Soundness.v, concludes [answer_holds M a], which this file alone defines. *)
From Coq Require Import List QArith Rbase Rbasic_fun.
Open Scope R_scope.

(** * A model, with rational data. Variables are numbered from 0. *)

Inductive level := Leader | Follower.
Inductive sense := Minimize | Maximize.

(** [None] is an infinite end. *)
Record range := { lower : option Q; upper : option Q }.

(** Pairs of a variable and a number. *)
Definition terms := list (nat * Q).

Record variable := { owner : level; integer : bool; domain : range }.
Record row := { row_owner : level; row_terms : terms; row_range : range }.
Record objective := { direction : sense; constant : Q; coefficients : terms }.

Record model := {
  variables : list variable;
  rows : list row;
  leader_objective : objective;
  follower_objective : objective }.

(** * Points, over the reals. [Q2R] and [IZR] take a rational and an integer to that real. *)

Definition point := nat -> R.

Fixpoint sum (a : terms) (v : point) : R :=
  match a with
  | nil => 0
  | (j, c) :: rest => Q2R c * v j + sum rest v
  end.

Definition value (o : objective) (v : point) : R := Q2R (constant o) + sum (coefficients o) v.

(** [y] is strictly better than [y']. *)
Definition better (o : objective) (y y' : R) : Prop :=
  match direction o with Minimize => y < y' | Maximize => y > y' end.

Definition integral (y : R) : Prop := exists k : Z, y = IZR k.

Definition within (r : range) (y : R) : Prop :=
  (forall lo, lower r = Some lo -> Q2R lo <= y) /\ (forall hi, upper r = Some hi -> y <= Q2R hi).

(** * Bilevel feasibility *)

(** The rows of one level, and the bounds and integrality of its variables. *)
Definition satisfies (M : model) (l : level) (v : point) : Prop :=
  (forall r, In r (rows M) -> row_owner r = l -> within (row_range r) (sum (row_terms r) v)) /\
  (forall j x, nth_error (variables M) j = Some x -> owner x = l ->
     within (domain x) (v j) /\ (integer x = true -> integral (v j))).

Definition follower_owns (M : model) (j : nat) : Prop :=
  exists x, nth_error (variables M) j = Some x /\ owner x = Follower.

(** With v = (z, x): w is some (z, x'), and x' is open to the follower. *)
Definition open_to_follower (M : model) (v w : point) : Prop :=
  (forall j, ~ follower_owns M j -> w j = v j) /\ satisfies M Follower w.

Definition bilevel_feasible (M : model) (v : point) : Prop :=
  satisfies M Leader v /\ satisfies M Follower v /\
  let o := follower_objective M in
  forall w, open_to_follower M v w -> ~ better o (value o w) (value o v).

(** * The five statuses. Their numbers are values of the leader's objective, as the model has it. *)

Inductive status := Optimal (V : Q) | Unattained (V : Q) | Infeasible | Unbounded | Limit (r : range).

Definition attained (M : model) (y : R) : Prop :=
  exists v, bilevel_feasible M v /\ value (leader_objective M) v = y.

Definition unbeaten (M : model) (y : R) : Prop :=
  forall y', attained M y' -> ~ better (leader_objective M) y' y.

Definition status_holds (M : model) (s : status) : Prop :=
  let o := leader_objective M in
  match s with
  | Optimal V => attained M (Q2R V) /\ unbeaten M (Q2R V)
  | Unattained V =>
      (forall epsilon, epsilon > 0 -> exists y, attained M y /\ Rabs (y - Q2R V) < epsilon) /\
      (forall y, attained M y -> better o (Q2R V) y)
  | Infeasible => forall v, ~ bilevel_feasible M v
  | Unbounded => forall y, exists y', attained M y' /\ better o y' y
  | Limit r =>
      (* The best value lies in the range: nothing beats its good end, and a point has the other. *)
      let (good, poor) := match direction o with
                          | Minimize => (lower r, upper r)
                          | Maximize => (upper r, lower r)
                          end in
      (forall y, good = Some y -> unbeaten M (Q2R y)) /\
      (forall y, poor = Some y -> attained M (Q2R y))
  end.

(** * An audit: somebody's claim, and the verdict on it *)

(** Ranges for the leader's objective and for some of the variables. *)
Record region := { value_range : range; variable_ranges : list (nat * range) }.

Inductive claim :=
  ClaimOptimal (g : region) | ClaimFeasible (g : region) | ClaimInfeasible | ClaimUnbounded.

Inductive verdict := Confirmed | Refuted | Undecided.

Definition has_feasible_point (M : model) (g : region) : Prop :=
  exists v, bilevel_feasible M v /\ within (value_range g) (value (leader_objective M) v) /\
    forall j r, In (j, r) (variable_ranges g) -> within r (v j).

Definition claim_holds (M : model) (c : claim) : Prop :=
  match c with
  | ClaimOptimal g =>
      has_feasible_point M g /\ exists y, attained M y /\ unbeaten M y /\ within (value_range g) y
  | ClaimFeasible g => has_feasible_point M g
  | ClaimInfeasible => status_holds M Infeasible
  | ClaimUnbounded => status_holds M Unbounded
  end.

Definition verdict_holds (M : model) (c : claim) (d : verdict) : Prop :=
  match d with Confirmed => claim_holds M c | Refuted => ~ claim_holds M c | Undecided => True end.

(** * All that the checker prints when it accepts *)

(** The point with these coordinates, and 0 for a variable that is not listed. *)
Fixpoint point_at (q : terms) (j : nat) : R :=
  match q with
  | nil => 0
  | (i, c) :: rest => if Nat.eqb i j then Q2R c else point_at rest j
  end.

Record answer := {
  answer_status : status;
  answer_points : list (terms * Q);  (* each with its objective *)
  answer_audit : option (claim * verdict) }.

Definition answer_holds (M : model) (a : answer) : Prop :=
  status_holds M (answer_status a) /\
  (forall q y, In (q, y) (answer_points a) ->
     bilevel_feasible M (point_at q) /\ value (leader_objective M) (point_at q) = Q2R y) /\
  (forall c d, answer_audit a = Some (c, d) -> verdict_holds M c d).

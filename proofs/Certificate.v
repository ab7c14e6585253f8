(** The lines of a certificate below its status line, as data: sections 4 and 5 of SPEC.md.
    The theorem holds for any list of them, so no mistake in parsing one can verify a falsehood. *)
From Coq Require Import QArith.
From Bicert Require Import Statement.

Inductive format := Format1 | Format2.

(** TERMS inside a refutation. *)
Definition form := list (nat * Z).

(** A constant and TERMS. *)
Definition affine := (Z * form)%type.

(** [None] is the label "-". *)
Definition label := option nat.

Inductive relation := AtMost | Below | AtLeast | Above.

(** TERMS REL INTEGER *)
Record stated := { stated_terms : form; stated_relation : relation; stated_constant : Z }.

(** J<=K if [is_upper], or else J>=K. *)
Record new_bound := { bounded_variable : nat; is_upper : bool; bound_value : Z }.

Inductive outcome := Contradiction | Gives (l : label) (F : stated) | Bounds (b : list new_bound).

Inductive step :=
  | Combine (multipliers : list (nat * Z)) (o : outcome)
  | Round (l : label) (source : nat)
  | Suppose (l : label) (F : stated)
  | Define (j : nat) (l1 l2 : label) (q : Z) (e : affine)
  | Respond (relative : bool) (d : Z) (entries : list (nat * affine))  (* relative: "by" *)
  | Case (l : label) (side : nat)
  | Slack (side source : nat)
  | Conclude (l : label)
  | Cutoff (l : label) (strict : bool) (w : Q)
  | Forget (k : nat).

(** The lines "denominator" and "query" trace the search, and "cell" and "vertex" the cell.
    No status rests on them, and only their place is checked. *)
Inductive trace := OfSearch | OfCell.

Inductive claim_word := SaysOptimal | SaysFeasible | SaysInfeasible | SaysUnbounded.

Inductive line :=
  | Trace (t : trace)
  | Point (q : terms) | Approach (p : terms) | Ray (d : terms)
  | Bound
  | BeginProof | Step (s : step) | EndProof
  | Claim (w : claim_word) | Value (r : range) | Within (j : nat) (r : range)
  | Witness (q : terms) | Exclude | Verdict (d : verdict)
  | EndCertificate.

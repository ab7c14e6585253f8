(** What a refutation knows inside one scope, and the invariant of section 4 of SPEC.md.
    A scope is a value that holds all of the enclosing ones, so closing it undoes nothing. *)
From Bicert Require Export Conclude.

(** What is known of the set S besides its initial facts. *)
Record setting := {
  problem_of : problem;
  format_of : format;
  integer_here : nat -> bool;
  guide_if_feasible : option guide;    (* if S consists of bilevel feasible points *)
  hypothesis : option (bool * Q) }.    (* f < V, or f <= V *)

Record scope := {
  count : nat;  (* of the variables *)
  depth : nat;
  facts : table (fact * option nat);  (* each with the depth at which it may be forgotten *)
  box_of : box;
  response_of : option response }.

Definition with_facts (s : scope) t B : scope :=
  {| count := count s; depth := depth s; facts := t; box_of := B; response_of := response_of s |}.

Definition with_response (s : scope) r : scope :=
  {| count := count s; depth := depth s; facts := facts s; box_of := box_of s; response_of := r |}.

Definition with_variable (s : scope) : scope :=
  {| count := S (count s); depth := depth s; facts := facts s; box_of := box_of s;
     response_of := response_of s |}.

Definition inner (s : scope) : scope :=
  {| count := count s; depth := S (depth s); facts := facts s; box_of := box_of s; response_of := None |}.

Definition cited (s : scope) (k : nat) : result fact :=
  match get (facts s) k with Some (F, _) => Ok F | None => Reject "no fact has label #" k end.

Definition store (is_integer : nat -> bool) (forget_at : option nat) (s : scope) (l : label) (F : fact)
    : result scope :=
  let B := tighten_by is_integer F (box_of s) in
  match l with
  | None => Ok (with_facts s (facts s) B)
  | Some k =>
      match get (facts s) k with
      | None => Ok (with_facts s (set (facts s) k (F, forget_at)) B)
      | Some _ => Reject "label # is in use" k
      end
  end.

(** * Meaning *)

Record knows (s : scope) (v : point) : Prop := {
  facts_hold : forall k F d, get (facts s) k = Some (F, d) -> holds F v;
  box_holds : in_box (box_of s) v }.

Lemma cited_ok s k F v : cited s k = Ok F -> knows s v -> holds F v.
Proof. unfold cited. intros H []. accepted. eauto. Qed.

Lemma store_ok is_integer forget_at s l F s' : store is_integer forget_at s l F = Ok s' ->
  count s' = count s /\ response_of s' = response_of s /\
  forall v, typed is_integer v -> knows s v -> holds F v -> knows s' v.
Proof.
  unfold store. intro H. accepted; do 2 (split; [easy|]);
    intros v Hv [] HF; split; simpl; eauto using tighten_by_ok.
  intros k' F' d. rewrite get_set. destruct (_ =? _)%nat; [now intros [= <- _]|eauto].
Qed.

Section Invariant.
Variable c : setting.
Let P := problem_of c.

Definition add_fact (s : scope) := store (integer_here c) (Some (depth s)) s.

(** The point is as the setting says. *)
Record fits (v : point) : Prop := {
  fits_type : typed (integer_here c) v;
  fits_guide : forall g, guide_if_feasible c = Some g ->
    well_formed P /\ feasible P v /\ typed (is_integer P) v /\ exists B, g = guide_of P B /\ in_box B v;
  fits_hypothesis : forall strict V, hypothesis c = Some (strict, V) -> below strict (cost P v) (Q2R V) }.

Record inside (s : scope) (v : point) : Prop := {
  inside_fits : fits v;
  inside_knows : knows s v;
  inside_response : forall r, response_of s = Some r -> valid_response P r v }.

(** Some point is inside, whatever integers the variables out of scope are given.
    So nothing that is known depends on those, and the next can be defined freely. *)
Definition inhabited (s : scope) : Prop :=
  exists v, typed (integer_here c) v /\
    forall w, typed (integer_here c) w -> agree (count s) v w -> inside s w.

Definition follows (s s' : scope) : Prop := count s' = count s /\ forall v, inside s v -> inside s' v.

Lemma follows_inhabited s s' : follows s s' -> inhabited s -> inhabited s'.
Proof. intros [E H] (v&Hv&Hs). exists v. rewrite E. auto. Qed.

Lemma store_inside forget_at s l F s' : store (integer_here c) forget_at s l F = Ok s' ->
  count s' = count s /\ forall v, inside s v -> holds F v -> inside s' v.
Proof.
  intros (E&Er&H)%store_ok. split; [easy|]. intros v [] HF. split; [| |rewrite Er]; auto using fits_type.
Qed.

Lemma add_fact_follows s l F s' :
  add_fact s l F = Ok s' -> (forall v, inside s v -> holds F v) -> follows s s'.
Proof. intros [E H]%store_inside HF. split; auto. Qed.

Lemma with_response_inside s r v :
  inside s v -> (forall x, r = Some x -> valid_response P x v) -> inside (with_response s r) v.
Proof. intros [? [] _]. now split. Qed.

(** * Opening a scope *)

(** The new scope, in which F is supposed; and the scope [s'] with the negation of F, in which the
    refutation goes on once the new one has closed. *)
Definition branch (s s' : scope) (l : label) (F : fact) : result (scope * scope) :=
  require in_scope (count s) (lhs F) else "the supposition has a variable that is not in scope";
  do first <- store (integer_here c) None (inner s) l F;
  do second <- add_fact s' l (negation F);
  Ok (first, second).

Lemma branch_ok s s' l F first second :
  branch s s' l F = Ok (first, second) -> count s' = count s ->
  (forall v, inside s v -> ~ holds F v -> inside s' v) ->
  inhabited s -> inhabited first \/ inhabited second.
Proof.
  unfold branch. intros H E Hs' (v&Hv&Hs). destruct (in_scope _ _) eqn:HF; [|easy].
  destruct (store _ None _ l F) eqn:H1; [|easy]. destruct (add_fact _ _ _) eqn:H2; [|easy].
  injection H as -> ->. apply store_inside in H1 as [E1 H1], H2 as [E2 H2].
  destruct (holds_or_not F v) as [Hyes|Hno]; [left|right]; exists v; (split; [easy|]).
  - rewrite E1. intros w Hw Hvw. apply H1; [|eapply holds_agree; eauto].
    destruct (Hs w Hw Hvw) as [? [] _]. now split.
  - rewrite E2, E. intros w Hw Hvw. enough (~ holds F w) by (apply H2; [|apply holds_negation]; auto).
    contradict Hno. apply (holds_agree (count s) F w); auto. intros j Hj. symmetry. auto.
Qed.

End Invariant.

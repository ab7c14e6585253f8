(** The audit part of SPEC.md. Its ranges for the objective are in terms of f until the end. *)
From Bicert Require Export Path Status.

Inductive evidence := NoEvidence | Witnessed | Excluded.

Record audit := {
  says : claim_word;
  costs : range;
  ranges : list (nat * range);  (* the last one first *)
  evidence_of : evidence }.

Definition anywhere : range := {| lower := None; upper := None |}.

Definition contains (r : range) (y : Q) : bool :=
  match lower r with Some lo => Qle_bool lo y | None => true end &&
  match upper r with Some hi => Qle_bool y hi | None => true end.

Lemma contains_ok r y : contains r y = true -> within r (Q2R y).
Proof. unfold contains. intro H. accepted. split; intros b E; rewrite E in *; now compared. Qed.

Definition in_order (r : range) : bool :=
  match r with {| lower := Some lo; upper := Some hi |} => Qle_bool lo hi | _ => true end.

Section Audit.
Variables (P : problem) (fmt : format).

Definition in_region (a : audit) (v : point) : Prop :=
  within (costs a) (cost P v) /\ forall j r, In (j, r) (ranges a) -> within r (v j).

Definition occupied (a : audit) : Prop := exists v, feasible P v /\ in_region a v.

Definition evident (a : audit) : Prop :=
  match evidence_of a with NoEvidence => True | Witnessed => occupied a | Excluded => ~ occupied a end.

(** * The witness and the exclusion *)

Definition refute_witness (a : audit) (x : vector) : result refutation :=
  require contains (costs a) (cost_at P x) && forallb (fun '(j, r) => contains r (x j)) (ranges a)
    else "the witness is outside the claimed ranges";
  refute_at P fmt x.

Lemma refute_witness_ok a x q r :
  refute_witness a x = Ok r -> ~ doomed r -> well_formed P -> stands_for x q -> admissible P q ->
  feasible P q /\ in_region a q.
Proof.
  unfold refute_witness. intros H Hr HP Hx Hq. accepted. split; [eauto using refute_at_ok|split].
  - rewrite <- (cost_at_ok _ _ _ Hx). now apply contains_ok.
  - rewrite forallb_forall in *. intros j g Hj. rewrite <- Hx. apply contains_ok. now apply (H1 (j, g)).
Qed.

(** The finite ends of "c + a·v is in r", under H + 2j and the next number. *)
Definition ends (j : nat) (a : terms) (c : Q) (r : range) : list (nat * inequality) :=
  let k := (offset P + j + j)%nat in
  append match lower_side a c r with Some s => [(k, s)] | None => [] end
         match upper_side a c r with Some s => [(S k, s)] | None => [] end.

Lemma ends_ok j a c r k s v : In (k, s) (ends j a c r) -> within r (Q2R c + sum a v) -> keeps s v.
Proof.
  intros H%in_append Hv. apply (proj1 (within_sides _ _ _ _) Hv).
  destruct (lower_side a c r), (upper_side a c r); simpl in H; intuition congruence.
Qed.

Definition refute_region (a : audit) : result refutation :=
  require in_scope (size P) (ranges a) else "a range is on a variable that is not the model's";
  refute_feasible P fmt None
    (append (flat_map' (fun '(j, r) => ends j [(j, 1%Q)] 0 r) (ranges a))
            (ends (size P) (cost_terms P) (cost_constant P) (costs a))).

Lemma refute_region_ok a r : refute_region a = Ok r -> ~ doomed r -> well_formed P -> ~ occupied a.
Proof.
  unfold refute_region. intros H Hr HP (v&Hv&Hcost&Hranges). destruct (in_scope _ _) eqn:Ha; [|easy].
  apply Hr, (refute_feasible_doomed _ _ _ _ _ v H); try easy.
  intros w k s Hw [([j g]&Hj&Hk)%in_flat_map'|Hk]%in_append; apply (ends_ok _ _ _ _ _ _ _ Hk).
  - replace (_ + _) with (v j); [auto|]. rewrite Hw by eauto using in_scope_lt. simpl. push. ring.
  - now rewrite (cost_agree P HP v w) in Hcost.
Qed.

(** * The verdict, given the status s *)

Definition claim_true (a : audit) : Prop :=
  match says a with
  | SaysFeasible => occupied a
  | SaysOptimal =>
      occupied a /\ exists v, feasible P v /\ within (costs a) (cost P v) /\
                              forall w, feasible P w -> cost P v <= cost P w
  | SaysInfeasible => bounded P Infeasible
  | SaysUnbounded => solved P Unbounded
  end.

Definition confirms (s : status) (a : audit) : bool :=
  match says a, evidence_of a, s, costs a with
  | SaysFeasible, Witnessed, _, _ => true
  | SaysOptimal, Witnessed, Optimal V, {| lower := Some _; upper := Some _ |} => contains (costs a) V
  | SaysInfeasible, _, Infeasible, _ | SaysUnbounded, _, Unbounded, _ => true
  | _, _, _, _ => false
  end.

Definition region_is_empty (s : status) (a : audit) : bool :=
  match evidence_of a, s, upper (costs a) with
  | Excluded, _, _ | _, Infeasible, _ => true
  | _, (Optimal V | Limit {| lower := Some V |}), Some hi => Qlt_bool hi V
  | _, Unattained V, Some hi => Qle_bool hi V
  | _, _, _ => false
  end.

Definition optimum_is_not_in (s : status) (r : range) : bool :=
  match s, lower r with
  | (Unattained _ | Unbounded), _ => true
  | (Optimal V | Limit {| upper := Some V |}), Some lo => Qlt_bool V lo
  | _, _ => false
  end.

Definition refutes (s : status) (a : audit) : bool :=
  match says a with
  | SaysFeasible => region_is_empty s a
  | SaysOptimal => region_is_empty s a || optimum_is_not_in s (costs a)
  | SaysInfeasible => has_solution_part s
  | SaysUnbounded => has_bound_part s
  end.

Definition backed (s : status) (a : audit) (d : verdict) : bool :=
  match d with Confirmed => confirms s a | Refuted => refutes s a | Undecided => true end.

Variables (s : status) (a : audit).
Hypotheses (Hs : solved P s) (Hb : bounded P s) (Ha : evident a).

Lemma confirms_ok : confirms s a = true -> claim_true a.
Proof.
  unfold confirms, claim_true, evident in *.
  destruct (says a), (evidence_of a); try easy; destruct s; try easy.
  intro H. destruct Hs as (v&Hv&E). split; [easy|]. exists v. rewrite E. split; [|split]; auto.
  apply contains_ok. now destruct (costs a) as [[] []].
Qed.

Lemma region_is_empty_ok : region_is_empty s a = true -> ~ occupied a.
Proof.
  unfold region_is_empty, evident in *. intros H Hv.
  destruct (evidence_of a); try easy; destruct Hv as (v&Hv&[_ Hhi]&_);
    destruct s as [| | | |[[] hi]]; try easy; try (now apply (Hb v)); destruct (upper (costs a)); try easy;
    specialize (Hb v Hv); specialize (Hhi _ eq_refl); compared; lra.
Qed.

Lemma optimum_is_not_in_ok r v : optimum_is_not_in s r = true ->
  feasible P v -> within r (cost P v) -> ~ forall w, feasible P w -> cost P v <= cost P w.
Proof.
  unfold optimum_is_not_in. intros H Hv [Hlo _] Hbest. destruct s as [V|V| | |[lo [V|]]]; try easy; simpl in Hs.
  1, 4: destruct (lower r); [|easy]; specialize (Hlo _ eq_refl); destruct Hs as (w&?%Hbest&?); compared; lra.
  - specialize (Hb v Hv). destruct (Hs (cost P v - Q2R V)) as (w&?%Hbest&?); lra.
  - destruct (Hs (cost P v)) as (w&?%Hbest&?). lra.
Qed.

Lemma refutes_ok : refutes s a = true -> ~ claim_true a.
Proof.
  unfold refutes, claim_true. destruct (says a); [|apply region_is_empty_ok| |].
  - intros [H|H]%orb_prop (?&v&?&?&?); [now apply region_is_empty_ok|now apply (optimum_is_not_in_ok (costs a) v)].
  - intros H Hnone. destruct s as [| | | |[? []]]; try easy; simpl in Hs;
      try specialize (Hs 1); try specialize (Hs Rlt_0_1); destruct Hs as (v&?&_); now apply (Hnone v).
  - intros H Hlow. destruct s as [V|V| | |[[V|] ?]]; try easy;
      destruct (Hlow (Q2R V)) as (v&?%Hb&?) || destruct (Hlow 0) as (v&?%Hb&?); easy || lra.
Qed.

End Audit.

(** * Back to the model's terms *)

Definition claim_of (o : objective) (a : audit) : claim :=
  let g := {| value_range := orient_range o (costs a); variable_ranges := rev_append (ranges a) [] |} in
  match says a with
  | SaysOptimal => ClaimOptimal g
  | SaysFeasible => ClaimFeasible g
  | SaysInfeasible => ClaimInfeasible
  | SaysUnbounded => ClaimUnbounded
  end.

Lemma claim_spec M a : claim_holds M (claim_of (leader_objective M) a) <-> claim_true (normal_form M) a.
Proof.
  unfold claim_of, claim_true. set (g := Build_region _ _).
  assert (Hg : has_feasible_point M g <-> occupied (normal_form M) a).
  { unfold has_feasible_point, occupied, in_region. cbn [g value_range variable_ranges]. rewrite <- rev_alt.
    setoid_rewrite <- in_rev. setoid_rewrite within_oriented. setoid_rewrite feasible_spec.
    now setoid_rewrite cost_spec. }
  destruct (says a); cbn [claim_holds]; [|easy|apply infeasible_spec|apply unbounded_spec].
  rewrite Hg. apply and_iff_compat_l. cbn [g value_range].
  setoid_rewrite within_oriented. setoid_rewrite unbeaten_spec. split.
  - intros (y&(v&?&E)%attained_spec&?&?). exists v. now rewrite E.
  - intros (v&Hv%attained_cost&?&?). eexists. split; [exact Hv|now rewrite orient_twice].
Qed.

Theorem verdict_proved M s a d : let P := normal_form M in
  backed s a d = true -> solved P s -> bounded P s -> evident P a ->
  verdict_holds M (claim_of (leader_objective M) a) d.
Proof.
  destruct d; cbn [backed verdict_holds]; rewrite ?claim_spec; intros;
    [now apply (confirms_ok _ s)|now apply (refutes_ok _ s)|easy].
Qed.

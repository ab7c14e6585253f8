(** The theorem, at the end of this file: what the checker accepts is true. *)
From Bicert Require Import Checker.

Section Invariant.
Variables (M : model) (fmt : format) (s : status).
Let P := normal_form M.
Let o := leader_objective M.
Hypothesis HP : well_formed P.

Definition all_feasible (points : shown) : Prop :=
  forall q y, In (q, y) points -> bilevel_feasible M (point_at q) /\ value o (point_at q) = Q2R y.

(** What the lines so far have proved. Inside a refutation: what they will have, if it ends. *)
Fixpoint proved (p : phase) : Prop :=
  match p with
  | Tracing _ next => proved next
  | PointDue => True
  | PathDue q x => stands_for x (point_at q) /\ admissible P (point_at q)
  | BoundDue points => all_feasible points /\ solved P s
  | ClaimDue points => all_feasible points /\ solved P s /\ bounded P s
  | Auditing points a _ => all_feasible points /\ solved P s /\ bounded P s /\ evident P a
  | ProofDue r next | Proving r next => ~ doomed r -> proved next
  | EndDue points audited | Ended points audited =>
      all_feasible points /\ solved P s /\ bounded P s /\
      forall c d, audited = Some (c, d) -> verdict_holds M c d
  end.

Lemma show_feasible q x : stands_for x (point_at q) -> feasible P (point_at q) -> all_feasible [show P o q x].
Proof.
  intros Hx Hq ? ? [[= <- <-]|[]]. split; [now apply feasible_spec|].
  rewrite Q2R_orient, (cost_at_ok _ _ _ Hx). unfold P. now rewrite cost_spec, orient_twice.
Qed.

Lemma bound_phase_proved points : all_feasible points -> solved P s -> proved (bound_phase s points).
Proof. unfold bound_phase. destruct (has_bound_part s) eqn:E; simpl; auto using bounded_without_part. Qed.

Lemma first_phase_proved : proved (first_phase s).
Proof.
  unfold first_phase. destruct (has_solution_part s) eqn:E; [easy|].
  apply bound_phase_proved; [easy|now apply solved_without_part].
Qed.

Lemma prove_solution_ok q x attempt p : prove_solution P o s q x attempt = Ok p -> stands_for x (point_at q) ->
  (forall r, attempt = Ok r -> ~ doomed r -> feasible P (point_at q) /\ solved P s) -> proved p.
Proof.
  unfold prove_solution. intros H Hx Hr. accepted. intros [? ?]%(Hr _ eq_refl).
  apply bound_phase_proved; auto using show_feasible.
Qed.

Lemma read_point_ok q p : read_point P fmt o s q = Ok p -> proved p.
Proof.
  unfold read_point. intro H. destruct (admissible_vector P q) as [x|] eqn:Hx; [|easy].
  apply admissible_vector_ok in Hx as [Hx Hq]; [|easy]. pose proof (prove_solution_ok q x) as Hsolution.
  destruct s as [V| | | |[? [V|]]] in H, Hsolution; accepted; try easy.
  all: apply (Hsolution _ _ H Hx); intros r Hr Hdone; compared; rewrite (cost_at_ok _ _ _ Hx) in *.
  all: simpl; eauto 6 using refute_at_ok.
Qed.

Lemma read_path_ok q x l p : read_path P fmt o s q x l = Ok p -> proved (PathDue q x) -> proved p.
Proof.
  unfold read_path. intros H [Hx Hq]. pose proof (prove_solution_ok q x) as Hsolution.
  destruct s in H, Hsolution; accepted; apply (Hsolution _ _ H Hx); intros r Hr Hdone.
  - eapply refute_approach_ok; eauto.
  - eapply refute_ray_ok; eauto.
Qed.

Lemma read_audit_ok points a b l p :
  read_audit P fmt o s points a b l = Ok p -> proved (Auditing points a b) -> proved p.
Proof.
  unfold read_audit. intros H (Hpoints&Hs&Hb&Ha).
  destruct l; try easy; accepted; cbn [proved]; try easy.
  - (* witness *)
    intro Hdone. edestruct admissible_vector_ok as [Hx Hq]; eauto.
    edestruct refute_witness_ok as [Hfeasible Hregion]; eauto.
    split; [|repeat (split; [easy|]); now exists (point_at q)].
    intros q' y [|]%in_append; [auto|eapply show_feasible; eauto].
  - (* exclude *)
    intro Hdone. repeat (split; [easy|]). eapply (refute_region_ok P fmt a); eauto.
  - (* verdict *)
    repeat (split; [easy|]). intros ? ? [= <- <-]. eapply verdict_proved; eauto.
Qed.

Lemma advance_proved p l p' : advance P fmt o s p l = Ok p' -> proved p -> proved p'.
Proof.
  induction p; cbn [advance]; intros H Hp; accepted;
    eauto using read_point_ok, read_path_ok, read_audit_ok; cbn [proved] in *; try easy.
  - (* bound *)
    intro Hdone. repeat (split; [easy|]). apply bounded_by_refutation. intros v Hv Hbelow.
    apply Hdone. eapply refute_feasible_doomed; eauto. easy.
  - (* a step *)
    intro Hdone. apply Hp. contradict Hdone. eauto using refute_keeps_doomed.
  - (* qed *)
    eauto using qed_not_doomed.
Qed.

End Invariant.

Theorem check_is_sound : forall fmt (M : Statement.model) stated lines a,
  Checker.check fmt M stated lines = Ok a -> answer_status a = stated /\ Statement.answer_holds M a.
Proof.
  unfold check, start. intros fmt M stated lines a H.
  destruct (check_scope _) eqn:HP; [|easy]. apply normal_form_well_formed in HP.
  destruct (fold_ok _ _ _) as [last|] eqn:Hlast; [|easy]. set (s := orient_status _ _) in *.
  assert (stated_status last = stated /\
          next_phase last = advance (normal_form M) fmt (leader_objective M) s /\
          proved M s (phase_of last)) as (<-&_&Hproved).
  { pattern last. apply (fold_ok_keeps _ _ _ _ _ Hlast); [now repeat split; apply first_phase_proved|].
    clear H Hlast. unfold feed. intros st l st' _ (Hstated&E&Hst) H. rewrite E in H.
    destruct (advance _ _ _ _ _ _) eqn:?; [|easy]. injection H as <-. simpl. eauto using advance_proved. }
  unfold finish in H. destruct (phase_of last); try easy. injection H as <-.
  destruct Hproved as (?&?&?&?). repeat (split; auto using status_proved).
Qed.

(** A refutation, as a list of scopes that between them cover the set S. *)
From Bicert Require Export Steps.

Record refutation := {
  setting_of : setting;
  current : scope;
  waiting : list scope;  (* for each open scope, the one around it as it will be after the close *)
  complete : bool }.

Definition refute (r : refutation) (x : step) : result refutation :=
  let next s rest complete :=
    Ok {| setting_of := setting_of r; current := s; waiting := rest; complete := complete |} in
  do e <- apply_step (setting_of r) (current r) x;
  match e, waiting r with
  | Stay s, rest => next s rest (complete r)
  | Open first second, rest => next first (second :: rest) (complete r)
  | Close, s :: rest => next s rest (complete r)
  | Close, [] => next (current r) [] true
  end.

Definition check_qed (r : refutation) : result unit :=
  require match waiting r with [] => true | _ => false end
    else "qed with # supposition(s) still open" # (depth (current r));
  require complete r else "qed without a contradiction in the outermost scope";
  Ok tt.

(** If S has a point, the refutation is doomed from the start: the point is in one of its scopes.
    No step changes that, and "qed" then rejects. *)
Definition doomed (r : refutation) : Prop :=
  complete r = false /\ Exists (inhabited (setting_of r)) (current r :: waiting r).

Theorem refute_keeps_doomed r x r' : refute r x = Ok r' -> doomed r -> doomed r'.
Proof.
  unfold refute, doomed. intros H [Hc Hr]. destruct (apply_step _ _ x) as [e|] eqn:He; [|easy].
  pose proof (apply_step_ok _ _ _ _ He). destruct e, (waiting r); accepted; simpl;
    rewrite ?Exists_cons, ?Exists_nil in *; tauto.
Qed.

Theorem qed_not_doomed r u : check_qed r = Ok u -> ~ doomed r.
Proof. unfold check_qed. intros H []. accepted. congruence. Qed.

(** * The start *)

Definition initial_scope (is_integer : nat -> bool) (n : nat) (l : list (nat * fact)) : result scope :=
  fold_ok (fun s '(k, F) =>
             require in_scope n (lhs F) else "initial fact # has a variable that is not in scope" # k;
             store is_integer None s (Some k) F)
    l {| count := n; depth := 0; facts := Empty; box_of := whole_space; response_of := None |}.

Lemma initial_scope_ok is_integer n l s v :
  initial_scope is_integer n l = Ok s -> (forall k F, In (k, F) l -> holds F v) ->
  count s = n /\ response_of s = None /\ forall w, typed is_integer w -> agree n v w -> knows s w.
Proof.
  intros H Hl. pattern s. apply (fold_ok_keeps _ _ _ _ _ H); clear s H.
  - repeat split; [easy|apply in_whole_space].
  - intros s [k F] s' Hk (<-&Er&IH) H. destruct (in_scope _ _) eqn:HF; [|easy].
    apply store_ok in H as (->&->&H). eauto 7 using holds_agree.
Qed.

Definition begin (c : setting) (s : scope) : refutation :=
  {| setting_of := c; current := s; waiting := []; complete := false |}.

Lemma begin_doomed c n l s v :
  initial_scope (integer_here c) n l = Ok s ->
  typed (integer_here c) v -> (forall k F, In (k, F) l -> holds F v) ->
  (forall w, typed (integer_here c) w -> agree n v w -> knows s w -> fits c w) ->
  doomed (begin c s).
Proof.
  intros H Hv Hl Hc. destruct (initial_scope_ok _ _ _ _ v H Hl) as (<-&Er&Hs).
  split; [easy|]. left. exists v. split; [easy|]. intros w Hw Hvw. split; auto. simpl. congruence.
Qed.

(** * Refuting bilevel feasible points: the bound part, and an audit's exclusion *)

Definition refute_feasible (P : problem) (fmt : format) (h : option (bool * Q))
    (more : list (nat * inequality)) : result refutation :=
  do s <- initial_scope (is_integer P) (size P)
            (map' (fun '(k, side) => (k, as_fact false side)) (append (sides P) more));
  Ok (begin {| problem_of := P; format_of := fmt; integer_here := is_integer P;
               guide_if_feasible := Some (guide_of P (box_of s)); hypothesis := h |} s).

Theorem refute_feasible_doomed P fmt h more r v :
  refute_feasible P fmt h more = Ok r -> well_formed P -> feasible P v ->
  (forall strict V, h = Some (strict, V) -> below strict (cost P v) (Q2R V)) ->
  (forall w k side, agree (size P) v w -> In (k, side) more -> keeps side w) ->
  doomed r.
Proof.
  unfold refute_feasible. intros H HP Hv Hh Hmore. accepted.
  set (v0 := graft P v (fun _ => 0)). assert (H0 : agree (size P) v v0) by apply graft_agrees.
  eapply (begin_doomed _ _ _ _ v0); [eassumption| | |]; cbn [integer_here].
  - intros j Hj. unfold v0, graft. destruct (Nat.ltb_spec j (size P)); [now apply Hv|auto].
  - intros k F ([i side]&[= -> <-]&[Hk|Hk]%in_append)%in_map'.
    + apply (feasible_agree P HP v v0 H0 Hv) in Hk. exact Hk.
    + exact (Hmore _ _ _ H0 Hk).
  - intros w Hw Hvw [_ HB]. assert (agree (size P) v w) by (intros j Hj; rewrite H0; auto).
    split; cbn [problem_of guide_if_feasible hypothesis]; [easy| |].
    + intros g [= <-]. eauto 7 using feasible_agree.
    + now rewrite <- (cost_agree P HP v w).
Qed.

(** A problem in the normal forms of SPEC.md: integer sides, f and ψ.
    The rules speak of these. parts/Normalise.v ties them to the model. *)
From Bicert Require Export Split.

(** a·v <= b, as a side of the follower's. *)
Definition follower_side := (split * Z)%type.

Definition plain (s : follower_side) : inequality := (whole (fst s), snd s).

Record problem := {
  size : nat;    (* n *)
  offset : nat;  (* H *)
  is_follower : nat -> bool;
  is_integer : nat -> bool;  (* true from n on, where the defined variables are *)
  integers : list nat;
  follower_integers : list nat;
  sides : list (nat * inequality);
  follower_sides : list (nat * follower_side);
  psi : split;
  cost_constant : Q;
  cost_terms : terms }.

(** f *)
Definition cost (P : problem) (v : point) : R := Q2R (cost_constant P) + sum (cost_terms P) v.

Record well_formed (P : problem) : Prop := {
  follower_in_model : forall j, is_follower P j = true -> (j < size P)%nat;
  in_integers : forall j, In j (integers P) <-> (j < size P)%nat /\ is_integer P j = true;
  in_follower_integers :
    forall j, is_follower P j = true -> is_integer P j = true -> In j (follower_integers P);
  sides_in_scope : forall k s, In (k, s) (sides P) -> in_scope (size P) (fst s) = true;
  follower_side_is_side : forall k s, In (k, s) (follower_sides P) -> In (k, plain s) (sides P);
  follower_side_is_split : forall k s, In (k, s) (follower_sides P) -> is_split (is_follower P) (fst s);
  one_side_a_number :
    forall k s s', In (k, s) (follower_sides P) -> In (k, s') (follower_sides P) -> s = s';
  psi_is_split : is_split (is_follower P) (psi P);
  psi_in_scope : in_scope (size P) (whole (psi P)) = true;
  cost_in_scope : in_scope (size P) (cost_terms P) = true }.

(** Every side and integrality condition. *)
Definition admissible (P : problem) (v : point) : Prop :=
  (forall k s, In (k, s) (sides P) -> keeps s v) /\
  (forall j, (j < size P)%nat -> is_integer P j = true -> integral (v j)).

(** w is open to the follower at v. *)
Definition open (P : problem) (v w : point) : Prop :=
  (forall j, is_follower P j = false -> w j = v j) /\
  (forall k s, In (k, s) (follower_sides P) -> keeps (plain s) w) /\
  (forall j, is_follower P j = true -> is_integer P j = true -> integral (w j)).

(** Bilevel feasible. *)
Definition feasible (P : problem) (v : point) : Prop :=
  admissible P v /\ forall w, open P v w -> eval (whole (psi P)) v <= eval (whole (psi P)) w.

Section Locality.
Variable P : problem.
Hypothesis HP : well_formed P.

(** The model's variables from v, and the others from w. *)
Definition graft (v w : point) : point := fun j => if (j <? size P)%nat then v j else w j.

Lemma graft_agrees v w : agree (size P) v (graft v w).
Proof. intros j Hj. unfold graft. now rewrite (proj2 (Nat.ltb_lt _ _) Hj). Qed.

Lemma keeps_agree k s v w : In (k, s) (sides P) -> agree (size P) v w -> keeps s v -> keeps s w.
Proof. intro H. apply (holds_agree _ (as_fact false s)), (sides_in_scope P HP k s H). Qed.

Lemma cost_agree v w : agree (size P) v w -> cost P v = cost P w.
Proof. intro H. unfold cost. now rewrite (sum_agree _ _ _ _ (cost_in_scope P HP) H). Qed.

(** Only the model's variables matter, so a point stays feasible as variables are defined. *)
Lemma feasible_agree v w : agree (size P) v w -> feasible P v -> feasible P w.
Proof.
  intros H [[Hs Hi] Hbest]. split; [split|].
  - eauto using keeps_agree.
  - intros j Hj. rewrite <- H; auto.
  - intros x (Hz&Hsx&Hix). pose proof (graft_agrees x v) as Hx.
    rewrite <- (eval_agree _ _ _ _ (psi_in_scope P HP) H), (eval_agree _ _ _ _ (psi_in_scope P HP) Hx).
    apply Hbest. repeat split.
    + intros j Hj. unfold graft. destruct (Nat.ltb_spec j (size P)); [rewrite Hz, H|]; auto.
    + eauto using keeps_agree, follower_side_is_side.
    + intros j Hj. rewrite <- Hx; auto using follower_in_model.
Qed.

End Locality.

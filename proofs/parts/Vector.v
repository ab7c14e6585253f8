(** Rational points, and the check that one satisfies every side and integrality condition. *)
From Bicert Require Export Problem.

Definition vector := nat -> Q.

Definition stands_for (x : vector) (v : point) : Prop := forall j, Q2R (x j) = v j.

Definition coordinate (t : table Q) : vector := fun j => match get t j with Some c => c | None => 0%Q end.

Definition vector_of (P : problem) (q : terms) : result vector :=
  require in_scope (size P) q else "a coordinate is not the model's";
  let t := table_of q in Ok (coordinate t).

Lemma vector_of_ok P q x : vector_of P q = Ok x -> stands_for x (point_at q).
Proof.
  unfold vector_of. intros H j. accepted. clear. unfold coordinate.
  induction q as [|[i c] q IH]; [apply Q2R_zero|]. rewrite get_table_of_cons. simpl. now destruct (i =? j)%nat.
Qed.

Definition sum_at (a : terms) (x : vector) : Q :=
  fold_left (fun s '(j, c) => let y := x j in if (Qnum y =? 0)%Z then s else reduce (s + c * y)) a 0%Q.

Lemma sum_at_ok a x v : stands_for x v -> Q2R (sum_at a x) = sum a v.
Proof.
  intro H. replace (sum a v) with (Q2R 0 + sum a v) by (push; ring). unfold sum_at. generalize 0%Q.
  induction a as [|[j c] a IH]; intro s; simpl; [ring|]. rewrite IH, <- H.
  destruct (Z.eqb_spec (Qnum (x j)) 0) as [E|_]; [unfold Q2R at 4; rewrite E|push]; ring.
Qed.

Definition rational (a : form) : terms := map' (fun '(j, c) => (j, inject_Z c)) a.

Lemma sum_rational a v : sum (rational a) v = eval a v.
Proof. unfold rational. rewrite map'_eq. induction a as [|[j c] a IH]; simpl; push; congruence. Qed.

Definition eval_at (a : form) (x : vector) : Q := sum_at (rational a) x.

Lemma eval_at_ok a x v : stands_for x v -> Q2R (eval_at a x) = eval a v.
Proof. intro H. rewrite <- sum_rational. now apply sum_at_ok. Qed.

Definition cost_at (P : problem) (x : vector) : Q := reduce (cost_constant P + sum_at (cost_terms P) x).

Lemma cost_at_ok P x v : stands_for x v -> Q2R (cost_at P x) = cost P v.
Proof. intro H. unfold cost_at. push. now rewrite (sum_at_ok _ _ _ H). Qed.

(** Checks integrality, and a·x <= [room b] for every side a·v <= b. The room is b for a point, and 0 for a ray. *)
Definition check_sides (P : problem) (room : Z -> Z) (x : vector) : result unit :=
  do _ <- check_all (fun '(k, s) =>
                       require Qle_bool (eval_at (fst s) x) (inject_Z (room (snd s)))
                         else "the coordinates break side #" # k; Ok tt) (sides P);
  check_all (fun j => require is_whole (x j) else "integer variable # is fractional" # j; Ok tt) (integers P).

Lemma check_sides_ok P room x v u : check_sides P room x = Ok u -> well_formed P -> stands_for x v ->
  (forall k s, In (k, s) (sides P) -> eval (fst s) v <= IZR (room (snd s))) /\
  (forall j, (j < size P)%nat -> is_integer P j = true -> integral (v j)).
Proof.
  unfold check_sides. intros H HP Hx. destruct (check_all _ _) eqn:Hs in H; [|easy]. split.
  - intros k s Hk. apply (check_all_ok _ _ _ Hs) in Hk. clear H Hs. accepted. compared.
    now rewrite <- (eval_at_ok _ _ _ Hx).
  - intros j ? ?. assert (Hj : In j (integers P)) by now apply HP.
    apply (check_all_ok _ _ _ H) in Hj. accepted. rewrite <- Hx. now apply whole_integral.
Qed.

Definition admissible_vector (P : problem) (q : terms) : result vector :=
  do x <- vector_of P q; do _ <- check_sides P (fun b => b) x; Ok x.

Lemma admissible_vector_ok P q x :
  admissible_vector P q = Ok x -> well_formed P -> stands_for x (point_at q) /\ admissible P (point_at q).
Proof.
  unfold admissible_vector. intros H HP. accepted. assert (stands_for x (point_at q)) by eauto using vector_of_ok.
  split; [easy|]. eapply (check_sides_ok P (fun b => b)); eauto.
Qed.

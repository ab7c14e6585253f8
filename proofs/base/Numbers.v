(** Integers and rationals as reals. *)
From Coq Require Export Arith ZArith QArith Qreals Rbase Lia Lra.
From Bicert Require Export Statement Result Lists Table.
Open Scope R_scope.

Lemma Q2R_inject k : Q2R (inject_Z k) = IZR k.
Proof. unfold Q2R. simpl. field. Qed.

Lemma Q2R_zero : Q2R 0 = 0.
Proof. apply (Q2R_inject 0). Qed.

Lemma Q2R_one : Q2R 1 = 1.
Proof. apply (Q2R_inject 1). Qed.

Lemma Q2R_times_denominator q : Q2R q * IZR (QDen q) = IZR (Qnum q).
Proof. unfold Q2R. field. now apply not_0_IZR. Qed.

(** Lowest terms. Unlike [Qred], it runs on the extracted gcd and division. *)
Definition reduce (q : Q) : Q :=
  if (QDen q =? 1)%Z then q
  else let g := Z.gcd (Qnum q) (QDen q) in Qnum q / g # Z.to_pos (QDen q / g).

Lemma Q2R_reduce q : Q2R (reduce q) = Q2R q.
Proof.
  unfold reduce. destruct (_ =? _)%Z; [easy|]. apply Qeq_eqR.
  pose proof (Z.gcd_nonneg (Qnum q) (QDen q)).
  destruct (Z.gcd_divide_l (Qnum q) (QDen q)) as [a Ha], (Z.gcd_divide_r (Qnum q) (QDen q)) as [b Hb].
  set (g := Z.gcd _ _) in *. clearbody g. assert (0 < g)%Z by (destruct (Z.eq_dec g 0); subst; lia).
  assert (0 < b)%Z by (apply (Z.mul_pos_cancel_r b g); lia).
  unfold Qeq. cbn [Qnum Qden]. rewrite Ha, Hb, !Z.div_mul, Z2Pos.id; lia.
Qed.

#[export] Hint Rewrite plus_IZR minus_IZR mult_IZR opp_IZR Q2R_plus Q2R_minus Q2R_mult Q2R_opp
  Q2R_inject Q2R_zero Q2R_one Q2R_reduce : real.

(** Moves the coercions to the reals, and the value of a form, to the leaves of each expression. *)
Ltac push := autorewrite with real in *.

Definition Qlt_bool (a b : Q) : bool := negb (Qle_bool b a).

Lemma Qle_bool_spec a b : if Qle_bool a b then Q2R a <= Q2R b else Q2R b < Q2R a.
Proof.
  destruct (Qle_bool a b) eqn:H; [now apply Qle_Rle, Qle_bool_iff|].
  apply Qlt_Rlt, Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma Qle_bool_real a b : Qle_bool a b = true -> Q2R a <= Q2R b.
Proof. pose proof (Qle_bool_spec a b). now destruct (Qle_bool a b). Qed.

Lemma Qlt_bool_real a b : Qlt_bool a b = true -> Q2R a < Q2R b.
Proof. pose proof (Qle_bool_spec b a). unfold Qlt_bool. now destruct (Qle_bool b a). Qed.

Lemma Qeq_bool_real a b : Qeq_bool a b = true -> Q2R a = Q2R b.
Proof. intro. now apply Qeq_eqR, Qeq_bool_iff. Qed.

(** Turns the comparisons that succeeded into facts about reals. *)
Ltac compared :=
  repeat match goal with
  | H : Qle_bool _ _ = true |- _ => apply Qle_bool_real in H
  | H : Qlt_bool _ _ = true |- _ => apply Qlt_bool_real in H
  | H : Qeq_bool _ _ = true |- _ => apply Qeq_bool_real in H
  | H : (_ <=? _)%Z = true |- _ => apply Z.leb_le, IZR_le in H
  | H : (_ <? _)%Z = true |- _ => apply Z.ltb_lt, IZR_lt in H
  | H : (_ =? _)%Z = true |- _ => apply Z.eqb_eq, (f_equal IZR) in H
  end; push.

Definition below (strict : bool) (x y : R) : Prop := if strict then x < y else x <= y.

Lemma below_scaled strict c x y : 0 < c -> below strict (c * x) (c * y) <-> below strict x y.
Proof. destruct strict; simpl; split; nra. Qed.

Lemma integral_IZR k : integral (IZR k).
Proof. now exists k. Qed.

Lemma integral_plus x y : integral x -> integral y -> integral (x + y).
Proof. intros [a ->] [b ->]. rewrite <- plus_IZR. apply integral_IZR. Qed.

Lemma integral_mult x y : integral x -> integral y -> integral (x * y).
Proof. intros [a ->] [b ->]. rewrite <- mult_IZR. apply integral_IZR. Qed.

#[export] Hint Resolve integral_IZR integral_plus integral_mult : core.

Definition divides (d k : Z) : bool := (k mod d =? 0)%Z.

Lemma divides_integral d k : (0 < d)%Z -> divides d k = true -> integral (IZR k / IZR d).
Proof.
  intros Hd H. apply Z.eqb_eq, Z.mod_divide in H as [c ->]; [|lia].
  exists c. push. field. apply not_0_IZR. lia.
Qed.

Definition is_whole (q : Q) : bool := divides (QDen q) (Qnum q).

Lemma whole_integral q : is_whole q = true -> integral (Q2R q).
Proof. now apply divides_integral. Qed.

(** The largest integer x with a·x <= b, or with a·x < b. *)
Definition largest (strict : bool) (a b : Z) : Z := (if strict then b - 1 else b) / a.

Lemma largest_ok strict a b x :
  (0 < a)%Z -> integral x -> below strict (IZR a * x) (IZR b) -> x <= IZR (largest strict a b).
Proof.
  intros Ha [k ->] H. rewrite <- mult_IZR in H. apply IZR_le, Z.div_le_lower_bound; [easy|].
  destruct strict; [apply lt_IZR in H|apply le_IZR in H]; lia.
Qed.

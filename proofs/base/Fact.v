(** Facts and the integer form: section 3 of SPEC.md. *)
From Bicert Require Export Linear.

Record fact := { lhs : form; rhs : Z; strict : bool }.

Definition holds (F : fact) (v : point) : Prop := below (strict F) (eval (lhs F) v) (IZR (rhs F)).

Definition negation (F : fact) : fact :=
  {| lhs := scale (-1) (lhs F); rhs := - rhs F; strict := negb (strict F) |}.

Lemma holds_negation F v : holds (negation F) v <-> ~ holds F v.
Proof. unfold holds. cbn [negation lhs rhs strict]. push. destruct (strict F); simpl; lra. Qed.

Lemma holds_or_not F v : holds F v \/ ~ holds F v.
Proof. unfold holds. destruct (strict F); simpl; lra. Qed.

Lemma holds_agree n F v w : in_scope n (lhs F) = true -> agree n v w -> holds F v -> holds F w.
Proof. intros HF H. unfold holds. now rewrite (eval_agree n _ v w). Qed.

(** a·v <= b *)
Definition inequality := (form * Z)%type.

Definition keeps (s : inequality) (v : point) : Prop := eval (fst s) v <= IZR (snd s).

Definition as_fact (strict : bool) (s : inequality) : fact :=
  {| lhs := fst s; rhs := snd s; strict := strict |}.

(** * The integer form *)

Definition common_denominator (a : terms) (d : Z) : Z :=
  fold_left (fun d t => if (QDen (snd t) =? 1)%Z then d else Z.lcm d (QDen (snd t))) a d.

Definition times (d : Z) (q : Q) : Z := Qnum q * (d / QDen q).

Definition integer_form (a : terms) (b : Q) : inequality :=
  let a := map' (fun '(j, c) => (j, reduce c)) a in
  let b := reduce b in
  let d := common_denominator a (QDen b) in
  (drop_zeros (map' (fun '(j, c) => (j, times d c)) a), times d b).

Lemma common_denominator_ok a : forall d, (0 < d)%Z ->
  let m := common_denominator a d in
  (0 < m)%Z /\ (d | m)%Z /\ forall j c, In (j, c) a -> (QDen c | m)%Z.
Proof.
  unfold common_denominator. induction a as [|[i q] a IH]; intros d Hd; cbn [fold_left snd].
  - now repeat split; [|apply Z.divide_refl|].
  - set (d' := if (_ =? _)%Z then _ else _).
    assert (0 < d' /\ (d | d') /\ (QDen q | d'))%Z as (Hd'&?&?).
    { subst d'. destruct (Z.eqb_spec (QDen q) 1) as [->|_]; [auto using Z.divide_refl, Z.divide_1_l|].
      pose proof (Z.lcm_nonneg d (QDen q)). pose proof (Z.lcm_eq_0 d (QDen q)).
      split; [lia|auto using Z.divide_lcm_l, Z.divide_lcm_r]. }
    destruct (IH d' Hd') as (?&?&?).
    repeat split; [| |intros j c [[= _ <-]|]]; eauto using Z.divide_trans.
Qed.

Lemma times_ok d q : (QDen q | d)%Z -> IZR (times d q) = IZR d * Q2R q.
Proof.
  intros [k ->]. unfold times. rewrite Z.div_mul by easy. push.
  rewrite <- Q2R_times_denominator. ring.
Qed.

(** Both sides are multiplied by one positive number. *)
Lemma integer_form_ok a b : exists d, 0 < d /\
  (forall v, eval (fst (integer_form a b)) v = d * sum a v) /\ IZR (snd (integer_form a b)) = d * Q2R b.
Proof.
  unfold integer_form. rewrite !map'_eq.
  destruct (common_denominator_ok (map (fun '(j, c) => (j, reduce c)) a) (QDen (reduce b)))
    as (Hd&Hb&Ha); [easy|].
  set (d := common_denominator _ _) in *. clearbody d. exists (IZR d). cbn [fst snd].
  rewrite times_ok by easy. repeat split; [now apply IZR_lt|intro v|]; push; [|easy].
  induction a as [|[j c] a IH]; simpl in *; [ring|]. rewrite IH, times_ok by eauto. push. ring.
Qed.

Lemma holds_integer_form s a b v : holds (as_fact s (integer_form a b)) v <-> below s (sum a v) (Q2R b).
Proof.
  destruct (integer_form_ok a b) as (d&Hd&Ha&Hb). unfold holds. cbn [as_fact lhs rhs strict].
  rewrite Ha, Hb. now apply below_scaled.
Qed.

(** * The two ends of "c + a·v is in the range" *)

Definition lower_side (a : terms) (c : Q) (r : range) : option inequality :=
  option_map (fun lo => let s := integer_form a (lo - c) in (scale (-1) (fst s), - snd s)%Z) (lower r).

Definition upper_side (a : terms) (c : Q) (r : range) : option inequality :=
  option_map (fun hi => integer_form a (hi - c)) (upper r).

Lemma within_sides a c r v :
  within r (Q2R c + sum a v) <->
  forall s, lower_side a c r = Some s \/ upper_side a c r = Some s -> keeps s v.
Proof.
  assert (Hlo : forall lo, let s := integer_form a (lo - c) in
                keeps (scale (-1) (fst s), - snd s)%Z v <-> Q2R lo <= Q2R c + sum a v).
  { intro. destruct (integer_form_ok a (lo - c)) as (d&?&Ha&Hb). unfold keeps. cbn [fst snd].
    push. rewrite Ha, Hb. split; nra. }
  assert (Hhi : forall hi, keeps (integer_form a (hi - c)) v <-> Q2R c + sum a v <= Q2R hi).
  { intro. rewrite (holds_integer_form false a (hi - c) v : keeps _ v <-> _). simpl. push. lra. }
  unfold within, lower_side, upper_side. split.
  - intros [H1 H2] s [H|H]; [destruct (lower r)|destruct (upper r)]; try discriminate;
      injection H as <-; [apply Hlo|apply Hhi]; auto.
  - intro H. split; intros y E; rewrite E in H; [apply Hlo|apply Hhi]; auto.
Qed.

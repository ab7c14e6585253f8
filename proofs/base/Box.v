(** The box, and the minimum of a form on it: "State" in section 4 of SPEC.md. *)
From Bicert Require Export Fact.

(** Upper bounds on v_j, and on -v_j. A missing one is infinite. *)
Record box := { on_plus : table Z; on_minus : table Z }.

Definition whole_space : box := {| on_plus := Empty; on_minus := Empty |}.

Definition signed (up : bool) (y : R) : R := if up then y else - y.

Definition limit (B : box) (up : bool) (j : nat) : option Z :=
  get (if up then on_plus B else on_minus B) j.

Definition in_box (B : box) (v : point) : Prop :=
  forall up j u, limit B up j = Some u -> signed up (v j) <= IZR u.

Lemma in_whole_space v : in_box whole_space v.
Proof. now intros []. Qed.

Definition tighten (B : box) (up : bool) (j : nat) (u : Z) : box :=
  if match limit B up j with Some old => (old <=? u)%Z | None => false end then B
  else if up then {| on_plus := set (on_plus B) j u; on_minus := on_minus B |}
  else {| on_plus := on_plus B; on_minus := set (on_minus B) j u |}.

Lemma tighten_ok B up j u v : in_box B v -> signed up (v j) <= IZR u -> in_box (tighten B up j u) v.
Proof.
  intros HB Hu. unfold tighten. destruct (match limit B up j with Some _ => _ | _ => _ end); [easy|].
  intros up' i u'. specialize (HB up' i u').
  destruct up, up'; unfold limit in *; simpl in *; auto; rewrite get_set;
    (destruct (Nat.eqb_spec j i) as [<-|]; [intros [= <-]|]; auto).
Qed.

Lemma signed_term c y : IZR c * y = IZR (Z.abs c) * signed (0 <? c)%Z y.
Proof.
  destruct (Z.ltb_spec 0 c); [rewrite Z.abs_eq|rewrite Z.abs_neq]; try lia; simpl; push; ring.
Qed.

Lemma integral_signed up y : integral y -> integral (signed up y).
Proof. intros [k ->]. destruct up; simpl; [|rewrite <- opp_IZR]; auto. Qed.

(** A fact with one term is a bound. *)
Definition tighten_by (is_integer : nat -> bool) (F : fact) (B : box) : box :=
  match lhs F with
  | [(j, c)] =>
      if (c =? 0)%Z then B
      else tighten B (0 <? c)%Z j
             (if is_integer j then largest (strict F) (Z.abs c) (rhs F) else - (- rhs F / Z.abs c))%Z
  | _ => B
  end.

Lemma tighten_by_ok is_integer F B v :
  typed is_integer v -> holds F v -> in_box B v -> in_box (tighten_by is_integer F B) v.
Proof.
  unfold holds, tighten_by. intros Hv H HB. destruct (lhs F) as [|[j c] []]; auto.
  destruct (Z.eqb_spec c 0); auto. apply tighten_ok; auto.
  simpl in H. rewrite Rplus_0_r, signed_term in H. assert (Hc : (0 < Z.abs c)%Z) by lia.
  destruct (is_integer j) eqn:E; [apply largest_ok; auto using integral_signed|].
  pose proof (IZR_le _ _ (Z.mul_div_le (- rhs F) _ Hc)). apply IZR_lt in Hc. push.
  destruct (strict F); simpl in H; nra.
Qed.

(** * min(a) *)

(** The least value of c·v_j. *)
Definition least_term (B : box) (j : nat) (c : Z) : option Z :=
  if (c <? 0)%Z then match limit B true j with Some u => Some (c * u)%Z | None => None end
  else match limit B false j with Some u => Some (- (c * u))%Z | None => None end.

Lemma least_term_ok B j c y v : in_box B v -> least_term B j c = Some y -> IZR y <= IZR c * v j.
Proof.
  unfold least_term. intros HB.
  destruct (Z.ltb_spec c 0) as [Hc|Hc]; [apply IZR_lt in Hc|apply IZR_le in Hc];
    destruct (limit B _ j) eqn:E; intros [= <-]; apply HB in E; simpl in E; push; nra.
Qed.

Fixpoint minimum_from (B : box) (a : form) (y : Z) (unbounded : form) : affine :=
  match a with
  | [] => (y, unbounded)
  | (j, c) :: rest =>
      match least_term B j c with
      | Some z => minimum_from B rest (y + z) unbounded
      | None => minimum_from B rest y ((j, c) :: unbounded)
      end
  end.

(** The sum of the finite terms of min(a), and the terms of a that have no minimum. *)
Definition minimum (B : box) (a : form) : affine := minimum_from B a 0 [].

Lemma minimum_from_ok B v a : in_box B v -> forall y u,
  let excess := IZR y + eval u v + eval a v - eval_affine (minimum_from B a y u) v in
  0 <= excess /\
  forall j c z, In (j, c) a -> least_term B j c = Some z -> IZR c * v j - IZR z <= excess.
Proof.
  intro HB. induction a as [|[i d] a IH]; intros y u; simpl.
  - unfold eval_affine. simpl. split; [lra|easy].
  - destruct (least_term B i d) as [x|] eqn:E.
    + pose proof (least_term_ok _ _ _ _ _ HB E). destruct (IH (y + x)%Z u) as [H0 H1]. push.
      split; [lra|]. intros j c z [[= <- <-]|Hj] Hz.
      * replace z with x by congruence. lra.
      * specialize (H1 _ _ _ Hj Hz). push. lra.
    + destruct (IH y ((i, d) :: u)) as [H0 H1]. simpl in H0, H1. split; [lra|].
      intros j c z [[= <- <-]|Hj] Hz; [congruence|]. specialize (H1 _ _ _ Hj Hz). lra.
Qed.

Lemma minimum_ok B a v : in_box B v -> eval_affine (minimum B a) v <= eval a v.
Proof. intro HB. destruct (minimum_from_ok B v a HB 0%Z []) as [H _]. simpl in H. unfold minimum. lra. Qed.

(** The minimum without one of its terms. *)
Lemma minimum_but B a v j c z : in_box B v -> In (j, c) a -> least_term B j c = Some z ->
  eval_affine (minimum B a) v - IZR z + IZR c * v j <= eval a v.
Proof.
  intros HB Hj Hz. destruct (minimum_from_ok B v a HB 0%Z []) as [_ H].
  specialize (H _ _ _ Hj Hz). simpl in H. unfold minimum. lra.
Qed.

Definition violates (F : fact) (y : Z) : bool := if strict F then (rhs F <=? y)%Z else (rhs F <? y)%Z.

Lemma violates_ok F y v : violates F y = true -> holds F v -> eval (lhs F) v < IZR y.
Proof. unfold violates, holds. destruct (strict F); simpl; intros; compared; lra. Qed.

Definition contradicts (B : box) (F : fact) : bool :=
  match minimum B (lhs F) with (y, []) => violates F y | _ => false end.

Lemma contradicts_ok B F v : contradicts B F = true -> in_box B v -> ~ holds F v.
Proof.
  unfold contradicts. intros H HB HF. pose proof (minimum_ok B (lhs F) v HB) as Hy.
  destruct (minimum B (lhs F)) as [y []]; [|easy].
  pose proof (violates_ok _ _ _ H HF). unfold eval_affine in Hy. simpl in Hy. lra.
Qed.

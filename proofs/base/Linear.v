(** Linear forms with integer coefficients.
    The parser gives terms by increasing variable, and the operations keep them so and drop zeros.
    That adds up like terms, which a valid certificate may need. Soundness does not rest on it. *)
From Bicert Require Export Certificate Numbers.

Fixpoint eval (a : form) (v : point) : R :=
  match a with [] => 0 | (j, c) :: rest => IZR c * v j + eval rest v end.

Definition eval_affine (e : affine) (v : point) : R := IZR (fst e) + eval (snd e) v.

Lemma eval_ext a v w : (forall j c, In (j, c) a -> v j = w j) -> eval a v = eval a w.
Proof. induction a as [|[j c] a IH]; simpl; intro H; [|rewrite (H j c), IH]; eauto. Qed.

Lemma eval_linear a u v t : eval a (fun j => u j + t * v j) = eval a u + t * eval a v.
Proof. induction a as [|[j c] a IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma eval_zero a v : (forall j c, In (j, c) a -> v j = 0) -> eval a v = 0.
Proof. induction a as [|[j c] a IH]; simpl; intro H; [|rewrite (H j c), IH]; eauto; ring. Qed.

(** * Arithmetic *)

Definition scale (m : Z) (a : form) : form :=
  if (m =? 1)%Z then a else if (m =? 0)%Z then [] else map' (fun '(j, c) => (j, m * c)%Z) a.

Lemma eval_scale m a v : eval (scale m a) v = IZR m * eval a v.
Proof.
  unfold scale. destruct (Z.eqb_spec m 1) as [->|_]; [ring|].
  destruct (Z.eqb_spec m 0) as [->|_]; [simpl; ring|]. rewrite map'_eq.
  induction a as [|[j c] a IH]; simpl; [|rewrite IH; push]; ring.
Qed.

Fixpoint merge (a b done : form) {struct a} : form :=
  match a with
  | [] => rev_append done b
  | ((i, x) as s) :: a' =>
      (fix along (b done : form) : form :=
         match b with
         | [] => rev_append done a
         | ((j, y) as t) :: b' =>
             if (j <? i)%nat then along b' (t :: done)
             else if (i <? j)%nat then merge a' b (s :: done)
             else let z := (x + y)%Z in merge a' b' (if (z =? 0)%Z then done else (i, z) :: done)
         end) b done
  end.

Definition add (a b : form) : form := merge a b [].

Lemma eval_rev_append a v : forall b, eval (rev_append a b) v = eval a v + eval b v.
Proof. induction a as [|[j c] a IH]; intro; simpl; [|rewrite IH; simpl]; ring. Qed.

Lemma eval_merge v a : forall b done, eval (merge a b done) v = eval a v + eval b v + eval done v.
Proof.
  induction a as [|[i x] a IHa]; [intros; simpl; rewrite eval_rev_append; ring|].
  induction b as [|[j y] b IHb]; intro; simpl in *; [rewrite eval_rev_append; simpl; ring|].
  destruct (Nat.ltb_spec j i); [rewrite IHb; simpl; ring|].
  destruct (Nat.ltb_spec i j); rewrite IHa; [simpl; ring|]. replace j with i by lia.
  destruct (x + y =? 0)%Z eqn:E; simpl; compared; nra.
Qed.

Lemma eval_add a b v : eval (add a b) v = eval a v + eval b v.
Proof. unfold add. rewrite eval_merge. simpl. ring. Qed.

(** Many forms are added in rounds of pairs, so that each term is copied only log k times. *)
Fixpoint add_pairs (l done : list form) : list form :=
  match l with a :: b :: rest => add_pairs rest (add a b :: done) | _ => rev_append l done end.

Fixpoint add_rounds (fuel l : list form) : form :=
  match fuel, l with
  | _ :: fuel, _ :: _ :: _ => add_rounds fuel (add_pairs l [])
  | _, _ => fold_left add l []
  end.

Definition add_all (l : list form) : form := add_rounds l l.

Fixpoint eval_all (l : list form) (v : point) : R :=
  match l with [] => 0 | a :: rest => eval a v + eval_all rest v end.

Lemma eval_add_pairs v : forall l done, eval_all (add_pairs l done) v = eval_all l v + eval_all done v.
Proof.
  fix IH 1. intros [|a [|b l]] done; simpl; [| |rewrite IH; simpl; rewrite eval_add]; ring.
Qed.

Lemma eval_add_all l v : eval (add_all l) v = eval_all l v.
Proof.
  assert (Hfold : forall l a, eval (fold_left add l a) v = eval a v + eval_all l v).
  { clear. induction l as [|b l IH]; intro; simpl; [|rewrite IH, eval_add]; ring. }
  unfold add_all. generalize l at 1. intro fuel. revert l.
  induction fuel as [|x fuel IH]; intros [|a [|b l]]; cbn [add_rounds];
    rewrite ?IH, ?eval_add_pairs, ?Hfold; simpl; ring.
Qed.

Definition restrict (p : nat -> bool) : form -> form := filter' (fun t => p (fst t)).

Lemma eval_restrict p a v : eval (restrict p a) v = eval a (fun j => if p j then v j else 0).
Proof.
  unfold restrict. rewrite filter'_eq.
  induction a as [|[j c] a IH]; simpl; [|destruct (p j); simpl; rewrite IH]; ring.
Qed.

Definition drop_zeros (a : form) : form :=
  let is_term := fun t : nat * Z => negb (snd t =? 0)%Z in
  if forallb is_term a then a else filter' is_term a.

Lemma eval_drop_zeros a v : eval (drop_zeros a) v = eval a v.
Proof.
  unfold drop_zeros. destruct (forallb _ a); [easy|]. rewrite filter'_eq.
  induction a as [|[j c] a IH]; simpl; [easy|].
  destruct (Z.eqb_spec c 0) as [->|]; simpl; rewrite IH; ring.
Qed.

#[export] Hint Rewrite eval_scale eval_add eval_add_all eval_drop_zeros : real.

(** * Variables in scope, and integer variables *)

Definition agree (n : nat) (v w : point) : Prop := forall j, (j < n)%nat -> v j = w j.

Definition in_scope {A} (n : nat) (a : list (nat * A)) : bool := forallb (fun t => fst t <? n)%nat a.

Lemma in_scope_lt {A} n a j (c : A) : in_scope n a = true -> In (j, c) a -> (j < n)%nat.
Proof. unfold in_scope. rewrite forallb_forall. intros H Hj. apply Nat.ltb_lt, (H _ Hj). Qed.

Lemma eval_agree n a v w : in_scope n a = true -> agree n v w -> eval a v = eval a w.
Proof. intros Ha H. apply eval_ext. eauto using in_scope_lt. Qed.

Lemma sum_agree n a v w : in_scope n a = true -> agree n v w -> sum a v = sum a w.
Proof.
  intros Ha H. induction a as [|[j c] a IH]; [easy|]. simpl in *. accepted.
  rewrite IH, H; auto. now apply Nat.ltb_lt.
Qed.

(** The point is integral on the variables that are called integer. *)
Definition typed (is_integer : nat -> bool) (v : point) : Prop :=
  forall j, is_integer j = true -> integral (v j).

Definition all_integer (is_integer : nat -> bool) (a : form) : bool :=
  forallb (fun t => is_integer (fst t)) a.

Lemma eval_over_divisor is_integer d a v :
  typed is_integer v -> all_integer is_integer a = true -> (0 < d)%Z ->
  forallb (fun t => divides d (snd t)) a = true -> integral (eval a v / IZR d).
Proof.
  intros Hv Ha Hd H. induction a as [|[j c] a IH]; simpl in *; accepted.
  - exists 0%Z. lra.
  - replace (_ / _) with (IZR c / IZR d * v j + eval a v / IZR d) by lra.
    auto using divides_integral.
Qed.

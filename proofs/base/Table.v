(** Persistent maps from natural numbers, as binary tries.
    The root has key 0, the left subtree the keys 2k + 1 and the right one the keys 2k + 2. *)
From Coq Require Import Arith Lia List.
Import ListNotations.

Inductive table (A : Type) := Empty | Node (l : table A) (x : option A) (r : table A).
Arguments Empty {A}.
Arguments Node {A}.

Lemma halves k : k = if Nat.even k then 2 * Nat.div2 k else 2 * Nat.div2 k + 1.
Proof.
  pose proof (Nat.div2_odd k) as H. unfold Nat.odd in H. destruct (Nat.even k); simpl in H; lia.
Qed.

Section Table.
Context {A : Type}.

Fixpoint get (t : table A) (k : nat) : option A :=
  match t with
  | Empty => None
  | Node l x r => match k with 0 => x | S k => get (if Nat.even k then l else r) (Nat.div2 k) end
  end.

Definition left_of (t : table A) := match t with Empty => Empty | Node l _ _ => l end.
Definition root_of (t : table A) := match t with Empty => None | Node _ x _ => x end.
Definition right_of (t : table A) := match t with Empty => Empty | Node _ _ r => r end.

(** The fuel is at least the key. *)
Fixpoint put_with (fuel : nat) (t : table A) (k : nat) (x : option A) : table A :=
  match k, fuel with
  | S k, S fuel =>
      if Nat.even k then Node (put_with fuel (left_of t) (Nat.div2 k) x) (root_of t) (right_of t)
      else Node (left_of t) (root_of t) (put_with fuel (right_of t) (Nat.div2 k) x)
  | _, _ => Node (left_of t) x (right_of t)
  end.

Definition put (t : table A) (k : nat) (x : option A) : table A := put_with k t k x.
Definition set (t : table A) (k : nat) (x : A) : table A := put t k (Some x).

(** Of two pairs with one key, the first counts. *)
Definition table_of (l : list (nat * A)) : table A :=
  fold_left (fun t '(k, x) => set t k x) (rev_append l []) Empty.

Lemma get_node t k : get t k = get (Node (left_of t) (root_of t) (right_of t)) k.
Proof. destruct t, k; simpl; auto. now destruct (Nat.even k). Qed.

Lemma get_put_with fuel x : forall t k j, k <= fuel ->
  get (put_with fuel t k x) j = if k =? j then x else get t j.
Proof.
  induction fuel as [|fuel IH]; intros t [|k] j Hk; try lia; rewrite (get_node t);
    try now destruct j.
  pose proof (halves k). cbn [put_with].
  destruct j as [|j]; [now destruct (Nat.even k)|]. pose proof (halves j).
  destruct (Nat.even k); cbn [get]; destruct (Nat.even j); rewrite ?IH by lia;
    destruct (Nat.eqb_spec (S k) (S j)), (Nat.eqb_spec (Nat.div2 k) (Nat.div2 j)); auto; lia.
Qed.

Lemma get_put t k x j : get (put t k x) j = if k =? j then x else get t j.
Proof. now apply get_put_with. Qed.

Lemma get_set t k x j : get (set t k x) j = if k =? j then Some x else get t j.
Proof. apply get_put. Qed.

Lemma get_table_of_cons k x l j :
  get (table_of ((k, x) :: l)) j = if k =? j then Some x else get (table_of l) j.
Proof. unfold table_of. rewrite <- !rev_alt. simpl. rewrite fold_left_app. apply get_set. Qed.

Lemma get_table_of l j x : get (table_of l) j = Some x -> In (j, x) l.
Proof.
  induction l as [|[k y] l IH]; [discriminate|]. rewrite get_table_of_cons.
  destruct (Nat.eqb_spec k j); [intros [= ->]; subst|]; simpl; auto.
Qed.

Lemma table_of_misses l j x : get (table_of l) j = None -> ~ In (j, x) l.
Proof.
  induction l as [|[k y] l IH]; [auto|]. rewrite get_table_of_cons.
  destruct (Nat.eqb_spec k j); [discriminate|]. intros H [[= ]|]; tauto.
Qed.

End Table.

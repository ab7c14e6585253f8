(** Functions on lists that are tail recursive, so that a long line cannot overflow the stack. *)
From Coq Require Import Arith Lia List.
Import ListNotations.

Section Lists.
Context {A B : Type}.

Fixpoint map_onto (f : A -> B) (l : list A) (done : list B) : list B :=
  match l with [] => rev_append done [] | x :: rest => map_onto f rest (f x :: done) end.

Definition map' (f : A -> B) (l : list A) : list B := map_onto f l [].

Lemma map'_eq f l : map' f l = map f l.
Proof.
  enough (H : forall done, map_onto f l done = rev done ++ map f l) by apply H.
  induction l; intro; simpl; [apply rev_append_rev|]. rewrite IHl. simpl. now rewrite <- app_assoc.
Qed.

Definition flat_map' (f : A -> list B) (l : list A) : list B :=
  rev_append (fold_left (fun done x => rev_append (f x) done) l []) [].

Lemma flat_map'_eq f l : flat_map' f l = flat_map f l.
Proof.
  unfold flat_map'. rewrite <- rev_alt. change (flat_map f l) with (rev [] ++ flat_map f l).
  generalize (@nil B). induction l; intro; simpl; [now rewrite app_nil_r|].
  now rewrite IHl, rev_append_rev, rev_app_distr, rev_involutive, app_assoc.
Qed.

Definition append (a b : list A) : list A := rev_append (rev_append a []) b.

Lemma append_eq a b : append a b = a ++ b.
Proof. unfold append. now rewrite <- rev_alt, rev_append_rev, rev_involutive. Qed.

Definition length' (l : list A) : nat := fold_left (fun n _ => S n) l 0.

Lemma length'_eq l : length' l = length l.
Proof. apply fold_left_length. Qed.

Fixpoint number_from (k : nat) (l : list A) (done : list (nat * A)) : list (nat * A) :=
  match l with [] => rev_append done [] | x :: rest => number_from (S k) rest ((k, x) :: done) end.

(** Each element with its position. *)
Definition numbered (l : list A) : list (nat * A) := number_from 0 l [].

Lemma in_number_from j x l : forall k done,
  In (j, x) (number_from k l done) <->
  In (j, x) done \/ exists i, j = k + i /\ nth_error l i = Some x.
Proof.
  induction l as [|y l IH]; intros; simpl.
  - rewrite <- rev_alt, <- in_rev. split; [auto|intros [|([]&_&[=])]; auto].
  - rewrite IH. simpl. split.
    + intros [[[= <- <-]|]|(i&->&?)]; [right; exists 0|left|right; exists (S i)]; auto with arith.
    + intros [|([|i]&->&H)]; [auto| |right; exists i; auto with arith].
      injection H as ->. rewrite Nat.add_0_r. auto.
Qed.

Lemma in_numbered j x l : In (j, x) (numbered l) <-> nth_error l j = Some x.
Proof.
  unfold numbered. rewrite in_number_from. split; [intros [[]|(i&->&?)]|right; exists j]; auto.
Qed.

End Lists.

Definition filter' {A} (p : A -> bool) : list A -> list A :=
  flat_map' (fun x => if p x then [x] else []).

Lemma filter'_eq {A} (p : A -> bool) l : filter' p l = filter p l.
Proof.
  unfold filter'. rewrite flat_map'_eq.
  induction l; simpl; [|destruct (p a); simpl]; congruence.
Qed.

Lemma in_flat_map' {A B} (f : A -> list B) l y :
  In y (flat_map' f l) <-> exists x, In x l /\ In y (f x).
Proof. rewrite flat_map'_eq. apply in_flat_map. Qed.

Lemma in_map' {A B} (f : A -> B) l y : In y (map' f l) <-> exists x, f x = y /\ In x l.
Proof. rewrite map'_eq. apply in_map_iff. Qed.

Lemma in_filter' {A} (p : A -> bool) l x : In x (filter' p l) <-> In x l /\ p x = true.
Proof. rewrite filter'_eq. apply filter_In. Qed.

Lemma in_append {A} (a b : list A) x : In x (append a b) <-> In x a \/ In x b.
Proof. rewrite append_eq. apply in_app_iff. Qed.

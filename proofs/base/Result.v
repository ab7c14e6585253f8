(** Computations that may reject. *)
From Coq Require Export Bool List.
From Coq Require String.
Export ListNotations String.StringSyntax.
Delimit Scope string_scope with string.

(** A "#" in the cause stands for the number. *)
Inductive result (A : Type) := Ok (a : A) | Reject (cause : String.string) (number : nat).
Arguments Ok {A}.
Arguments Reject {A} cause%string number%nat.

Notation "'do' x <- e ; k" := (match e with Ok x => k | Reject c n => Reject c n end)
  (at level 200, x pattern, e at level 100, k at level 200, only parsing).
Notation "'require' b 'else' c ; k" := (if b then k else Reject c 0)
  (at level 200, b at level 100, c at level 0, k at level 200, only parsing).
Notation "'require' b 'else' c # n ; k" := (if b then k else Reject c n)
  (at level 200, b at level 100, c at level 0, n at level 9, k at level 200, only parsing).

Fixpoint fold_ok {S A} (f : S -> A -> result S) (l : list A) (s : S) : result S :=
  match l with
  | [] => Ok s
  | x :: rest => do s' <- f s x; fold_ok f rest s'
  end.

Definition check_all {A} (f : A -> result unit) (l : list A) : result unit :=
  fold_ok (fun _ => f) l tt.

Lemma Ok_injective {A} (a b : A) : Ok a = Ok b -> a = b.
Proof. congruence. Qed.

(** Follows each hypothesis "... = Ok _" down the branches that accept, and splits each "_ && _ = true". *)
Ltac accepted :=
  repeat match goal with
  | H : Reject _ _ = Ok _ |- _ => discriminate H
  | H : Ok _ = Ok _ |- _ => apply Ok_injective in H; try subst
  | H : (let _ := _ in _) = Ok _ |- _ => progress cbv zeta in H
  | H : match ?e with _ => _ end = Ok _ |- _ => destruct e eqn:?
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  end.

(** A fold keeps an invariant [I], and establishes [D] of each element. *)
Lemma fold_ok_all {S A} (I : S -> Prop) (D : A -> Prop) f l :
  (forall s x s', In x l -> I s -> f s x = Ok s' -> I s' /\ D x) ->
  forall s s', fold_ok f l s = Ok s' -> I s -> I s' /\ forall x, In x l -> D x.
Proof.
  induction l as [|x l IH]; simpl; intros Hf s s' H Hs; accepted; [tauto|].
  destruct (Hf s x a) as [Ha Hx]; auto.
  destruct (IH (fun s x s' H => Hf s x s' (or_intror H)) _ _ H Ha).
  split; [|intros y [<-|]]; auto.
Qed.

Lemma fold_ok_keeps {S A} (I : S -> Prop) (f : S -> A -> result S) l s s' :
  fold_ok f l s = Ok s' -> I s -> (forall s x s', In x l -> I s -> f s x = Ok s' -> I s') -> I s'.
Proof. intros H Hs Hf. eapply (fold_ok_all I (fun _ => True)); eauto. Qed.

Lemma check_all_ok {A} (f : A -> result unit) l u :
  check_all f l = Ok u -> forall x, In x l -> f x = Ok tt.
Proof.
  intro H. eapply (fold_ok_all (fun _ => True)) in H; [apply H| |exact I].
  intros _ x []; auto.
Qed.

(** A form of the follower's, prepared for the substitution of many responses. *)
From Bicert Require Export Fact.

(** A trie of coefficients, as a linear form. *)
Fixpoint eval_table (t : table Z) (v : point) : R :=
  match t with
  | Empty => 0
  | Node l x r =>
      match x with Some c => IZR c * v 0%nat | None => 0 end
      + eval_table l (fun k => v (S (2 * k))) + eval_table r (fun k => v (S (S (2 * k))))
  end.

Definition coefficient (x : option Z) : Z := match x with Some c => c | None => 0 end.

Lemma eval_put_with c fuel : forall t k v, (k <= fuel)%nat ->
  eval_table (put_with fuel t k (Some c)) v = eval_table t v + (IZR c - IZR (coefficient (get t k))) * v k.
Proof.
  induction fuel as [|fuel IH]; intros t [|k] v Hk; try lia;
    try (destruct t as [|l [x|] r]; simpl; ring).
  pose proof (halves k) as E. cbn [put_with].
  destruct t; cbn [get left_of right_of root_of]; destruct (Nat.even k); cbn [eval_table];
    rewrite IH by lia; rewrite ?Nat.add_1_r in E; rewrite <- E; simpl; ring.
Qed.

Definition coefficient_table (a : form) : table Z :=
  fold_left (fun t '(j, c) => set t j (coefficient (get t j) + c)%Z) a Empty.

Lemma eval_coefficient_table a v : eval_table (coefficient_table a) v = eval a v.
Proof.
  unfold coefficient_table. replace (eval a v) with (eval_table Empty v + eval a v) by (simpl; ring).
  generalize (@Empty Z). induction a as [|[j c] a IH]; intro t; simpl; [ring|].
  rewrite IH. unfold set, put. rewrite eval_put_with by easy. push. ring.
Qed.

(** A form, and its terms in each level's variables. *)
Record split := {
  whole : form;
  leader_part : form;
  follower_part : form;
  index : option (table Z) }.  (* only of a long form, since a trie takes more room than a list *)

Definition split_of (is_follower : nat -> bool) (a : form) : split :=
  {| whole := a;
     leader_part := restrict (fun j => negb (is_follower j)) a;
     follower_part := restrict is_follower a;
     index := if (length' a <? 32)%nat then None else Some (coefficient_table a) |}.

Definition is_split (is_follower : nat -> bool) (a : split) : Prop := a = split_of is_follower (whole a).

(** The form at a point that has its follower's variables from x, and the others from z. *)
Lemma eval_parts is_follower a x z v :
  is_split is_follower a -> (forall j, v j = if is_follower j then x j else z j) ->
  eval (whole a) v = eval (follower_part a) x + eval (leader_part a) z.
Proof.
  intros -> H. cbn [split_of whole leader_part follower_part].
  rewrite !eval_restrict, <- (Rmult_1_l (eval _ (fun j => if negb _ then _ else _))), <- eval_linear.
  apply eval_ext. intros j _ _. rewrite H. destruct (is_follower j); simpl; ring.
Qed.

(** * Putting affine forms in for the variables *)

Definition entry_value (e : table affine) (v : point) : point :=
  fun j => match get e j with Some x => eval_affine x v | None => 0 end.

(** An affine form that is being added up: its constant, and the forms still to be added. *)
Definition pile := (Z * list form)%type.

Definition eval_pile (p : pile) (v : point) : R := IZR (fst p) + eval_all (snd p) v.

Definition pile_on (c : Z) (x : option affine) (p : pile) : pile :=
  match x with
  | Some (k, []) => ((fst p + c * k)%Z, snd p)
  | Some (k, a) => ((fst p + c * k)%Z, scale c a :: snd p)
  | None => p
  end.

Lemma eval_pile_on c x p v :
  eval_pile (pile_on c x p) v = eval_pile p v + IZR c * match x with Some x => eval_affine x v | None => 0 end.
Proof.
  unfold eval_pile, eval_affine.
  destruct x as [[k [|t a]]|]; cbn [pile_on fst snd eval_all]; push; simpl; ring.
Qed.

(** Walks only the paths that the two tries share, so the smaller one sets the cost. *)
Fixpoint pile_common (t : table Z) (e : table affine) (p : pile) : pile :=
  match t, e with
  | Node l x r, Node l' y r' =>
      pile_common l l' (pile_common r r' (match x with Some c => pile_on c y p | None => p end))
  | _, _ => p
  end.

Lemma eval_table_ext t : forall v w, (forall j, v j = w j) -> eval_table t v = eval_table t w.
Proof.
  induction t as [|l IHl x r IHr]; intros v w H; cbn [eval_table]; [easy|].
  rewrite H. f_equal; [f_equal|]; auto.
Qed.

Lemma eval_table_zero t : eval_table t (fun _ => 0) = 0.
Proof. induction t as [|l IHl [] r IHr]; cbn [eval_table]; rewrite ?IHl, ?IHr; ring. Qed.

Lemma eval_pile_common v t : forall e p,
  eval_pile (pile_common t e p) v = eval_pile p v + eval_table t (entry_value e v).
Proof.
  induction t as [|l IHl x r IHr]; intros e p; [simpl; ring|]. destruct e as [|l' y r'].
  - change (entry_value Empty v) with (fun _ : nat => 0). rewrite eval_table_zero. simpl. ring.
  - cbn [pile_common eval_table]. rewrite IHl, IHr.
    rewrite (eval_table_ext l (fun k => _ (S (2 * k))) (entry_value l' v)),
      (eval_table_ext r (fun k => _ (S (S (2 * k)))) (entry_value r' v)).
    + unfold entry_value at 3. destruct x; rewrite ?eval_pile_on; simpl; ring.
    + intro j. unfold entry_value. cbn [get].
      now rewrite Nat.div2_succ_double, Nat.even_succ, Nat.odd_mul.
    + intro j. unfold entry_value. cbn [get]. now rewrite Nat.div2_double, Nat.even_mul.
Qed.

(** The sum of a_j·e_j. *)
Definition substitute (a : split) (e : table affine) : affine :=
  let p := match index a with
           | Some t => pile_common t e (0%Z, [])
           | None => fold_left (fun p '(j, c) => pile_on c (get e j) p) (whole a) (0%Z, [])
           end in
  (fst p, add_all (snd p)).

Lemma eval_substitute is_follower a e v :
  is_split is_follower a -> eval_affine (substitute a e) v = eval (whole a) (entry_value e v).
Proof.
  intros ->. unfold substitute. cbn [split_of whole index]. generalize (whole a). clear a. intro a.
  set (p := match _ with Some _ => _ | None => _ end).
  transitivity (eval_pile p v); [unfold eval_affine; cbn [fst snd]; now push|].
  transitivity (eval_pile (0%Z, []) v + eval a (entry_value e v)); [|unfold eval_pile; simpl; ring].
  subst p. destruct (_ <? _)%nat; [|now rewrite eval_pile_common, eval_coefficient_table].
  generalize (0%Z, @nil form). induction a as [|[j c] a IH]; intro p; simpl; [ring|].
  rewrite IH, eval_pile_on. unfold entry_value. ring.
Qed.

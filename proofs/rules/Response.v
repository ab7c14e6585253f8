(** A response T, and what it makes of a side: "respond" and "slack" in section 4 of SPEC.md. *)
From Bicert Require Export Box Problem.

(** T_J is e_J / D, or v_J + e_J / D if it is relative. *)
Record move := { relative : bool; divisor : Z; entries : table affine; listed : list nat }.

Record response := {
  move_of : move;
  still : bool;  (* T moves no integer variable *)
  settled : table unit }.

Section Response.
Variable P : problem.
Hypothesis HP : well_formed P.

(** The point (z, T). *)
Definition target (m : move) (v : point) : point := fun j =>
  (if is_follower P j && negb (relative m) then 0 else v j) + / IZR (divisor m) * entry_value (entries m) v j.

(** * The kept fact and the conclusion. In both, [e] is [substitute a (entries m)]. *)

(** D·a[T] <= D·b *)
Definition kept_fact (m : move) (s : follower_side) (e : affine) : fact :=
  {| lhs := add (scale (divisor m) (if relative m then whole (fst s) else leader_part (fst s))) (snd e);
     rhs := divisor m * snd s - fst e;
     strict := false |}.

(** D·a·v - D·a[T] <= 0, or < 0 *)
Definition gain_fact (m : move) (a : split) (e : affine) (strict : bool) : fact :=
  {| lhs := add (if relative m then [] else scale (divisor m) (follower_part a)) (scale (-1) (snd e));
     rhs := fst e;
     strict := strict |}.

Lemma eval_target m a v : (0 < divisor m)%Z -> is_split (is_follower P) a ->
  IZR (divisor m) * eval (whole a) (target m v) =
  IZR (divisor m) * eval (if relative m then whole a else leader_part a) v
  + eval_affine (substitute a (entries m)) v.
Proof.
  intros Hd Ha. apply IZR_lt in Hd. unfold target. rewrite eval_linear, (eval_substitute _ _ _ _ Ha).
  replace (eval (whole a) (fun j => if _ && _ then 0 else v j))
    with (eval (if relative m then whole a else leader_part a) v); [field; lra|].
  destruct (relative m).
  - apply eval_ext. intros. now rewrite andb_false_r.
  - rewrite (eval_parts _ a (fun _ => 0) v _ Ha), (eval_zero (follower_part a)); [ring|easy|].
    intro. now rewrite andb_true_r.
Qed.

Lemma holds_kept_fact m s v : (0 < divisor m)%Z -> is_split (is_follower P) (fst s) ->
  holds (kept_fact m s (substitute (fst s) (entries m))) v <-> keeps (plain s) (target m v).
Proof.
  intros Hd Ha. pose proof (eval_target m _ v Hd Ha) as E. apply IZR_lt in Hd.
  unfold holds, keeps, eval_affine in *. cbn [kept_fact lhs rhs strict plain fst snd below]. push.
  split; nra.
Qed.

Lemma holds_gain_fact m a s v : (0 < divisor m)%Z -> is_split (is_follower P) a ->
  holds (gain_fact m a (substitute a (entries m)) s) v <->
  below s (eval (whole a) v) (eval (whole a) (target m v)).
Proof.
  intros Hd Ha. pose proof (eval_target m _ v Hd Ha) as E. apply IZR_lt in Hd.
  assert (Hv : eval (whole a) v = eval (follower_part a) v + eval (leader_part a) v).
  { apply (eval_parts _ _ _ _ _ Ha). intro j. now destruct (is_follower P j). }
  unfold holds, eval_affine in *. cbn [gain_fact lhs rhs strict].
  destruct (relative m), s; push; cbn [eval below]; split; nra.
Qed.

(** The likelier of the two tests comes first. *)
Definition plainly_kept (B : box) (m : move) (s : follower_side) : bool :=
  let e := substitute (fst s) (entries m) in
  let by_box (_ : unit) := contradicts B (negation (kept_fact m s e)) in
  let by_side (_ : unit) := contradicts B (gain_fact m (fst s) e true) in
  if relative m then by_side tt || by_box tt else by_box tt || by_side tt.

Lemma plainly_kept_ok B m s v : (0 < divisor m)%Z -> is_split (is_follower P) (fst s) ->
  plainly_kept B m s = true -> in_box B v -> keeps (plain s) v -> keeps (plain s) (target m v).
Proof.
  intros Hd Ha H HB Hs. unfold plainly_kept in H.
  destruct (relative m); apply orb_prop in H as [H|H]; apply (contradicts_ok _ _ v) in H; auto;
    rewrite ?holds_negation, ?holds_kept_fact, ?holds_gain_fact in H by easy;
    unfold keeps in *; simpl in *; lra.
Qed.

(** * What is known of a response at a point *)

(** T keeps the side, or the side is strictly slack and the follower can stop short of T. *)
Definition safe (r : response) (v : point) (s : follower_side) : Prop :=
  keeps (plain s) (target (move_of r) v) \/ still r = true /\ holds (as_fact true (plain s)) v.

Definition all_safe (r : response) (v : point) (done : table unit) : Prop :=
  forall k s, get done k <> None -> In (k, s) (follower_sides P) -> safe r v s.

Lemma all_safe_set r v done k s :
  all_safe r v done -> In (k, s) (follower_sides P) -> safe r v s -> all_safe r v (set done k tt).
Proof.
  intros H Hk Hs k' s'. rewrite get_set. destruct (Nat.eqb_spec k k') as [<-|]; [|apply H].
  intros _ Hk'. now rewrite (one_side_a_number P HP _ _ _ Hk' Hk).
Qed.

Record valid_response (r : response) (v : point) : Prop := {
  divisor_positive : (0 < divisor (move_of r))%Z;
  entry_is_listed : forall j e, get (entries (move_of r)) j = Some e ->
    is_follower P j = true /\ In j (listed (move_of r));
  target_integral : forall j, is_follower P j = true -> is_integer P j = true ->
    integral (target (move_of r) v j) /\ (still r = true -> target (move_of r) v j = v j);
  settled_safe : all_safe r v (settled r) }.

Definition settle (r : response) (k : nat) : response :=
  {| move_of := move_of r; still := still r; settled := set (settled r) k tt |}.

Lemma settle_ok r v k s :
  valid_response r v -> In (k, s) (follower_sides P) -> safe r v s -> valid_response (settle r k) v.
Proof. intros [] Hk Hs. split; auto. now apply (all_safe_set r v _ k s). Qed.

(** * The line "respond" *)

Definition check_entry (count : nat) (d : Z) (entry : nat * affine) : result unit :=
  let '(j, (k, a)) := entry in
  require is_follower P j else "the response sets variable #, which is not the follower's" # j;
  require in_scope count a else "the entry of variable # has a variable that is not in scope" # j;
  if is_integer P j then
    require divides d k && forallb (fun t => divides d (snd t)) a
      else "the response is fractional for integer variable #" # j;
    require all_integer (is_integer P) (drop_zeros a)
      else "the response makes integer variable # depend on a real one" # j;
    Ok tt
  else Ok tt.

(** Whether T_j is v_j, as an affine form. *)
Definition stays (m : move) (j : nat) : bool :=
  match get (entries m) j with
  | None => relative m
  | Some (k, []) => relative m && (k =? 0)%Z
  | Some (k, [(i, c)]) => negb (relative m) && (k =? 0)%Z && (i =? j)%nat && (c =? divisor m)%Z
  | _ => false
  end.

Definition respond (count : nat) (relative : bool) (d : Z) (l : list (nat * affine)) : result response :=
  require (0 <? d)%Z else "the denominator of a response must be positive";
  do _ <- check_all (check_entry count d) l;
  let m := {| relative := relative; divisor := d; listed := map' fst l;
              entries := table_of (map' (fun '(j, (k, a)) => (j, (k, drop_zeros a))) l) |} in
  (* Either way it stops at the first variable that moves, and so visits no more than the entries. *)
  let still := if relative then forallb (fun j => negb (is_integer P j) || stays m j) (listed m)
               else forallb (stays m) (follower_integers P) in
  Ok {| move_of := m; still := still; settled := Empty |}.

Lemma stays_ok m j v :
  (0 < divisor m)%Z -> is_follower P j = true -> stays m j = true -> target m v j = v j.
Proof.
  unfold stays, target, entry_value, eval_affine. intros Hd -> H. apply IZR_lt in Hd.
  destruct (get (entries m) j) as [[k [|[i c] []]]|], (relative m); try discriminate;
    accepted; compared; simpl; try (rewrite (proj1 (Nat.eqb_eq i j)) by easy);
    repeat match goal with E : IZR _ = _ |- _ => rewrite E; clear E end; field; lra.
Qed.

Lemma check_entry_ok count d j k a v :
  check_entry count d (j, (k, a)) = Ok tt -> (0 < d)%Z -> typed (is_integer P) v ->
  is_follower P j = true /\
  (is_integer P j = true -> integral (/ IZR d * eval_affine (k, drop_zeros a) v)).
Proof.
  unfold check_entry, eval_affine. intros H Hd Hv. accepted; split; try easy. intros _. cbn [fst snd].
  replace (_ * _) with (IZR k / IZR d + eval (drop_zeros a) v / IZR d) by lra.
  apply integral_plus; [now apply divides_integral|]. apply (eval_over_divisor (is_integer P)); auto.
  unfold drop_zeros. destruct (forallb (fun t => negb _) a); [easy|].
  rewrite forallb_forall in *. intros t [Ht _]%in_filter'. auto.
Qed.

Lemma respond_ok count relative d l r v :
  respond count relative d l = Ok r -> typed (is_integer P) v -> valid_response r v.
Proof.
  unfold respond. intros H Hv. destruct (Z.ltb_spec 0 d) as [Hd|]; [|easy].
  destruct (check_all _ l) eqn:Hl; [|easy]. set (m := Build_move _ _ _ _) in H. accepted.
  assert (Hm : forall j e, get (entries m) j = Some e -> In j (listed m) /\ is_follower P j = true /\
                 (is_integer P j = true -> integral (/ IZR d * eval_affine e v))).
  { intros j e ([i [k b]]&[= -> <-]&Hj)%get_table_of%in_map'.
    split; [apply in_map'; now exists (j, (k, b))|].
    apply (check_entry_ok count); auto. apply (check_all_ok _ _ _ Hl _ Hj). }
  split; cbn [move_of still settled]; [easy|now intros j e ?%Hm| |easy].
  intros j Hf Hi. split.
  - apply integral_plus; [destruct (_ && _); auto|]. unfold entry_value.
    destruct (get (entries m) j) eqn:E; [now apply (Hm _ _ E)|rewrite Rmult_0_r; auto].
  - intro H. apply stays_ok; auto. destruct relative; rewrite forallb_forall in H.
    + destruct (get (entries m) j) eqn:E; [|unfold stays; now rewrite E].
      apply Hm in E as [E%H _]. now rewrite Hi in E.
    + auto using in_follower_integers.
Qed.

End Response.

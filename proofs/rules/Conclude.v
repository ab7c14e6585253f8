(** The bilevel rule: if every follower's side is safe, then ψ·x <= ψ·T. *)
From Bicert Require Export Response.

Definition side_list := list (nat * follower_side).

(** Tells which of the follower's sides a step has to visit. *)
Record guide := {
  side_numbered : table follower_side;
  sides_with : table side_list;  (* by follower variable *)
  doubtful : side_list }.        (* those that T = 0 does not plainly keep in the initial box *)

Definition lookup (t : table side_list) (j : nat) : side_list :=
  match get t j with Some l => l | None => [] end.

Definition zero_move : move := {| relative := false; divisor := 1; entries := Empty; listed := [] |}.

Section Conclude.
Variable P : problem.
Hypothesis HP : well_formed P.

Definition file_side (t : table side_list) (s : nat * follower_side) : table side_list :=
  fold_left (fun t term => set t (fst term) (s :: lookup t (fst term))) (follower_part (fst (snd s))) t.

Definition guide_of (B : box) : guide :=
  {| side_numbered := table_of (follower_sides P);
     sides_with := fold_left file_side (follower_sides P) Empty;
     doubtful := filter' (fun s => negb (plainly_kept B zero_move (snd s))) (follower_sides P) |}.

Definition has_variable (s : nat * follower_side) (j : nat) : Prop :=
  In j (map fst (follower_part (fst (snd s)))).

Lemma in_file_side s' s j : forall t,
  In s (lookup (file_side t s') j) <-> In s (lookup t j) \/ s' = s /\ has_variable s' j.
Proof.
  unfold file_side, has_variable. induction (follower_part _) as [|[i c] a IH]; intro; simpl; [tauto|].
  rewrite IH. unfold lookup at 1. rewrite get_set.
  destruct (Nat.eqb_spec i j) as [->|]; [simpl|fold (lookup t j)]; tauto.
Qed.

Lemma in_sides_with B s j :
  In s (lookup (sides_with (guide_of B)) j) <-> In s (follower_sides P) /\ has_variable s j.
Proof.
  enough (H : forall l t, In s (lookup (fold_left file_side l t) j) <->
                          In s (lookup t j) \/ In s l /\ has_variable s j) by (simpl; rewrite H; simpl; tauto).
  induction l; intro; simpl; [|rewrite IHl, in_file_side]; intuition (subst; auto).
Qed.

(** * Visiting the sides *)

Definition visit (B : box) (m : move) (done : table unit) (s : nat * follower_side) : result (table unit) :=
  match get done (fst s) with
  | Some _ => Ok done
  | None =>
      require plainly_kept B m (snd s)
        else "the response may break side #, which is neither settled nor plainly kept" # (fst s);
      Ok (set done (fst s) tt)
  end.

Definition to_visit (g : guide) (m : move) : list side_list :=
  (if relative m then [] else doubtful g) :: map' (lookup (sides_with g)) (listed m).

Definition conclude (g : guide) (B : box) (r : response) : result fact :=
  let m := move_of r in
  do _ <- fold_ok (fun done l => fold_ok (visit B m) l done) (to_visit g m) (settled r);
  Ok (gain_fact m (psi P) (substitute (psi P) (entries m)) false).

Variables (B0 : box) (r : response) (v : point).
Hypothesis Hv : feasible P v.
Hypothesis Hr : valid_response P r v.
Let m := move_of r.

Lemma follower_side_holds k s : In (k, s) (follower_sides P) -> keeps (plain s) v.
Proof. intro H. eapply Hv, follower_side_is_side; eauto. Qed.

Lemma visited_safe B done :
  fold_ok (fun done l => fold_ok (visit B m) l done) (to_visit (guide_of B0) m) (settled r) = Ok done ->
  in_box B v -> forall l, In l (to_visit (guide_of B0) m) -> forall s, In s l -> safe P r v (snd s).
Proof.
  intros H HB. refine (proj2 (fold_ok_all (all_safe P r v) _ _ _ _ _ _ H (settled_safe P r v Hr))). clear H.
  intros t l t' Hl Ht H. eapply fold_ok_all; [|exact H|exact Ht]. clear t t' Ht H.
  intros t [k s] t' Hs Ht H.
  assert (Hk : In (k, s) (follower_sides P)).
  { destruct Hl as [<-|(j&<-&_)%in_map']; [|now apply in_sides_with in Hs].
    destruct (relative m); [easy|now apply in_filter' in Hs]. }
  unfold visit in H. cbn [fst snd] in *. accepted.
  - split; [easy|]. apply (Ht k); congruence.
  - assert (safe P r v s); [left|eauto using all_safe_set].
    eapply plainly_kept_ok; eauto using divisor_positive, follower_side_is_split, follower_side_holds.
Qed.

(** A side in which no variable has an entry is as it is at v, or at T = 0. *)
Lemma untouched_side k s :
  In (k, s) (follower_sides P) -> (forall j, has_variable (k, s) j -> ~ In j (listed m)) ->
  eval (whole (fst s)) (target P m v) = eval (whole (fst s)) (if relative m then v else target P zero_move v).
Proof.
  intros Hk H. apply eval_ext. intros j c Hj. unfold target at 1, entry_value.
  destruct (get (entries m) j) eqn:E.
  - apply Hr in E as [Hf E]. destruct (H j); [|easy]. unfold has_variable. cbn [snd].
    rewrite (follower_side_is_split P HP _ _ Hk). apply (in_map fst _ (j, c)). now apply in_filter'.
  - destruct (relative m); [rewrite andb_false_r|unfold target, entry_value; simpl]; ring.
Qed.

Lemma every_side_safe :
  in_box B0 v -> (forall l, In l (to_visit (guide_of B0) m) -> forall s, In s l -> safe P r v (snd s)) ->
  forall k s, In (k, s) (follower_sides P) -> safe P r v s.
Proof.
  intros HB0 H k s Hk.
  destruct (Exists_dec (fun j => In j (listed m)) (map fst (follower_part (fst s)))) as [E|E];
    [intro; apply in_dec, Nat.eq_dec| |]; rewrite Exists_exists in E.
  - destruct E as (j&?&?). apply (H (lookup (sides_with (guide_of B0)) j)) with (s := (k, s)).
    + right. apply in_map'. eauto.
    + now apply in_sides_with.
  - assert (Ha := untouched_side k s Hk ltac:(intros j ? ?; apply E; eauto)).
    pose proof (follower_side_holds k s Hk) as Hs. specialize (H _ (or_introl eq_refl) (k, s)).
    unfold safe at 1, keeps. fold m. cbn [plain fst snd]. destruct (relative m); [left; now rewrite Ha|].
    destruct (plainly_kept B0 zero_move s) eqn:Hz.
    + left. rewrite Ha. apply (plainly_kept_ok P B0); eauto using follower_side_is_split. easy.
    + apply H, in_filter'. cbn [snd]. now rewrite Hz.
Qed.

(** * Stopping short of T *)

Definition towards (t : R) : point := fun j => v j + t * (target P m v j + -1 * v j).

Lemma eval_towards a t : eval a (towards t) = eval a v + t * (eval a (target P m v) - eval a v).
Proof. unfold towards. rewrite !eval_linear. ring. Qed.

(** Each safe side holds on a first stretch of the way from v to T, and on all of it unless T is still. *)
Lemma short_step (l : side_list) :
  (forall k s, In (k, s) l -> keeps (plain s) v /\ safe P r v s) ->
  exists t0, 0 < t0 <= 1 /\ (still r = false -> t0 = 1) /\
    forall t k s, 0 < t <= t0 -> In (k, s) l -> keeps (plain s) (towards t).
Proof.
  induction l as [|[k s] l IH]; intro H; [exists 1; repeat split; easy || lra|].
  destruct IH as (t0&Ht0&Hstill&IH); [intros; eapply H; right; eauto|].
  destruct (H k s (or_introl eq_refl)) as [Hs Hsafe].
  enough (exists t1, 0 < t1 <= t0 /\ (still r = false -> t1 = 1) /\
            forall t, 0 < t <= t1 -> keeps (plain s) (towards t)) as (t1&?&?&?).
  { exists t1. repeat split; auto; try lra. intros t k' s' ? [[= _ <-]|]; [auto|eapply IH; eauto; lra]. }
  unfold safe, keeps, holds in Hs, Hsafe |- *. fold m in Hsafe. cbn in Hs, Hsafe |- *.
  setoid_rewrite eval_towards.
  set (x := eval _ v) in *. set (y := eval _ (target P m v)) in *. set (b := IZR (snd s)) in *.
  destruct (Rle_dec (x + t0 * (y - x)) b).
  - exists t0. repeat split; auto; try lra. intros. destruct (Rle_dec x y); nra.
  - destruct Hsafe as [|[-> ?]]; [nra|]. assert (x < y) by nra.
    assert (E : (b - x) / (y - x) * (y - x) = b - x) by (field; lra).
    exists ((b - x) / (y - x)). generalize dependent ((b - x) / (y - x)). intros.
    repeat split; try easy; intros; nra.
Qed.

Lemma no_gain : (forall k s, In (k, s) (follower_sides P) -> safe P r v s) ->
  eval (whole (psi P)) v <= eval (whole (psi P)) (target P m v).
Proof.
  intro H. destruct (short_step (follower_sides P)) as (t&Ht&Hstill&Hs); [eauto using follower_side_holds|].
  enough (Hopen : open P v (towards t)) by (apply Hv in Hopen; rewrite eval_towards in Hopen; nra).
  repeat split.
  - intros j Hj. unfold towards, target, entry_value. rewrite Hj.
    destruct (get (entries m) j) eqn:E; [apply Hr in E as []; congruence|simpl; ring].
  - intros k s. apply Hs. lra.
  - intros j Hf Hi. destruct (target_integral P r v Hr j Hf Hi) as [Hint Hsame].
    replace (towards t j) with (target P m v j); [easy|]. unfold towards. fold m in Hsame.
    destruct (still r); [rewrite Hsame|rewrite Hstill]; auto; ring.
Qed.

Theorem conclude_ok B F : conclude (guide_of B0) B r = Ok F -> in_box B0 v -> in_box B v -> holds F v.
Proof.
  unfold conclude. intros H HB0 HB. accepted.
  apply (holds_gain_fact P); [apply Hr|apply HP|].
  eapply no_gain, every_side_safe, visited_safe; eauto.
Qed.

End Conclude.

(** The solution part of SPEC.md: a point, an approach or a ray, on which the follower is at its best. *)
From Bicert Require Export Refutation Vector.

Inductive path_kind := AtRest | Approaching | Departing.

(** The values of t. *)
Definition on_path (kind : path_kind) (t : R) : Prop :=
  match kind with AtRest => t = 0 | Approaching => 0 < t <= 1 | Departing => 0 <= t /\ integral t end.

Definition along (p d : point) (t : R) : point := fun j => p j + t * d j.

Section Path.
Variables (P : problem) (fmt : format).
Let n := size P.

(** * The follower's refutation, on the path p + t·d *)

(** a·(z(t), x') <= b + slope·t, or <. The variable t has number n. *)
Definition path_fact (p d : vector) (a : split) (b slope : Q) (strict : bool) : fact :=
  as_fact strict
    (integer_form (append (rational (follower_part a)) [(n, eval_at (leader_part a) d - slope)%Q])
       (b - eval_at (leader_part a) p)).

Definition path_facts (kind : path_kind) (p d : vector) : list (nat * fact) :=
  let a := psi P in
  append (map' (fun '(k, s) => (k, path_fact p d (fst s) (inject_Z (snd s)) 0 false)) (follower_sides P))
    ((offset P, path_fact p d a (eval_at (whole a) p) (eval_at (whole a) d) true) ::
     match kind with
     | AtRest => []
     | Approaching => [(S (offset P), as_fact true ([(n, -1)], 0)%Z);
                       (S (S (offset P)), as_fact false ([(n, 1)], 1)%Z)]
     | Departing => [(S (offset P), as_fact false ([(n, -1)], 0)%Z)]
     end).

(** S is the set of (x', t) with x' open to the follower at z(t), and better than x(t). *)
Definition refute_better (kind : path_kind) (p d : vector) : result refutation :=
  let integer_here := match kind with
                      | Approaching => fun j => negb (j =? n)%nat && is_integer P j
                      | _ => is_integer P
                      end in
  do s <- initial_scope integer_here (match kind with AtRest => n | _ => S n end) (path_facts kind p d);
  Ok (begin {| problem_of := P; format_of := fmt; integer_here := integer_here;
               guide_if_feasible := None; hypothesis := None |} s).

Hypothesis HP : well_formed P.

Lemma sum_app a b v : sum (a ++ b) v = sum a v + sum b v.
Proof. induction a as [|[j c] a IH]; simpl; [|rewrite IH]; ring. Qed.

(** The point u holds x' and t, and w is (z(t), x'). *)
Lemma path_fact_ok x y p d a b slope strict u w :
  stands_for x p -> stands_for y d -> is_split (is_follower P) a ->
  (forall j, w j = if is_follower P j then u j else along p d (u n) j) ->
  below strict (eval (whole a) w) (Q2R b + u n * Q2R slope) -> holds (path_fact x y a b slope strict) u.
Proof.
  intros Hx Hy Ha Hw H. apply holds_integer_form. rewrite append_eq, sum_app, sum_rational. cbn [sum]. push.
  rewrite (eval_at_ok _ _ _ Hx), (eval_at_ok _ _ _ Hy).
  rewrite (eval_parts _ _ _ _ _ Ha Hw) in H. unfold along in H. rewrite eval_linear in H.
  destruct strict; simpl in *; lra.
Qed.

Theorem refute_better_ok kind x y p d r t :
  refute_better kind x y = Ok r -> ~ doomed r -> stands_for x p -> stands_for y d ->
  on_path kind t -> admissible P (along p d t) -> feasible P (along p d t).
Proof.
  unfold refute_better. intros H Hr Hx Hy Ht Hv. split; [easy|]. intros w (Hz&Hs&Hi).
  apply Rnot_lt_le. contradict Hr. destruct (initial_scope _ _ _) eqn:Hinitial; [|easy].
  injection H as <-. set (u := graft P w (fun j => if (j =? n)%nat then t else 0)).
  assert (Hn : u n = t) by (unfold u, graft; now rewrite Nat.ltb_irrefl, Nat.eqb_refl).
  assert (Hw : forall j, w j = if is_follower P j then u j else along p d (u n) j).
  { intro j. rewrite Hn. destruct (is_follower P j) eqn:E; [now apply graft_agrees, HP|auto]. }
  eapply (begin_doomed _ _ _ _ u); [exact Hinitial| | |now split]; cbn [integer_here].
  - intros j Hj. unfold u, graft. destruct (Nat.ltb_spec j (size P)).
    + assert (is_integer P j = true) by (destruct kind; accepted; easy).
      destruct (is_follower P j) eqn:E; [auto|rewrite Hz by easy; now apply Hv].
    + destruct kind; simpl in Ht; destruct (j =? n)%nat; rewrite ?Ht; now auto.
  - intros k F [([i s]&[= -> <-]&Hk)%in_map'|[[= _ <-]|Hk]]%in_append.
    + apply (path_fact_ok x y p d _ _ _ _ u w); eauto using follower_side_is_split.
      apply Hs in Hk. unfold keeps in Hk. simpl in *. push. lra.
    + apply (path_fact_ok x y p d _ _ _ _ u w); auto using psi_is_split.
      now rewrite (eval_at_ok _ _ _ Hx), (eval_at_ok _ _ _ Hy), Hn, <- eval_linear.
    + destruct kind; simpl in Hk, Ht; repeat destruct Hk as [[= _ <-]|Hk]; try easy;
        unfold holds; simpl; lra.
Qed.

Lemma along_agrees p d t v : (forall j, p j + t * d j = v j) -> agree n (along p d t) v.
Proof. intros H j _. apply H. Qed.

Lemma cost_along p d t : cost P (along p d t) = cost P p + t * sum (cost_terms P) d.
Proof. unfold cost, along. induction (cost_terms P) as [|[j c] a IH]; simpl; lra. Qed.

(** * A point *)

Definition refute_at (x : vector) : result refutation := refute_better AtRest x (fun _ => 0%Q).

Theorem refute_at_ok x q r :
  refute_at x = Ok r -> ~ doomed r -> stands_for x q -> admissible P q -> feasible P q.
Proof.
  intros H Hr Hx [Hs Hi]. apply (feasible_agree P HP (along q (fun _ => 0) 0)); [apply along_agrees; intro; ring|].
  apply (refute_better_ok _ _ _ _ _ _ _ H); try easy; [intro; apply Q2R_zero|]. unfold along. split.
  - intros k s Hk%Hs. unfold keeps in *. rewrite eval_linear. lra.
  - intros j ? ?. auto.
Qed.

(** * An approach from the point x to a limit point with f = V *)

Definition refute_approach (x : vector) (limit_point : terms) (V : Q) : result refutation :=
  do y <- admissible_vector P limit_point;
  require forallb (fun j => Qeq_bool (x j) (y j)) (integers P)
    else "the limit point differs from the point on an integer variable";
  require Qeq_bool (cost_at P y) V else "the limit point does not have the value of the status";
  refute_better Approaching y (fun j => x j - y j)%Q.

Theorem refute_approach_ok x q limit_point V r :
  refute_approach x limit_point V = Ok r -> ~ doomed r -> stands_for x q -> admissible P q ->
  feasible P q /\ forall epsilon, epsilon > 0 -> exists v, feasible P v /\ cost P v < Q2R V + epsilon.
Proof.
  unfold refute_approach. intros H Hr Hx [Hq _]. destruct (admissible_vector _ _) as [y|] eqn:Hy; [|easy].
  apply admissible_vector_ok in Hy as (Hy&Hp&Hi); [|easy]. set (p := point_at _) in *.
  destruct (forallb _ _) eqn:Hsame; [|easy]. destruct (Qeq_bool (cost_at P y) V) eqn:HV; [|easy].
  compared. rewrite (cost_at_ok _ _ _ Hy) in HV. set (d := fun j => q j + -1 * p j).
  assert (Hpath : forall t, 0 < t <= 1 -> feasible P (along p d t)).
  { intros t Ht. apply (refute_better_ok _ _ _ _ _ _ _ H); auto; [intro j; push; rewrite Hx, Hy; unfold d; ring|].
    unfold along, d. split.
    - intros k s Hk. specialize (Hq k s Hk). specialize (Hp k s Hk). unfold keeps in *. rewrite !eval_linear. nra.
    - intros j ? ?. rewrite forallb_forall in Hsame. assert (E : In j (integers P)) by now apply HP.
      apply Hsame in E. compared. rewrite Hx, Hy in E. replace (_ + _) with (p j) by nra. auto. }
  split; [apply (feasible_agree P HP (along p d 1)); [apply along_agrees; intro; unfold d; ring|apply Hpath; lra]|].
  intros epsilon He. pose proof (cost_along p d) as Hcost. set (slope := sum _ d) in Hcost.
  enough (exists t, 0 < t <= 1 /\ t * slope < epsilon) as (t&?&?)
    by (exists (along p d t); split; [auto|rewrite Hcost; lra]).
  destruct (Rlt_dec slope epsilon); [exists 1; lra|]. exists (epsilon / (2 * slope)).
  assert (epsilon / (2 * slope) * slope = epsilon / 2) by (field; lra).
  generalize dependent (epsilon / (2 * slope)). intros. nra.
Qed.

(** * A ray from the point x *)

Definition refute_ray (x : vector) (ray : terms) : result refutation :=
  do y <- vector_of P ray;
  do _ <- check_sides P (fun _ => 0%Z) y;
  require Qlt_bool (sum_at (cost_terms P) y) 0 else "the objective does not improve along the ray";
  refute_better Departing x y.

Theorem refute_ray_ok x q ray r :
  refute_ray x ray = Ok r -> ~ doomed r -> stands_for x q -> admissible P q ->
  feasible P q /\ forall b, exists v, feasible P v /\ cost P v < b.
Proof.
  unfold refute_ray. intros H Hr Hx [Hq Hqi]. destruct (vector_of _ _) as [y|] eqn:Hy; [|easy].
  apply vector_of_ok in Hy. set (d := point_at _) in *. destruct (check_sides _ _ _) eqn:Hd; [|easy].
  apply (check_sides_ok _ _ _ d) in Hd as [Hd Hdi]; auto. destruct (Qlt_bool _ _) eqn:Hdown; [|easy].
  compared. rewrite (sum_at_ok _ _ _ Hy) in Hdown.
  assert (Hpath : forall k, 0 <= IZR k -> feasible P (along q d (IZR k))).
  { intros k Hk. apply (refute_better_ok _ _ _ _ _ _ _ H); simpl; auto. unfold along. split; [|auto].
    intros i s Hi. specialize (Hq i s Hi). specialize (Hd i s Hi). unfold keeps in *. rewrite eval_linear. nra. }
  split; [apply (feasible_agree P HP (along q d 0)); [apply along_agrees; intro; ring|apply Hpath; lra]|].
  intro b. pose proof (cost_along q d) as Hcost. set (slope := sum _ d) in *.
  enough (exists k, 0 <= IZR k /\ cost P q + IZR k * slope < b) as (k&?&?)
    by (exists (along q d (IZR k)); split; [auto|now rewrite Hcost]).
  destruct (Rlt_dec (cost P q) b); [exists 0%Z; lra|].
  destruct (floor_exists (- slope) (cost P q - b)) as [k Hk]; [lra|]. exists (k + 1)%Z. push. nra.
Qed.

End Path.

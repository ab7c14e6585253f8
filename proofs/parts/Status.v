(** What the solution part and the bound part prove for each status (section 3 of SPEC.md),
    and that the two together make the status true. *)
From Bicert Require Export Normalise.

(** The status in terms of f. *)
Definition orient_status (o : objective) (s : status) : status :=
  match s with
  | Optimal V => Optimal (orientQ o V)
  | Unattained V => Unattained (orientQ o V)
  | Limit r => Limit (orient_range o r)
  | Infeasible | Unbounded => s
  end.

Definition has_solution_part (s : status) : bool :=
  match s with Infeasible | Limit {| upper := None |} => false | _ => true end.

Definition has_bound_part (s : status) : bool :=
  match s with Unbounded | Limit {| lower := None |} => false | _ => true end.

(** f < V, or f <= V *)
Definition bound_hypothesis (s : status) : option (bool * Q) :=
  match s with
  | Optimal V | Limit {| lower := Some V |} => Some (true, V)
  | Unattained V => Some (false, V)
  | _ => None
  end.

(** What the solution part proves. *)
Definition solved (P : problem) (s : status) : Prop :=
  match s with
  | Optimal V | Limit {| upper := Some V |} => exists v, feasible P v /\ cost P v = Q2R V
  | Unattained V => forall epsilon, epsilon > 0 -> exists v, feasible P v /\ cost P v < Q2R V + epsilon
  | Unbounded => forall b, exists v, feasible P v /\ cost P v < b
  | _ => True
  end.

(** What the bound part proves. *)
Definition bounded (P : problem) (s : status) : Prop :=
  match s with
  | Optimal V | Limit {| lower := Some V |} => forall v, feasible P v -> Q2R V <= cost P v
  | Unattained V => forall v, feasible P v -> Q2R V < cost P v
  | Infeasible => forall v, ~ feasible P v
  | _ => True
  end.

Lemma solved_without_part P s : has_solution_part s = false -> solved P s.
Proof. now destruct s as [| | | |[? []]]. Qed.

Lemma bounded_without_part P s : has_bound_part s = false -> bounded P s.
Proof. now destruct s as [| | | |[[] ?]]. Qed.

Lemma bounded_by_refutation P s :
  (forall v, feasible P v ->
     ~ forall strict V, bound_hypothesis s = Some (strict, V) -> below strict (cost P v) (Q2R V)) ->
  bounded P s.
Proof.
  intro H. destruct s as [| | | |[[] ?]]; simpl; auto; intros v Hv;
    try apply Rnot_lt_le; try apply Rnot_le_lt; try intro; apply (H v Hv); now try intros ? ? [= <- <-].
Qed.

(** * Back to the model's terms *)

Section Meaning.
Variable M : model.
Let P := normal_form M.
Let o := leader_objective M.

Lemma attained_spec y : attained M y <-> exists v, feasible P v /\ cost P v = orient o y.
Proof.
  unfold attained, P. setoid_rewrite feasible_spec. setoid_rewrite cost_spec. fold o.
  split; intros (v&?&E); exists v; (split; [easy|]); [congruence|].
  now rewrite <- (orient_twice o y), <- E, orient_twice.
Qed.

Lemma attained_cost v : feasible P v -> attained M (orient o (cost P v)).
Proof. intro. apply attained_spec. exists v. now rewrite orient_twice. Qed.

Lemma unbeaten_spec y : unbeaten M y <-> forall v, feasible P v -> orient o y <= cost P v.
Proof.
  unfold unbeaten. fold o. setoid_rewrite better_oriented. split.
  - intros H v Hv%attained_cost%H. rewrite orient_twice in Hv. lra.
  - intros H y' (v&Hv%H&E)%attained_spec. lra.
Qed.

Lemma infeasible_spec : status_holds M Infeasible <-> bounded P Infeasible.
Proof. unfold P. simpl. now setoid_rewrite feasible_spec. Qed.

Lemma unbounded_spec : status_holds M Unbounded <-> solved P Unbounded.
Proof.
  cbn [status_holds solved]. fold o. setoid_rewrite better_oriented. split; intros H y; specialize (H (orient o y)).
  - destruct H as (y'&(v&?&E)%attained_spec&?). exists v. now rewrite E, <- (orient_twice o y).
  - destruct H as (v&Hv%attained_cost&?). eexists. split; [exact Hv|now rewrite orient_twice].
Qed.

Theorem status_proved s : solved P (orient_status o s) -> bounded P (orient_status o s) -> status_holds M s.
Proof.
  destruct s as [V|V| | |r]; cbn [orient_status]; intros Hs Hb;
    [| |now apply infeasible_spec|now apply unbounded_spec|]; cbn [status_holds solved bounded] in *; fold o.
  - now rewrite attained_spec, unbeaten_spec, <- Q2R_orient.
  - rewrite Q2R_orient in *. split.
    + intros epsilon (v&Hv&H)%Hs. exists (orient o (cost P v)). split; [now apply attained_cost|].
      apply Hb in Hv. unfold orient in *. destruct (direction o); apply Rbasic_fun.Rabs_def1; lra.
    + intros y (v&Hv%Hb&E)%attained_spec. apply better_oriented. lra.
  - pose proof (Q2R_orient o) as E. unfold orient_range, orientQ in *.
    destruct r as [lo hi], (direction o); cbn [lower upper] in *; split; intros y ->;
      rewrite ?attained_spec, ?unbeaten_spec, <- E; assumption.
Qed.

End Meaning.

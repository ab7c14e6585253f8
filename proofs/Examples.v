(** Evidence that Statement.v says what it should, and that the theorem is not empty. *)
From Coq Require Import Rbasic_fun.
From Bicert Require Import Checker Soundness.

(** * The statuses exclude one another *)

Lemma optimum_is_unique M V W : status_holds M (Optimal V) -> status_holds M (Optimal W) -> Q2R V = Q2R W.
Proof.
  intros [HV BV] [HW BW]. apply BW in HV. apply BV in HW.
  unfold better in *. destruct (direction _); lra.
Qed.

Lemma optimal_or_unattained M V W : status_holds M (Optimal V) -> ~ status_holds M (Unattained W).
Proof.
  intros [HV BV] [Hnear BW]. apply BW in HV.
  destruct (Hnear (Rabs (Q2R V - Q2R W))) as (y&Hy%BV&Hclose);
    unfold better, Rabs in *; destruct (direction _); repeat destruct (Rcase_abs _); lra.
Qed.

Lemma unbounded_has_no_value M V :
  status_holds M Unbounded -> ~ status_holds M (Optimal V) /\ ~ status_holds M (Unattained V).
Proof.
  intro H. destruct (H (Q2R V)) as (y&Hy&Hbetter). split; intros [_ B]; apply B in Hy; [easy|].
  unfold better in *. destruct (direction _); lra.
Qed.

Lemma infeasible_has_no_other M V : status_holds M Infeasible ->
  ~ status_holds M (Optimal V) /\ ~ status_holds M (Unattained V) /\ ~ status_holds M Unbounded.
Proof.
  intro H. assert (Hnone : forall y, ~ attained M y) by now intros y (v&Hv%H&_). repeat split.
  - now intros [?%Hnone _].
  - intros [Hnear _]. now destruct (Hnear 1 Rlt_0_1) as (y&?%Hnone&_).
  - intro Hlow. now destruct (Hlow 0) as (y&?%Hnone&_).
Qed.

Lemma limit_holds_the_optimum M r V : status_holds M (Limit r) -> status_holds M (Optimal V) -> within r (Q2R V).
Proof.
  cbn. unfold unbeaten, better. intros H [HV BV].
  destruct (direction _), H as [Hgood Hpoor]; split; intros y E;
    (specialize (Hgood y E _ HV) || specialize (BV _ (Hpoor y E))); lra.
Qed.

(** * The first example of SPEC.md: minimise z - x, where the follower takes the least integer x >= z *)

Definition between (lo hi : Q) : range := {| lower := Some lo; upper := Some hi |}.
Definition at_least (lo : Q) : range := {| lower := Some lo; upper := None |}.
Definition z := 0%nat.
Definition x := 1%nat.

Definition ceiling : model :=
  {| variables := [{| owner := Leader; integer := false; domain := between 0 1 |};
                   {| owner := Follower; integer := true; domain := between 0 1 |}];
     rows := [{| row_owner := Follower; row_terms := [(z, -1); (x, 1)]%Q; row_range := at_least 0 |}];
     leader_objective := {| direction := Minimize; constant := 0; coefficients := [(z, 1); (x, -1)]%Q |};
     follower_objective := {| direction := Minimize; constant := 0; coefficients := [(x, 1%Q)] |} |}.

Lemma within_between lo hi y : within (between lo hi) y <-> Q2R lo <= y <= Q2R hi.
Proof. split; [intros []; auto|now split; intros ? [= <-]]. Qed.

Lemma ceiling_follower v : satisfies ceiling Follower v <-> v z <= v x /\ (v x = 0 \/ v x = 1).
Proof.
  split.
  - intros [Hrow Hx]. destruct (Hrow _ (or_introl eq_refl) eq_refl) as [H _]. specialize (H _ eq_refl).
    destruct (Hx x _ eq_refl eq_refl) as [[Hlo Hhi]%within_between [k E]]; [easy|].
    split; [unfold Q2R in H; simpl in H; lra|]. push. rewrite E in *. apply le_IZR in Hlo, Hhi.
    assert (k = 0 \/ k = 1)%Z as [-> | ->] by lia; auto.
  - intros [H Hx]. split.
    + intros r [<-|[]] _. split; intros ? [= <-]. simpl. unfold Q2R. simpl. lra.
    + intros [|[|[]]] ? [= <-]; [easy|]. intros _. fold x. simpl. rewrite within_between. push.
      destruct Hx as [-> | ->]; (split; [lra|auto]).
Qed.

(** From the definitions alone, without the checker: the bilevel feasible points are the graph of
    the ceiling. The point (0, 1) satisfies every row and bound, but is not among them. *)
Example ceiling_points v : bilevel_feasible ceiling v <-> v z = 0 /\ v x = 0 \/ 0 < v z <= 1 /\ v x = 1.
Proof.
  assert (Hleader : satisfies ceiling Leader v <-> 0 <= v z <= 1).
  { rewrite <- Q2R_zero, <- Q2R_one, <- within_between. split; [intros [_ H]; now apply (H z _ eq_refl)|].
    split; [now intros r [<-|[]]|now intros [|[|[]]] ? [= <-]]. }
  unfold bilevel_feasible, open_to_follower, better, value. rewrite Hleader. setoid_rewrite ceiling_follower.
  simpl. rewrite Q2R_one. split.
  - intros (Hz&Hx&Hbest). destruct (Rlt_dec 0 (v z)); [lra|]. destruct Hx as [? [?|?]]; [lra|].
    destruct (Hbest (fun j => if (j =? x)%nat then 0 else v j)); [split|]; simpl; try lra.
    intros j Hj. destruct (Nat.eqb_spec j x) as [->|]; [destruct Hj; now eexists|easy].
  - intro H. do 2 (split; [lra|]). intros w [Hz Hw]. rewrite (Hz z) in Hw; [lra|now intros (?&[= <-]&?)].
Qed.

Definition contradiction (labels : list nat) : line := Step (Combine (map (fun k => (k, 1%Z)) labels) Contradiction).

Definition ceiling_proof (case_split : list line) : list line :=
  [Point [(z, 1 # 2); (x, 1%Q)]; Approach [(x, 1%Q)]; BeginProof; contradiction [0; 7]%nat; EndProof;
   Bound; BeginProof; Step (Cutoff (Some 6%nat) false (-1)); Step (Respond false 1 [])]
  ++ case_split ++
  [Step (Conclude (Some 8%nat)); contradiction [6%nat]; EndProof; EndCertificate].

Lemma verified fmt M s lines : (if check fmt M s lines then true else false) = true -> status_holds M s.
Proof. destruct (check fmt M s lines) eqn:H; [|easy]. now apply check_is_sound in H as [<- []]. Qed.

Example ceiling_status : status_holds ceiling (Unattained (-1)).
Proof. now apply (verified Format1 _ _ (ceiling_proof [Step (Case (Some 7%nat) 0); contradiction [6; 7]%nat])). Qed.

Example a_case_is_needed :
  check Format1 ceiling (Unattained (-1)) (ceiling_proof []) =
  Reject "the response may break side #, which is neither settled nor plainly kept" 0.
Proof. now vm_compute. Qed.

(** * The second example: maximise x, where the follower takes the least real x >= max(z, 1 - z) *)

Definition envelope : model :=
  {| variables := [{| owner := Leader; integer := false; domain := between 0 1 |};
                   {| owner := Follower; integer := false; domain := anywhere |}];
     rows := [{| row_owner := Follower; row_terms := [(z, -1); (x, 1)]%Q; row_range := at_least 0 |};
              {| row_owner := Follower; row_terms := [(z, 1); (x, 1)]%Q; row_range := at_least 1 |}];
     leader_objective := {| direction := Maximize; constant := 0; coefficients := [(x, 1%Q)] |};
     follower_objective := {| direction := Minimize; constant := 0; coefficients := [(x, 1%Q)] |} |}.

Example envelope_status : status_holds envelope (Optimal 1).
Proof.
  now apply (verified Format2 _ _
    [Point [(x, 1%Q)]; BeginProof; contradiction [2; 8]%nat; EndProof;
     Bound; BeginProof; Step (Cutoff (Some 8%nat) true (-1));
     Step (Combine [(8%nat, 1%Z)] (Gives (Some 9%nat) (Build_stated [(z, 1); (x, -1)]%Z Below 0)));
     Step (Suppose (Some 10%nat) (Build_stated [(z, 1); (x, 1)]%Z AtMost 1)); contradiction [8; 10]%nat;
     Step (Respond true 1 [(x, ((-1)%Z, []))]); Step (Slack 0 9); Step (Slack 2 10);
     Step (Conclude (Some 11%nat)); contradiction [11%nat]; EndProof; EndCertificate]).
Qed.

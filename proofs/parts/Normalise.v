(** From a model to its sides, f and ψ (sections 1 and 3 of SPEC.md), and why they mean the same. *)
From Bicert Require Export Problem.

(** * Senses. To orient a value of an objective is to negate it if the objective is maximised. *)

Definition orient (o : objective) (y : R) : R := match direction o with Minimize => y | Maximize => - y end.
Definition orientQ (o : objective) (y : Q) : Q := match direction o with Minimize => y | Maximize => - y end.

Definition orient_range (o : objective) (r : range) : range :=
  match direction o with
  | Minimize => r
  | Maximize => {| lower := option_map Qopp (upper r); upper := option_map Qopp (lower r) |}
  end.

Definition oriented_terms (o : objective) : terms := map' (fun '(j, c) => (j, orientQ o c)) (coefficients o).

Lemma Q2R_orient o y : Q2R (orientQ o y) = orient o (Q2R y).
Proof. unfold orientQ, orient. destruct (direction o); now push. Qed.

Lemma better_oriented o y y' : better o y y' <-> orient o y < orient o y'.
Proof. unfold better, orient. destruct (direction o); lra. Qed.

Lemma orient_twice o y : orient o (orient o y) = y.
Proof. unfold orient. destruct (direction o); lra. Qed.

Lemma within_oriented o r y : within (orient_range o r) y <-> within r (orient o y).
Proof.
  unfold within, orient_range, orient. destruct (direction o); [easy|]. simpl.
  split; intros [H1 H2]; split; intros b E.
  - rewrite E in H2. specialize (H2 _ eq_refl). push. lra.
  - rewrite E in H1. specialize (H1 _ eq_refl). push. lra.
  - destruct (upper r); [injection E as <-|easy]. specialize (H2 _ eq_refl). push. lra.
  - destruct (lower r); [injection E as <-|easy]. specialize (H1 _ eq_refl). push. lra.
Qed.

Lemma oriented_value o v : Q2R (orientQ o (constant o)) + sum (oriented_terms o) v = orient o (value o v).
Proof.
  unfold value, oriented_terms. rewrite map'_eq, Q2R_orient.
  induction (coefficients o) as [|[j c] a IH]; simpl; rewrite ?Q2R_orient;
    unfold orient in *; destruct (direction o); lra.
Qed.

(** * The normal form *)

(** The rows, and then a row for the bounds of each variable. *)
Definition constraints (M : model) : list row :=
  append (rows M)
    (map' (fun '(j, x) => {| row_owner := owner x; row_terms := [(j, 1%Q)]; row_range := domain x |})
       (numbered (variables M))).

(** The numbers from 0 to H - 1, each with its level and its side if there is one. *)
Definition slots (M : model) : list (nat * (level * option inequality)) :=
  numbered (flat_map' (fun r => [(row_owner r, lower_side (row_terms r) 0 (row_range r));
                                 (row_owner r, upper_side (row_terms r) 0 (row_range r))])
              (constraints M)).

Definition follower_in (t : table variable) (j : nat) : bool :=
  match get t j with Some {| owner := Follower |} => true | _ => false end.

Definition integer_in (t : table variable) (j : nat) : bool :=
  match get t j with Some x => integer x | None => true end.

Definition normal_form (M : model) : problem :=
  let listed := numbered (variables M) in
  let t := table_of listed in
  let all := slots M in
  let integers := filter' (integer_in t) (map' fst listed) in
  {| size := length' (variables M);
     offset := length' all;
     is_follower := follower_in t;
     is_integer := integer_in t;
     integers := integers;
     follower_integers := filter' (follower_in t) integers;
     sides := flat_map' (fun slot => match slot with (k, (_, Some s)) => [(k, s)] | _ => [] end) all;
     follower_sides :=
       flat_map' (fun slot => match slot with
                              | (k, (Follower, Some s)) => [(k, (split_of (follower_in t) (fst s), snd s))]
                              | _ => []
                              end) all;
     psi := split_of (follower_in t) (fst (integer_form (oriented_terms (follower_objective M)) 0));
     cost_constant := orientQ (leader_objective M) (constant (leader_objective M));
     cost_terms := oriented_terms (leader_objective M) |}.

(** The parser has refused such a model already, but the theorem does not rely on that. *)
Definition check_scope (P : problem) : result unit :=
  require forallb (fun s => in_scope (size P) (fst (snd s))) (sides P)
          && in_scope (size P) (whole (psi P)) && in_scope (size P) (cost_terms P)
    else "the model has a term in a variable that it does not declare";
  Ok tt.

Section Meaning.
Variable M : model.
Let P := normal_form M.

Lemma get_variable j : get (table_of (numbered (variables M))) j = nth_error (variables M) j.
Proof.
  destruct (get _ j) eqn:E; [symmetry; now apply in_numbered, get_table_of|].
  destruct (nth_error _ j) eqn:Hj; [|easy]. apply in_numbered in Hj. now apply table_of_misses in Hj.
Qed.

Lemma size_spec j : (j < size P)%nat <-> exists x, nth_error (variables M) j = Some x.
Proof.
  simpl. rewrite length'_eq, <- nth_error_Some. destruct (nth_error _ j); split; eauto; now try intros [].
Qed.

Lemma is_follower_spec j : is_follower P j = true <-> follower_owns M j.
Proof.
  simpl. unfold follower_in, follower_owns. rewrite get_variable.
  destruct (nth_error _ j) as [[[] ? ?]|]; split; eauto; try easy; now intros (x&[= <-]&?).
Qed.

Lemma is_integer_spec j x : nth_error (variables M) j = Some x -> is_integer P j = integer x.
Proof. simpl. unfold integer_in. rewrite get_variable. now intros ->. Qed.

Lemma sides_spec k s : In (k, s) (sides P) <-> exists l, In (k, (l, Some s)) (slots M).
Proof.
  simpl. rewrite in_flat_map'. split.
  - intros ([i [l [s'|]]]&?&H); [destruct H as [[= -> ->]|[]]; eauto|easy].
  - intros [l H]. eexists. split; [exact H|now left].
Qed.

Lemma follower_sides_spec k s : In (k, s) (follower_sides P) <->
  In (k, (Follower, Some (plain s))) (slots M) /\ is_split (is_follower P) (fst s).
Proof.
  simpl. rewrite in_flat_map'. split.
  - intros ([i [[] [[a b]|]]]&?&H); try easy. now destruct H as [[= -> <-]|[]].
  - intros [H E]. eexists. split; [exact H|left]. destruct s. simpl in *. now rewrite <- E.
Qed.

Theorem normal_form_well_formed u : check_scope P = Ok u -> well_formed P.
Proof.
  unfold check_scope. intro H. accepted.
  assert (Hf : forall j, is_follower P j = true -> (j < size P)%nat).
  { intros j (x&?&_)%is_follower_spec. apply size_spec. eauto. }
  assert (Hi : forall j, In j (integers P) <-> (j < size P)%nat /\ is_integer P j = true).
  { intro j. rewrite size_spec. simpl. rewrite in_filter', in_map'. apply and_iff_compat_r.
    split; [intros ([i x]&<-&?%in_numbered); eauto|intros [x ?%in_numbered]; now exists (j, x)]. }
  split; auto; try easy.
  - intros j ? ?. apply in_filter'. split; [apply Hi|]; auto.
  - intros k s Hk. rewrite forallb_forall in *. now apply (H (k, s)).
  - intros k s [? _]%follower_sides_spec. apply sides_spec. eauto.
  - now intros k s ?%follower_sides_spec.
  - intros k [a b] [a' b'] [Hs%in_numbered Ea]%follower_sides_spec [Hs'%in_numbered Ea']%follower_sides_spec.
    rewrite Hs in Hs'. injection Hs' as E ->. simpl in Ea, Ea'. now rewrite Ea, Ea', E.
Qed.

Lemma slots_spec l v :
  (forall k s, In (k, (l, Some s)) (slots M) -> keeps s v) <->
  forall r, In r (constraints M) -> row_owner r = l -> within (row_range r) (Q2R 0 + sum (row_terms r) v).
Proof.
  unfold slots. setoid_rewrite in_numbered. setoid_rewrite within_sides. split.
  - intros H r Hr <- s Hs. edestruct (@In_nth_error (level * option inequality)) as [k Hk]; [|exact (H k s Hk)].
    apply in_flat_map'. exists r. split; [easy|]. destruct Hs as [<-|<-]; simpl; auto.
  - intros H k s (r&Hr&[[= ]|[[= ]|[]]])%nth_error_In%in_flat_map'; eauto.
Qed.

Lemma satisfies_spec l v : satisfies M l v <->
  (forall k s, In (k, (l, Some s)) (slots M) -> keeps s v) /\
  forall j x, nth_error (variables M) j = Some x -> owner x = l -> integer x = true -> integral (v j).
Proof.
  assert (E1 : forall j, Q2R 0 + sum [(j, 1%Q)] v = v j) by (intro; simpl; push; ring).
  assert (E2 : forall y, Q2R 0 + y = y) by (intro; push; ring).
  rewrite slots_spec. unfold constraints. split.
  - intros [Hr Hx]. split; [|intros; eapply Hx; eauto].
    intros r [?|([j x]&<-&?%in_numbered)%in_map']%in_append ?; cbn [row_range row_terms];
      [rewrite E2; auto|rewrite E1; now apply Hx].
  - intros [H Hi]. split; [intros r ? ?; rewrite <- E2; apply H; [apply in_append|]; auto|].
    intros j x Hj Hl. split; [|eauto]. rewrite <- E1.
    apply (H {| row_owner := owner x; row_terms := [(j, 1%Q)]; row_range := domain x |}); [|easy].
    apply in_append. right. apply in_map'. exists (j, x). now rewrite in_numbered.
Qed.

Lemma admissible_spec v : admissible P v <-> satisfies M Leader v /\ satisfies M Follower v.
Proof.
  rewrite !satisfies_spec. unfold admissible. setoid_rewrite sides_spec. setoid_rewrite size_spec. split.
  - intros [Hs Hi]. repeat split; eauto; intros j x Hj _; rewrite <- (is_integer_spec j x Hj); eauto.
  - intros [[? ?] [? ?]]. split; [intros k s [[] ?]; eauto|].
    intros j [x Hj]. rewrite (is_integer_spec j x Hj). destruct (owner x) eqn:?; eauto.
Qed.

Lemma open_spec v w : open P v w <-> open_to_follower M v w.
Proof.
  unfold open, open_to_follower. rewrite satisfies_spec.
  setoid_rewrite <- not_true_iff_false. setoid_rewrite is_follower_spec. apply and_iff_compat_l.
  split; intros [Hs Hi]; split.
  - intros k [a b] Hk. apply (Hs k (split_of (is_follower P) a, b)). now apply follower_sides_spec.
  - intros j x Hj ?. rewrite <- (is_integer_spec j x Hj). apply Hi. now exists x.
  - intros k s [? _]%follower_sides_spec. eauto.
  - intros j (x&Hj&?). rewrite (is_integer_spec j x Hj). eauto.
Qed.

Lemma psi_spec v w : let o := follower_objective M in
  eval (whole (psi P)) v <= eval (whole (psi P)) w <-> ~ better o (value o w) (value o v).
Proof.
  intro o. destruct (integer_form_ok (oriented_terms o) 0) as (d&?&E&_).
  rewrite better_oriented, <- !oriented_value. change (whole (psi P)) with (fst (integer_form (oriented_terms o) 0)).
  rewrite !E. split; nra.
Qed.

Theorem feasible_spec v : feasible P v <-> bilevel_feasible M v.
Proof.
  unfold feasible, bilevel_feasible. rewrite admissible_spec.
  setoid_rewrite open_spec. setoid_rewrite psi_spec. tauto.
Qed.

Theorem cost_spec v : cost P v = orient (leader_objective M) (value (leader_objective M) v).
Proof. apply oriented_value. Qed.

End Meaning.

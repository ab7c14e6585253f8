(** The step "combine" of SPEC.md: a sum of facts, and the facts and bounds that it gives. *)
From Bicert Require Export Scope.

(** * The sum, G *)

Record partial_sum := { summands : list form; beta : Z; sum_is_strict : bool }.

Definition add_cited (s : scope) (p : partial_sum) (t : nat * Z) : result partial_sum :=
  let (k, m) := t in
  require (0 <=? m)%Z else "the multiplier of fact # is negative" # k;
  do F <- cited s k;
  Ok {| summands := scale m (lhs F) :: summands p;
        beta := beta p + m * rhs F;
        sum_is_strict := sum_is_strict p || strict F && (0 <? m)%Z |}.

Definition sum_of (s : scope) (multipliers : list (nat * Z)) : result fact :=
  do p <- fold_ok (add_cited s) multipliers {| summands := []; beta := 0; sum_is_strict := false |};
  Ok {| lhs := add_all (summands p); rhs := beta p; strict := sum_is_strict p |}.

Lemma sum_of_ok s multipliers G v : sum_of s multipliers = Ok G -> knows s v -> holds G v.
Proof.
  unfold sum_of. intros H Hs. destruct (fold_ok _ _ _) as [p|] eqn:Hp; accepted.
  unfold holds. cbn [lhs rhs strict]. push.
  apply (fold_ok_keeps (fun p => below (sum_is_strict p) (eval_all (summands p) v) (IZR (beta p))) _ _ _ _ Hp);
    [simpl; lra|].
  clear p Hp. intros p [k m] p' _ IH H. unfold add_cited in H.
  destruct (cited s k) as [F|] eqn:HF; accepted. apply (cited_ok _ _ _ v) in HF; [|easy].
  unfold holds in HF. cbn [summands beta sum_is_strict eval_all].
  destruct (sum_is_strict p), (strict F), (0 <? m)%Z eqn:?; simpl in IH, HF |- *; compared; nra.
Qed.

(** * gives *)

Definition check_gives (B : box) (G F : fact) : result unit :=
  match minimum B (add (lhs G) (scale (-1) (lhs F))) with
  | (least, []) =>
      let y := (rhs G - least)%Z in
      require (if strict F && negb (strict G) then y <? rhs F else y <=? rhs F)%Z
        else "the stated fact does not follow";
      Ok tt
  | (_, (j, _) :: _) => Reject "the stated fact needs a bound of variable # that is infinite" j
  end.

Lemma check_gives_ok B G F u v : check_gives B G F = Ok u -> in_box B v -> holds G v -> holds F v.
Proof.
  unfold check_gives, holds. intros H HB HG.
  pose proof (minimum_ok B (add (lhs G) (scale (-1) (lhs F))) v HB) as Hy.
  destruct (minimum _ _) as [y [|[]]]; [|easy]. unfold eval_affine in Hy.
  destruct (strict F), (strict G); cbn [andb negb below fst snd eval] in *; accepted; compared; lra.
Qed.

(** * bounds *)

(** Drops the terms before variable j. *)
Fixpoint seek (j : nat) (a : form) : form :=
  match a with (i, _) :: rest => if (i <? j)%nat then seek j rest else a | [] => [] end.

(** The same for [a], from the place of the last search if that is not past j. Bounds in increasing
    order thus take one pass over the sum. *)
Definition seek_from (place a : form) (j : nat) : form :=
  seek j (match place with (i, _) :: _ => if (j <? i)%nat then a else place | [] => a end).

Lemma seek_from_incl place a j : incl place a -> incl (seek_from place a j) a.
Proof.
  assert (H : forall b, incl b a -> incl (seek j b) a).
  { induction b as [|[i x] b IH]; simpl; [easy|]. destruct (i <? j)%nat; [|easy].
    intros [_ ?]%incl_cons_inv. auto. }
  intro. apply H. destruct place as [|[i x] ?]; [|destruct (j <? i)%nat]; auto using incl_refl.
Qed.

(** min(s) without the term c·v_j, given the whole minimum. *)
Definition rest_without (B : box) (least : affine) (j : nat) (c : Z) : option Z :=
  match snd least with
  | [] => option_map (fun own => fst least - own)%Z (least_term B j c)
  | [(i, c')] => if (i =? j)%nat && (c' =? c)%Z then Some (fst least) else None
  | _ => None
  end.

Lemma rest_without_ok B a j c y v : rest_without B (minimum B a) j c = Some y ->
  in_box B v -> In (j, c) a -> IZR y + IZR c * v j <= eval a v.
Proof.
  intros H HB Hj. pose proof (minimum_ok B a v HB) as H1.
  pose proof (fun z => minimum_but B a v j c z HB Hj) as H2.
  unfold rest_without, eval_affine in *. destruct (minimum B a) as [least [|[i c'] []]]; simpl in *.
  - destruct (least_term B j c) as [z|]; [|easy]. injection H as <-. specialize (H2 z eq_refl). push. lra.
  - destruct (Nat.eqb_spec i j), (Z.eqb_spec c' c); try easy. injection H as <-. subst. lra.
  - easy.
Qed.

(** Checks one bound in the old box [B], and puts it into the new one. *)
Definition add_bound (is_integer : nat -> bool) (B : box) (G : fact) (least : affine)
    (now : form * box) (b : new_bound) : result (form * box) :=
  let j := bounded_variable b in
  let place := seek_from (fst now) (lhs G) j in
  let u := if is_upper b then bound_value b else (- bound_value b)%Z in
  match place with
  | (i, c) :: _ =>
      let a := if is_upper b then c else (- c)%Z in
      require (i =? j)%nat && (0 <? a)%Z
        else "the sum's coefficient of variable # has the wrong sign for this bound" # j;
      match rest_without B least j c with
      | Some rest =>
          require (if is_integer j then violates G (rest + a * (u + 1)) else rhs G <=? rest + a * u)%Z
            else "the bound on variable # does not follow" # j;
          Ok (place, tighten (snd now) (is_upper b) j u)
      | None => Reject "the bound on variable # needs another bound that is infinite" j
      end
  | [] => Reject "the sum has no term in variable #" j
  end.

Definition add_bounds (is_integer : nat -> bool) (B : box) (G : fact) (l : list new_bound) : result box :=
  do now <- fold_ok (add_bound is_integer B G (minimum B (lhs G))) l (lhs G, B);
  Ok (snd now).

Lemma bound_follows (whole_number : bool) G rest a u x v :
  (if whole_number then violates G (rest + a * (u + 1)) else rhs G <=? rest + a * u)%Z = true ->
  (0 < a)%Z -> holds G v -> IZR rest + IZR a * x <= eval (lhs G) v ->
  (whole_number = true -> integral x) -> x <= IZR u.
Proof.
  intros H Ha%IZR_lt HG Hx Hint. destruct whole_number.
  - destruct Hint as [k ->]; [easy|]. apply (violates_ok _ _ v) in H; [|easy].
    apply IZR_le, Z.lt_succ_r, lt_IZR. unfold Z.succ. push. nra.
  - unfold holds in HG. compared. destruct (strict G); simpl in HG; nra.
Qed.

Lemma add_bounds_ok is_integer B G l B' v :
  add_bounds is_integer B G l = Ok B' -> typed is_integer v -> in_box B v -> holds G v -> in_box B' v.
Proof.
  unfold add_bounds. intros H Hv HB HG. destruct (fold_ok _ _ _) as [now|] eqn:E; accepted.
  apply (fold_ok_keeps (fun now => incl (fst now) (lhs G) /\ in_box (snd now) v) _ _ _ _ E);
    [auto using incl_refl|].
  clear now E. intros now [j up k] now' _ [Hplace%(seek_from_incl _ _ j) Hnow] H.
  unfold add_bound in H. cbn [bounded_variable is_upper bound_value] in H.
  destruct (seek_from _ _ _) as [|[i c] place]; [easy|]. destruct (Nat.eqb_spec i j) as [->|]; [|easy].
  destruct (Z.ltb_spec 0 (if up then c else - c)); [|easy]. cbn [andb] in H.
  destruct (rest_without _ _ _ _) as [rest|] eqn:Hrest; accepted. split; [easy|].
  apply (rest_without_ok _ _ _ _ _ v) in Hrest; [|easy|apply Hplace; now left].
  apply tighten_ok; [easy|]. eapply bound_follows; eauto using integral_signed.
  destruct up; simpl; push; lra.
Qed.

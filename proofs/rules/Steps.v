(** The steps of section 4 of SPEC.md, each as a function of the innermost scope. *)
From Bicert Require Export Combine.

Definition read_fact (s : scope) (F : stated) : result fact :=
  require in_scope (count s) (stated_terms F) else "a variable of the fact is not in scope";
  let a := drop_zeros (stated_terms F) in
  let b := stated_constant F in
  Ok match stated_relation F with
     | AtMost => as_fact false (a, b)
     | Below => as_fact true (a, b)
     | AtLeast => negation (as_fact true (a, b))
     | Above => negation (as_fact false (a, b))
     end.

Section Steps.
Variable c : setting.
Let P := problem_of c.

(** * round *)

Definition rounded (F : fact) : result fact :=
  let g := fold_left (fun g t => Z.gcd g (snd t)) (lhs F) 0%Z in
  require (0 <? g)%Z else "a fact without variables cannot be rounded";
  require all_integer (integer_here c) (lhs F) else "a fact with a real variable cannot be rounded";
  Ok (as_fact false (map' (fun '(j, x) => (j, x / g)%Z) (lhs F), largest (strict F) g (rhs F))).

Lemma gcd_divides (a : form) : forall g0, let g := fold_left (fun g t => Z.gcd g (snd t)) a g0 in
  (g | g0)%Z /\ forall j x, In (j, x) a -> (g | x)%Z.
Proof.
  induction a as [|[i y] a IH]; intro; simpl; [now split; [apply Z.divide_refl|]|].
  destruct (IH (Z.gcd g0 y)).
  split; [|intros j x [[= _ <-]|]]; eauto using Z.divide_trans, Z.gcd_divide_l, Z.gcd_divide_r.
Qed.

Lemma rounded_ok F G v : rounded F = Ok G -> typed (integer_here c) v -> holds F v -> holds G v.
Proof.
  unfold rounded. intros H Hv HF. destruct (gcd_divides (lhs F) 0) as [_ Hg].
  set (g := fold_left _ _ _) in *. clearbody g. destruct (Z.ltb_spec 0 g); [|easy].
  destruct (all_integer _ _) eqn:Ha; accepted. unfold holds in *. cbn [as_fact lhs rhs strict fst snd below].
  rewrite map'_eq. set (x := eval (map _ _) v).
  enough (integral x /\ eval (lhs F) v = IZR g * x) as [? E] by (apply largest_ok; congruence).
  subst x. clear HF. induction (lhs F) as [|[j x] a IH]; simpl in *; accepted; [split; [auto|ring]|].
  destruct IH as [? ->]; eauto. split; [auto|]. destruct (Hg j x) as [k ->]; auto.
  rewrite Z.div_mul by lia. push. ring.
Qed.

(** * define *)

Definition define (s : scope) (j : nat) (l1 l2 : label) (q : Z) (e : affine) : result scope :=
  require (j =? count s)%nat else "a defined variable must be the fresh one, number #" # (count s);
  require (0 <? q)%Z else "the divisor of a definition must be positive";
  require in_scope j (snd e) else "a variable of the definition is not in scope";
  let a := add (drop_zeros (snd e)) [(j, - q)%Z] in
  do s <- add_fact c (with_variable s) l1 (as_fact false (scale (-1) a, fst e));
  add_fact c s l2 (as_fact true (a, q - fst e)%Z).

Lemma floor_exists q y : 0 < q -> exists k, q * IZR k <= y < q * IZR k + q.
Proof.
  intro Hq. exists (up (y / q) - 1)%Z. destruct (archimed (y / q)). push.
  assert (y = q * (y / q)) by (field; lra). generalize dependent (y / q). intros. nra.
Qed.

Lemma define_ok s j l1 l2 q e s' : define s j l1 l2 q e = Ok s' -> inhabited c s -> inhabited c s'.
Proof.
  unfold define. intros H (v&Hv&Hs). destruct (Nat.eqb_spec j (count s)) as [->|]; [|easy].
  destruct (Z.ltb_spec 0 q) as [Hq%IZR_lt|]; [|easy]. destruct (in_scope _ _) eqn:He; [|easy].
  cbv zeta in H. destruct (add_fact c (with_variable s) _ _) eqn:H1; [|easy].
  apply store_inside in H1 as [E1 H1], H as [E2 H2].
  destruct (floor_exists _ (eval_affine e v) Hq) as [k Hk].
  exists (fun i => if (i =? count s)%nat then IZR k else v i). split.
  - intros i Hi. destruct (i =? _)%nat; auto.
  - rewrite E2, E1. intros w Hw Hvw. simpl in Hvw.
    assert (Hold : agree (count s) v w).
    { intros i Hi. rewrite <- Hvw by lia. destruct (Nat.eqb_spec i (count s)); [lia|easy]. }
    assert (Hnew : w (count s) = IZR k) by now rewrite <- Hvw, Nat.eqb_refl by lia.
    unfold eval_affine in Hk. rewrite (eval_agree _ _ _ _ He Hold) in Hk.
    apply H2; [apply H1; [destruct (Hs w Hw Hold) as [? [] ?]; now split|]|];
      unfold holds; cbn [as_fact lhs rhs strict fst snd below]; push; cbn [eval]; push; rewrite Hnew; lra.
Qed.

(** * cutoff and forget *)

Definition cutoff_fact (is_strict : bool) (w : Q) : result fact :=
  match hypothesis c with
  | Some (strict_hypothesis, V) =>
      require (if is_strict && negb strict_hypothesis then Qlt_bool V w else Qle_bool V w)
        else "the cutoff does not follow from the hypothesis";
      Ok (as_fact is_strict (integer_form (cost_terms P) (w - cost_constant P)))
  | None => Reject "cutoff is not allowed without a hypothesis" 0
  end.

Lemma cutoff_fact_ok is_strict w F v : cutoff_fact is_strict w = Ok F -> fits c v -> holds F v.
Proof.
  unfold cutoff_fact. intros H [_ _ Hv]. destruct (hypothesis c) as [[s V]|]; accepted.
  specialize (Hv _ _ eq_refl). unfold cost in Hv. fold P in Hv. apply holds_integer_form.
  destruct is_strict, s; cbn [andb negb below] in *; compared; lra.
Qed.

Definition forget (s : scope) (k : nat) : result scope :=
  match get (facts s) k with
  | Some (_, Some d) =>
      require (d =? depth s)%nat else "fact # belongs to an outer scope" # k;
      Ok (with_facts s (put (facts s) k None) (box_of s))
  | Some (_, None) => Reject "fact # is initial or a supposition, and cannot be forgotten" k
  | None => Reject "there is no fact # to forget" k
  end.

Lemma forget_ok s k s' : forget s k = Ok s' -> follows c s s'.
Proof.
  unfold forget. intro H. accepted. split; [easy|]. intros v [? [] ?]. split; [|split|]; auto.
  intros i F d. cbn [with_facts facts]. rewrite get_put. destruct (k =? i)%nat; [easy|eauto].
Qed.

(** * case, slack and conclude *)

Definition current_response (s : scope) : result (guide * response) :=
  match guide_if_feasible c, response_of s with
  | Some g, Some r => Ok (g, r)
  | _, _ => Reject "the innermost scope has no response" 0
  end.

Lemma current_response_ok s g r v : current_response s = Ok (g, r) -> inside c s v ->
  well_formed P /\ feasible P v /\ valid_response P r v /\ exists B, g = guide_of P B /\ in_box B v.
Proof.
  unfold current_response. intros H [[_ Hg _] _ Hr].
  destruct (guide_if_feasible c), (response_of s); try easy. injection H as -> ->.
  destruct (Hg _ eq_refl) as (?&?&?&?). auto.
Qed.

Definition named_side (g : guide) (k : nat) : result follower_side :=
  match get (side_numbered g) k with
  | Some side => Ok side
  | None => Reject "# is not the number of a follower's side" k
  end.

Lemma named_side_ok B k side : named_side (guide_of P B) k = Ok side -> In (k, side) (follower_sides P).
Proof. unfold named_side. intro H. accepted. now apply get_table_of. Qed.

Definition open_case (s : scope) (l : label) (k : nat) : result (scope * scope) :=
  do (g, r) <- current_response s;
  do side <- named_side g k;
  let kept := kept_fact (move_of r) side (substitute (fst side) (entries (move_of r))) in
  branch c s (with_response s (Some (settle r k))) l (negation kept).

Lemma open_case_ok s l k first second :
  open_case s l k = Ok (first, second) -> inhabited c s -> inhabited c first \/ inhabited c second.
Proof.
  unfold open_case. intro H. destruct (current_response s) as [[g r]|] eqn:Hr; [|easy].
  destruct (named_side g k) as [side|] eqn:Hk; [|easy]. apply (branch_ok _ _ _ _ _ _ _ H); [easy|].
  intros v Hv Hkept. destruct (current_response_ok _ _ _ _ Hr Hv) as (HP&_&Hvalid&B&->&_).
  apply named_side_ok in Hk. apply with_response_inside; [easy|]. intros ? [= <-].
  apply (settle_ok P HP r v k side); auto. left.
  rewrite holds_negation, (holds_kept_fact P) in Hkept by eauto using divisor_positive, follower_side_is_split.
  unfold keeps in *. lra.
Qed.

Definition slack (s : scope) (k source : nat) : result scope :=
  require match format_of c with Format1 => false | Format2 => true end
    else "slack is not a step of certificate format 1";
  do (g, r) <- current_response s;
  require still r else "slack needs a response that moves no integer variable";
  do side <- named_side g k;
  do F <- cited s source;
  require match add (lhs F) (scale (-1) (whole (fst side))) with [] => true | _ => false end
    else "the fact does not have the side's coefficients";
  require violates F (snd side) else "the fact does not make the side strictly slack";
  Ok (with_response s (Some (settle r k))).

Lemma slack_ok s k source s' : slack s k source = Ok s' -> follows c s s'.
Proof.
  unfold slack. intro H. destruct (format_of c); [easy|].
  destruct (current_response s) as [[g r]|] eqn:Hr; [|easy].
  destruct (named_side g k) as [side|] eqn:Hk, (cited s source) as [F|] eqn:HF; try now accepted.
  destruct (add _ _) eqn:Ha; accepted. split; [easy|].
  intros v Hv. destruct (current_response_ok _ _ _ _ Hr Hv) as (HP&_&Hvalid&B&->&_).
  apply named_side_ok in Hk. apply with_response_inside; [easy|]. intros ? [= <-].
  apply (settle_ok P HP r v k side); auto. right. split; [easy|].
  apply (cited_ok _ _ _ v), (violates_ok _ (snd side)) in HF; [|easy|apply Hv].
  apply (f_equal (fun a => eval a v)) in Ha. push. unfold holds. simpl in *. lra.
Qed.

(** * Any step *)

(** A step changes the innermost scope, splits it in two as [branch] does, or refutes it. *)
Inductive effect := Stay (s : scope) | Open (first second : scope) | Close.

Definition apply_step (s : scope) (x : step) : result effect :=
  let stay (r : result scope) := do s <- r; Ok (Stay s) in
  let open (r : result (scope * scope)) := do (first, second) <- r; Ok (Open first second) in
  match x with
  | Combine multipliers o =>
      do G <- sum_of s multipliers;
      match o with
      | Contradiction => require contradicts (box_of s) G else "no contradiction"; Ok Close
      | Gives l F => do F <- read_fact s F; do _ <- check_gives (box_of s) G F; stay (add_fact c s l F)
      | Bounds b => do B <- add_bounds (integer_here c) (box_of s) G b; Ok (Stay (with_facts s (facts s) B))
      end
  | Round l source => do F <- cited s source; do G <- rounded F; stay (add_fact c s l G)
  | Suppose l F => do F <- read_fact s F; open (branch c s s l F)
  | Define j l1 l2 q e => stay (define s j l1 l2 q e)
  | Respond relative d entries =>
      match guide_if_feasible c with
      | Some _ => do r <- respond P (count s) relative d entries; Ok (Stay (with_response s (Some r)))
      | None => Reject "respond is not allowed in the proof of a point" 0
      end
  | Case l k => open (open_case s l k)
  | Slack k source => stay (slack s k source)
  | Conclude l =>
      do (g, r) <- current_response s;
      do F <- conclude P g (box_of s) r;
      stay (add_fact c (with_response s None) l F)
  | Cutoff l is_strict w => do F <- cutoff_fact is_strict w; stay (add_fact c s l F)
  | Forget k => stay (forget s k)
  end.

Theorem apply_step_ok s x e : apply_step s x = Ok e -> inhabited c s ->
  match e with
  | Stay s' => inhabited c s'
  | Open first second => inhabited c first \/ inhabited c second
  | Close => False
  end.
Proof.
  intros H Hs. destruct x; cbn [apply_step] in H; accepted;
    eauto using define_ok, open_case_ok, branch_ok; try (revert Hs; apply follows_inhabited).
  - (* false *)
    destruct Hs as (v&Hv&Hs). destruct (Hs v Hv) as [_ Hk _]; [easy|].
    eapply contradicts_ok; eauto using box_holds, sum_of_ok.
  - (* gives *)
    eapply add_fact_follows; eauto. intros v [_ Hk _]. eauto using check_gives_ok, box_holds, sum_of_ok.
  - (* bounds *)
    split; [easy|]. intros v [Hv Hk Hr]. split; [|split|]; auto; [apply Hk|].
    eapply add_bounds_ok; eauto using box_holds, sum_of_ok, fits_type.
  - (* round *)
    eapply add_fact_follows; eauto. intros v [Hv Hk _]. eauto using rounded_ok, cited_ok, fits_type.
  - (* respond *)
    split; [easy|]. intros v Hv. apply with_response_inside; [easy|]. intros ? [= <-].
    edestruct (fits_guide c v) as (?&_&?&_); eauto using inside_fits, respond_ok.
  - (* slack *)
    eauto using slack_ok.
  - (* conclude *)
    match goal with H : add_fact _ _ _ _ = _ |- _ => apply store_inside in H as [E Hadd] end.
    split; [easy|]. intros v Hv. apply Hadd; [now apply with_response_inside|].
    destruct (current_response_ok s g r v) as (?&?&?&B&->&?); auto.
    eapply conclude_ok; eauto using box_holds, inside_knows.
  - (* cutoff *)
    eauto using add_fact_follows, cutoff_fact_ok, inside_fits.
  - (* forget *)
    eauto using forget_ok.
Qed.

End Steps.

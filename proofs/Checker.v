(** The checker: the layout of a certificate (section 3 of SPEC.md), as a machine that takes one line
    at a time. The program runs [start], [feed] and [finish]; [check] is the three in a row. *)
From Bicert Require Export Audit.

(** Points that are shown to be bilevel feasible, each with its objective. *)
Definition shown := list (terms * Q).

(** What may come next. *)
Inductive phase :=
  | Tracing (t : trace) (next : phase)
  | PointDue
  | PathDue (q : terms) (x : vector)
  | BoundDue (points : shown)
  | ClaimDue (points : shown)
  | Auditing (points : shown) (a : audit) (value_may_come : bool)
  | ProofDue (r : refutation) (next : phase)
  | Proving (r : refutation) (next : phase)
  | EndDue (points : shown) (audited : option (claim * verdict))
  | Ended (points : shown) (audited : option (claim * verdict)).

Section Phases.
Variables (P : problem) (fmt : format) (o : objective).
Variable s : status.  (* in terms of f *)

Definition show (q : terms) (x : vector) : terms * Q := (q, orientQ o (cost_at P x)).

Definition bound_phase (points : shown) : phase :=
  if has_bound_part s then BoundDue points else ClaimDue points.

Definition first_phase : phase := Tracing OfSearch (if has_solution_part s then PointDue else bound_phase []).

Definition prove_solution (q : terms) (x : vector) (attempt : result refutation) : result phase :=
  do r <- attempt; Ok (ProofDue r (Tracing OfCell (bound_phase [show q x]))).

Definition read_point (q : terms) : result phase :=
  do x <- admissible_vector P q;
  match s with
  | Optimal V | Limit {| upper := Some V |} =>
      require Qeq_bool (cost_at P x) V else "the point does not have the value of the status";
      prove_solution q x (refute_at P fmt x)
  | _ => Ok (PathDue q x)
  end.

Definition read_path (q : terms) (x : vector) (l : line) : result phase :=
  match s, l with
  | Unattained V, Approach p => prove_solution q x (refute_approach P fmt x p V)
  | Unbounded, Ray d => prove_solution q x (refute_ray P fmt x d)
  | Unbounded, _ => Reject "expected 'ray'" 0
  | _, _ => Reject "expected 'approach'" 0
  end.

Definition amend (a : audit) costs ranges evidence : audit :=
  {| says := says a; costs := costs; ranges := ranges; evidence_of := evidence |}.

Definition read_audit (points : shown) (a : audit) (value_may_come : bool) (l : line) : result phase :=
  let region_may_come := match says a, evidence_of a with
                         | (SaysOptimal | SaysFeasible), NoEvidence => true
                         | _, _ => false
                         end in
  match l, region_may_come with
  | Verdict d, _ =>
      require backed s a d else "the verdict is not backed";
      Ok (EndDue points (Some (claim_of o a, d)))
  | Value r, true =>
      require value_may_come else "the range of the value comes first, and once";
      require in_order r else "the range is empty";
      Ok (Auditing points (amend a r (ranges a) NoEvidence) false)
  | Within j r, true =>
      require (j <? size P)%nat else "the range is on variable #, which is not the model's" # j;
      require match ranges a with (i, _) :: _ => (i <? j)%nat | [] => true end
        else "variable # is out of order in the ranges" # j;
      require in_order r else "the range is empty";
      Ok (Auditing points (amend a (costs a) ((j, r) :: ranges a) NoEvidence) false)
  | Witness q, true =>
      do x <- admissible_vector P q;
      do r <- refute_witness P fmt a x;
      Ok (ProofDue r (Auditing (append points [show q x]) (amend a (costs a) (ranges a) Witnessed) false))
  | Exclude, true =>
      do r <- refute_region P fmt a;
      Ok (ProofDue r (Auditing points (amend a (costs a) (ranges a) Excluded) false))
  | _, _ => Reject "expected 'verdict'" 0
  end.

Fixpoint advance (p : phase) (l : line) : result phase :=
  match p with
  | Tracing t next =>
      match t, l with
      | OfSearch, Trace OfSearch | OfCell, Trace OfCell => Ok p
      | _, _ => advance next l
      end
  | PointDue => match l with Point q => read_point q | _ => Reject "expected 'point'" 0 end
  | PathDue q x => read_path q x l
  | BoundDue points =>
      match l with
      | Bound => do r <- refute_feasible P fmt (bound_hypothesis s) []; Ok (ProofDue r (ClaimDue points))
      | _ => Reject "expected 'bound'" 0
      end
  | ClaimDue points =>
      match l with
      | Claim w =>
          Ok (Auditing points {| says := w; costs := anywhere; ranges := []; evidence_of := NoEvidence |} true)
      | EndCertificate => Ok (Ended points None)
      | _ => Reject "expected 'claim' or 'end'" 0
      end
  | Auditing points a value_may_come => read_audit points a value_may_come l
  | ProofDue r next => match l with BeginProof => Ok (Proving r next) | _ => Reject "expected 'proof'" 0 end
  | Proving r next =>
      match l with
      | Step x => do r <- refute r x; Ok (Proving r next)
      | EndProof => do _ <- check_qed r; Ok next
      | _ => Reject "expected a step or 'qed'" 0
      end
  | EndDue points audited =>
      match l with EndCertificate => Ok (Ended points audited) | _ => Reject "expected 'end'" 0 end
  | Ended _ _ => Reject "there is text after 'end'" 0
  end.

End Phases.

(** [next_phase] is [advance], with the problem and the status put in. *)
Record state := { stated_status : status; next_phase : phase -> line -> result phase; phase_of : phase }.

Definition start (fmt : format) (M : model) (stated : status) : result state :=
  let P := normal_form M in
  let o := leader_objective M in
  let s := orient_status o stated in
  do _ <- check_scope P;
  Ok {| stated_status := stated; next_phase := advance P fmt o s; phase_of := first_phase s |}.

Definition feed (st : state) (l : line) : result state :=
  do p <- next_phase st (phase_of st) l;
  Ok {| stated_status := stated_status st; next_phase := next_phase st; phase_of := p |}.

Definition finish (st : state) : result answer :=
  match phase_of st with
  | Ended points audited =>
      Ok {| answer_status := stated_status st; answer_points := points; answer_audit := audited |}
  | _ => Reject "the certificate ends too soon" 0
  end.

Definition check (fmt : format) (M : model) (stated : status) (lines : list line) : result answer :=
  do first <- start fmt M stated;
  do last <- fold_ok feed lines first;
  finish last.

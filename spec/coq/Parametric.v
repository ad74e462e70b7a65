(* "Parametric problems" in certificate.md. *)
Require Import Bool List ZArith Reals Lia Lra.
From Polycert Require Import Polynomial Formula Operands Kernel Rules Steps Linear Machine.
From Polycert Require Import Queries Optimum.
Import ListNotations.
Local Open Scope R_scope.

Record region :=
  Region { region_rows : polyhedron; best : position; improving : option polynomial }.

Inductive partition := NoFeasiblePoint | Regions (regions : list region) (covering : bool).

Section Parametric.
  Variables (exact : bool) (P : polyhedron) (parameters : list Z) (cost : polynomial).

  Definition is_parameter v := member v parameters.
  Definition is_unknown v := negb (is_parameter v).

  (* The cost at a point, times the point's denominator: a polynomial in the parameters. *)
  Definition cost_at (q : polynomial) : polynomial :=
    collect (map (fun t => (filter is_parameter (fst t),
                            snd t * coefficient q (filter is_unknown (fst t)))%Z) cost).

  (* Meaning *)

  Definition joined (a x : valuation) : valuation := fun v => if is_parameter v then a v else x v.
  Definition bounds (a : valuation) (b : R) := forall x, x ∈ P -> b <= value cost (joined a x).

  Definition region_true (r : region) : Prop :=
    forall a, a ∈ region_rows r ->
    let least q := value (cost_at q) a / IZR (coefficient q []) in
    match improving r, best r with
    | Some _, _ => forall b, ~ bounds a b
    | None, Inside q =>
        bounds a (least q) /\ located q ∈ P /\ value cost (joined a (located q)) = least q
    | None, InClosure q => bounds a (least q) /\ forall b, bounds a b -> b <= least q
    | None, Nowhere => False
    end.

  Definition partition_true (p : partition) : Prop :=
    match p with
    | NoFeasiblePoint => forall x, ~ x ∈ P
    | Regions regions covering =>
        (exists x, x ∈ P) /\ Forall region_true regions /\
        (covering = true -> forall a, exists r, In r regions /\ a ∈ region_rows r)
    end.

  (* Checking *)

  Definition outside (r : region) : formula :=
    match region_rows r with
    | [] => Atom (Relate Nonnegative [([], (-1)%Z)])
    | rows => negation (conjunction rows)
    end.

  Definition take_covering (regions : list region) (k : kernel) (_ : unit) (s : step)
      : option (move unit partition) :=
    match s with Empty f => require refutes k f; finish (Regions regions true) | _ => None end.

  Definition claims (fact : atom) (q : polynomial) : bool :=
    same_polynomial (left_side fact)
      (primitive (combine_two (coefficient q []) cost (-1) (cost_at q))).

  Definition closes (fact : atom) (r : region) : bool :=
    match best r, improving r with
    | Nowhere, _ => false
    | _, Some ray => claims fact ray && same_relation (kind fact) Positive
    | (Inside q | InClosure q), None => claims fact q
    end.

  (* The state is the closed regions and the one under way. *)
  Definition take_region (k : kernel) (state : list region * region) (s : step) :=
    let (closed, r) := state in
    let inhabited := match best r with Nowhere => false | _ => true end in
    match s, region_rows r with
    | State a, rows =>
        require within (linear_in is_parameter) (left_side a);
        Some (Stay (assume k (Atom a)) (closed, Region (rows ++ [a]) (best r) (improving r)))
    | (Point _ | Limit _), rows =>
        do next <- take_position P (best r) s;
        Some (Stay k (closed, Region rows next (improving r)))
    | Ray ray, rows =>
        match best r with
        | Inside _ => require is_ray P ray; Some (Stay k (closed, Region rows (best r) (Some ray)))
        | _ => None
        end
    | Bound f, _ =>
        do fact <- theorem k f;
        require closes fact r;
        Some (Stay (open_scope (next_fact k) (conjunction P) (All []))
                (closed ++ [r], Region [] (best r) None))
    | Empty f, [] => require refutes k f; finish NoFeasiblePoint
    | Done, [] => require inhabited && negb exact; finish (Regions closed false)
    | Converse, [] =>
        require inhabited;
        Some (Leave (phase (take_covering closed)
                       (open_scope (next_fact k) (All (map outside closed)) (All [])) tt))
    | _, _ => None
    end.

  Definition parametric : reader partition :=
    provided (rows_within (linear_in is_unknown) P
              && within (fun m => linear_in (fun _ => true) (filter is_unknown m)) cost)
      (phase take_region (open_scope 0 (conjunction P) (All [])) ([], Region [] Nowhere None)).

  (* Soundness *)

  Hypothesis P_plain : plain P = true.

  (* The cost for fixed parameters, as a function of the unknowns. *)
  Definition fixed (a : valuation) (u : vector) : R :=
    form cost (fun m => powers a (filter is_parameter m) * u (filter is_unknown m)).

  Lemma fixed_powers a x : fixed a (powers x) = value cost (joined a x).
  Proof.
    apply (form_within (fun _ => true)); [now apply forallb_forall|]. intros m _.
    induction m as [|v m IH]; simpl; [ring|]. rewrite <- IH. unfold joined, is_unknown at 1.
    destruct (is_parameter v); simpl; ring.
  Qed.

  Lemma cost_at_value a e q : (forall v, is_parameter v = true -> e v = a v) ->
    value (cost_at q) e = fixed a (as_vector q).
  Proof.
    intros E. unfold cost_at, fixed. rewrite value_collect. induction cost as [|[m c] p IH]; auto.
    simpl. rewrite IH, mult_IZR. unfold as_vector.
    replace (powers e (filter _ m)) with (powers a (filter is_parameter m)); [ring|].
    induction m as [|v m IHm]; simpl; auto. destruct (is_parameter v) eqn:V; simpl; auto.
    now rewrite E, IHm.
  Qed.

  Lemma claims_sound fact q a x : claims fact q = true -> satisfies (powers (joined a x)) fact ->
    related (kind fact) (as_vector q [] * value cost (joined a x) - fixed a (as_vector q)).
  Proof.
    unfold satisfies. intros ->%same_polynomial_eq H. apply (proj1 (satisfies_new _ _ _)) in H.
    rewrite form_combine, (cost_at_value a) in H by (unfold joined; now intros v ->).
    refine (eq_ind _ _ H _ _). unfold as_vector. ring.
  Qed.

  Definition under_way (r : region) : Prop :=
    rows_within (linear_in is_parameter) (region_rows r) = true /\ position_true P (best r) /\
    forall ray, improving r = Some ray -> is_ray P ray = true.

  Lemma closes_sound fact r : (forall a, affine (fixed a)) -> closes fact r = true -> under_way r ->
    (forall a x, a ∈ region_rows r -> x ∈ P -> satisfies (powers (joined a x)) fact) ->
    region_true r.
  Proof.
    unfold closes, region_true. intros Affine C (_ & T & Ray) F a A. specialize (Affine a).
    assert (Least : forall q, 0 < as_vector q [] ->
      value (cost_at q) a / IZR (coefficient q []) = value cost (joined a (located q))).
    { intros q D. rewrite (cost_at_value a), (affine_normalised _ _ Affine D), fixed_powers by auto.
      change (normalised _) with (located q). unfold as_vector in *. field. lra. }
    assert (Below : forall q, 0 < as_vector q [] -> claims fact q = true ->
      bounds a (value cost (joined a (located q)))).
    { intros q D Q x X.
      pose proof (related_nonnegative _ _ (claims_sound _ _ _ _ Q (F a x A X))) as H.
      rewrite (affine_normalised _ _ Affine D), fixed_powers in H.
      change (normalised _) with (located q) in H. nra. }
    destruct (improving r) as [ray|].
    - assert (H : (exists x, x ∈ P) /\ claims fact ray && same_relation (kind fact) Positive = true)
        by (destruct (best r); simpl in T; intuition (easy || eauto)).
      destruct H as [[x X] [Q K%same_relation_eq]%andb_prop]. specialize (Ray _ eq_refl).
      pose proof (claims_sound _ _ _ _ Q (F a x A X)) as H. rewrite K in H.
      pose proof (andb_prop _ _ Ray) as [Z%Z.eqb_eq _]. unfold as_vector at 1 in H. rewrite Z in H.
      intros b B. apply (ray_sound P P_plain _ x ray b Affine X Ray); [simpl in H; lra|].
      intros e E. rewrite fixed_powers. auto.
    - destruct (best r) as [|q|q]; [easy| |]; pose proof (proj1 T) as D; cbv zeta;
        rewrite Least by auto; split; auto; [now destruct T|].
      intros b B. rewrite <- fixed_powers. apply (limit_sound P); auto.
      intros e E. rewrite fixed_powers. auto.
  Qed.

  Lemma covered regions a :
    holds a (All (map outside regions)) \/ exists r, In r regions /\ a ∈ region_rows r.
  Proof.
    induction regions as [|r regions [IH|(r' & ? & ?)]];
      [now left | | right; exists r'; simpl; auto].
    assert (holds a (outside r) \/ a ∈ region_rows r) as [|];
      [|now left | right; exists r; simpl; auto].
    unfold outside. destruct (region_rows r) as [|row rows]; auto.
    rewrite <- holds_conjunction. destruct (negation_spec a (conjunction (row :: rows))). tauto.
  Qed.

  Theorem parametric_sound : guarantees parametric partition_true.
  Proof.
    apply provided_sound. intros [Apart Bilinear]%andb_prop.
    assert (Affine : forall a, affine (fixed a)).
    { intros a z s u t w E. apply (form_linear _ _ Bilinear). intros m M. rewrite E by auto. ring. }
    apply (phase_sound _ (fun s e => e ∈ P /\ e ∈ region_rows (snd s))
             (fun s => Forall region_true (fst s) /\ under_way (snd s)));
      [|intros e []; now apply open_rows | now repeat split; simpl; auto].
    intros k [closed r] st next H V [C U]. pose proof U as (W & T & Ray).
    simpl in V, C, U, W, T, Ray.
    assert (Inhabited : match best r with Nowhere => false | _ => true end = true ->
                        exists x, x ∈ P)
      by (destruct (best r); simpl in T; intuition (easy || eauto)).
    unfold take_region in H. destruct st; try discriminate H; succeeded H; subst; cbn [fst snd].
    - split; [|repeat split; auto].
      + intros e [E [R A%Forall_inv]%Forall_app]. auto using assume_sound.
      + unfold rows_within in *. simpl. rewrite forallb_app. simpl. now rewrite W, Heqb.
    - apply give_sound. intros x X. eauto using refutes_sound.
    - split; [auto|]. repeat split; eauto using position_sound.
    - split; [auto|]. repeat split; eauto using position_sound.
    - split; [auto|]. do 3 (split; auto). now intros ? [= <-].
    - split; [intros e []; now apply open_rows|]. split; [|now repeat split; simpl; auto].
      apply Forall_app. split; auto. repeat constructor. eapply closes_sound; eauto.
      intros p x A X. eapply theorem_sound, Heqo. apply V. unfold joined. split.
      + eapply rows_same; [exact Apart | | exact X]. now intros v ->%negb_true_iff.
      + eapply rows_same; [exact W | | exact A]. now intros v ->.
    - apply (phase_sound _ (fun _ a => holds a (All (map outside closed))) (fun _ => True)); auto;
        [|intros; now apply open_scope_sound].
      intros k' _s st next H V' _. unfold take_covering in H. succeeded H. subst. apply give_sound.
      repeat split; auto. intros _ a. destruct (covered closed a); auto.
      exfalso. eauto using refutes_sound.
    - apply andb_prop in Heqb as [? _]. apply give_sound. now repeat split; auto.
  Qed.
End Parametric.

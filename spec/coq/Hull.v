(* "Hulls and V-representations" in exactness.md. The closed convex hull of a set is taken to be the
   intersection of the closed half-spaces that contain it. *)
Require Import Bool List ZArith Reals Lia Lra FunctionalExtensionality.
From Polycert Require Import Polynomial Formula Operands Kernel Rules Steps Linear Machine.
From Polycert Require Import Faces Cone Converse Duality.
Import ListNotations.
Local Open Scope R_scope.

Definition in_closed_hull (set : valuation -> Prop) (x : valuation) : Prop :=
  forall K, affine K -> (forall e, set e -> 0 <= K (powers e)) -> 0 <= K (powers x).

(* x satisfies each linear inequality in the variables that holds at all the generators. *)
Definition in_closed_span (vs : list Z) (generators : list polynomial) (x : valuation) : Prop :=
  forall p, within (linear_in (fun v => member v vs)) p = true ->
  (forall g, In g generators -> 0 <= form p (as_vector g)) -> 0 <= value p x.

(* Why each inequality of a hull R of A and B is strict or not. A strict one is needed even in the
   closure, so it is a facet. Any other is touched by an operand, or else both are closed. *)
Definition touches (A B : polyhedron) (a : atom) := exists e, (e ∈ A \/ e ∈ B) /\ a @ powers e = 0.

Definition bounds_closure (R : polyhedron) (a : atom) :=
  exists x, ~ weakly (powers x) a /\ forall b, In b R -> b = a \/ weakly (powers x) b.

Definition strictness_true (A B R : polyhedron) : Prop :=
  forall a, In a R ->
  match kind a with
  | Positive => bounds_closure R a
  | Nonnegative => touches A B a \/ existsb is_strict (A ++ B) = false
  | Zero => True
  end.

Definition variable_axes (vs : list Z) := axes_of (map (fun v => [v]) vs).

Lemma among_variables vs m :
  linear_in (fun v => member v vs) m = true -> among (variable_axes vs) m = true.
Proof.
  intros H. apply among_axes. destruct m as [|v []]; [now left | right | easy].
  now apply (in_map (fun v => [v])), member_spec.
Qed.

Section Hull.
  Variables (hides : Z -> bool) (kept fresh : polyhedron).
  Let result := kept ++ fresh.

  Definition meet_dual (k : kernel) (axes : list monomial) (W : list atom) :=
    let goals := dual axes W in
    provided (rows_within (fun m => among axes m && visible hides m) goals)
      (converse hides kept fresh k goals).

  Definition take_span vs (generators : list polynomial) (k : kernel) (_ : unit) (s : step)
      : option (move unit _) :=
    match s with
    | Generators =>
        Some (Leave (meet_dual k (variable_axes vs) (map (new_atom Nonnegative) generators)))
    | _ => None
    end.

  Definition span_converse vs generators k := phase (take_span vs generators) k tt.

  (* The operands, and their rows that were not kept. *)
  Variables A B A' B' : polyhedron.

  Record contacts :=
    Contacts { first_inhabited : bool; second_inhabited : bool; settled : list atom }.

  Definition hull_axes := axes_of (monomials A' ++ monomials B').

  Definition generators_of (inhabited : bool) (rows : polyhedron) :=
    if inhabited then dual hull_axes (Relate Nonnegative [([], 1%Z)] :: rows) else [].

  Definition apart (m : monomial) := same_monomial m [] || negb (among hull_axes m).

  Definition strictness_shown (c : contacts) : bool :=
    let closed := negb (existsb is_strict (A ++ B)) in
    forallb (fun a =>
      is_line a || (closed && negb (is_strict a)) || existsb (same_atom a) (settled c))
      result.

  Definition take_hull (k : kernel) (c : contacts) (s : step) :=
    match s with
    | Point q =>
        require contains A q || contains B q;
        Some (Stay k (Contacts (first_inhabited c || contains A q)
                               (second_inhabited c || contains B q)
                               (filter (tight q) result ++ settled c)))
    | Witness q =>
        require is_point q;
        match filter (fun a => negb (admits q (relaxed a))) result with
        | [a] => Some (Stay k (Contacts (first_inhabited c) (second_inhabited c)
                                 (filter is_strict [a] ++ settled c)))
        | _ => None
        end
    | Generators =>
        require strictness_shown c && rows_within apart kept;
        Some (Leave (meet_dual k hull_axes
                       (generators_of (first_inhabited c) A'
                         ++ generators_of (second_inhabited c) B')))
    | _ => None
    end.

  Definition hull_converse k := phase take_hull k (Contacts false false []).

  (* Soundness *)

  Hypothesis margin_hidden : hides 0 = true.
  Hypothesis fresh_visible : rows_within (visible hides) fresh = true.

  Lemma meet_dual_sound k ms W : (forall e, e ∈ result -> valid e k) ->
    guarantees (meet_dual k (axes_of ms) W) (fun _ => forall x K, x ∈ result ->
      linear_on (among (axes_of ms)) K -> (forall r, In r (directions W) -> 0 <= K (as_vector r)) ->
      0 <= K (powers x)).
  Proof.
    intros V. apply provided_sound. intros Within.
    eapply guarantees_weaken; [now apply converse_sound|]. intros ? H x K (z & Z & G)%H L D.
    apply (double_dual (axes_of ms) W); auto; [apply NoDup_nodup|].
    revert G. apply (rows_within_same _ _ _ _ Within). unfold restrict. intros m [-> ?]%andb_prop.
    auto.
  Qed.

  Theorem span_converse_sound vs generators k : (forall e, e ∈ result -> valid e k) ->
    guarantees (span_converse vs generators k)
      (fun _ => forall x, x ∈ result -> in_closed_span vs generators x).
  Proof.
    intros V0. apply (phase_sound _ (fun _ e => e ∈ result) (fun _ => True)); auto.
    intros k' _s st next H V _. destruct st; try discriminate H. injection H as <-.
    eapply guarantees_weaken; [now apply meet_dual_sound|]. intros ? H x X p W G.
    assert (L : linear_on (among (variable_axes vs)) (form p)).
    { intros z s u t w E. apply (form_linear _ _ W). auto using among_variables. }
    apply H; auto. apply (on_directions _ _ _ L). intros w (g & <- & I%G)%in_map_iff. simpl.
    destruct (form_primitive g) as (c & ? & E).
    rewrite (L _ c (as_vector g) 0 origin); [nra|]. intros. rewrite !as_vector_form, E. ring.
  Qed.

  (* K, with the variables off the axes held at x. *)
  Definition held (K : vector -> R) (x : valuation) (u : vector) : R :=
    K (fun m => if among hull_axes m then u m else u [] * powers x m).

  Lemma one_among : among hull_axes [] = true.
  Proof. apply among_axes. now left. Qed.

  Lemma held_linear K x : affine K -> linear_on (among hull_axes) (held K x) /\ affine (held K x).
  Proof.
    intros L. split; intros z a u b w E; apply L; intros m M;
      destruct (among hull_axes m) eqn:I; rewrite E by auto using one_among; ring.
  Qed.

  Lemma side_sound K x rows inhabited : affine K -> x ∈ kept -> rows_within apart kept = true ->
    plain kept = true -> plain rows = true ->
    incl (monomials rows) (monomials A' ++ monomials B') ->
    (inhabited = true -> exists e, e ∈ rows) ->
    (forall e, e ∈ kept -> e ∈ rows -> 0 <= K (powers e)) ->
    forall r, In r (directions (generators_of inhabited rows)) -> 0 <= held K x (as_vector r).
  Proof.
    intros L X Apart PK PR Axes Inh H r I. destruct inhabited; [|easy].
    destruct Inh as [e0 E0]; auto.
    apply dual_sound, Forall_cons_iff in I as [Up I]. rewrite <- (Rmult_0_l (as_vector r [])).
    apply (bound_extends _ rows _ e0 _ _ PR); auto; [now apply held_linear | cbn in Up |- *; lra|].
    intros e E. pose (y v := if among hull_axes [v] then e v else x v).
    pose (u m := if among hull_axes m then powers e m else powers e [] * powers x m).
    assert (U : forall test m, linear_in test m = true -> u m = powers y m).
    { intros test [|v []] M; try easy; unfold u, y; cbn [powers];
        [now rewrite one_among | destruct (among _ _); ring]. }
    unfold held. fold u. rewrite (linear_on_same _ _ u (powers y) L (U _)). apply H.
    - apply (rows_within_same _ _ u _ PK (U _)). revert X. apply (rows_within_same _ _ _ _ Apart).
      unfold apart, u. intros m.
      destruct (same_monomial_spec m []) as [->|]; [now rewrite one_among|].
      intros ->%negb_true_iff. simpl. ring.
    - apply (rows_within_same _ _ u _ PR (U _)). revert E.
      apply (rows_within_same (among hull_axes)).
      + apply monomials_within. intros m M. apply among_axes. right. auto.
      + unfold u. now intros m ->.
  Qed.

  Definition rightly_settled a := touches A B a \/ (is_strict a = true /\ bounds_closure result a).

  Lemma admits_located q a : plain result = true -> is_point q = true -> In a result ->
    forall r, admits q (Relate r (left_side a)) = true <-> related r (a @ powers (located q)).
  Proof.
    intros W D%is_point_spec I r. rewrite admits_spec.
    apply (satisfies_normalised unprimed (as_vector q) (Relate r _)); auto.
    exact (proj1 (forallb_forall _ _) W a I).
  Qed.

  Lemma contact_settles q : plain A = true -> plain B = true -> plain result = true ->
    contains A q || contains B q = true -> Forall rightly_settled (filter (tight q) result).
  Proof.
    intros PA PB W C%orb_prop. apply Forall_forall. intros a [I T]%filter_In. left.
    exists (located q). split; [destruct C; eauto using contains_sound|].
    apply (admits_located q a W) with (r := Zero); auto.
    now destruct C as [[]%andb_prop|[]%andb_prop].
  Qed.

  Lemma witness_settles q a : plain result = true -> is_point q = true ->
    filter (fun b => negb (admits q (relaxed b))) result = [a] ->
    Forall rightly_settled (filter is_strict [a]).
  Proof.
    intros W D F. apply Forall_forall. intros ? [[<-|[]] S]%filter_In. right. split; auto.
    assert (Only : forall b, In b [a] <-> In b result /\ admits q (relaxed b) = false)
      by (intros b; now rewrite <- F, filter_In, negb_true_iff).
    exists (located q). split.
    - destruct (proj1 (Only a) (in_eq _ _)) as [I N]. intros H.
      apply (admits_located q a W D I) in H. unfold relaxed in *. simpl in H. congruence.
    - intros b I. destruct (admits q (relaxed b)) eqn:E.
      + right. exact (proj1 (admits_located q b W D I _) E).
      + left. now destruct (proj2 (Only b) (conj I E)).
  Qed.

  Lemma strictness_sound c : strictness_shown c = true -> Forall rightly_settled (settled c) ->
    (forall e, e ∈ A \/ e ∈ B -> e ∈ result) -> strictness_true A B result.
  Proof.
    unfold strictness_shown. rewrite forallb_forall, Forall_forall. intros Shown Settled Sound a I.
    apply Shown in I as Why.
    apply orb_prop in Why as [Why | (b & J & <-%same_atom_eq)%existsb_exists].
    - unfold is_line, is_strict at 2 in Why.
      destruct (kind a), (existsb is_strict (A ++ B)); simpl in Why; (easy || auto).
    - destruct (Settled a J) as [T|[->%same_relation_eq ?]]; auto. destruct (kind a) eqn:K; auto.
      destruct T as (e & E%Sound & Z). rewrite Forall_forall in E. specialize (E a I).
      unfold satisfies in E. rewrite K in E. simpl in E. lra.
  Qed.

  Theorem hull_converse_sound k : (forall e, e ∈ result -> valid e k) ->
    plain A = true -> plain B = true -> plain result = true -> incl A' A -> incl B' B ->
    (forall e, e ∈ kept -> e ∈ A' -> e ∈ A) -> (forall e, e ∈ kept -> e ∈ B' -> e ∈ B) ->
    guarantees (hull_converse k)
      (fun _ => (forall x, x ∈ result -> in_closed_hull (fun e => e ∈ A \/ e ∈ B) x) /\
                ((forall e, e ∈ A \/ e ∈ B -> e ∈ result) -> strictness_true A B result)).
  Proof.
    intros V0 PA PB PR IA IB KA KB.
    assert (Part : forall rows part, plain rows = true -> incl part rows -> plain part = true).
    { intros rows part. unfold plain, rows_within. rewrite !forallb_forall. auto. }
    assert (PK : plain kept = true) by (apply (Part result); unfold result; auto with datatypes).
    apply (phase_sound _ (fun _ e => e ∈ result) (fun c => Forall rightly_settled (settled c) /\
      (first_inhabited c = true -> exists e, e ∈ A') /\
      (second_inhabited c = true -> exists e, e ∈ B'))); [|auto | now repeat split; simpl].
    intros k' c st next H V (Settled & InA & InB). unfold take_hull in H. succeeded H; subst.
    - split; [auto|]. split; [apply Forall_app; auto using contact_settles|].
      split; intros [|]%orb_prop; eauto using incl_Forall, contains_sound.
    - split; [auto|]. split; [|auto]. apply Forall_app. split; [eapply witness_settles|]; eauto.
    - apply andb_prop in Heqb as [Shown Apart].
      eapply guarantees_weaken; [now apply meet_dual_sound|]. intros ? H.
      split; [|now apply (strictness_sound c)]. intros x X K L Valid.
      destruct (held_linear K x L) as [HL _]. replace (K (powers x)) with (held K x (powers x)).
      2: { apply (linear_on_same _ _ _ _ L). intros m _. destruct (among _ m); simpl; ring. }
      apply H; auto. apply Forall_app in X as [X _]. apply (on_directions _ _ _ HL).
      intros w [I|I]%in_app_or; revert w I; apply (on_directions _ _ _ HL), side_sound;
        eauto with datatypes.
  Qed.
End Hull.

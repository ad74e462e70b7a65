(* Goals, shadows and lifts: "Projections, sums, assignments, meets and guards" in exactness.md. *)
Require Import Bool List ZArith Reals Lia Lra FunctionalExtensionality.
From Polycert Require Import Polynomial Formula Operands Kernel Rules Steps Linear Machine.
From Polycert Require Import Faces Cone Shadow.
Import ListNotations.
Local Open Scope R_scope.

Fixpoint insert_axis (m : monomial) (axes : list monomial) : list monomial :=
  match axes with
  | [] => [m]
  | n :: rest =>
      match order m n with Lt => m :: axes | Eq => axes | Gt => n :: insert_axis m rest end
  end.

(* 1 and the given monomials, in order. *)
Definition axes_of (ms : list monomial) :=
  nodup (list_eq_dec Z.eq_dec) (fold_right insert_axis [] ([] :: ms)).

Definition monomials (rows : list atom) := flat_map (fun a => map fst (left_side a)) rows.
Definition among (axes : list monomial) (m : monomial) := existsb (same_monomial m) axes.
Definition restrict axes (u : vector) : vector := fun m => if among axes m then u m else 0.

Lemma among_spec axes m : among axes m = true <-> In m axes.
Proof.
  unfold among. rewrite existsb_exists. split; [intros (n & ? & ?) | exists m];
    [destruct (same_monomial_spec m n) | destruct (same_monomial_spec m m)]; now subst.
Qed.

Lemma among_axes ms m : among (axes_of ms) m = true <-> In m ([] :: ms).
Proof.
  unfold axes_of. rewrite among_spec, nodup_In. induction ([] :: ms) as [|n l IH]; [easy|].
  simpl. rewrite <- IH. clear. induction (fold_right _ _ l) as [|k axes IH]; simpl; [easy|].
  destruct (order n k) eqn:E; [apply order_eq in E as ->|..]; simpl; tauto.
Qed.

Lemma monomials_within test rows :
  (forall m, In m (monomials rows) -> test m = true) -> rows_within test rows = true.
Proof.
  intros H. apply forallb_forall. intros a A. apply forallb_forall. intros t T.
  apply H, in_flat_map. eauto using in_map.
Qed.

Lemma restrict_supported axes u : supported axes (restrict axes u).
Proof. intros m. rewrite <- among_spec. unfold restrict. now destruct (among axes m). Qed.

Lemma within_restrict axes u rows : rows_within (among axes) rows = true ->
  Forall (satisfies u) rows -> Forall (satisfies (restrict axes u)) rows.
Proof. intros W. apply (rows_within_same _ _ _ _ W). unfold restrict. now intros m ->. Qed.

Definition is_strict (a : atom) := same_relation (kind a) Positive.

Section Converse.
  (* The result is kept ++ fresh. *)
  Variables (hides : Z -> bool) (kept fresh : polyhedron).

  Definition visible := linear_in (fun v => negb (hides v)).
  Definition hidden (m : monomial) := match m with [v] => hides v | _ => false end.

  Definition margin : monomial := [0%Z].
  Definition marker : monomial := if existsb is_strict fresh then margin else [].

  Definition with_margin (a : atom) :=
    if is_strict a then new_atom Nonnegative (add (left_side a) [(margin, (-1)%Z)]) else a.

  Definition fresh_cone : list atom :=
    Relate Nonnegative [(marker, 1%Z)]
    :: (if existsb is_strict fresh then [Relate Nonnegative [([], 1%Z); (margin, (-1)%Z)]] else [])
    ++ map with_margin fresh.

  Definition lift_axes (goals : list atom) :=
    axes_of (filter visible (monomials goals) ++ monomials fresh_cone).

  Definition lifts (goals : list atom) (g : polynomial) (factor : Z) (h : polynomial) : bool :=
    (0 <? factor)%Z && within hidden h
    && forallb (admits (add (scale factor g) h))
         (if (coefficient g marker =? 0)%Z then map relaxed goals else goals).

  Definition take_lift (goals : list atom) (k : kernel) (waiting : list polynomial) (s : step) :=
    match s, waiting with
    | Lift factor h, g :: rest => require lifts goals g factor h; Some (Stay k rest)
    | Done, [] => finish tt
    | _, _ => None
    end.

  (* The state is the goals, and those of them that are not yet met. *)
  Definition take_converse (k : kernel) (state : list atom * list atom) (s : step) :=
    let (goals, waiting) := state in
    let untouched := (length waiting =? length goals)%nat in
    match s with
    | Shadow v =>
        require untouched && hides v;
        let next := shadow v goals in Some (Stay k (next, next))
    | Generators =>
        require untouched;
        Some (Leave (phase (take_lift goals) k (directions (dual (lift_axes goals) fresh_cone))))
    | Done => match waiting with [] => finish tt | _ => None end
    | _ => do rest <- take_goals k (kept ++ fresh) waiting s; Some (Stay k (goals, rest))
    end.

  Definition converse (k : kernel) (goals : list atom) := phase take_converse k (goals, goals).

  (* Soundness *)

  Hypothesis margin_hidden : hides 0 = true.
  Hypothesis fresh_visible : rows_within visible fresh = true.

  Definition agree (z u : vector) := forall m, visible m = true -> z m = u m.

  (* Some values of the hidden variables extend e to a solution of the goals. *)
  Definition extends (goals : list atom) (e : valuation) :=
    exists z, agree z (powers e) /\ Forall (satisfies z) goals.

  Definition liftable (goals : list atom) (u : vector) :=
    exists z, agree z u /\ Forall (weakly z) goals /\ (0 < u marker -> Forall (satisfies z) goals).

  Lemma liftable_conic goals : conic (liftable goals).
  Proof.
    split.
    - exists origin. split; [easy|]. split; [|unfold origin; lra].
      apply Forall_forall. intros. apply vanishing_weakly, form_origin.
    - intros a u b w A B (y & YA & YW & YS) (z & ZA & ZW & ZS). exists (mix a y b z).
      rewrite !Forall_forall in *. split; [intros m M; unfold mix; now rewrite YA, ZA|].
      split; [auto using weakly_mix|]. unfold mix at 1. intros H g G.
      assert (Both : forall s t, 0 <= s -> 0 < s * t -> 0 < s /\ 0 < t) by (intros s t [|<-]; nra).
      destruct (Rlt_le_dec 0 (a * u marker)).
      + destruct (Both a (u marker)); auto using satisfies_mix.
      + rewrite mix_swap. destruct (Both b (w marker)); auto using satisfies_mix. lra.
  Qed.

  Lemma lifts_sound goals g factor h :
    lifts goals g factor h = true -> liftable goals (as_vector g).
  Proof.
    intros [[F%Z.ltb_lt%IZR_lt H]%andb_prop A%admits_all]%andb_prop. set (q := add _ h) in A.
    pose (z := mix (/ IZR factor) (as_vector q) 0 origin). exists z.
    assert (S : forall rows, Forall (satisfies (as_vector q)) rows -> Forall (satisfies z) rows).
    { intros rows. apply Forall_impl. intros a ?.
      apply satisfies_mix; auto using Rinv_0_lt_compat, vanishing_weakly, form_origin. lra. }
    apply S in A. split.
    - intros m M. unfold z, mix, q. rewrite !as_vector_form, form_add, form_scale.
      rewrite (form_within _ h _ origin H), form_origin; [field; lra|]. intros n N. unfold basis.
      destruct (same_monomial_spec n m) as [->|]; auto.
      destruct m as [|v []]; try easy. simpl in *. now rewrite N in M.
    - unfold as_vector. destruct (Z.eqb_spec (coefficient g marker) 0) as [->|].
      + rewrite Forall_map in A. split; [auto | lra].
      + split; auto. revert A. apply Forall_impl, satisfies_weakly.
  Qed.

  Lemma margin_exists u rows : Forall (satisfies u) rows ->
    exists t, 0 < t <= 1 /\ forall a, In a rows -> is_strict a = true -> t <= a @ u.
  Proof.
    induction 1 as [|a rows A _ (t & T & IH)]; [exists 1; split; [lra | easy]|].
    destruct (is_strict a) eqn:S; [|exists t; split; auto; intros ? [<-|]; auto; congruence].
    apply same_relation_eq in S. unfold satisfies in A. rewrite S in A. simpl in A.
    destruct (Rle_lt_dec t (a @ u)); [exists t | exists (a @ u)]; (split; [lra|]);
      intros b [<-|B] K; try specialize (IH b B K); lra.
  Qed.

  Lemma in_fresh_cone e : e ∈ fresh ->
    exists u, agree u (powers e) /\ 0 < u marker /\ Forall (satisfies u) fresh_cone.
  Proof.
    intros E. destruct (margin_exists _ _ E) as (t & T & Least).
    pose (u m := if same_monomial m margin then t else powers e m).
    assert (A : agree u (powers e)).
    { intros m M. unfold u. destruct (same_monomial_spec m margin) as [->|]; auto.
      simpl in M. now rewrite margin_hidden in M. }
    assert (M : 0 < u marker) by (unfold marker; destruct (existsb _ _); cbn; lra).
    exists u. repeat split; auto. constructor; [unfold satisfies; simpl; lra|]. apply Forall_app.
    split.
    - destruct (existsb _ _); repeat apply Forall_cons; auto. cbn. lra.
    - apply Forall_map, (forallb_Forall _ _ _ fresh_visible). intros a I W.
      rewrite Forall_forall in E. specialize (E a I). specialize (Least a I).
      unfold with_margin, satisfies in *. rewrite <- (form_within _ _ _ _ W A) in *.
      destruct (is_strict a); auto. apply satisfies_new. rewrite form_add.
      specialize (Least eq_refl).
      cbn. lra.
  Qed.

  Lemma lifts_suffice goals e :
    (forall g, In g (directions (dual (lift_axes goals) fresh_cone)) ->
               liftable goals (as_vector g)) ->
    e ∈ fresh -> extends goals e.
  Proof.
    intros L (u & A & M & C)%in_fresh_cone. set (axes := lift_axes goals) in *.
    assert (Own : forall m, In m (monomials fresh_cone) -> among axes m = true)
      by (intros; apply among_axes; auto with datatypes).
    destruct (dual_complete axes fresh_cone _ (restrict axes u) (liftable_conic goals) L)
      as (z & ZA & _ & ZS); [apply restrict_supported | |].
    { eapply Forall_impl; [apply satisfies_weakly | auto using within_restrict, monomials_within]. }
    unfold restrict in ZS. rewrite Own in ZS by now left.
    exists (fun m => if visible m then powers e m else z m). split; [now intros m ->|].
    apply (rows_within_same (among (monomials goals)) _ z); auto.
    - apply monomials_within. intros m. apply among_spec.
    - intros m G%among_spec. destruct (visible m) eqn:V; auto. rewrite ZA by auto. unfold restrict.
      replace (among axes m) with true; auto. symmetry. apply among_axes. right.
      apply in_or_app. left. now apply filter_In.
  Qed.

  Theorem converse_sound k goals : (forall e, e ∈ kept ++ fresh -> valid e k) ->
    guarantees (converse k goals) (fun _ => forall e, e ∈ kept ++ fresh -> extends goals e).
  Proof.
    intros V0.
    apply (phase_sound _ (fun _ e => e ∈ kept ++ fresh) (fun s => forall e, e ∈ kept ++ fresh ->
      (extends (fst s) e -> extends goals e) /\ (e ∈ snd s -> e ∈ fst s))); auto.
    clear k V0. intros k [now waiting] st next H V I. cbn [fst snd] in I.
    unfold take_converse in H. destruct st; try discriminate H; succeeded H; subst; cbn [fst snd].
    1, 2: split; auto; intros e E; destruct (I e E); eauto using take_goals_sound.
    - split; auto. intros e E. split; auto. intros (z & A & [t S]%shadow_sound). apply I; auto.
      eexists. split; [|exact S]. intros m M. unfold mix, basis. rewrite A by auto.
      destruct (same_monomial_spec m [v]) as [->|]; [|ring].
      apply andb_prop in Heqb as [_ Hv]. simpl in M. now rewrite Hv in M.
    - set (all := directions _). pose (lifted := Forall (fun g => liftable now (as_vector g))).
      apply (phase_sound _ (fun _ _ => False) (fun rest => lifted rest -> lifted all)); try easy.
      intros k' rest st next H _ J. unfold take_lift in H. succeeded H; subst.
      + split; [easy|]. intros. apply J. constructor; eauto using lifts_sound.
      + apply give_sound. intros e E. apply I, lifts_suffice; auto; [|now apply Forall_app in E].
        apply Forall_forall, J. constructor.
    - apply give_sound. intros e E. apply I; auto. exists (powers e). split; [easy|]. now apply I.
  Qed.
End Converse.

(* The steps of an operator: its result is built, and then perhaps shown to be exact. *)
Require Import Bool List ZArith Reals Lia Lra.
From Polycert Require Import Polynomial Formula Operands Kernel Rules Steps Linear Machine.
From Polycert Require Import Faces Cone Converse Hull Images Reduction.
Import ListNotations.
Local Open Scope R_scope.

Record graded := Graded { rows_of : polyhedron; is_exact : bool }.

(* Meaning *)

Definition well_written (op : operator) (P Q rows : polyhedron) : Prop :=
  match op with Reduce => minimal rows | Hull => strictness_true P Q rows | _ => True end.

(* The result contains the true one. If it is graded exact, it is no larger, and is well written. *)
Definition operator_true (op : operator) (P Q : polyhedron) (r : graded) : Prop :=
  (forall x, image op P Q x -> x ∈ rows_of r) /\
  (is_exact r = true -> forall x, x ∈ rows_of r -> exact_image op P Q x) /\
  (is_exact r = true -> well_written op P Q (rows_of r) \/ forall x, ~ x ∈ rows_of r) /\
  (op = Reduce -> is_exact r = true).

(* Checking *)

Definition without_primes : polyhedron -> polyhedron :=
  map (fun a => Relate (kind a) (map (fun t => (map Z.abs (fst t), snd t)) (left_side a))).

Definition numbered (rows : polyhedron) := combine (map Z.of_nat (seq 0 (length rows))) rows.

(* The rows that `marks` does not name. Each that it names is among the kept ones; looking that up
   again spares the proof an invariant. *)
Definition not_kept (kept : polyhedron) (marks : list Z) (rows : polyhedron) : polyhedron :=
  map snd (filter (fun r => negb (member (fst r) marks && existsb (same_atom (snd r)) kept))
             (numbered rows)).

(* Marks each row's twin in Q. The search starts after the twin before, and wraps around. *)
Fixpoint mark_twins (Q : list (Z * atom)) (rows : polyhedron) (marks : list Z) : option (list Z) :=
  match rows with
  | [] => Some marks
  | a :: rest =>
      let twins := filter (fun r => same_atom a (snd r)) Q in
      match filter (fun r => hd (-1) marks <? fst r)%Z twins ++ twins with
      | twin :: _ => mark_twins Q rest (fst twin :: marks)
      | [] => None
      end
  end.

Fixpoint atoms (f : formula) : option (list atom) :=
  match f with
  | Atom a => Some [a]
  | All parts =>
      fold_right (fun g rest => do l <- atoms g; do r <- rest; Some (l ++ r)) (Some []) parts
  | Any _ => None
  end.

(* The result so far, and the numbers of the rows that were kept from each operand. *)
Record draft :=
  Draft { kept : polyhedron; fresh : polyhedron; first_marks : list Z; second_marks : list Z }.

Section Operator.
  Variables (exact : bool) (op : operator) (P Q : polyhedron).

  Let allowed := rows_within (visible (hides op)).

  Definition take_keep (d : draft) (operand first count : Z) : option draft :=
    let run rows := map (fun i => first + Z.of_nat i)%Z (seq 0 (@length atom rows)) in
    match op, operand with
    | Facets _ _, _ => None
    | (Hull | Widen), 0%Z =>
        do rows <- kept_rows P first count;
        do twins <- mark_twins (numbered Q) rows (second_marks d);
        Some (Draft (kept d ++ rows) [] (run rows ++ first_marks d) twins)
    | _, 0%Z =>
        do rows <- kept_rows P first count;
        Some (Draft (kept d ++ rows) [] (run rows ++ first_marks d) (second_marks d))
    | Meet, 1%Z =>
        do rows <- kept_rows Q first count;
        Some (Draft (kept d ++ rows) [] (first_marks d) (run rows ++ second_marks d))
    | _, _ => None
    end.

  Definition goals_of (d : draft) : option (list atom) :=
    do second <- match op with
                 | Meet => Some (not_kept (kept d) (second_marks d) Q)
                 | _ => atoms (second_premise op Q)
                 end;
    let goals := not_kept (kept d) (first_marks d) P ++ second in
    require rows_within (linear_in (fun _ => true)) goals; Some goals.

  Definition converse_of (d : draft) (k : kernel) : option (reader unit) :=
    match op with
    | Reduce => Some (phase (take_reduction (kept d ++ fresh d)) k (Reduction P false 0))
    | Widen => None
    | Hull =>
        Some (hull_converse (hides op) (kept d) (fresh d) P Q
                (not_kept (kept d) (first_marks d) P) (not_kept (kept d) (second_marks d) Q) k)
    | Facets vs generators => Some (span_converse (hides op) (kept d) (fresh d) vs generators k)
    | _ => option_map (converse (hides op) (kept d) (fresh d) k) (goals_of d)
    end.

  Definition take_operator (k : kernel) (d : draft) (s : step) :=
    let rows := kept d ++ fresh d in
    match s with
    | Rows fs =>
        do new <- each (theorem k) fs;
        require allowed new;
        Some (Stay k (Draft (kept d) (fresh d ++ new) (first_marks d) (second_marks d)))
    | Keep operand first count =>
        require (length (fresh d) =? 0)%nat;
        do next <- take_keep d operand first count;
        require allowed (kept next ++ fresh next);
        Some (Stay k next)
    | State a =>
        match op with
        | Facets vs generators =>
            require within (linear_in (fun v => member v vs)) (left_side a);
            require forallb (fun g => admits g a) generators;
            Some (Stay (assume k (Atom a)) d)
        | _ => None
        end
    | Empty f => do a <- theorem k f; require absurd a; finish (Graded [a] true)
    | Converse =>
        do r <- converse_of d (open_scope (next_fact k) (conjunction rows) (All []));
        Some (Leave (and_then r (fun _ => give (Graded (without_primes rows) true))))
    | Done =>
        require negb exact && match op with Reduce => false | _ => true end;
        finish (Graded (without_primes rows) false)
    | _ => None
    end.

  Definition operate : reader graded :=
    provided (well_formed op)
      (phase take_operator (open_scope 0 (first_premise op P Q) (second_premise op Q))
        (Draft [] [] [] [])).
End Operator.

(* Soundness *)

Lemma without_primes_spec rows x : x ∈ without_primes rows <-> (fun v => x (Z.abs v)) ∈ rows.
Proof.
  unfold without_primes. rewrite Forall_map, !Forall_forall. unfold satisfies. simpl.
  enough (E : forall p, value (map (fun t => (map Z.abs (fst t), snd t)) p) x =
                        value p (fun v => x (Z.abs v))) by now setoid_rewrite E.
  induction p as [|[m c] p IH]; simpl; auto. rewrite IH. do 2 f_equal.
  induction m; simpl; congruence.
Qed.

Lemma without_primes_plain rows : plain rows = true -> without_primes rows = rows.
Proof.
  intros W. rewrite <- map_id. apply map_ext_Forall, (forallb_Forall _ _ _ W). intros [r p] _ L.
  simpl in *. f_equal. rewrite <- map_id. apply map_ext_Forall, (forallb_Forall _ _ _ L).
  now intros [[|[] []] c].
Qed.

Lemma visible_plain rows :
  rows_within (visible (fun v => v <=? 0)%Z) rows = true -> plain rows = true.
Proof.
  intros W. apply forallb_forall, Forall_forall, (forallb_Forall _ _ _ W). intros a _ L.
  apply forallb_forall, Forall_forall, (forallb_Forall _ _ _ L). now intros [[|[] []] c].
Qed.

Lemma numbered_rows rows : map snd (numbered rows) = rows.
Proof. unfold numbered. generalize 0%nat. induction rows; simpl; intros; now rewrite ?IHrows. Qed.

Lemma not_kept_part kept marks rows : incl (not_kept kept marks rows) rows.
Proof. rewrite <- (numbered_rows rows) at 2. apply incl_map, incl_filter. Qed.

Lemma not_kept_sound kept marks rows e : e ∈ kept -> e ∈ not_kept kept marks rows -> e ∈ rows.
Proof.
  rewrite <- (numbered_rows rows) at 2. unfold not_kept. rewrite !Forall_map, !Forall_forall.
  setoid_rewrite filter_In. intros K N r I. specialize (N r). destruct (_ && _) eqn:E; auto.
  apply andb_prop in E as [_ (a & ? & ->%same_atom_eq)%existsb_exists]. auto.
Qed.

Lemma mark_twins_sound Q e : e ∈ Q ->
  forall rows marks next, mark_twins (numbered Q) rows marks = Some next -> e ∈ rows.
Proof.
  rewrite <- (numbered_rows Q) at 1. rewrite Forall_map, Forall_forall. intros E.
  induction rows as [|a rows IH]; simpl; auto. intros marks next H.
  destruct (filter _ (numbered Q)) as [|r ?] eqn:T; [easy|]. succeeded H. constructor; [|eauto].
  assert (I : In r (r :: l)) by now left. rewrite <- T in I.
  apply filter_In in I as [? ->%same_atom_eq]. auto.
Qed.

Lemma atoms_sound e f : forall rows, atoms f = Some rows -> e ∈ rows -> holds e f.
Proof.
  induction f using formula_induction; simpl in *; try easy; intros rows H; succeeded H; subst.
  - apply Forall_inv.
  - intros [? ?]%Forall_app. eauto.
Qed.

Section Soundness.
  Variables (exact : bool) (op : operator) (P Q : polyhedron).
  Hypotheses (P_plain : plain P = true) (Q_plain : plain Q = true).

  Lemma take_keep_sound d operand first count next e :
    take_keep op P Q d operand first count = Some next -> source op P Q e -> e ∈ kept d ->
    e ∈ kept next ++ fresh next.
  Proof.
    unfold take_keep. intros H (A & B & _) K.
    succeeded H; subst; cbn [kept fresh first_premise second_premise holds fold_right] in *;
      rewrite ?holds_conjunction in *; rewrite !Forall_app; repeat split;
      intuition eauto using kept_rows_sound, mark_twins_sound.
  Qed.

  Lemma goals_sound d goals x : well_formed op = true -> by_goals op = true ->
    goals_of op P Q d = Some goals -> rows_within (visible (hides op)) (kept d) = true ->
    (fun v => x (Z.abs v)) ∈ kept d -> extends (hides op) goals (fun v => x (Z.abs v)) ->
    exact_image op P Q x.
  Proof.
    unfold goals_of. intros F By H W K (z & A & G).
    destruct (match op with Meet => _ | _ => _ end) as [second|] eqn:S; [|easy]. succeeded H. subst.
    assert (One : z [] = 1) by now apply A.
    assert (X : exposes op (normalised z) x).
    { intros v V. unfold normalised. rewrite One, A by (simpl; now rewrite V). simpl. field. }
    apply (rows_normalised _ _ _ Heqb), Forall_app in G as [G1 G2]; [|lra].
    apply (rows_same _ _ _ (normalised z) W) in K; [|intros v V%negb_true_iff; now rewrite X].
    apply (source_image op P Q P_plain Q_plain F (normalised z)); auto.
    - apply holds_conjunction. eauto using not_kept_sound.
    - destruct op; eauto using atoms_sound. injection S as <-.
      apply holds_conjunction. eauto using not_kept_sound.
  Qed.

  Lemma converse_of_sound d k r : well_formed op = true -> converse_of op P Q d k = Some r ->
    let rows := kept d ++ fresh d in
    rows_within (visible (hides op)) rows = true -> (forall e, e ∈ rows -> valid e k) ->
    (forall x, image op P Q x -> x ∈ without_primes rows) ->
    guarantees r (fun _ => (forall x, x ∈ without_primes rows -> exact_image op P Q x) /\
                           well_written op P Q (without_primes rows)).
  Proof.
    intros F H rows W V Sound. pose proof W as Both. unfold rows, rows_within in Both.
    rewrite forallb_app in Both. apply andb_prop in Both as [WK WF].
    pose proof (fun goals x => goals_sound d goals x F) as Goals. unfold converse_of in H.
    destruct op; try discriminate H;
      try (destruct (goals_of _ _ _ _) as [goals|]; [|discriminate H]); injection H as <-.
    1, 5, 9: apply visible_plain in W; rewrite (without_primes_plain _ W) in *.
    4-9: eapply guarantees_weaken; [now apply converse_sound|]; intros ? E; (split; [|easy]);
      intros x X%without_primes_spec; apply (Goals goals); auto; now apply Forall_app in X.
    - eapply guarantees_weaken; [now apply reduction_sound|]. now intros ? [].
    - eapply guarantees_weaken;
        [apply hull_converse_sound | intros ? [E S]; exact (conj E (S Sound))];
        eauto using not_kept_part, not_kept_sound.
    - eapply guarantees_weaken; [now apply span_converse_sound | now split].
  Qed.

  Theorem operate_sound : guarantees (operate exact op P Q) (operator_true op P Q).
  Proof.
    apply provided_sound. intros F.
    pose proof (image_source op P Q P_plain Q_plain F) as Source.
    pose (invariant rows := rows_within (visible (hides op)) rows = true /\
                            forall e, source op P Q e -> e ∈ rows).
    assert (Sound : forall rows x, invariant rows -> image op P Q x -> x ∈ without_primes rows).
    { intros rows x [W I] (e & S & X)%Source.
      apply without_primes_spec, (rows_same _ _ e _ W); auto.
      intros v ?%negb_true_iff. auto. }
    apply (phase_sound _ (fun _ => source op P Q) (fun d => invariant (kept d ++ fresh d)));
      [|intros e (? & ? & _); now apply open_scope_sound | split; simpl; auto].
    intros k d st next H V Inv. pose proof Inv as [W I]. unfold take_operator in H.
    destruct st; try discriminate H.
    - succeeded H. subst. split; auto. simpl. rewrite app_assoc. split.
      + unfold rows_within in *. now rewrite forallb_app, W.
      + intros e S. apply Forall_app. eauto using theorems_sound.
    - succeeded H. subst. repeat split; auto. intros e S. eapply take_keep_sound; eauto.
      now apply I, Forall_app in S.
    - succeeded H. subst. split; auto. intros e S. apply assume_sound; auto.
      eapply stated_sound; eauto. apply S.
    - succeeded H. subst. apply give_sound.
      assert (N : forall x, ~ x ∈ [a]) by (intros x X%Forall_inv; revert X; now apply absurd_false).
      repeat split; auto; [|now intros _ x ?%N].
      intros x (e & S & _)%Source. destruct (N e). eauto using theorem_sound.
    - succeeded H. subst. eapply and_then_sound.
      + apply (converse_of_sound _ _ _ F Heqo W); auto. intros. apply open_scope_sound; [|easy].
        now apply holds_conjunction.
      + intros ? []. apply give_sound. repeat split; simpl; auto.
    - destruct (_ && _) eqn:E; [|easy]. injection H as <-. apply give_sound.
      split; [simpl; auto|]. do 2 (split; [easy|]). intros R. now rewrite R, andb_false_r in E.
  Qed.
End Soundness.

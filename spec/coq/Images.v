(* What each operator means, and why its premises say so: "Operators" in certificate.md. *)
Require Import Bool List ZArith Reals Lia Lra.
From Polycert Require Import Polynomial Formula Linear Faces Cone Converse Hull.
Import ListNotations.
Local Open Scope R_scope.

Inductive operator :=
| Reduce
| Project (onto : list Z)
| Eliminate (vs : list Z)
| Meet
| Hull
| Widen
| Minkowski
| Guard (condition : formula)
| Assign (vs : list Z) (equations : formula)
| Facets (vs : list Z) (generators : list polynomial).

(* Nonnegative combinations. *)
Inductive combination (generators : list polynomial) : vector -> Prop :=
| no_generator : combination generators origin
| one_more_generator u t g : combination generators u -> 0 < t -> In g generators ->
    combination generators (mix 1 u t (as_vector g)).

(* The old values under the plain variables, and the new ones under the primed. *)
Definition transition (old new : valuation) : valuation :=
  fun v => if (v <? 0)%Z then new (- v)%Z else old v.

(* The true result of the operator on P and Q. For hull and widen, what the result must contain. *)
Definition image (op : operator) (P Q : polyhedron) (x : valuation) : Prop :=
  match op with
  | Reduce => x ∈ P
  | Project onto => exists y, y ∈ P /\ forall v, (0 < v)%Z -> In v onto -> x v = y v
  | Eliminate vs => exists y, y ∈ P /\ forall v, (0 < v)%Z -> ~ In v vs -> x v = y v
  | Meet => x ∈ P /\ x ∈ Q
  | Hull | Widen => x ∈ P \/ x ∈ Q
  | Minkowski => exists a b, a ∈ P /\ b ∈ Q /\ forall v, (0 < v)%Z -> x v = a v + b v
  | Guard condition => x ∈ P /\ holds x condition
  | Assign vs equations =>
      exists y, y ∈ P /\ holds (transition y x) equations /\
                forall v, (0 < v)%Z -> ~ In v vs -> x v = y v
  | Facets vs generators =>
      exists u, combination generators u /\ u [] = 1 /\ forall v, In v vs -> x v = u [v]
  end.

(* What an exact result lies within. *)
Definition exact_image (op : operator) (P Q : polyhedron) : valuation -> Prop :=
  match op with
  | Hull | Widen => in_closed_hull (fun e => e ∈ P \/ e ∈ Q)
  | Facets vs generators => in_closed_span vs generators
  | _ => image op P Q
  end.

Definition hides (op : operator) (v : Z) : bool :=
  match op with
  | Project onto => (v <=? 0)%Z || negb (member v onto)
  | Eliminate vs => (v <=? 0)%Z || member v vs
  | Assign vs _ => (v =? 0)%Z || xorb (member (Z.abs v) vs) (v <? 0)%Z
  | Minkowski => (0 <=? v)%Z
  | _ => (v <=? 0)%Z
  end.

(* A linear row at x' - x. *)
Definition at_difference (a : atom) : atom :=
  new_atom (kind a) (collect (flat_map (fun t =>
    match fst t with [v] => [([- v], snd t); ([v], - snd t)]%Z | _ => [t] end) (left_side a))).

Definition first_premise (op : operator) (P Q : polyhedron) : formula :=
  match op with
  | Hull | Widen => Any [conjunction P; conjunction Q]
  | Facets _ _ => All []
  | _ => conjunction P
  end.

Definition second_premise (op : operator) (Q : polyhedron) : formula :=
  match op with
  | Meet => conjunction Q
  | Minkowski => conjunction (map at_difference Q)
  | Guard f | Assign _ f => f
  | _ => All []
  end.

(* Only the equations of an assignment have primes, and only on what it assigns. *)
Definition well_formed (op : operator) : bool :=
  match op with
  | Guard f => formula_within (forallb unprimed) f
  | Assign vs f =>
      formula_within (forallb (fun v => unprimed v || ((v <? 0)%Z && member (- v) vs))) f
  | _ => true
  end.

(* The points at which the statement's facts hold. Only a V-representation adds to its premises. *)
Definition source (op : operator) (P Q : polyhedron) (e : valuation) : Prop :=
  holds e (first_premise op P Q) /\ holds e (second_premise op Q) /\
  match op with Facets _ _ => image op P Q e | _ => True end.

(* x is e without its hidden variables, and with the primes dropped. *)
Definition exposes (op : operator) (e x : valuation) :=
  forall v, hides op v = false -> e v = x (Z.abs v).

Definition by_goals (op : operator) :=
  match op with Hull | Widen | Facets _ _ => false | _ => true end.

Lemma at_difference_spec Q e : plain Q = true ->
  e ∈ map at_difference Q <-> (fun v => e (- v)%Z - e v) ∈ Q.
Proof.
  unfold plain, rows_within. rewrite Forall_map, forallb_forall, !Forall_forall. intros W.
  enough (forall a, In a Q -> satisfies (powers e) (at_difference a) <->
                              satisfies (powers (fun v => e (- v)%Z - e v)) a) by firstorder.
  intros a L%W. unfold at_difference. rewrite satisfies_new, value_collect. unfold satisfies.
  match goal with |- related _ ?x <-> related _ ?y => now replace x with y; [|
    induction (left_side a) as [|[[|v []] c] p IH]; simpl in *; try easy;
    rewrite ?andb_true_iff in L; rewrite IH, ?opp_IZR by tauto; ring] end.
Qed.

Lemma plain_same rows e x :
  plain rows = true -> e ∈ rows -> (forall v, (0 < v)%Z -> e v = x v) -> x ∈ rows.
Proof. intros W H E. apply (rows_same _ _ e _ W); auto. intros v ?%Z.ltb_lt. auto. Qed.

Lemma transition_old y x v : (0 < v)%Z -> transition y x v = y v.
Proof. unfold transition. destruct (Z.ltb_spec v 0); [lia | easy]. Qed.

Lemma transition_new y x v : (v < 0)%Z -> transition y x v = x (- v)%Z.
Proof. unfold transition. destruct (Z.ltb_spec v 0); [easy | lia]. Qed.

Lemma not_member v vs : member v vs = false <-> ~ In v vs.
Proof. now rewrite <- member_spec, not_true_iff_false. Qed.

(* With this, lia and auto can reason about which variables are hidden. *)
Lemma exposes_spec op e x : exposes op e x <->
  match op with
  | Project onto => forall v, (0 < v)%Z -> In v onto -> x v = e v
  | Eliminate vs => forall v, (0 < v)%Z -> ~ In v vs -> x v = e v
  | Assign vs _ => forall v, (0 < v)%Z -> (In v vs -> x v = e (- v)%Z) /\ (~ In v vs -> x v = e v)
  | Minkowski => forall v, (0 < v)%Z -> x v = e (- v)%Z
  | _ => forall v, (0 < v)%Z -> x v = e v
  end.
Proof.
  assert (H : exposes op e x <-> forall p, (hides op (Zpos p) = false -> x (Zpos p) = e (Zpos p)) /\
                                           (hides op (Zneg p) = false -> x (Zpos p) = e (Zneg p))).
  { split; [intros E p; split; intros ->%E; auto|]. intros H [|p|p] V; [now destruct op|..];
      symmetry; now apply H. }
  rewrite H. clear H.
  destruct op; (split; [intros H [|p|p] V; try easy; specialize (H p) |
                        intros H p; specialize (H (Zpos p) eq_refl)]);
    simpl in *; rewrite <- ?member_spec in *; try destruct (member _ _); simpl in *; intuition easy.
Qed.

Section Premises.
  Variables (op : operator) (P Q : polyhedron).
  Hypotheses (P_plain : plain P = true) (Q_plain : plain Q = true) (formed : well_formed op = true).

  Theorem image_source x : image op P Q x -> exists e, source op P Q e /\ exposes op e x.
  Proof.
    unfold source. setoid_rewrite exposes_spec.
    pose proof (fun e rows => proj2 (holds_conjunction e rows)) as C.
    assert (Old : forall y, y ∈ P -> transition y x ∈ P)
      by (intros y Y; apply (plain_same _ y); auto; intros; now rewrite transition_old).
    destruct op; cbn [image first_premise second_premise].
    1, 4, 5, 6, 8, 10: intros H; exists x; cbn [holds fold_right]; now intuition auto.
    1, 2: intros (y & ? & ?); exists y; repeat split; auto.
    - intros (a & b & A & B & E). exists (transition a x). repeat split; auto.
      + apply C, at_difference_spec, (plain_same _ b); auto. intros v V.
        rewrite transition_new, transition_old, Z.opp_involutive, E by lia. ring.
      + intros v V. now rewrite transition_new, Z.opp_involutive by lia.
    - intros (y & Y & F & E). exists (transition y x). repeat split; auto; intros.
      + now rewrite transition_new, Z.opp_involutive by lia.
      + rewrite transition_old; auto.
  Qed.

  Theorem source_image e x : by_goals op = true ->
    holds e (conjunction P) -> holds e (second_premise op Q) -> exposes op e x ->
    exact_image op P Q x.
  Proof.
    rewrite exposes_spec, holds_conjunction. intros G A B E.
    destruct op; try easy; cbn [exact_image image second_premise well_formed] in *;
      rewrite ?holds_conjunction in B; eauto.
    - apply (plain_same _ e); auto using eq_sym.
    - split; apply (plain_same _ e); auto using eq_sym.
    - apply at_difference_spec in B; auto. do 2 eexists. repeat split; eauto.
      intros v V. rewrite E by auto. simpl. ring.
    - split; [apply (plain_same _ e); auto using eq_sym|].
      apply (formula_same _ _ e _ formed); auto. intros v V%Z.ltb_lt. auto using eq_sym.
    - exists e. repeat split; auto; [|intros; now apply E].
      apply (formula_same _ _ e _ formed); auto.
      intros v [V%Z.ltb_lt | [V%Z.ltb_lt M%member_spec]%andb_prop]%orb_prop;
        [now rewrite transition_old|].
      rewrite transition_new, (proj1 (E (- v)%Z ltac:(lia)) M), Z.opp_involutive; auto.
  Qed.
End Premises.

(* A row that holds at every generator holds on their combinations. *)
Lemma stated_sound vs generators a P Q e :
  within (linear_in (fun v => member v vs)) (left_side a) = true ->
  forallb (fun g => admits g a) generators = true ->
  image (Facets vs generators) P Q e -> satisfies (powers e) a.
Proof.
  intros W G (u & C & One & E). rewrite forallb_forall in G. unfold satisfies.
  rewrite (form_within _ _ _ u W).
  2: { intros [|v []] M; try easy. simpl. rewrite E by now apply member_spec. ring. }
  assert (u = origin \/ satisfies u a) as [->|]; [|unfold origin in One; lra | easy].
  clear One E. induction C as [|u t g _ IH T I]; [now left | right]. rewrite mix_swap.
  apply satisfies_mix; [auto | lra | now apply admits_spec, G|].
  destruct IH as [->|]; auto using satisfies_weakly, vanishing_weakly, form_origin.
Qed.

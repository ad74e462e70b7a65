(* Atoms and formulas: their truth at a real point, and its computation at a rational one. *)
Require Import Bool List ZArith Reals Lia Lra.
From Polycert Require Import Polynomial.
Import ListNotations.
Local Open Scope R_scope.

Inductive relation := Zero | Nonnegative | Positive.
Record atom := Relate { kind : relation; left_side : polynomial }.
Inductive formula := Atom (a : atom) | All (parts : list formula) | Any (parts : list formula).

Definition related (r : relation) (x : R) : Prop :=
  match r with Zero => x = 0 | Nonnegative => 0 <= x | Positive => 0 < x end.

Definition satisfies (u : vector) (a : atom) : Prop := related (kind a) (form (left_side a) u).

Fixpoint holds (e : valuation) (f : formula) : Prop :=
  match f with
  | Atom a => satisfies (powers e) a
  | All parts => fold_right (fun g => and (holds e g)) True parts
  | Any parts => fold_right (fun g => or (holds e g)) False parts
  end.

Definition new_atom r p := Relate r (primitive p).

Definition same_relation (r s : relation) : bool :=
  match r, s with Zero, Zero | Nonnegative, Nonnegative | Positive, Positive => true | _, _ => false
  end.

Definition greater (r s : relation) :=
  match r, s with Zero, _ | _, Positive => s | _, _ => r end.

Definition lesser (r s : relation) :=
  match r, s with Zero, _ | _, Positive => r | _, _ => s end.

Definition same_atom (a b : atom) : bool :=
  same_relation (kind a) (kind b) && same_polynomial (left_side a) (left_side b).

Fixpoint same_formula (f g : formula) : bool :=
  let fix same_parts fs gs :=
    match fs, gs with
    | [], [] => true
    | f' :: fs', g' :: gs' => same_formula f' g' && same_parts fs' gs'
    | _, _ => false
    end in
  match f, g with
  | Atom a, Atom b => same_atom a b
  | All fs, All gs | Any fs, Any gs => same_parts fs gs
  | _, _ => false
  end.

Definition test_sign (r : relation) (x : Z) : bool :=
  match r with Zero => x =? 0 | Nonnegative => 0 <=? x | Positive => 0 <? x end%Z.

Definition absurd (a : atom) : bool :=
  match left_side a with
  | [] => negb (test_sign (kind a) 0)
  | [([], c)] => negb (test_sign (kind a) c)
  | _ => false
  end.

(* Whether an offered atom meets a goal. *)
Definition meets (offer goal : atom) : bool :=
  same_polynomial (left_side offer) (left_side goal)
  && (same_relation (kind offer) (kind goal) || same_relation (kind goal) Nonnegative).

Fixpoint evaluate (point : polynomial) (f : formula) : bool :=
  match f with
  | Atom a => test_sign (kind a) (scaled_value point (left_side a))
  | All parts => forallb (evaluate point) parts
  | Any parts => existsb (evaluate point) parts
  end.

Fixpoint negation (f : formula) : formula :=
  match f with
  | Atom (Relate Zero p) => Any [Atom (Relate Positive p); Atom (Relate Positive (scale (-1) p))]
  | Atom (Relate Nonnegative p) => Atom (Relate Positive (scale (-1) p))
  | Atom (Relate Positive p) => Atom (Relate Nonnegative (scale (-1) p))
  | All parts => Any (map negation parts)
  | Any parts => All (map negation parts)
  end.

(* Induction that takes the parts of a junction one at a time. *)
Lemma formula_induction (P : formula -> Prop) :
  (forall a, P (Atom a)) ->
  P (All []) -> (forall f fs, P f -> P (All fs) -> P (All (f :: fs))) ->
  P (Any []) -> (forall f fs, P f -> P (Any fs) -> P (Any (f :: fs))) -> forall f, P f.
Proof.
  intros HA H0 HS K0 KS. fix IH 1. intros [a|fs|fs]; [apply HA| |].
  - induction fs as [|f fs IHs]; [exact H0 | exact (HS f fs (IH f) IHs)].
  - induction fs as [|f fs IHs]; [exact K0 | exact (KS f fs (IH f) IHs)].
Qed.

Lemma holds_all e fs : holds e (All fs) <-> Forall (holds e) fs.
Proof. induction fs; simpl in *; [easy|]. now rewrite Forall_cons_iff, IHfs. Qed.

Lemma holds_any e fs : holds e (Any fs) <-> Exists (holds e) fs.
Proof. induction fs; simpl in *; [easy|]. now rewrite Exists_cons, IHfs. Qed.

Lemma related_scale r g x : 0 < g -> related r (g * x) <-> related r x.
Proof. destruct r; simpl; split; nra. Qed.

Lemma related_nonnegative r x : related r x -> 0 <= x.
Proof. destruct r; simpl; lra. Qed.

Lemma satisfies_new u r p : satisfies u (new_atom r p) <-> related r (form p u).
Proof.
  unfold satisfies. simpl. destruct (form_primitive p) as (g & ? & ->). now apply related_scale.
Qed.

Lemma same_relation_eq r s : same_relation r s = true <-> r = s.
Proof. now destruct r, s. Qed.

Lemma same_atom_eq a b : same_atom a b = true -> a = b.
Proof.
  destruct a, b. intros [?%same_relation_eq ?%same_polynomial_eq]%andb_prop. simpl in *. congruence.
Qed.

Lemma same_formula_eq f : forall g, same_formula f g = true -> f = g.
Proof.
  induction f as [a| |f fs IH IHs| |f fs IH IHs] using formula_induction;
    intros [b|[|g gs]|[|g gs]]; try easy.
  - now intros ->%same_atom_eq.
  - intros [->%IH E%(IHs (All gs))]%andb_prop. congruence.
  - intros [->%IH E%(IHs (Any gs))]%andb_prop. congruence.
Qed.

Lemma test_sign_spec r x : test_sign r x = true <-> related r (IZR x).
Proof.
  destruct r; simpl; rewrite ?Z.eqb_eq, ?Z.leb_le, ?Z.ltb_lt; split;
    auto using IZR_eq, eq_IZR, IZR_le, le_IZR, IZR_lt, lt_IZR.
Qed.

Lemma absurd_false a e : absurd a = true -> ~ satisfies (powers e) a.
Proof.
  destruct a as [r [|[[|] c] [|]]]; try easy; unfold absurd, satisfies; simpl;
    rewrite ?Rmult_1_r, ?Rplus_0_r, <- test_sign_spec; now destruct (test_sign _ _).
Qed.

Lemma meets_sound offer goal u : meets offer goal = true -> satisfies u offer -> satisfies u goal.
Proof.
  unfold satisfies.
  intros [->%same_polynomial_eq [->%same_relation_eq | ->%same_relation_eq]%orb_prop]%andb_prop;
    [easy | apply related_nonnegative].
Qed.

Lemma evaluate_spec point f :
  (0 < coefficient point [])%Z -> evaluate point f = true <-> holds (located point) f.
Proof.
  intros D. induction f using formula_induction; simpl in *;
    rewrite ?andb_true_iff, ?orb_true_iff; try tauto; try easy.
  rewrite test_sign_spec. destruct (scaled_value_spec point (left_side a) D) as (g & ? & ->).
  now apply related_scale.
Qed.

Lemma negation_spec e f :
  (holds e f \/ holds e (negation f)) /\ ~ (holds e f /\ holds e (negation f)).
Proof.
  induction f as [[[] p]| | | |] using formula_induction; simpl in *; try tauto;
    unfold satisfies; simpl; rewrite form_scale; lra.
Qed.

(* What `polycert export --to coq` needs: claims whose meaning computes to an ordinary statement
   about real numbers, and theorems that prove a claim by running the rules. *)
Require Import String Bool List ZArith Reals Lia Lra FunctionalExtensionality.
From Polycert Require Import Polynomial Formula Operands Kernel Rules.
Import ListNotations.
Local Open Scope R_scope.

Declare Scope term_scope.

Inductive term :=
| Number (n : Z)
| Unknown (v : Z)
| Plus (a b : term)
| Minus (a b : term)
| Times (a b : term)
| Opposite (a : term)
| Power (a : term) (n : nat).

Bind Scope term_scope with term.

Inductive side := Whole (a : term) | Over (a : term) (denominator : positive).

(* An equation a = b is the atom a - b = 0, or b - a = 0 if it is reversed. *)
Inductive comparator :=
| Less | AtMost | AtLeast | Greater | Equal (reversed : bool) | Different (reversed : bool).

Inductive claim :=
| Compare (c : comparator) (a b : side)
| And (parts : list claim)
| Or (parts : list claim).

(* Meaning *)

Fixpoint term_value (e : valuation) (t : term) : R :=
  match t with
  | Number n => IZR n
  | Unknown v => e v
  | Plus a b => term_value e a + term_value e b
  | Minus a b => term_value e a - term_value e b
  | Times a b => term_value e a * term_value e b
  | Opposite a => - term_value e a
  | Power a n => term_value e a ^ n
  end.

Definition side_value (e : valuation) (s : side) : R :=
  match s with Whole a => term_value e a | Over a d => term_value e a / IZR (Zpos d) end.

Definition compared (c : comparator) (x y : R) : Prop :=
  match c with
  | Less => x < y | AtMost => x <= y | AtLeast => x >= y | Greater => x > y
  | Equal _ => x = y | Different _ => x <> y
  end.

Fixpoint chain (connective : Prop -> Prop -> Prop) (nothing : Prop) (parts : list Prop) : Prop :=
  match parts with
  | [] => nothing
  | [p] => p
  | p :: rest => connective p (chain connective nothing rest)
  end.

Fixpoint meaning (e : valuation) (c : claim) : Prop :=
  match c with
  | Compare c a b => compared c (side_value e a) (side_value e b)
  | And parts => chain and True (map (meaning e) parts)
  | Or parts => chain or False (map (meaning e) parts)
  end.

(* An implication, with one hypothesis for each part of a conjunction. *)
Definition given (e : valuation) (c : claim) (conclusion : Prop) : Prop :=
  match c with
  | And parts => fold_right (fun part (rest : Prop) => meaning e part -> rest) conclusion parts
  | _ => meaning e c -> conclusion
  end.

Lemma chain_and p parts : chain and True (p :: parts) <-> p /\ chain and True parts.
Proof. destruct parts; simpl; tauto. Qed.

Lemma chain_or p parts : chain or False (p :: parts) <-> p \/ chain or False parts.
Proof. destruct parts; simpl; tauto. Qed.

Lemma given_intro e c :
  forall conclusion : Prop, (meaning e c -> conclusion) -> given e c conclusion.
Proof.
  destruct c as [|parts|]; auto. cbn [given meaning]. induction parts as [|p parts IH]; simpl map.
  - simpl. auto.
  - intros G H Hp. apply IH. intros. now apply H, chain_and.
Qed.

(* One quantifier for each of the variables. *)
Definition update (e : valuation) (v : Z) (x : R) : valuation :=
  fun w => if (w =? v)%Z then x else e w.

Fixpoint for_all (vs : list Z) (e : valuation) (P : valuation -> Prop) : Prop :=
  match vs with [] => P e | v :: rest => forall x : R, for_all rest (update e v x) P end.

Fixpoint for_some (vs : list Z) (e : valuation) (P : valuation -> Prop) : Prop :=
  match vs with [] => P e | v :: rest => exists x : R, for_some rest (update e v x) P end.

Lemma for_all_intro (P : valuation -> Prop) vs : (forall e, P e) -> forall e, for_all vs e P.
Proof. induction vs; simpl; auto. Qed.

Lemma for_some_intro (P : valuation -> Prop) vs e : P e -> for_some vs e P.
Proof.
  intros H. induction vs as [|v vs IH]; simpl; auto. exists (e v).
  replace (update e v (e v)) with e; auto. extensionality w. unfold update.
  now destruct (Z.eqb_spec w v) as [->|].
Qed.

(* Claims as formulas *)

Fixpoint expanded (t : term) : polynomial :=
  match t with
  | Number n => push [] n []
  | Unknown v => [([v], 1%Z)]
  | Plus a b => add (expanded a) (expanded b)
  | Minus a b => add (expanded a) (scale (-1) (expanded b))
  | Times a b => multiply (expanded a) (expanded b)
  | Opposite a => scale (-1) (expanded a)
  | Power a n => Nat.iter n (multiply (expanded a)) [([], 1%Z)]
  end.

Lemma expanded_value e t : value (expanded t) e = term_value e t.
Proof.
  induction t; cbn [expanded term_value];
    rewrite ?form_push, ?form_add, ?form_scale, ?value_multiply, ?IHt, ?IHt1, ?IHt2;
    try (simpl; ring).
  induction n as [|n IH]; simpl; [ring|]. rewrite value_multiply. now f_equal.
Qed.

Definition numerator s := match s with Whole a | Over a _ => expanded a end.
Definition denominator s := match s with Whole _ => 1%Z | Over _ d => Zpos d end.

Definition difference (a b : side) : polynomial :=
  combine_two (denominator b) (numerator a) (- denominator a) (numerator b).

Lemma difference_spec e r a b :
  satisfies (powers e) (new_atom r (difference a b)) <->
  related r (side_value e a - side_value e b).
Proof.
  assert (S : forall s, 0 < IZR (denominator s) /\
                        value (numerator s) e = IZR (denominator s) * side_value e s).
  { intros [t|t d]; simpl; rewrite expanded_value; [lra|].
    assert (0 < IZR (Zpos d)) by now apply IZR_lt. split; [|field]; lra. }
  unfold difference. rewrite satisfies_new, form_combine, opp_IZR.
  destruct (S a) as [A ->], (S b) as [B ->].
  rewrite <- (related_scale r _ (_ - _) (Rmult_lt_0_compat _ _ A B)).
  match goal with |- related _ ?x <-> related _ ?y => now replace x with y by ring end.
Qed.

Fixpoint formula_of (c : claim) : formula :=
  let atom r a b := Atom (new_atom r (difference a b)) in
  match c with
  | Compare Less a b => atom Positive b a
  | Compare AtMost a b => atom Nonnegative b a
  | Compare AtLeast a b => atom Nonnegative a b
  | Compare Greater a b => atom Positive a b
  | Compare (Equal false) a b | Compare (Equal true) b a => atom Zero a b
  | Compare (Different false) a b | Compare (Different true) b a =>
      Any [atom Positive a b; atom Positive b a]
  | And parts => All (map formula_of parts)
  | Or parts => Any (map formula_of parts)
  end.

Fixpoint denial (c : claim) : claim :=
  match c with
  | Compare c a b =>
      Compare match c with
              | Less => AtLeast | AtMost => Greater | AtLeast => Less | Greater => AtMost
              | Equal reversed => Different reversed | Different reversed => Equal reversed
              end a b
  | And parts => Or (map denial parts)
  | Or parts => And (map denial parts)
  end.

Lemma claim_induction (P : claim -> Prop) :
  (forall c a b, P (Compare c a b)) ->
  P (And []) -> (forall c cs, P c -> P (And cs) -> P (And (c :: cs))) ->
  P (Or []) -> (forall c cs, P c -> P (Or cs) -> P (Or (c :: cs))) -> forall c, P c.
Proof.
  intros HC H0 HS K0 KS. fix IH 1. intros [c a b|cs|cs]; [apply HC| |].
  - induction cs as [|c cs IHs]; [exact H0 | exact (HS c cs (IH c) IHs)].
  - induction cs as [|c cs IHs]; [exact K0 | exact (KS c cs (IH c) IHs)].
Qed.

Lemma formula_of_spec e c : holds e (formula_of c) <-> meaning e c.
Proof.
  induction c as [[| | | |[]|[]]| | | |] using claim_induction;
    cbn [formula_of holds meaning map fold_right] in *;
    rewrite ?chain_and, ?chain_or, ?difference_spec; try tauto; simpl; (tauto || lra).
Qed.

Lemma claim_or_denial e c : meaning e c \/ meaning e (denial c).
Proof.
  induction c as [[] a b| | | |] using claim_induction; cbn [denial meaning map] in *;
    rewrite ?chain_and, ?chain_or; simpl.
  1-6: destruct (Rtotal_order (side_value e a) (side_value e b)) as [|[|]];
    ((left; lra) || (right; lra)).
  all: tauto.
Qed.

(* What follows from a formula at sight *)

Fixpoint entails (known : formula) (goal : atom) : bool :=
  match known with
  | Atom a => absurd a || meets a goal
  | All parts => existsb (fun part => entails part goal) parts
  | Any parts => forallb (fun part => entails part goal) parts
  end.

Lemma entails_sound e known goal :
  entails known goal = true -> holds e known -> satisfies (powers e) goal.
Proof.
  induction known using formula_induction; simpl in *; rewrite ?orb_true_iff, ?andb_true_iff;
    try (tauto || easy).
  intros [A|M] H; [now apply (absurd_false _ e) in A | eauto using meets_sound].
Qed.

Fixpoint follows (known goal : formula) : bool :=
  match goal with
  | Atom a => entails known a
  | All parts => forallb (follows known) parts
  | Any _ => entails known (Relate Positive [])
  end.

Lemma follows_sound e known goal : holds e known -> follows known goal = true -> holds e goal.
Proof.
  intros K. induction goal using formula_induction; cbn [follows forallb] in *.
  4, 5: intros H%(entails_sound e); auto; cbv [satisfies] in H; simpl in H; lra.
  - intros. eapply entails_sound; eauto.
  - easy.
  - intros [? ?]%andb_prop. split; [auto | now apply IHgoal0].
Qed.

(* Proof by computation *)

Record certificate := Certificate {
  variable_count : Z;
  lines : list (string * list Z * list Z);
  conclusions : list Z }.

Fixpoint replay (variables : Z) (lines : list (string * list Z * list Z)) (k : kernel) :=
  match lines with
  | [] => Some k
  | (word, facts, numbers) :: rest =>
      do r <- decode_rule variables word facts numbers;
      do k' <- derive r k;
      replay variables rest k'
  end.

Lemma replay_sound variables lines : sound (replay variables lines).
Proof.
  induction lines as [|[[word facts] numbers] lines IH]; intros e k k' H V; cbn [replay] in H;
    succeeded H; [now subst|].
  eapply IH, derive_sound; eauto.
Qed.

Definition proves (c : certificate) (first second goal : claim) : bool :=
  let f := formula_of first in
  let g := formula_of second in
  match (do k <- replay (variable_count c) (lines c) (open_scope 0 f g);
         each (theorem k) (conclusions c)) with
  | Some found => follows (All [All (map Atom (Relate Zero [] :: found)); f; g]) (formula_of goal)
  | None => false
  end.

Lemma proves_sound c first second goal e :
  proves c first second goal = true -> meaning e first -> meaning e second -> meaning e goal.
Proof.
  unfold proves. rewrite <- !formula_of_spec. intros H F G.
  destruct (replay _ _ _) as [k|] eqn:K; [|easy]. destruct (each _ _) as [found|] eqn:E; [|easy].
  apply (replay_sound _ _ e) in K; [|now apply open_scope_sound].
  revert H. apply follows_sound. split; [|now split]. apply holds_all, Forall_map.
  constructor; [reflexivity|]. eapply each_forall; [|exact E]. intros. eapply theorem_sound; eauto.
Qed.

Theorem by_certificate vs c first second goal : proves c first second goal = true ->
  for_all vs (fun _ => 0) (fun e => given e first (given e second (meaning e goal))).
Proof.
  intros H. apply for_all_intro. intros e. do 2 (apply given_intro; intros ?).
  eauto using proves_sound.
Qed.

Theorem by_refutation vs c first goal : proves c first (denial goal) (Or []) = true ->
  for_all vs (fun _ => 0) (fun e => given e first (meaning e goal)).
Proof.
  intros H. apply for_all_intro. intros e. apply given_intro. intros F.
  destruct (claim_or_denial e goal) as [|D]; auto. destruct (proves_sound _ _ _ _ e H F D).
Qed.

Theorem by_point vs point c :
  (0 <? coefficient point [])%Z && evaluate point (formula_of c) = true ->
  for_some vs (located point) (fun e => meaning e c).
Proof.
  intros [D%Z.ltb_lt H]%andb_prop. now apply for_some_intro, formula_of_spec, evaluate_spec.
Qed.

(* How an export writes claims *)

Ltac computed := vm_cast_no_check (eq_refl true).

Definition term_of_number (n : Z) := Number n.
Definition number_of_term (t : term) := match t with Number n => Some n | _ => None end.

Number Notation term term_of_number number_of_term : term_scope.
Notation "# v" := (Unknown v) (at level 1, format "# v") : term_scope.
Notation "- a" := (Opposite a) : term_scope.
Infix "+" := Plus : term_scope.
Infix "-" := Minus : term_scope.
Infix "*" := Times : term_scope.
Infix "^" := Power : term_scope.

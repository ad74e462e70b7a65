(* The table of rules in certificate.md. Each rule is followed by its soundness lemma. *)
Require Import String Bool List ZArith Reals Lia Lra FMapPositive.
From Polycert Require Import Polynomial Formula Operands Kernel.
Import ListNotations.
Local Open Scope R_scope.

(* A rule is sound if it keeps the invariant, at every real point. *)
Definition sound (rule : kernel -> option kernel) : Prop :=
  forall e k k', rule k = Some k' -> valid e k -> valid e k'.

(* Leaves the arithmetic of a rule that ends in `conclude`: its premises give its conclusion. *)
Ltac by_arithmetic :=
  let H := fresh in let V := fresh in
  intros e k k' H V; succeeded H; subst;
  eapply (conclude_sound _ _ _ _ _ _ _ H V); [eauto using deeper_sound, premise_sound|];
  cbn [holds fold_right]; unfold satisfies; rewrite ?value_multiply.

(* sum: p_i R_i 0, with m_i >= 0 unless R_i is =, give sum(m_i p_i) R 0, for the greatest R_i whose
   multiplier is not 0. *)
Fixpoint weighted_sum (k : kernel) (terms : list (Z * Z)) : option (atom * branch) :=
  match terms with
  | [] => Some (Relate Zero [], [])
  | (h, m) :: rest =>
      do (a, b) <- premise k h;
      do (total, c) <- weighted_sum k rest;
      do d <- deeper b c;
      require (0 <=? m)%Z || same_relation (kind a) Zero;
      let r := if (m =? 0)%Z then kind total else greater (kind a) (kind total) in
      Some (Relate r (add (scale m (left_side a)) (left_side total)), d)
  end.

Definition rule_sum terms k :=
  do (a, b) <- weighted_sum k terms; conclude k (kind a) (left_side a) b.

Lemma weighted_sum_sound e k : valid e k ->
  forall terms a b, weighted_sum k terms = Some (a, b) -> true_in e (Atom a) b.
Proof.
  intros V. induction terms as [|[h m] terms IH]; simpl; intros total b H;
    [now injection H as <- <-|].
  destruct (premise k h) as [[a c]|] eqn:A, (weighted_sum k terms) as [[t d]|]; try easy.
  destruct (deeper c d) eqn:D; [|easy]. destruct (_ || _) eqn:S; [|easy]. injection H as <- <-.
  eapply true_in_weaken; [eauto using deeper_sound, premise_sound|].
  cbn [holds fold_right]. unfold satisfies. cbn [kind left_side]. rewrite form_add, form_scale.
  intros (HA & HT & _). destruct (Z.eqb_spec m 0) as [->|]; [now rewrite Rmult_0_l, Rplus_0_l|].
  apply orb_prop in S as [?%Z.leb_le | E%same_relation_eq].
  - assert (0 < IZR m) by (apply IZR_lt; lia). destruct (kind a), (kind t); simpl in *; nra.
  - rewrite E in *. simpl in *. now rewrite HA, Rmult_0_r, Rplus_0_l.
Qed.

Lemma sum_sound terms : sound (rule_sum terms).
Proof.
  unfold rule_sum. intros e k k' H V. succeeded H.
  eapply conclude_sound; eauto using weighted_sum_sound.
Qed.

(* weaken: p R 0 gives p >= 0. *)
Definition rule_weaken f k := do (a, b) <- premise k f; conclude k Nonnegative (left_side a) b.

Lemma weaken_sound f : sound (rule_weaken f).
Proof. unfold rule_weaken. by_arithmetic. apply related_nonnegative. Qed.

(* merge: p R 0 and -p R' 0 give p = 0. *)
Definition rule_merge f g k :=
  do (p, b) <- premise k f; do (q, c) <- premise k g; do d <- deeper b c;
  require same_polynomial (left_side p) (scale (-1) (left_side q));
  conclude k Zero (left_side p) d.

Lemma merge_sound f g : sound (rule_merge f g).
Proof.
  unfold rule_merge. by_arithmetic.
  rewrite (proj1 (same_polynomial_eq (left_side a) _) ltac:(eassumption)), form_scale.
  intros (?%related_nonnegative & ?%related_nonnegative & _). simpl. lra.
Qed.

(* product: p R 0 and q R' 0 give pq R'' 0, where R'' is the lesser of R and R'. *)
Definition rule_product f g k :=
  do (p, b) <- premise k f; do (q, c) <- premise k g; do d <- deeper b c;
  conclude k (lesser (kind p) (kind q)) (multiply (left_side p) (left_side q)) d.

Lemma product_sound f g : sound (rule_product f g).
Proof. unfold rule_product. by_arithmetic. do 2 destruct (kind _); simpl; nra. Qed.

(* multiple: p = 0 gives pq = 0. *)
Definition rule_multiple f q k :=
  do (p, b) <- premise k f;
  require same_relation (kind p) Zero;
  conclude k Zero (multiply (left_side p) q) b.

Lemma multiple_sound f q : sound (rule_multiple f q).
Proof. unfold rule_multiple. by_arithmetic. destruct (kind _); try easy. simpl. nra. Qed.

(* square: q^2 >= 0. *)
Definition rule_square q k := conclude k Nonnegative (multiply q q) [].

Lemma square_sound q : sound (rule_square q).
Proof.
  intros e k k' H V. apply (conclude_sound _ _ _ _ (All []) _ _ H V); [easy|].
  rewrite value_multiply. simpl. nra.
Qed.

(* parts: a conjunction gives any run of its parts. *)
Definition rule_parts f first count k :=
  match lookup k f with
  | Some (All parts, b) =>
      do run <- slice first count parts; Some (fold_left (fun k' g => add_fact k' g b) run k)
  | _ => None
  end.

Lemma parts_sound f first count : sound (rule_parts f first count).
Proof.
  unfold rule_parts. intros e k k' H V. destruct (lookup k f) as [[[|parts|] b]|] eqn:F; try easy.
  destruct (slice _ _ _) as [run|] eqn:S; [|easy]. injection H as <-.
  apply (lookup_sound e) in F as [X T]; auto.
  assert (R : inside e b -> Forall (holds e) run).
  { intros I. eapply slice_forall; eauto. now apply holds_all, T. }
  clear - V X R. revert k V. induction run as [|g run IH]; simpl; auto. intros k V.
  apply IH; [|apply add_fact_sound; [auto | split; [auto|]]]; intros I%R; now inversion I.
Qed.

(* cases: a disjunction gives each of its parts, in a new branch. g only places the split. *)
Definition rule_cases f g count k :=
  match lookup k f, lookup k g with
  | Some (Any cases, b), Some (_, c) =>
      do d <- deeper b c; require (count =? size cases)%Z; Some (add_cases k cases d)
  | _, _ => None
  end.

Lemma cases_sound f g count : sound (rule_cases f g count).
Proof.
  unfold rule_cases. intros e k k' H V. succeeded H. subst. apply add_cases_sound; auto.
  eapply true_in_weaken; [eauto using deeper_sound, lookup_sound | now intros []].
Qed.

(* split: q > 0 and -q >= 0, in two new branches below that of f. *)
Definition rule_split f q k :=
  do (_, b) <- lookup k f;
  Some (add_cases k [Atom (new_atom Positive q); Atom (new_atom Nonnegative (scale (-1) q))] b).

Lemma split_sound f q : sound (rule_split f q).
Proof.
  unfold rule_split. intros e k k' H V. succeeded H. subst. apply add_cases_sound; auto.
  eapply true_in_weaken; [eauto using lookup_sound|].
  cbn [holds fold_right]. rewrite !satisfies_new, form_scale. simpl. lra.
Qed.

(* join: what holds in every case of a split holds above it. `either` is an atom that follows from
   each of two, and `common` one that follows from each of the facts for the cases from the i-th. *)
Definition either (a b : atom) : option atom :=
  if absurd a then Some b
  else if absurd b then Some a
  else require same_polynomial (left_side a) (left_side b);
       Some (if same_relation (kind a) (kind b) then a else Relate Nonnegative (left_side a)).

Fixpoint common (k : kernel) (child : nat -> branch) (i : nat) (fs : list Z) : option atom :=
  match fs with
  | [] => None
  | f :: rest =>
      do (a, b) <- premise k f;
      require is_ancestor b (child i);
      match rest with [] => Some a | _ => do later <- common k child (S i) rest; either a later end
  end.

Definition rule_join h (fs : list Z) k :=
  match lookup k h with
  | Some (_, Case name cases _ :: parent) =>
      require (length fs =? length cases)%nat;
      do a <- common k (fun i => Case name cases i :: parent) 0 fs;
      Some (add_fact k (Atom a) parent)
  | _ => None
  end.

Lemma either_sound e a b c : either a b = Some c ->
  satisfies (powers e) a \/ satisfies (powers e) b -> satisfies (powers e) c.
Proof.
  unfold either. intros H S. pose proof (absurd_false a e). pose proof (absurd_false b e).
  destruct (absurd a), (absurd b); try (injection H as <-; tauto).
  destruct (same_polynomial _ _) eqn:E; [|easy]. injection H as <-.
  apply same_polynomial_eq in E. unfold satisfies in *. rewrite <- E in S.
  destruct a as [[] p], (kind b); simpl in *; lra.
Qed.

Lemma common_sound e k child : valid e k -> forall fs i a, common k child i fs = Some a ->
  forall j, (i <= j < i + length fs)%nat -> inside e (child j) -> satisfies (powers e) a.
Proof.
  intros V. induction fs as [|f fs IH]; [easy|]. cbn [common]. intros i a H j J I.
  destruct (premise k f) as [[own b]|] eqn:P; [|easy]. apply (premise_sound e) in P as [_ P]; auto.
  destruct (is_ancestor b (child i)) eqn:A; [|easy].
  assert (Own : j = i -> satisfies (powers e) own) by (intros ->; eapply P, ancestor_sound; eauto).
  destruct fs; [injection H as <-; simpl in J; apply Own; lia|].
  destruct (common _ _ _ _) eqn:C; [|easy]. apply (either_sound _ _ _ _ H).
  destruct (Nat.eq_dec j i); [auto | right]. apply (IH _ _ C j); auto. simpl in *. lia.
Qed.

Lemma join_sound h fs : sound (rule_join h fs).
Proof.
  unfold rule_join. intros e k k' H V.
  destruct (lookup k h) as [[f [|[name cases i] parent]]|] eqn:F; try easy.
  destruct (Nat.eqb_spec (length fs) (length cases)); [|easy]. succeeded H. subst.
  apply (lookup_sound e) in F as [[Covered X] _]; auto. apply add_fact_sound; auto. split; auto.
  intros I. pose proof (Covered I) as (j & d & J & T)%holds_any%Exists_nth. simpl in J.
  eapply common_sound with (j := j); eauto; [lia|].
  constructor; auto. simpl in *. now rewrite (nth_indep _ _ d).
Qed.

(* forget: the facts can no longer be used. *)
Fixpoint rule_forget (fs : list Z) (k : kernel) : option kernel :=
  match fs with
  | [] => Some k
  | f :: rest =>
      do _ <- lookup k f;
      rule_forget rest (Kernel (PositiveMap.remove (key f) (facts k)) (next_fact k))
  end.

Lemma forget_sound fs : sound (rule_forget fs).
Proof.
  induction fs as [|f fs IH]; simpl; intros e k k' H V; succeeded H; [now subst|].
  apply (IH _ _ _ H). intros q. simpl.
  destruct (Pos.eq_dec q (key f)) as [->|]; [now rewrite PositiveMap.grs|].
  rewrite PositiveMap.gro by auto. apply V.
Qed.

(* All the rules. *)

Inductive rule :=
| Sum (terms : list (Z * Z))
| Weaken (f : Z)
| Merge (f g : Z)
| Product (f g : Z)
| Multiple (f : Z) (q : polynomial)
| Square (q : polynomial)
| Parts (f first count : Z)
| Cases (f g count : Z)
| Split (f : Z) (q : polynomial)
| Join (h : Z) (fs : list Z)
| Forget (fs : list Z).

Definition derive (r : rule) : kernel -> option kernel :=
  match r with
  | Sum terms => rule_sum terms
  | Weaken f => rule_weaken f
  | Merge f g => rule_merge f g
  | Product f g => rule_product f g
  | Multiple f q => rule_multiple f q
  | Square q => rule_square q
  | Parts f first count => rule_parts f first count
  | Cases f g count => rule_cases f g count
  | Split f q => rule_split f q
  | Join h fs => rule_join h fs
  | Forget fs => rule_forget fs
  end.

Theorem derive_sound r : sound (derive r).
Proof.
  destruct r; simpl;
    auto using sum_sound, weaken_sound, merge_sound, product_sound, multiple_sound, square_sound,
      parts_sound, cases_sound, split_sound, join_sound, forget_sound.
Qed.

(* The rule that a line spells, in a job with that many variables. *)
Definition decode_rule (variables : Z) (word : string) (facts numbers : list Z) : option rule :=
  let is := String.eqb word in
  let with_polynomial (r : polynomial -> rule) :=
    option_map r (decode_polynomial variables numbers) in
  (if is "sum" then require (size facts =? size numbers)%Z; Some (Sum (combine facts numbers))
   else if is "square" then match facts with [] => with_polynomial Square | _ => None end
   else if is "multiple" then match facts with [f] => with_polynomial (Multiple f) | _ => None end
   else if is "split" then match facts with [f] => with_polynomial (Split f) | _ => None end
   else if is "forget" then match numbers with [] => Some (Forget facts) | _ => None end
   else if is "join" then
     match facts, numbers with h :: fs, [] => Some (Join h fs) | _, _ => None end
   else match facts, numbers with
   | [f], [] => require is "weaken"; Some (Weaken f)
   | [f], [first; count] => require is "parts"; Some (Parts f first count)
   | [f; g], [] => if is "merge" then Some (Merge f g) else require is "product"; Some (Product f g)
   | [f; g], [count] => require is "cases"; Some (Cases f g count)
   | _, _ => None
   end)%string.

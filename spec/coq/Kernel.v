(* Facts, branches and their invariant: "Scopes and facts" in certificate.md. *)
Require Import Bool List ZArith Reals Lia Lra FMapPositive.
From Polycert Require Import Polynomial Formula Operands.
Import ListNotations.
Local Open Scope R_scope.

(* A branch is the list of the cases on its path, the deepest first. A split is named by the number
   of its first fact. *)
Record case := Case { split_name : Z; alternatives : list formula; chosen : nat }.
Definition branch := list case.
Record kernel := Kernel { facts : PositiveMap.t (formula * branch); next_fact : Z }.

(* The invariant, at a real point e: each fact holds if e lies in its branch, and each split on the
   way there leaves no case out. *)

Definition inside (e : valuation) (b : branch) : Prop :=
  Forall (fun c => holds e (nth (chosen c) (alternatives c) (Any []))) b.

Fixpoint exhaustive (e : valuation) (b : branch) : Prop :=
  match b with
  | [] => True
  | c :: parent => (inside e parent -> holds e (Any (alternatives c))) /\ exhaustive e parent
  end.

Definition true_in e (f : formula) (b : branch) := exhaustive e b /\ (inside e b -> holds e f).

Definition valid (e : valuation) (k : kernel) : Prop :=
  forall p, match PositiveMap.find p (facts k) with Some (f, b) => true_in e f b | None => True end.

Lemma true_in_weaken e f g b : true_in e f b -> (holds e f -> holds e g) -> true_in e g b.
Proof. unfold true_in. tauto. Qed.

(* Using facts *)

Definition key (h : Z) : positive := Z.to_pos (h + 1).

Definition lookup (k : kernel) (h : Z) := require (0 <=? h)%Z; PositiveMap.find (key h) (facts k).

Lemma lookup_sound e k h f b : valid e k -> lookup k h = Some (f, b) -> true_in e f b.
Proof. unfold lookup. intros V H. succeeded H. specialize (V (key h)). now rewrite H in V. Qed.

Definition premise (k : kernel) (h : Z) : option (atom * branch) :=
  match lookup k h with Some (Atom a, b) => Some (a, b) | _ => None end.

Lemma premise_sound e k h a b : valid e k -> premise k h = Some (a, b) -> true_in e (Atom a) b.
Proof. unfold premise. intros V H. succeeded H. subst. eauto using lookup_sound. Qed.

Definition theorem (k : kernel) (h : Z) : option atom :=
  match premise k h with Some (a, []) => Some a | _ => None end.

Theorem theorem_sound e k h a : valid e k -> theorem k h = Some a -> satisfies (powers e) a.
Proof.
  unfold theorem. intros V H. succeeded H. subst.
  eapply premise_sound in V as [_ V]; eauto. apply V. constructor.
Qed.

(* Paths *)

Definition same_case (c d : case) : bool :=
  (split_name c =? split_name d)%Z && (chosen c =? chosen d)%nat
  && same_list same_formula (alternatives c) (alternatives d).

Definition is_ancestor (outer inner : branch) : bool :=
  same_list same_case outer (skipn (length inner - length outer) inner).

Lemma ancestor_sound e a b : is_ancestor a b = true -> inside e b -> inside e a.
Proof.
  intros H I. apply same_list_eq in H.
  - rewrite H. unfold inside in *. rewrite <- (firstn_skipn (length b - length a)) in I.
    now apply Forall_app in I.
  - intros [] [] _ [[?%Z.eqb_eq ?%Nat.eqb_eq]%andb_prop E]%andb_prop.
    apply same_list_eq in E; auto using same_formula_eq. simpl in *. congruence.
Qed.

Definition deeper (a b : branch) : option branch :=
  if is_ancestor a b then Some b else require is_ancestor b a; Some a.

Lemma deeper_sound e f g a b c :
  deeper a b = Some c -> true_in e f a -> true_in e g b -> true_in e (All [f; g]) c.
Proof.
  unfold deeper. intros H [] []. succeeded H; subst; split; simpl; eauto 6 using ancestor_sound.
Qed.

(* Making facts *)

Definition add_fact (k : kernel) (f : formula) (b : branch) :=
  Kernel (PositiveMap.add (key (next_fact k)) (f, b) (facts k)) (next_fact k + 1).

Lemma add_fact_sound e k f b : valid e k -> true_in e f b -> valid e (add_fact k f b).
Proof.
  intros V T p. simpl. rewrite PositiveMapAdditionalFacts.gsspec.
  destruct (PositiveMap.E.eq_dec _ _); [exact T | apply V].
Qed.

Definition conclude k r p b := Some (add_fact k (Atom (new_atom r p)) b).

Lemma conclude_sound e k r p f b k' : conclude k r p b = Some k' -> valid e k -> true_in e f b ->
  (holds e f -> related r (value p e)) -> valid e k'.
Proof.
  intros [= <-] V T H. apply add_fact_sound, (true_in_weaken _ _ _ _ T); auto.
  intros. apply satisfies_new. auto.
Qed.

Definition add_cases (k : kernel) (cases : list formula) (parent : branch) : kernel :=
  fold_left (fun k' i => add_fact k' (nth i cases (Any [])) (Case (next_fact k) cases i :: parent))
    (seq 0 (length cases)) k.

Lemma add_cases_sound e k cases b :
  valid e k -> true_in e (Any cases) b -> valid e (add_cases k cases b).
Proof.
  unfold add_cases. intros V [X T]. generalize (next_fact k). intros name. revert k V.
  induction (seq 0 (length cases)) as [|i later IH]; simpl; auto.
  intros k V. apply IH, add_fact_sound; auto. split; [now split | now inversion 1].
Qed.

Definition assume k f := add_fact k f [].

Lemma assume_sound e k f : valid e k -> holds e f -> valid e (assume k f).
Proof. intros. now apply add_fact_sound. Qed.

Definition open_scope (first_fact : Z) (premise1 premise2 : formula) : kernel :=
  let truth := Atom (Relate Positive [([], 1%Z)]) in
  assume (assume (assume (Kernel (PositiveMap.empty _) first_fact) truth) premise1) premise2.

Theorem open_scope_sound e n f g : holds e f -> holds e g -> valid e (open_scope n f g).
Proof.
  intros. repeat apply assume_sound; auto.
  - intros p. simpl. now rewrite PositiveMap.gempty.
  - cbv [holds satisfies]. simpl. lra.
Qed.

(* A whole job, and the theorem that every result reported for it is true. *)
Require Import Bool List ZArith Reals FMapPositive.
From Polycert Require Import Polynomial Formula Operands Kernel Rules Steps Linear Machine.
From Polycert Require Import Queries Optimum Parametric Images Operators.
Import ListNotations.

(* Polyhedra are numbered. One that is not yet bound, such as number 0, is the whole space. *)
Inductive statement :=
| Literal (target : Z) (rows : polyhedron)
| Copy (target operand : Z)
| Operate (target : Z) (op : operator) (operand other : Z)
| Print (operand : Z)
| IsEmpty (operand : Z)
| Subset (operand other : Z)
| Entails (operand : Z) (negated_condition : formula)
| CheckSat (operand : Z) (assertions : formula)
| Optimize (maximizing : bool) (operand : Z) (objective : polynomial)
| Parametrize (maximizing : bool) (operand : Z) (parameters : list Z) (objective : polynomial).

Inductive result :=
| Computed (set : graded)
| Printed (set : graded) (d : decision)
| Decided (d : decision)
| Optimized (o : optimum)
| Mapped (p : partition).

Definition store := PositiveMap.t graded.

Definition nothing_bound : store := PositiveMap.empty graded.

Definition stored (s : store) (n : Z) : graded :=
  match PositiveMap.find (key n) s with Some set => set | None => Graded [] true end.

Definition after (s : store) (st : statement) (r : result) : store :=
  match st, r with
  | (Literal target _ | Copy target _ | Operate target _ _ _), Computed set =>
      PositiveMap.add (key target) set s
  | _, _ => s
  end.

Definition cost_of (maximizing : bool) (objective : polynomial) :=
  if maximizing then scale (-1) objective else objective.

(* Meaning *)

(* A query looks for a point of its operand: any, one outside the other operand, or one that
   satisfies the formula. *)
Definition result_true (s : store) (st : statement) (r : result) : Prop :=
  let rows n := rows_of (stored s n) in
  match st, r with
  | Literal _ given, Computed set => rows_of set = given
  | Copy _ n, Computed set => set = stored s n
  | Operate _ op n m, Computed set => operator_true op (rows n) (rows m) set
  | Print n, Printed set d => set = stored s n /\ decision_true (rows n) (fun _ => True) d
  | IsEmpty n, Decided d => decision_true (rows n) (fun _ => True) d
  | Subset n m, Decided d => decision_true (rows n) (fun e => ~ e ∈ rows m) d
  | (Entails n F | CheckSat n F), Decided d => decision_true (rows n) (fun e => holds e F) d
  | Optimize maximizing n objective, Optimized o =>
      optimum_true (rows n) (cost_of maximizing objective) o
  | Parametrize maximizing n parameters objective, Mapped p =>
      partition_true (rows n) parameters (cost_of maximizing objective) p
  | _, _ => False
  end.

(* The results are those of the first statements, each relative to the polyhedra bound before it. *)
Fixpoint results_true (s : store) (job : list statement) (results : list result) : Prop :=
  match results, job with
  | [], _ => True
  | r :: results', st :: job' => result_true s st r /\ results_true (after s st r) job' results'
  | _, [] => False
  end.

(* Checking *)

Definition reporting {A} (wrap : A -> result) (r : reader A) := and_then r (fun a => give (wrap a)).

Definition check_statement (d : demands) (s : store) (st : statement) : reader result :=
  let using_rows n (go : polyhedron -> reader result) :=
    let P := rows_of (stored s n) in provided (plain P) (go P) in
  let is_linear := formula_within (linear_in (fun _ => true)) in
  match st with
  | Literal _ rows => give (Computed (Graded rows true))
  | Copy _ n => give (Computed (stored s n))
  | Operate _ op n m => using_rows n (fun P => using_rows m (fun Q =>
      reporting Computed (operate (demand_exact d) op P Q)))
  | Print n => using_rows n (fun P =>
      reporting (Printed (stored s n)) (decide MustAnswer P (All [])))
  | IsEmpty n => using_rows n (fun P =>
      reporting Decided (decide (MayConflict (demand_iis d)) P (All [])))
  | Subset n m => using_rows n (fun P =>
      reporting Decided (subset P (rows_of (stored s m))))
  | Entails n F => using_rows n (fun P =>
      reporting Decided (decide (if is_linear F then MustAnswer else MayGiveUp) P F))
  | CheckSat n F => using_rows n (fun P =>
      reporting Decided (decide MayGiveUp P F))
  | Optimize maximizing n objective => using_rows n (fun P =>
      reporting Optimized (minimize d P (cost_of maximizing objective)))
  | Parametrize maximizing n parameters objective => using_rows n (fun P =>
      reporting Mapped (parametric (demand_exact d) P parameters (cost_of maximizing objective)))
  end.

(* The results up to the first rejection, and whether there was none and no step is left over. *)
Fixpoint check_from (d : demands) (s : store) (job : list statement) (steps : list step)
    : list result * bool :=
  match job with
  | [] => ([], match steps with [] => true | _ => false end)
  | st :: job' =>
      match check_statement d s st steps with
      | Some (r, rest) =>
          let (results, accepted) := check_from d (after s st r) job' rest in
          (r :: results, accepted)
      | None => ([], false)
      end
  end.

Definition check d := check_from d nothing_bound.

(* Soundness *)

Lemma check_statement_sound d s st : guarantees (check_statement d s st) (result_true s st).
Proof.
  destruct st; cbn [check_statement]; repeat (apply provided_sound; intros ?);
    try (eapply and_then_sound; [|intros a Ha]); try apply give_sound; try reflexivity.
  1: now apply operate_sound.
  2, 4, 8, 10: now apply decide_sound.
  4: now apply subset_sound.
  7: now apply minimize_sound.
  8: now apply parametric_sound.
  all: simpl; auto.
Qed.

(* Whatever the steps are, every result that is reported is true. If they are accepted, every
   statement has its result. *)
Theorem check_sound d job steps results accepted :
  check d job steps = (results, accepted) ->
  results_true nothing_bound job results /\ (accepted = true -> length results = length job).
Proof.
  unfold check. generalize nothing_bound. revert steps results.
  induction job as [|st job IH]; simpl; intros steps results s H; [now injection H as <- _|].
  destruct (check_statement d s st steps) as [[r rest]|] eqn:C; [|now injection H as <- <-].
  destruct (check_from _ _ _ _) eqn:E. injection H as <- ->. apply IH in E as [].
  apply check_statement_sound in C. simpl. auto.
Qed.

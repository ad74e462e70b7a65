(* Computations that may fail, and how the numbers on a line of a certificate spell its operands.
   The theorems hold for all operands, so the spelling needs no proof. *)
Require Import Bool List ZArith.
From Polycert Require Import Polynomial.
Import ListNotations.
Local Open Scope Z_scope.

Notation "'do' x <- a ; b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern, a at level 100, b at level 200).
Notation "'require' a ; b" := (if a then b else None)
  (at level 200, a at level 100, b at level 200).

(* Takes apart a computation that is known to have succeeded. *)
Ltac succeeded H :=
  repeat (cbv beta iota zeta in H;
          match type of H with
          | match ?x with _ => _ end = Some _ => destruct x eqn:?; try discriminate H
          end);
  try match type of H with Some _ = Some _ => injection H as H end.

Definition size {A} (l : list A) : Z := Z.of_nat (length l).

Definition slice {A} (first count : Z) (l : list A) : option (list A) :=
  require (0 <=? first) && (0 <=? count) && (first + count <=? size l);
  Some (firstn (Z.to_nat count) (skipn (Z.to_nat first) l)).

Lemma slice_forall {A} (P : A -> Prop) first count l part :
  slice first count l = Some part -> Forall P l -> Forall P part.
Proof.
  unfold slice. intros H F. succeeded H. subst.
  rewrite <- (firstn_skipn (Z.to_nat first) l) in F. apply Forall_app in F as [_ F].
  rewrite <- (firstn_skipn (Z.to_nat count)) in F. now apply Forall_app in F.
Qed.

Fixpoint each {A B} (f : A -> option B) (l : list A) : option (list B) :=
  match l with [] => Some [] | x :: l' => do y <- f x; do ys <- each f l'; Some (y :: ys) end.

Lemma each_forall {A B} (f : A -> option B) (P : B -> Prop) :
  (forall x y, f x = Some y -> P y) -> forall l ys, each f l = Some ys -> Forall P ys.
Proof. intros F. induction l; simpl; intros ys H; succeeded H; subst; eauto. Qed.

Section Decoding.
  Variable variables : Z.

  Definition known (v : Z) := (0 <? v) && (v <=? variables).

  (* Reads on in a term c * m that lacks `missing` variables. *)
  Fixpoint decode_term (c : Z) (m : monomial) (missing : Z) (numbers : list Z) :=
    match missing =? 0, numbers with
    | true, [] => Some [(m, c)]
    | true, c' :: d :: rest => do p <- decode_term c' [] d rest; Some ((m, c) :: p)
    | false, v :: rest => require known (Z.abs v); decode_term c (v :: m) (missing - 1) rest
    | _, _ => None
    end.

  Definition decode_polynomial numbers := option_map collect (decode_term 0 [] 0 numbers).

  Fixpoint decode_direction (numbers : list Z) : option polynomial :=
    match numbers with
    | [] => Some []
    | v :: x :: rest =>
        require known v;
        do later <- decode_direction rest;
        let overridden := existsb (fun t => same_monomial (fst t) [v]) later in
        Some (if overridden then later else ([v], x) :: later)
    | _ => None
    end.

  Definition decode_point (numbers : list Z) : option polynomial :=
    match numbers with
    | d :: rest => require 0 <? d; option_map (cons ([], d)) (decode_direction rest)
    | [] => None
    end.
End Decoding.

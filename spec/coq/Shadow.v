(* Fourier and Motzkin's step: "Shadow" in exactness.md. *)
Require Import Bool List ZArith Reals Lia Lra.
From Polycert Require Import Polynomial Formula Linear Faces Cone.
Import ListNotations.
Local Open Scope R_scope.

(* The last equality of the rows, and the others. *)
Fixpoint last_equality (rows : list atom) : option (atom * list atom) :=
  match rows with
  | [] => None
  | g :: rest =>
      match last_equality rest with
      | Some (e, others) => Some (e, g :: others)
      | None => if is_line g then Some (g, rest) else None
      end
  end.

Lemma last_equality_spec rows :
  match last_equality rows with
  | Some (e, others) => kind e = Zero /\ forall g, In g rows <-> e = g \/ In g others
  | None => forall g, In g rows -> kind g <> Zero
  end.
Proof.
  induction rows as [|g rows IH]; simpl; [easy|].
  destruct (last_equality rows) as [[e others]|]; [simpl; firstorder|].
  unfold is_line. destruct (kind g) eqn:K; simpl; [easy| |]; intros ? [<-|]; auto; congruence.
Qed.

(* Conditions that all point one way, and each hold somewhere in Q, hold together somewhere in Q. *)
Lemma farthest {A} (s : R) (Q : R -> Prop) (B : A -> R -> Prop) (l : list A) :
  (forall g t t', In g l -> B g t -> s * t <= s * t' -> B g t') -> (exists t, Q t) ->
  (forall g, In g l -> exists t, Q t /\ B g t) -> exists t, Q t /\ forall g, In g l -> B g t.
Proof.
  intros M [t0 Q0] H. induction l as [|g l IH]; [now exists t0|].
  destruct IH as (t & ? & ?), (H g) as (t' & ? & ?); eauto with datatypes.
  destruct (Rle_lt_dec (s * t) (s * t')) as [|?%Rlt_le]; [exists t' | exists t]; split; auto;
    intros g' [<-|]; eauto with datatypes.
Qed.

Section Shadow.
  Variable v : Z.

  Definition entry (g : atom) : Z := coefficient (left_side g) [v].

  Definition cancel (e g : atom) : atom :=
    new_atom (greater (kind e) (kind g))
      (combine_two (Z.abs (entry e)) (left_side g) (- Z.sgn (entry e) * entry g) (left_side e)).

  Definition shadow (goals : list atom) : list atom :=
    let moving := filter (fun g => negb (entry g =? 0)%Z) goals in
    filter (fun g => entry g =? 0)%Z goals ++
    match last_equality moving with
    | Some (e, others) => map (cancel e) others
    | None => flat_map (fun l => map (cancel l) (filter (fun g => entry g <? 0)%Z moving))
                (filter (fun g => 0 <? entry g)%Z moving)
    end.

  Variable z : vector.

  (* The goal holds once the variable has grown by t. *)
  Definition met (g : atom) (t : R) := related (kind g) (g @ z + t * IZR (entry g)).

  Lemma met_alone g : entry g <> 0%Z -> kind g <> Zero -> exists t, met g t.
  Proof.
    intros E%not_0_IZR K. exists ((1 - g @ z) / IZR (entry g)). unfold met.
    replace (_ + _) with 1 by now field. destruct (kind g); simpl; (easy || lra).
  Qed.

  Lemma met_further s g t t' :
    kind g <> Zero -> 0 < s * IZR (entry g) -> met g t -> s * t <= s * t' -> met g t'.
  Proof.
    unfold met. intros K S M L. assert (t * IZR (entry g) <= t' * IZR (entry g)).
    { assert (0 <= s * IZR (entry g) * (s * t' - s * t)) by (apply Rmult_le_pos; lra).
      assert (0 < s * s) by (destruct (Req_dec s 0); nra).
      apply (Rmult_le_reg_l (s * s)); lra. }
    destruct (kind g); simpl in *; (easy || lra).
  Qed.

  Lemma met_between l u : (0 < entry l)%Z -> (entry u < 0)%Z -> kind l <> Zero -> kind u <> Zero ->
    satisfies z (cancel l u) -> exists t, met l t /\ met u t.
  Proof.
    intros L U KL KU H. unfold cancel in H. rewrite satisfies_new in H.
    rewrite form_combine, Z.abs_eq, Z.sgn_pos, mult_IZR in H by lia. apply IZR_lt in L, U.
    exists (- (l @ z / IZR (entry l) + u @ z / IZR (entry u)) / 2). unfold met.
    set (gap := _ + _) in H. split.
    - apply (related_scale _ (-2 * IZR (entry u))); [lra|].
      replace (_ * _) with gap by (unfold gap; simpl; field; lra).
      destruct (kind l), (kind u); simpl in H |- *; (easy || lra).
    - apply (related_scale _ (2 * IZR (entry l))); [lra|].
      replace (_ * _) with gap by (unfold gap; simpl; field; lra).
      destruct (kind l), (kind u); simpl in H |- *; (easy || lra).
  Qed.

  Theorem shadow_sound goals : Forall (satisfies z) (shadow goals) ->
    exists t, Forall (satisfies (mix 1 z t (basis [v]))) goals.
  Proof.
    unfold shadow. set (moving := filter (fun g => negb _) goals).
    rewrite Forall_app, !Forall_forall. intros [Still New].
    assert (M : forall g, In g moving <-> In g goals /\ entry g <> 0%Z)
      by (intros; unfold moving; now rewrite filter_In, negb_true_iff, Z.eqb_neq).
    enough (exists t, forall g, In g moving -> met g t) as [t T].
    { exists t. apply Forall_forall. intros g G. unfold satisfies.
      rewrite form_mix, <- as_vector_form, Rmult_1_l. change (met g t).
      destruct (Z.eq_dec (entry g) 0) as [E|]; [|now apply T, M].
      unfold met. rewrite E, Rmult_0_r, Rplus_0_r. apply Still, filter_In. now rewrite E. }
    pose proof (last_equality_spec moving) as S. destruct (last_equality moving) as [[e others]|].
    - destruct S as [K S]. assert (E : entry e <> 0%Z) by (apply M, S; auto).
      pose proof (not_0_IZR _ E). exists (- e @ z / IZR (entry e)). unfold met.
      intros g [<-|G%(in_map (cancel e))%New]%S; [rewrite K; simpl; now field|].
      unfold cancel in G. rewrite satisfies_new, K, form_combine in G.
      apply (related_scale _ (IZR (Z.abs (entry e)))); [apply IZR_lt; lia|].
      refine (eq_ind _ _ G _ _). rewrite <- Z.sgn_abs, !mult_IZR, opp_IZR. now field.
    - set (uppers := filter _ moving) in New.
      set (lowers := filter (fun g => 0 <? _)%Z moving) in New.
      assert (U : forall g, In g uppers <-> In g moving /\ (entry g < 0)%Z)
        by (intros; unfold uppers; now rewrite filter_In, Z.ltb_lt).
      assert (L : forall g, In g lowers <-> In g moving /\ (0 < entry g)%Z)
        by (intros; unfold lowers; now rewrite filter_In, Z.ltb_lt).
      assert (Down : forall g t t', In g uppers -> met g t -> -1 * t <= -1 * t' -> met g t').
      { intros g t t' [? ?%IZR_lt]%U. apply met_further; auto. lra. }
      destruct (farthest 1 (fun t => forall g, In g uppers -> met g t) met lowers) as (t & TU & TL).
      + intros g t t' [? ?%IZR_lt]%L. apply met_further; auto. lra.
      + destruct (farthest (-1) (fun _ => True) met uppers Down) as (t & _ & ?); eauto using R0.
        intros g [? ?]%U. destruct (met_alone g) as [t ?]; eauto. lia.
      + intros l Low. destruct (proj1 (L l) Low).
        destruct (farthest (-1) (met l) met uppers Down) as (t & ? & ?); eauto.
        * apply met_alone; auto. lia.
        * intros u Up. destruct (proj1 (U u) Up). apply met_between; auto.
          apply New, in_flat_map. eauto using in_map.
      + exists t. intros g G. destruct (proj1 (M g) G).
        destruct (Z_lt_le_dec (entry g) 0); [apply TU, U | apply TL, L]; split; auto; lia.
  Qed.
End Shadow.

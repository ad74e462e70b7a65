(* The faces of a polyhedral cone, and what it means for lines and rays to describe it. This needs
   no dimensions or extreme rays: only the sets of tight constraints. *)
Require Import Bool List ZArith Reals Lia Lra FunctionalExtensionality.
From Polycert Require Import Polynomial Formula Linear.
Import ListNotations.
Local Open Scope R_scope.

Definition is_line (v : atom) := same_relation (kind v) Zero.

Definition origin : vector := fun _ => 0.
Definition opposite (u : vector) : vector := mix (-1) u 0 u.

(* A set of vectors that is closed under nonnegative combinations. *)
Definition conic (P : vector -> Prop) : Prop :=
  P origin /\ forall a u b w, 0 <= a -> 0 <= b -> P u -> P w -> P (mix a u b w).

Definition supported (axes : list monomial) (u : vector) := forall m, ~ In m axes -> u m = 0.

Notation "w @ u" := (form (left_side w) u) (at level 35).

Lemma form_origin p : form p origin = 0.
Proof. induction p; simpl; [|rewrite IHp; unfold origin]; ring. Qed.

Lemma as_vector_scale k p : as_vector (scale k p) = mix (IZR k) (as_vector p) 0 (as_vector p).
Proof. extensionality m. unfold mix. rewrite !as_vector_form, form_scale. ring. Qed.

Lemma weakly_iff u w : weakly u w <-> 0 <= w @ u /\ (is_line w = true -> w @ u = 0).
Proof. destruct w as [[] p]; cbv [weakly satisfies is_line]; simpl; intuition (easy || lra). Qed.

Ltac vectors := extensionality m; cbv [opposite mix origin]; field; try lra.

Section Faces.
  Variable axes : list monomial.
  Variable V : list atom.

  Definition inside u := supported axes u /\ forall w, In w V -> weakly u w.
  Definition null u := forall w, In w V -> w @ u = 0.

  (* r lies on the least face that has u. *)
  Definition on_face u r := forall w, In w V -> w @ u = 0 -> w @ r = 0.
  Definition on_smaller_face u r := on_face u r /\ exists w, In w V /\ w @ u <> 0 /\ w @ r = 0.

  Lemma supported_mix a u b w :
    supported axes u -> supported axes w -> supported axes (mix a u b w).
  Proof. intros U W m N. unfold mix. rewrite U, W by auto. ring. Qed.

  Lemma inside_mix a u b w : 0 <= a -> 0 <= b -> inside u -> inside w -> inside (mix a u b w).
  Proof. intros A B [] []. split; auto using supported_mix, weakly_mix. Qed.

  Lemma inside_sign u w : inside u -> In w V -> 0 <= w @ u.
  Proof. intros [_ H] I. now apply weakly_iff, H. Qed.

  Lemma face_of_mix a u b z w : 0 < a -> 0 < b -> inside u -> inside z -> In w V ->
    w @ mix a u b z = 0 <-> w @ u = 0 /\ w @ z = 0.
  Proof.
    intros A B U Z I. rewrite form_mix.
    pose proof (inside_sign _ _ U I). pose proof (inside_sign _ _ Z I). split; [split|]; nra.
  Qed.

  Lemma null_or_not u : null u \/ exists w, In w V /\ w @ u <> 0.
  Proof.
    destruct (Forall_Exists_dec (fun w => w @ u = 0) (fun w => Req_EM_T _ _) V) as [H|H];
      [left; exact (proj1 (Forall_forall _ _) H)
      | right; now apply Exists_exists in H].
  Qed.

  Lemma face_induction (P : vector -> Prop) :
    (forall u, (forall r, on_smaller_face u r -> P r) -> P u) -> forall u, P u.
  Proof.
    pose (loose u (w : atom) := if Req_EM_T (w @ u) 0 then 0%nat else 1%nat).
    intros H u.
    induction u as [u IH] using (induction_ltof1 _ (fun u => list_sum (map (loose u) V))).
    apply H. intros r [F (w & I & N & T)]. apply IH. unfold ltof.
    assert (L : forall l, incl l V ->
      (list_sum (map (loose r) l) <= list_sum (map (loose u) l))%nat).
    { induction l as [|x l IHl]; simpl; auto.
      intros [X S%IHl]%incl_cons_inv. specialize (F x X). unfold loose at 1 3.
      repeat destruct Req_EM_T; try tauto; lia. }
    apply in_split in I as (a & b & E). pose proof (L a) as A. pose proof (L b) as B.
    rewrite E in A, B |- *. specialize (A ltac:(auto with datatypes)).
    specialize (B ltac:(auto with datatypes)).
    rewrite !map_app, !list_sum_app. simpl. unfold loose at 2 5.
    repeat destruct Req_EM_T; try tauto; lia.
  Qed.

  (* Walk from u against r until one more constraint is tight. *)
  Lemma walk u r : inside u -> inside r -> ~ null r -> on_face u r ->
    exists t, 0 < t /\ inside (mix 1 u (- t) r) /\ on_smaller_face u (mix 1 u (- t) r).
  Proof.
    intros U R N F.
    assert (M : forall l, incl l V -> (forall w, In w l -> w @ r = 0) \/
      exists t w, In w V /\ 0 < w @ r /\ w @ u = t * w @ r /\
                  forall x, In x l -> t * x @ r <= x @ u).
    { induction l as [|x l IH]; [now left|]. intros [X S]%incl_cons_inv.
      pose proof (inside_sign _ _ U X) as XU.
      destruct (inside_sign _ _ R X) as [XR|XR], (IH S) as [Z|(t & w & W & WR & E & B)];
        try (assert (Q : x @ u = x @ u / x @ r * x @ r) by (field; lra); revert Q;
             generalize (x @ u / x @ r); intros s Q).
      - right. exists s, x. repeat split; auto. intros y [<-|Y]; [lra|].
        rewrite (Z y Y), Rmult_0_r. auto using inside_sign.
      - right. destruct (Rle_lt_dec t s); [exists t, w | exists s, x]; repeat split; auto;
          (intros y [<-|Y]; [nra|]); specialize (B y Y); pose proof (inside_sign _ _ R (S y Y));
            nra.
      - left. intros y [<-|Y]; auto.
      - right. exists t, w. repeat split; auto. intros y [<-|Y]; [nra | auto]. }
    destruct (M V (incl_refl _)) as [|(t & w & W & WR & E & B)]; [tauto|].
    assert (w @ u <> 0) by (intros Z%F; auto; lra). pose proof (inside_sign _ _ U W).
    exists t. split; [nra|]. split; split.
    - apply supported_mix; [apply U | apply R].
    - intros x X. apply weakly_iff. rewrite form_mix. specialize (B x X). split; [lra|]. intros L.
      assert (Z : x @ u = 0) by (now apply weakly_iff; [apply U|]). rewrite Z, (F x X Z). ring.
    - intros x X Z. rewrite form_mix, Z, (F x X Z). ring.
    - exists w. rewrite form_mix. repeat split; auto. lra.
  Qed.

  (* What the method maintains. *)
  Record described (L G : list polynomial) : Prop := {
    lines_null : forall l, In l L -> supported axes (as_vector l) /\ null (as_vector l);
    lines_span : forall P, conic P ->
      (forall l, In l L -> P (as_vector l) /\ P (opposite (as_vector l))) ->
      forall u, supported axes u -> null u -> P u;
    rays_inside : forall r, In r G -> inside (as_vector r) /\ ~ null (as_vector r);
    every_face : forall u, inside u -> ~ null u -> exists r, In r G /\ on_face u (as_vector r);
    antichain : forall r s, In r G -> In s G -> on_face (as_vector r) (as_vector s) -> r = s }.

  Variables L G : list polynomial.
  Hypothesis D : described L G.

  (* Each vector of the cone is a null one plus rays of its face. *)
  Lemma decompose (P : vector -> Prop) : forall u, inside u ->
    (forall z, supported axes z -> null z -> P z) ->
    (forall r z t, In r G -> on_face u (as_vector r) -> 0 < t -> P z ->
                   P (mix 1 z t (as_vector r))) ->
    P u.
  Proof.
    induction u as [u IH] using face_induction. intros U Base Step.
    destruct (null_or_not u) as [N|(w & W & N)]; [now apply Base; [apply U|]|].
    destruct (every_face _ _ D u U) as (r & R & F); [auto|].
    destruct (rays_inside _ _ D r R) as [RI RN].
    destruct (walk u _ U RI RN F) as (t & T & I & S).
    replace u with (mix 1 (mix 1 u (- t) (as_vector r)) t (as_vector r)) by vectors.
    apply Step, IH; auto. intros r' z t' R' F'. apply Step; auto. intros x X Z. now apply F', S.
  Qed.

  Lemma described_generates P u : conic P ->
    (forall l, In l L -> P (as_vector l) /\ P (opposite (as_vector l))) ->
    (forall r, In r G -> P (as_vector r)) -> inside u -> P u.
  Proof.
    intros C PL PG U. apply decompose; auto; [now apply (lines_span _ _ D)|].
    intros. apply C; auto; lra.
  Qed.

  (* If a third ray z is tight wherever x and y are, then their face meets p = 0 in more than a ray,
     and so a smaller face meets it too. With s = 1 or -1, z is on the side of y. *)
  Lemma beyond_third p s x y z : In x G -> In y G -> In z G -> z <> y ->
    s * form p (as_vector x) < 0 -> 0 < s * form p (as_vector y) -> 0 < s * form p (as_vector z) ->
    (forall w, In w V -> w @ as_vector x = 0 -> w @ as_vector y = 0 -> w @ as_vector z = 0) ->
    forall u, on_face u (as_vector x) -> on_face u (as_vector y) ->
    exists u', inside u' /\ ~ null u' /\ form p u' = 0 /\ on_smaller_face u u'.
  Proof.
    intros X Y Z Ne. destruct (rays_inside _ _ D x X) as [XI XN].
    pose proof (proj1 (rays_inside _ _ D y Y)) as YI.
    pose proof (proj1 (rays_inside _ _ D z Z)) as ZI.
    remember (- (s * form p (as_vector x))) as a. remember (s * form p (as_vector y)) as b.
    remember (s * form p (as_vector z)) as c. intros A' B C T u UX UY. assert (A : 0 < a) by lra.
    pose (q := mix b (as_vector x) a (as_vector y)).
    pose (r := mix c (as_vector x) a (as_vector z)).
    assert (UQ : on_face u q) by (intros w W H; apply face_of_mix; auto).
    destruct (walk q r) as (t & Tp & I & F & w & W & N & E); try (apply inside_mix; auto; lra).
    { intros N. apply XN. intros w W. now apply (face_of_mix c _ a (as_vector z)), N. }
    { intros w W [? ?]%face_of_mix; auto. apply face_of_mix; auto. }
    exists (mix 1 q (- t) r). split; [auto|]. split; [|split].
    - intros Null. assert (0 < t * a) by nra.
      assert (K : forall w, In w V -> (b - t * c) * w @ as_vector x + a * w @ as_vector y
                                       = t * a * w @ as_vector z).
      { intros w' H'%Null. unfold q, r in H'. rewrite !form_mix in H'. lra. }
      apply Ne. destruct (Rle_lt_dec 0 (b - t * c)); [|symmetry]; apply (antichain _ _ D); auto;
        intros w' W' Z0; specialize (K w' W'); rewrite Z0 in K;
        pose proof (inside_sign _ _ XI W'); pose proof (inside_sign _ _ YI W');
        pose proof (inside_sign _ _ ZI W'); revert K; generalize dependent (b - t * c);
        generalize dependent (t * a); intros; nra.
    - unfold q, r. rewrite !form_mix. subst a b c. ring.
    - split; [intros w' W' H; auto | exists w; repeat split; auto].
  Qed.

  (* From here on p vanishes on the lines. *)
  Variable p : polynomial.
  Hypothesis p_lines : forall l, In l L -> form p (as_vector l) = 0.

  Lemma null_vanishes u : supported axes u -> null u -> form p u = 0.
  Proof.
    apply (lines_span _ _ D (fun u => form p u = 0)).
    - split; [apply form_origin|]. intros a x b y _ _ X Y. rewrite form_mix, X, Y. ring.
    - intros l H%p_lines. unfold opposite. rewrite form_mix. lra.
  Qed.

  Lemma ray_of_sign s u : inside u -> 0 < s * form p u ->
    exists r, In r G /\ on_face u (as_vector r) /\ 0 < s * form p (as_vector r).
  Proof.
    intros U. pattern u at 1. apply decompose; auto.
    - intros z S N. rewrite (null_vanishes z S N). lra.
    - intros r z t R F T IH. rewrite form_mix. intros H.
      destruct (Rlt_le_dec 0 (s * form p (as_vector r))); [eauto | apply IH; nra].
  Qed.
End Faces.

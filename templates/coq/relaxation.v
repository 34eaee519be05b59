(** ** That what is feasible in a general case is feasible in its relaxation, and no better. *)

Definition corners w := map (act w) [T 0 1 1; T 0 1 2; T 1 1 2].
(** The point is between the corners of the triangle, under the word. *)
Definition formed w p := exists a b c, 0 <= a /\ 0 <= b /\ 0 <= c /\ 0 < a + b + c /\ forall f,
  dot f p == a * dot f (act w (T 0 1 1)) + b * dot f (act w (T 0 1 2)) + c * dot f (act w (T 1 1 2)).

Lemma formed_pair w (S : pairs) k l : (forall k l, S k l -> in_triangle (T k l 1)) -> of_form w S k l -> formed w (T k l 1).
Proof.
  intros Tri H. destruct (form_stands w S k l Tri H) as (k' & l' & I & R). apply Tri in I.
  pose proof (proj1 R) as M. apply Qinv_lt_0_compat in M. set (m := x3 _) in *.
  exists (/ m * (2 * l' - 1)), (/ m * (1 - k' - l')), (/ m * k').
  do 4 (split; [clear R; unfold in_triangle in I; simpl in I; nra|]). intros f.
  assert (E : dot f (T k l 1) == / m * dot f (act w (T k' l' 1)))
    by (rewrite (stands_dot _ _ _ f R); fold m; field; destruct R as [R _]; fold m in R; lra).
  rewrite E, <- !dot_pull_word. unfold dot; cbn [x1 x2 x3]. ring.
Qed.

Definition all_signed s p forms := All (fun f => pos s (dot f p)) forms.
Fixpoint product forms p := match forms with [] => 1 | f :: rest => dot f p * product rest p end.

(** A row of the general case has a sign, and is multiplied by linear forms. *)
Record summand := Summand { is_strict : bool; slack : Q; factors : list triple }.
Fixpoint summed terms p := match terms with [] => 0 | t :: rest => slack t * product (factors t) p + summed rest p end.
(** The objective is defined at [p], and no worse than [V]. *)
Definition within sense V p n d := ~ dot d p == 0 /\ 0 <= sense * (V - dot n p / dot d p).

Section Relaxation.
  Context {w : list process} {p : triple} (Formed : formed w p).

  Lemma corner_sign s f : All (fun corner => pos s (dot f corner)) (corners w) -> pos s (dot f p).
  Proof.
    intros (U & V & W & _). destruct Formed as (a & b & c & ? & ? & ? & ? & E).
    apply (pos_same _ _ _ (Qeq_sym _ _ (E f))). clear E. destruct s; unfold pos in *; [|nra].
    destruct (Qlt_le_dec 0 a); [nra|]. destruct (Qlt_le_dec 0 b); nra.
  Qed.

  Lemma signed_product s forms : all_signed s p forms -> pos s (product forms p).
  Proof.
    induction forms as [|f rest IH]; [destruct s; simpl; lra|]. intros [F R]. specialize (IH R).
    revert F IH. clear. destruct s; simpl; nra.
  Qed.

  Lemma follows (s : bool) target terms scale :
    All (fun t => pos (is_strict t) (slack t)) terms ->
    All (fun t => all_signed false p (factors t)) terms /\ all_signed true p scale ->
    (if s then Any (fun t => if is_strict t then all_signed true p (factors t) else False) terms else True) ->
    summed terms p == target * product scale p -> pos s target.
  Proof.
    intros Rows [Factors Scale] Strict E. apply signed_product in Scale. apply (pos_scale s _ _ Scale).
    apply (pos_same _ (summed terms p)); [rewrite E; ring|]. clear E Scale. revert s Strict.
    induction terms as [|t rest IH]; intros s Strict; [destruct s; simpl in *; [tauto|lra]|].
    destruct Rows as [Row Rows], Factors as [Own Factors]. specialize (IH Rows Factors).
    pose proof (IH false I) as Rest. apply signed_product in Own.
    assert (0 <= slack t * product (factors t) p) by (destruct (is_strict t); simpl in Row, Own; nra).
    destruct s; simpl in Rest |- *; [|lra]. destruct Strict as [Here|Later]; [|apply (IH true) in Later; simpl in Later; lra].
    destruct (is_strict t); [|tauto]. apply signed_product in Here. simpl in Row, Here. nra.
  Qed.

  (** The denominator is positive, since where it vanishes the last inequality fails. *)
  Lemma below sense V n d :
    pos true (dot d p) \/
    All (fun corner => 0 <= dot d corner /\ (0 < dot d corner \/ 0 < sense * dot n corner)) (corners w) ->
    pos false (sense * (V * dot d p - dot n p)) -> within sense V p n d.
  Proof.
    intros Reason H. destruct Formed as (a & b & c & A & B & C & Sum & E). unfold pos in H.
    assert (Each : forall t x y, 0 <= t -> 0 <= x /\ (0 < x \/ 0 < y) ->
      0 <= t * x /\ (t * x <= 0 -> 0 <= t * y /\ (0 < t -> 0 < t * y))).
    { clear. intros t x y T [X [Y|Y]]; [|repeat split; intros; nra]. split; [nra|]. intros Z.
      assert (t == 0) as -> by nra. lra. }
    assert (D : 0 < dot d p).
    { destruct Reason as [|(U & W & X & _)]; [trivial|].
      apply (Each a) in U; trivial. apply (Each b) in W; trivial. apply (Each c) in X; trivial.
      pose proof (E d) as Ed. destruct (Qlt_le_dec 0 (dot d p)); [trivial|]. assert (Z : dot d p == 0) by lra.
      rewrite Z, (E n) in H. clear E Each. lra. }
    split; [lra|]. apply (pos_scale false _ _ D), (pos_same _ _ _) with (2 := H). field; lra.
  Qed.
End Relaxation.

Definition as_fraction s n d := Objective s n d (fun k l => dot n (T k l 1) / dot d (T k l 1)).

Lemma relaxed_feasible sense V rows objectives k l : All (holds (T k l 1)) rows ->
  All (fun o => ~ sign o == 0 /\ within sense V (T k l 1) (num o) (den o)) objectives -> feasible rows objectives k l.
Proof.
  intros Rows H. split; trivial. rewrite All_in in *. intros o O Z. destruct (H o O) as (S & D & _).
  apply Qmult_integral in Z. tauto.
Qed.

Lemma relaxed_value sense V v s objectives k l : All faithful objectives ->
  All (fun o => ~ sign o == 0 /\ within sense V (T k l 1) (num o) (den o)) objectives ->
  Any (fun o => pos s (sense * (written o k l - v))) objectives -> pos s (sense * (V - v)).
Proof.
  induction objectives as [|o rest IH]; [easy|]. intros [F Fs] [(_ & _ & W) Ws] [H|H]; [|auto].
  rewrite <- (F k l) in W. destruct s; unfold pos in *; lra.
Qed.

Ltac decide_some := expose; lazymatch goal with
  | |- _ /\ _ => split; decide_some
  | |- _ \/ _ => first [left; decide_some|right; decide_some]
  | |- True => exact I
  | |- False => fail
  | |- _ => decide_sign
  end.
(** An identity of rational functions, whose divisors are not zero by hypothesis or by their sign. *)
Ltac identity := cbn [summed product slack factors snd num den as_fraction]; unfold dot; cbn [x1 x2 x3];
  field; repeat split; first [assumption|lra|decide_all].
(** Each form was shown to have its sign, or has it at the corners. *)
Ltac has_signs Formed := unfold all_signed; cbn [All Any factors is_strict]; lazymatch goal with
  | |- _ /\ _ => split; has_signs Formed
  | |- _ \/ _ => first [left; has_signs Formed|right; has_signs Formed]
  | |- True => exact I
  | |- pos _ (dot ?f _) =>
      first [match goal with H : pos _ (dot f _) |- _ => first [exact H|exact (Qlt_le_weak _ _ H)] end
            |apply (corner_sign Formed); decide_all]
  end.
Ltac from_rows Formed s terms scale :=
  lazymatch type of Formed with formed _ ?p => refine (@follows p s _ terms scale _ _ _ _) end;
    [repeat apply conj; first [exact I|assumption|reflexivity]|has_signs Formed|has_signs Formed|identity].
Ltac by_corners Formed terms scale := apply (below Formed); cbn [num den as_fraction];
  [first [right; decide_some|left; has_signs Formed]|from_rows Formed false terms scale].
Ltac as_typed H := split; [cbn [den as_fraction]; unfold dot; cbn [x1 x2 x3]; lra|];
  apply (pos_same false) with (2 := H); identity.
Ltac take_all := repeat match goal with H : _ /\ _ |- _ => destruct H end.
Ltac by_extreme :=
  lazymatch goal with
  | |- 0 <= 1 * (?V - ?x) => enough (x <= V) by lra
  | |- 0 <= _ * (?V - ?x) => enough (V <= x) by lra
  end; rewrite ?Q.max_le_iff, ?Q.min_le_iff; auto 20 using Qle_refl.

(** ** Signs on every piece of a tail. Between a/c and b/d, put y = (a + b t)/(c + d t) with t > 0. *)

(** F(P/Q), as a numerator and a denominator. *)
Definition substitute (P R F : tower) : tower * tower :=
  fold_right (fun f u => let d := tower_mul (snd u) R in (tower_mix 1 (tower_mul [f] d) (tower_mul P (fst u)), d))
    ([], one) F.
Definition before (open : bool) a b := if open then a < b else a <= b.

Definition test_between (test : sum_tester) low (open_low : bool) high (open_high : bool) : tester := fun s F =>
  match F, normal (single test) low, normal (single test) high with
  | ([] | [_]), _, _ => single test s F
  | _, Some (a, c), Some (b, d) =>
      let '(a, b, c, d) := (hd [] a, hd [] b, hd [] c, hd [] d) in
      let inside := fst (substitute [a; b] [c; d] F) in
      (open_low || test s (hd [] inside)) && (open_high || test s (hd [] (fst (substitute [b] [d] F))))
      && forallb (test false) inside && (negb s || test true (fold_right (sum_mix 1) [] inside))
  | _, _, _ => false
  end.

Section Between.
  Variables (x : Q) (r : Z) (test : sum_tester).
  Hypothesis test_sound : sum_sound x r test.

  Lemma substitute_sign P R F y t s : 0 < tower_at R x r t -> tower_at P x r t == y * tower_at R x r t ->
    pos s (tower_at (fst (substitute P R F)) x r t) -> pos s (tower_at F x r y).
  Proof.
    intros Positive E. set (u := substitute P R F).
    assert (0 < tower_at (snd u) x r t /\ tower_at (fst u) x r t == tower_at (snd u) x r t * tower_at F x r y) as [D N].
    { unfold u; clear u. induction F as [|f F [D N]]; [simpl; rewrite !Qpower_1; lra|].
      cbn [substitute fold_right fst snd]. fold (substitute P R F). rewrite tower_mix_at, !tower_mul_at, N, E.
      split; [nra|cbn [tower_at]; ring]. }
    intros H. apply (pos_scale s _ _ D). revert H. apply pos_same, N.
  Qed.

  Lemma head_at F : sum_at (hd [] F) x r == tower_at F x r 0.
  Proof. destruct F; simpl; ring. Qed.

  Lemma coefficients_sound F t : 0 < t -> forallb (test false) F = true ->
    0 <= tower_at F x r t /\ (0 < sum_at (fold_right (sum_mix 1) [] F) x r -> 0 < tower_at F x r t).
  Proof.
    intros Positive. induction F as [|f F IH]; cbn [forallb fold_right tower_at]; [simpl; lra|].
    rewrite andb_true_iff, sum_mix_at. intros [H Rest]. apply test_sound in H. destruct (IH Rest) as [N P].
    unfold pos in H. split; [nra|]. destruct (Qlt_le_dec 0 (sum_at f x r)); [nra|]. intros.
    assert (0 < tower_at F x r t) by (apply P; lra). nra.
  Qed.

  Lemma between_sound y low open_low high open_high :
    before open_low (formula_at low x r 0) y /\ before open_high y (formula_at high x r 0) ->
    sound x r y (test_between test low open_low high open_high).
  Proof.
    intros [Low High] s F. pose proof (fun y => single_sound_at x r y test test_sound) as Single. unfold test_between.
    pose proof (means_normal _ _ _ _ (Single 0) low) as A. pose proof (means_normal _ _ _ _ (Single 0) high) as B.
    destruct F as [|f [|g F']]; [apply Single..|]. generalize (f :: g :: F'); clear f g F'; intros F.
    destruct (normal _ low) as [[a' c']|]; [|easy]. destruct (normal _ high) as [[b' d']|]; [|easy].
    unfold means in A, B. rewrite <- !head_at in A, B. destruct A as [C A], B as [D B].
    set (a := hd [] a') in *. set (b := hd [] b') in *. set (c := hd [] c') in *. set (d := hd [] d') in *.
    set (u := formula_at low x r 0) in *. set (v := formula_at high x r 0) in *. cbv beta iota zeta.
    rewrite !andb_true_iff, !orb_true_iff. intros [[[AtLow AtHigh] Inside] Total].
    destruct (Qeq_dec u y) as [U|U].
    { destruct AtLow as [->|H]; [simpl in Low; lra|]. apply test_sound in H.
      apply (substitute_sign [a; b] [c; d] F y 0); [simpl; lra|simpl; nra|exact (pos_same _ _ _ (head_at _) H)]. }
    destruct (Qeq_dec v y) as [V|V].
    { destruct AtHigh as [->|H]; [simpl in High; lra|]. apply test_sound in H.
      apply (substitute_sign [b] [d] F y 0); [simpl; lra|simpl; nra|exact (pos_same _ _ _ (head_at _) H)]. }
    assert (u < y < v) by (destruct open_low, open_high; simpl in Low, High; lra).
    set (t := (y - u) * sum_at c x r / ((v - y) * sum_at d x r)).
    assert (Positive : 0 < t) by (apply Qlt_shift_div_l; nra). destruct (coefficients_sound _ t Positive Inside) as [N P].
    apply (substitute_sign [a; b] [c; d] F y t); [simpl; nra|simpl; rewrite A, B; unfold t; field; lra|].
    destruct s; [|exact N]. destruct Total as [|Total]; [easy|]. exact (P (test_sound _ _ Total)).
  Qed.
End Between.

(** From [Range], that [y] is between two formulas in [n], to the soundness of that test. *)
Ltac on_piece n y Integers open_low open_high Range :=
  lazymatch type of Range with
  | _ ?low y /\ _ y ?high =>
      let low := reflect n y low in let high := reflect n y high in
      pose proof (between_sound _ _ _ Integers y low open_low high open_high Range); clear Integers
  end.

(** ** That the pieces of a tail leave no gap. They go up if [e] is 1, and down if it is -1. *)

Definition passes e (s : Z -> Q) first y := exists n, (first <= n)%Z /\ 0 < e * (s n - y).

Lemma large_integer first z : exists n, (first <= n)%Z /\ 0 < inject_Z n /\ z < inject_Z n.
Proof.
  destruct (Qarchimedean z) as [p P]. exists (Z.max first (Z.pos p)). split; [lia|].
  assert (M : (Z.pos p <= Z.max first (Z.pos p))%Z) by lia. rewrite Zle_Qle in M.
  split; (eapply Qlt_le_trans; [|exact M]); [reflexivity|exact P].
Qed.

Lemma tends_to limit rate e s first y : 0 < e * (limit - y) ->
  (forall n, (first <= n)%Z -> inject_Z n * (e * (limit - s n)) <= rate) -> passes e s first y.
Proof.
  intros Gap Near. destruct (large_integer first (rate / (e * (limit - y)))) as (n & N & Positive & Large).
  exists n. split; trivial. specialize (Near n N). apply (Qmult_lt_r _ _ _ Gap) in Large.
  setoid_replace (rate / (e * (limit - y)) * (e * (limit - y))) with rate in Large by (field; nra).
  apply (pos_scale true _ _ Positive). unfold pos. lra.
Qed.

Lemma tends_to_infinity rate e s first y : 0 < rate ->
  (forall n, (first <= n)%Z -> inject_Z n <= rate * (e * s n + rate)) -> passes e s first y.
Proof.
  intros Positive Far. destruct (large_integer first (rate * (e * y + rate))) as (n & N & _ & Large).
  exists n. split; trivial. specialize (Far n N). apply (pos_scale true _ _ Positive). unfold pos. lra.
Qed.

Lemma tail_covers e (s t : Z -> Q) first start open y : (forall n, (first <= n)%Z -> s (1 * n + 1)%Z == t n) ->
  s first == start -> pos open (e * (y - start)) -> passes e s first y ->
  exists n, (first <= n)%Z /\ pos open (e * (y - s n)) /\ pos (negb open) (e * (t n - y)).
Proof.
  intros Next Start First (last & Last & Passed). set (found := exists n : Z, _).
  assert (Either : forall n, (first <= n)%Z -> found \/ pos open (e * (y - s n))).
  { apply Z.le_ind; [intros ? ? ->; reflexivity|right; revert First; apply pos_same; rewrite Start; reflexivity|].
    intros n N [|Inner]; [tauto|]. specialize (Next n N). replace (1 * n + 1)%Z with (Z.succ n) in Next by lia.
    destruct (pos_test (negb open) (e * (t n - y))) eqn:Outer; [left; exists n; apply pos_test_iff in Outer; tauto|right].
    rewrite <- not_true_iff_false, pos_test_iff in Outer. destruct open; simpl in *; rewrite Next; lra. }
  destruct (Either last Last) as [|Inner]; trivial. destruct open; simpl in Inner; lra.
Qed.

Ltac linear := first [assumption|unfold pos, Qdiv in *; lra].

(** ** The triples that stand for exponent pairs form a cone, which the processes preserve. *)

Definition allowed (with_C : bool) x := match x with C => with_C | _ => true end.
Record theory (P : pairs) (with_C : bool) : Prop :=
  { respects : well_defined P; mixes : convex P; closed : forall x, allowed with_C x = true -> preserved x P }.

Definition proportional p q := 0 < x3 p /\ 0 < x3 q /\ x1 p * x3 q == x1 q * x3 p /\ x2 p * x3 q == x2 q * x3 p.
Fixpoint total (terms : list (Q * triple)) :=
  match terms with [] => T 0 0 0 | (c, p) :: rest => add (scale c p) (total rest) end.
Definition whole q := exists z, q == inject_Z z.

(** S J^n S^-1 p, where [u] holds the n-th powers of the eigenvalues, and [e1], [e2] are the entries
    above the diagonal of J, each divided by its eigenvalue. *)
Definition jordan (s inverse : matrix) e1 e2 n u p :=
  let y := times inverse p in
  let '(a, b, c) := (x1 u * x1 y, x2 u * x2 y, x3 u * x3 y) in
  times s (T (a + e1 * n * b + e1 * e2 * (1 # 2) * n * (n - 1) * c) (b + e2 * n * c) c).
Definition iterates (m : matrix) (e : triple) (F : Q -> triple -> triple -> triple) :=
  (forall n u p, n == 0 -> same u (T 1 1 1) -> same p (F n u p)) /\
  (forall n u n' u' p, n' == n + 1 -> same u' (T (x1 e * x1 u) (x2 e * x2 u) (x3 e * x3 u)) -> same (times m (F n u p)) (F n' u' p)).

Section Cone.
  Context {P : pairs} {with_C : bool} (Th : theory P with_C).
  Definition cone p := in_triangle p /\ forall k l, stands_for p k l -> P k l.
  Definition cone_under w q := exists p, cone p /\ same (times (matrix_of w) p) q.

  Lemma cone_of p k l : in_triangle p -> stands_for p k l -> P k l -> cone p.
  Proof. intros I S H; split; trivial. intros k' l' S'. destruct (stands_unique _ _ _ _ _ S S'). eapply (respects _ _ Th); eauto. Qed.

  Lemma cone_seed k l : P k l -> in_triangle (T k l 1) -> cone (T k l 1).
  Proof. intros H I. exact (cone_of _ _ _ I (stands_plain k l) H). Qed.

  Lemma cone_same p q : same p q -> cone p -> cone q.
  Proof.
    intros (E & F & G) [I H]; split; [flat; lra|]. intros k l S; apply H. unfold stands_for. rewrite E, F, G. exact S.
  Qed.

  Lemma cone_heath_brown m : (forall z, (3 <= z)%Z -> P (heath_brown_k (inject_Z z)) (heath_brown_l (inject_Z z))) ->
    whole m -> 3 <= m -> cone (heath_brown m).
  Proof.
    intros H [z E] M. rewrite E in M. destruct (heath_brown_stands _ M) as [I S].
    apply (cone_same (heath_brown (inject_Z z))); [unfold same; simpl; rewrite E; lra|].
    apply (cone_of _ _ _ I S), H. rewrite Zle_Qle. exact M.
  Qed.

  Lemma cone_step x p : allowed with_C x = true -> cone p -> cone (step x p).
  Proof.
    intros X [I H]. split; [apply triangle_step, I|]. intros k l S.
    pose proof (stands_quotient _ (stands_back _ _ I (proj1 S))) as R.
    apply (cone_of _ _ _ (triangle_step x _ I) (stands_step x _ _ _ I R)); trivial. apply (closed _ _ Th _ X), H, R.
  Qed.

  Lemma cone_word w p : forallb (allowed with_C) w = true -> cone p -> cone (times (matrix_of w) p).
  Proof.
    intros W H. apply (cone_same (act w p)); [pose proof (act_matrix w p); unfold same in *; lra|].
    induction w; simpl in *; trivial. apply andb_true_iff in W as []. auto using cone_step.
  Qed.

  Lemma cone_scale c p : 0 <= c -> cone p -> cone (scale c p).
  Proof.
    intros N [I H]; split; [flat; repeat split; nra|]. intros k l S; apply H. flat.
    assert (0 < c) by nra. repeat split; nra.
  Qed.

  Lemma cone_add p q : cone p -> cone q -> cone (add p q).
  Proof.
    intros Hp Hq. pose proof Hp as [Ip Ep]. pose proof Hq as [Iq Eq].
    destruct (Qlt_le_dec 0 (x3 p)) as [Mp|]; [|apply (cone_same q); trivial; flat; lra].
    destruct (Qlt_le_dec 0 (x3 q)) as [Mq|]; [|apply (cone_same p); trivial; flat; lra].
    assert (R : 0 <= x3 q / (x3 p + x3 q) <= 1) by (split; [apply Qle_shift_div_l|apply Qle_shift_div_r]; lra).
    eapply cone_of; [flat; lra| |exact (mixes _ _ Th _ _ _ _ _ R (Ep _ _ (stands_quotient _ Mp)) (Eq _ _ (stands_quotient _ Mq)))].
    flat. repeat split; [lra|field; lra..].
  Qed.

  Lemma under_start w p : cone p -> cone_under w (times (matrix_of w) p).
  Proof. exists p; split; trivial. flat; lra. Qed.

  Lemma under_nothing q : cone_under [] q -> cone q.
  Proof. intros (p & H & E). apply (cone_same p); trivial. simpl in E; flat; lra. Qed.

  Lemma under_total w terms : All (fun term => 0 <= fst term /\ cone_under w (snd term)) terms -> cone_under w (total terms).
  Proof.
    induction terms as [|[c q] rest IH]; simpl.
    - exists (T 0 0 0). split; [split; intros|]; simpl; flat; lra.
    - intros [[N (p & H & E)] R]. destruct (IH R) as (p' & H' & E'). exists (add (scale c p) p').
      split; [auto using cone_add, cone_scale|]. simpl in *; flat. destruct E as (<- & <- & <-), E' as (<- & <- & <-). repeat split; ring.
  Qed.

  Lemma proportional_scale p q : proportional p q -> 0 <= x3 q / x3 p /\ same (scale (x3 q / x3 p) p) q.
  Proof.
    intros (Mp & Mq & E & F). split; [apply Qle_shift_div_l; lra|]. flat.
    repeat split; apply (Qmult_inj_r _ _ (x3 p)); try lra; rewrite <- ?E, <- ?F; field; lra.
  Qed.

  Lemma cone_as p q : cone p -> proportional p q -> cone q.
  Proof. intros H R. destruct (proportional_scale _ _ R) as [N E]. apply (cone_same _ _ E), cone_scale; trivial. Qed.

  Lemma under_as w p q : cone_under w p -> proportional p q -> cone_under w q.
  Proof.
    intros H R. destruct (proportional_scale _ _ R) as [N E]. destruct (under_total w [(x3 q / x3 p, p)]) as (o & O & F); [simpl; tauto|].
    exists o; split; trivial. cbn [total] in F. flat; lra.
  Qed.

  Lemma under_pair w q : cone_under w q -> 0 < x3 q -> of_form w P (x1 q / x3 q) (x2 q / x3 q).
  Proof.
    intros (p & [I H] & E) M. assert (S : stands_for (act w p) (x1 q / x3 q) (x2 q / x3 q)).
    { destruct (act_matrix w p) as (F & G & K), E as (F' & G' & K'). unfold stands_for.
      rewrite <- F, <- G, <- K, F', G', K'. apply stands_quotient, M. }
    revert S. generalize (x1 q / x3 q), (x2 q / x3 q). clear E. induction w as [|x w IH]; [exact H|]. intros k l S.
    pose proof (triangle_act w _ I) as J. pose proof (stands_quotient _ (stands_back x _ J (proj1 S))) as R.
    do 2 eexists. split; [apply IH, R|]. exact (stands_unique _ _ _ _ _ S (stands_step x _ _ _ J R)).
  Qed.

  Lemma cone_power w m e F a c r p : forallb (allowed with_C) w = true -> matrix_of w = m -> iterates m e F ->
    0 < x1 e /\ 0 < x2 e /\ 0 < x3 e -> (0 <= a * r + c)%Z -> cone p ->
    let power b := (b ^ a) ^ r * b ^ c in
    cone (F (inject_Z a * inject_Z r + inject_Z c) (T (power (x1 e)) (power (x2 e)) (power (x3 e))) p).
  Proof.
    intros W <- [Start Step] Pe N H power.
    assert (G : forall z, (0 <= z)%Z -> forall n u, n == inject_Z z -> same u (T (x1 e ^ z) (x2 e ^ z) (x3 e ^ z)) -> cone (F n u p)).
    { refine (natlike_ind _ _ _); [intros n u E U; exact (cone_same _ _ (Start n u p E U) H)|]. intros z Z IH n u E U.
      eapply cone_same; [apply (Step (inject_Z z) (T (x1 e ^ z) (x2 e ^ z) (x3 e ^ z)))|apply cone_word, IH; trivial; flat; lra].
      - rewrite E. unfold Z.succ. rewrite inject_Z_plus. reflexivity.
      - unfold Z.succ in U. flat. rewrite !Qpower_plus in U by lra. simpl in U. lra. }
    apply (G _ N); [rewrite inject_Z_plus, inject_Z_mult; reflexivity|].
    unfold power; flat. rewrite !Qpower_plus, !Qpower_mult by lra. lra.
  Qed.

  (** For all small t > 0. *)
  Definition near (R : Q -> Prop) := exists t0, 0 < t0 /\ forall t, 0 < t <= t0 -> R t.

  Lemma near_and (R S U : Q -> Prop) : near R -> near S -> (forall t, 0 < t -> R t -> S t -> U t) -> near U.
  Proof.
    intros (a & ? & Ha) (b & ? & Hb) H1. destruct (Qlt_le_dec a b); [exists a|exists b]; split; trivial;
      intros; apply H1; try apply Ha; try apply Hb; lra.
  Qed.

  Lemma near_positive a b : 0 < a -> near (fun t => 0 < a + t * b).
  Proof.
    intros. destruct (Qlt_le_dec b 0); [|exists 1; split; intros; nra].
    exists (a / (-2 * b)). assert (a / (-2 * b) * (-2 * b) == a) by (field; lra). split; intros; nra.
  Qed.

  Lemma approach w p q rows objectives sense v :
    cone_under w p -> cone_under w q -> All faithful objectives ->
    0 < x3 p /\ 0 < x3 q /\ All (fun r => 0 <= dot (snd r) p /\ holds q r) rows /\
    All (fun o => 0 < sign o * dot (den o) p /\ 0 <= sense * (v - dot (num o) p / dot (den o) p)) objectives ->
    sense * sense == 1 -> forall d, 0 < d -> exists k l, of_form w P k l /\ All (holds (T k l 1)) rows /\
    All (fun o => ~ dot (den o) (T k l 1) == 0 /\ sense * (written o k l - v) < d) objectives.
  Proof.
    intros Hp Hq Faith (Mp & Mq & Rows & Values) Sense d D. set (mixed t := total [(1, p); (t, q)]).
    assert (Dot : forall f t, dot f (mixed t) == dot f p + t * dot f q) by (intros; unfold mixed; simpl; flat; ring).
    set (good t o := 0 < sign o * dot (den o) (mixed t) /\ 0 < dot (level sense (v + sense * d) o) (mixed t)).
    assert (near (fun t => All (good t) objectives)) as (t & Pt & Near).
    { clear Faith. induction objectives as [|o rest IH]; [exists 1; split; simpl; [lra|trivial]|]. destruct Values as [[V1 V2] V].
      apply (near_and (fun t => good t o) _ _ ) with (2 := IH V); [|simpl; tauto].
      assert (L : pos true (dot (level sense (v + sense * d) o) p)) by (apply level_sign; trivial; simpl; nra).
      apply (near_and _ _ _ (near_positive _ (sign o * dot (den o) q) V1) (near_positive _ (dot (level sense (v + sense * d) o) q) L)).
      intros; unfold good. rewrite !Dot. lra. }
    specialize (Near t (conj Pt (Qle_refl t))). assert (M : 0 < x3 (mixed t)) by (simpl; nra). pose proof (stands_quotient _ M) as S.
    exists (x1 (mixed t) / x3 (mixed t)), (x2 (mixed t) / x3 (mixed t)).
    split; [apply under_pair; trivial; apply under_total; simpl; repeat split; trivial; lra|]. rewrite !All_in in *. split.
    - intros r R. refine (proj1 (stands_holds _ _ _ r S) _). destruct (Rows r R) as [R1 R2]. unfold holds in *.
      eapply pos_same; [symmetry; apply Dot|]. destruct (fst r); simpl in *; nra.
    - intros o O. destruct (Near o O) as [N1 N2]. rewrite (stands_dot _ _ _ _ S) in N1.
      apply (proj1 (stands_holds _ _ _ (true, level sense (v + sense * d) o) S) : 0 < _ -> _) in N2. set (point := T _ _ 1) in *.
      assert (N : 0 < sign o * dot (den o) point) by (apply (pos_scale true _ _ M); simpl; simpl in N1; lra).
      apply (level_sign true _ _ _ _ N) in N2. simpl in N2. split; [nra|].
      assert (W : written o (x1 point) (x2 point) == dot (num o) point / dot (den o) point) by apply (Faith o O).
      cbn [x1 x2 point] in W. nra.
  Qed.
End Cone.
Arguments cone : clear implicits.
Arguments cone_under : clear implicits.

Lemma whole_number z : whole (z # 1). Proof. exists z; reflexivity. Qed.
Lemma whole_plus a b : whole a -> whole b -> whole (a + b).
Proof. intros [y E] [z F]; exists (y + z)%Z. rewrite E, F, inject_Z_plus; reflexivity. Qed.
Lemma whole_times a b : whole a -> whole b -> whole (a * b).
Proof. intros [y E] [z F]; exists (y * z)%Z. rewrite E, F, inject_Z_mult; reflexivity. Qed.
Lemma whole_opposite a : whole a -> whole (- a).
Proof. intros [y E]; exists (- y)%Z. rewrite E, inject_Z_opp; reflexivity. Qed.
Lemma whole_power a n : (0 <= n)%Z -> whole a -> whole (a ^ n).
Proof. intros N [y E]; exists (y ^ n)%Z. rewrite E, Zpower_Qpower; easy. Qed.
Ltac is_whole := unfold Qminus, inject_Z; repeat lazymatch goal with
  | |- whole (_ + _) => apply whole_plus | |- whole (_ * _) => apply whole_times | |- whole (- _) => apply whole_opposite
  | |- whole (_ ^ _) => apply whole_power; [lia|] | |- whole (_ # 1) => apply whole_number end.

Ltac by_induction := split; [|intros ? [? ? ?]]; intros ? [? ? ?] [? ? ?]; expose; intros N (U & V & W);
  repeat split; ring [N U V W].
(** From [H], that a triple is in the cone, to the same for the goal's multiple of its image. *)
Ltac computed w H := let m := eval vm_compute in (matrix_of w) in
  replace (matrix_of w) with m in H by (vm_compute; reflexivity).
Ltac by_word Th w H := let G := fresh in
  pose proof (cone_word Th w _ eq_refl H) as G; computed w G; apply (cone_as _ _ G); clear G; decide_all.
Ltac by_form w H := let G := fresh in
  pose proof (under_start w _ H) as G; computed w G; eapply under_as; [eassumption|exact G|]; clear G; decide_all.

Lemma max_left a b v : a == v -> b <= v -> Qmax a b == v. Proof. intros; rewrite Q.max_l; lra. Qed.
Lemma max_right a b v : a <= v -> b == v -> Qmax a b == v. Proof. intros; rewrite Q.max_r; lra. Qed.
Lemma min_left a b v : a == v -> v <= b -> Qmin a b == v. Proof. intros; rewrite Q.min_l; lra. Qed.
Lemma min_right a b v : v <= a -> b == v -> Qmin a b == v. Proof. intros; rewrite Q.min_r; lra. Qed.
Ltac decide_value :=
  lazymatch goal with
  | |- _ /\ _ => split; decide_value
  | |- True => exact I
  | |- Qmax _ _ == _ => first [apply max_left; decide_value|apply max_right; decide_value]
  | |- Qmin _ _ == _ => first [apply min_left; decide_value|apply min_right; decide_value]
  | |- Qmax _ _ <= _ => apply Q.max_lub; decide_value
  | |- _ <= Qmin _ _ => apply Q.min_glb; decide_value
  | |- _ => decide_sign
  end.

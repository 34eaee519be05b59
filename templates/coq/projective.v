(** * Lemmas. Coq checks them, so a reader may skip to the theorems. *)

(** ** The processes are linear maps of the triples (k : l : m). *)

Record triple := T { x1 : Q; x2 : Q; x3 : Q }.
Definition dot f p := x1 f * x1 p + x2 f * x2 p + x3 f * x3 p.
Definition scale c p := T (c * x1 p) (c * x2 p) (c * x3 p).
Definition add p q := T (x1 p + x1 q) (x2 p + x2 q) (x3 p + x3 q).
Definition same p q := x1 p == x1 q /\ x2 p == x2 q /\ x3 p == x3 q.
Definition matrix := (triple * triple * triple)%type.
Definition times (m : matrix) p := let '(f, g, h) := m in T (dot f p) (dot g p) (dot h p).

Definition step x p := let '(T k l m) := p in
  match x with
  | A => T k (k + l + m) (2 * k + 2 * m)
  | B => T (2 * l - m) (2 * k + m) (2 * m)
  | C => T k (44 * k + l + 11 * m) (48 * k + 12 * m)
  end.
Definition pull x f := let '(T a b c) := f in
  match x with
  | A => T (a + b + 2 * c) b (b + 2 * c)
  | B => T (2 * b) (2 * a) (b + 2 * c - a)
  | C => T (a + 44 * b + 48 * c) b (11 * b + 12 * c)
  end.
Definition no_process : list process := [].
Definition act w p := fold_right step p w.
Fixpoint pull_word w f := match w with [] => f | x :: rest => pull_word rest (pull x f) end.
Definition matrix_of w : matrix := (pull_word w (T 1 0 0), pull_word w (T 0 1 0), pull_word w (T 0 0 1)).

Definition pos (strict : bool) x := if strict then 0 < x else 0 <= x.
Definition pos_test (strict : bool) x := if strict then negb (Qle_bool x 0) else Qle_bool 0 x.
Definition row := (bool * triple)%type.
Definition holds p (r : row) := pos (fst r) (dot (snd r) p).
Fixpoint All {X} (P : X -> Prop) xs := match xs with [] => True | x :: rest => P x /\ All P rest end.
Fixpoint Any {X} (P : X -> Prop) xs := match xs with [] => False | x :: rest => P x \/ Any P rest end.

Definition in_triangle p := 0 <= x1 p /\ x3 p <= 2 * x2 p /\ x1 p + x2 p <= x3 p.
Definition stands_for p k l := 0 < x3 p /\ x1 p == k * x3 p /\ x2 p == l * x3 p.
Definition heath_brown m := T (2 * m) (m * m * m * m - 6 * m * m + 7 * m - 2) (m * m * m * m - 3 * m * m + 2 * m).

Ltac expose := cbv -[Qplus Qminus Qmult Qopp Qdiv Qpower Qle Qlt Qeq Qmax Qmin inject_Z Z.mul Z.add Z.le].
Ltac flat := unfold same, stands_for, in_triangle, holds, dot, add, scale in *; cbn [x1 x2 x3 fst snd] in *.

Lemma All_in {X} (P : X -> Prop) xs : All P xs <-> forall x, In x xs -> P x.
Proof. induction xs; simpl; [tauto|]. rewrite IHxs. firstorder congruence. Qed.

Lemma All_app {X} (P : X -> Prop) xs ys : All P xs -> All P ys -> All P (xs ++ ys).
Proof. induction xs; simpl; tauto. Qed.

Lemma All_map {X Y} (P : X -> Prop) (R : Y -> Prop) f xs : (forall x, P x -> R (f x)) -> All P xs -> All R (map f xs).
Proof. induction xs; simpl; intuition. Qed.

Lemma pos_test_iff s x : pos_test s x = true <-> pos s x.
Proof.
  destruct s; simpl; [|apply Qle_bool_iff].
  rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff. lra.
Qed.

Lemma pos_same s x y : x == y -> pos s x -> pos s y.
Proof. destruct s; simpl; lra. Qed.

Lemma pos_scale s c x : 0 < c -> (pos s (c * x) <-> pos s x).
Proof. destruct s; simpl; split; intros; nra. Qed.

Lemma dot_pull x f p : dot (pull x f) p == dot f (step x p).
Proof. destruct x, f, p; unfold dot; simpl; ring. Qed.

Lemma dot_pull_word w : forall f p, dot (pull_word w f) p == dot f (act w p).
Proof. induction w; intros; simpl; [reflexivity|]. rewrite IHw. apply dot_pull. Qed.

Lemma act_matrix w p : same (times (matrix_of w) p) (act w p).
Proof. unfold same; simpl. rewrite !dot_pull_word. flat. lra. Qed.

Lemma triangle_step x p : in_triangle p -> in_triangle (step x p).
Proof. destruct x, p; simpl; flat; lra. Qed.

Lemma triangle_act w p : in_triangle p -> in_triangle (act w p).
Proof. induction w; simpl; auto using triangle_step. Qed.

Lemma stands_plain k l : stands_for (T k l 1) k l.
Proof. flat; lra. Qed.

Lemma stands_quotient p : 0 < x3 p -> stands_for p (x1 p / x3 p) (x2 p / x3 p).
Proof. intros; repeat split; trivial; field; lra. Qed.

Lemma stands_unique p k l k' l' : stands_for p k l -> stands_for p k' l' -> k == k' /\ l == l'.
Proof. flat; intros; split; nra. Qed.

Lemma stands_step x p k l : in_triangle p -> stands_for p k l -> stands_for (step x p) (k_of x k l) (l_of x k l).
Proof.
  destruct p as [a b m]; flat. intros (K & _) (M & E & F). assert (0 <= k) by nra.
  destruct x; simpl; (split; [lra|]); rewrite ?E, ?F; split; field; lra.
Qed.

Lemma stands_back x p : in_triangle p -> 0 < x3 (step x p) -> 0 < x3 p.
Proof. destruct x, p; simpl; flat; lra. Qed.

Lemma stands_dot p k l f : stands_for p k l -> dot f p == x3 p * dot f (T k l 1).
Proof. flat; intros (_ & -> & ->); ring. Qed.

Lemma stands_holds p k l r : stands_for p k l -> (holds p r <-> holds (T k l 1) r).
Proof.
  intros S; unfold holds. rewrite <- (pos_scale _ (x3 p) (dot _ (T k l 1))) by apply S.
  split; apply pos_same; rewrite (stands_dot _ _ _ _ S); reflexivity.
Qed.

Lemma heath_brown_stands m : 3 <= m ->
  in_triangle (heath_brown m) /\ stands_for (heath_brown m) (heath_brown_k m) (heath_brown_l m).
Proof.
  intros. assert (0 <= (m - 3) * (m - 3)) by nra.
  assert (0 <= (m - 3) * (m - 3) * (m - 3)) by (apply Qmult_le_0_compat; lra).
  assert (0 <= (m - 3) * (m - 3) * (m - 3) * (m - 3)) by (apply Qmult_le_0_compat; lra).
  unfold heath_brown, heath_brown_k, heath_brown_l; flat. repeat split; try lra; field; lra.
Qed.

(** An objective, with the sign of its denominator and the function as the theorem writes it. *)
Record objective := Objective { sign : Q; num : triple; den : triple; written : Q -> Q -> Q }.
Definition faithful o := forall k l, written o k l == dot (num o) (T k l 1) / dot (den o) (T k l 1).
(** With [sense] 1 to minimise and -1 to maximise, this is positive where the objective beats [v]. *)
Definition level sense v o := scale (sign o * sense) (add (scale v (den o)) (scale (-1) (num o))).

Lemma level_sign s sense v o p : 0 < sign o * dot (den o) p ->
  (pos s (dot (level sense v o) p) <-> pos s (sense * (v - dot (num o) p / dot (den o) p))).
Proof.
  intros D. rewrite <- (pos_scale s _ (sense * _) D). assert (N : ~ dot (den o) p == 0) by nra.
  split; apply pos_same; unfold level; flat; field; exact N.
Qed.

Lemma over_one x n d : x == n -> d == 1 -> x == n / d.
Proof. intros -> ->; field. Qed.

Ltac faithfully := intros k' l'; expose; first [apply Qdiv_comp | apply over_one]; unfold Qdiv; ring.

(** Decides a comparison of numbers. Where there is a variable, this is redefined below. *)
Ltac decide_sign := vm_compute; first [reflexivity|discriminate].
Ltac decide_all := expose; repeat lazymatch goal with |- _ /\ _ => split | |- True => exact I end; decide_sign.

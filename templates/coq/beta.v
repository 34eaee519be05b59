(** * Bounds on beta. [U x y] says that beta(x) <= y. The theorems assume these rules. *)

Definition bounds := Q -> Q -> Prop.
Definition monotone (U : bounds) := forall x y x' y', x == x' -> y <= y' -> U x y -> U x' y'.
Definition bounded (U : bounds) lo hi c m := forall x, lo <= x <= hi -> U x (c + m * x).
Definition duality (U : bounds) (P : pairs) := forall k l, 0 <= k -> k + l <= 1 -> 1 # 2 <= l - k ->
  bounded U 0 (1 # 2) k (l - k) -> P k l.
Definition reflection (U : bounds) := forall x y, 0 <= x <= 1 -> U x y -> U (1 - x) ((1 # 2) - x + y).
(** Van der Corput's A, with the shift T^h. *)
Definition rule_A (U : bounds) := forall a h y, 0 <= a <= 2 # 3 -> 0 <= h -> 2 * a - h <= 2 * y -> 2 * h <= 2 * y ->
  (forall h', 2 * a - 1 <= h' <= h -> let t := 1 + h' - a in exists z, U (a / t) z /\ a - h + t * z + h' <= 2 * y) -> U a y.
Definition k_of_D k l := (5 * k + l + 2) / (8 * (5 * k + 3 * l + 2)).
Definition l_of_D k l := (29 * k + 21 * l + 10) / (8 * (5 * k + 3 * l + 2)).
Definition rule_D (U : bounds) (P : pairs) := forall k l x, P k l -> 0 <= x <= 1 # 2 ->
  U x (Qmax (k_of_D k l + (l_of_D k l - k_of_D k l) * x) ((1 # 12) + (2 # 3) * x)).
Definition preserved_by_D (P : pairs) := forall k l, P k l -> 0 <= 5 * k - 3 * l + 2 -> 2 <= k + 3 * l ->
  P (k_of_D k l) (l_of_D k l).

(** ** Lemmas. Coq checks them, so a reader may skip to the theorems. *)

Lemma between_ends lo hi c m x : lo <= x <= hi -> 0 <= c + m * lo -> 0 <= c + m * hi -> 0 <= c + m * x.
Proof. intros. destruct (Qlt_le_dec m 0); nra. Qed.

Section Beta.
  Context {U : bounds} (Up : monotone U).

  Lemma by_part {lo' hi' c' m'} lo hi c m : bounded U lo' hi' c' m' ->
    lo' <= lo /\ hi <= hi' /\ c' + m' * lo <= c + m * lo /\ c' + m' * hi <= c + m * hi -> bounded U lo hi c m.
  Proof.
    intros H Ends x X. apply Up with (3 := H x ltac:(lra)); [reflexivity|].
    pose proof (between_ends lo hi (c - c') (m - m') x X). lra.
  Qed.

  Lemma by_parts mid lo hi c m : bounded U lo mid c m -> bounded U mid hi c m -> bounded U lo hi c m.
  Proof. intros L R x X. destruct (Qlt_le_dec x mid); [apply L|apply R]; lra. Qed.

  Lemma by_reflection {lo' hi' c' m'} lo hi c m : reflection U -> bounded U lo' hi' c' m' ->
    0 <= lo' /\ hi' <= 1 /\ lo == 1 - hi' /\ hi == 1 - lo' /\ c == c' + m' - (1 # 2) /\ m == 1 - m' -> bounded U lo hi c m.
  Proof.
    intros R H (? & ? & ? & ? & C & M) x X.
    apply Up with (3 := R (1 - x) _ ltac:(lra) (H (1 - x) ltac:(lra))); [lra|]. rewrite C, M. lra.
  Qed.

  Lemma by_A {x0 x1 c0 m0 s} lo hi c m : rule_A U -> bounded U x0 x1 c0 m0 -> bounded U x1 1 (-1) s ->
    -1 < c0 /\ c * (2 + 2 * c0) == c0 /\ m * (2 + 2 * c0) == 1 + c0 + m0 /\ 0 <= x0 /\
    All (fun a => let y := c + m * a in
      0 < a <= 2 # 3 /\ 2 * a <= 3 * y /\ y <= a /\ x0 * (1 + a - 2 * y) <= a /\ s * a <= 1) [lo; hi] ->
    bounded U lo hi c m.
  Proof.
    intros Rule First Second (C0 & C & M & X0 & Lo & Hi & _) a A. cbv zeta in Lo, Hi. set (y := c + m * a).
    assert (Y : y * (2 + 2 * c0) == c0 + (1 + c0 + m0) * a)
      by (transitivity (c * (2 + 2 * c0) + m * (2 + 2 * c0) * a); [unfold y; ring|rewrite C, M; reflexivity]).
    assert (0 < a <= 2 # 3 /\ 2 * a <= 3 * y /\ y <= a /\ x0 * (1 + a - 2 * y) <= a /\ s * a <= 1) as Here.
    { pose proof (between_ends lo hi (3 * c) (3 * m - 2) a A). pose proof (between_ends lo hi (- c) (1 - m) a A).
      pose proof (between_ends lo hi (x0 * (2 * c - 1)) (1 - x0 * (1 - 2 * m)) a A). pose proof (between_ends lo hi 1 (- s) a A).
      unfold y. clear C M Y. repeat split; lra. }
    clearbody y. clear Lo Hi A C M. apply (Rule a (2 * a - 2 * y)); try lra. intros h' H t.
    assert (T : a <= t <= 1 + a - 2 * y) by (unfold t; lra). assert (E : a / t * t == a) by (field; lra).
    assert (Step : h' == t - 1 + a) by (unfold t; ring). set (x := a / t) in *. clearbody x. clearbody t.
    assert (x0 * t <= a) by (clear E Y; nra). assert (x0 <= x <= 1) by (clear Y; split; apply (Qmult_le_r _ _ t); lra).
    destruct (Qlt_le_dec x x1); eexists; (split; [first [apply First; lra|apply Second; lra]|]).
    - assert (t * (c0 + m0 * x) == c0 * t + m0 * a) as -> by (rewrite <- E; ring).
      assert (0 <= (1 + c0) * (1 + a - 2 * y - t)) by (apply Qmult_le_0_compat; lra). lra.
    - assert (t * (-1 + s * x) == s * a - t) as -> by (rewrite <- E; ring). lra.
  Qed.

  Lemma by_duality {P lo hi c m} k l : duality U P -> bounded U lo hi c m ->
    lo <= 0 /\ 1 # 2 <= hi /\ c == k /\ m == l - k /\ 0 <= k /\ k + l <= 1 /\ 1 # 2 <= l - k -> P k l.
  Proof. intros D H E. apply D; try lra. apply (by_part _ _ _ _ H). lra. Qed.

  Lemma by_D {P k l} lo hi c m : rule_D U P -> P k l ->
    All (fun a => 0 <= a <= 1 # 2 /\ k_of_D k l + (l_of_D k l - k_of_D k l) * a <= c + m * a /\
      (1 # 12) + (2 # 3) * a <= c + m * a) [lo; hi] -> bounded U lo hi c m.
  Proof.
    intros Rule Pair (Lo & Hi & _) x X. apply Up with (3 := Rule k l x Pair ltac:(lra)); [reflexivity|]. apply Q.max_lub.
    - pose proof (between_ends lo hi (c - k_of_D k l) (m - (l_of_D k l - k_of_D k l)) x X). lra.
    - pose proof (between_ends lo hi (c - (1 # 12)) (m - (2 # 3)) x X). lra.
  Qed.
End Beta.

Lemma cone_D {P with_C} (Th : theory P with_C) p : preserved_by_D P -> cone P p ->
  0 < x3 p /\ 0 <= dot (T 5 (-3) 2) p /\ 0 <= dot (T 1 3 (-2)) p ->
  cone P (times (T 5 1 2, T 29 21 10, T 40 24 16) p).
Proof.
  intros D [I H] (M & First & Second). pose proof (stands_quotient _ M) as S. specialize (H _ _ S).
  set (k := x1 p / x3 p) in *. set (l := x2 p / x3 p) in *. clearbody k l. destruct p as [a b m], S as (_ & K & L).
  flat. assert (0 <= k) by nra. assert (0 <= l) by nra.
  apply (cone_of Th _ (k_of_D k l) (l_of_D k l)); [simpl; flat; lra| |apply D; trivial; nra].
  simpl; flat. split; [lra|]. unfold k_of_D, l_of_D. rewrite K, L. split; field; lra.
Qed.

(** ** Limits along a straight path, as its parameter falls to 0. *)

Definition between a b u := a + u * (b - a).
Definition small (f : Q -> Q) := forall d, 0 < d -> near (fun u => - d < f u < d).
Definition tends (f : Q -> Q) v := small (fun u => f u - v).

Lemma small_by f g h : small f -> small g ->
  (forall d, 0 < d -> exists e, 0 < e /\ forall u, - e < f u < e -> - e < g u < e -> - d < h u < d) -> small h.
Proof. intros F G H d D. destruct (H d D) as (e & E & R). apply (near_and _ _ _ (F e E) (G e E)). auto. Qed.

Lemma tends_constant c : tends (fun _ => c) c.
Proof. intros d D. exists 1. split; intros; lra. Qed.

Lemma tends_parameter : tends (fun u => u) 0.
Proof. intros d D. exists (d * (1 # 2)). split; intros; lra. Qed.

Section Limits.
  Variables (f g : Q -> Q) (v w : Q).
  Hypotheses (F : tends f v) (G : tends g w).
  Ltac by_halves := apply (small_by _ _ _ F G); intros d D; exists (d * (1 # 2)); split; [lra|]; intros u.

  Lemma tends_plus : tends (fun u => f u + g u) (v + w).
  Proof. by_halves. lra. Qed.

  Lemma tends_max : tends (fun u => Qmax (f u) (g u)) (Qmax v w).
  Proof. by_halves. destruct (Q.max_spec (f u) (g u)), (Q.max_spec v w); lra. Qed.

  Lemma tends_min : tends (fun u => Qmin (f u) (g u)) (Qmin v w).
  Proof. by_halves. destruct (Q.min_spec (f u) (g u)), (Q.min_spec v w); lra. Qed.

  Lemma tends_times : tends (fun u => f u * g u) (v * w).
  Proof.
    apply (small_by _ _ _ F G). intros d D.
    assert (exists c, - c < v < c /\ - c < w < c) as (c & V & W) by (exists (1 + v * v + w * w); nra).
    assert (exists e, 0 < e <= c /\ 3 * c * e <= d) as (e & E & Small).
    { destruct (Qlt_le_dec (3 * c * c) d); [exists c; lra|]. exists (d / (3 * c)).
      assert (3 * c * (d / (3 * c)) == d) by (field; lra). repeat split; nra. }
    assert (Size : forall x y, - e < x < e -> - c < y < c -> - (c * e) < x * y < c * e) by (intros; nra).
    exists e. split; [lra|]. intros u X Y.
    pose proof (Size _ _ X W). pose proof (Size _ _ Y V). pose proof (Size _ (g u - w) X). lra.
  Qed.

  Lemma tends_inverse : ~ w == 0 -> tends (fun u => / g u) (/ w).
  Proof.
    intros N. apply (small_by _ _ _ G G). intros d D.
    assert (exists c, 0 < c /\ (w == 2 * c \/ w == -2 * c)) as (c & C & W)
      by (destruct (Qlt_le_dec 0 w); [exists (w * (1 # 2))|exists (- w * (1 # 2))]; lra).
    assert (Square : 0 < c * c) by nra.
    assert (exists e, 0 < e <= c /\ e <= d * (c * c)) as (e & E & Small)
      by (destruct (Qlt_le_dec c (d * (c * c))); [exists c|exists (d * (c * c))]; nra).
    exists e. split; [lra|]. intros u X _. assert (Large : c * c < g u * w) by (clear Small; destruct W; nra).
    assert (Difference : (/ g u - / w) * (g u * w) == w - g u) by (field; lra).
    assert (d * (c * c) < d * (g u * w)) by (apply Qmult_lt_l; trivial).
    split; apply (Qmult_lt_r _ _ (g u * w)); lra.
  Qed.
End Limits.

Lemma tends_same f g v w : (forall u, f u == g u) -> v == w -> tends f v -> tends g w.
Proof. intros E V F. apply (small_by _ _ _ F F). intros d D. exists d. split; trivial. intros u. specialize (E u). lra. Qed.

Lemma tends_opposite f v : tends f v -> tends (fun u => - f u) (- v).
Proof. intros F. apply tends_same with (3 := tends_times _ _ _ _ (tends_constant (-1)) F); intros; ring. Qed.

Lemma tends_minus f g v w : tends f v -> tends g w -> tends (fun u => f u - g u) (v - w).
Proof. intros F G. exact (tends_plus _ _ _ _ F (tends_opposite _ _ G)). Qed.

Lemma tends_over f g v w : tends f v -> tends g w -> ~ w == 0 -> tends (fun u => f u / g u) (v / w).
Proof. intros F G N. exact (tends_times _ _ _ _ F (tends_inverse _ _ G N)). Qed.

Lemma tends_power f v n : tends f v -> tends (fun u => f u ^ Z.of_nat n) (v ^ Z.of_nat n).
Proof.
  intros F. induction n as [|n IH]; [apply (tends_constant 1)|].
  apply tends_same with (3 := tends_times _ _ _ _ IH F); intros;
    rewrite Nat2Z.inj_succ; unfold Z.succ; rewrite Qpower_plus' by lia; reflexivity.
Qed.

Ltac by_continuity := lazymatch goal with
  | |- tends (fun _ => ?c) _ => apply tends_constant
  | |- tends (fun u => u) _ => apply tends_parameter
  | |- tends (fun u => @?f u + @?g u) _ => eapply (tends_plus f g); by_continuity
  | |- tends (fun u => @?f u * @?g u) _ => eapply (tends_times f g); by_continuity
  | |- tends (fun u => Qmax (@?f u) (@?g u)) _ => eapply (tends_max f g); by_continuity
  | |- tends (fun u => Qmin (@?f u) (@?g u)) _ => eapply (tends_min f g); by_continuity
  | |- tends (fun u => - @?f u) _ => eapply (tends_opposite f); by_continuity
  | |- tends (fun u => @?f u - @?g u) _ => eapply (tends_minus f g); by_continuity
  | |- tends (fun u => @?f u / @?g u) _ => eapply (tends_over f g); [by_continuity|by_continuity|decide_all]
  | |- tends (fun u => @?f u ^ ?n) _ => let n := eval vm_compute in (Z.to_nat n) in eapply (tends_power f _ n); by_continuity
  end.

Lemma arrive f v w : tends f w -> w == v -> forall d, 0 < d -> exists u, 0 < u <= 1 /\ v - d < f u < v + d.
Proof.
  intros F E d D. destruct (F d D) as (t & T & H).
  destruct (Qlt_le_dec t 1); [exists t; specialize (H t)|exists 1; specialize (H 1)]; lra.
Qed.

Lemma under_stands {P with_C} (Th : theory P with_C) w p k l : cone_under P w p -> stands_for p k l -> of_form w P k l.
Proof.
  intros H R. apply under_pair in H; [|apply R]. destruct (stands_unique _ _ _ _ _ (stands_quotient _ (proj1 R)) R) as [E F].
  destruct w; [exact (respects _ _ Th _ _ _ _ E F H)|]. destruct H as (a & b & H). exists a, b. rewrite <- E, <- F. exact H.
Qed.

Lemma along {P with_C} (Th : theory P with_C) w p q k l k' l' u : cone_under P w p -> cone_under P w q ->
  stands_for p k l /\ stands_for q k' l' -> 0 < u <= 1 -> of_form w P (between k k' u) (between l l' u).
Proof.
  intros Hp Hq [(M & K & L) (M' & K' & L')] U. apply (under_stands Th w (total [((1 - u) * x3 q, p); (u * x3 p, q)])).
  - apply (under_total Th); simpl; repeat split; trivial; nra.
  - unfold between, stands_for; simpl; rewrite K, L, K', L'; repeat split; [nra|ring..].
Qed.

Lemma on_numbers_sound : sum_sound absent 0 (test_interval 0 false 0 false).
Proof. apply interval_sound; discriminate. Qed.

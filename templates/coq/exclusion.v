(** ** That no word, and no point of the hull, satisfies a list of inequalities. *)

Definition empty (S : pairs) rows := forall k l, S k l -> All (holds (T k l 1)) rows -> False.
(** What fails at all the points fails at [p]: so it is for their convex hull. *)
Definition covered points p := forall r, (forall v, In v points -> ~ holds v r) -> ~ holds p r.
Definition pull_rows w (rows : list row) := map (fun r => (fst r, pull_word w (snd r))) rows.

Lemma holds_pull w p r : holds p (fst r, pull_word w (snd r)) <-> holds (act w p) r.
Proof. split; apply pos_same; simpl; rewrite dot_pull_word; reflexivity. Qed.

Lemma holds_pull_rows w p rows : All (holds (act w p)) rows -> All (holds p) (pull_rows w rows).
Proof. apply All_map. intros; apply holds_pull; trivial. Qed.

Lemma covered_act w from to p : covered from p -> (forall v, In v from -> covered to (act w v)) -> covered to (act w p).
Proof. intros H V r R. rewrite <- holds_pull. apply H. intros v I. rewrite holds_pull. apply V; trivial. Qed.

Lemma weighted s w x : ~ pos s x -> 0 <= w -> w * x <= 0 /\ (0 < w -> ~ pos s (w * x)).
Proof. destruct s; simpl; intros; split; intros; nra. Qed.

Definition det p q r := x1 p * (x2 q * x3 r - x3 q * x2 r) - x2 p * (x1 q * x3 r - x3 q * x1 r) + x3 p * (x1 q * x2 r - x2 q * x1 r).
Definition inside cell p := let a := hd p cell in
  existsb (fun side => let '(b, c) := side in let '(u, v, w) := (det p b c, det a p c, det a b p) in
    pos_test false u && pos_test false v && pos_test false w && pos_test true (u + v + w) && pos_test true (det a b c))
    (combine cell (tl cell)).

Lemma inside_covered cell p : inside cell p = true -> covered cell p.
Proof.
  intros H [s f] R. apply existsb_exists in H as ([b c] & I & H). destruct cell as [|a rest]; [easy|]. cbn [hd] in H.
  rewrite !andb_true_iff, !pos_test_iff in H. destruct H as ((((U & V) & W) & Sum) & D).
  pose proof (weighted s _ _ (R a (or_introl eq_refl)) U). pose proof (weighted s _ _ (R b (in_combine_l _ _ _ _ I)) V).
  pose proof (weighted s _ _ (R c (or_intror (in_combine_r _ _ _ _ I))) W).
  assert (det a b c * dot f p == det p b c * dot f a + det a p c * dot f b + det a b p * dot f c) by (unfold det, dot; ring).
  unfold holds; cbn [fst snd] in *. rewrite <- (pos_scale s _ _ D). destruct s; unfold pos in *; lra.
Qed.

(** With m = a u + b t and 1 = u + e t, Heath-Brown's pair is a quartic form in u and t; these are its coefficients. *)
Fixpoint times_linear c d carry (p : list Q) := match p with [] => [d * carry] | x :: q => c * x + d * carry :: times_linear c d x q end.
Definition arc a b e :=
  let product := fold_right (fun xy => times_linear (fst xy * a + snd xy) (fst xy * b + snd xy * e) 0) [1] in
  let k := product [(2, 0); (0, 1); (0, 1); (0, 1)] in
  let deficit := product [(3, -2); (1, -1); (0, 1); (0, 1)] in
  let m := product [(1, 0); (1, -1); (1, -1); (1, 2)] in
  map (fun i => T (nth i k 0) (nth i m 0 - nth i deficit 0) (nth i m 0)) [0; 1; 2; 3; 4]%nat.

Lemma arc_covered a b e u t m : 0 <= u -> 0 <= t -> 0 < u + t -> m == a * u + b * t -> u == 1 - e * t ->
  covered (arc a b e) (heath_brown m).
Proof.
  intros U V Sum M One [s f] R. set (c i := dot f (nth i (arc a b e) (T 0 0 0))).
  assert (E : dot f (heath_brown m) == u * u * u * u * c 0%nat + u * u * u * t * c 1%nat + u * u * t * t * c 2%nat + u * t * t * t * c 3%nat + t * t * t * t * c 4%nat)
    by (unfold c; destruct f; expose; ring [M One]).
  assert (F : forall i w x y z, (i < 5)%nat -> 0 <= w -> 0 <= x -> 0 <= y -> 0 <= z ->
    w * x * y * z * c i <= 0 /\ (0 < w * x * y * z -> ~ pos s (w * x * y * z * c i))).
  { intros. apply weighted; [apply (R (nth i _ _)), nth_In; assumption|auto using Qmult_le_0_compat]. }
  assert (G : forall x, 0 < x -> 0 < x * x * x * x) by (intros x X; repeat apply Qmult_lt_0_compat; trivial).
  pose proof (F 0%nat u u u u ltac:(lia) U U U U). pose proof (F 1%nat u u u t ltac:(lia) U U U V).
  pose proof (F 2%nat u u t t ltac:(lia) U U V V). pose proof (F 3%nat u t t t ltac:(lia) U V V V).
  pose proof (F 4%nat t t t t ltac:(lia) V V V V). pose proof (G u). pose proof (G t).
  unfold holds; cbn [fst snd]. clear F G R M One. clearbody c. destruct s; unfold pos in *; lra.
Qed.

Fixpoint arcs (test : list triple -> bool) (a : Z) cuts :=
  match cuts with
  | [] => test (arc (inject_Z a) 1 0)
  | c :: rest => test (arc (inject_Z a) (inject_Z (c - 1)) 1) && arcs test c rest
  end.

Lemma arcs_covered test m cuts : forall a, arcs test a cuts = true -> (a <= m)%Z ->
  exists points, test points = true /\ covered points (heath_brown (inject_Z m)).
Proof.
  induction cuts as [|c rest IH]; cbn [arcs]; intros a H M.
  - eexists; split; [exact H|]. rewrite Zle_Qle in M. apply (arc_covered _ _ _ 1 (inject_Z m - inject_Z a)); lra.
  - apply andb_true_iff in H as [H R]. destruct (Z_le_gt_dec c m) as [|G]; [eauto|]. eexists; split; [exact H|].
    assert (N : (m <= c - 1)%Z) by lia. rewrite Zle_Qle in M, N. set (x := inject_Z m) in *. set (y := inject_Z a) in *. set (z := inject_Z (c - 1)) in *.
    destruct (Qeq_dec x y); [apply (arc_covered _ _ _ 1 0); lra|].
    assert (0 < (x - y) / (z - y) <= 1) by (split; [apply Qlt_shift_div_l|apply Qle_shift_div_r]; lra).
    apply (arc_covered _ _ _ (1 - (x - y) / (z - y)) ((x - y) / (z - y))); try lra. field; lra.
Qed.

Definition fails_on points (r : row) := forallb (fun p => negb (pos_test (fst r) (dot (snd r) p))) points.
(** Any positive multipliers would be sound. These are between the extreme ratios that the points allow. *)
Definition multipliers points f g :=
  let tighten f g := fold_left (fun st p => let x := dot f p in let y := dot g p in
    if pos_test true x && pos_test true (- y) then if pos_test true (fst st * x + snd st * y) then (- y, x) else st else st) points (1, 0) in
  let u := tighten f g in let v := tighten g f in (fst u + snd v, snd u + fst v).
Definition misses (rows : list row) points :=
  if existsb (fails_on points) rows then true else
  existsb (fun r => existsb (fun r' => let '(s, t) := multipliers points (snd r) (snd r') in
    pos_test true s && pos_test true t && fails_on points (fst r || fst r', add (scale s (snd r)) (scale t (snd r')))) rows) rows.

Lemma misses_sound rows points p : misses rows points = true -> covered points p -> All (holds p) rows -> False.
Proof.
  unfold misses. rewrite All_in. intros H Cover Rows.
  assert (F : forall r, fails_on points r = true -> ~ holds p r).
  { intros r R. apply Cover. intros v V. apply (proj1 (forallb_forall _ _) R), negb_true_iff in V. unfold holds. rewrite <- pos_test_iff. congruence. }
  destruct (existsb (fails_on points) rows) eqn:One; [apply existsb_exists in One as (r & I & R); exact (F r R (Rows r I))|].
  apply existsb_exists in H as ([a f] & I & H). apply existsb_exists in H as ([b g] & J & H). destruct (multipliers _ _ _) as [s t].
  rewrite !andb_true_iff, !pos_test_iff in H. destruct H as [[S U] H]. apply (F _ H). apply Rows in I, J. unfold holds in *; cbn [fst snd] in *.
  apply (pos_same _ (s * dot f p + t * dot g p)); [flat; ring|]. destruct a, b; simpl in *; nra.
Qed.

(** The same inequality with whole coefficients. Unreduced denominators would multiply at every step of a tree. *)
Definition cleared (r : row) : row :=
  let '(s, T a b c) := r in let d := Z.pos (Qden (Qred a) * Qden (Qred b) * Qden (Qred c)) # 1 in
  (s, T (Qred (d * a)) (Qred (d * b)) (Qred (d * c))).

Lemma holds_cleared p r : holds p r -> holds p (cleared r).
Proof.
  destruct r as [s [a b c]]. unfold cleared. set (d := _ # 1). intros H. apply (pos_scale s d _ eq_refl) in H.
  revert H. apply pos_same. unfold dot; cbn [snd x1 x2 x3]. rewrite !Qred_correct. ring.
Qed.

(** At a node, the cuts of Heath-Brown's sequence and of its image under B; then the subtrees for A and BA. *)
Inductive tree := Leaf | Node (cuts mirrored : list Z) (a ba : tree).

Section Catalogue.
  Variables (listed : list (Q * Q)) (sequence : bool) (cell : list triple).
  Let points := map (fun kl => T (fst kl) (snd kl) 1) listed.
  Inductive seed : triple -> Prop :=
  | seed_listed p : In p points -> seed p
  | seed_sequence m : sequence = true -> (3 <= m)%Z -> seed (heath_brown (inject_Z m)).
  Inductive generated : triple -> Prop :=
  | from_seed p : seed p -> generated p
  | from_mirror p : seed p -> generated (act [B] p)
  | from_A p : generated p -> generated (act [A] p)
  | from_BA p : generated p -> generated (act [B; A] p).

  Definition on_seeds test cuts := forallb (fun p => test [p]) points && (if sequence then arcs test 3 cuts else true).
  Definition lands w := forallb (fun p => inside cell (act w p)).
  Definition cell_test := on_seeds (lands []) [] && on_seeds (lands [B]) [] && lands [A] cell && lands [B; A] cell.
  Definition listed_test := forallb (fun p => pos_test false (x1 p) && pos_test false (2 * x2 p - 1) && pos_test false (1 - x1 p - x2 p)) points.
  Fixpoint tree_test t rows :=
    match t with
    | Leaf => misses rows cell
    | Node cuts mirrored a ba => on_seeds (misses rows) cuts && on_seeds (misses (pull_rows [B] rows)) mirrored
                                 && tree_test a (pull_rows [A] rows) && tree_test ba (pull_rows [B; A] rows)
    end.

  Lemma on_seeds_sound test cuts p : on_seeds test cuts = true -> seed p -> exists ps, test ps = true /\ covered ps p.
  Proof.
    unfold on_seeds. rewrite andb_true_iff, forallb_forall. intros [L S] [q I|m E M].
    - exists [q]. split; [auto|]. intros r R; apply R; simpl; auto.
    - rewrite E in S. eapply arcs_covered; eassumption.
  Qed.

  Lemma lands_covered w ps p : lands w ps = true -> covered ps p -> covered cell (act w p).
  Proof. unfold lands. rewrite forallb_forall. intros H Cover. apply (covered_act _ _ _ _ Cover). auto using inside_covered. Qed.

  Lemma generated_covered p : cell_test = true -> generated p -> covered cell p.
  Proof.
    unfold cell_test. rewrite !andb_true_iff. intros [[[H1 H2] H3] H4] G. induction G as [p S|p S| |]; [| |eapply lands_covered; eassumption..].
    - destruct (on_seeds_sound _ _ _ H1 S) as (ps & L & Cover). exact (lands_covered _ _ _ L Cover).
    - destruct (on_seeds_sound _ _ _ H2 S) as (ps & L & Cover). exact (lands_covered _ _ _ L Cover).
  Qed.

  Hypothesis listed_ok : listed_test = true.

  Lemma seeds_stand k l : seeds listed sequence k l -> exists p, seed p /\ in_triangle p /\ stands_for p k l.
  Proof.
    intros [I|(E & m & M & -> & ->)].
    - apply (in_map (fun kl => T (fst kl) (snd kl) 1)) in I. exists (T k l 1). split; [apply seed_listed, I|].
      apply (proj1 (forallb_forall _ _) listed_ok) in I. rewrite !andb_true_iff, !pos_test_iff in I. simpl in I. flat; lra.
    - eexists. split; [apply (seed_sequence m E M)|]. apply heath_brown_stands. rewrite Zle_Qle in M. exact M.
  Qed.

  Lemma words_stand k l : words (seeds listed sequence) k l -> exists p, generated p /\ in_triangle p /\ stands_for p k l.
  Proof.
    induction 1 as [k l H|k l H|k l _ (p & G & I & S)|k l _ (p & G & I & S)|k l k' l' E F _ (p & G & I & S)].
    - destruct (seeds_stand _ _ H) as (p & G & R). exists p; auto using from_seed.
    - destruct (seeds_stand _ _ H) as (p & G & I & S). exists (step B p). split; [exact (from_mirror _ G)|auto using triangle_step, stands_step].
    - exists (step A p). split; [exact (from_A _ G)|auto using triangle_step, stands_step].
    - exists (step B (step A p)). split; [exact (from_BA _ G)|auto using triangle_step, stands_step].
    - exists p. unfold stands_for. rewrite <- E, <- F. auto.
  Qed.

  Lemma hull_in_triangle k l : hull (words (seeds listed sequence)) k l -> in_triangle (T k l 1).
  Proof.
    induction 1 as [k l H| |]; [destruct (words_stand _ _ H) as (p & _ & I & S)|..]; flat; repeat split; nra.
  Qed.

  Lemma by_tree t rows : cell_test = true -> tree_test t (map cleared rows) = true -> empty (words (seeds listed sequence)) rows.
  Proof.
    intros Cell Test k l W Rows. destruct (words_stand _ _ W) as (p & G & _ & S).
    assert (R : All (holds p) rows) by (rewrite All_in in *; intros; apply (stands_holds _ _ _ _ S); auto). clear S Rows W.
    apply (All_map _ _ _ _ (holds_cleared p)) in R. revert p Test G R. generalize (map cleared rows); clear rows.
    induction t as [|cuts mirrored a IHa ba IHba]; intros rows p Test G R.
    - exact (misses_sound _ _ _ Test (generated_covered _ Cell G) R).
    - cbn [tree_test] in Test. rewrite !andb_true_iff in Test. destruct Test as [[[H1 H2] H3] H4]. destruct G as [p S|p S|p G|p G].
      + destruct (on_seeds_sound _ _ _ H1 S) as (ps & M & Cover). exact (misses_sound _ _ _ M Cover R).
      + destruct (on_seeds_sound _ _ _ H2 S) as (ps & M & Cover). exact (misses_sound _ _ _ M Cover (holds_pull_rows _ _ _ R)).
      + exact (IHa _ _ H3 G (holds_pull_rows _ _ _ R)).
      + exact (IHba _ _ H4 G (holds_pull_rows _ _ _ R)).
  Qed.
End Catalogue.

Definition edge (S : pairs) g := forall k l, S k l -> 0 <= dot g (T k l 1).

Lemma hull_edge S g : empty S [(true, scale (-1) g)] -> edge (hull S) g.
Proof.
  intros E k l H. induction H as [k l H|t k l k' l' R _ U _ V|k l k' l' K L _ U].
  - apply Qnot_lt_le; intros N. apply (E k l H). simpl; flat; simpl; lra.
  - assert (0 <= (1 - t) * dot g (T k l 1) + t * dot g (T k' l' 1)) by nra. flat; lra.
  - flat. rewrite <- K, <- L. exact U.
Qed.

Lemma words_edge S g : edge (hull S) g -> edge S g.
Proof. intros E k l H. apply E, hull_in, H. Qed.

Lemma form_stands w (S : pairs) k l : (forall k l, S k l -> in_triangle (T k l 1)) -> of_form w S k l ->
  exists k' l', S k' l' /\ stands_for (act w (T k' l' 1)) k l.
Proof.
  intros Tri. revert k l. induction w as [|x w IH]; intros k l H; [exists k, l; exact (conj H (stands_plain k l))|].
  destruct H as (k1 & l1 & H & K & L). destruct (IH _ _ H) as (k' & l' & I & R). exists k', l'. split; trivial.
  unfold stands_for. rewrite K, L. exact (stands_step x _ _ _ (triangle_act w _ (Tri _ _ I)) R).
Qed.

Lemma empty_form w (S : pairs) rows : (forall k l, S k l -> in_triangle (T k l 1)) -> empty S (pull_rows w rows) -> empty (of_form w S) rows.
Proof.
  intros Tri E k l H Rows. destruct (form_stands w S k l Tri H) as (k' & l' & I & R).
  apply (E _ _ I), holds_pull_rows. rewrite All_in in *. intros; apply (stands_holds _ _ _ _ R); auto.
Qed.

(** The sum of the chosen rows with their multipliers, and the sum of the multipliers of the strict ones. *)
Fixpoint combination (rows : list row) (chosen : list (nat * Q)) :=
  match chosen with
  | [] => (T 0 0 0, 0)
  | (i, c) :: rest => let r := nth i rows (false, T 0 0 0) in let u := combination rows rest in
                      (add (scale c (snd r)) (fst u), if fst r then c + snd u else snd u)
  end.

Lemma by_combination (S : pairs) rows edges chosen : All (edge S) edges ->
  (let u := combination (rows ++ map (pair false) edges) chosen in
   All (fun ic => 0 <= snd ic) chosen /\ x1 (fst u) == 0 /\ x2 (fst u) == 0 /\ x3 (fst u) <= 0 /\ x3 (fst u) < snd u) ->
  empty S rows.
Proof.
  intros Edges (N & X & Y & Z & W) k l H Rows. set (all := rows ++ _) in *. set (p := T k l 1).
  assert (R : forall i, holds p (nth i all (false, T 0 0 0))).
  { intros i. destruct (nth_in_or_default i all (false, T 0 0 0)) as [I| ->]; [|flat; simpl; lra]. revert I. apply All_in, All_app; trivial.
    revert Edges. apply All_map. intros g G. exact (G k l H). }
  assert (0 <= dot (fst (combination all chosen)) p /\ (0 < snd (combination all chosen) -> 0 < dot (fst (combination all chosen)) p)) as G.
  { clear X Y Z W. induction chosen as [|[i c] rest IH]; [flat; simpl; lra|]. destruct N as [N Ns]. specialize (IH Ns). specialize (R i).
    cbn [combination fst snd] in *. unfold row in *. destruct (nth i all _) as [s f]. unfold holds in R; cbn [fst snd] in *.
    assert (E : forall u, dot (add (scale c f) u) p == c * dot f p + dot u p) by (intros; flat; ring).
    specialize (E (fst (combination all rest))).
    assert (0 <= c * dot f p /\ (s = true -> 0 < c -> 0 < c * dot f p)) as [? P] by (destruct s; simpl in R; split; intros; try easy; nra).
    destruct s; [specialize (P eq_refl)|]; lra. }
  unfold dot in G. rewrite X, Y in G. simpl in G. lra.
Qed.

Section Case.
  Variables (S : pairs) (rows : list row) (objectives : list objective).
  Definition defined := map (fun o => (true, scale (sign o) (den o))) objectives.
  Hypothesis signs : All (fun o => empty S (rows ++ [(true, scale (- sign o) (den o))])) objectives.
  Definition feasible k l := All (holds (T k l 1)) rows /\ All (fun o => ~ sign o * dot (den o) (T k l 1) == 0) objectives.

  Lemma signed k l : S k l -> feasible k l -> All (fun o => 0 < sign o * dot (den o) (T k l 1)) objectives.
  Proof.
    intros H [Rows D]. pose proof signs as G. rewrite All_in in D, G |- *. intros o O. specialize (D o O).
    apply Qnot_le_lt; intros N. apply (G o O k l H), All_app; trivial. simpl; flat; simpl; lra.
  Qed.

  Lemma all_defined k l : S k l -> feasible k l -> All (holds (T k l 1)) defined.
  Proof. intros H F. generalize (signed k l H F). apply All_map. intros; flat; simpl; lra. Qed.

  Lemma no_pair : empty S (rows ++ defined) -> forall k l, S k l -> ~ feasible k l.
  Proof. intros E k l H F. apply (E k l H), All_app; [apply F|apply all_defined; trivial]. Qed.

  Lemma no_better sense v strict : All faithful objectives ->
    empty S (rows ++ defined ++ map (fun o => (negb strict, level sense v o)) objectives) ->
    forall k l, S k l -> feasible k l -> Any (fun o => pos strict (sense * (written o k l - v))) objectives.
  Proof.
    intros Faith E k l H F. pose proof (signed k l H F) as D.
    assert (N : ~ All (holds (T k l 1)) (map (fun o => (negb strict, level sense v o)) objectives))
      by (intros N; apply (E k l H); repeat apply All_app; [apply F|apply all_defined|]; trivial).
    clear E F signs. induction objectives as [|o rest IH]; [exact (N I)|]. destruct D as [D Ds], Faith as [W Ws]. cbn [Any All map] in *.
    destruct (pos_test strict (sense * (written o k l - v))) eqn:P; [left; apply pos_test_iff, P|right].
    apply IH; trivial. intros R; apply N; split; trivial. apply level_sign; trivial.
    rewrite <- not_true_iff_false, pos_test_iff in P. specialize (W k l). destruct strict; simpl in *; rewrite <- W; lra.
  Qed.
End Case.

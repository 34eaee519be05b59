(** ** A verified test of the sign of a formula in one variable. *)

Definition poly := list Q.
Fixpoint poly_at (p : poly) x := match p with [] => 0 | c :: q => c + x * poly_at q x end.
Fixpoint poly_add (p q : poly) : poly :=
  match p, q with a :: p', b :: q' => Qred (a + b) :: poly_add p' q' | [], _ => q | _, [] => p end.
Definition poly_scale c (p : poly) : poly := map (fun a => Qred (c * a)) p.
Fixpoint poly_mul (p q : poly) : poly :=
  match p with [] => [] | c :: p' => poly_add (poly_scale c q) (0 :: poly_mul p' q) end.
(** p(a + b x). *)
Fixpoint poly_shift (p : poly) a b : poly :=
  match p with [] => [] | c :: q => let s := poly_shift q a b in poly_add (poly_scale a s) (c :: poly_scale b s) end.
Definition poly_zero (p : poly) := forallb (fun c => Qeq_bool c 0) p.

Local Opaque Qred.
Lemma poly_at_same p x y : x == y -> poly_at p x == poly_at p y.
Proof. intros E; induction p; simpl; [reflexivity|]. rewrite IHp, E; reflexivity. Qed.
Lemma poly_add_at p : forall q x, poly_at (poly_add p q) x == poly_at p x + poly_at q x.
Proof. induction p; destruct q; intros; simpl; try ring. rewrite Qred_correct, IHp; ring. Qed.
Lemma poly_scale_at c p x : poly_at (poly_scale c p) x == c * poly_at p x.
Proof. induction p; simpl; [ring|]. rewrite Qred_correct, IHp; ring. Qed.
Lemma poly_mul_at p q x : poly_at (poly_mul p q) x == poly_at p x * poly_at q x.
Proof. induction p; simpl; [ring|]. rewrite poly_add_at, poly_scale_at; simpl. rewrite IHp; ring. Qed.
Lemma poly_shift_at p a b x : poly_at (poly_shift p a b) x == poly_at p (a + b * x).
Proof. induction p; simpl; [ring|]. rewrite poly_add_at; simpl. rewrite !poly_scale_at, IHp; ring. Qed.
Lemma poly_zero_at p x : poly_zero p = true -> poly_at p x == 0.
Proof.
  induction p; simpl; [reflexivity|]. rewrite andb_true_iff, Qeq_bool_iff.
  intros [-> Z]. rewrite (IHp Z); ring.
Qed.

(** A sum of terms p(x) b^r, the least base first. *)
Definition sum := list (Q * poly).
Fixpoint sum_at (f : sum) x r := match f with [] => 0 | (b, p) :: g => poly_at p x * b ^ r + sum_at g x r end.
Definition sum_cons b p (f : sum) : sum := if poly_zero p then f else (b, p) :: f.
Fixpoint sum_insert b p (f : sum) : sum :=
  match f with
  | [] => sum_cons b p []
  | (c, q) :: g => if Qeq_bool b c then sum_cons c (poly_add p q) g
                   else if Qle_bool b c then sum_cons b p f else (c, q) :: sum_insert b p g
  end.
(** Adds to [g] the image of each term of [f]. *)
Fixpoint sum_fold (base : Q -> Q) (part : Q -> poly -> poly) (f g : sum) : sum :=
  match f with [] => g | (b, p) :: f' => sum_insert (base b) (part b p) (sum_fold base part f' g) end.
Definition sum_mix c f g := sum_fold (fun b => b) (fun _ => poly_scale c) f g.
Fixpoint sum_mul (f g : sum) : sum :=
  match f with [] => [] | (b, p) :: f' => sum_fold (fun c => Qred (b * c)) (fun _ => poly_mul p) g (sum_mul f' g) end.

Lemma sum_cons_at b p f x r : sum_at (sum_cons b p f) x r == poly_at p x * b ^ r + sum_at f x r.
Proof. unfold sum_cons; destruct (poly_zero p) eqn:Z; simpl; [rewrite (poly_zero_at _ _ Z)|]; ring. Qed.
Lemma sum_insert_at b p f x r : sum_at (sum_insert b p f) x r == poly_at p x * b ^ r + sum_at f x r.
Proof.
  induction f as [|[c q] g IH]; simpl; [apply sum_cons_at|]. destruct (Qeq_bool b c) eqn:E.
  - apply Qeq_bool_iff in E. rewrite sum_cons_at, poly_add_at, E; ring.
  - destruct (Qle_bool b c); [apply sum_cons_at|]. simpl; rewrite IH; ring.
Qed.
Lemma sum_mix_at c f g x r : sum_at (sum_mix c f g) x r == c * sum_at f x r + sum_at g x r.
Proof. unfold sum_mix; induction f as [|[b p] f IH]; simpl; [ring|]. rewrite sum_insert_at, IH, poly_scale_at; ring. Qed.
Lemma sum_mul_at f g x r : sum_at (sum_mul f g) x r == sum_at f x r * sum_at g x r.
Proof.
  induction f as [|[b p] f IH]; simpl; [ring|]. rewrite Qmult_plus_distr_l, <- IH. generalize (sum_mul f g); clear IH; intros h.
  induction g as [|[c q] g IH]; simpl; [ring|]. rewrite sum_insert_at, IH, poly_mul_at, Qred_correct, Qmult_power; ring.
Qed.

(** A polynomial in a second variable y, with such sums for its coefficients. Only a tail has one. *)
Definition tower := list sum.
Fixpoint tower_at (F : tower) x r y := match F with [] => 0 | f :: G => sum_at f x r + y * tower_at G x r y end.
Definition tower_cons (f : sum) (G : tower) : tower := match f, G with [], [] => [] | _, _ => f :: G end.
Fixpoint tower_mix c (F G : tower) : tower :=
  match F with [] => G | f :: F' => tower_cons (sum_mix c f (hd [] G)) (tower_mix c F' (tl G)) end.
Fixpoint tower_mul (F G : tower) : tower :=
  match F with [] => [] | f :: F' => tower_mix 1 (tower_cons [] (tower_mul F' G)) (map (sum_mul f) G) end.
Definition tower_equal F G := match tower_mix (-1) F G with [] => true | _ => false end.

Lemma tower_cons_at f G x r y : tower_at (tower_cons f G) x r y == sum_at f x r + y * tower_at G x r y.
Proof. destruct f, G; simpl; ring. Qed.
Lemma tower_mix_at c F : forall G x r y, tower_at (tower_mix c F G) x r y == c * tower_at F x r y + tower_at G x r y.
Proof. induction F; intros; simpl; [ring|]. rewrite tower_cons_at, sum_mix_at, IHF. destruct G; simpl; ring. Qed.
Lemma tower_mul_at F G x r y : tower_at (tower_mul F G) x r y == tower_at F x r y * tower_at G x r y.
Proof.
  induction F as [|f F IH]; cbn [tower_mul tower_at]; [ring|]. rewrite tower_mix_at, tower_cons_at, IH.
  enough (tower_at (map (sum_mul f) G) x r y == sum_at f x r * tower_at G x r y) as -> by (simpl; ring).
  clear IH. induction G; simpl; [|rewrite sum_mul_at, IHG]; ring.
Qed.
Lemma tower_equal_at F G x r y : tower_equal F G = true -> tower_at F x r y == tower_at G x r y.
Proof. unfold tower_equal. pose proof (tower_mix_at (-1) F G x r y) as E. destruct (tower_mix (-1) F G); [simpl in E; lra|easy]. Qed.

Inductive formula :=
| Number (c : Q) | Variable_ | Real_ | Exponential (b : Q) | Shifted (b : Q) (s t : Z) | Power (e : formula) (n : nat)
| Plus (e f : formula) | Minus (e f : formula) | Times (e f : formula) | Over (e f : formula) | Opposite (e : formula).

Fixpoint formula_at e x r y :=
  match e with
  | Number c => c | Variable_ => x | Real_ => y
  | Exponential b => b ^ r | Shifted b s t => b ^ (s * r + t)
  | Power e n => formula_at e x r y ^ Z.of_nat n
  | Plus e f => formula_at e x r y + formula_at f x r y
  | Minus e f => formula_at e x r y - formula_at f x r y
  | Times e f => formula_at e x r y * formula_at f x r y
  | Over e f => formula_at e x r y / formula_at f x r y
  | Opposite e => - formula_at e x r y
  end.

Definition tester := bool -> tower -> bool.
Definition sound (x : Q) (r : Z) (y : Q) (test : tester) := forall s f, test s f = true -> pos s (tower_at f x r y).

(** Where there is no second variable, a test of sums will do. *)
Definition absent : Q := 0.
Definition sum_tester := bool -> sum -> bool.
Definition sum_sound x r (test : sum_tester) := forall s f, test s f = true -> pos s (sum_at f x r).
Definition single (test : sum_tester) : tester := fun s F => match tl F with [] => test s (hd [] F) | _ => false end.
Lemma single_sound_at x r y test : sum_sound x r test -> sound x r y (single test).
Proof. intros S s [|f [|g G]] H; try easy; apply S in H; revert H; apply pos_same; simpl; ring. Qed.
Lemma single_sound {x r test} : sum_sound x r test -> sound x r absent (single test).
Proof. apply single_sound_at. Qed.

Definition one : tower := [[(1, [1])]].
Definition fraction := option (tower * tower).
Definition both (u v : fraction) (op : tower -> tower -> tower -> tower -> fraction) : fraction :=
  match u, v with Some (a, b), Some (c, d) => op a b c d | _, _ => None end.
Definition fraction_mix t u v := both u v (fun a b c d =>
  if tower_equal b d then Some (tower_mix t c a, b) else Some (tower_mix t (tower_mul c b) (tower_mul a d), tower_mul b d)).
Definition fraction_mul u v := both u v (fun a b c d => Some (tower_mul a c, tower_mul b d)).
Definition fraction_div (test : tester) u v := both u v (fun a b c d =>
  let '(n, m) := if tower_equal b d then (a, c) else (tower_mul a d, tower_mul b c) in
  if test true c then Some (n, m)
  else if test true (tower_mix (-1) c []) then Some (tower_mix (-1) n [], tower_mix (-1) m []) else None).
Fixpoint normal test e : fraction :=
  match e with
  | Number c => Some (tower_cons (sum_cons 1 [Qred c] []) [], one)
  | Variable_ => Some ([[(1, [0; 1])]], one)
  | Real_ => Some ([] :: one, one)
  | Exponential b => Some ([[(Qred b, [1])]], one)
  | Shifted b s t => if pos_test true b then Some ([[(Qred (b ^ s), [Qred (b ^ t)])]], one) else None
  | Power e n => let u := normal test e in Nat.iter n (fraction_mul u) (Some (one, one))
  | Plus e f => fraction_mix 1 (normal test e) (normal test f)
  | Minus e f => fraction_mix (-1) (normal test e) (normal test f)
  | Times e f => fraction_mul (normal test e) (normal test f)
  | Over e f => fraction_div test (normal test e) (normal test f)
  | Opposite e => fraction_mix (-1) (Some ([], one)) (normal test e)
  end.
Definition test_formula (test : tester) s e := match normal test e with Some (n, _) => test s n | None => false end.

Section Normal.
  Variables (x : Q) (r : Z) (y : Q) (test : tester).
  Hypothesis test_sound : sound x r y test.
  Definition means (u : fraction) v := match u with Some (n, d) => 0 < tower_at d x r y /\ tower_at n x r y == v * tower_at d x r y | None => True end.

  Lemma means_same u v w : v == w -> means u v -> means u w.
  Proof. destruct u as [[n d]|]; simpl; trivial. intros ->; trivial. Qed.
  Lemma means_mix t u v w z : means u w -> means v z -> means (fraction_mix t u v) (w + t * z).
  Proof.
    destruct u as [[a b]|], v as [[c d]|]; simpl; trivial. intros [? E] [? F].
    destruct (tower_equal b d) eqn:G; simpl; rewrite tower_mix_at, ?tower_mul_at, E, F.
    - rewrite <- (tower_equal_at _ _ x r y G). split; [trivial|ring].
    - split; [nra|ring].
  Qed.
  Lemma means_mul u v w z : means u w -> means v z -> means (fraction_mul u v) (w * z).
  Proof.
    destruct u as [[a b]|], v as [[c d]|]; simpl; trivial. intros [? E] [? F].
    rewrite !tower_mul_at, E, F. split; [nra|ring].
  Qed.
  Lemma means_div u v w z : means u w -> means v z -> means (fraction_div test u v) (w / z).
  Proof.
    destruct u as [[a b]|], v as [[c d]|]; simpl; trivial. intros [? E] [? F].
    set (parts := if tower_equal b d then _ else _).
    assert (exists t, 0 < t /\ tower_at (fst parts) x r y == w * t /\ tower_at (snd parts) x r y == z * t) as (t & ? & N & M).
    { unfold parts; destruct (tower_equal b d) eqn:G; simpl.
      - exists (tower_at d x r y). rewrite (tower_equal_at _ _ x r y G) in E. tauto.
      - exists (tower_at b x r y * tower_at d x r y). rewrite !tower_mul_at, E, F. repeat split; [nra|ring|ring]. }
    destruct parts as [n m]; simpl in N, M. destruct (test true c) eqn:P; [|destruct (test true (tower_mix _ c _)) eqn:R; simpl; trivial].
    - apply test_sound in P; simpl in *. assert (0 < z) by nra. rewrite N, M. split; [nra|field; lra].
    - apply test_sound in R; simpl in R. rewrite tower_mix_at in R; simpl in R. assert (z < 0) by nra.
      rewrite !tower_mix_at, N, M; simpl. split; [nra|field; lra].
  Qed.
  Lemma means_normal e : means (normal test e) (formula_at e x r y).
  Proof.
    induction e; cbn [normal formula_at]; auto using means_mul, means_div.
    1-4: unfold means; rewrite ?tower_cons_at, ?sum_cons_at; simpl; rewrite ?Qred_correct, !Qpower_1; lra.
    - destruct (pos_test true b) eqn:P; [apply pos_test_iff in P|exact I]. simpl in *.
      rewrite !Qred_correct, !Qpower_1, Qpower_plus, Qpower_mult by lra. lra.
    - induction n; [simpl; rewrite !Qpower_1; lra|]. eapply means_same; [|apply (means_mul _ _ _ _ IHe IHn)].
      rewrite Nat2Z.inj_succ, <- Z.add_1_l, Qpower_plus' by lia. reflexivity.
    - eapply means_same; [|apply means_mix; eassumption]; ring.
    - eapply means_same; [|apply means_mix; eassumption]; ring.
    - eapply means_same; [|apply (means_mix _ _ _ 0); [|eassumption]]; [ring|]. simpl; rewrite !Qpower_1; lra.
  Qed.
  Lemma by_test s e f : test_formula test s (Minus f e) = true ->
    if s then formula_at e x r y < formula_at f x r y else formula_at e x r y <= formula_at f x r y.
  Proof.
    unfold test_formula. pose proof (means_normal (Minus f e)) as M. destruct (normal test (Minus f e)) as [[n d]|]; [|easy].
    intros P; apply test_sound in P. destruct M, s; simpl in *; nra.
  Qed.
End Normal.

(** On the integers: if f(r) >= 0, and f(n+1) - b f(n) >= 0 for all n >= r, then f(n) >= 0 for all n >= r. *)
Definition sum_value f r := sum_at f (inject_Z r) r.
Definition least_base (f : sum) := match f with (b, _) :: _ => b | [] => 1 end.
Definition next f := sum_fold (fun b => b) (fun b p => poly_scale b (poly_shift p 1 1)) f [].
Definition bases_positive (f : sum) := forallb (fun term => pos_test true (fst term)) f.
Fixpoint differences fuel (f : sum) : option (list sum) :=
  match f, fuel with
  | [], _ => Some []
  | _, O => None
  | _, S n => let g := sum_mix (- least_base f) f (next f) in
              if bases_positive f then option_map (cons g) (differences n g) else None
  end.
Fixpoint none_negative (gs : list sum) r :=
  match gs with [] => true | g :: rest => if pos_test false (sum_value g r) then none_negative rest r else false end.
Fixpoint upward fuel s f gs r (last : option Z) :=
  match fuel with
  | O => false
  | S n => if pos_test s (sum_value f r) then
             if match last with Some z => (z <=? r)%Z | None => false end then true
             else if none_negative gs r then true else upward n s f gs (r + 1)%Z last
           else false
  end.
Definition test_integers first last : sum_tester := fun s f =>
  match differences 1000 f with Some gs => upward (200 * 100) s f gs first last | None => false end.

Lemma next_value f r : bases_positive f = true -> sum_value (next f) r == sum_value f (r + 1).
Proof.
  unfold sum_value, next; induction f as [|[b p] f IH]; cbn [sum_fold sum_at bases_positive forallb fst]; [reflexivity|].
  rewrite andb_true_iff, pos_test_iff; intros [P R]; simpl in P.
  rewrite sum_insert_at, (IH R), poly_scale_at, poly_shift_at, Qpower_plus by lra.
  rewrite (poly_at_same p _ (inject_Z (r + 1))) by (rewrite inject_Z_plus; ring). simpl; ring.
Qed.

Lemma differences_sound fuel : forall s f gs r, differences fuel f = Some gs -> none_negative gs r = true ->
  pos s (sum_value f r) -> forall n, (r <= n)%Z -> pos s (sum_value f n).
Proof.
  induction fuel as [|fuel IH]; intros s [|[b p] f'] gs r D N P; try easy; try (intros; exact P).
  cbn [differences least_base] in D. set (f := (b, p) :: f') in *. destruct (bases_positive f) eqn:Bs; [|easy].
  set (g := sum_mix _ _ _) in D. destruct (differences fuel g) as [rest|] eqn:R; [|easy]. injection D as <-.
  cbn [none_negative] in N. destruct (pos_test false (sum_value g r)) eqn:G; [|easy]. apply pos_test_iff in G.
  apply Z.le_ind; [intros ? ? ->; reflexivity|exact P|]. intros n Hn Pn.
  pose proof (IH false g rest r R N G n Hn) as Gn. unfold pos, g, sum_value in Gn. rewrite sum_mix_at in Gn.
  fold (sum_value (next f) n) (sum_value f n) in Gn. rewrite (next_value _ _ Bs) in Gn.
  apply andb_true_iff, proj1, pos_test_iff in Bs. unfold Z.succ. destruct s; unfold pos, fst in *; nra.
Qed.

Lemma integers_sound first last r : (first <= r)%Z -> match last with Some z => (r <= z)%Z | None => True end ->
  sum_sound (inject_Z r) r (test_integers first last).
Proof.
  intros F L s f. unfold test_integers. generalize (200 * 100)%nat, 1000%nat; intros fuel depth.
  destruct (differences depth f) as [gs|] eqn:D; [|easy].
  revert first F. induction fuel as [|fuel IH]; [easy|]. intros first F. cbn [upward].
  destruct (pos_test s (sum_value f first)) eqn:P; [apply pos_test_iff in P|easy].
  destruct (Z.eq_dec first r) as [->|]; [trivial|].
  replace (match last with Some z => (z <=? first)%Z | None => false end) with false by (destruct last; [symmetry; apply Z.leb_gt; lia|easy]).
  destruct (none_negative gs first) eqn:N; [intros _; eapply differences_sound; eassumption|]. apply IH; lia.
Qed.

(** On an interval: bound the Taylor expansion at an end from below, and halve the interval until that is enough. *)
Fixpoint lower (p : poly) w := match p with [] => 0 | c :: q => let m := lower q w in if Qle_bool 0 m then c else Qred (c + w * m) end.
Fixpoint positive_to fuel (p : poly) w :=
  match fuel, p with
  | S n, c :: q =>
      if Qeq_bool c 0 then positive_to n q w else if Qle_bool c 0 then false else if pos_test true (lower p w) then true
      else let h := Qred (w * (1 # 2)) in if positive_to n p h then positive_to n (poly_shift p h 1) h else false
  | _, _ => false
  end.
Definition test_interval a (open_a : bool) b (open_b : bool) : sum_tester := fun s f =>
  let p := fold_right (fun term => poly_add (snd term)) [] f in
  let w := Qred ((b - a) * (1 # 2)) in
  if poly_zero p then negb s
  else (open_a || pos_test s (poly_at p a)) && (open_b || pos_test s (poly_at p b))
       && (if Qle_bool b a then true else positive_to 300 (poly_shift p a 1) w && positive_to 300 (poly_shift p b (-1)) w).

Lemma lower_sound p w t : 0 <= t <= w -> lower p w <= poly_at p t.
Proof.
  intros; induction p as [|c q IH]; simpl; [lra|]. destruct (Qle_bool 0 (lower q w)) eqn:E.
  - apply Qle_bool_iff in E. nra.
  - rewrite <- not_true_iff_false, Qle_bool_iff in E. rewrite Qred_correct. nra.
Qed.

Lemma positive_to_sound fuel : forall p w t, positive_to fuel p w = true -> 0 < t <= w -> 0 < poly_at p t.
Proof.
  induction fuel as [|fuel IH]; intros [|c q] w t; try easy. cbn [positive_to]. intros H R.
  destruct (Qeq_bool c 0) eqn:Z; [apply Qeq_bool_iff in Z; pose proof (IH _ _ _ H R); simpl; nra|].
  destruct (Qle_bool c 0); [easy|]. destruct (pos_test true _) eqn:L.
  - apply pos_test_iff in L. pose proof (lower_sound (c :: q) w t). unfold pos in L. lra.
  - pose proof (Qred_correct (w * (1 # 2))). set (h := Qred _) in *.
    destruct (positive_to fuel (c :: q) h) eqn:F; [|easy]. destruct (Qlt_le_dec h t); [|apply (IH _ _ _ F); lra].
    rewrite (poly_at_same _ t (h + 1 * (t - h))), <- poly_shift_at by ring. apply (IH _ _ _ H); lra.
Qed.

Lemma interval_sound a open_a b open_b x : pos open_a (x - a) -> pos open_b (b - x) -> sum_sound x 0 (test_interval a open_a b open_b).
Proof.
  intros Ha Hb s f. unfold test_interval. generalize 300%nat; intros fuel. pose proof (Qred_correct ((b - a) * (1 # 2))). set (w := Qred _) in *. set (p := fold_right _ _ f).
  assert (E : poly_at p x == sum_at f x 0) by (unfold p; clear; induction f as [|[? ?] ? IH]; simpl; [|rewrite poly_add_at, IH]; ring).
  intros Test. apply (pos_same _ _ _ E). destruct (poly_zero p) eqn:Z.
  { apply (poly_zero_at _ x) in Z. destruct s; [easy|simpl; lra]. }
  rewrite !andb_true_iff, !orb_true_iff, !pos_test_iff in Test. destruct Test as [[Ea Eb] Inside].
  destruct (Qeq_dec a x) as [X|]; [destruct Ea as [->|Ea]; [simpl in Ha; lra|exact (pos_same _ _ _ (poly_at_same p _ _ X) Ea)]|].
  destruct (Qeq_dec b x) as [X|]; [destruct Eb as [->|Eb]; [simpl in Hb; lra|exact (pos_same _ _ _ (poly_at_same p _ _ X) Eb)]|].
  assert (a < x < b) by (destruct open_a, open_b; simpl in Ha, Hb; lra).
  destruct (Qle_bool b a) eqn:G; [apply Qle_bool_iff in G; lra|]. apply andb_true_iff in Inside as [Left Right].
  enough (0 < poly_at p x) by (destruct s; simpl; lra). destruct (Qlt_le_dec (x - a) w).
  - rewrite (poly_at_same _ x (a + 1 * (x - a))), <- poly_shift_at by ring. apply (positive_to_sound _ _ _ _ Left); lra.
  - rewrite (poly_at_same _ x (b + -1 * (b - x))), <- poly_shift_at by ring. apply (positive_to_sound _ _ _ _ Right); lra.
Qed.
Local Transparent Qred.

Ltac reflect v y t :=
  lazymatch t with context [v] => take_apart v y t | context [y] => take_apart v y t | _ => constr:(Number t) end
with take_apart v y t :=
  lazymatch t with
  | ?a + ?b => let a := reflect v y a in let b := reflect v y b in constr:(Plus a b)
  | ?a - ?b => let a := reflect v y a in let b := reflect v y b in constr:(Minus a b)
  | ?a * ?b => let a := reflect v y a in let b := reflect v y b in constr:(Times a b)
  | ?a / ?b => let a := reflect v y a in let b := reflect v y b in constr:(Over a b)
  | - ?a => let a := reflect v y a in constr:(Opposite a)
  | ?b ^ v => constr:(Exponential b)
  | ?b ^ (?s * v + ?c) => constr:(Shifted b s c)
  | ?a ^ ?n => let a := reflect v y a in let n := eval vm_compute in (Z.to_nat n) in constr:(Power a n)
  | y => constr:(Real_)
  | _ => constr:(Variable_)
  end.
Ltac compare s a b :=
  lazymatch goal with
  | H : sound ?x ?r ?y ?test |- _ =>
      let v := lazymatch x with inject_Z ?n => n | _ => x end in
      let a := reflect v y a in let b := reflect v y b in
      apply (by_test x r y test H s a b); vm_compute; reflexivity
  | _ => vm_compute; first [reflexivity|discriminate]
  end.
Lemma apart a b : a < b \/ b < a -> ~ a == b.
Proof. lra. Qed.
Ltac decide_sign ::= rewrite ?inject_Z_plus, ?inject_Z_mult;
  lazymatch goal with
  | |- ?a < ?b => compare true a b
  | |- ?a <= ?b => compare false a b
  | |- ?a == ?b => apply Qle_antisym; [compare false a b|compare false b a]
  | |- _ => apply apart; first [left; decide_sign|right; decide_sign]
  end.

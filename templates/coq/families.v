(** ** Families of edges, by induction on the power of A with which a word begins. *)

(** The line through Heath-Brown's pairs n and n + 1. *)
Definition sequence_side (n : Q) := T (n * n * (n - 1)) (n * (n + 1)) (1 - n - n * n).

Lemma sequence_side_holds n m : (3 <= n)%Z -> (3 <= m)%Z ->
  0 <= dot (sequence_side (inject_Z n)) (heath_brown (inject_Z m)) /\
  0 <= dot (sequence_side (inject_Z n)) (step B (heath_brown (inject_Z m))).
Proof.
  intros N M. assert (Apart : (m <= n \/ n + 1 <= m)%Z) by lia. rewrite !Zle_Qle, inject_Z_plus in *.
  revert N M Apart. generalize (inject_Z n), (inject_Z m). unfold inject_Z. intros a x N M Apart. split.
  - apply (pos_same false ((x - a) * (x - a - 1) * (x * x + 2 * a * x + x - 2))); [expose; ring|].
    apply Qmult_le_0_compat; nra.
  - set (u := a - 3). set (v := x - 3). assert (0 <= u /\ 0 <= v) as [U V] by (unfold u, v; lra).
    apply (pos_same false
      (120 + v * (316 + v * (300 + v * (96 + v * 8))) + u * (336 + v * (770 + v * (588 + v * (168 + v * 14)))
       + u * (208 + v * (440 + v * (309 + v * (84 + v * 7))) + u * (32 + v * (66 + v * (45 + v * (12 + v))))))));
      [unfold u, v; expose; ring|unfold pos].
    assert (Sum : forall y z, 0 <= y -> 0 <= z -> 0 <= y + z) by (intros; lra).
    repeat first [assumption|apply Sum|apply Qmult_le_0_compat|discriminate].
Qed.

Lemma mixed_edge S g : edge S g -> edge (hull S) g.
Proof. intros E. apply hull_edge. intros k l H [N _]. specialize (E k l H). flat; simpl in *; lra. Qed.

Lemma sequence_member S first x : (forall n, (first <= n)%Z -> edge S (sequence_side (inject_Z n))) ->
  whole x -> inject_Z first <= x -> edge S (sequence_side x).
Proof.
  intros E [n X] F k l H. rewrite X, <- Zle_Qle in F. specialize (E n F k l H).
  unfold sequence_side in *; flat. rewrite X. exact E.
Qed.

Lemma stands_sign p k l f : stands_for p k l -> 0 <= dot f p -> 0 <= dot f (T k l 1).
Proof. intros S. exact (proj1 (stands_holds p k l (false, f) S)). Qed.

Lemma words_mirrored S k l : words S k l -> words S (k_of B k l) (l_of B k l).
Proof.
  induction 1 as [k l H|k l H|k l H _|k l H _|k l k' l' K L _ IH].
  - apply words_B, H.
  - apply (words_same S k l); [simpl; ring..|apply words_seed, H].
  - apply words_BA, H.
  - apply (words_same S (k_of A k l) (l_of A k l)); [cbn [k_of l_of]; ring..|apply words_A, H].
  - revert IH. apply words_same; simpl; lra.
Qed.

Lemma mirror_edge S g : edge (words S) g -> edge (words S) (pull B g).
Proof. intros E k l H. specialize (E _ _ (words_mirrored _ _ _ H)). destruct g; simpl in *; flat; lra. Qed.

Section Family.
  Variables (listed : list (Q * Q)) (sequence : bool) (cell : list triple).
  Hypotheses (listed_ok : listed_test listed = true) (cell_ok : cell_test listed sequence cell = true).
  Let W := words (seeds listed sequence).
  Let holds_others g :=
    All (fun kl => let p := T (fst kl) (snd kl) 1 in 0 <= dot g p /\ 0 <= dot g (step B p)) listed /\
    All (fun v => 0 <= dot g (act [B; A] v)) cell.

  Lemma next_edge g next a b : edge W g -> holds_others next ->
    (sequence = true -> exists n, (3 <= n)%Z /\ next = sequence_side (inject_Z n)) ->
    0 <= a -> 0 <= b -> same (pull A next) (add (scale a g) (T 0 0 b)) -> edge W next.
  Proof.
    intros E [Listed Cell] Sequence Pa Pb Step. rewrite All_in in Listed. rewrite All_in in Cell.
    assert (Seeds : forall p, seed listed sequence p -> 0 <= dot next p /\ 0 <= dot next (step B p)).
    { intros p [q I|m Has M]; [apply in_map_iff in I as (kl & <- & I); exact (Listed kl I)|].
      destruct (Sequence Has) as (n & N & ->). exact (sequence_side_holds n m N M). }
    intros k l H. induction H as [k l H|k l H|k l H _|k l H _|k l k' l' K L _ IH].
    - destruct (seeds_stand _ _ listed_ok _ _ H) as (p & G & _ & S). apply (stands_sign _ _ _ _ S), Seeds, G.
    - destruct (seeds_stand _ _ listed_ok _ _ H) as (p & G & I & S).
      apply (stands_sign _ _ _ _ (stands_step B _ _ _ I S)), Seeds, G.
    - pose proof (hull_in_triangle _ _ listed_ok _ _ (hull_in _ _ _ H)) as I.
      apply (stands_sign _ _ _ _ (stands_step A _ _ _ I (stands_plain k l))). rewrite <- dot_pull.
      pose proof (Qmult_le_0_compat _ _ Pa (E k l H)). destruct Step as (X & Y & Z). unfold dot at 1. rewrite X, Y, Z. flat; lra.
    - destruct (words_stand _ _ listed_ok _ _ H) as (p & G & I & S).
      apply (stands_sign _ _ _ _ (stands_step B _ _ _ (triangle_step A _ I) (stands_step A _ _ _ I S))).
      apply Qnot_lt_le; intros N.
      apply (generated_covered _ _ _ _ cell_ok G (true, pull_word [B; A] (scale (-1) next))).
      + intros v V. specialize (Cell v V). unfold holds, pos; cbn [fst snd]. rewrite dot_pull_word. flat; lra.
      + unfold holds, pos; cbn [fst snd]. rewrite dot_pull_word. cbn [act fold_right]. flat; lra.
    - flat. rewrite <- K, <- L. exact IH.
  Qed.

  Lemma by_family (g : Z -> triple) (a b : Z -> Q) first : edge W (g first) ->
    (forall n, (first + 1 <= n)%Z -> holds_others (g n)) ->
    (sequence = true -> (3 <= first)%Z /\ g = fun n => sequence_side (inject_Z n)) ->
    (forall n, (first <= n)%Z ->
       0 <= a n /\ 0 <= b n /\ same (pull A (g (1 * n + 1)%Z)) (add (scale (a n) (g n)) (T 0 0 (b n)))) ->
    forall n, (first <= n)%Z -> edge W (g n).
  Proof.
    intros Base Others Sequence Step. apply Z.le_ind; [intros ? ? ->; reflexivity|exact Base|]. intros n N E.
    destruct (Step n N) as (Pa & Pb & S). replace (1 * n + 1)%Z with (Z.succ n) in S by lia.
    refine (next_edge _ _ _ _ E (Others _ _) _ Pa Pb S); [lia|].
    intros Has. destruct (Sequence Has) as [F ->]. exists (Z.succ n). split; [lia|reflexivity].
  Qed.
End Family.

Require Import ZArith QArith Qpower Qminmax Qfield Lqa Lia List Bool.
Import ListNotations.
Open Scope Q_scope.
Unset Lia Cache.
Unset Nra Cache.

(** * Definitions. The theorems at the end are stated in these terms alone. *)

Inductive process := A | B | C.

(** The process [x] takes (k, l) to (k_of x k l, l_of x k l). *)
Definition k_of (x : process) (k l : Q) : Q :=
  match x with A => k / (2 * k + 2) | B => l - (1 # 2) | C => k / (48 * k + 12) end.
Definition l_of (x : process) (k l : Q) : Q :=
  match x with
  | A => (k + l + 1) / (2 * k + 2)
  | B => k + (1 # 2)
  | C => (44 * k + l + 11) / (48 * k + 12)
  end.

Definition pairs := Q -> Q -> Prop.

(** Membership depends on the two numbers, and not on how they are written as fractions. *)
Definition well_defined (S : pairs) := forall k l k' l', k == k' -> l == l' -> S k l -> S k' l'.
Definition preserved (x : process) (S : pairs) := forall k l, S k l -> S (k_of x k l) (l_of x k l).
Definition convex (S : pairs) := forall t k l k' l', 0 <= t <= 1 -> S k l -> S k' l' ->
  S ((1 - t) * k + t * k') ((1 - t) * l + t * l').

(** The image of [S] under a word, whose last process acts first. *)
Fixpoint of_form (w : list process) (S : pairs) (k l : Q) : Prop :=
  match w with
  | [] => S k l
  | x :: rest => exists k' l', of_form rest S k' l' /\ k == k_of x k' l' /\ l == l_of x k' l'
  end.

Definition heath_brown_k (m : Q) := 2 / ((m - 1) * (m - 1) * (m + 2)).
Definition heath_brown_l (m : Q) := 1 - (3 * m - 2) / (m * (m - 1) * (m + 2)).

(** The listed pairs and, if [sequence], all of Heath-Brown's. *)
Definition seeds (listed : list (Q * Q)) (sequence : bool) : pairs := fun k l =>
  In (k, l) listed \/
  sequence = true /\ exists m : Z,
    (3 <= m)%Z /\ k = heath_brown_k (inject_Z m) /\ l = heath_brown_l (inject_Z m).

(** All words in A and BA, on the pairs of [S] and on their images under B. *)
Inductive words (S : pairs) : pairs :=
| words_seed k l : S k l -> words S k l
| words_B k l : S k l -> words S (k_of B k l) (l_of B k l)
| words_A k l : words S k l -> words S (k_of A k l) (l_of A k l)
| words_BA k l : words S k l ->
    words S (k_of B (k_of A k l) (l_of A k l)) (l_of B (k_of A k l) (l_of A k l))
| words_same k l k' l' : k == k' -> l == l' -> words S k l -> words S k' l'.

Inductive hull (S : pairs) : pairs :=
| hull_in k l : S k l -> hull S k l
| hull_mix t k l k' l' : 0 <= t <= 1 -> hull S k l -> hull S k' l' ->
    hull S ((1 - t) * k + t * k') ((1 - t) * l + t * l')
| hull_same k l k' l' : k == k' -> l == l' -> hull S k l -> hull S k' l'.

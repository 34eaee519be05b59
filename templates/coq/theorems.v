<% for inner in used -%>
(** The value of «inner.name» below is the bound that is proved here: «inner.heading» *)
Module Bound_«loop.index».

«inner.body»
End Bound_«loop.index».

<% endfor -%>
<% if integers -%>
Local Coercion inject_Z : Z >-> Q.

<% endif -%>
<% for parameter in parameters -%>
Definition parameter_«loop.index» «binder»: Q := «parameter.value». (* «parameter.name» *)
<% endfor -%>
<% for case in cases -%>
(** Case «case.number»: the constraints, and the objective.<% if legend %> Here «legend».<% endif %> *)
Definition feasible_«case.number» «binder»(«unknowns» : Q) : Prop :=
  «case.feasible».
Definition value_«case.number» «binder»(«unknowns» : Q) : Q :=
  «case.value».

<% endfor -%>
<% if catalogue -%>
(** The catalogue «catalogue.name»<% if catalogue.assumed %>, with further seeds<% endif %>, and the pairs that it generates. *)
Definition listed : list (Q * Q) :=
  «catalogue.listed».
Definition catalogue : pairs := <% if catalogue.hull %>hull (words (seeds listed «catalogue.sequence»))<% else %>words (seeds listed «catalogue.sequence»)<% endif %>.

Lemma listed_ok : listed_test listed = true.
Proof. vm_compute; reflexivity. Qed.
Lemma catalogue_in_triangle k l : catalogue k l -> in_triangle (T k l 1).
Proof. intros H. exact (hull_in_triangle listed «catalogue.sequence» listed_ok k l <% if catalogue.hull %>H<% else %>(hull_in _ _ _ H)<% endif %>). Qed.
<% if catalogue.cell -%>
Definition cell :=
  «catalogue.cell».
Lemma cell_ok : cell_test listed «catalogue.sequence» cell = true.
Proof. vm_compute; reflexivity. Qed.
Ltac tree t := apply (by_tree listed «catalogue.sequence» cell listed_ok t _ cell_ok); vm_compute; reflexivity.
<% endif -%>
<% for edge in catalogue.edges -%>
Lemma edge_«loop.index0» : edge catalogue «edge.form».
Proof. apply <% if not catalogue.hull %>words_edge, <% endif %>hull_edge. tree «edge.tree». Qed.
<% endfor -%>
<% for family in catalogue.families -%>
Definition family_«loop.index0» (n : Z) : triple :=
  <% if catalogue.sequence %>sequence_side n<% else %>«family.form»<% endif %>.
Lemma family_«loop.index0»_edges : forall n, («family.start» <= n)%Z -> edge (words (seeds listed «catalogue.sequence»)) (family_«loop.index0» n).
Proof.
  apply (by_family listed «catalogue.sequence» cell listed_ok cell_ok _ (fun n : Z => «family.step[0]») (fun n : Z => «family.step[1]»)).
  - apply words_edge, hull_edge. tree «family.tree».
  - intros n Range. pose proof (single_sound («family.after_start»)) as Sound. decide_all.
  - <% if catalogue.sequence %>split; [lia|reflexivity]<% else %>discriminate<% endif %>.
  - intros n Range. pose proof (single_sound («family.from_start»)) as Sound. decide_all.
Qed.
<% endfor %>
<% endif -%>
<% for power in powers -%>
(** The powers of «power.block», through its Jordan form. *)
Lemma powers_«power.block» : iterates «power.matrix» «power.eigenvalues»
  (jordan «power.s»
          «power.inverse» «power.links»).
Proof. by_induction. Qed.

<% endfor -%>
Section ExponentPairs.

(** All that is assumed of exponent pairs, which are understood up to epsilon. *)
Variable exponent_pair : pairs.
Hypothesis on_numbers : well_defined exponent_pair.
Hypothesis process_A : preserved A exponent_pair.
Hypothesis process_B : preserved B exponent_pair.
<% if with_c -%>
Hypothesis process_C : preserved C exponent_pair.
<% endif -%>
<% if with_d -%>
Hypothesis process_D : preserved_by_D exponent_pair.
<% endif -%>
Hypothesis convexity : convex exponent_pair.
<% for seed in seeds -%>
(** «seed.source» *)
Hypothesis «seed.name» : «seed.statement».
<% endfor %>
<% if beta -%>
(** All that is assumed of beta. *)
Variable beta_at_most : bounds.
Hypothesis beta_monotone : monotone beta_at_most.
<% for hypothesis in beta.hypotheses -%>
(** «hypothesis.source» *)
Hypothesis «hypothesis.name» : «hypothesis.statement».
<% endfor %>
<% for step in beta.steps -%>
Lemma «step.name» : «step.statement».
Proof. «step.proof» Qed.
<% endfor %>
<% endif -%>
Lemma assumed : theory exponent_pair «with_c».
Proof. split; trivial. intros []; easy. Qed.
<% for theorem in theorems %>
(** «theorem.comment» *)
Theorem «theorem.name» :
  «theorem.statement».
Proof.
<% for line in theorem.proof %>  «line»
<% endfor -%>
Qed.
<% endfor %>
End ExponentPairs.

Definition theorems := (<% for inner in used %>Bound_«loop.index».theorems, <% endfor %><% for theorem in theorems %>«theorem.name»<% if not loop.last %>, <% endif %><% endfor %>).

(* Written by corput from a verified certificate, for Coq 8.16 and its standard library.
   Check it with: coqc FILE.v
   Read the definitions that follow, and the hypotheses and theorems at the end.
<% for line in notes %>
   «line»
<% endfor %>*)

<% for part in library %>«part»
<% endfor -%>
(** * The theorems *)

«body»
(** Coq reports "Closed under the global context": the theorems use no axiom. *)
Print Assumptions theorems.

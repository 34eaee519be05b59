"""From a problem to a theorem for every r: the divisor problem Δ(1, 2^r).

Run it as a script, or cell by cell in a notebook. It writes family.tex and family.json.
"""

# %% Solve a few cases. The best words look alike.
import corput

problem = "divisor-2"
solver = corput.Solver(pairs="huxley-2005")
for r in range(10, 14):
    best = solver.solve(problem, set={"a": 1, "b": 2**r})
    print(f"r = {r}: {best.status} at {best.word}")

# %% Let corput find the pattern. It is then proved for every r, and not only for the samples.
values = {"a": "1", "b": "2^r"}
found = solver.conjecture(problem, set=values, start=10, end=20)
print(f"{found.status} for r >= {found.start}, and optimal for r >= {found.optimal_from}")

# %% A simpler family gives a neater theorem. Prove it, with a bound that is easy to quote.
word = "A^(r-1) BA A^(r-4) (1/6,2/3)"
family = solver.prove(problem, set=values, word=word, claims="value < 1/(2^r+r)")
print(family)

# %% The value is a formula. With SymPy, `family.value.sympy()` is an expression in r.
assert family.value is not None
print("at r = 10:", family.value.at(r=10))

# %% Write the proof and the certificate, and check that as a referee would.
family.save("family.tex", "family.json")
print(corput.check("family.json", problem, set={"a": 1}).statement)

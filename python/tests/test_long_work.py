"""Long work lets other threads run, and Ctrl-C stops it."""

import multiprocessing
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import corput

# A million rows take minutes. The signal is sent by a Python thread, which can do so only while the
# interpreter is released. The last wait ends only when the work has.
INTERRUPTED = """
import os, signal, threading, time
import corput

signal.signal(signal.SIGINT, signal.default_int_handler)
solver = corput.Solver()
threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    {call}
except KeyboardInterrupt:
    print("interrupted")
print(solver.solve("rankin").status)
while len(os.listdir("/proc/self/task")) > 1:
    time.sleep(0.05)
"""


@pytest.mark.parametrize(
    "call",
    [
        'solver.table("zeta-mu", values={"sigma": "1/2..999/1000:1/2000000"})',
        'corput.solve("rankin", pairs="classical", over="words", digits=20000)',
    ],
)
def test_ctrl_c(call):
    script = INTERRUPTED.format(call=call)
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("interrupted\noptimal\n", "")


def test_ctrl_c_stops_the_command_with_what_it_has(binary):
    arguments = [binary, "table", "zeta-mu", "--for", "sigma=1/2..999/1000:1/2000000", "--json"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert b"interrupted" in process.communicate()[1]
    assert process.returncode == 3


def test_a_timeout_gives_a_proved_bound_and_says_so():
    with pytest.warns(corput.CorputWarning, match="time ran out"):
        best = corput.solve("rankin", pairs="classical", over="words", digits=20000, timeout=0.2)
    assert best.stopped == "the time ran out"
    assert corput.check(best.certificate).status == "verified"
    with pytest.raises(corput.Undecided):
        corput.table("zeta-mu", values={"sigma": "1/2..1:1/100000"}, timeout=0)


def values(b):
    return [row.value for row in corput.table("menzer-nowak", values={"a": [1, 2], "b": [b]})]


def test_threads_share_a_solver_and_processes_fork():
    solver = corput.Solver()
    with ThreadPoolExecutor(4) as pool:
        shared = pool.map(lambda b: solver.solve("menzer-nowak", set={"a": 1, "b": b}), range(3, 9))
    expected = [values(b) for b in range(3, 9)]
    assert [best.value for best in shared] == [first for first, _ in expected]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(values, range(3, 9)) == expected

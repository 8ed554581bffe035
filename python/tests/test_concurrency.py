import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import sudokugen as sg

# None of these ends by itself.
ENDLESS = {
    "one thread": lambda: sg.solve(np.zeros((9, 9), int), limit=10**18, threads=1),
    "a helper alone": lambda: sg.solve(
        [sg.grids(n=5, seed=1)[0], np.zeros((25, 25), int)], limit=10**18, threads=4
    ),
    "a pipeline": lambda: sg.grids(10, n=6, method="las-vegas", threads=2, timeout=60),
    "a pipe": lambda: (os.mkfifo("pipe"), sg.read("pipe")),
    "batches": lambda: sg.write_batches(os.devnull, sg.grid_batches(1000)),
}


@pytest.mark.parametrize("name", ENDLESS)
def test_ctrl_c(name):
    # The timer's thread can run only because the call has released the GIL.
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        ENDLESS[name]()
    assert sg.is_valid(sg.grids()[0])


def test_a_handler_that_does_not_raise_lets_the_call_go_on():
    heard = []

    def handler(*_):
        heard.append(sg.grids(5000, threads=2))
        if len(heard) == 3:
            raise LookupError
        os.kill(os.getpid(), signal.SIGUSR1)

    before = signal.signal(signal.SIGUSR1, handler)
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGUSR1)).start()
    with pytest.raises(LookupError):
        ENDLESS["a pipeline"]()
    signal.signal(signal.SIGUSR1, before)


def work(seed):
    puzzles, _ = sg.puzzles(3000, seed=seed, threads=2)
    return sg.canonical(puzzles, threads=2).tobytes()


def test_threads():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(4))) == [work(seed) for seed in range(4)]


def test_fork_after_use():
    expected = [work(seed) for seed in range(2)]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(work, range(2)).get(60) == expected


def test_fork_while_another_thread_makes_the_tables():
    script = """
import os, signal, threading, time, sudokugen as sg
threading.Thread(target=sg.grids).start()
time.sleep(0.002)
if os.fork() == 0:
    signal.alarm(30)
    os._exit(0 if sg.is_valid(sg.grids()[0]) else 1)
assert os.wait()[1] == 0
"""
    subprocess.run([sys.executable, "-c", script], check=True, timeout=60)


def test_exit_while_a_daemon_thread_works():
    script = """
import threading, time, sudokugen as sg
def draw(): all(map(len, sg.grid_batches(100)))
def write(): sg.write_batches("/dev/null", sg.grid_batches(9))
for work in (draw, write):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.3)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, b"")

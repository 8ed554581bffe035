import numpy as np
import pytest

import sudokugen as sg


def numbers_in(text):
    return np.array(text.split(), int)


@pytest.mark.parametrize("method", ["direct", "deletion", "rejection"])
@pytest.mark.parametrize(("kind", "shape"), [("permutation", (2,)), ("pi", (4, 2)), ("sigma", (4, 4))])
def test_samples_are_the_commands(command, kind, shape, method):
    samples = sg.sample(kind, 200, n=2, seed=1, method=method)
    assert samples.shape == (200, *shape)
    assert np.array_equal(
        samples.ravel(), numbers_in(command(f"sample {kind} -n 2 -c 200 --seed 1 --method {method}"))
    )
    assert np.array_equal(sg.sample(kind, 5, n=2, seed=1, start=70, method=method), samples[70:75])


def test_a_long_permutation_has_every_number():
    assert np.array_equal(np.sort(sg.sample("permutation", n=70_000)[0]), np.arange(1, 70_001))


@pytest.mark.parametrize("n", [1, 2, 3, 16])
def test_layers_make_their_grid(n):
    grids = sg.grids(2, n=n, seed=1)
    sigma = sg.decompose(grids, "sigma")
    assert np.array_equal(sigma, grids[:, None] == np.arange(1, n * n + 1)[:, None, None])
    assert np.array_equal(sg.compose(sigma.astype(bool)), grids)
    assert np.array_equal(sg.compose(sg.decompose(grids[1])), grids[1])


def test_pi_layers_are_the_commands(command):
    command("generate -c 3 --seed 1 -o a.txt")
    assert np.array_equal(
        sg.decompose(sg.read("a.txt")).ravel(), numbers_in(command("decompose a.txt --as pi"))
    )


def test_what_is_no_layer_is_named():
    layers = sg.decompose(sg.grids(2, seed=1))
    layers[1, 4] = layers[1, 0]
    with pytest.raises(ValueError, match="grid number 1: layers 1 and 5 are not disjoint"):
        sg.compose(layers)
    layers[0, 2, 0] = 1
    with pytest.raises(ValueError, match="grid number 0: layer 3: "):
        sg.compose(layers)
    for call, message in [
        (lambda: sg.compose(layers[:, 1:]), "must have shape"),
        (lambda: sg.compose(layers.astype(int) + 256), "whole numbers from 0 to 3"),
        (lambda: sg.decompose(sg.grids(box=(2, 3))), "square boxes"),
        (lambda: sg.decompose(sg.puzzles()[0]), "grid number 0: not a Sudoku matrix"),
        (lambda: sg.decompose(sg.grids(), "permutation"), "'pi' or 'sigma'"),
        (lambda: sg.sample("sigma", method="rejection"), "rejection"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()

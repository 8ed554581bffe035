"""The three things that reinforcement learning needs: fresh puzzles, a prompt and a reward.

The puzzles come from an endless stream. Their ratings rise whenever the model does well enough. `ask_model`
stands in for your own: it is a player who only ever fills in singles, and stops where those end.

Usage: python reward.py [STEPS]
"""

import sys
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

import sudokugen as sg

BATCH = 64
# Digging as far as it goes gives no rating below 30, so the first stages keep more clues.
CURRICULUM: list[tuple[tuple[int, int], int | None]] = [
    ((20, 26), 45),
    ((27, 35), 32),
    ((36, 44), None),
    ((45, 54), None),
    ((55, 70), None),
]
SHARE_TO_MOVE_ON = 0.8
FINAL = "Final answer:"
INSTRUCTION = f"Solve this Sudoku. End with the line {FINAL} and then the whole grid.\n\n"


def make_prompts(step: int, stage: int) -> tuple[list[str], list[str]]:
    """Returns the prompts, and their puzzles. Each step has numbers of its own, so no puzzle comes twice."""
    ratings, clues = CURRICULUM[stage]
    puzzles, _ = sg.puzzles(BATCH, seed=1, start=step * BATCH, rating=ratings, clues=clues)
    return [INSTRUCTION + text for text in sg.to_text(puzzles, "grid")], sg.to_text(puzzles)


def reward(puzzles: Sequence[str], completions: Sequence[str]) -> NDArray[np.float64]:
    """Returns 1 for a correct answer, and up to a half for one that is on its way there.

    Copying the puzzle earns nothing, and neither does a valid grid that ignores the clues.
    """
    # Otherwise a draft would count when the final grid cannot be read.
    marks = sg.mark(puzzles, [text.rpartition(FINAL)[2] for text in completions])
    to_fill = np.array([puzzle.count(".") for puzzle in puzzles])
    progress = np.clip((to_fill - marks.blanks - marks.conflicts) / to_fill, 0, 1)
    return np.where(marks.correct, 1.0, np.where(marks.clues_changed == 0, progress / 2, 0.0))


def ask_model(prompt: str) -> str:
    cells = "".join(prompt.removeprefix(INSTRUCTION).split())
    grid = np.zeros((9, 9), np.uint8)
    for row, column, digit, rule in sg.explain(cells, as_array=True):
        if rule > 2:  # Past hidden and naked singles.
            break
        grid[row, column] = digit
    return f"I filled {np.count_nonzero(grid)} cells.\n\n{FINAL}\n{sg.to_text(grid, 'pretty')}"


def main() -> None:
    stage = 0
    for step in range(int(sys.argv[1]) if len(sys.argv) > 1 else 6):
        prompts, puzzles = make_prompts(step, stage)
        rewards = reward(puzzles, [ask_model(prompt) for prompt in prompts])
        solved = float(np.mean(rewards == 1))
        ratings = CURRICULUM[stage][0]
        print(f"step {step}: ratings {ratings}, {solved:.0%} solved, mean reward {rewards.mean():.2f}")
        if solved >= SHARE_TO_MOVE_ON:
            stage = min(stage + 1, len(CURRICULUM) - 1)


if __name__ == "__main__":
    main()

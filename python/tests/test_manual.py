import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/python.md",
        "docs/answers.md",
        "docs/steps.md",
        "docs/variants.md",
        "docs/batch-jobs.md",
    ],
)
def test_examples_run(page):
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL)
    runnable = [block for block in blocks if "torch" not in block]
    assert runnable
    exec("\n".join(runnable), {})

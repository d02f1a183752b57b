"""What every saved figure shares."""

import numpy as np
from PIL import Image

from jacketrisk.figures.style import panels, save_all


def test_a_long_title_is_wrapped_and_not_cut_off(tmp_path):
    def figures():
        yield "long", panels("Platform $A_{1$ north of the field, " * 5)[0]

    save_all(figures(), tmp_path)
    pixels = np.asarray(Image.open(tmp_path / "long.png").convert("L"))
    assert pixels[:, [0, 1, -2, -1]].min() == 255
    assert pixels[:60].min() == 0

import copy
import pickle

import pytest

from jacketrisk.caution import Caution


@pytest.mark.parametrize("carry", [copy.deepcopy, lambda c: pickle.loads(pickle.dumps(c))])
def test_a_caution_keeps_its_code_when_copied_or_sent_between_processes(carry):
    caution = carry(Caution("lost_path", "A brace was dropped.", True).after("X", "cp"))
    assert caution == "X: A brace was dropped."
    assert (caution.code, caution.withholds, caution.scope) == ("lost_path", True, "cp")

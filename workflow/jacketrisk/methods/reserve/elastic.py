"""Find the members that are marked elastic, but carry more than their steel could."""

import numpy as np

from jacketrisk.engine.results import EndForces
from jacketrisk.physics import Array
from jacketrisk.structure.elements import Mesh, local_axes


def overstressed(mesh: Mesh, ends: EndForces, shear_n: Array) -> list[tuple[str, float]]:
    """Return each such member with the base shear [N] at which an end turns plastic, lowest first.

    An end does at (N / Np)^2 + sqrt((My / Mpy)^2 + (Mz / Mpz)^2) = 1, before the peak.
    """
    elastic = {element.part: element for element in mesh.elements if element.elastic}
    rows = [index for index, name in enumerate(ends.members) if name in elastic]
    if not rows:
        return []
    elements, steps = [elastic[ends.members[index]] for index in rows], int(np.argmax(shear_n)) + 1
    chords = np.diff(mesh.ends(elements), axis=1)[:, 0]
    axes = np.array([local_axes(c, e.z_axis)[1:] for c, e in zip(chords, elements, strict=True)])
    axes /= np.array([element.section.plastic_moments for element in elements])[:, :, None]
    squash = np.array([element.section.squash_load for element in elements])
    bending = np.linalg.norm(
        np.einsum("smek,mak->smea", ends.moment_n_m[:steps, rows], axes), axis=3
    )
    plastic = ((ends.axial_n[:steps, rows] / squash[:, None]) ** 2 + bending).max(axis=2) >= 1
    carried = np.maximum.accumulate(shear_n[:steps])[plastic.argmax(axis=0)]
    found = [(elements[k].part, float(carried[k])) for k in np.flatnonzero(plastic.any(axis=0))]
    return sorted(found, key=lambda pair: pair[1])

"""The fully plastic function of a section: negative inside its plastic surface, and zero on it."""

from dataclasses import replace

import numpy as np

from jacketrisk.physics import Array
from jacketrisk.structure.dents import plastic_share
from jacketrisk.structure.sections import CrossSection


def plastic_function(section: CrossSection, actions: Array) -> Array:
    """Return Gamma for actions (..., 3), as `structure.dents` defines them.

    Intact, it is M / Mp - cos(pi N / 2 Np) (Vu Dan Chinh, Eq 4). The paper does not print the
    factors of its Eq 5. Here a cracked section takes Eq 4 too, with the actions raised by as much
    as the lost arc lowers the strength under their own mix of force and moments. A section
    that is no tube takes Eq 4 with each moment over the plastic one about its own axis.
    """
    if section.shape:
        about_y, about_z = section.plastic_moments
        actions = actions * [1, section.plastic_moment / about_z, section.plastic_moment / about_y]
    if section.dent_ratio:
        intact = plastic_share(replace(section, dent_ratio=0.0), actions)
        actions = actions * (plastic_share(section, actions) / np.maximum(intact, 1e-30))[..., None]
    moment = np.hypot(actions[..., 1], actions[..., 2]) / section.plastic_moment
    axial = np.minimum(np.abs(actions[..., 0]) / section.squash_load, 2.0)  # the cosine turns there
    return np.asarray(moment - np.cos(np.pi / 2 * axial))

"""Morison's equation on strips (API RP 2A, 5.3.1.2)."""

import numpy as np

from jacketrisk.config.site import Sea
from jacketrisk.physics import UP, Array
from jacketrisk.sea.stokes import current_at
from jacketrisk.sea.strips import Strips
from jacketrisk.sea.waves import DEEP_KD, StokesWave

STRETCHING_ITERATIONS = 4


class Flow:
    """One wave and the site's current, at the strips of one platform.

    `veer` [rad] turns the current anticlockwise from the wave's heading.
    """

    def __init__(
        self, strips: Strips, sea: Sea, wave: StokesWave, heading: Array, veer: float = 0.0
    ) -> None:
        self.strips, self.sea, self.wave, self.heading = strips, sea, wave, heading
        self._veer = veer
        self._z = strips.centre[:, 2] - sea.storm_tide_m
        horizontal, vertical = wave.amplitudes(self._z)
        horizontal = horizontal * sea.kinematics_factor
        turning = (wave.orders * wave.frequency)[:, None]
        phase = np.multiply.outer(wave.orders, wave.wavenumber * (strips.centre @ heading))
        # cos and sin of j (k x - w t) split into a part in x and a part in t, so that every
        # field at any time is one small matrix product.
        cos, sin = np.cos(phase), np.sin(phase)
        even, odd = np.vstack([cos, sin]), np.vstack([sin, -cos])
        fields = (
            (wave.elevations[:, None], even),
            (horizontal, even),
            (vertical, odd),
            (turning * horizontal, odd),
            (-turning * vertical, even),
        )
        self._fields = np.array([np.vstack([size, size]) * shape for size, shape in fields])
        # Vectors are kept in parts: along the heading, upward, and sideways if the current veers.
        self._ways = np.array([heading, UP, np.cross(UP, heading)][: 3 if veer else 2])
        self._axis = self._ways @ strips.axis.T
        self._drag, self._inertia = self._sizes(strips.diameter, strips.drag, strips.inertia)

    def _sizes(self, width: Array, drag: Array, inertia: Array) -> tuple[Array, Array]:
        tubes = self.sea.density_kg_m3 * self.strips.length * self.strips.count * width
        return tubes * drag / 2, tubes * inertia * np.pi * width / 4

    def kinematics(self, times: Array) -> Array:
        """Return elevation [m], u, w [m/s] and their local accelerations, (5, times, strips).

        u includes the blocked current, stretched to the surface.
        """
        return self._with_current(times)[0]

    def _with_current(self, times: Array) -> tuple[Array, Array]:
        angle = np.multiply.outer(times, self.wave.orders * 2 * np.pi / self.wave.period)
        fields = np.hstack([np.cos(angle), np.sin(angle)]) @ self._fields
        current = self.sea.blockage * current_at(self.sea, self._unstretched(fields[0]))
        fields[1] += current * np.cos(self._veer)
        return fields, current

    def _unstretched(self, surface: Array) -> Array:
        """Return where in the still water column each strip's current comes from, from 0 to 1.

        Nonlinear stretching solves z = z' + surface sinh(k (z' + d)) / sinh(k d) for z'.
        """
        depth, k = self.wave.depth, self.wave.wavenumber
        if self.sea.stretching == "none":
            return np.asarray(1 + self._z / depth + 0 * surface)
        share = (depth + self._z) / (depth + surface)
        if self.sea.stretching == "linear":
            return np.asarray(share)
        kd, target = min(k * depth, DEEP_KD), np.minimum(self._z, surface)
        z = (np.minimum(share, 1) - 1) * depth
        for _ in range(STRETCHING_ITERATIONS):
            ks, lift = np.maximum(kd + k * z, 0), surface / np.sinh(kd)
            z -= (z + lift * np.sinh(ks) - target) / (1 + k * lift * np.cosh(ks))
        return np.asarray(1 + z / depth)

    def _parts(self, times: Array) -> tuple[list[Array], list[tuple[Array, Array]], Array]:
        """Return the force [N] along each way as if the strips were round; what corrects that,
        as sizes with their directions (strips, 3); and the drag per normal velocity [N s/m]."""
        (surface, u, w, du, dw), current = self._with_current(times)
        velocity = [u, w, current * np.sin(self._veer)] if self._veer else [u, w]
        wet = self.strips.wetted(surface + self.sea.storm_tide_m)
        squared = sum(v**2 for v in velocity) - _dot(velocity, self._axis) ** 2
        normal_speed = wet * np.sqrt(np.maximum(squared, 0))
        drag, inertia = self._drag * normal_speed, self._inertia * wet
        forces = [drag * u + inertia * du, drag * w + inertia * dw]
        forces += [drag * side for side in velocity[2:]]
        corrections = [(-_dot(forces, self._axis), self.strips.axis)]
        if z := self.strips.across:
            own_drag, own_inertia = self._sizes(z.width, z.drag, z.inertia)
            parts = self._ways @ z.axis.T
            more = (own_drag - self._drag) * normal_speed * _dot(velocity, parts)
            more += (own_inertia - self._inertia) * wet * _dot([du, dw], parts[:2])
            corrections.append((more, z.axis))
        return forces, corrections, drag

    def shear(self, times: Array) -> Array:
        """Return the total force along the heading [N] at each time [s]."""
        forces, corrections, _ = self._parts(times)
        total = forces[0].sum(axis=1) + sum(
            size @ (way @ self.heading) for size, way in corrections
        )
        return np.asarray(total)

    def strip_forces(self, times: Array) -> Array:
        """Return rho Cd D |un| un / 2 + rho Cm pi D^2 an / 4 as forces [N], (times, strips, 3)."""
        forces, corrections, _ = self._parts(times)
        parts = [*zip(forces, self._ways, strict=True), *corrections]
        return np.stack([sum(size * way[..., k] for size, way in parts) for k in range(3)], axis=-1)

    def nodal_loads(self, times: Array) -> Array:
        """Return forces [N] and moments [N m], (times, nodes, 6)."""
        return self.strips.spread.loads(self.strip_forces(times))

    def nodal_forces(self, times: Array) -> Array:
        """Return the forces alone [N], (times, nodes, 3)."""
        return self.nodal_loads(times)[:, :, :3]

    def nodal_damping(self) -> Array:
        """Return the drag damping [N s/m] of motion along the heading, at each node.

        Drag on the relative velocity, linearised, is rho Cd D |un|; this is its mean over a
        period.
        """
        thirds = np.arange(24).reshape(3, 8) / 24 * self.wave.period  # small arrays stay in cache
        drag = np.concatenate([self._parts(times)[2] for times in thirds]).mean(axis=0)
        return np.asarray(abs(self.strips.to_nodes) @ (2 * drag * (1 - self._axis[0] ** 2)))


def _dot(parts: list[Array], ways: Array) -> Array:
    return np.asarray(sum(part * way for part, way in zip(parts, ways, strict=True)))

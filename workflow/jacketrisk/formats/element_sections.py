"""The cross-sections that USFOS and Sesam describe alike."""

from jacketrisk.formats.elements import Entry, Profile, Vector
from jacketrisk.formats.frame import Keys

UNEQUAL = "have unequal flanges, which are modelled as equal"
GENERAL = "have no shape that is read, and are modelled as bars of the same area and stiffness"


def tube(name: str, entry: Entry, diameter: float, wall: float) -> Profile:
    """Return a tube. Rounding may leave a solid bar's wall just over its radius."""
    wall = diameter / 2 if 0.5 * diameter < wall < 0.501 * diameter else wall
    return Profile(name, entry.line, {"diameter_m": diameter, "thickness_m": wall})


def walled(name: str, entry: Entry, kind: str, sizes: Vector) -> Profile:
    """Return a shape from its depth, web, width and flange."""
    keys = dict(zip(("depth_m", "web_m", "width_m", "flange_m"), sizes, strict=True))
    return Profile(name, entry.line, {"kind": kind} | keys)


def box(name: str, entry: Entry) -> Profile:
    """Return a box. Both programs give its depth, web, bottom and top flanges, and width."""
    depth, web, bottom, top, width = entry.numbers(1, 5)
    profile = walled(name, entry, "box", (depth, web, width, (bottom + top) / 2))
    return Profile(name, entry.line, profile.keys, "" if bottom == top else UNEQUAL)


def girder(name: str, entry: Entry) -> Profile:
    """Return an I. Both programs give its depth, web, and each flange's width and thickness."""
    depth, web, top_width, top, bottom_width, bottom = sizes = entry.numbers(1, 6)
    if min(sizes) <= 0 or top + bottom >= depth:
        raise entry.refuse("its sizes must be positive, and its flanges must fit its depth")
    if (top_width, top) == (bottom_width, bottom):
        return walled(name, entry, "i", (depth, web, top_width, top))
    if bottom_width <= 1.1 * web < top_width:
        return walled(name, entry, "tee", (depth, web, top_width, top))
    clear = depth - top - bottom
    # The width, the depth and the height of the centre of each rectangle.
    parts = [(top_width, top, depth - top / 2), (web, clear, bottom + clear / 2)]
    parts.append((bottom_width, bottom, bottom / 2))
    area = sum(b * d for b, d, _ in parts)
    centre = sum(b * d * z for b, d, z in parts) / area
    keys = walled(name, entry, "i", (depth, web, max(top_width, bottom_width), (top + bottom) / 2))
    exact = {
        "area_m2": area,
        "inertia_y_m4": sum(b * d * (d**2 / 12 + (z - centre) ** 2) for b, d, z in parts),
        "inertia_z_m4": sum(d * b**3 / 12 for b, d, _ in parts),
        "torsion_m4": sum(max(b, d) * min(b, d) ** 3 / 3 for b, d, _ in parts),
    }
    return Profile(name, entry.line, keys.keys | exact, UNEQUAL)


def stated_properties(entry: Entry, start: int) -> Keys:
    """Return the area, torsion constant and two second moments that follow one another."""
    values = entry.numbers(start, 4)
    if min(values) < 0 or not values[0]:
        raise entry.refuse("its area must be positive, and no second moment negative")
    # A bar that only carries axial force may be given no stiffness in bending.
    values[1:] = [value or 1e-6 * values[0] ** 2 for value in values[1:]]
    return dict(zip(("area_m2", "torsion_m4", "inertia_y_m4", "inertia_z_m4"), values, strict=True))


def general(name: str, entry: Entry, start: int) -> Profile:
    """Return the solid bar that has a section's radii of gyration, with its stated properties."""
    keys = stated_properties(entry, start)
    depth, width = ((12 * keys[f"inertia_{axis}_m4"] / keys["area_m2"]) ** 0.5 for axis in "yz")
    bar = {"kind": "solid", "depth_m": depth, "width_m": width}
    return Profile(name, entry.line, bar | keys, GENERAL)

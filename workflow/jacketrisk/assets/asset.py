"""A platform and its site, read and checked against each other."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from jacketrisk.assets import checks
from jacketrisk.assets.import_check import as_tables, import_check, pile_capacities
from jacketrisk.caution import Caution, coded
from jacketrisk.config.base import Place
from jacketrisk.config.study import Site
from jacketrisk.errors import gathering
from jacketrisk.formats.platforms import PlatformFile, read_platform
from jacketrisk.formats.sites import read_site
from jacketrisk.formats.yaml_file import Document

Parts = dict[str, Any]
Find = Callable[[Place, str], Path]


@dataclass(frozen=True)
class Asset:
    """A platform and a site that fit each other."""

    file: PlatformFile
    site: Site
    site_file: Document

    @cached_property
    def structure(self) -> Parts:
        """What a model is built from. Labels and source marks are left out, so that editing
        them reruns no analysis."""
        platform = self.file.platform.model_copy(
            update={"name": "", "published": {}, "assumed": {}}
        )
        return {"platform": platform, "environment": self.site.environment}

    def warnings(self, unused: str) -> list[Caution]:
        """Return what reading the files showed, but for keys that match `unused`."""
        found = checks.input_warnings(self.file, self.site, self.site_file)
        # A fit to sea states says first that it is an extrapolation.
        fit = self.site.wave_hazard and self.site.wave_hazard.fit
        codes = dict.fromkeys(fit.warnings[:1] if fit else [], "extrapolated_hazard")
        return [
            coded(text, codes.get(text, key.replace(".", "_")))
            for key in found
            if not re.search(unused, key)
            for text in found[key]
        ]

    @cached_property
    def import_check(self) -> list[dict[str, Any]]:
        """Tables for the report, as {title, columns, rows}, that set the model beside its file."""
        if self.file.frame is None and not self.file.platform.load_cases:
            return []
        piles = pile_capacities(self.file.platform, self.site.environment)
        return as_tables(import_check(self.file, self.site.sea, []) | {"pile_capacities": piles})


def read_asset(platform: Path, site: Path) -> Asset:
    """Read both files, and check that the platform stands on the site's ground."""
    file = None
    with gathering() as attempt:
        with attempt:
            file = read_platform(platform)
        with attempt:
            ground, site_file = read_site(site, file)
    assert file is not None
    asset = Asset(file, ground, site_file)
    checks.check_complete(asset.file, asset.site, asset.site_file)
    checks.check_foundation(asset.file, asset.site, asset.site_file)
    return asset

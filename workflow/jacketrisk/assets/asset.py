"""A platform and its site, read and checked against each other."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from jacketrisk.assets import checks
from jacketrisk.config.base import Place
from jacketrisk.config.study import Site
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

    def warnings(self, unused: str) -> list[str]:
        """Return what reading the files showed, but for keys that match `unused`."""
        found = checks.input_warnings(self.file, self.site, self.site_file)
        return [text for key in found if not re.search(unused, key) for text in found[key]]


def read_asset(platform: Path, site: Path) -> Asset:
    """Read both files, and check that the platform stands on the site's ground."""
    file = read_platform(platform)
    asset = Asset(file, *read_site(site, file))
    checks.check_complete(asset.file, asset.site, asset.site_file)
    checks.check_foundation(asset.file, asset.site, asset.site_file)
    return asset

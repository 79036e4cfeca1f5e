"""Has make build the library and the programs that a wheel holds."""

import os
import subprocess
import sysconfig
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class MakeHook(BuildHookInterface):
    """The wheel serves every Python 3 of its platform, since the binding uses ctypes."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # pip hides the output of a build, and nobody expects it to act as root.
        environment = os.environ | {"NO_SUDO": "1"}
        for command in (["mk/packages.sh", "make"], ["make", "python"]):
            if subprocess.run(command, cwd=self.root, env=environment).returncode:
                raise SystemExit("error: Tandem could not be built; the cause is above")
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["pure_python"], build_data["tag"] = False, f"py3-none-{platform}"

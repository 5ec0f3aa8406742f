"""Builds the Java host with Maven, and puts it into the wheel as voterlab/_host."""

from __future__ import annotations

import os
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

FILES = (
    "voterlab",
    "host/jvm.options",
    "host/jit.options",
    "host/launcher/*.sh",
    "host/tornado/src/main/**/*",
    "scripts/paper/**/*.py",
)
# Only the embedded Python needs these, and they are five sixths of the size.
GRAALPY = ("/org/graalvm/", "/org/bouncycastle/")


class HostHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        root = Path(self.root)
        files = [path for pattern in FILES for path in root.glob(pattern) if path.is_file()]
        included = {path: path.relative_to(root) for path in files}
        included |= {jar: Path("lib", jar.name) for jar in _jars(root)}
        for source, target in included.items():
            build_data["force_include"][str(source)] = f"voterlab/_host/{target}"


def _jars(root: Path) -> list[Path]:
    environment = {name: value for name, value in os.environ.items() if name != "TORNADOVM_HOME"}
    built = subprocess.run(
        ["bash", root / "voterlab", "build"], env=environment, stdout=subprocess.PIPE, text=True
    )
    if built.returncode != 0:
        raise SystemExit("Building voterlab needs a JDK 25 and Maven; see the message above.")
    build = Path(built.stdout.rstrip("\n"))
    libraries = (build / "libraries").read_text().split(":")
    kept = (Path(jar) for jar in libraries if not any(part in jar for part in GRAALPY))
    return [*build.glob("*.jar"), *kept]

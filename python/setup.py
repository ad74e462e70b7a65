"""Builds libpolycert from the checkout, and puts a copy inside the package."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent
HEADER = (ROOT / "checker/polycert-factory.h").read_text(encoding="utf-8")
VERSION = re.findall(r'#define POLYCERT_VERSION "(.*)"', HEADER)[0]


class BuildWithLibrary(build_py):
    def run(self) -> None:
        super().run()
        build = os.environ.get("BUILD", "build")
        library = f"{build}/lib/libpolycert.so.{VERSION}"
        subprocess.run(["make", f"-j{os.cpu_count() or 1}", library], cwd=ROOT, check=True)
        folder = "." if self.editable_mode else self.build_lib
        shutil.copy(ROOT / library, Path(folder, "polycert/libpolycert.so"))


class BinaryDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


setup(version=VERSION, cmdclass={"build_py": BuildWithLibrary}, distclass=BinaryDistribution)

"""Builds the wheel. CMake compiles the module, in the folder that HOLOMEL_BUILD names if that is set."""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class CMakeBuild(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(os.environ.get("HOLOMEL_BUILD") or self.build_temp).resolve()
        options = ["-DHOLOMEL_PYTHON=ON", f"-DPython3_EXECUTABLE={sys.executable}"]
        if not (folder / "CMakeCache.txt").exists():
            options += ["-DHOLOMEL_TESTS=OFF", "-DHOLOMEL_PROGRAM=OFF"]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "-S", str(ROOT), "-B", str(folder), *options], check=True)
        subprocess.run(["cmake", "--build", str(folder), "--target", "holomel_python", "-j", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "holomel" / target.name, target)


setup(version=re.findall(r"project\(holomel VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("holomel._core", [])], cmdclass={"build_ext": CMakeBuild})

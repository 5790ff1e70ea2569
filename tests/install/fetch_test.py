"""Guldin's last commit as a part of another project, by FetchContent; and a build of its own without Qt."""

import json
import os
import shutil
import unittest

from trial import EXAMPLE, ROOT, Trial, run

PARENT = """cmake_minimum_required(VERSION 3.25)
project(Parent LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 14)

include(FetchContent)
FetchContent_Declare(Guldin GIT_REPOSITORY "{url}" GIT_TAG {commit})
FetchContent_MakeAvailable(Guldin)

add_executable(bar main.cpp)
target_link_libraries(bar PRIVATE Guldin::Guldin)
"""
NO_QT = "-DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON"


def commands_in(build):
    entries = json.loads((build / "compile_commands.json").read_text())
    return {entry["file"]: entry["command"].split() for entry in entries}


class FetchTest(Trial):
    """The parent has an older standard, no build type, and neither Qt nor what reports and tests need."""

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.parent = cls.scratch / "parent"
        cls.parent.mkdir()
        commit = run("git", "-C", ROOT, "rev-parse", "HEAD").strip()
        (cls.parent / "CMakeLists.txt").write_text(PARENT.format(url=ROOT.as_uri(), commit=commit))
        shutil.copy(EXAMPLE / "main.cpp", cls.parent)
        cls.fetched = cls.scratch / "fetched/guldin-src"
        cls.configure(cls.scratch / "strict", "-DCMAKE_CXX_FLAGS=-Werror -Wshadow -ffast-math")

    @classmethod
    def configure(cls, build, *options):
        absent = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("PkgConfig", "CLI11", "doctest")]
        run("cmake", "-S", cls.parent, "-B", build, "-G", "Ninja", f"-DFETCHCONTENT_BASE_DIR={cls.fetched.parent}",
            "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", NO_QT, *absent, *options)

    def test_a_parents_flags_neither_stop_the_engine_nor_change_its_arithmetic(self):
        flags = commands_in(self.scratch / "strict")[str(self.fetched / "core/units.cpp")]
        self.assertIn("-w", flags)
        self.assertGreater(flags.index("-fno-fast-math"), flags.index("-ffast-math"))

    def test_it_builds_and_leaves_the_parent_alone(self):
        # From here, and with these options, ccache sees the commands of the checkout's own build.
        build = self.fetched / "build"
        self.configure(build, "-DGULDIN_WERROR=ON", "-DCMAKE_CXX_COMPILER_LAUNCHER=ccache")
        commands = commands_in(build)
        flags = commands.pop(str(self.parent / "main.cpp"))
        self.assertEqual([flag for flag in flags if flag.startswith(("-W", "-f", "-O", "-D"))], [])
        self.assertEqual([flag for flag in flags if flag.startswith("-I")], [f"-I{self.fetched}/library/include"])
        self.assertEqual({os.path.relpath(file, self.fetched).split("/")[0] for file in commands},
                         {"core", "platform", "catalogue", "geometry", "properties", "statics", "elasticity", "study",
                          "structure", "analyses", "drivers", "library"})
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", (build / "CMakeCache.txt").read_text())
        run("cmake", "--build", build, "--parallel", str(os.cpu_count()),
            env={**os.environ, "CCACHE_BASEDIR": self.fetched})
        self.check_example(build / "bar")
        run("cmake", "--install", build, "--prefix", self.scratch / "prefix")
        self.assertFalse((self.scratch / "prefix").exists())

    def test_a_build_of_its_own_says_what_it_leaves_out_without_qt(self):
        build = self.scratch / "own"
        said = run("sh", "-c", '"$@" 2>&1', "sh", "cmake", "-S", self.fetched, "-B", build, "-G", "Ninja", NO_QT)
        self.assertIn("`guldin view` and the panels are left out", " ".join(said.split()))
        commands = commands_in(build)
        self.assertIn(str(self.fetched / "cli/main.cpp"), commands)
        self.assertEqual([file for file, flags in commands.items() if any("/qt6" in flag for flag in flags)], [])


if __name__ == "__main__":
    unittest.main()

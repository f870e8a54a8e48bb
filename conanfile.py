"""The Conan recipe. Building needs Rust on the path."""

import os
import re
from typing import ClassVar

from conan import ConanFile
from conan.tools.cmake import CMake, CMakeToolchain, cmake_layout
from conan.tools.files import load, rmdir, save


class Libsemver(ConanFile):  # type: ignore[misc]
    name = "libsemver"
    description = "Semantic versions and version ranges for C and C++"
    package_type = "library"
    settings = "os", "arch", "compiler", "build_type"
    options: ClassVar[dict[str, list[bool]]] = {"shared": [True, False]}
    default_options: ClassVar[dict[str, bool]] = {"shared": False}
    languages = "C"
    exports_sources = (
        "CMakeLists.txt",
        "Cargo.*",
        "build.rs",
        "cmake/*",
        "include/*",
        "src/*",
        "tests/support/*",
    )

    def set_version(self) -> None:
        manifest = load(self, os.path.join(self.recipe_folder, "Cargo.toml"))
        self.version = re.findall(r'^version = "(.+)"', manifest, re.MULTILINE)[0]

    def layout(self) -> None:
        cmake_layout(self)

    def generate(self) -> None:
        toolchain = CMakeToolchain(self)
        is_shared = self.package_type == "shared-library"
        toolchain.cache_variables.update(
            BUILD_TESTING=False,
            SEMVER_BUILD_CLI=False,
            SEMVER_BUILD_SQLITE=False,
            SEMVER_BUILD_SHARED=is_shared,
            SEMVER_BUILD_STATIC=not is_shared,
        )
        toolchain.generate()

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure()
        cmake.build()

    def package(self) -> None:
        CMake(self).install()
        targets = load(self, os.path.join(self.build_folder, "semver-targets.cmake"))
        libraries = re.findall(r'INTERFACE_LINK_LIBRARIES "(.*)"', targets)[0]
        save(self, os.path.join(self.package_folder, "system-libraries.txt"), libraries)
        for generated_by_conan in ("cmake", "pkgconfig"):
            rmdir(self, os.path.join(self.package_folder, "lib", generated_by_conan))

    def package_info(self) -> None:
        self.cpp_info.set_property("cmake_file_name", "semver")
        self.cpp_info.set_property("cmake_target_name", "semver::semver")
        self.cpp_info.set_property("pkg_config_name", "semver")
        self.cpp_info.libs = ["semver"]
        if self.package_type == "shared-library":
            return
        self.cpp_info.defines = ["SEMVER_STATIC"]
        if os.path.exists(os.path.join("lib", "semver_static.lib")):
            self.cpp_info.libs = ["semver_static"]
        libraries = load(self, "system-libraries.txt")
        self.cpp_info.system_libs = libraries.split(";")

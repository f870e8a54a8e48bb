# CPack reads this for each kind of package, and so adds the component of Package.cmake that suits it.

set(component system_package)
if(CPACK_GENERATOR MATCHES "^(T(GZ|XZ|BZ2|ZST|Z)|ZIP|7Z)$")
  set(component archive)
endif()
list(GET CPACK_INSTALL_CMAKE_PROJECTS 0 build_dir)
set(CPACK_INSTALL_CMAKE_PROJECTS "${build_dir};semver;ALL;/;${build_dir};semver;${component};/")

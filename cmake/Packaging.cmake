# `cpack` makes a tarball of all that `cmake --install` installs, and on Debian a .deb of it.
set(CPACK_GENERATOR TGZ)
find_program(KLEENE_SHLIBDEPS dpkg-shlibdeps)
if(KLEENE_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()

string(TOLOWER ${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR} platform)
set(CPACK_PACKAGE_FILE_NAME kleene-${PROJECT_VERSION}-${platform})
set(CPACK_PACKAGE_CONTACT "The Kleene authors")
set(CPACK_PACKAGE_DESCRIPTION
  "kgrep searches logs with GNU grep's flags and output. kleene builds, minimizes,
compares and draws finite automata. Both stand on libkleene, a C++20 library
whose searches take time linear in the text.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION text)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps notices neither a library that is loaded on first use nor packed relocations.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libarchive13 | libarchive13t64")
if(KLEENE_PACKED_RELOCATIONS)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libc6 (>= 2.36)")
endif()
# kgrep loads ISA-L, if it can, for gzip; and it needs the time zone database for named zones.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libisal2, tzdata")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS graphviz)

include(CPack)

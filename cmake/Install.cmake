# The library, with what find_package and pkg-config need. The installed tree may be moved.
include(CMakePackageConfigHelpers)

install(TARGETS kleene EXPORT kleene COMPONENT library)
install(DIRECTORY engine/include/ TYPE INCLUDE COMPONENT library)

# The library depends on nothing, so its exported target is all the configuration that there is.
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/kleene)
install(EXPORT kleene NAMESPACE kleene:: FILE kleeneConfig.cmake
  DESTINATION ${config_folder} COMPONENT library)
write_basic_package_version_file(kleeneConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/kleeneConfigVersion.cmake
  DESTINATION ${config_folder} COMPONENT library)

file(RELATIVE_PATH pc_to_include
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/kleene.pc.in kleene.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/kleene.pc
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT library)

file(GLOB notices CONFIGURE_DEPENDS LICENSE* README.md CONTRIBUTING.md)
install(FILES ${notices} TYPE DOC)
install(DIRECTORY docs TYPE DOC)

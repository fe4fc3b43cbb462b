# The examples of docs/library.md make one program. It is a test by itself, and the installation
# tests build it again as a user's program.
set(page ${PROJECT_SOURCE_DIR}/docs/library.md)
set(program ${CMAKE_CURRENT_BINARY_DIR}/examples.cpp)
set(script ${CMAKE_CURRENT_SOURCE_DIR}/examples.cmake)
add_custom_command(OUTPUT ${program} DEPENDS ${page} ${script}
  COMMAND ${CMAKE_COMMAND} -DPAGE=${page} -DPROGRAM=${program} -P ${script} VERBATIM)
add_executable(library_examples ${program})
target_link_libraries(library_examples PRIVATE kleene::kleene)
target_compile_options(library_examples PRIVATE -O0)
set_target_properties(library_examples PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME LibraryManual.ExamplesHold COMMAND library_examples)

function(install_test name way)
  add_test(NAME Installation.${name}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${way} ${PROJECT_BINARY_DIR} ${program})
  set_tests_properties(Installation.${name} PROPERTIES LABELS unsanitized TIMEOUT 900)
endfunction()

if(KLEENE_INSTALL AND NOT KLEENE_SANITIZE)
  install_test(ServesFindPackageAndPkgConfig installed)
  install_test(ServesFetchContentAndSharedLinking fetched)
  if(KLEENE_PROGRAMS AND KLEENE_SHLIBDEPS)
    install_test(PackagesHoldWorkingProgramsAndTheLibrary packaged)
  endif()
endif()

find_library(KLEENE_RE2_LIBRARY re2 REQUIRED)

kleene_test(kgrep_test SOURCES *_test.cpp LIBRARIES grep_parts ${KLEENE_RE2_LIBRARY})
kleene_test(kgrep_threads_test THREADS SOURCES threads/*.cpp LIBRARIES grep_parts)
kleene_test(kgrep_limits_test UNSANITIZED SOURCES limits/*.cpp)

set_property(DIRECTORY PROPERTY COMPILE_DEFINITIONS KLEENE_KGREP="$<TARGET_FILE:kgrep>")
foreach(target kgrep_test kgrep_threads_test kgrep_limits_test)
  add_dependencies(${target} kgrep)
endforeach()

# The README shows both programs.
set_source_files_properties(docs_test.cpp PROPERTIES
  COMPILE_DEFINITIONS KLEENE_WORKBENCH="$<TARGET_FILE:workbench>")
add_dependencies(kgrep_test workbench)

find_library(KLEENE_RE2_LIBRARY re2 REQUIRED)
add_compile_definitions(
  KLEENE_KGREP="$<TARGET_FILE:kgrep>" KLEENE_WORKBENCH="$<TARGET_FILE:workbench>")

# The tests of the whole program lie here, and those of one of its folders in a folder of that name.
kleene_test(kgrep_test LIBRARIES grep_parts ${KLEENE_RE2_LIBRARY}
  SOURCES docs_test.cpp gnu_test.cpp shell_test.cpp
    fields/*.cpp input/*.cpp options/*.cpp output/*.cpp select/*.cpp time/*.cpp)
kleene_test(kgrep_threads_test THREADS SOURCES schedule/*.cpp LIBRARIES grep_parts)
add_dependencies(kgrep_test kgrep workbench)  # the README shows both
add_dependencies(kgrep_threads_test kgrep)
if(NOT KLEENE_SANITIZE)
  kleene_test(kgrep_limits_test UNSANITIZED SOURCES limits_test.cpp)
  add_dependencies(kgrep_limits_test kgrep)
endif()

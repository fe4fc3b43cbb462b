find_library(KLEENE_RE2_LIBRARY re2 REQUIRED)
add_compile_definitions(
  KLEENE_KGREP="$<TARGET_FILE:kgrep>" KLEENE_WORKBENCH="$<TARGET_FILE:workbench>")

kleene_test(kgrep_test SOURCES *_test.cpp LIBRARIES grep_parts ${KLEENE_RE2_LIBRARY})
kleene_test(kgrep_threads_test THREADS SOURCES threads/*.cpp LIBRARIES grep_parts)
add_dependencies(kgrep_test kgrep workbench)  # the README shows both
add_dependencies(kgrep_threads_test kgrep)
if(NOT KLEENE_SANITIZE)
  kleene_test(kgrep_limits_test UNSANITIZED SOURCES limits/*.cpp)
  add_dependencies(kgrep_limits_test kgrep)
endif()

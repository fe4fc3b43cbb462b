find_package(GTest REQUIRED)
find_package(Threads REQUIRED)
include(GoogleTest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_compile_features(test_support PUBLIC cxx_std_20)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC GTest::gmock GTest::gtest_main Threads::Threads)
target_compile_definitions(test_support PUBLIC KLEENE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Tests spend their time in the product, so optimizing them would only slow the build.
target_compile_options(test_support PUBLIC -O0)
target_precompile_headers(test_support PRIVATE
  <gmock/gmock.h> <gtest/gtest.h> <algorithm> <filesystem> <optional> <random> <ranges> <string>)

# The tests that ./dev sanitize repeats under ThreadSanitizer.
add_custom_target(thread_tests)

# kleene_test(NAME [THREADS] [UNSANITIZED] SOURCES globs... [LIBRARIES targets...])
# UNSANITIZED tests cannot run under a sanitizer, as those that cap memory cannot.
function(kleene_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "THREADS;UNSANITIZED" "" "SOURCES;LIBRARIES")
  file(GLOB sources CONFIGURE_DEPENDS ${test_SOURCES})
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE test_support ${test_LIBRARIES})
  target_precompile_headers(${name} REUSE_FROM test_support)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  set(label plain)
  if(test_THREADS)
    set(label threads)
    add_dependencies(thread_tests ${name})
  elseif(test_UNSANITIZED)
    set(label unsanitized)
  endif()
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
    PROPERTIES LABELS ${label} TIMEOUT 900)
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt cli/*/CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()

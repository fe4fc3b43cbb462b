find_path(KLEENE_RE2_INCLUDE_DIR re2/re2.h REQUIRED)
find_library(KLEENE_RE2_LIBRARY re2 REQUIRED)
find_path(KLEENE_PCRE2_INCLUDE_DIR pcre2.h REQUIRED)
find_library(KLEENE_PCRE2_LIBRARY pcre2-8 REQUIRED)

# The library with its inner headers in reach.
add_library(engine_internals INTERFACE)
target_include_directories(engine_internals INTERFACE ${PROJECT_SOURCE_DIR}/engine)
target_link_libraries(engine_internals INTERFACE kleene::kleene)

# Generators and oracles, for the fuzz targets too. Unlike the tests, they are optimized.
file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(engine_oracles STATIC ${sources})
target_include_directories(engine_oracles PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_include_directories(engine_oracles SYSTEM PUBLIC
  ${KLEENE_RE2_INCLUDE_DIR} ${KLEENE_PCRE2_INCLUDE_DIR})
target_link_libraries(engine_oracles PUBLIC
  engine_internals ${KLEENE_RE2_LIBRARY} ${KLEENE_PCRE2_LIBRARY})
target_compile_options(engine_oracles PRIVATE $<$<CONFIG:Release>:-O1>)

kleene_test(engine_test LIBRARIES engine_oracles
  SOURCES api/back_reference_test.cpp api/look_around_groups_test.cpp
    api/dense_test.cpp api/differential_test.cpp api/regex_test.cpp
    automata/*.cpp exec/*.cpp meta/*.cpp prefilter/*.cpp simd/*.cpp syntax/*.cpp unicode/*.cpp
    util/recursive_test.cpp util/util_test.cpp)
kleene_test(theory_test SOURCES theory/*.cpp LIBRARIES engine_internals)
kleene_test(engine_threads_test THREADS LIBRARIES engine_internals
  SOURCES api/threads_test.cpp util/threads_test.cpp)
# The test of assertions must fail, not skip, if a build that asks for them has lost them.
if(KLEENE_ASSERTIONS OR KLEENE_SANITIZE)
  set_source_files_properties(automata/assertions_test.cpp PROPERTIES
    COMPILE_DEFINITIONS KLEENE_EXPECTS_ASSERTIONS)
endif()
if(KLEENE_SANITIZE)
  set_source_files_properties(api/differential_test.cpp PROPERTIES
    COMPILE_DEFINITIONS KLEENE_SANITIZED)
else()
  kleene_test(engine_limits_test UNSANITIZED
    SOURCES api/limits_test.cpp api/small_stack_test.cpp LIBRARIES engine_oracles)
endif()

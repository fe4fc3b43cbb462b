add_custom_target(fuzzers)

if(NOT KLEENE_FUZZERS)
  add_library(fuzz_replay OBJECT replay.cpp)
  target_compile_features(fuzz_replay PRIVATE cxx_std_20)
  target_compile_options(fuzz_replay PRIVATE -O0)
endif()

# kleene_fuzzer(NAME SOURCES files... [LIBRARIES targets...])
# Builds fuzz/NAME from sources that define LLVMFuzzerTestOneInput. With KLEENE_FUZZERS it is a
# libFuzzer program; otherwise it is a test that replays the inputs in testdata/fuzz/NAME.
function(kleene_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 fuzzer "" "" "SOURCES;LIBRARIES")
  set(target fuzz_${name})
  add_executable(${target} ${fuzzer_SOURCES})
  target_compile_features(${target} PRIVATE cxx_std_20)
  target_link_libraries(${target} PRIVATE ${fuzzer_LIBRARIES})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzz)
  add_dependencies(fuzzers ${target})
  if(KLEENE_FUZZERS)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
    return()
  endif()
  target_compile_options(${target} PRIVATE -O0)
  target_link_libraries(${target} PRIVATE fuzz_replay)
  add_test(NAME FuzzInputs.${name} COMMAND ${target} ${PROJECT_SOURCE_DIR}/testdata/fuzz/${name})
  set_tests_properties(FuzzInputs.${name} PROPERTIES LABELS plain TIMEOUT 900)
endfunction()

file(GLOB lists CONFIGURE_DEPENDS *.cmake)
foreach(list IN LISTS lists)
  include(${list})
endforeach()

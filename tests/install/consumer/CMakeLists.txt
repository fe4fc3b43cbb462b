# A project outside Kleene. It builds PROGRAM with the library from KLEENE_URL, or the installed one.
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)

if(KLEENE_URL)
  include(FetchContent)
  FetchContent_Declare(kleene GIT_REPOSITORY ${KLEENE_URL} GIT_TAG main)
  FetchContent_MakeAvailable(kleene)
  # Only to shorten the test.
  foreach(target kleene kleene_search_objects)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <functional> <map> <memory>
      <optional> <ranges> <set> <span> <string> <unordered_map> <variant> <vector>)
  endforeach()
else()
  find_package(kleene 1.0 REQUIRED)
endif()

add_executable(consumer ${PROGRAM})
target_link_libraries(consumer PRIVATE kleene::kleene)

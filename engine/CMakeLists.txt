find_path(KLEENE_HIGHWAY_INCLUDE_DIR hwy/highway.h)
if(NOT KLEENE_HIGHWAY_INCLUDE_DIR)
  message(FATAL_ERROR "Kleene needs Highway's headers to build (Debian: libhwy-dev).")
endif()

# There is one library, but the part that kgrep calls is compiled as a target of its own, so that
# building kgrep does not wait for the rest. If kgrep comes to need one of the files that are listed
# here, its link fails: take the file off the list.
file(GLOB unused_by_kgrep CONFIGURE_DEPENDS
  # What only the workbench calls
  theory/*.cpp api/automaton*.cpp api/footprint.cpp api/label_notation.cpp api/letters.cpp
  syntax/print.cpp
  # RegexSet, StreamMatcher and escape
  api/regex_set.cpp meta/set_strategy.cpp api/stream_matcher.cpp exec/stream_search.cpp
  api/escape.cpp)
file(GLOB search_sources CONFIGURE_DEPENDS */*.cpp)
list(REMOVE_ITEM search_sources ${unused_by_kgrep})

add_library(kleene_search_objects OBJECT ${search_sources})
add_library(kleene ${unused_by_kgrep} $<TARGET_OBJECTS:kleene_search_objects>)
add_library(kleene::kleene ALIAS kleene)
set_target_properties(kleene PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR})

foreach(target kleene_search_objects kleene)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_include_directories(${target} SYSTEM PRIVATE ${KLEENE_HIGHWAY_INCLUDE_DIR})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # Position-independent code would otherwise keep functions from being inlined.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
endforeach()
set_source_files_properties(api/text.cpp PROPERTIES
  COMPILE_DEFINITIONS KLEENE_VERSION="${PROJECT_VERSION}")

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(kleene ${sources})
add_library(kleene::kleene ALIAS kleene)

target_compile_features(kleene PUBLIC cxx_std_20)
target_include_directories(kleene
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
set_target_properties(kleene PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  POSITION_INDEPENDENT_CODE ON)
# Position-independent code would otherwise keep functions from being inlined.
target_compile_options(kleene PRIVATE -fno-semantic-interposition)
set_source_files_properties(api/text.cpp PROPERTIES
  COMPILE_DEFINITIONS KLEENE_VERSION="${PROJECT_VERSION}")

find_path(KLEENE_HIGHWAY_INCLUDE_DIR hwy/highway.h)
if(NOT KLEENE_HIGHWAY_INCLUDE_DIR)
  message(FATAL_ERROR "Kleene needs Highway's headers to build (Debian: libhwy-dev).")
endif()
target_include_directories(kleene SYSTEM PRIVATE ${KLEENE_HIGHWAY_INCLUDE_DIR})

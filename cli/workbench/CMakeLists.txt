find_package(nlohmann_json 3.9 REQUIRED)
find_package(pugixml REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS formats/*.cpp io/*.cpp)
add_library(workbench_formats STATIC ${sources})
target_link_libraries(workbench_formats PUBLIC cli_common kleene::kleene
  PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml)

file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp)
add_executable(workbench ${sources})
target_link_libraries(workbench PRIVATE workbench_formats)
kleene_program(workbench kleene)

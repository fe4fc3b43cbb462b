# Compiles the sources of each folder of each target as one file. Most of the time of a sanitized
# build, and of clang-tidy, goes into standard headers, which are then read far less often. So
# private names must not recur within a folder.
function(kleene_unite directory)
  get_directory_property(targets DIRECTORY ${directory} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(type ${target} TYPE)
    get_target_property(sources ${target} SOURCES)
    if(type MATCHES "UTILITY|INTERFACE" OR NOT sources)
      continue()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    # Highway includes the kernels' file once for each vector target, the manual's examples are
    # generated, and another target's objects are compiled already.
    list(FILTER sources EXCLUDE REGEX "kernels_vector|examples|TARGET_OBJECTS")
    foreach(source IN LISTS sources)
      get_filename_component(source ${source} ABSOLUTE BASE_DIR ${directory})
      get_filename_component(folder ${source} DIRECTORY)
      get_filename_component(group ${folder} NAME)
      set_source_files_properties(${source} DIRECTORY ${directory} PROPERTIES UNITY_GROUP ${group})
    endforeach()
  endforeach()
  get_directory_property(children DIRECTORY ${directory} SUBDIRECTORIES)
  foreach(child IN LISTS children)
    kleene_unite(${child})
  endforeach()
endfunction()

kleene_unite(${PROJECT_SOURCE_DIR})

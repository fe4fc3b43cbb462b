# Boost is linked statically, because loading a shared library slows every start.
set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.71 REQUIRED COMPONENTS program_options)

# kleene_search is the part of the library that kgrep calls. It is an archive, so that the linker
# takes only the objects that a program needs. With a shared library, programs link that instead.
if(BUILD_SHARED_LIBS)
  add_library(kleene_search ALIAS kleene)
else()
  add_library(kleene_search STATIC)
  target_link_libraries(kleene_search PUBLIC kleene_search_objects)
endif()

file(GLOB common_sources CONFIGURE_DEPENDS common/*.cpp)
add_library(cli_common STATIC ${common_sources})
target_include_directories(cli_common PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(cli_common PUBLIC kleene_search PRIVATE Boost::program_options)

add_custom_target(programs)

# kleene_program(TARGET NAME): installs a program, with the manual page and completions that it
# prints itself.
function(kleene_program target name)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
  add_dependencies(programs ${target})
  if(NOT KLEENE_INSTALL)
    return()
  endif()
  install(TARGETS ${target})
  if(CMAKE_CROSSCOMPILING OR KLEENE_SANITIZE)
    return()
  endif()
  set(kinds man bash zsh fish)
  set(files man/man1/${name}.1 bash-completion/completions/${name}
    zsh/vendor-completions/_${name} fish/vendor_completions.d/${name}.fish)
  foreach(kind file IN ZIP_LISTS kinds files)
    get_filename_component(folder ${file} DIRECTORY)
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/${folder})
    add_custom_command(TARGET ${target} POST_BUILD
      COMMAND ${target} --generate=${kind} > ${PROJECT_BINARY_DIR}/share/${file})
    install(FILES ${PROJECT_BINARY_DIR}/share/${file} DESTINATION ${CMAKE_INSTALL_DATADIR}/${folder})
  endforeach()
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()

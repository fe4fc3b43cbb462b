if(NOT TARGET workbench)
  return()
endif()

kleene_test(workbench_test LIBRARIES workbench_formats
  SOURCES command_line_test.cpp course_test.cpp commands/*.cpp formats/*.cpp io/*.cpp)
kleene_test(workbench_limits_test UNSANITIZED SOURCES limits_test.cpp)
foreach(test workbench_test workbench_limits_test)
  add_dependencies(${test} workbench)
  target_compile_definitions(${test} PRIVATE KLEENE_WORKBENCH="$<TARGET_FILE:workbench>")
endforeach()

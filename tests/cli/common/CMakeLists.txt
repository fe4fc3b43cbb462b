if(TARGET cli_common)
  kleene_test(cli_common_test SOURCES *_test.cpp LIBRARIES cli_common)
endif()

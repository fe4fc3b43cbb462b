if(TARGET workbench_formats)
  kleene_fuzzer(automaton_readers SOURCES automaton_readers.cpp LIBRARIES workbench_formats)
endif()

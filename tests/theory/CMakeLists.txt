kleene_test(theory_test SOURCES *.cpp LIBRARIES kleene::kleene)

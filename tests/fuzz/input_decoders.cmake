kleene_fuzzer(input_decoders SOURCES input_decoders.cpp LIBRARIES grep_parts)

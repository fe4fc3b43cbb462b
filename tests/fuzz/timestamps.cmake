kleene_fuzzer(timestamps SOURCES timestamps.cpp LIBRARIES grep_parts)

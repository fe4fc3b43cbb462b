kleene_fuzzer(pattern_parsers SOURCES pattern_parsers.cpp LIBRARIES engine_internals)
kleene_fuzzer(engines SOURCES engines.cpp LIBRARIES engine_oracles)

find_package(GTest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_library(RAPIDCHECK rapidcheck REQUIRED)
include(GoogleTest)

add_executable(unit_tests)
oddsmith_add_folders(unit_tests unit)
# The tables of the portable packages are held to this machine's iconv.
target_sources(unit_tests PRIVATE ../src/platform/portable/table_converter.cpp ../src/platform/portable/unicode_converter.cpp)
oddsmith_embed_charset_tables(unit_tests)
target_include_directories(unit_tests PRIVATE unit)
target_compile_options(unit_tests PRIVATE -O0)  # they compile in half the time
target_link_libraries(unit_tests PRIVATE oddsmith_shells GTest::gmock_main ${RAPIDCHECK})
gtest_discover_tests(unit_tests PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1991")

file(GLOB command_tests CONFIGURE_DEPENDS commands/*/*.test)
foreach(path IN LISTS command_tests)
  string(REGEX REPLACE ".*/([a-z]+)/(.*)\\.test$" "\\1.\\2" name "${path}")
  add_test(NAME command.${name}
    COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/commands/run.py" $<TARGET_FILE:oddsmith> "${path}")
endforeach()

add_test(NAME architecture COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/architecture/check.py")
add_test(NAME xpath COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/xpath/agrees.py" $<TARGET_FILE:oddsmith>)

file(GLOB protocol_tests CONFIGURE_DEPENDS lsp/test_*.py)
foreach(path IN LISTS protocol_tests)
  string(REGEX REPLACE ".*/test_(.*)\\.py$" "\\1" name "${path}")
  add_test(NAME lsp.${name} COMMAND Python3::Interpreter "${path}")
  set_tests_properties(lsp.${name} PROPERTIES ENVIRONMENT "ODDSMITH=$<TARGET_FILE:oddsmith>")
endforeach()

# The second program has a copy of core/xml of its own, in which SIMDe uses its portable code.
add_library(tokenizer_comparison OBJECT)
oddsmith_add_folders(tokenizer_comparison tokenizer)
target_link_libraries(tokenizer_comparison PRIVATE oddsmith_shells)
add_executable(tokenizer_check)
add_executable(tokenizer_check_scalar)
oddsmith_add_folders(tokenizer_check_scalar ../src/core/xml)
target_compile_definitions(tokenizer_check_scalar PRIVATE SIMDE_NO_NATIVE)
foreach(name IN ITEMS tokenizer_check tokenizer_check_scalar)
  target_link_libraries(${name} PRIVATE tokenizer_comparison oddsmith_shells)
  add_test(NAME ${name} COMMAND ${name} --generate 30000)
endforeach()

add_executable(fuzz fuzz/main.cpp fuzz/mutations.cpp fuzz/targets.cpp tokenizer/compare.cpp)
oddsmith_configure(fuzz)
target_link_libraries(fuzz PRIVATE oddsmith_shells)
if(ODDSMITH_LIBFUZZER)
  target_compile_definitions(fuzz PRIVATE ODDSMITH_LIBFUZZER)
  target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
endif()
add_test(NAME fuzz-seeds COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/fuzz/run" --replay $<TARGET_FILE:fuzz>)

# Another project cannot link to a library that has sanitizers in it.
if(NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
  add_test(NAME install COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/install/run" "${PROJECT_BINARY_DIR}")
endif()
# So that the linters know how it is compiled.
add_library(library_example OBJECT "${PROJECT_SOURCE_DIR}/examples/library/publish.cpp")
oddsmith_configure(library_example)
target_link_libraries(library_example PRIVATE Oddsmith::oddsmith)

find_program(NODE node REQUIRED)
foreach(name IN ITEMS manual editor)
  add_test(NAME browser.${name} COMMAND "${NODE}" --test "${CMAKE_CURRENT_SOURCE_DIR}/browser/${name}.test.js")
  set_tests_properties(browser.${name} PROPERTIES ENVIRONMENT "ODDSMITH=$<TARGET_FILE:oddsmith>")
endforeach()

foreach(check IN ITEMS rng odd rnc sch xsd dtd modular-dtd witnesses compiled-is-tei exemplar-warnings examples
    manuals guidelines latex validate spectest xsdtest mutants legacy p5 paper import tutorial editing
    rules assertions constraints docs cases xmlconf qt3 compact compact-spectest inference pointers tokenizer)
  add_test(NAME corpus.${check}
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/corpus/run" $<TARGET_FILE:oddsmith> ${check})
  set_tests_properties(corpus.${check} PROPERTIES SKIP_RETURN_CODE 77 LABELS corpus PROCESSORS 2)
endforeach()

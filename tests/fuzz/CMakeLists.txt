# The files that work on syntax alone are compiled again, with the fuzzer's instrumentation.
set(syntax conditions diagnostic dialect_writer dialects encoding foreign_words form_files infix latex_writer letters
  lexer parser reader rough_value scope shapes spelling_out spellings statements targets term_lists trees variables writers)
list(TRANSFORM syntax REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/notation/\\1.cpp")

add_executable(fuzz_readers readers.cpp ${syntax} "${PROJECT_SOURCE_DIR}/algebra/budget.cpp")
target_include_directories(fuzz_readers PRIVATE "${PROJECT_SOURCE_DIR}")
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(fuzz_readers PRIVATE ${sanitizers} -O1 -g1 -D_GLIBCXX_ASSERTIONS)
target_link_options(fuzz_readers PRIVATE ${sanitizers})

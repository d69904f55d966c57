find_package(Catch2 REQUIRED)

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2)
target_include_directories(test_main PUBLIC "${PROJECT_SOURCE_DIR}")
# The tests spend their time in the library, so optimising them only slows the build.
target_compile_options(test_main PUBLIC -O0)

# One program for each source folder.
foreach(folder algebra holonomic recurrence mellin notation verifier holomel)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(test_${folder} ${sources})
    target_link_libraries(test_${folder} PRIVATE test_main holomel::holomel)
    target_compile_definitions(test_${folder} PRIVATE HOLOMEL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    add_test(NAME ${folder} COMMAND test_${folder})
  endif()
endforeach()

add_test(NAME doc_examples COMMAND /usr/bin/env python3 "${CMAKE_CURRENT_SOURCE_DIR}/doc_examples.py" $<TARGET_FILE:holomel>)
add_test(NAME hunt COMMAND /usr/bin/env python3 "${CMAKE_CURRENT_SOURCE_DIR}/hunt.py" $<TARGET_FILE:holomel> --cases 56)

option(HOLOMEL_FUZZ "Build fuzz_readers, which needs clang" OFF)
if(HOLOMEL_FUZZ)
  add_subdirectory(fuzz)
endif()

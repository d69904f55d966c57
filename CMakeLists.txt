cmake_minimum_required(VERSION 3.21)
project(holomel VERSION 0.1.0 DESCRIPTION "Mellin transforms of holonomic functions in nested sums" LANGUAGES CXX)

option(HOLOMEL_TESTS "Build the tests and the examples" ${PROJECT_IS_TOP_LEVEL})
option(HOLOMEL_WERROR "Treat warnings in the source as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2" CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")

find_package(FLINT REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

function(holomel_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${HOLOMEL_WERROR}>:-Werror>)
endfunction()

file(GLOB library_sources CONFIGURE_DEPENDS
  algebra/*.cpp holonomic/*.cpp recurrence/*.cpp mellin/*.cpp notation/*.cpp verifier/*.cpp holomel/*.cpp)
add_library(holomel_library STATIC ${library_sources})
add_library(holomel::holomel ALIAS holomel_library)
set_target_properties(holomel_library PROPERTIES OUTPUT_NAME holomel EXPORT_NAME holomel POSITION_INDEPENDENT_CODE ON
  CXX_VISIBILITY_PRESET hidden)
target_compile_features(holomel_library PUBLIC cxx_std_20)
target_include_directories(holomel_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(holomel_library PRIVATE FLINT::FLINT fmt::fmt Threads::Threads)
holomel_warnings(holomel_library)

if(HOLOMEL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

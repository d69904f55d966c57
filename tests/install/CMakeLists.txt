# A project that uses Holomel: installed, or fetched from the git URL in HOLOMEL_GIT.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(HOLOMEL_GIT)
  include(FetchContent)
  FetchContent_Declare(holomel GIT_REPOSITORY "${HOLOMEL_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(holomel)
else()
  find_package(holomel 0.1 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE holomel::holomel)

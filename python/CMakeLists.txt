# Makes the whole package in this folder of the build, so that it can be imported from there.
find_package(Python3 REQUIRED COMPONENTS Interpreter Development.Module)
find_path(PYBIND11_INCLUDE_DIR pybind11/pybind11.h REQUIRED)

Python3_add_library(holomel_python MODULE WITH_SOABI core.cpp)
set_target_properties(holomel_python PROPERTIES OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/holomel")
target_include_directories(holomel_python SYSTEM PRIVATE "${PYBIND11_INCLUDE_DIR}")
target_link_libraries(holomel_python PRIVATE holomel::holomel)
# The time is spent in the library, so optimising the glue only slows the build.
target_compile_options(holomel_python PRIVATE -O0)
holomel_warnings(holomel_python)

file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" holomel/*.py holomel/*.pyi holomel/py.typed)
foreach(file IN LISTS files)
  configure_file(${file} ${file} COPYONLY)
endforeach()

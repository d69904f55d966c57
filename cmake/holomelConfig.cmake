# Read by find_package(holomel). Defines the target holomel::holomel, a static library.
include(CMakeFindDependencyMacro)
list(PREPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")
find_dependency(FLINT MODULE)
list(POP_FRONT CMAKE_MODULE_PATH)
find_dependency(fmt)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/holomelTargets.cmake")

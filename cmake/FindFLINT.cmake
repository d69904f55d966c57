# Finds FLINT with Arb and Antic, and defines the target FLINT::FLINT.
# FLINT 3 contains both; with FLINT 2.9 they are separate libraries.
find_path(FLINT_INCLUDE_DIR flint/flint.h)
find_library(FLINT_LIBRARY flint)
find_library(FLINT_GMP_LIBRARY gmp)
find_library(FLINT_MPFR_LIBRARY mpfr)
set(_flint_parts FLINT_LIBRARY FLINT_MPFR_LIBRARY FLINT_GMP_LIBRARY)
if(FLINT_INCLUDE_DIR AND NOT EXISTS "${FLINT_INCLUDE_DIR}/flint/acb.h")
  find_library(FLINT_ARB_LIBRARY NAMES flint-arb arb)
  find_library(FLINT_ANTIC_LIBRARY antic)
  list(PREPEND _flint_parts FLINT_ARB_LIBRARY FLINT_ANTIC_LIBRARY)
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(FLINT REQUIRED_VARS ${_flint_parts} FLINT_INCLUDE_DIR)

if(FLINT_FOUND AND NOT TARGET FLINT::FLINT)
  add_library(FLINT::FLINT INTERFACE IMPORTED)
  target_include_directories(FLINT::FLINT INTERFACE "${FLINT_INCLUDE_DIR}")
  foreach(_part IN LISTS _flint_parts)
    target_link_libraries(FLINT::FLINT INTERFACE "${${_part}}")
  endforeach()
endif()

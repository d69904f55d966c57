find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(holomel ${sources})
set_target_properties(holomel PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(holomel PRIVATE holomel::holomel CLI11::CLI11 nlohmann_json::nlohmann_json)
holomel_warnings(holomel)

add_custom_command(TARGET holomel POST_BUILD
  COMMAND holomel --man > holomel.1
  COMMAND holomel --completion > holomel.bash
  BYPRODUCTS holomel.1 holomel.bash)

# Each example is also a test of what it prints.
function(holomel_example name expected)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE holomel::holomel)
  holomel_warnings(${name})
  add_test(NAME example_${name} COMMAND ${name})
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

holomel_example(integrand_to_sums "S\\(\\[-2,1\\],n\\).*for n >= 0")
holomel_example(recurrence_for_another_tool "right-hand side: 2\\*sqrt\\(6\\)")
holomel_example(compare_with_known_transform "difference: 0")

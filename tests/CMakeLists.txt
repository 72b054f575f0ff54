add_subdirectory(drivers)
add_subdirectory(unit)
add_subdirectory(e2e)

function(blendcheck_add_seed_test name pattern)
  file(GLOB seeds CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${pattern})
  add_test(NAME seeds.${name} COMMAND feed_${name} ${seeds})
endfunction()

blendcheck_add_seed_test(case_file corpus/*.json)
blendcheck_add_seed_test(result_file tests/stored/result-*.json)
blendcheck_add_seed_test(reference corpus/reference-seeds/*)

# How this project's own targets are built. The build tree has the layout of an installed one, so
# the program finds its files in the same way in both.

set(BLENDCHECK_TREE ${PROJECT_BINARY_DIR})

function(blendcheck_require module package)
  pkg_check_modules(BLENDCHECK_${module} QUIET IMPORTED_TARGET ${module})
  if(NOT BLENDCHECK_${module}_FOUND)
    message(FATAL_ERROR "blendcheck needs ${module} (Debian: apt install ${package})")
  endif()
  if(BLENDCHECK_STATIC_LIBRARIES)
    set(archives ${BLENDCHECK_${module}_STATIC_LIBRARIES})
    list(REMOVE_ITEM archives m)
    list(TRANSFORM archives REPLACE ".+" "-l:lib\\0.a")
    set_property(TARGET PkgConfig::BLENDCHECK_${module} PROPERTY INTERFACE_LINK_LIBRARIES ${archives} m)
  endif()
endfunction()

function(blendcheck_leave_out part packages)
  message(STATUS "blendcheck: leaving out ${part}, which needs ${packages}")
endfunction()

set(BLENDCHECK_WARNINGS -Wall -Wextra -Wconversion)
if(BLENDCHECK_WERROR)
  list(APPEND BLENDCHECK_WARNINGS -Werror)
endif()

function(blendcheck_compile target)
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_EXTENSIONS ON
                                             POSITION_INDEPENDENT_CODE ON)
  target_compile_definitions(${target} PRIVATE _GNU_SOURCE)
  target_compile_options(${target} PRIVATE ${BLENDCHECK_WARNINGS})
  # A project that takes this one in may name no build type, and the suites need speed.
  if(NOT PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE -O2)
  endif()
endfunction()

# The harness, the reports and the fuzzer include each other as "judge/tally.h" or "fuzz/journal.h".
function(blendcheck_internal_library target)
  add_library(${target} STATIC ${ARGN})
  blendcheck_compile(${target})
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/harness ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PUBLIC blendcheck_reference blendcheck_headers)
endfunction()

# A program that loads plugins. Nothing in it calls the services, so they are asked for by name.
set(BLENDCHECK_EXPORTS ${PROJECT_SOURCE_DIR}/harness/gdi/exports.list)
set(BLENDCHECK_HOST_FLAGS -Wl,--dynamic-list=${BLENDCHECK_EXPORTS} -Wl,--undefined=EngAlphaBlend)

function(blendcheck_host_program target)
  add_executable(${target} ${ARGN})
  blendcheck_compile(${target})
  target_link_options(${target} PRIVATE ${BLENDCHECK_HOST_FLAGS})
  set_target_properties(${target} PROPERTIES LINK_DEPENDS ${BLENDCHECK_EXPORTS})
endfunction()

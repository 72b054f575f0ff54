# What any program that calls a candidate needs.
file(GLOB sources CONFIGURE_DEPENDS abi/*.c base/*.c case/*.c display/*.c explain/*.c gdi/*.c generate/*.c
     host/*.c judge/*.c pe/*.c pe/runtime/*.c run/*.c shrink/*.c timing/*.c)
list(FILTER sources EXCLUDE REGEX "/coverage_stubs\\.c$")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set_source_files_properties(judge/twin_avx2.c PROPERTIES COMPILE_OPTIONS -mavx2)
  set_source_files_properties(judge/twin_avx512.c PROPERTIES COMPILE_OPTIONS -mavx512bw)
else()
  list(FILTER sources EXCLUDE REGEX "/twin_avx[0-9]+\\.c$|/pe/runtime/[a-z]+\\.c$")
endif()
blendcheck_internal_library(blendcheck_harness ${sources})
target_compile_options(blendcheck_harness PRIVATE -fno-semantic-interposition)
# GCC's own way to copy or clear a structure is a `rep` instruction, which is slow to start.
if(CMAKE_C_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_options(blendcheck_harness PRIVATE -mstringop-strategy=libcall)
endif()
target_compile_options(blendcheck_harness PRIVATE -fno-plt)
target_link_libraries(blendcheck_harness PUBLIC PkgConfig::BLENDCHECK_jansson
                      PkgConfig::BLENDCHECK_nettle ${CMAKE_DL_LIBS} m pthread)

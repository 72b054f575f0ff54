set(folder lib/blendcheck/candidates)

function(blendcheck_bundle name)
  add_library(blendcheck_candidate_${name} MODULE ${name}/${name}.c ${ARGN})
  blendcheck_compile(blendcheck_candidate_${name})
  target_link_libraries(blendcheck_candidate_${name} PRIVATE blendcheck_headers)
  set_target_properties(blendcheck_candidate_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        C_VISIBILITY_PRESET hidden
                        LIBRARY_OUTPUT_DIRECTORY $<1:${BLENDCHECK_TREE}/${folder}>)
  add_dependencies(blendcheck blendcheck_candidate_${name})
  if(BLENDCHECK_INSTALL)
    install(TARGETS blendcheck_candidate_${name} DESTINATION ${folder})
  endif()
endfunction()

set(client remote/client.c remote/link.c)
blendcheck_bundle(example)
blendcheck_bundle(tiled)
blendcheck_bundle(unrounded)
blendcheck_bundle(remote ${client})

if(NOT BLENDCHECK_ADAPTERS)
  return()
endif()

function(blendcheck_bundle_adapter name module package)
  pkg_check_modules(BLENDCHECK_${name} QUIET IMPORTED_TARGET GLOBAL ${module})
  if(BLENDCHECK_${name}_FOUND)
    blendcheck_bundle(${name})
    target_link_libraries(blendcheck_candidate_${name} PRIVATE PkgConfig::BLENDCHECK_${name})
  else()
    blendcheck_leave_out("the ${name} candidate" ${package})
  endif()
endfunction()

blendcheck_bundle_adapter(pixman pixman-1 libpixman-1-dev)
blendcheck_bundle_adapter(sdl2 sdl2 libsdl2-dev)

find_library(BLENDCHECK_LIBYUV yuv)
find_path(BLENDCHECK_LIBYUV_HEADERS libyuv/planar_functions.h)
if(BLENDCHECK_LIBYUV AND BLENDCHECK_LIBYUV_HEADERS)
  blendcheck_bundle(libyuv)
  target_include_directories(blendcheck_candidate_libyuv SYSTEM PRIVATE ${BLENDCHECK_LIBYUV_HEADERS})
  target_link_libraries(blendcheck_candidate_libyuv PRIVATE ${BLENDCHECK_LIBYUV})
else()
  blendcheck_leave_out("the libyuv candidate" libyuv-dev)
endif()

find_program(BLENDCHECK_MINGW NAMES x86_64-w64-mingw32-gcc x86_64-w64-mingw32-gcc-win32)
if(BLENDCHECK_MINGW)
  blendcheck_bundle(wine ${client})
  set(server ${BLENDCHECK_TREE}/${folder}/blendcheck-server.exe)
  # Searched last, so that our <winddi.h> never hides a header of MinGW's.
  add_custom_command(OUTPUT ${server} VERBATIM
    DEPENDS wine/server.c ${PROJECT_SOURCE_DIR}/include/blendcheck/server.h
    COMMAND ${CMAKE_COMMAND} -E make_directory ${BLENDCHECK_TREE}/${folder}
    COMMAND ${BLENDCHECK_MINGW} -std=c11 -O2 -s ${BLENDCHECK_WARNINGS} -Wl,--no-insert-timestamp
            -idirafter ${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR}/wine/server.c
            -o ${server} -lgdi32
    COMMENT "Building the Windows server")
  add_custom_target(blendcheck_windows_server DEPENDS ${server})
  add_dependencies(blendcheck_candidate_wine blendcheck_windows_server)
  if(BLENDCHECK_INSTALL)
    install(PROGRAMS ${server} DESTINATION ${folder})
  endif()
else()
  blendcheck_leave_out("the wine candidate" gcc-mingw-w64-x86-64-win32)
endif()

add_library(blendcheck_headers INTERFACE)
add_library(blendcheck::headers ALIAS blendcheck_headers)
set_target_properties(blendcheck_headers PROPERTIES EXPORT_NAME headers)
foreach(folder include include/blendcheck/compat)
  target_include_directories(blendcheck_headers INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/${folder}> $<INSTALL_INTERFACE:${folder}>)
endforeach()

add_library(blendcheck_reference STATIC blend.c format.c formula.c image.c palette.c validate.c)
add_library(blendcheck::reference ALIAS blendcheck_reference)
blendcheck_compile(blendcheck_reference)
target_compile_options(blendcheck_reference PRIVATE -fno-semantic-interposition)
target_include_directories(blendcheck_reference PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
set_target_properties(blendcheck_reference PROPERTIES EXPORT_NAME reference
                      ARCHIVE_OUTPUT_DIRECTORY ${BLENDCHECK_TREE}/lib)

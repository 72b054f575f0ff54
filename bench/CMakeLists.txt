# One folder below the tree's top, as the program is, so that it finds the bundled candidates.
blendcheck_host_program(blendcheck_bench inside.c)
target_link_libraries(blendcheck_bench PRIVATE blendcheck_harness)
set_target_properties(blendcheck_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${BLENDCHECK_TREE}/bench)

# The benchmark builds this itself, for the processor at hand. Here it gets the warnings.
blendcheck_internal_library(blendcheck_bench_kernel kernel.c)

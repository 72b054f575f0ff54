# The corpus, where the program in the build tree looks for it.
file(MAKE_DIRECTORY ${BLENDCHECK_TREE}/share/blendcheck)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/corpus ${BLENDCHECK_TREE}/share/blendcheck/corpus SYMBOLIC)

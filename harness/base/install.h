/* Finding the files that ship with the program. The build tree has the layout of an installed
 * one, and either may be moved. */
#ifndef BASE_INSTALL_H
#define BASE_INSTALL_H

#define INSTALL_CANDIDATES "lib/blendcheck/candidates"
#define INSTALL_ENGINES "lib/blendcheck/engines"
#define INSTALL_CORPUS "share/blendcheck/corpus"
#define INSTALL_SEEDS "share/blendcheck/corpus/seeds"

/* The path of one of the folders above, for the caller to free. */
char *install_path(const char *folder);

#endif

/* Handing a case to a worker that is already running, through a file in memory. Both ends are the
 * same program, so the bytes need no format. */
#ifndef RUN_TRANSFER_H
#define RUN_TRANSFER_H

#include "case/case.h"

void case_send(int file, const Case *test_case);
void case_receive(int file, Case *test_case);

#endif

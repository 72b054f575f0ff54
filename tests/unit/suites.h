/* The CUnit suites. CTest runs each as a test of its own. */
#ifndef UNIT_SUITES_H
#define UNIT_SUITES_H

#include <CUnit/CUnit.h>

#define TEST(function)                                                                             \
    { #function, function }

extern CU_TestInfo windows_tests[], reference_tests[], property_tests[], twin_tests[],
    arena_tests[], clipobj_tests[], services_tests[], generator_tests[], randomness_tests[],
    stable_cases_tests[], rules_tests[], case_file_tests[], pe_tests[], pe_runtime_tests[],
    instructions_tests[], outline_tests[], mutator_tests[], guidance_tests[];

#endif

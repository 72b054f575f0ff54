#include "suites.h"

#include "gdi/gdi.h"

#include <CUnit/Basic.h>
#include <string.h>

int main(int argc, char **argv) {
    CU_SuiteInfo suites[] = {{"windows", .pTests = windows_tests},
                             {"reference", .pTests = reference_tests},
                             {"property", .pTests = property_tests},
                             {"twin", .pTests = twin_tests},
                             {"arena", .pTests = arena_tests},
                             {"clipobj", .pTests = clipobj_tests},
                             {"services", .pTests = services_tests},
                             {"generator", .pTests = generator_tests},
                             {"randomness", .pTests = randomness_tests},
                             {"stable_cases", .pTests = stable_cases_tests},
                             {"rules", .pTests = rules_tests},
                             {"case_file", .pTests = case_file_tests},
                             {"pe", .pTests = pe_tests},
                             {"pe_runtime", .pTests = pe_runtime_tests},
                             {"instructions", .pTests = instructions_tests},
                             {"outline", .pTests = outline_tests},
                             {"mutator", .pTests = mutator_tests},
                             {"guidance", .pTests = guidance_tests},
                             CU_SUITE_INFO_NULL};
    static Gdi gdi;
    static GdiCall call;
    gdi_set_up(&gdi);
    gdi_add_call(&call);
    if (CU_initialize_registry() != CUE_SUCCESS || CU_register_suites(suites) != CUE_SUCCESS)
        return 2;
    CU_basic_set_mode(CU_BRM_VERBOSE);
    if (argc > 1)
        CU_basic_run_suite(CU_get_suite(argv[1]));
    else
        CU_basic_run_tests();
    int failed = CU_get_number_of_asserts() == 0 || CU_get_number_of_failures() > 0;
    CU_cleanup_registry();
    return failed;
}

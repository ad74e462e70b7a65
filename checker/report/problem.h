/* A job as it was parsed. */
#ifndef CHECKER_REPORT_PROBLEM_H
#define CHECKER_REPORT_PROBLEM_H

#include "checker/report/printer.h"

/* In the job language, as far as that can say it. Rows keep their order. */
void print_problem(Printer *printer);

#endif

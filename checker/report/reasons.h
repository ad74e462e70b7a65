/* A derivation for people, as comments, or as one line of JSON. */
#ifndef CHECKER_REPORT_REASONS_H
#define CHECKER_REPORT_REASONS_H

#include "checker/report/derivation.h"
#include "checker/report/report.h"

/* Closes the derivation and adds it to the printer's text. An empty one adds nothing. */
void print_reasons(Printer *printer, Derivation *derivation, Style style);

#endif

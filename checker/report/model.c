/* The answer to get-model. */
#include "checker/readers/smt_syntax.h"
#include "checker/report/report.h"

/* Bytes that a terminal might obey become '?'. */
static void print_symbol(Text *text, const char *name) {
    const char *bar = smt_is_simple_symbol(name) ? "" : "|";
    text_add(text, bar);
    while (*name) {
        size_t length = printable_length(name);
        text_bytes(text, length ? name : "?", length ? length : 1);
        name += length ? length : 1;
    }
    text_add(text, bar);
}

static void print_real(Printer *printer, Fraction value) {
    Text *text = &printer->text;
    bool negative = int_sign(value.numerator) < 0;
    bool whole = int_is(value.denominator, 1);
    text_add(text, negative ? "(- " : "");
    text_add(text, whole ? "" : "(/ ");
    text_int(text, int_abs(&printer->scratch, value.numerator));
    text_add(text, ".0");
    if (!whole) {
        text_add(text, " ");
        text_int(text, value.denominator);
        text_add(text, ".0)");
    }
    text_add(text, negative ? ")" : "");
}

void report_model_text(Printer *printer, const Result *result) {
    const Statement *statement = result->statement;
    Text *text = &printer->text;
    if (!statement->booleans)
        return;
    if (result->outcome != HAS_POINT) {
        text_add(text, "(error \"model is not available\")\n");
        return;
    }
    text_add(text, "(\n");
    for (size_t i = 0; i < statement->variable_count; i++) {
        Fraction value = point_coordinate(printer, result->point, statement->variables[i]);
        text_add(text, "  (define-fun ");
        print_symbol(text, names_text(&printer->job->variables, statement->variables[i]));
        text_add(text, statement->booleans[i] ? " () Bool " : " () Real ");
        if (statement->booleans[i])
            text_add(text, int_sign(value.numerator) > 0 ? "true" : "false");
        else
            print_real(printer, value);
        text_add(text, ")\n");
    }
    text_add(text, ")\n");
}

void report_model_json(Printer *printer, const Result *result) {
    const Statement *statement = result->statement;
    Text *text = &printer->text;
    if (!statement->booleans || result->outcome != HAS_POINT)
        return;
    text_add(text, ",\"model\":{");
    for (size_t i = 0; i < statement->variable_count; i++) {
        Fraction value = point_coordinate(printer, result->point, statement->variables[i]);
        text_add(text, i ? "," : "");
        text_json_string(text, names_text(&printer->job->variables, statement->variables[i]));
        if (statement->booleans[i]) {
            text_add(text, int_sign(value.numerator) > 0 ? ":true" : ":false");
        } else {
            text_add(text, ":\"");
            text_fraction(text, value);
            text_add(text, "\"");
        }
    }
    text_add(text, "}");
}

/* Results for people. A polyhedron is a literal that a job can read back. */
#include "checker/report/report.h"

static void print_set(Printer *printer, const Formula *set, bool on_one_line) {
    const ShownRow *rows = shown_rows(printer, set);
    text_add(&printer->text, "{");
    for (size_t i = 0; i < set->count; i++) {
        text_add(&printer->text, i ? "," : "");
        text_add(&printer->text, on_one_line ? " " : "\n  ");
        print_row(printer, rows[i]);
    }
    text_add(&printer->text, on_one_line || !set->count ? " }" : "\n}");
}

/* Coordinates that are 0 are left out. */
static void print_point(Printer *printer, const char *title, Point point) {
    Text *text = &printer->text;
    size_t shown = 0;
    if (!point.count)
        return;
    text_format(text, "  %s: ", title);
    for (size_t rank = 1; rank <= printer->ranked; rank++) {
        Fraction value = point_coordinate(printer, point, printer->order[rank]);
        if (!int_is(value.numerator, 0)) {
            text_format(text, "%s%s = ", shown++ ? ", " : "", printer->spelled[rank].text);
            text_fraction(text, value);
        }
    }
    text_add(text, shown ? "\n" : "the origin\n");
}

static void print_value(Printer *printer, const Result *result) {
    Text *text = &printer->text;
    int outward = result->statement->maximizing ? 1 : -1;
    text_fraction(text, result->value);
    if (!int_is(result->value.denominator, 1)) {
        text_add(text, " (");
        text_decimal(text, &printer->scratch, result->value, result->exact ? 0 : outward);
        text_add(text, ")");
    }
}

static void print_optimum(Printer *printer, const Result *result) {
    Text *text = &printer->text;
    bool maximizing = result->statement->maximizing;
    if (result->outcome == OPTIMAL || result->outcome == BOUNDED) {
        if (result->outcome == BOUNDED)
            text_add(text, maximizing ? "at most " : "at least ");
        print_value(printer, result);
        text_add(text, result_is_limit(result) ? ", not reached" : "");
    } else {
        text_add(text, result_status(result));
    }
}

static void print_regions(Printer *printer, const Result *result) {
    for (size_t i = 0; i < result->region_count; i++) {
        const Region *region = &result->regions[i];
        text_add(&printer->text, "region ");
        print_set(printer, region->set, true);
        text_add(&printer->text, "\n  value: ");
        if (region->ray.count)
            text_add(&printer->text, "unbounded");
        else
            print_expression(printer, region->value);
        text_add(&printer->text, "\n");
        print_point(printer, region->in_set ? "point" : "limit point", region->point);
        print_point(printer, "ray", region->ray);
    }
}

static void print_conflict(Printer *printer, const Result *result) {
    for (size_t i = 0; i < result->conflict_count; i++) {
        const Formula *row = result->set->parts[result->conflict[i]];
        text_add(&printer->text, "  conflict: ");
        if (row->label)
            text_name(&printer->text, row->label);
        else
            text_format(&printer->text, "row %zu", result->conflict[i] + 1);
        text_add(&printer->text, ": ");
        print_formula(printer, row);
        text_add(&printer->text, "\n");
    }
}

static void print_headline(Printer *printer, const Result *result) {
    Text *text = &printer->text;
    const Statement *statement = result->statement;
    const char *name = statement->in_range ? "range" : operation_name(statement->operation);
    if (!statement->in_range || !statement->maximizing) {
        text_add(text, name);
        text_add(text, statement->in_range ? ": from " : ": ");
    }
    if (statement_optimizes(statement))
        print_optimum(printer, result);
    else if (statement->operation == OP_PARAMETRIC && result->outcome == HAS_POINT)
        text_format(text, "%zu region%s", result->region_count,
                    result->region_count == 1 ? "" : "s");
    else if (statement->operation == OP_PARAMETRIC || result->outcome == UNDECIDED)
        text_add(text, result_status(result));
    else
        text_add(text, result->outcome == NO_POINT ? "true" : "false");
}

void report_text(Reporter *reporter, const Result *result) {
    Printer *printer = &reporter->printer;
    Text *text = &printer->text;
    const Statement *statement = result->statement;
    if (statement->operation == OP_CHECK_SAT) {
        text_format(text, "%s\n", result_status(result));
        report_model_text(printer, result);
        return;
    }
    if (statement->operation != OP_PRINT)
        print_headline(printer, result);
    else if (result->outcome == NO_POINT)
        text_add(text, "bottom");
    else
        print_set(printer, result->set, false);
    if (statement->in_range && !statement->maximizing) {
        text_add(text, " to ");
        return;
    }
    text_add(text, "  # ");
    text_add(text, result_grade(reporter, result));
    text_add(text, "\n");
    print_regions(printer, result);
    print_conflict(printer, result);
    if (reporter->with_points && statement->operation != OP_PRINT && !statement->in_range &&
        statement->operation != OP_PARAMETRIC) {
        print_point(printer, result_is_limit(result) ? "limit point" : "point", result->point);
        print_point(printer, "ray", result->ray);
    }
}

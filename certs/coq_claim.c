#include "certs/coq_claim.h"

/* Names */

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool is_word_character(char c) {
    return is_letter(c) || (c >= '0' && c <= '9') || c == '_';
}

/* Coq's keywords, and the names that a statement uses. */
static bool is_reserved(const char *name) {
    static const char *const words[] = {
        "Axiom",  "CoFixpoint", "Definition", "Eval",   "False",  "Fixpoint", "Hypothesis", "IF",
        "Inline", "Parameter",  "Prop",       "R",      "SProp",  "Set",      "Theorem",    "True",
        "Type",   "Variable",   "as",         "at",     "by",     "cofix",    "else",       "end",
        "exists", "exists2",    "fix",        "for",    "forall", "fun",      "if",         "in",
        "let",    "match",      "mod",        "return", "then",   "using",    "where",      "with"};
    for (size_t i = 0; i < LENGTH(words); i++)
        if (strcmp(name, words[i]) == 0)
            return true;
    return false;
}

/* A new name ends in a quote and the variable's number, which no kept name does. */
bool coq_write_variable(const CoqWriter *writer, Text *text, Monomial variable) {
    const char *name = names_text(&writer->job->variables, variable / 4);
    bool kept = is_letter(*name) && !is_reserved(name);
    text_add(text, is_letter(*name) ? "" : "v");
    for (const char *at = name; *at; at++) {
        kept &= is_word_character(*at);
        text_bytes(text, is_word_character(*at) ? at : "_", 1);
    }
    if (!kept)
        text_format(text, "'%u", variable / 4);
    text_add(text, variable & PRIMED ? "'" : "");
    return kept;
}

void coq_write_index(Text *text, Monomial variable) {
    text_format(text, variable & PRIMED ? "(-%u)" : "%u", variable / 4);
}

void coq_write_remark(Text *text, const char *remark) {
    for (const unsigned char *at = (const unsigned char *)remark; *at; at++)
        text_format(text, *at < ' ' || *at > '~' || strchr("\"*\\", *at) ? "\\x%02x" : "%c", *at);
}

/* Claims */

/* Higher degrees come first, and then the variables that the job names first. */
static bool precedes(const Ring *ring, Monomial a, Monomial b) {
    Factors x = monomial_factors(ring, a);
    Factors y = monomial_factors(ring, b);
    if (x.degree != y.degree)
        return x.degree > y.degree;
    return x.first != y.first ? x.first < y.first : a != b && precedes(ring, x.rest, y.rest);
}

static Poly in_reading_order(CoqWriter *writer, Poly poly) {
    Term *terms = TAKE(&writer->arena, Term, poly.count);
    for (size_t i = 0; i < poly.count; i++) {
        size_t at = i;
        for (; at && precedes(&writer->job->ring, poly.terms[i].monomial, terms[at - 1].monomial);
             at--)
            terms[at] = terms[at - 1];
        terms[at] = poly.terms[i];
    }
    return (Poly){poly.count, terms};
}

/* The variables go on the left, the first with a positive coefficient, and the constant right. */
static CoqClaim comparison(CoqWriter *writer, FormulaKind relation, Poly poly) {
    Arena *arena = &writer->arena;
    Int constant = poly_constant(poly);
    Poly left = in_reading_order(writer, poly);
    left.count -= !int_is(constant, 0);
    bool reversed = left.count && int_sign(left.terms[0].coefficient) < 0;
    CoqForm form = relation == ZERO       ? COQ_EQUAL
                   : relation == POSITIVE ? (reversed ? COQ_LESS : COQ_GREATER)
                                          : (reversed ? COQ_AT_MOST : COQ_AT_LEAST);
    return (CoqClaim){
        form,
        reversed,
        {poly_scale(arena, INT(reversed ? -1 : 1), left), INT(1)},
        {poly_term(arena, reversed ? constant : int_negate(arena, constant), 0), INT(1)}};
}

static bool is_disequality(CoqWriter *writer, const Formula *formula) {
    Formula **sides = formula->parts;
    return formula->kind == ANY_OF && formula->count == 2 && sides[0]->kind == POSITIVE &&
           sides[1]->kind == POSITIVE &&
           poly_equal(sides[0]->poly, poly_scale(&writer->arena, INT(-1), sides[1]->poly));
}

static CoqClaim unfolded(CoqWriter *writer, const Formula *formula, bool denied) {
    CoqClaim claim = {formula->kind == ALL_OF ? COQ_AND : COQ_OR};
    if (formula_is_atom(formula)) {
        claim = comparison(writer, formula->kind, formula->poly);
    } else if (is_disequality(writer, formula)) {
        claim = comparison(writer, ZERO, formula->parts[0]->poly);
        claim.form = COQ_DIFFERENT;
    } else {
        claim.count = formula->count;
        claim.parts = TAKE(&writer->arena, CoqClaim, claim.count);
        for (size_t i = 0; i < claim.count; i++)
            claim.parts[i] = unfolded(writer, formula->parts[i], denied);
    }
    claim.form = (CoqForm)(claim.form ^ denied);
    return claim;
}

/* A shared subformula is written each time that it is used, so a short job can be vast. */
static size_t add_size(Context *context, size_t size, const Formula *formula) {
    WITHIN_LIMIT(context, terms, size);
    size += 1 + (formula_is_atom(formula) ? formula->poly.count : 0);
    for (size_t i = 0; i < formula->count; i++)
        size = add_size(context, size, formula->parts[i]);
    return size;
}

CoqClaim coq_claim(CoqWriter *writer, const Formula *formula, bool denied) {
    add_size(writer->job->context, 0, formula);
    return unfolded(writer, formula, denied);
}

/* Writing */

static void write_factor(CoqWriter *writer, Text *text, Monomial variable, bool as_data) {
    if (as_data) {
        text_add(text, "#");
        coq_write_index(text, variable);
        return;
    }
    coq_write_variable(writer, text, variable);
    ARRAY_RESERVE(text->context, writer->is_listed, (size_t)variable + 1);
    if (!writer->is_listed.items[variable])
        ARRAY_PUSH(text->context, writer->variables, variable);
    writer->is_listed.items[variable] = true;
}

static void write_term(CoqWriter *writer, Text *text, Term term, bool as_data) {
    const Ring *ring = &writer->job->ring;
    Int size = int_abs(&writer->arena, term.coefficient);
    bool started = !int_is(size, 1) || !term.monomial;
    if (started)
        text_int(text, size);
    for (Factors factors = monomial_factors(ring, term.monomial); factors.degree; started = true) {
        Monomial variable = factors.first;
        size_t power = 0;
        for (; factors.first == variable; factors = monomial_factors(ring, factors.rest))
            power++;
        text_add(text, started ? " * " : "");
        write_factor(writer, text, variable, as_data);
        if (power > 1)
            text_format(text, " ^ %zu", power);
    }
}

static void write_side(CoqWriter *writer, Text *text, Expression side, bool as_data) {
    bool whole = int_is(side.denominator, 1);
    bool bracketed = as_data || (!whole && side.poly.count > 1);
    Poly poly = in_reading_order(writer, side.poly);
    text_add(text, !as_data ? "" : whole ? "(Whole " : "(Over ");
    text_add(text, bracketed ? "(" : "");
    text_add(text, poly.count ? "" : "0");
    for (size_t i = 0; i < poly.count; i++) {
        bool negative = int_sign(poly.terms[i].coefficient) < 0;
        text_add(text, i ? (negative ? " - " : " + ") : (negative ? "- " : ""));
        write_term(writer, text, poly.terms[i], as_data);
    }
    text_add(text, bracketed ? ")" : "");
    if (!whole) {
        text_add(text, as_data ? " " : " / ");
        text_int(text, side.denominator);
    }
    text_add(text, as_data ? ")" : "");
}

static const struct {
    const char *constructor, *symbol;
} spellings[] = {[COQ_LESS] = {"Less", " < "},       [COQ_AT_LEAST] = {"AtLeast", " >= "},
                 [COQ_GREATER] = {"Greater", " > "}, [COQ_AT_MOST] = {"AtMost", " <= "},
                 [COQ_EQUAL] = {"Equal", " = "},     [COQ_DIFFERENT] = {"Different", " <> "},
                 [COQ_AND] = {"And", " /\\"},        [COQ_OR] = {"Or", " \\/"}};

void coq_write_data(CoqWriter *writer, Text *text, const CoqClaim *claim) {
    const char *constructor = spellings[claim->form].constructor;
    if (claim->form >= COQ_AND) {
        text_format(text, "%s [", constructor);
        for (size_t i = 0; i < claim->count; i++) {
            text_add(text, i ? ";\n    " : "");
            coq_write_data(writer, text, &claim->parts[i]);
        }
        text_add(text, "]");
        return;
    }
    if (claim->form >= COQ_EQUAL)
        text_format(text, "Compare (%s %s) ", constructor, claim->reversed ? "true" : "false");
    else
        text_format(text, "Compare %s ", constructor);
    write_side(writer, text, claim->left, true);
    text_add(text, " ");
    write_side(writer, text, claim->right, true);
}

static bool has_connective(const CoqClaim *claim) {
    return claim->count > 1 || (claim->count == 1 && has_connective(claim->parts));
}

void coq_write_statement(CoqWriter *writer, Text *text, const CoqClaim *claim, const char *gap) {
    if (claim->form < COQ_AND) {
        write_side(writer, text, claim->left, false);
        text_add(text, spellings[claim->form].symbol);
        write_side(writer, text, claim->right, false);
    } else if (claim->count == 0) {
        text_add(text, claim->form == COQ_AND ? "True" : "False");
    }
    for (size_t i = 0; i < claim->count; i++) {
        bool bracketed = claim->count > 1 && has_connective(&claim->parts[i]);
        text_add(text, i ? spellings[claim->form].symbol : "");
        text_add(text, i ? gap : "");
        text_add(text, bracketed ? "(" : "");
        coq_write_statement(writer, text, &claim->parts[i], claim->count > 1 ? " " : gap);
        text_add(text, bracketed ? ")" : "");
    }
}

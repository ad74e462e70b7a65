#include "checker/readers/lp_tokens.h"

#include "checker/readers/number.h"

/* Letters beyond ASCII belong to names, but not the signs that a word processor puts for ours. */
static bool continues_name(const char *at) {
    const unsigned char *bytes = (const unsigned char *)at;
    if (bytes[0] >= 0x80)
        return bytes[0] != 0xc2 && bytes[0] != 0xe2 && (bytes[0] != 0xc3 || bytes[1] != 0x97);
    return is_letter(*at) || is_digit(*at) || (*at && strchr("!\"#$%&()/,.;?@_`'{}|~[]", *at));
}

static const char *name_end(const char *at) {
    while (continues_name(at))
        at++;
    return at;
}

static const char *skip_blanks(const char *at) {
    while (is_blank(*at))
        at++;
    return at;
}

/* The end of the keyword at `at`, or NULL. A space in it stands for any run of blanks. */
static const char *match_keyword(const char *at, const char *keyword) {
    for (; *keyword; keyword++) {
        if (*keyword == ' ' ? !is_blank(*at) : (is_letter(*at) ? *at | 32 : *at) != *keyword)
            return NULL;
        at = *keyword == ' ' ? skip_blanks(at) : at + 1;
    }
    return continues_name(at) ? NULL : at;
}

/* A word that a colon or a relation follows is a name. */
static bool read_keyword(Source *source, LpToken *token) {
    static const struct {
        const char *word;
        LpTokenKind kind;
    } keywords[] = {{"minimize", LP_MINIMIZE},
                    {"minimise", LP_MINIMIZE},
                    {"minimum", LP_MINIMIZE},
                    {"min", LP_MINIMIZE},
                    {"maximize", LP_MAXIMIZE},
                    {"maximise", LP_MAXIMIZE},
                    {"maximum", LP_MAXIMIZE},
                    {"max", LP_MAXIMIZE},
                    {"subject to", LP_SUBJECT_TO},
                    {"such that", LP_SUBJECT_TO},
                    {"st", LP_SUBJECT_TO},
                    {"st.", LP_SUBJECT_TO},
                    {"s.t.", LP_SUBJECT_TO},
                    {"bounds", LP_BOUNDS},
                    {"bound", LP_BOUNDS},
                    {"generals", LP_GENERAL},
                    {"general", LP_GENERAL},
                    {"gen", LP_GENERAL},
                    {"integers", LP_GENERAL},
                    {"integer", LP_GENERAL},
                    {"binaries", LP_BINARY},
                    {"binary", LP_BINARY},
                    {"bin", LP_BINARY},
                    {"semi-continuous", LP_SEMI},
                    {"semis", LP_SEMI},
                    {"semi", LP_SEMI},
                    {"end", LP_END},
                    {"sos", LP_OTHER},
                    {"pwl", LP_OTHER},
                    {"lazy constraints", LP_OTHER},
                    {"user cuts", LP_OTHER},
                    {"general constraints", LP_OTHER}};
    for (size_t i = LENGTH(keywords); i-- > 0;) {
        const char *end = match_keyword(token->text, keywords[i].word);
        if (!end || (keywords[i].kind == LP_SEMI && *end == '-'))
            continue;
        const char *after = skip_blanks(end);
        if (*after == ':' && keywords[i].kind == LP_SUBJECT_TO && strchr(keywords[i].word, ' '))
            end = after + 1;
        else if (strchr(":<>=", *after))
            return false;
        if (keywords[i].kind == LP_OTHER)
            source_fail(source, token->text, "this section is not supported: only linear programs");
        token->kind = keywords[i].kind;
        token->end = end;
        return true;
    }
    return false;
}

static void read_name(LpToken *token) {
    token->end = name_end(token->text);
    token->length = (size_t)(token->end - token->text);
    const char *after = skip_blanks(token->end);
    token->kind = *after == ':' ? LP_LABEL : LP_NAME;
    token->end = *after == ':' ? after + 1 : token->end;
}

/* As in CPLEX, < and > are not strict. */
static void read_sign(Source *source, LpToken *token) {
    static const struct {
        const char *sign;
        LpTokenKind kind;
    } signs[] = {{"+", LP_PLUS},      {"-", LP_MINUS},     {"<=", LP_AT_MOST}, {"=<", LP_AT_MOST},
                 {">=", LP_AT_LEAST}, {"=>", LP_AT_LEAST}, {"<", LP_AT_MOST},  {">", LP_AT_LEAST},
                 {"==", LP_EQUALS},   {"=", LP_EQUALS}};
    const char *at = token->text;
    if (*at == '[' || *at == '^')
        source_fail(source, at, "quadratic terms are not supported");
    if (at[0] == '-' && at[1] == '>')
        source_fail(source, at, "indicator constraints are not supported");
    if (*at == ',' && is_digit(at[1]))
        source_fail(source, at, "a comma in a number: write 1.5 for decimals, 1500 for thousands");
    for (size_t i = 0; i < LENGTH(signs) && token->kind == LP_OTHER; i++) {
        if (at[0] == signs[i].sign[0] && (!signs[i].sign[1] || at[1] == signs[i].sign[1])) {
            token->kind = signs[i].kind;
            token->end = at + strlen(signs[i].sign);
        }
    }
}

LpToken lp_token(Source *source, const char *at) {
    bool starts_line = at == source->text;
    for (at = skip_blanks(at); *at == '\n' || *at == '\\'; starts_line = true)
        at = skip_blanks(strchr(at, '\n') + 1);
    LpToken token = {.kind = LP_OTHER, .text = at, .end = at, .starts_line = starts_line};
    if (!*at) {
        token.kind = LP_END_OF_FILE;
    } else if (starts_number(at)) {
        token.kind = LP_NUMBER;
        token.value = number_read(source, &token.end);
    } else if (!continues_name(at) || strchr(".,/;[]", *at)) {
        read_sign(source, &token);
    } else if (!starts_line || !read_keyword(source, &token)) {
        read_name(&token);
    }
    return token;
}

#include "checker/readers/mps_cards.h"

static Name trimmed(const char *start, const char *end) {
    while (start < end && is_blank(*start))
        start++;
    while (start < end && is_blank(end[-1]))
        end--;
    return (Name){start, (size_t)(end - start)};
}

static Name next_word(const char **at) {
    while (is_blank(**at))
        ++*at;
    const char *start = *at;
    while (**at != '\n' && !is_blank(**at))
        ++*at;
    return (Name){start, (size_t)(*at - start)};
}

static void refuse_extension(Source *source, Name word) {
    static const char *const known[] = {
        "sos",      "sets",       "quadobj",  "qmatrix", "qsection", "qcmatrix", "csection",
        "lazycons", "indicators", "usercuts", "gencons", "pwlobj",   "refrow"};
    for (size_t i = 0; i < LENGTH(known); i++)
        if (field_is(word, known[i]))
            source_fail(source, word.text,
                        "the section %.*s is not supported: only linear programs", (int)word.length,
                        word.text);
}

/* A heading starts in the first column. In free layout a card may do so too. */
static bool read_heading(Cards *cards) {
    static const char *const headings[] = {"",        "name", "objsense", "objname", "rows",
                                           "columns", "rhs",  "ranges",   "bounds",  "endata"};
    const char *at = cards->line;
    if (is_blank(*at))
        return false;
    Name word = next_word(&at);
    Name rest = trimmed(at, cards->next - 1);
    for (int section = MPS_NAME; section <= MPS_ENDATA; section++) {
        bool takes_text = section < MPS_ROWS && cards->section < MPS_ROWS;
        bool named = field_is(word, headings[section]) ||
                     (section == MPS_OBJSENSE && field_is(word, "objsens"));
        if (named && (takes_text || !rest.length || section == MPS_OBJSENSE)) {
            cards->section = (MpsSection)section;
            cards->fields[FIELD_OWNER] = rest;
            return true;
        }
    }
    refuse_extension(cards->source, word);
    if (!rest.length && cards->section != MPS_OBJSENSE && cards->section != MPS_OBJNAME)
        source_fail(cards->source, word.text, "there is no section %.*s", (int)word.length,
                    word.text);
    return false;
}

static bool next_line(Cards *cards) {
    for (cards->line = cards->next; *cards->line; cards->line = cards->next) {
        const char *at = cards->line;
        cards->next = strchr(at, '\n') + 1;
        while (is_blank(*at))
            at++;
        if (*at != '\n' && *cards->line != '*') {
            cards->heading = read_heading(cards);
            return true;
        }
    }
    return false;
}

/* Where each field starts and ends, counting from 0. */
static const uint8_t fixed_start[FIELDS] = {1, 4, 14, 24, 39, 49};
static const uint8_t fixed_end[FIELDS] = {3, 12, 22, 36, 47, 61};

/* A dollar sign in place of a name starts a comment. */
static size_t fixed_length(const Cards *cards) {
    size_t length = (size_t)(cards->next - 1 - cards->line);
    for (int field = FIELD_NAME; field < FIELDS; field += 2)
        if (fixed_start[field] < length && cards->line[fixed_start[field]] == '$')
            length = fixed_start[field];
    while (length && cards->line[length - 1] == ' ')
        length--;
    return length;
}

static bool fits_fixed(const Cards *cards) {
    static const uint8_t gaps[] = {0, 3, 12, 13, 22, 23, 36, 37, 38, 47, 48};
    size_t length = fixed_length(cards);
    for (size_t i = 0; i < LENGTH(gaps) && gaps[i] < length; i++)
        if (cards->line[gaps[i]] != ' ')
            return false;
    if (memchr(cards->line, '\t', length))
        return false;
    if (cards->section == MPS_ROWS)
        return length > fixed_start[FIELD_OWNER] && length <= fixed_end[FIELD_OWNER] &&
               memcmp(cards->line, "   ", 3) != 0;
    bool coded = length > 3 && memcmp(cards->line, "   ", 3) != 0;
    bool valueless = cards->section == MPS_BOUNDS;
    return coded == (cards->section == MPS_BOUNDS) && length <= fixed_end[FIELD_VALUE_2] &&
           length > fixed_start[valueless ? FIELD_NAME : FIELD_VALUE];
}

static void split_fixed(Cards *cards) {
    size_t length = fixed_length(cards);
    for (int field = 0; field < FIELDS; field++) {
        size_t end = fixed_end[field] < length ? fixed_end[field] : length;
        size_t start = fixed_start[field] < end ? fixed_start[field] : end;
        cards->fields[field] = trimmed(cards->line + start, cards->line + end);
    }
}

/* Whether a free card leaves out the name of its set. A bound that needs no value may have one. */
static bool lacks_owner(const Cards *cards, const Name *words, size_t count) {
    if (cards->section != MPS_BOUNDS)
        return cards->section >= MPS_RHS && count % 2 == 0;
    bool valueless = field_is(words[0], "fr") || field_is(words[0], "mi") ||
                     field_is(words[0], "pl") || field_is(words[0], "bv");
    const Names *variables = &cards->source->job->variables;
    if (valueless && count == 3)
        return !names_find(variables, words[2].text, words[2].length) &&
               names_find(variables, words[1].text, words[1].length);
    return count < 4;
}

static void split_free(Cards *cards) {
    Name words[FIELDS + 1];
    size_t count = 0;
    const char *at = cards->line;
    bool coded = cards->section == MPS_ROWS || cards->section == MPS_BOUNDS;
    const char *odd = memchr(at, 0xc2, (size_t)(cards->next - at));
    if (odd && (unsigned char)odd[1] == 0xa0 && !memchr(at, '$', (size_t)(odd - at)))
        source_expected(cards->source, odd, "a plain space");
    for (words[0] = next_word(&at); words[count].length && count < FIELDS;) {
        words[++count] = next_word(&at);
        if (count > coded && words[count].text[0] == '$')
            words[count].length = 0;
    }
    bool ownerless = lacks_owner(cards, words, count);
    size_t used = 0;
    for (int field = 0; field < FIELDS; field++) {
        bool skipped = field == FIELD_CODE ? !coded : field == FIELD_OWNER && ownerless;
        cards->fields[field] = skipped || used == count ? (Name){words[used].text} : words[used++];
    }
    if (words[used].length)
        source_fail(cards->source, words[used].text, "there are too many fields on this line");
}

Cards cards_new(Source *source) {
    Cards start = {.source = source, .fixed = true, .next = source->text};
    for (Cards scan = start; start.fixed && scan.section != MPS_ENDATA && next_line(&scan);)
        start.fixed = scan.heading || scan.section < MPS_ROWS || fits_fixed(&scan);
    return start;
}

bool cards_next(Cards *cards) {
    if (!next_line(cards))
        return false;
    if (cards->heading)
        return true;
    if (cards->section < MPS_ROWS || cards->section == MPS_ENDATA)
        cards->fields[FIELD_OWNER] = trimmed(cards->line, cards->next - 1);
    else if (cards->fixed)
        split_fixed(cards);
    else
        split_free(cards);
    return true;
}

/* A page fault can cost as much as a small linear program, above all in a virtual machine. So the
 * heap is extended once, without being touched, and marked for pages of 2 MB. */
#define _DEFAULT_SOURCE /* NOLINT: this is how libc is asked for madvise */
#include "checker/cli/heap.h"

#include <stdint.h>
#include <stdlib.h>

#include "checker/base/context.h"

#if defined __linux__ && defined __GLIBC__ && !SANITIZED
#include <malloc.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20, RESERVE = 1 << 30, USUAL_MAPPINGS = 65536 };

void heap_prepare(void) {
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_TRIM_THRESHOLD, INT32_MAX);
    mallopt(M_MMAP_MAX, 0);
    char *volatile heap = malloc(RESERVE);
    mallopt(M_MMAP_MAX, USUAL_MAPPINGS);
    if (!heap)
        return;
    size_t gap = HUGE_PAGE - (uintptr_t)heap % HUGE_PAGE;
    madvise(heap + gap, RESERVE - 2 * HUGE_PAGE, MADV_HUGEPAGE);
    heap = realloc(heap, gap);
} /* NOLINT(clang-analyzer-unix.Malloc): what lies before the first huge page stays taken */
#else
void heap_prepare(void) {}
#endif

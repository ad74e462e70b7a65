#include "oracle/numeric/kernels.h"

#define LANES 2UL
#define TARGET
#define NAME "portable"
#define NAMED(name) name##_portable
#include "oracle/numeric/kernels_body.h"

#ifdef __x86_64__
#define LANES 4UL
#define TARGET __attribute__((target("avx2,fma")))
#define NAME "avx2"
#define NAMED(name) name##_avx2
#include "oracle/numeric/kernels_body.h"

#define LANES 8UL
#define TARGET __attribute__((target("avx512f,avx512dq")))
#define NAME "avx512"
#define NAMED(name) name##_avx512
#include "oracle/numeric/kernels_body.h"
#endif

const Kernels *kernels_available(size_t number) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") && number-- == 0)
        return &kernels_avx512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && number-- == 0)
        return &kernels_avx2;
#endif
    return number == 0 ? &kernels_portable : NULL;
}

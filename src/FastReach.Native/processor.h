/* Whether this processor has the instructions that the managed code was compiled for. This must itself need none of
 * them. */
#ifndef FR_PROCESSOR_H
#define FR_PROCESSOR_H

#define FR_PROCESSOR_MESSAGE \
    "this processor lacks AVX2 or another instruction that this build of FastReach needs. Build it on this machine " \
    "with `make native ISA=native`."

static inline int processor_suits(void) {
#if defined(__x86_64__) && (defined(FR_NEEDS_V3) || defined(FR_NEEDS_V4))
    __builtin_cpu_init();
    int v3 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
             __builtin_cpu_supports("fma");
#ifdef FR_NEEDS_V4
    return v3 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512vl");
#else
    return v3;
#endif
#else
    return 1;
#endif
}

#endif

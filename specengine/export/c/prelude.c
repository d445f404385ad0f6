#include <math.h>
#include <string.h>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) || defined(_M_FP_FAST)
#error "Fast math would drop checks and change results. Compile this file without it."
#endif
#if DBL_MANT_DIG != 53 || DBL_MAX_EXP != 1024
#error "This file needs a 64-bit double."
#endif
#if FLT_EVAL_METHOD == 2 || FLT_EVAL_METHOD < 0
#error "Excess precision would move the limits. On 32-bit x86, use SSE2 arithmetic."
#endif
typedef char constants_have_to_be_doubles[sizeof 0.1 == sizeof(double) ? 1 : -1];

/* For speed, the samples that have the essential inputs get a copy of the code to themselves,
 * with the smallest functions copied into it. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__) && !defined(SELF_TEST)
#define COPIED inline __attribute__((always_inline))
#define RARELY(test) __builtin_expect(!!(test), 0)
#else
#define COPIED
#define RARELY(test) (test)
#endif

/* Beside each value vN is its gap gN, which is 0 if it has one. Gaps are joined with |, and
 * ABSENT outranks FAULT. An absent result leaves a sample incomplete, and a fault refuses it. */
enum { FAULT = 1, ABSENT = 2 };

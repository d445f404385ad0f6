#ifndef ${P}_METHOD_H
#define ${P}_METHOD_H

#include <float.h>
#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A number that is not given. NaN and infinity are refused. */
#define ${P}_ABSENT (-DBL_MAX)

enum {
    ${P}_UNSET = -1, /* a choice, or true (1) or false (0), that is not given */
${choices}
};

typedef enum {
    ${P}_OK = 1,
    ${P}_WARNING,
    ${P}_INCOMPLETE, /* a result lacks an input; there may be warnings too */
    ${P}_REFUSED
} ${p}_status;

typedef enum {
${codes}
    ${P}_CODE_COUNT
} ${p}_code;
${series}
/* Start each sample with ${p}_clear, and then set what you have. */
typedef struct {
    unsigned long cleared;
${inputs}
} ${p}_inputs;

typedef struct {
    ${p}_status status;
    ${p}_code refusal; /* why it is refused, or else 0 */
    bool failed[${P}_CODE_COUNT]; /* by code: the refusal, and each rule that failed */
    /* `reported` is `value`, rounded as the method says. A number that is not present is NaN. */
    struct {
${results}
    } results;
} ${p}_results;

#define ${P}_CLEARED (${stamp})

/* Makes every input absent. Inputs that have not been through it are refused. */
static inline void ${p}_clear(${p}_inputs *in) {
    in->cleared = ${P}_CLEARED;
${clearing}
}

${p}_status ${p}_evaluate(${parameters});

/* In UTF-8. They are empty for what is no code, or no choice. */
const char *${p}_code_name(${p}_code which);
const char *${p}_code_message(${p}_code which);
const char *${p}_choice_name(int which);

#ifdef __cplusplus
}
#endif

#endif

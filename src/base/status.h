/* The outcome of a step, and the macro that passes a bad one up. */
#pragma once

/* Whoever first returns one of these, HALTED and PAUSED aside, has already reported why. */
typedef enum {
    OK,
    LEFT_OUT, /* a rule drops an element, with a warning */
    FAULTY,   /* an element is wrong; --keep-going goes on after it */
    FAILED,   /* the document cannot be read any further */
    NOT_RDF,  /* the input is some other kind of file */
    HALTED,   /* the output takes no more */
    PAUSED,   /* reading has stopped at a checkpoint, as was asked */
} Status;

#define TRY(step)                                                                                  \
    do {                                                                                           \
        Status status_ = (step);                                                                   \
        if (status_ != OK)                                                                         \
            return status_;                                                                        \
    } while (0)

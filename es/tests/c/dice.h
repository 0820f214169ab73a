/* Seeded choices. harness.c has the definitions. */
#ifndef ES_DICE_H
#define ES_DICE_H

/* The state of erand48. A case seeds it. */
extern unsigned short dice[3];

int below(int bound);

#endif

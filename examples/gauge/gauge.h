#ifndef GAUGE_H
#define GAUGE_H

enum { GAUGE_SIDE = 320 };

/* Both need a current context. */
void gaugeInit(void);
void gaugeDraw(long frame);

#endif

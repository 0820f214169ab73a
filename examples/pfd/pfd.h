/* A primary flight display with a terrain map, in C89 on OpenGL SC 1.0.1.
 *
 * It needs a stencil buffer and otherwise only the least that SC guarantees. It has no heap.
 * Where the compiler does not fuse multiplications with additions (-std=c89 or -ffp-contract=off),
 * it makes the same calls with the same values on any IEEE 754 processor. */
#ifndef PFD_H
#define PFD_H

/* The size that the display is laid out for. Any other is scaled and letterboxed. */
#define PFD_WIDTH  1280
#define PFD_HEIGHT 720

/* A good moment for a still picture: a climbing turn by day. */
#define PFD_STILL_SECONDS 20.7f

/* Makes the lists and the texture in the current context. Call it once for each context. */
void pfdInit(void);

/* Draws the frame for a moment of the simulated flight, whatever was drawn before. */
void pfdDraw(int width, int height, float seconds);

#endif

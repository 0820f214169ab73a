/* Included ahead of every source of the direct build. It sends the few SC commands that desktop
 * OpenGL lacks to shim.c; all others go straight to the driver. */
#ifndef BENCH_SHIM_H
#define BENCH_SHIM_H

#define glOrthof           shimOrthof
#define glFrustumf         shimFrustumf
#define glColorTableEXT    shimColorTable
#define glColorSubTableEXT shimColorSubTable

/* A palette belongs to a texture, so these two are watched. */
#define glBindTexture shimBindTexture
#define glTexImage2D  shimTexImage2D

/* Around the life of the calling thread's context. */
void shimOpen(void);
void shimClose(void);

#endif

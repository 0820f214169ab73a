/* The terrain as a paletted texture. Each texel's index holds a band of height and a level of
 * sunlight, and is loaded once. Warnings and the night's colours change the palette alone. */
#ifndef PFD_TERRAIN_H
#define PFD_TERRAIN_H

#include "flight.h"

/* Ground that comes this near to the aircraft's altitude is amber; ground above it is red. */
#define TERRAIN_CAUTION_FEET 1000.0f

void terrainInit(void);

/* Draws the ground within `miles` of the aircraft. The matrix must map the ground's miles. */
void terrainDraw(const Flight *flight, float miles);

#endif

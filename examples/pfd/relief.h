/* The invented mountains that stand in for a terrain database. They repeat in both directions. */
#ifndef PFD_RELIEF_H
#define PFD_RELIEF_H

#include "maths.h"

#define RELIEF_SIDE         512
#define RELIEF_HIGHEST_FEET 11000.0f
#define RELIEF_LAKE_FEET    1500.0f

/* Needs flightInit: a valley is cut along the route. */
void reliefInit(void);

/* The height in feet of any post of the grid. */
float reliefPost(int column, int row);

/* The height in feet at a position in miles. */
float reliefAt(Point position);

#endif

/* The instruments. Each draws its own part of the display, and leaves the matrix as it found it. */
#ifndef PFD_INSTRUMENTS_H
#define PFD_INSTRUMENTS_H

#include "flight.h"

/* The centre of the attitude ball, on which the flight instruments line up. */
#define CENTRE_X 342.0f
#define CENTRE_Y 384.0f

/* The sides of the navigation half. */
#define NAV_LEFT  752.0f
#define NAV_RIGHT 1268.0f

void attitudeInit(void);
void attitudeDraw(const Flight *flight);
void airspeedDraw(const Flight *flight);
void altitudeDraw(const Flight *flight);
void verticalSpeedDraw(const Flight *flight);
void headingDraw(const Flight *flight);
void modesDraw(const Flight *flight);
void mapDraw(const Flight *flight);
void profileDraw(const Flight *flight);

void compassInit(void);

/* A compass card about the origin, with `heading` at the top, over `span` degrees to each side. */
void compassDraw(float radius, float heading, float span);

/* The selected heading's marker, on the rim of such a card. */
void compassDrawBug(float radius, const Flight *flight);

#endif

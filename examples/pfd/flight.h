/* The simulated flight that stands in for the aircraft's sensors and autopilot. It repeats every
 * two minutes. The ground passes faster than the speed says, so that the map is seen to move. */
#ifndef PFD_FLIGHT_H
#define PFD_FLIGHT_H

#include "maths.h"

#define FLIGHT_LOOP_SECONDS 120.0f

/* The ground is a square of this side that repeats. One loop crosses it along its y axis. */
#define GROUND_MILES 48.0f

/* Degrees, knots, feet and nautical miles. Right and up are positive. */
typedef struct Flight {
    float seconds; /* into the loop */
    float pitch, roll, slip;
    float pitchCommand, rollCommand; /* what the flight director asks for, less what is flown */
    float airspeed, selectedAirspeed;
    float airspeedTrend; /* the change to come in ten seconds */
    float trueAirspeed, groundSpeed, mach;
    float altitude, selectedAltitude;
    float verticalSpeed; /* feet a minute */
    float heading, selectedHeading;
    float gridHeading; /* from the ground's y axis */
    float windFrom, windSpeed;
    Point position;
    const char *thrustMode, *pitchMode;
    int modeIsNew;
    float night; /* 0 by day, 1 by night */
} Flight;

typedef struct Waypoint {
    const char *name;
    float seconds; /* when it is passed, counted from the start of this loop */
    Point position;
} Waypoint;

void flightInit(void);
void flightAt(float seconds, Flight *flight);

/* Where the route is at any time, also before and after this loop. */
Point flightPosition(float seconds);
float flightAltitude(float seconds);

/* The next waypoint for `ahead` 0, the one after it for 1, and so on. */
Waypoint flightWaypoint(const Flight *flight, int ahead);

#endif

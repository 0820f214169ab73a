#include "flight.h"

#define GRID_BEARING     284.0f /* the magnetic bearing of the ground's y axis */
#define ROUTE_STEPS      240
#define BANK_PER_RATE    10.5f /* degrees of bank for a turn of one degree a second */
#define LEVEL_PITCH      2.5f
#define PATH_PER_CLIMB   0.5659f /* degrees of flight path for one foot a minute at one knot */
#define NEW_MODE_SECONDS 10.0f
#define SELECT_SECONDS   2.0f /* a new value is selected this long before it is flown */

/* A quantity moves to `value` between two times. Each schedule ends where it began. */
typedef struct Change {
    float start, end, value;
} Change;

typedef struct Schedule {
    const Change *changes;
    int count;
} Schedule;

static const Change TURNS[] = {
    {2.0f, 29.0f, 17.0f}, {33.0f, 55.0f, -9.0f}, {59.0f, 77.0f, 9.0f}, {88.0f, 112.0f, -17.0f}};
static const Change CLIMBS[] = {{2.0f, 58.0f, 9000.0f}, {64.0f, 118.0f, 7400.0f}};
static const Change SPEEDS[] = {{4.0f, 40.0f, 250.0f}, {72.0f, 108.0f, 220.0f}};
static const Change LIGHT[] = {{62.0f, 70.0f, 1.0f}, {104.0f, 112.0f, 0.0f}};

static const Schedule HEADING = {TURNS, COUNT(TURNS)};
static const Schedule ALTITUDE = {CLIMBS, COUNT(CLIMBS)};
static const Schedule AIRSPEED = {SPEEDS, COUNT(SPEEDS)};
static const Schedule NIGHT = {LIGHT, COUNT(LIGHT)};

static const struct {
    float start;
    const char *thrust, *pitch;
} MODES[] = {{0.0f, "THR REF", "VNAV SPD"},
             {48.0f, "SPD", "VNAV ALT"},
             {64.0f, "IDLE", "VNAV PTH"},
             {108.0f, "SPD", "VNAV ALT"}};

static const struct {
    const char *name;
    float seconds;
} WAYPOINTS[] = {{"ORVAL", 9.0f}, {"KESTA", 44.0f}, {"MIRAN", 68.0f}, {"TOLBI", 98.0f}};

static Point route[ROUTE_STEPS + 1];

static float valueAt(const Schedule *schedule, float seconds)
{
    float time = mathWrap(seconds, FLIGHT_LOOP_SECONDS);
    float value = schedule->changes[schedule->count - 1].value;
    int i;

    for (i = 0; i < schedule->count; i++) {
        const Change *change = &schedule->changes[i];
        value = mathMix(value, change->value, mathEase(change->start, change->end, time));
    }
    return value;
}

static float rateAt(const Schedule *schedule, float seconds)
{
    return valueAt(schedule, seconds + 0.5f) - valueAt(schedule, seconds - 0.5f);
}

static float selectedAt(const Schedule *schedule, float time)
{
    float value = schedule->changes[schedule->count - 1].value;
    int i;

    for (i = 0; i < schedule->count; i++) {
        if (time >= schedule->changes[i].start - SELECT_SECONDS) {
            value = schedule->changes[i].value;
        }
    }
    return value;
}

/* Light turbulence, within -1 and 1. The rates are whole turns in a loop. */
static float gust(float time, float phase)
{
    return 0.6f * mathSin(time * 51.0f + phase) + 0.4f * mathSin(time * 123.0f + 2.0f * phase);
}

static float rollAt(float time)
{
    return BANK_PER_RATE * rateAt(&HEADING, time);
}

static float pitchAt(float time)
{
    float climb = 60.0f * rateAt(&ALTITUDE, time);

    return LEVEL_PITCH + PATH_PER_CLIMB * climb / valueAt(&AIRSPEED, time);
}

void flightInit(void)
{
    Point end = {0.0f, 0.0f};
    int i;

    for (i = 0; i < ROUTE_STEPS; i++) {
        float heading = valueAt(&HEADING, ((float)i + 0.5f) * FLIGHT_LOOP_SECONDS / ROUTE_STEPS);
        route[i] = end;
        end.x += mathSin(heading);
        end.y += mathCos(heading);
    }
    route[ROUTE_STEPS] = end;
    /* The route must end exactly one square on, or the map would jump at each loop. */
    for (i = 0; i <= ROUTE_STEPS; i++) {
        route[i].x = (route[i].x - end.x * (float)i / ROUTE_STEPS) * GROUND_MILES / end.y;
        route[i].y *= GROUND_MILES / end.y;
    }
}

Point flightPosition(float seconds)
{
    float steps = seconds * (ROUTE_STEPS / FLIGHT_LOOP_SECONDS);
    int whole = mathFloor(steps);
    int step = (whole % ROUTE_STEPS + ROUTE_STEPS) % ROUTE_STEPS;
    int loops = (whole - step) / ROUTE_STEPS;
    float share = steps - (float)whole;
    Point position;

    position.x = mathMix(route[step].x, route[step + 1].x, share);
    position.y = mathMix(route[step].y, route[step + 1].y, share) + (float)loops * GROUND_MILES;
    return position;
}

float flightAltitude(float seconds)
{
    return valueAt(&ALTITUDE, seconds);
}

Waypoint flightWaypoint(const Flight *flight, int ahead)
{
    Waypoint waypoint;
    int index = 0;
    int loops;

    while (index < COUNT(WAYPOINTS) && WAYPOINTS[index].seconds <= flight->seconds) {
        index++;
    }
    loops = (index + ahead) / COUNT(WAYPOINTS);
    index = (index + ahead) % COUNT(WAYPOINTS);
    waypoint.name = WAYPOINTS[index].name;
    waypoint.seconds = WAYPOINTS[index].seconds + (float)loops * FLIGHT_LOOP_SECONDS;
    waypoint.position = flightPosition(waypoint.seconds);
    return waypoint;
}

static void setAttitude(Flight *flight, float time)
{
    flight->pitch = pitchAt(time) + 0.2f * gust(time, 0.0f);
    flight->roll = rollAt(time) + 0.6f * gust(time, 70.0f);
    flight->pitchCommand = pitchAt(time + 2.0f) - flight->pitch;
    flight->rollCommand = rollAt(time + 1.5f) - flight->roll;
    flight->slip = 0.15f * flight->rollCommand;
}

static void setAirData(Flight *flight, float time)
{
    flight->altitude = valueAt(&ALTITUDE, time) + 2.0f * gust(time, 140.0f);
    flight->selectedAltitude = selectedAt(&ALTITUDE, time);
    flight->verticalSpeed = 60.0f * rateAt(&ALTITUDE, time);
    flight->airspeed = valueAt(&AIRSPEED, time) + 0.3f * gust(time, 210.0f);
    flight->selectedAirspeed = selectedAt(&AIRSPEED, time);
    flight->airspeedTrend = 10.0f * rateAt(&AIRSPEED, time);
    flight->trueAirspeed = flight->airspeed * (1.0f + flight->altitude / 62000.0f);
    flight->mach = flight->trueAirspeed / (661.5f - flight->altitude / 430.0f);
}

static void setNavigation(Flight *flight, float time)
{
    flight->gridHeading = valueAt(&HEADING, time);
    flight->heading = GRID_BEARING + flight->gridHeading;
    flight->selectedHeading = GRID_BEARING + selectedAt(&HEADING, time);
    flight->position = flightPosition(time);
    flight->windFrom = 250.0f;
    flight->windSpeed = 18.0f;
    flight->groundSpeed =
        flight->trueAirspeed - flight->windSpeed * mathCos(flight->windFrom - flight->heading);
}

void flightAt(float seconds, Flight *flight)
{
    float time = mathWrap(seconds, FLIGHT_LOOP_SECONDS);
    int mode = COUNT(MODES) - 1;

    while (mode > 0 && MODES[mode].start > time) {
        mode--;
    }
    flight->seconds = time;
    flight->thrustMode = MODES[mode].thrust;
    flight->pitchMode = MODES[mode].pitch;
    flight->modeIsNew = time - MODES[mode].start < NEW_MODE_SECONDS;
    flight->night = valueAt(&NIGHT, time);
    setAttitude(flight, time);
    setAirData(flight, time);
    setNavigation(flight, time);
}

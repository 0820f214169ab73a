#include "terrain.h"

#include "draw.h"
#include "relief.h"

#define BANDS      25 /* band 0 is water */
#define LEVELS     10
#define ENTRIES    256
#define BAND_FEET  ((RELIEF_HIGHEST_FEET - RELIEF_LAKE_FEET) / (BANDS - 1))
#define STEEP_FEET 800.0f /* a rise across two posts that is fully lit or fully shaded */

/* The palette follows in steps, so that most frames leave it as it is and upload nothing. */
#define ALTITUDE_STEP 50.0f
#define NIGHT_STEPS   32.0f

typedef struct Colour {
    float red, green, blue;
} Colour;

/* Evenly spaced from the lakes to the summits. */
static const Colour DAY_LAND[] = {{0.16f, 0.33f, 0.19f}, {0.23f, 0.39f, 0.21f},
                                  {0.38f, 0.42f, 0.25f}, {0.47f, 0.41f, 0.29f},
                                  {0.50f, 0.44f, 0.38f}, {0.70f, 0.69f, 0.68f}};
static const Colour NIGHT_LAND[] = {{0.03f, 0.08f, 0.09f}, {0.05f, 0.12f, 0.13f},
                                    {0.08f, 0.16f, 0.18f}, {0.12f, 0.19f, 0.23f},
                                    {0.16f, 0.22f, 0.28f}, {0.24f, 0.29f, 0.36f}};

/* By day and by night. */
static const Colour WATER[2] = {{0.07f, 0.25f, 0.47f}, {0.01f, 0.04f, 0.16f}};
static const Colour CAUTION[2] = {{0.86f, 0.68f, 0.10f}, {0.52f, 0.39f, 0.03f}};
static const Colour WARNING[2] = {{0.78f, 0.14f, 0.10f}, {0.55f, 0.06f, 0.05f}};

static GLuint texture;

static GLubyte indexOf(int column, int row)
{
    float above = reliefPost(column, row) - RELIEF_LAKE_FEET;
    /* The sun stands ahead and to the left. */
    float rise = reliefPost(column + 1, row) - reliefPost(column - 1, row) +
                 reliefPost(column, row - 1) - reliefPost(column, row + 1);
    float light = 0.5f + 0.6f * rise / (STEEP_FEET + mathAbs(rise));
    int level = (int)mathClamp(light * LEVELS, 0.0f, LEVELS - 1);
    int band = 1 + (int)mathClamp(above / BAND_FEET, 0.0f, BANDS - 2);

    return (GLubyte)(above > 0.0f ? band * LEVELS + level : LEVELS / 2);
}

void terrainInit(void)
{
    static GLubyte indices[RELIEF_SIDE * RELIEF_SIDE];
    GLint largest = 0;
    int side = RELIEF_SIDE;
    int column, row;

    /* SC promises only 64 texels a side. */
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
    while (side > largest && side > 64) {
        side /= 2;
    }
    reliefInit();
    for (row = 0; row < side; row++) {
        for (column = 0; column < side; column++) {
            indices[row * side + column] =
                indexOf(column * RELIEF_SIDE / side, row * RELIEF_SIDE / side);
        }
    }
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, side, side, 0, GL_COLOR_INDEX,
                 GL_UNSIGNED_BYTE, indices);
}

static Colour blend(Colour from, Colour to, float share)
{
    from.red = mathMix(from.red, to.red, share);
    from.green = mathMix(from.green, to.green, share);
    from.blue = mathMix(from.blue, to.blue, share);
    return from;
}

static Colour bandColour(int band, float altitude, float night)
{
    float top = RELIEF_LAKE_FEET + (float)band * BAND_FEET;
    float place = (float)(band * (COUNT(DAY_LAND) - 1)) / BANDS;
    int stop = (int)place;
    /* The share of the band that lies within each limit. */
    float caution = mathClamp((top - altitude + TERRAIN_CAUTION_FEET) / BAND_FEET, 0.0f, 1.0f);
    float warning = mathClamp((top - altitude) / BAND_FEET, 0.0f, 1.0f);
    Colour colour;

    if (band == 0) {
        return blend(WATER[0], WATER[1], night);
    }
    colour = blend(blend(DAY_LAND[stop], DAY_LAND[stop + 1], place - (float)stop),
                   blend(NIGHT_LAND[stop], NIGHT_LAND[stop + 1], place - (float)stop), night);
    colour = blend(colour, blend(CAUTION[0], CAUTION[1], night), caution);
    return blend(colour, blend(WARNING[0], WARNING[1], night), warning);
}

static GLubyte toByte(float component)
{
    return (GLubyte)mathRound(255.0f * mathClamp(component, 0.0f, 1.0f));
}

static void loadPalette(const Flight *flight)
{
    static GLubyte palette[ENTRIES][4];
    float altitude = ALTITUDE_STEP * (float)mathRound(flight->altitude / ALTITUDE_STEP);
    float night = (float)mathRound(flight->night * NIGHT_STEPS) / NIGHT_STEPS;
    int band, level;

    for (band = 0; band < BANDS; band++) {
        Colour colour = bandColour(band, altitude, night);
        for (level = 0; level < LEVELS; level++) {
            GLubyte *entry = palette[band * LEVELS + level];
            float light = mathMix(0.42f, 1.32f, (float)level / (LEVELS - 1));
            entry[0] = toByte(colour.red * light);
            entry[1] = toByte(colour.green * light);
            entry[2] = toByte(colour.blue * light);
            entry[3] = 255;
        }
    }
    glColorTableEXT(GL_TEXTURE_2D, GL_RGBA, ENTRIES, GL_RGBA, GL_UNSIGNED_BYTE, palette);
}

void terrainDraw(const Flight *flight, float miles)
{
    static const Point CORNERS[] = {{-1.0f, -1.0f}, {1.0f, -1.0f}, {1.0f, 1.0f}, {-1.0f, 1.0f}};
    int i;

    glBindTexture(GL_TEXTURE_2D, texture);
    loadPalette(flight);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(GL_TEXTURE_2D);
    glBegin(GL_TRIANGLE_FAN);
    for (i = 0; i < COUNT(CORNERS); i++) {
        float x = flight->position.x + miles * CORNERS[i].x;
        float y = flight->position.y + miles * CORNERS[i].y;
        glMultiTexCoord2f(GL_TEXTURE0, x / GROUND_MILES, y / GROUND_MILES);
        glVertex2f(x, y);
    }
    glEnd();
    glDisable(GL_TEXTURE_2D);
}

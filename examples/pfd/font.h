/* A fixed-pitch stroke font: capitals, digits and a few signs, one display list for each. */
#ifndef PFD_FONT_H
#define PFD_FONT_H

/* Heights of a capital. */
#define SMALL  11.0f
#define MEDIUM 15.0f
#define LARGE  19.0f
#define GIANT  25.0f

/* The pitch of the characters, as a share of their height. */
#define FONT_PITCH 0.8f

typedef enum Align { LEFT, CENTRE, RIGHT } Align;

void fontInit(void);

/* y is the middle of the line. It takes the current ink and sets the line weight. */
void fontText(float x, float y, float size, Align align, const char *text);

/* A whole number that is not negative, written into a pattern: each '0' is a digit, each '#' a
 * digit that is left out if it would be a leading zero, and anything else stands for itself. */
void fontNumber(float x, float y, float size, Align align, const char *pattern, int value);

#endif

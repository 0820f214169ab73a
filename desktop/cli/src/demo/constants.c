/* The macros of pfd.h, as symbols that Rust can read. */
#include "pfd.h"

const int pfdWidth = PFD_WIDTH;
const int pfdHeight = PFD_HEIGHT;
const float pfdStillSeconds = PFD_STILL_SECONDS;

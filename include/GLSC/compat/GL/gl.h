/* For SC programs that include <GL/gl.h>: put the folder above this one on the include path. */
#include "../../gl.h"

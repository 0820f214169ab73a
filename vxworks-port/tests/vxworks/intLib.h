/* See vxWorks.h. */
#include <vxWorks.h>

BOOL intContext(void);

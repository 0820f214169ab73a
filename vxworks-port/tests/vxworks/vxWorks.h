/* The few names of VxWorks that the glue uses, declared by this project so that it can be compiled
 * without the SDK. The values are arbitrary. */
#ifndef TEST_VXWORKS_H
#define TEST_VXWORKS_H

typedef int BOOL;
typedef int STATUS;
#define OK 0

#endif

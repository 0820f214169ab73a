/* See vxWorks.h. */
#include <vxWorks.h>

typedef struct TestTask *TASK_ID;
#define VX_FP_TASK 0x40

TASK_ID taskIdSelf(void);
STATUS taskIdVerify(TASK_ID task);
STATUS taskOptionsGet(TASK_ID task, int *options);

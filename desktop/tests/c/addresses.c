/* Usage: addresses LIBRARY NAME...
 * Loads the library late, with the system's libraries ahead of it in the global scope, and requires
 * that eglGetProcAddress gives each name's export. */
#include <dlfcn.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    void *(*getProcAddress)(const char *);
    unsigned (*getError)(void);
    void *library;

    if (!dlopen("libEGL.so.1", RTLD_NOW | RTLD_GLOBAL) || !dlopen("libGL.so.1", RTLD_NOW | RTLD_GLOBAL)
        || !(library = dlopen(argv[1], RTLD_NOW))) {
        fprintf(stderr, "%s\n", dlerror());
        return 1;
    }
    *(void **)&getProcAddress = dlsym(library, "eglGetProcAddress");
    for (int i = 2; i < argc; i++) {
        if (!getProcAddress(argv[i]) || getProcAddress(argv[i]) != dlsym(library, argv[i])) {
            fprintf(stderr, "%s has the wrong address\n", argv[i]);
            return 1;
        }
    }
    *(void **)&getError = getProcAddress("glGetError");
    return (int)getError();
}

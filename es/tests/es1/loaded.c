/* A program that links no graphics library, and opens the GL library first and privately. */
#include <dlfcn.h>
#include <stdio.h>

#include <EGL/egl.h>
#include <GLES/gl.h>

#define CALL(library, name) ((__typeof__(&name))dlsym(library, #name))

int main(void)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, 1, EGL_HEIGHT, 1, EGL_NONE};
    void *gl = dlopen("libGLESv1_CM.so", RTLD_LAZY), *egl = dlopen("libEGL.so", RTLD_LAZY);
    EGLDisplay display = CALL(egl, eglGetDisplay)(EGL_DEFAULT_DISPLAY);
    EGLConfig config;
    EGLint count;

    CALL(egl, eglInitialize)(display, NULL, NULL);
    CALL(egl, eglChooseConfig)(display, wanted, &config, 1, &count);
    EGLSurface surface = CALL(egl, eglCreatePbufferSurface)(display, config, size);
    EGLContext context = CALL(egl, eglCreateContext)(display, config, EGL_NO_CONTEXT, NULL);
    if (!CALL(egl, eglMakeCurrent)(display, surface, surface, context)) {
        return 1;
    }
    puts((const char *)CALL(gl, glGetString)(GL_VERSION));
    return 0;
}

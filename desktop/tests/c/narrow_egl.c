/* An EGL 1.4 whose eglGetProcAddress gives only the functions of extensions (section 3.10), and whose
 * configs lack OpenGL ES, and so refuse the attributes of textures (sections 3.5.2 and 3.5.6).
 * Every other function is that of the library that it is linked with. support/narrow_egl.rs builds it.
 *
 * With OPENGL it is instead a library of OpenGL, which notes that it has been used. */
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#include <EGL/egl.h>
#include <GL/gl.h>

static void note(const char *path)
{
    fclose(fopen(path, "w"));
}

#define BEHIND(library, name) ((__typeof__(&name))dlsym(dlopen(FOLDER library, RTLD_NOW), #name))

#ifdef OPENGL

const GLubyte *glGetString(GLenum name)
{
    note(FOLDER "/gave-a-string");
    return BEHIND("/libGL.so.X", glGetString)(name);
}

#else

#define SYSTEM(name) BEHIND("/libEGL.so.X", name)

static _Thread_local EGLint refusal = EGL_SUCCESS;

static EGLBoolean refuse(EGLint error)
{
    refusal = error;
    return EGL_FALSE;
}

EGLint eglGetError(void)
{
    EGLint ours = refusal, systems = SYSTEM(eglGetError)();

    refusal = EGL_SUCCESS;
    return ours != EGL_SUCCESS ? ours : systems;
}

void (*eglGetProcAddress(const char *name))(void)
{
    int isExtension = strstr(name, "ARB") != NULL || strstr(name, "EXT") != NULL;

    return isExtension ? SYSTEM(eglGetProcAddress)(name) : NULL;
}

static int isOfTextures(EGLint name)
{
    return name == EGL_TEXTURE_FORMAT || name == EGL_TEXTURE_TARGET || name == EGL_MIPMAP_TEXTURE ||
           name == EGL_MIPMAP_LEVEL || name == EGL_BIND_TO_TEXTURE_RGB ||
           name == EGL_BIND_TO_TEXTURE_RGBA;
}

EGLBoolean eglGetConfigAttrib(EGLDisplay display, EGLConfig config, EGLint name, EGLint *value)
{
    if (isOfTextures(name)) {
        return refuse(EGL_BAD_ATTRIBUTE);
    }
    EGLBoolean done = SYSTEM(eglGetConfigAttrib)(display, config, name, value);

    if (done && (name == EGL_RENDERABLE_TYPE || name == EGL_CONFORMANT)) {
        *value &= EGL_OPENGL_BIT;
    }
    return done;
}

EGLSurface eglCreatePbufferSurface(EGLDisplay display, EGLConfig config, const EGLint *list)
{
    for (const EGLint *pair = list; pair != NULL && *pair != EGL_NONE; pair += 2) {
        if (isOfTextures(*pair)) {
            refuse(EGL_BAD_ATTRIBUTE);
            return EGL_NO_SURFACE;
        }
    }
    note(FOLDER "/made-a-pbuffer");
    return SYSTEM(eglCreatePbufferSurface)(display, config, list);
}

EGLBoolean eglQuerySurface(EGLDisplay display, EGLSurface surface, EGLint name, EGLint *value)
{
    return isOfTextures(name) ? refuse(EGL_BAD_ATTRIBUTE)
                              : SYSTEM(eglQuerySurface)(display, surface, name, value);
}

EGLBoolean eglSurfaceAttrib(EGLDisplay display, EGLSurface surface, EGLint name, EGLint value)
{
    return isOfTextures(name) ? refuse(EGL_BAD_PARAMETER)
                              : SYSTEM(eglSurfaceAttrib)(display, surface, name, value);
}

#endif

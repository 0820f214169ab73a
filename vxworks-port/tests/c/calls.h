/* The host calls whose arguments are all values, as rows for the recorder and the player.
 *
 * A stream has one line for each call: its name, then each value as the hexadecimal digits of its
 * bits, so that it reads the same whatever the byte order. A kind of argument is a letter:
 * U any 32-bit integer, S 16 bits, B 8 bits, F float, D double, and Fn the address of n floats. */
CALL1(glActiveTextureARB, U)
CALL2(glAlphaFunc, U, F)
CALL1(glBegin, U)
CALL2(glBindTexture, U, U)
CALL2(glBlendFunc, U, U)
CALL1(glClear, U)
CALL4(glClearColor, F, F, F, F)
CALL1(glClearDepth, D)
CALL1(glClearStencil, U)
CALL1(glColor4fv, F4)
CALL4(glColorMask, B, B, B, B)
CALL5(glCopyPixels, U, U, U, U, U)
CALL1(glCullFace, U)
CALL1(glDepthFunc, U)
CALL1(glDepthMask, B)
CALL2(glDepthRange, D, D)
CALL1(glDisable, U)
CALL1(glEnable, U)
CALL0(glEnd)
CALL0(glFinish)
CALL0(glFlush)
CALL1(glFrontFace, U)
CALL6(glFrustum, D, D, D, D, D, D)
CALL2(glHint, U, U)
CALL2(glLightModelfv, U, F4)
CALL3(glLightfv, U, U, F4)
CALL2(glLineStipple, U, S)
CALL1(glLineWidth, F)
CALL1(glLoadMatrixf, F16)
CALL3(glMaterialfv, U, U, F4)
CALL1(glMatrixMode, U)
CALL2(glMultiTexCoord2fvARB, U, F2)
CALL1(glNormal3fv, F3)
CALL6(glOrtho, D, D, D, D, D, D)
CALL1(glPointSize, F)
CALL2(glPolygonOffset, F, F)
CALL0(glPopAttrib)
CALL1(glPushAttrib, U)
CALL3(glRasterPos3f, F, F, F)
CALL4(glScissor, U, U, U, U)
CALL1(glShadeModel, U)
CALL3(glStencilFunc, U, U, U)
CALL1(glStencilMask, U)
CALL3(glStencilOp, U, U, U)
CALL3(glTexEnvfv, U, U, F4)
CALL3(glTexEnvi, U, U, U)
CALL3(glTexParameteri, U, U, U)
CALL1(glVertex3fv, F3)
CALL1(glVertex4fv, F4)
CALL4(glViewport, U, U, U, U)

#undef CALL0
#undef CALL1
#undef CALL2
#undef CALL3
#undef CALL4
#undef CALL5
#undef CALL6

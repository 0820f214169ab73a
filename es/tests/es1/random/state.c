/* Changes to the state that is not of textures or arrays. Some values are out of range. */
#include "random.h"

static void toggle(GLenum capability)
{
    if (oneIn(2)) {
        DO(glEnable(capability));
    } else {
        DO(glDisable(capability));
    }
}

static void changeMatrix(void)
{
    GLfloat floats[16];
    GLfixed words[16];

    for (int i = 0; i < 16; i++) {
        floats[i] = (i % 5 == 0) + *reals(-0.05, 0.05);
        words[i] = X(floats[i]);
    }
    if (oneIn(2)) {
        EITHER(glMultMatrixf(floats), glMultMatrixx(words));
    } else {
        DO(glMatrixMode(PICK(GL_MODELVIEW, GL_TEXTURE)));
        EITHER(glLoadMatrixf(floats), glLoadMatrixx(words));
    }
}

static void changeProjection(void)
{
    int side = whole(0, 5);

    DO(glMatrixMode(GL_PROJECTION));
    DO(glLoadIdentity());
    if (oneIn(2)) {
        EITHER(glOrthof(-side, side, -4, real(2, 5), -8, 8),
               glOrthox(X(-4), X(4), X(-side), X(side), X(-8), fixed(2, 8)));
    } else {
        EITHER(glFrustumf(-side, side, -2, 2, real(-1, 5), 20),
               glFrustumx(X(-2), X(2), X(-side), X(side), fixed(-1, 5), X(20)));
        DO(glTranslatex(0, 0, X(-7)));
    }
    DO(glMatrixMode(GL_MODELVIEW));
}

void changeTransform(void)
{
    switch (below(13)) {
    case 0: DO(glMatrixMode(MOSTLY(MATRIX_MODES))); break;
    case 1: DO(glPushMatrix()); break;
    case 2: DO(glPopMatrix()); break;
    case 3: changeMatrix(); break;
    case 4: changeProjection(); break;
    case 5: EITHER(glRotatef(real(-400, 400), real(-1, 1), real(-1, 1), 2),
                   glRotatex(fixed(-400, 400), fixed(-1, 1), fixed(-1, 1), ONE)); break;
    case 6: EITHER(glScalef(real(0.7, 1.3), real(0.7, 1.3), real(-1, 1)),
                   glScalex(fixed(0.7, 1.3), fixed(-1.3, -0.7), fixed(0.5, 1))); break;
    case 7: EITHER(glTranslatef(real(-1, 1), real(-1, 1), real(-1, 1)),
                   glTranslatex(fixed(-1, 1), fixed(-1, 1), fixed(-1, 1))); break;
    /* Mesa cuts a point of an array's size at the viewport, so that covers the surface. */
    case 8: DO(glViewport(whole(-4, 0), whole(-4, 0), oneIn(8) ? -1 : whole(36, 48), 40)); break;
    case 9: EITHER(glDepthRangef(real(-0.5, 1), real(0, 1.5)),
                   glDepthRangex(fixed(-0.5, 1), fixed(0, 1.5))); break;
    case 10: EITHER(glClipPlanef(MOSTLY(PLANES), reals(-0.5, 1)),
                    glClipPlanex(MOSTLY(PLANES), fixeds(-0.5, 1))); break;
    case 11: toggle(PICK(PLANES)); break;
    default: toggle(MOSTLY(GL_NORMALIZE, GL_RESCALE_NORMAL));
    }
}

static void changeLight(void)
{
    GLenum light = MOSTLY(GL_LIGHT0, GL_LIGHT7), name = MOSTLY(LIGHT_VECTORS, LIGHT_SCALARS);
    double low = -0.2, high = 1;

    switch (name) {
    case GL_AMBIENT: case GL_DIFFUSE: case GL_SPECULAR: low = 0, high = DIM / 2; break;
    case GL_SPOT_EXPONENT: case GL_SPOT_CUTOFF: low = -10, high = 150; break;
    case GL_CONSTANT_ATTENUATION: low = 1, high = 2; break;
    }
    /* Mesa takes a vector's name in the scalar form. */
    if (name > GL_SPOT_DIRECTION && oneIn(2)) {
        EITHER(glLightf(light, name, real(low, high)), glLightx(light, name, fixed(low, high)));
    } else {
        EITHER(glLightfv(light, name, reals(low, high)), glLightxv(light, name, fixeds(low, high)));
    }
}

static void changeMaterial(void)
{
    GLenum face = oneIn(6) ? MOSTLY(GL_FRONT, GL_BACK) : GL_FRONT_AND_BACK;
    GLenum name = MOSTLY(MATERIAL_COLOURS, GL_AMBIENT_AND_DIFFUSE, GL_SHININESS);
    double high = name == GL_EMISSION ? DIM : 1;

    EITHER(glMaterialfv(face, name, reals(0, high)), glMaterialxv(face, name, fixeds(0, high)));
}

void changeLighting(void)
{
    switch (below(14)) {
    case 0: case 1: changeLight(); break;
    case 2: oneIn(6) ? DO(glDisable(GL_COLOR_MATERIAL)) : toggle(MOSTLY(GL_LIGHTING, GL_FOG)); break;
    case 3: toggle(PICK(GL_LIGHT0, GL_LIGHT7)); break;
    case 4: changeMaterial(); break;
    case 5: EITHER(glMaterialf(GL_FRONT_AND_BACK, MOSTLY(GL_SHININESS), real(-10, 140)),
                   glMaterialx(PICK(GL_FRONT_AND_BACK, GL_FRONT), GL_SHININESS, fixed(-10, 140)));
            break;
    case 6: EITHER(glLightModelfv(MOSTLY(GL_LIGHT_MODEL_AMBIENT), reals(0, DIM)),
                   glLightModelxv(MOSTLY(GL_LIGHT_MODEL_AMBIENT), fixeds(0, DIM))); break;
    case 7: EITHER(glLightModelf(MOSTLY(GL_LIGHT_MODEL_TWO_SIDE), whole(0, 1)),
                   glLightModelx(GL_LIGHT_MODEL_TWO_SIDE, whole(0, 1))); break;
    case 8: DO(glShadeModel(MOSTLY(GL_FLAT, GL_SMOOTH))); break;
    case 9: EITHER(glColor4f(real(0, 1), real(0, 1), real(0, 1), real(0.3, 1)),
                   glColor4x(fixed(0, 1), fixed(0, 1), fixed(0, 1), fixed(0.3, 1))); break;
    case 10: EITHER(glNormal3f(real(-1, 1), real(-1, 1), real(-1, 1)),
                    glNormal3x(fixed(-1, 1), fixed(-1, 1), fixed(-1, 1))); break;
    case 11: EITHER(glFogf(GL_FOG_MODE, MOSTLY(FOG_MODES)), glFogx(GL_FOG_MODE, MOSTLY(FOG_MODES)));
             break;
    case 12: EITHER(glFogf(MOSTLY(FOG_SCALARS), real(-0.5, 2)),
                    glFogx(MOSTLY(FOG_SCALARS), fixed(-0.5, 2))); break;
    default: EITHER(glFogfv(MOSTLY(GL_FOG_COLOR, GL_FOG_DENSITY), reals(0, 1)),
                    glFogxv(MOSTLY(GL_FOG_COLOR, GL_FOG_END), fixeds(0, 1)));
    }
}

void changeRasterization(void)
{
    switch (below(11)) {
    case 0: EITHER(glPointSize(real(-1, 9)), glPointSizex(fixed(-1, 9))); break;
    case 1: EITHER(glLineWidth(real(-1, 5)), glLineWidthx(fixed(-1, 5))); break;
    case 2: EITHER(glPointParameterf(MOSTLY(GL_POINT_SIZE_MIN), real(-1, 3)),
                   glPointParameterx(MOSTLY(GL_POINT_SIZE_MAX), fixed(3, 9))); break;
    case 3: EITHER(glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, reals(0.05, 0.5)),
                   glPointParameterxv(MOSTLY(GL_POINT_FADE_THRESHOLD_SIZE), fixeds(-1, 2))); break;
    case 4: DO(glCullFace(MOSTLY(GL_FRONT, GL_BACK, GL_FRONT_AND_BACK))); break;
    case 5: DO(glFrontFace(MOSTLY(GL_CW, GL_CCW))); break;
    case 6: EITHER(glPolygonOffset(real(-2, 2), real(-9, 9)),
                   glPolygonOffsetx(fixed(-2, 2), fixed(-9, 9))); break;
    case 7: DO(glHint(MOSTLY(HINTS), MOSTLY(GL_FASTEST, GL_NICEST, GL_DONT_CARE))); break;
    case 8: DO(glColor4ub(whole(0, 255), whole(0, 255), whole(0, 255), whole(99, 255))); break;
    default: toggle(MOSTLY(GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_POINT_SPRITE_OES, GL_CULL_FACE,
                           GL_POLYGON_OFFSET_FILL, GL_MULTISAMPLE));
    }
}

void changeFragments(void)
{
    switch (below(18)) {
    case 0: DO(glScissor(whole(-4, 8), whole(-4, 8), whole(16, 40), whole(-2, 40))); break;
    /* Mesa does not clamp the reference that it reports. */
    case 1: EITHER(glAlphaFunc(MOSTLY(COMPARISONS), real(0, 1)),
                   glAlphaFuncx(MOSTLY(COMPARISONS), fixed(0, 1))); break;
    case 2: DO(glStencilFunc(MOSTLY(COMPARISONS), whole(0, 3), whole(0, 255))); break;
    case 3: DO(glStencilOp(MOSTLY(STENCIL_ACTIONS), PICK(STENCIL_ACTIONS), PICK(STENCIL_ACTIONS)));
            break;
    case 4: DO(glDepthFunc(MOSTLY(COMPARISONS))); break;
    case 5: DO(glBlendFunc(MOSTLY(SOURCE_FACTORS), MOSTLY(DESTINATION_FACTORS))); break;
    case 6: DO(glLogicOp(MOSTLY(LOGIC_OPS))); break;
    case 7: DO(glColorMask(whole(0, 3), whole(0, 3), whole(0, 3), whole(0, 3))); break;
    case 8: DO(glDepthMask(whole(0, 1))); break;
    case 9: DO(glStencilMask(whole(0, 255))); break;
    case 10: EITHER(glClearColor(real(0, 1), real(0, 1), real(0, 1), real(0, 1)),
                    glClearColorx(fixed(0, 1), fixed(0, 1), fixed(0, 1), fixed(0, 1))); break;
    case 11: EITHER(glClearDepthf(real(0.4, 1.2)), glClearDepthx(fixed(0.4, 1.2))); break;
    case 12: DO(glClearStencil(whole(0, 3))); break;
    case 13: EITHER(glSampleCoverage(real(-0.2, 1.2), whole(0, 1)),
                    glSampleCoveragex(fixed(-0.2, 1.2), whole(0, 1))); break;
    case 14: toggle(PICK(GL_DITHER, GL_SAMPLE_COVERAGE, GL_SAMPLE_ALPHA_TO_ONE)); break;
    default: toggle(MOSTLY(GL_SCISSOR_TEST, GL_ALPHA_TEST, GL_STENCIL_TEST, GL_DEPTH_TEST, GL_BLEND,
                           GL_COLOR_LOGIC_OP));
    }
}

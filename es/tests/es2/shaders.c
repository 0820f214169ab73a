/* Shaders: their source, their logs, and what the language gives them (sections 2.10 and 3.8). */
#include "drawing.h"

static int compiles(GLenum kind, const char *source)
{
    GLuint shader = newShader(kind, source);
    int compiled = ofShader(shader, GL_COMPILE_STATUS);

    CHECK(compiled || ofShader(shader, GL_INFO_LOG_LENGTH) > 1);
    return compiled;
}

CASE(what_only_the_host_would_accept_fails_to_compile)
{
    CHECK(!compiles(GL_FRAGMENT_SHADER, "void main() { float x = 1.0; gl_FragColor = vec4(x); }"));
    CHECK(compiles(GL_FRAGMENT_SHADER, PRECISION "void main() { float x = 1.0; }"));
    CHECK(!compiles(GL_FRAGMENT_SHADER, PRECISION "void main() { float x = 1; }"));
    CHECK(!compiles(GL_VERTEX_SHADER, "void main() { gl_Position = gl_Vertex; }"));
    CHECK(!compiles(GL_VERTEX_SHADER, "#version 120\nvoid main() {}"));
}

CASE(the_log_has_the_users_line)
{
    char log[200];
    GLsizei length;
    GLuint shader = newShader(GL_VERTEX_SHADER, "void main()\n{\n    gl_Position = missing;\n}\n");

    glGetShaderInfoLog(shader, sizeof log, &length, log);
    CHECK(strncmp(log, "0:3: error", 10) == 0 && strstr(log, "missing"));
    EQUAL(length, strlen(log));
    EQUAL(ofShader(shader, GL_INFO_LOG_LENGTH), length + 1);
}

CASE(names_that_desktop_glsl_has_are_the_shaders_own)
{
    char name[32];
    GLuint program = use("attribute vec4 position, centroid; uniform mat2 transpose;"
                         "varying vec4 ftransform;"
                         "void main() { gl_Position = position;"
                         "    ftransform = centroid * transpose[0][0]; }",
                         PRECISION "varying vec4 ftransform; vec4 noise4(vec4 mat2x3) { return mat2x3; }"
                         "void main() { gl_FragColor = noise4(ftransform); }");

    glGetActiveUniform(program, 0, sizeof name, NULL, &(GLint){0}, &(GLenum){0}, name);
    CHECK(strcmp(name, "transpose") == 0);
    glUniformMatrix2fv(at("transpose"), 1, GL_FALSE, (GLfloat[]){1, 0, 0, 1});
    glVertexAttrib3f(glGetAttribLocation(program, "centroid"), 0, 0, 1);
    EQUAL(filled(), BLUE);
}

CASE(the_macros_and_constants_have_the_values_of_es)
{
    char source[400];

    snprintf(source, sizeof source,
             "#if GL_ES == 1 && __VERSION__ == 100 && GL_OES_texture_3D && GL_OES_standard_derivatives\n"
             "void main() { gl_FragColor = vec4(gl_MaxVertexAttribs == %d,"
             "    gl_MaxVaryingVectors == %d, gl_MaxFragmentUniformVectors == %d, 1); }\n"
             "#endif\n",
             integer(GL_MAX_VERTEX_ATTRIBS), integer(GL_MAX_VARYING_VECTORS),
             integer(GL_MAX_FRAGMENT_UNIFORM_VECTORS));
    use(PLAIN_VERTEX, source);
    EQUAL(filled(), WHITE);
}

CASE(source_split_in_a_token_compiles_and_comes_back_as_it_was_given)
{
    static const char WHOLE[] = "void main() { gl_Position = vec4(1); } /* \xC3\xA9 */\r\n";
    const char *strings[] = {beforeGuard(WHOLE, 7), "in() { gl_Posi ignored", "", WHOLE + 21};
    GLuint shader = glCreateShader(GL_VERTEX_SHADER);
    char back[sizeof WHOLE];
    GLsizei length;

    EQUAL(ofShader(shader, GL_SHADER_SOURCE_LENGTH), 0);
    glShaderSource(shader, 4, strings, (GLint[]){7, 14, 0, -1});
    glCompileShader(shader);
    CHECK(ofShader(shader, GL_COMPILE_STATUS));
    EQUAL(ofShader(shader, GL_SHADER_SOURCE_LENGTH), sizeof WHOLE);
    glGetShaderSource(shader, sizeof back, NULL, back);
    CHECK(strcmp(back, WHOLE) == 0);

    glGetShaderSource(shader, 5, &length, back);
    CHECK(length == 4 && strcmp(back, "void") == 0 && back[5] == 'm');
    glGetShaderSource(shader, 0, &length, NULL);
    EQUAL(length, 0);
}

CASE(a_length_may_count_the_zero)
{
    static const char SOURCE[] = "void main() {}";
    GLuint shader = glCreateShader(GL_VERTEX_SHADER);

    glShaderSource(shader, 1, (const char *[]){SOURCE}, (GLint[]){sizeof SOURCE});
    glCompileShader(shader);
    CHECK(ofShader(shader, GL_COMPILE_STATUS));
}

CASE(an_empty_source_has_the_length_of_its_zero)
{
    EQUAL(ofShader(glCreateShader(GL_VERTEX_SHADER), GL_SHADER_SOURCE_LENGTH), 0);
    EQUAL(ofShader(newShader(GL_VERTEX_SHADER, ""), GL_SHADER_SOURCE_LENGTH), 1);
}

#define POINT_VERTEX "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 8.0; }"
#define POINT_FRAGMENT "void main() { gl_FragColor = vec4(step(0.5, gl_PointCoord), 1, 1); }"

/* s grows to the right, and t downwards. */
static void checkPoint(void)
{
    clearTo(BLACK);
    glDrawArrays(GL_POINTS, 0, 1);
    EQUAL(area(BLACK), ALL - 64);
    EQUAL(pixel(13, 18), BLUE);
    EQUAL(pixel(18, 18), RED | BLUE);
    EQUAL(pixel(13, 13), GREEN | BLUE);
}

CASE(points_have_a_size_and_coordinates_with_no_enable)
{
    use(POINT_VERTEX, POINT_FRAGMENT);
    checkPoint();
    newFramebuffer();
    attachRenderbuffer(GL_COLOR_ATTACHMENT0, newRenderbuffer(GL_RGBA8_OES, SIDE, SIDE));
    checkPoint();
}

CASE(derivatives_need_their_directive)
{
#define SLOPE FRAGMENT("", "vec4(dFdx(place.x) * 32.0, dFdy(place.x), fwidth(place.y) * 32.0, 1)")
    CHECK(!compiles(GL_FRAGMENT_SHADER, SLOPE));
    use(PLAIN_VERTEX, "#extension GL_OES_standard_derivatives : enable\n" SLOPE);
    EQUAL(filled(), RED | BLUE);
}

CASE(the_depth_range_is_a_built_in_uniform_with_no_location)
{
    use(PLAIN_VERTEX, FRAGMENT("", "vec4(gl_DepthRange.near, gl_DepthRange.far, 0, 1)"));
    glDepthRangef(1, 0);
    EQUAL(filled(), RED);
    EQUAL(at("gl_DepthRange.near"), -1);
}

CASE(every_precision_meets_the_least_for_highp)
{
    for (GLenum kind = GL_LOW_FLOAT; kind <= GL_HIGH_INT; kind++) {
        GLint range[2], bits;

        glGetShaderPrecisionFormat(kind % 2 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER, kind, range, &bits);
        CHECK(kind < GL_LOW_INT ? range[0] >= 62 && range[1] >= 62 && bits >= 16
                                : range[0] >= 16 && range[1] >= 16 && bits == 0);
    }
}

CASE(there_is_a_compiler_and_no_binary_format)
{
    GLuint shader = glCreateShader(GL_VERTEX_SHADER);

    EQUAL(integer(GL_SHADER_COMPILER), GL_TRUE);
    EQUAL(integer(GL_NUM_SHADER_BINARY_FORMATS), 0);
    REFUSED(glShaderBinary(1, &shader, 1, "", 1), GL_INVALID_ENUM);
    glReleaseShaderCompiler();
    CHECK(compiles(GL_VERTEX_SHADER, PLAIN_VERTEX));
}

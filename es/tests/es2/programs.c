/* Programs: linking, lifetimes, attribute locations and uniforms (sections 2.10.3 to 2.10.5). */
#include "drawing.h"

static GLuint attached(GLuint program, GLenum kind)
{
    GLuint shaders[2];
    GLsizei count;

    glGetAttachedShaders(program, 2, &count, shaders);
    EQUAL(count, 2);
    return shaders[(GLenum)ofShader(shaders[0], GL_SHADER_TYPE) != kind];
}

static void recompile(GLuint program, const char *fragment)
{
    glShaderSource(attached(program, GL_FRAGMENT_SHADER), 1, &fragment, NULL);
    glCompileShader(attached(program, GL_FRAGMENT_SHADER));
}

static int failsWith(GLuint program, const char *word)
{
    char log[300];

    glGetProgramInfoLog(program, sizeof log, NULL, log);
    return !ofProgram(program, GL_LINK_STATUS) && strstr(log, word);
}

CASE(a_link_needs_two_compiled_shaders_that_match)
{
    GLuint program = glCreateProgram();

    glAttachShader(program, newShader(GL_VERTEX_SHADER, PLAIN_VERTEX));
    glLinkProgram(program);
    CHECK(failsWith(program, "fragment"));
    REFUSED(glUseProgram(program), GL_INVALID_OPERATION);
    REFUSED(EQUAL(glGetUniformLocation(program, "x"), -1), GL_INVALID_OPERATION);
    REFUSED(glAttachShader(program, glCreateShader(GL_VERTEX_SHADER)), GL_INVALID_OPERATION);
    REFUSED(glDetachShader(program, glCreateShader(GL_VERTEX_SHADER)), GL_INVALID_OPERATION);
    CHECK(failsWith(newProgram("nonsense", GREEN_FRAGMENT), "vertex"));
    CHECK(failsWith(newProgram(PLAIN_VERTEX, COLOUR_FRAGMENT), "shade"));
}

CASE(a_program_past_the_limits_fails_to_link)
{
    char source[200];
    GLuint program = newProgram("attribute mat4 m; void main() { gl_Position = m * vec4(1); }",
                                "void main() {}");

    glBindAttribLocation(program, integer(GL_MAX_VERTEX_ATTRIBS) - 3, "m");
    glLinkProgram(program);
    CHECK(failsWith(program, "`m'"));
    snprintf(source, sizeof source, "uniform vec4 many[%d]; uniform int i;"
             "void main() { gl_Position = many[i]; }", 2 * integer(GL_MAX_VERTEX_UNIFORM_VECTORS));
    CHECK(failsWith(newProgram(source, "void main() {}"), "GL_MAX_VERTEX_UNIFORM_VECTORS"));
}

/* Mesa works out the index, which is no constant in ES, and warns of the variable as it refuses. */
CASE(a_refusal_of_the_driver_has_the_users_names_and_no_lines_of_the_translation)
{
    GLuint program = newProgram(PLAIN_VERTEX, PRECISION "uniform int i; uniform vec4 pair[2];"
                                "void main() { float unset; gl_FragColor = unset * pair[(i, 9)]; }");

    CHECK(failsWith(program, "refuses the fragment shader"));
    CHECK(failsWith(program, "\n  warning: `unset'"));
    CHECK(failsWith(program, "\n  error: array index"));
}

#define WIDE(size) \
    newProgram("varying vec4 wide[" #size "]; void main() { wide[" #size " - 1] = vec4(1); }", \
               PRECISION "varying vec4 wide[" #size "];" \
                         "void main() { gl_FragColor = wide[" #size " - 1]; }")

/* Passed on, the second crashes Mesa and the third stalls it. */
CASE(too_many_varyings_never_reach_the_host)
{
    CHECK(ofProgram(WIDE(32), GL_LINK_STATUS));
    CHECK(failsWith(WIDE(256), "components in the varyings"));
    CHECK(failsWith(WIDE(16384), "components in the varyings"));
}

CASE(shaders_and_programs_have_one_space_of_names)
{
    GLuint shader = glCreateShader(GL_VERTEX_SHADER), program = glCreateProgram();

    CHECK(glIsShader(shader) && !glIsProgram(shader) && glIsProgram(program) && !glIsShader(program));
    REFUSED(glCompileShader(program), GL_INVALID_OPERATION);
    REFUSED(glDeleteProgram(shader), GL_INVALID_OPERATION);
    REFUSED(glLinkProgram(program + shader), GL_INVALID_VALUE);
    glDeleteShader(0);
    glDeleteProgram(0);
}

CASE(a_deleted_program_and_its_shaders_last_while_it_is_in_use)
{
    GLuint program = use(PLAIN_VERTEX, GREEN_FRAGMENT), shader = attached(program, GL_VERTEX_SHADER);

    glDeleteProgram(program);
    glDeleteProgram(program);
    glUseProgram(program);
    CHECK(ofProgram(program, GL_DELETE_STATUS) && ofShader(shader, GL_DELETE_STATUS));
    EQUAL(filled(), GREEN);
    glUseProgram(0);
    CHECK(!glIsProgram(program) && !glIsShader(shader));
}

CASE(only_a_link_that_succeeds_replaces_what_is_in_use)
{
    GLuint program = use(PLAIN_VERTEX, FRAGMENT("uniform vec4 tint;", "tint"));
    GLint tint = at("tint");

    recompile(program, "nonsense");
    glLinkProgram(program);
    CHECK(!ofProgram(program, GL_LINK_STATUS));
    glUniform4f(tint, 1, 0, 0, 1);
    EQUAL(filled(), RED);
    recompile(program, FRAGMENT("uniform vec4 tint;", "tint + vec4(0, 0, 1, 1)"));
    EQUAL(filled(), RED);
    glLinkProgram(program);
    EQUAL(filled(), BLUE);
}

CASE(a_binding_waits_for_the_next_link)
{
    GLuint program = use(COLOUR_VERTEX, COLOUR_FRAGMENT);

    glBindAttribLocation(program, 5, "colour");
    glBindAttribLocation(program, 6, "absent \xFF");
    EQUAL(glGetAttribLocation(program, "colour"), 1);
    glLinkProgram(program);
    EQUAL(glGetAttribLocation(program, "colour"), 5);
    EQUAL(glGetAttribLocation(program, "absent \xFF"), -1);
    EQUAL(ofProgram(program, GL_ACTIVE_ATTRIBUTES), 2);
    EQUAL(ofProgram(program, GL_ACTIVE_ATTRIBUTE_MAX_LENGTH), sizeof "position");
    REFUSED(glBindAttribLocation(program, 2, "gl_Mine"), GL_INVALID_OPERATION);
}

/* Its size, or 0. */
static GLint active(GLuint program, const char *wanted, GLenum wantedType)
{
    for (int i = 0; i < ofProgram(program, GL_ACTIVE_UNIFORMS); i++) {
        char name[32];
        GLint size;
        GLenum type;

        glGetActiveUniform(program, i, sizeof name, NULL, &size, &type, name);
        if (strcmp(name, wanted) == 0 && type == wantedType) {
            return size;
        }
    }
    return 0;
}

#define MIXED \
    FRAGMENT("struct S { float f; vec2 v[2]; }; uniform S s[2]; uniform float one[1], plain, row[3];", \
             "vec4(s[1].f + s[1].v[1].x, one[0] + plain, row[0] + row[1] + row[2], 1)")

CASE(only_arrays_are_named_and_found_as_arrays)
{
    static const char *const NOTHING[] = {"plain[0]", "row[3]", "row[-1]", "row[+1]", "row[]", "s",
        "row[1]x", "row[4294967296]", "s[1]", "ro", "", "_uplain"};
    GLuint program = use(PLAIN_VERTEX, MIXED);

    EQUAL(active(program, "plain", GL_FLOAT), 1);
    EQUAL(active(program, "one[0]", GL_FLOAT), 1);
    EQUAL(active(program, "row[0]", GL_FLOAT), 3);
    EQUAL(active(program, "s[1].v[0]", GL_FLOAT_VEC2), 2);
    EQUAL(ofProgram(program, GL_ACTIVE_UNIFORM_MAX_LENGTH), sizeof "s[1].v[0]");
    CHECK(at("row") >= 0 && at("row") == at("row[0]") && at("one") == at("one[0]"));
    for (int i = 0; i < COUNT(NOTHING); i++) {
        EQUAL(at(NOTHING[i]), -1);
    }
    REFUSED(glUniform1fv(at("plain"), 2, (GLfloat[]){1, 1}), GL_INVALID_OPERATION);
    glUniform1fv(at("one"), 2, (GLfloat[]){0, 1});
    glUniform2f(at("s[1].v[1]"), 1, 0);
    EQUAL(filled(), RED);
}

CASE(elements_past_the_end_of_an_array_are_not_read)
{
    GLuint program = use(PLAIN_VERTEX, MIXED);
    GLfloat value;

    glUniform1fv(at("row[1]"), 0x7FFFFFFF, beforeGuard((GLfloat[]){0.25f, 0.75f}, 8));
    glGetUniformfv(program, at("row[2]"), &value);
    EQUAL(value, 0.75);
    EQUAL(filled(), BLUE);
}

CASE(each_command_loads_its_own_type_and_booleans)
{
    static const char *const TYPES[] = {"float", "vec2", "vec3", "vec4", "int", "ivec2", "ivec3",
        "ivec4", "mat2", "mat3", "mat4", "bool", "bvec2", "bvec3", "bvec4"};
    static const int LENGTHS[] = {1, 2, 3, 4, 1, 2, 3, 4, 4, 9, 16, 1, 2, 3, 4};
    static const GLfloat F[] = {2, 0, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17};
    static const GLint I[] = {2, 0, 4, 5};
    enum { MATRICES = 8, BOOLEANS = 11 };

    for (int type = 0; type < COUNT(TYPES); type++) {
        char source[200];
        snprintf(source, sizeof source, "uniform %s u; void main() { gl_Position = vec4(float(u)); }",
                 TYPES[type]);
        GLuint program = use(source, "void main() { gl_FragColor = vec4(1); }");
        GLint u = at("u");
#define LOADS(own, call)                                                                    \
    do {                                                                                    \
        int fits = type == own || (own < MATRICES && type == BOOLEANS + own % 4);           \
        GLfloat reals[17] = {0};                                                            \
        GLint integers[17] = {0};                                                           \
        REFUSED(call, fits ? GL_NO_ERROR : GL_INVALID_OPERATION);                           \
        glGetUniformfv(program, u, reals);                                                  \
        glGetUniformiv(program, u, integers);                                               \
        for (int i = 0; fits && i <= LENGTHS[type]; i++) {                                  \
            EQUAL(reals[i], i == LENGTHS[type] ? 0 : type >= BOOLEANS ? F[i] != 0 : F[i]);  \
            EQUAL(integers[i], reals[i]);                                                   \
        }                                                                                   \
    } while (0)
        LOADS(0, glUniform1f(u, 2));
        LOADS(1, glUniform2f(u, 2, 0));
        LOADS(2, glUniform3f(u, 2, 0, 4));
        LOADS(3, glUniform4f(u, 2, 0, 4, 5));
        LOADS(4, glUniform1i(u, 2));
        LOADS(5, glUniform2i(u, 2, 0));
        LOADS(6, glUniform3i(u, 2, 0, 4));
        LOADS(7, glUniform4i(u, 2, 0, 4, 5));
        /* A link sets every uniform to zero. */
        glLinkProgram(program);
        u = at("u");
        LOADS(0, glUniform1fv(u, 1, F));
        LOADS(1, glUniform2fv(u, 1, F));
        LOADS(2, glUniform3fv(u, 1, F));
        LOADS(3, glUniform4fv(u, 1, F));
        LOADS(4, glUniform1iv(u, 1, I));
        LOADS(5, glUniform2iv(u, 1, I));
        LOADS(6, glUniform3iv(u, 1, I));
        LOADS(7, glUniform4iv(u, 1, I));
        LOADS(8, glUniformMatrix2fv(u, 1, GL_FALSE, F));
        LOADS(9, glUniformMatrix3fv(u, 1, GL_FALSE, F));
        LOADS(10, glUniformMatrix4fv(u, 1, GL_FALSE, F));
        REFUSED(glUniformMatrix2fv(u, 1, GL_TRUE, F), GL_INVALID_VALUE);
    }
}

CASE(location_minus_one_is_ignored_while_a_program_is_in_use)
{
    REFUSED(glUniform1f(-1, 0), GL_INVALID_OPERATION);
    GLuint program = use(PLAIN_VERTEX, GREEN_FRAGMENT);
    glUniform1f(-1, 0);
    REFUSED(glUniform1f(-2, 0), GL_INVALID_OPERATION);
    REFUSED(glUniform1f(0, 0), GL_INVALID_OPERATION);
    REFUSED(glGetUniformiv(program, -1, &(GLint){0}), GL_INVALID_OPERATION);
}

CASE(samplers_of_two_types_cannot_use_one_unit)
{
    GLuint program = use(PLAIN_VERTEX, FRAGMENT("uniform sampler2D image; uniform samplerCube cube;",
                                                "texture2D(image, place) + textureCube(cube, vec3(1))"));

    REFUSED(fill(), GL_INVALID_OPERATION);
    glValidateProgram(program);
    CHECK(!ofProgram(program, GL_VALIDATE_STATUS) && ofProgram(program, GL_INFO_LOG_LENGTH) > 1);
    REFUSED(glUniform1i(at("cube"), integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS)), GL_INVALID_VALUE);
    REFUSED(glUniform1i(at("cube"), -1), GL_INVALID_VALUE);
    REFUSED(glUniform1f(at("cube"), 1), GL_INVALID_OPERATION);
    glUniform1i(at("cube"), 1);
    glValidateProgram(program);
    CHECK(ofProgram(program, GL_VALIDATE_STATUS));
    fill();
}

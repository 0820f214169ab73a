#version 100
// Most of the language, in a shader that compiles. The fuzzer starts from it.
#pragma STDGL invariant(all)
#define LIGHTS 2
#define SQUARE(x) ((x) * (x))
#define BLEND(a, b, t) mix(a, b, SQUARE(t))
#if defined(GL_ES) && (LIGHTS << 1) % 3 == 1 || UNKNOWN
#define REACH 0x10
#elif !defined REACH
#error no reach
#else
#undef LIGHTS
#endif
#line 100 3

struct Light { mediump vec3 direction; lowp vec4 colour; };
struct Scene { Light lights[LIGHTS]; bool lit; };
struct Range { float near, far; ivec2 steps; };

uniform Scene scene;
uniform mat4 transform;
uniform struct { mediump float gain; } centroid;
uniform sampler2D relief;
attribute vec4 position;
attribute mat2 turn;
invariant varying vec4 colour;
varying vec2 places[2];
invariant gl_Position;

const Range range = Range(0.5, 1e2, ivec2(010, REACH));
const mat3 basis = mat3(mat2(1, 2., true, .4)) * 2.0;
float total = length(basis[1].zyx) + float(range.steps.y / gl_MaxVertexAttribs);

vec4 shade(const in Light light, vec3);
void swap(inout float a, out float b[2]) { b[0] = a++; b[1] = -a; }
int sin(int x) { if (x > 0) return -x; }

void main(void) {
    float kept[range.steps.x - 6];
    swap(total, kept);
    colour = vec4(0);
    for (int i = 0, j = sin(1); i < LIGHTS; ++i, j--) {
        if (!scene.lit ^^ j == 3) continue;
        else if (i >= 1 && any(lessThan(position.xy, vec2(sin(total))))) break;
        colour += shade(scene.lights[i], basis[i] * basis);
    }
    while (bool more = total < range.far) total *= 2.0;
    do {
        struct Light { int Light; } local = Light(__LINE__);
        float total = total - float(local.Light);
        places[local.Light / 999].yx = turn * vec2(total, kept[1] = total--);
    } while (false);
    scene.lit ? swap(total, kept) : swap(kept[0], kept);
    places[0] = texture2DLod(relief, position.st, 0.0).ra;
    gl_PointSize = (total /= 2.0, range == range ? centroid.gain : gl_DepthRange.diff);
    gl_Position = transform * BLEND(position, position.wzyx, - -kept[0]);
}

vec4 shade(const in Light light, vec3 normal) {
    return light.colour * clamp(dot(normalize(normal), light.direction), 0.0, 1.0);
}

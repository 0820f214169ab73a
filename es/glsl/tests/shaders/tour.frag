/* The partner of tour.vert. */
#extension GL_OES_standard_derivatives : enable
#ifdef GL_OES_texture_3D
#extension GL_OES_texture_3D : require
#endif
precision mediump float;
precision lowp sampler3D;

struct Maps { sampler2D flats[2]; samplerCube sky; };

uniform Maps maps;
uniform sampler3D fog;
uniform struct { float gain; } centroid;
invariant varying lowp vec4 colour;
varying vec2 places[2];
invariant gl_FragCoord, gl_PointCoord;

vec4 fetch(sampler2D map, vec2 place) { return texture2DProj(map, vec3(place, 1), 0.5); }
void store(out vec4 data[gl_MaxDrawBuffers], vec4 value) { data[0] = value; }

void main() {
    precision highp int;
    const bvec3 mask = not(equal(ivec3(1, 2, 3), ivec3(refract(vec3(1), vec3(0, 1, 0), 0.5))));
    vec4 sum = texture3D(fog, gl_FragCoord.xyz) + textureCube(maps.sky, colour.rgb);
    for (int i = 0; i != 2; i += 1) sum -= fetch(maps.flats[i], places[i] + fwidth(gl_PointCoord));
    if (gl_FrontFacing || all(mask) && sum.a <= smoothstep(0.0, 2.0, 1.5)) discard;
    { ; }
    store(gl_FragData, sum * centroid.gain);
}

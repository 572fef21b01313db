/* Hands back what Pascal gives it, changed just enough to show that it arrived. */
#include <stdbool.h>
#include <stdint.h>

int8_t i8(int8_t x) { return x + 1; }
uint8_t u8(uint8_t x) { return x - 1; }
int16_t i16(int16_t x) { return x + 1; }
uint16_t u16(uint16_t x) { return x - 1; }
int32_t i32(int32_t x) { return x + 1; }
uint32_t u32(uint32_t x) { return x - 1; }
int64_t i64(int64_t x) { return x + 1; }
uint64_t u64(uint64_t x) { return x - 1; }
float f32(float x) { return x / 2; }
double f64(double x) { return x / 2; }
bool truth(bool x) { return !x; }
char letter(char x) { return x - 1; }
enum colour { red, green, blue } hue(enum colour x) { return x + 1; }
const char *tail(const char *x) { return x + 1; }

struct small { uint8_t a; int16_t b; };
struct floats { float x, y, z; };
struct mixed { double x; int32_t n; };
struct pair { int64_t first, second; };
struct large { char tag; int32_t items[3]; double x; };
struct __attribute__((packed)) tight { char c; int32_t n; };

struct small ofSmall(struct small x) { return (struct small){x.a + 1, x.b - 1}; }
struct floats ofFloats(struct floats v) { return (struct floats){v.x, v.y, v.x + v.y + v.z}; }
struct mixed ofMixed(struct mixed m) { return (struct mixed){m.x * m.n, m.n + 1}; }
struct large ofLarge(struct large l) { l.tag++; l.x = l.items[2]; return l; }
struct tight ofTight(struct tight t) { return (struct tight){t.c, t.n + t.c}; }

void fill(int32_t *items, int32_t count, double *mean) {
    for (int32_t i = 0; i < count; i++)
        items[i] = 10 * (i + 1);
    *mean = 5 * (count + 1);
}

typedef double crowded(int32_t, int32_t, int32_t, int32_t, int32_t, struct pair, int8_t, int8_t,
                       double, double, double, double, double, double, double, struct floats,
                       float, double);

double crowd(int32_t a, int32_t b, int32_t c, int32_t d, int32_t e, struct pair p, int8_t f,
             int8_t g, double x1, double x2, double x3, double x4, double x5, double x6, double x7,
             struct floats v, float x8, double x9) {
    return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * p.first + 7 * p.second + 8 * f + 9 * g +
           10 * x1 + 11 * x2 + 12 * x3 + 13 * x4 + 14 * x5 + 15 * x6 + 16 * x7 + 17 * v.x +
           18 * v.y + 19 * v.z + 20 * x8 + 21 * x9;
}

double callCrowd(crowded *back) {
    return back(1, 2, 3, 4, 5, (struct pair){6, 7}, 8, -9, 10, 11, 12, 13, 14, 15, 16,
                (struct floats){17, 18, 19}, 20, 21);
}

int32_t twice(int32_t step(int32_t), int32_t x) { return step(step(x)); }

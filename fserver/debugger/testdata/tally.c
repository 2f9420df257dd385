#include <stdio.h>
#define SLOTS (2 + 1)

typedef struct { int x; char tag; } point;
enum { EMPTY, FULL = 7 };

int total;
long big = -70000;
static point points[SLOTS];
const char *greeting = "HI";

static int sum(unsigned char n)
{
    int below = 0;
    if (n > 0) {
        below = sum(n - 1);
    }
    return below + n;
}

static void mark(point *p, int x)
{
    p->x = x;
    p->tag = 'A' + x;
}

int main(void)
{
    int i;
    char word[4] = "ab";
    for (i = 0; i < SLOTS; ++i) {
        total += sum(i + 1);
        mark(&points[i], i);
    }
    printf("%s %d %ld\n", word, total, big);
    return 0;
}

#include <stdio.h>

int sum;

int main(void)
{
    int i;
    for (i = 1; i <= 3; ++i) {
        sum += i * 10;
        printf("%d\n", sum);
    }
    return 0;
}

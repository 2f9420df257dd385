/* Draws with cc65's conio in 80 columns, and waits for a key before and after narrowing to 40. */
#include <conio.h>
#include <stdio.h>

int main(void)
{
    unsigned char width, height;

    videomode(VIDEOMODE_80COL);
    clrscr();
    screensize(&width, &height);
    cprintf("%u x %u", width, height);
    chlinexy(60, 1, 10);
    cvlinexy(79, 1, 2);
    revers(1);
    cputsxy(45, 3, "Inverse Text");
    revers(0);
    gotoxy(70, 4);
    cputs("This line wraps round.\r\n");
    cprintf("at %u,%u\r\n", wherex(), wherey());
    printf("And stdio.\n");
    cursor(1);
    cputc(cgetc());
    videomode(VIDEOMODE_40COL);
    cputsxy(30, 10, "Narrow");
    cgetc();
    return 0;
}

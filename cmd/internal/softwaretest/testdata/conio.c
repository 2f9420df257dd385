/* cc65's screen library in 80 columns, and then its standard streams. */
#include <conio.h>
#include <stdio.h>

int main(int argc, char *argv[])
{
    static char line[40];
    unsigned char width, height;

    videomode(VIDEOMODE_80COL);
    clrscr();
    screensize(&width, &height);
    chlinexy(0, 0, width);
    cvlinexy(0, 1, 8);
    cvlinexy(width - 1, 1, 8);
    gotoxy(3, 2);
    cprintf("%s has %u by %u", argc > 0 ? argv[0] : "?", width, height);
    cputsxy(66, 4, "far right");
    revers(1);
    cputsxy(41, 6, " Inverse, in Both Cases ");
    revers(0);
    gotoxy(0, 22);
    cursor(1);
    ungetc(cgetc(), stdin);
    fgets(line, sizeof line, stdin);
    printf("\nstdio read %sand scrolled\n", line);
    cgetc();
    return 0;
}

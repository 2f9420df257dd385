/* Calls each function of the library, and prints the line of any that goes wrong. Machine 4 serves. */

#include <stdio.h>
#include <string.h>

#include "applecrate.h"

#define CHECK(condition) if (!(condition)) printf("line %d\n", __LINE__)

static char buffer[LONGEST_MESSAGE];

int main(void)
{
    unsigned word;
    unsigned long size;
    unsigned char unit;

    CHECK(net_id() == 3);
    net_timeout(500);
    CHECK(!net_poke(4, 780, 2, "\x01\x02"));
    CHECK(!net_peekinc(4, 780, 1, &word) && word == 0x201);
    CHECK(!net_peekpoke(4, 780, 7, &word) && word == 0x202);
    CHECK(!net_peek(4, 780, 2, &word) && word == 7);
    CHECK(!net_call(4, 768, 0));
    CHECK(!net_serve(2));
    CHECK(!net_bcast(9, 2, "hi"));
    CHECK(!net_bpoke(810, 0x1234));
    CHECK(net_poke(3, 780, 1, buffer) == NET_BAD_ARGUMENT);
    CHECK(!net_putmsg(MESSAGE_SERVER, 5, 3, "abc"));
    CHECK(!net_getmsg(MESSAGE_SERVER, 5, &word, buffer) && word == 3 && !strcmp(buffer, "abc"));
    CHECK(net_getmsg(MESSAGE_SERVER, 5, &word, buffer) == NET_REFUSED);

    CHECK(!file_create("F", 6, 0x2000));
    CHECK(file_create("F", 6, 0) == 0x47);
    CHECK(!file_append("F", "abcdef", 6));
    CHECK(!file_write("F", 2, "X", 1));
    CHECK(!file_size("F", &size) && size == 6);
    CHECK(!file_read("F", 1, buffer, 100, &word) && word == 5 && !strcmp(buffer, "bXdef"));
    CHECK(file_size("NONE", &size) == 0x46);
    CHECK(file_request("VERIFY F") == FILE_DONE);
    CHECK(file_request("VERIFY NONE") == 6);

    CHECK(!disk_attach("W", 0, &unit) && unit == 0x50);
    CHECK(!fclose(fopen("/W/T", "w")));
    CHECK(!disk_sync());
    CHECK(!disk_release("W"));
    CHECK(!fopen("/W/T", "r"));
    puts("done");
    return 0;
}

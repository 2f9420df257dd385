/* NadaNet's commands, and those of the remote disks. */

#include <string.h>

#include "applecrate.h"
#include "card.h"

unsigned char net_id(void)
{
    return card_is_present() ? *(unsigned char *)0x3CC : 0;
}

static unsigned char request(unsigned char entry, unsigned char machine, unsigned address, unsigned length, const void *local, unsigned *result)
{
    unsigned char failure;

    if (!card_is_present()) {
        return NET_ABSENT;
    }
    PARAMETERS.machine = machine;
    PARAMETERS.address = address;
    PARAMETERS.length = length;
    PARAMETERS.local = local;
    failure = card_call(entry, 0);
    if (!failure && result) {
        *result = PARAMETERS.result;
    }
    return failure;
}

unsigned char net_peek(unsigned char machine, unsigned address, unsigned length, void *local)
{
    return request(ENTRY_PEEK, machine, address, length, local, NULL);
}

unsigned char net_poke(unsigned char machine, unsigned address, unsigned length, const void *local)
{
    return request(ENTRY_POKE, machine, address, length, local, NULL);
}

unsigned char net_peekinc(unsigned char machine, unsigned address, unsigned increment, unsigned *old)
{
    return request(ENTRY_PEEKINC, machine, address, increment, NULL, old);
}

unsigned char net_peekpoke(unsigned char machine, unsigned address, unsigned value, unsigned *old)
{
    return request(ENTRY_PEEKPOKE, machine, address, value, NULL, old);
}

unsigned char net_call(unsigned char machine, unsigned address, unsigned ax)
{
    return request(ENTRY_CALL, machine, address, ax, NULL, NULL);
}

unsigned char net_putmsg(unsigned char server, unsigned queue, unsigned length, const void *local)
{
    return request(ENTRY_PUTMSG, server, queue, length, local, NULL);
}

unsigned char net_getmsg(unsigned char server, unsigned queue, unsigned *length, void *local)
{
    return request(ENTRY_GETMSG, server, queue, 0, local, length);
}

unsigned char net_bpoke(unsigned address, unsigned value)
{
    return request(ENTRY_BPOKE, 0, address, value, NULL, NULL);
}

unsigned char net_bcast(unsigned data_class, unsigned length, const void *local)
{
    return request(ENTRY_BCAST, 0, data_class, length, local, NULL);
}

void net_accept(unsigned data_class, unsigned limit, void *local)
{
    if (card_is_present()) {
        PARAMETERS.accept_class = data_class;
        PARAMETERS.accept_limit = limit;
        PARAMETERS.accept_local = local;
    }
}

void net_timeout(unsigned units)
{
    if (card_is_present()) {
        PARAMETERS.timeout = units;
    }
}

unsigned char net_serve(unsigned rounds)
{
    if (!card_is_present()) {
        return 0;
    }
    PARAMETERS.rounds = rounds;
    return card_call(ENTRY_SERVE, 0);
}

static unsigned char disk_command(unsigned char command, const char *name, unsigned char read_only)
{
    if (!card_is_present()) {
        return NET_ABSENT;
    }
    PARAMETERS.local = name;
    PARAMETERS.length = strlen(name);
    PARAMETERS.rounds = read_only;
    return card_call(ENTRY_COMMAND, command);
}

unsigned char disk_attach(const char *name, unsigned char read_only, unsigned char *unit)
{
    unsigned char failure = disk_command(COMMAND_ATTACH, name, read_only);

    if (!failure && unit) {
        *unit = PARAMETERS.result;
    }
    return failure;
}

unsigned char disk_release(const char *name)
{
    return disk_command(COMMAND_RELEASE, name, 0);
}

unsigned char disk_sync(void)
{
    return card_call(ENTRY_COMMAND, COMMAND_SYNC);
}
